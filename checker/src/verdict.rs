//! The verdict: a certificate that has passed every rule. Only [`verify`] can build one.

use crate::budget::Budget;
use crate::certificate::{Certificate, KindEvidence};
use crate::rejection::Rejection;
use crate::{format, rank2};

/// The statements that a file proves. `Display` gives them as text.
#[derive(Clone, Debug)]
pub struct Verdict {
    certificate: Certificate,
    sha256: [u8; 32],
}

/// Whether an endomorphism is injective and onto.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Injective and onto.
    Automorphism,
    /// Injective, not onto.
    ProperInjective,
    /// Not injective, hence not onto.
    NonInjective,
}

/// Checks the bytes of a certificate file.
pub fn verify(bytes: &[u8]) -> Result<Verdict, Rejection> {
    let (certificate, sha256) = format::file(bytes)?;
    rank2::claims(&certificate, &Budget::for_file(bytes))?;
    Ok(Verdict { certificate, sha256 })
}

impl Verdict {
    /// The map, and the claims with their answers and evidence, all of which have been confirmed.
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }

    /// The kind of the map.
    pub fn kind(&self) -> Kind {
        match self.certificate.kind {
            KindEvidence::NonInjective(..) => Kind::NonInjective,
            KindEvidence::ProperInjective(_) => Kind::ProperInjective,
            KindEvidence::Automorphism(_) => Kind::Automorphism,
        }
    }

    /// The SHA-256 of the whole file, in hexadecimal, as `sha256sum` prints it.
    pub fn sha256(&self) -> String {
        hex::encode(self.sha256)
    }
}

impl Kind {
    /// The name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Automorphism => "automorphism",
            Self::ProperInjective => "proper-injective",
            Self::NonInjective => "non-injective",
        }
    }
}
