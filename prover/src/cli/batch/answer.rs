//! The outcome of a row, as cells of the table and as a line for standard output.

use super::folder::certificate_name;
use super::table::{Cells, Column, fit, inert};
use crate::error::Error;
use crate::notation::spell_out;
use crate::proof::Proof;
use fixcert_checker::{Statement, Verdict, Word};
use serde_json::Value;

/// What is kept of a row's proof once its certificate is written.
pub(super) struct Answer {
    pub(super) sha256: String,
    /// The line for standard output.
    pub(super) report: String,
    /// Why each default claim that is missing was left out.
    pub(super) omitted: Vec<String>,
    pub(super) cells: Cells,
}

/// The place of a row in the input, and what the input calls it.
pub(super) struct Origin {
    pub(super) line: usize,
    pub(super) name: Option<String>,
}

/// The images, the kind and the answers, with these names for the generators.
fn statements(verdict: &Verdict, names: &[String]) -> Cells {
    let word = |word: &Word| spell_out(word.letters(), names);
    let words = |words: &[Word], if_none: String| match words {
        [] => if_none,
        _ => words.iter().map(word).collect::<Vec<String>>().join(", "),
    };
    let basis = |basis: &[Word]| words(basis, spell_out(&[], names));
    let mut cells = Vec::from_iter((0..).map(Column::Image).zip(verdict.images().iter().map(word)));
    let mut put = |column: Column, text: String| cells.push((column, text));
    put(Column::Kind, verdict.kind().name().into());
    for statement in verdict.statements() {
        match statement {
            Statement::Fix(words) => put(Column::Fix, basis(words)),
            Statement::StableImage(words) => put(Column::StableImage, basis(words)),
            Statement::OuterFixed(classes) => {
                put(Column::OuterFixed, words(classes, "none".into()))
            }
            Statement::Hyperbolic(bounds) => {
                put(Column::Hyperbolic, "yes".into());
                bounds.inspect(|bounds| put(Column::DeltaLog2, bounds.delta_log2.to_string()));
            }
            Statement::NotHyperbolic(..) => put(Column::Hyperbolic, "no".into()),
            Statement::Twisted(_, _, None) => put(Column::Twisted, "none".into()),
            Statement::Twisted(_, _, Some((w, k))) => {
                let power = k.map(|k| format!(", k = {k}")).unwrap_or_default();
                put(Column::Twisted, format!("W = {}{power}", word(w)));
            }
            Statement::Nielsen(classes) => {
                put(Column::Nielsen, classes.len().to_string());
                put(Column::Lefschetz, classes.iter().map(|x| x.index).sum::<i64>().to_string());
            }
            _ => {}
        }
    }
    cells.into_iter().map(|(column, text)| (column, fit(text))).collect()
}

fn report_text(line: usize, verdict: &Verdict, names: &[String]) -> String {
    let part = |(column, text): (Column, String)| match column {
        Column::Image(0) => format!(" {}->{text}", names[0]),
        Column::Image(i) => format!(", {}->{text}", names[usize::from(i)]),
        Column::Kind => format!(": {text}"),
        Column::Fix => format!("; Fix ⟨{text}⟩"),
        Column::StableImage => format!("; stable image ⟨{text}⟩"),
        Column::OuterFixed => format!("; outer fixed: {text}"),
        Column::Hyperbolic => format!("; hyperbolic: {text}"),
        Column::Twisted => format!("; twisted: {text}"),
        Column::Nielsen => format!("; Nielsen number {text}"),
        Column::Lefschetz => format!("; Lefschetz number {text}"),
        _ => String::new(),
    };
    format!("line {line}:{}", String::from_iter(statements(verdict, names).into_iter().map(part)))
}

impl Origin {
    /// The fields of JSON that say which row an object is about.
    fn json(&self) -> String {
        let name = self.name.as_deref().map(|name| format!(r#", "name": {}"#, Value::from(name)));
        format!(r#""line": {}{}"#, self.line, name.unwrap_or_default())
    }

    /// The object for a row that has no certificate.
    pub(super) fn failure_json(&self, error: &Error) -> String {
        let error = Value::from(error.to_string());
        format!(r#"{{"accepted": false, "error": {error}, {}}}"#, self.json())
    }

    /// The cells that every row has, given its text.
    pub(super) fn cells(&self, text: &str) -> Cells {
        let mut cells = vec![(Column::Line, self.line.to_string()), (Column::Input, inert(text))];
        cells.extend(self.name.as_deref().map(|name| (Column::Name, inert(name))));
        cells
    }
}

/// The cell for a row that has no certificate.
pub(super) fn failure_cell(error: &Error) -> (Column, String) {
    // Any further lines of a message only point at the place in the input.
    (Column::Error, inert(error.to_string().lines().next().unwrap_or_default()))
}

impl Answer {
    pub(super) fn new(origin: &Origin, proof: &Proof, names: &[String], json: bool) -> Self {
        let (verdict, file) = (proof.verdict(), certificate_name(origin.line));
        let omitted = Vec::from_iter(proof.omitted().iter().map(Error::to_string));
        let report = if json {
            let mut object = verdict.json();
            object.pop();
            object += &format!(r#", {}, "file": "{file}""#, origin.json());
            if !omitted.is_empty() {
                object += &format!(r#", "omitted": {}"#, Value::from(omitted.clone()));
            }
            object + "}"
        } else {
            report_text(origin.line, verdict, names)
        };
        let standard = Vec::from_iter(('a'..='z').take(names.len()).map(String::from));
        let mut cells = statements(verdict, &standard);
        cells.extend([(Column::File, file), (Column::Sha256, verdict.sha256())]);
        cells.extend((!omitted.is_empty()).then(|| (Column::Omitted, inert(&omitted.join(". ")))));
        Self { sha256: verdict.sha256(), report, omitted, cells }
    }
}
