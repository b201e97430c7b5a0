//! The stated limits.

use std::fmt;

/// The size of the largest file that is read.
pub const MAX_FILE_BYTES: usize = 1 << 26;
/// The greatest rank: there is a generator for each letter of the alphabet.
pub const MAX_RANK: usize = 26;
pub(crate) const WORK: u64 = 1 << 33;
/// This leaves room in 1 GB for the program, and for the copy of one word that is not paid for.
pub(crate) const MEMORY: u64 = 768 << 20;
pub(crate) const MAX_WORD_LETTERS: u64 = 1 << 27;
pub(crate) const BASE_LETTERS: u64 = 1 << 25;
pub(crate) const LETTERS_PER_BYTE: u64 = 1 << 10;

/// A limit that a file has passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// The file has this format version, which is newer than the checker.
    Version(u16),
    /// The file is larger than [`MAX_FILE_BYTES`].
    FileSize,
    /// A word would have more than 2²⁷ letters.
    WordLength,
    /// Checking would take more work than is allowed.
    Work,
    /// Lists, words, graphs and automata would take more memory than is allowed.
    Memory,
    /// The exponent q of an identity does not fit in 64 bits.
    Exponent,
}

impl fmt::Display for Limit {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Version(version) => write!(out, "format version {version} needs a newer checker"),
            Self::FileSize => write!(out, "the file is past the limit of {MAX_FILE_BYTES} bytes"),
            Self::WordLength => write!(out, "a word is past the limit of 2^27 letters"),
            Self::Work => write!(out, "the work is past the limit, which --effort raises"),
            Self::Memory => write!(out, "the memory is past the limit, which --effort raises"),
            Self::Exponent => write!(out, "the exponent of the identity is past the limit of 2^63"),
        }
    }
}
