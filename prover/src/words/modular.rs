//! 2×2 matrices modulo a prime. Traces tell conjugacy classes apart without writing out words.

use crate::words::basis::{Basis, Move};
use crate::words::letters::index;
use crate::words::word::Word;
use fixcert_checker::certificate::Representation;

/// A matrix, row by row, with entries below the prime.
pub(crate) type Residues = [u32; 4];

pub(crate) const IDENTITY: Residues = [1, 0, 0, 1];

/// The field of p elements, for a prime p < 2³¹.
#[derive(Clone, Copy)]
pub(crate) struct Field(pub(crate) u32);

impl Field {
    pub(crate) fn trace(self, [p, _, _, s]: Residues) -> u32 {
        (p + s) % self.0
    }

    #[inline]
    pub(crate) fn product(self, left: Residues, right: Residues) -> Residues {
        let ([p, q, r, s], [t, u, v, w]) = (left.map(u64::from), right.map(u64::from));
        let entries = [p * t + q * v, p * u + q * w, r * t + s * v, r * u + s * w];
        entries.map(|x| (x % u64::from(self.0)) as u32)
    }

    /// The inverse of a matrix of determinant 1.
    pub(crate) fn inverse(self, [p, q, r, s]: Residues) -> Residues {
        [s, (self.0 - q) % self.0, (self.0 - r) % self.0, p]
    }

    /// A power of a matrix of determinant 1.
    pub(crate) fn power(self, matrix: Residues, exponent: i64) -> Residues {
        let mut square = if exponent < 0 { self.inverse(matrix) } else { matrix };
        let (mut power, mut rest) = (IDENTITY, exponent.unsigned_abs());
        while rest > 0 {
            if rest & 1 == 1 {
                power = self.product(power, square);
            }
            rest >>= 1;
            square = self.product(square, square);
        }
        power
    }

    /// The value of a word at a pair of matrices of determinant 1.
    pub(crate) fn evaluate(self, word: &[u8], [x, y]: [Residues; 2]) -> Residues {
        let table = [x, self.inverse(x), y, self.inverse(y)];
        let direct = |start: Residues, letters: &[u8]| {
            letters.iter().fold(start, |value, &letter| self.product(value, table[index(letter)]))
        };
        if word.len() < 1 << 12 {
            return direct(IDENTITY, word);
        }
        // A long word is taken four letters at a time.
        let four = |code: usize| [6, 4, 2, 0].map(|shift| b"aAbB"[code >> shift & 3]);
        let products: [Residues; 256] = std::array::from_fn(|code| direct(IDENTITY, &four(code)));
        let (fours, rest) = word.as_chunks::<4>();
        let codes = fours.iter().map(|four| four.iter().fold(0, |code, &x| 4 * code + index(x)));
        direct(codes.fold(IDENTITY, |value, code| self.product(value, products[code])), rest)
    }

    /// The values of the words of a basis at a pair of matrices of determinant 1.
    pub(crate) fn follow(self, basis: &Basis, pair: [Residues; 2]) -> [Residues; 2] {
        basis.moves().iter().fold(pair, |[x, y], step| match *step {
            Move::Swap => [y, x],
            Move::Invert => [x, self.inverse(y)],
            Move::Multiply(k) => [x, self.product(y, self.power(x, k))],
        })
    }
}

/// A map ψ seen in one of a fixed sequence of pseudo-random representations.
pub(crate) struct Probe {
    field: Field,
    generators: [Residues; 2],
    images: [Residues; 2],
}

impl Probe {
    /// The first attempt has a small prime, which is quick to check. The others have a large one.
    pub(crate) fn new(images: &[Word; 2], attempt: u64) -> Self {
        let field = Field(if attempt == 0 { 10_007 } else { (1 << 31) - 1 });
        let mut state = attempt + 1;
        let mut draw = || {
            state = state.wrapping_mul(0x9E37_79B9_7F4A_7C15).wrapping_add(1);
            (state >> 32) as u32 % field.0
        };
        let generators = [(); 2].map(|()| {
            let lower = field.product([1, draw(), 0, 1], [1, 0, draw(), 1]);
            field.product(lower, [1, draw(), 0, 1])
        });
        let images = images.each_ref().map(|image| field.evaluate(image, generators));
        Self { field, generators, images }
    }

    /// Whether the traces show that ψ(x) is not conjugate to y^q, for the first words x and y of
    /// two bases.
    pub(crate) fn separates(&self, x: &Basis, y: &Basis, q: i64) -> bool {
        let field = self.field;
        let image = field.follow(x, self.images)[0];
        let target = field.power(field.follow(y, self.generators)[0], q);
        field.trace(image) != field.trace(target)
    }

    pub(crate) fn field(&self) -> Field {
        self.field
    }

    /// The matrices of a word and of its image under ψ.
    pub(crate) fn values(&self, word: &[u8]) -> [Residues; 2] {
        [self.generators, self.images].map(|pair| self.field.evaluate(word, pair))
    }

    pub(crate) fn evidence(&self) -> Representation {
        Representation { prime: self.field.0, matrices: self.generators }
    }
}
