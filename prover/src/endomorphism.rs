//! The input: an endomorphism, and the names that its author gave to the generators.

use crate::words::word::Word;

/// An endomorphism of a free group. Make one with [`str::parse`], from any notation
/// that the `prover` command reads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Endomorphism {
    /// The images of a, b, c, ….
    pub(crate) images: Vec<Word>,
    /// What the input called a, b, c, …. They reach the text answer, never the certificate.
    pub(crate) names: Vec<String>,
}
