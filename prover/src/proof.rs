//! A certificate that the checker has accepted.

use crate::error::{Error, Result};
use fixcert_checker::{Rejection, Verdict};

/// A certificate, and the checker's verdict on it.
#[derive(Clone, Debug)]
pub struct Proof {
    bytes: Vec<u8>,
    verdict: Verdict,
}

impl Proof {
    /// Has the checker verify a file that the prover has made.
    pub(crate) fn of(bytes: Vec<u8>) -> Result<Self> {
        match fixcert_checker::verify(&bytes) {
            Ok(verdict) => Ok(Self { bytes, verdict }),
            Err(Rejection::Declined(limit)) => {
                Err(Error::Limit(format!("the checker declines the certificate: {limit}")))
            }
            Err(rejection) => Err(Error::Rejected(format!(
                "this is a bug, please report it with the map: the prover's certificate was {rejection}"
            ))),
        }
    }

    /// The certificate file.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// What the checker found that the file proves.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }
}
