//! `prover batch`: a list of maps, and a folder of certificates.
//!
//! `list` finds the rows of the input, and `columns` the map in a row. `table` words the results,
//! and `folder` decides which files may be replaced.

mod columns;
mod folder;
mod list;
mod table;

use super::claims::Claims;
use super::{files, note, print, progress};
use crate::error::{Error, Result};
use crate::prove::prove;
use crate::question::Question;
use folder::Folder;
use list::{List, Row};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::io::IsTerminal;
use std::path::PathBuf;
use std::sync::mpsc;
use table::{Answer, Table};

const EXAMPLES: &str = "\
Examples:
  prover batch maps.txt -o certs
  prover batch maps.csv -o certs --claim fix --json
  checker verify certs

The input has one map a line, or the images of a and b in two columns of CSV or TSV.
The folder gets line-000001.bin and so on, results.csv and SHA256SUMS.
A bad line is reported, and the others are still proved. With several, the lowest exit code wins.
After an interruption, run the same command again. RAYON_NUM_THREADS limits the cores used.";

/// Prove statements about every map in a list, on all cores
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Batch {
    /// The list of maps; - is standard input
    input: PathBuf,
    /// The folder for the results; those of an earlier batch in it are replaced
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,
    /// The first row names the columns
    #[arg(long, conflicts_with = "no_header")]
    header: bool,
    /// Every row is a map, even a first row 'a,b'
    #[arg(long)]
    no_header: bool,
    /// Replace files that have the names of results, even if no batch wrote them
    #[arg(long)]
    force: bool,
    /// Print one line of JSON for each map
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    claims: Claims,
}

impl Batch {
    pub(super) fn run(self) -> Result<()> {
        let questions = self.claims.questions()?;
        let text = list::decode(files::read(&self.input)?)?;
        let list = List::new(&text, (self.header || self.no_header).then_some(self.header));
        list.remark.iter().for_each(|remark| note(&format!("prover: {remark}")));
        self.require_a_map(&list)?;
        let folder = Folder::open(&self.output, &self.input, self.force)?;
        let mut table = Table::new()?;
        let (mut digests, mut failures) = (BTreeMap::new(), Vec::new());
        let bar = progress::bar(list.rows.len() as u64);
        let shares_screen = std::io::stdout().is_terminal();
        let work = |row: &Row| {
            let outcome = self.prove_row(&list, row, &questions, &folder);
            bar.inc(1);
            outcome
        };
        in_order(&list.rows, work, |row, outcome| {
            let outcome = outcome?;
            table.add(row, &outcome)?;
            match outcome {
                Ok(Answer { sha256, report, .. }) => {
                    digests.insert(row.line, sha256);
                    if shares_screen { bar.suspend(|| print(&report)) } else { print(&report) }
                }
                Err(error) => {
                    bar.suspend(|| self.report_failure(row, &error))?;
                    failures.push((row.line, error));
                    Ok(())
                }
            }
        })?;
        drop(bar);
        folder.finish(&digests, &table.bytes()?)?;
        if !self.json {
            let (proved, all, path) = (digests.len(), list.rows.len(), self.output.display());
            note(&format!("Checked {proved} of {all}, and written to {path}."));
        }
        overall(&failures)
    }

    /// A file without one map is the wrong file, and must not wipe out an earlier batch.
    fn require_a_map(&self, list: &List) -> Result<()> {
        let errors = list.rows.iter().map(|row| list.map(row).err());
        let Some(errors) = errors.collect::<Option<Vec<Error>>>() else { return Ok(()) };
        for (row, error) in list.rows.iter().zip(&errors) {
            self.report_failure(row, error)?;
        }
        let message = format!("no map was read from {}; nothing was written", self.input.display());
        let only_limits = !errors.is_empty() && errors.iter().all(|e| matches!(e, Error::Limit(_)));
        Err(if only_limits { Error::Limit(message) } else { Error::Input(message) })
    }

    /// Proves one row, and writes its certificate. The inner error is the row's own; the outer
    /// one, such as a full disk, ends the batch.
    fn prove_row(
        &self,
        list: &List,
        row: &Row,
        questions: &[Question],
        folder: &Folder,
    ) -> Result<Result<Answer>> {
        let proved = list.map(row).and_then(|map| Ok((prove(&map, questions)?, map.names)));
        if let Ok((proof, _)) = &proved {
            folder.write_certificate(row.line, proof.bytes())?;
        }
        Ok(proved.map(|(proof, names)| Answer::new(row.line, proof.verdict(), &names, self.json)))
    }

    fn report_failure(&self, row: &Row, error: &Error) -> Result<()> {
        note(&format!("prover: line {}: {error}", row.line));
        if self.json { print(&table::failure_json(row.line, error)) } else { Ok(()) }
    }
}

/// Does `work` on all cores, and hands the results to `consume` in the order of the items. Items
/// are started in order too, so results wait only behind a slow one. An error stops the work.
fn in_order<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(&T) -> R + Sync,
    mut consume: impl FnMut(&T, R) -> Result<()>,
) -> Result<()> {
    rayon::in_place_scope(|scope| {
        let (sender, receiver) = mpsc::sync_channel(256);
        let work = &work;
        scope.spawn(move |_| {
            let jobs = items.iter().enumerate().par_bridge();
            jobs.try_for_each(|(index, item)| sender.send((index, work(item))).ok());
        });
        let (mut waiting, mut next) = (BTreeMap::new(), 0);
        for (index, result) in receiver {
            waiting.insert(index, result);
            while let Some(result) = waiting.remove(&next) {
                consume(&items[next], result)?;
                next += 1;
            }
        }
        Ok(())
    })
}

/// The outcome of the whole batch: the failure with the lowest exit code, as in the checker.
fn overall(failures: &[(usize, Error)]) -> Result<()> {
    let summary = match failures {
        [] => return Ok(()),
        [(line, _)] => format!("line {line} has no certificate"),
        [(line, _), rest @ ..] => {
            format!("line {line} and {} more have no certificate", rest.len())
        }
    };
    match failures.iter().map(|(_, error)| error).min_by_key(|error| error.exit_code()) {
        Some(bug @ Error::Rejected(_)) => Err(bug.clone()),
        Some(Error::Limit(_)) => Err(Error::Limit(summary)),
        _ => Err(Error::Input(summary)),
    }
}
