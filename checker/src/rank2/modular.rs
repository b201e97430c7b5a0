//! 2×2 matrices modulo a prime (spec/rank2/rules.md, Representations).

use super::certificate::Representation;
use crate::budget::Budget;
use crate::rejection::{Check, Hypothesis::*, ensure};
use crate::word::{Word, index};

/// A matrix, row by row, with entries below the prime.
pub(crate) type Residues = [u64; 4];

pub(crate) const IDENTITY: Residues = [1, 0, 0, 1];

/// The field of p elements. As p < 2³¹, a sum of two products fits in 64 bits.
#[derive(Clone, Copy)]
pub(crate) struct Field(u64);

/// Rule `representation`: the field, and the images of a and b in its SL₂.
pub(crate) fn representation(evidence: &Representation) -> Check<(Field, [Residues; 2])> {
    let p = u64::from(evidence.prime);
    let is_prime = p > 1 && (2..=p.isqrt()).all(|divisor| !p.is_multiple_of(divisor));
    ensure(is_prime && p.ilog2() < 31, RepresentationPrime)?;
    let field = Field(p);
    let [x, y] = evidence.matrices;
    let pair = [field.matrix(x)?, field.matrix(y)?];
    ensure(pair.map(|m| field.determinant(m)) == [1, 1], RepresentationDeterminant)?;
    Ok((field, pair))
}

impl Field {
    pub(crate) fn matrix(self, entries: [u32; 4]) -> Check<Residues> {
        let matrix = entries.map(u64::from);
        ensure(matrix.iter().all(|&x| x < self.0), RepresentationEntries)?;
        Ok(matrix)
    }

    pub(crate) fn trace(self, [p, _, _, s]: Residues) -> u64 {
        (p + s) % self.0
    }

    fn determinant(self, [p, q, r, s]: Residues) -> u64 {
        (p * s + (self.0 - q) * r) % self.0
    }

    /// Whether trace² = 4·determinant.
    pub(crate) fn has_repeated_eigenvalue(self, matrix: Residues) -> bool {
        self.trace(matrix).pow(2) % self.0 == 4 * self.determinant(matrix) % self.0
    }

    pub(crate) fn equal_up_to_sign(self, left: Residues, right: Residues) -> bool {
        left == right || left == right.map(|x| (self.0 - x) % self.0)
    }

    pub(crate) fn product(self, [p, q, r, s]: Residues, [t, u, v, w]: Residues) -> Residues {
        [p * t + q * v, p * u + q * w, r * t + s * v, r * u + s * w].map(|x| x % self.0)
    }

    /// The value of a word at a pair of matrices of determinant 1.
    pub(crate) fn evaluate(
        self,
        word: &Word,
        [x, y]: [Residues; 2],
        budget: &Budget,
    ) -> Check<Residues> {
        budget.work(3 * word.len())?;
        let inverse = |[p, q, r, s]: Residues| [s, self.0 - q, self.0 - r, p];
        let table = [x, inverse(x), y, inverse(y)];
        let times = |value, &letter: &u8| self.product(value, table[index(letter)]);
        // A long word is read in blocks of six letters, each of which is multiplied out once.
        let (blocks, size) = if word.len() > 1 << 14 { (word.len() / 6, 1 << 12) } else { (0, 0) };
        let mut known = vec![None; size];
        let (head, tail) = word.letters().split_at(6 * blocks);
        let value = head.chunks(6).fold(IDENTITY, |value, block| {
            let entry = &mut known[block.iter().fold(0, |number, &x| 4 * number + index(x))];
            self.product(value, *entry.get_or_insert_with(|| block.iter().fold(IDENTITY, times)))
        });
        Ok(tail.iter().fold(value, times))
    }
}
