//! The results of a batch, as a CSV table and as lines for standard output.

use super::folder::{HEADER, certificate_name};
use super::list::Row;
use crate::error::{Error, Result};
use crate::notation::spell_out;
use fixcert_checker::certificate::{Claim, Torus};
use fixcert_checker::{Verdict, Word};

/// The number of columns from `a` to `twisted`.
const STATEMENT_COLUMNS: usize = 9;
/// Spreadsheets hold 32,767 characters in a cell.
const MAX_CELL_BYTES: usize = 32_000;

/// What is kept of a row's verdict once its certificate is written.
pub(super) struct Answer {
    pub(super) sha256: String,
    /// The line for standard output.
    pub(super) report: String,
    cells: [String; STATEMENT_COLUMNS],
}

/// The columns from `a` to `twisted`, with these names for the generators.
fn statements(verdict: &Verdict, names: &[String]) -> [String; STATEMENT_COLUMNS] {
    let word = |word: &Word| spell_out(word.letters(), names);
    let words = |words: &[Word], if_none: &str| match words {
        [] => if_none.into(),
        _ => words.iter().map(word).collect::<Vec<String>>().join(", "),
    };
    let mut cells: [String; STATEMENT_COLUMNS] = Default::default();
    let [a, b, kind, fix, stable_image, outer_fixed, hyperbolic, delta_log2, twisted] = &mut cells;
    [*a, *b] = [0, 1].map(|i| word(&verdict.certificate().images[i]));
    *kind = verdict.kind().name().into();
    for claim in &verdict.certificate().claims {
        match claim {
            Claim::Fix(basis, _) => *fix = words(basis, "1"),
            Claim::StableImage(basis, _) => *stable_image = words(basis, "1"),
            Claim::OuterFixed(classes, _) => *outer_fixed = words(classes, "none"),
            Claim::MappingTorus(Torus::Line(bounds) | Torus::Immersion(bounds, _)) => {
                (*hyperbolic, *delta_log2) = ("yes".into(), bounds.delta_log2.to_string());
            }
            Claim::MappingTorus(Torus::Irreducible(_)) => *hyperbolic = "yes".into(),
            Claim::MappingTorus(Torus::Power(..) | Torus::Swap(..)) => *hyperbolic = "no".into(),
            Claim::Twisted(claim) => {
                let show = |(w, k): &(Word, i64)| format!("W = {}, k = {k}", word(w));
                *twisted = claim.solution.as_ref().map_or("none".into(), show);
            }
            _ => {}
        }
    }
    cells.map(fit)
}

fn fit(text: String) -> String {
    if text.len() > MAX_CELL_BYTES { "(too long for a table)".into() } else { text }
}

fn report_text(line: usize, verdict: &Verdict, names: &[String]) -> String {
    let [a, b, kind, fix, stable, outer, hyperbolic, _, twisted] = statements(verdict, names);
    let claims = [
        ("; Fix ⟨", fix, "⟩"),
        ("; stable image ⟨", stable, "⟩"),
        ("; outer fixed: ", outer, ""),
        ("; hyperbolic: ", hyperbolic, ""),
        ("; twisted: ", twisted, ""),
    ];
    let made = claims.iter().filter(|(_, answer, _)| !answer.is_empty());
    let claims: String =
        made.flat_map(|(before, answer, after)| [before, &**answer, after]).collect();
    format!("line {line}: {}->{a}, {}->{b}: {kind}{claims}", names[0], names[1])
}

/// The checker's object, with the line and the file added.
fn report_json(line: usize, verdict: &Verdict) -> String {
    let mut object = verdict.json();
    object.pop();
    object + &format!(r#", "line": {line}, "file": "{}"}}"#, certificate_name(line))
}

/// The object for a row that has no certificate.
pub(super) fn failure_json(line: usize, error: &Error) -> String {
    let error = serde_json::Value::from(error.to_string());
    format!(r#"{{"accepted": false, "error": {error}, "line": {line}}}"#)
}

impl Answer {
    pub(super) fn new(line: usize, verdict: &Verdict, names: &[String], json: bool) -> Self {
        Self {
            sha256: verdict.sha256(),
            report: if json {
                report_json(line, verdict)
            } else {
                report_text(line, verdict, names)
            },
            cells: statements(verdict, &["a", "b"].map(String::from)),
        }
    }
}

/// The user's text on one line, with an apostrophe wherever a spreadsheet could see the start of
/// a formula: first in the cell, or after a semicolon, at which some spreadsheets split cells.
fn inert(text: &str) -> String {
    let (mut cell, mut at_start) = (String::new(), true);
    for c in text.trim().chars().map(|c| if c.is_control() { ' ' } else { c }) {
        if at_start && "=+-@＝＋－＠".contains(c) {
            cell.push('\'');
        }
        cell.push(c);
        at_start = c == ';' || at_start && (c == '"' || c.is_whitespace());
    }
    fit(cell)
}

fn failure(error: impl std::fmt::Display) -> Error {
    Error::Input(format!("cannot write the table: {error}"))
}

/// The table so far.
pub(super) struct Table(csv::Writer<Vec<u8>>);

impl Table {
    pub(super) fn new() -> Result<Self> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(HEADER.split(',')).map_err(failure)?;
        Ok(Self(writer))
    }

    pub(super) fn add(&mut self, row: &Row, outcome: &Result<Answer>) -> Result<()> {
        let mut record = vec![row.line.to_string()];
        match outcome {
            Ok(answer) => {
                record.extend_from_slice(&answer.cells);
                record.extend([certificate_name(row.line), answer.sha256.clone(), String::new()]);
            }
            Err(error) => {
                record.resize(1 + STATEMENT_COLUMNS + 2, String::new());
                // Any further lines of a message only point at the place in the input.
                record.push(inert(error.to_string().lines().next().unwrap_or_default()));
            }
        }
        record.push(inert(row.text));
        self.0.write_record(record).map_err(failure)
    }

    pub(super) fn bytes(self) -> Result<Vec<u8>> {
        self.0.into_inner().map_err(failure)
    }
}
