//! The exponent-sum matrix Ψ. Its entries are at most the lengths of words, so below 2³⁰.

use crate::word::Word;

/// Rows for ψ(a) and ψ(b), acting on row vectors.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Matrix(pub(crate) [[i64; 2]; 2]);

impl Matrix {
    pub(crate) const IDENTITY: Self = Self([[1, 0], [0, 1]]);

    pub(crate) fn of(images: &[Word; 2]) -> Self {
        Self(images.each_ref().map(Word::vector))
    }

    pub(crate) fn trace(self) -> i64 {
        self.0[0][0] + self.0[1][1]
    }

    pub(crate) fn determinant(self) -> i64 {
        let [[p, q], [r, s]] = self.0;
        p * s - q * r
    }
}
