//! The input: an endomorphism, and the names that its author gave to the generators.

use crate::words::word::Word;

/// An endomorphism of the free group of rank two. Make one with [`str::parse`], from any notation
/// that the `prover` command reads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Endomorphism {
    /// The images of a and b.
    pub(crate) images: [Word; 2],
    /// What the input called a and b. They reach the text answer, never the certificate.
    pub(crate) names: [String; 2],
}
