//! `prover explain`: the proof that a certificate holds, for people to read.

use super::{files, print};
use crate::error::{Error, Result};
use crate::explain::{Format, render};
use fixcert_checker::Rejection;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  prover explain cert.bin
  prover explain cert.bin --format latex > appendix.tex
  prover explain cert.bin --format latex --standalone > proof.tex
  prover explain cert.bin --format html > proof.html
  prover explain cert.bin --format dot | dot -Tpdf > graphs.pdf";

/// Verify a certificate, then tell its proof step by step
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(super) struct Explain {
    /// The certificate; - is standard input
    certificate: PathBuf,
    /// What to write to standard output
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// With --format latex, write a whole document
    #[arg(long)]
    standalone: bool,
}

impl Explain {
    pub(super) fn run(self) -> Result<()> {
        if self.standalone && self.format != Format::Latex {
            return Err(Error::Input("--standalone goes with --format latex".into()));
        }
        let refusal = |rejection: Rejection| {
            let message = format!("{}: {rejection}", self.certificate.display());
            match rejection {
                Rejection::Declined(_) => Error::Limit(message),
                _ => Error::Rejected(message),
            }
        };
        let verdict = fixcert_checker::verify(&files::read(&self.certificate)?).map_err(refusal)?;
        print(render(&verdict, self.format, self.standalone)?.trim_end())
    }
}
