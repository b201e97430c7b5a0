//! Reduced words, one ASCII letter a byte, with capitals for inverses.
//!
//! The generators are `a`, `b`, …, `z`. A rule that adds one to those gets the pair `{` and `[`.

use crate::budget::Budget;
use crate::limits::MAX_RANK;
use crate::rejection::Check;
use std::fmt;

/// A freely reduced word. Its `Display` form is its letters, empty for the identity.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Word(Vec<u8>);

/// The bit in which a letter differs from its inverse.
const CASE: u8 = b'a' ^ b'A';

/// The inverse of a letter: the same letter in the other case.
pub(crate) fn inverse(letter: u8) -> u8 {
    letter ^ CASE
}

/// Whether the letter is `a` or `A`.
pub(crate) fn is_a(letter: u8) -> bool {
    letter.eq_ignore_ascii_case(&b'a')
}

/// The letters of the inverse word.
fn backwards(letters: &[u8]) -> impl Iterator<Item = u8> {
    letters.iter().rev().map(|&letter| inverse(letter))
}

impl Word {
    /// The word with these letters, if they are among `aAbB` and reduced.
    pub fn new(letters: impl Into<Vec<u8>>) -> Option<Self> {
        Self::over(2, letters.into())
    }

    /// The word with these letters, if they are among `aAbB…zZ` and reduced.
    pub fn in_any_rank(letters: impl Into<Vec<u8>>) -> Option<Self> {
        Self::over(MAX_RANK, letters.into())
    }

    /// The word with these letters, if they belong to the free group of this rank and are reduced.
    pub(crate) fn over(rank: usize, letters: Vec<u8>) -> Option<Self> {
        let known = letters.iter().all(|&x| (b'a'..b'a' + rank as u8).contains(&(x | CASE)));
        let reduced = letters.windows(2).all(|x| x[0] != inverse(x[1]));
        (known && reduced).then_some(Self(letters))
    }

    /// The letters, as ASCII bytes.
    pub fn letters(&self) -> &[u8] {
        &self.0
    }

    /// The word with these letters, which the caller knows to be reduced.
    pub(crate) fn of(letters: impl Into<Vec<u8>>) -> Self {
        Self(letters.into())
    }

    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn inverse(&self) -> Self {
        Self(backwards(&self.0).collect())
    }

    /// Multiplies on the right by the letters of a reduced word.
    pub(crate) fn append(&mut self, factor: impl Iterator<Item = u8>) {
        let mut factor = factor.peekable();
        while factor.next_if(|&letter| self.0.last() == Some(&inverse(letter))).is_some() {
            self.0.pop();
        }
        self.0.extend(factor);
    }

    /// The free reduction of any letters.
    pub(crate) fn reduce(letters: &[u8]) -> Self {
        let mut word = Self(Vec::with_capacity(letters.len()));
        letters.iter().for_each(|&x| word.append([x].into_iter()));
        word
    }

    pub(crate) fn product(factors: &[&Self]) -> Self {
        let mut product = Self(Vec::with_capacity(factors.iter().map(|x| x.len()).sum()));
        factors.iter().for_each(|factor| product.append(factor.0.iter().copied()));
        product
    }

    /// g·self·g⁻¹.
    pub(crate) fn conjugate(&self, g: &Self) -> Self {
        Self::product(&[g, self, &g.inverse()])
    }

    /// The parts u, v, u⁻¹ of the word, with v cyclically reduced.
    pub(crate) fn cyclic_reduction(&self) -> [&[u8]; 3] {
        let start = self.0.iter().zip(backwards(&self.0)).take_while(|&(&x, y)| x == y).count();
        let end = self.len() - start;
        [&self.0[..start], &self.0[start..end], &self.0[end..]]
    }

    pub(crate) fn power(&self, exponent: i64, budget: &Budget) -> Check<Self> {
        if exponent == 0 || self.is_empty() {
            return Ok(Self::default());
        }
        let [head, core, tail] = self.cyclic_reduction();
        let count = exponent.unsigned_abs();
        let repeated = count.saturating_mul(core.len() as u64);
        budget.spend(repeated.saturating_add(2 * head.len() as u64))?;
        let power = Self([head, &core.repeat(count as usize), tail].concat());
        Ok(if exponent < 0 { power.inverse() } else { power })
    }

    /// The word that is not a proper power and has `self` as a positive power; 1 for 1.
    pub(crate) fn root(&self) -> Self {
        let [head, mut core, tail] = self.cyclic_reduction();
        // Each prime factor of the length is tried as an exponent, as often as it divides.
        let mut unfactored = core.len();
        for prime in 2..=core.len() {
            while unfactored.is_multiple_of(prime) {
                unfactored /= prime;
                let period = core.len() / prime;
                if core.starts_with(&core[period..]) {
                    core = &core[..period];
                }
            }
        }
        Self([head, core, tail].concat())
    }

    /// The word as the text of a verdict has it: `1` for the identity, and exponents for long
    /// powers, as in `ba^100` and `B(aC)^50b`.
    pub fn abridged(&self) -> String {
        let run = |run: &[u8]| match run.len() {
            ..10 => Self::of(run).to_string(),
            length => format!("{}^{length}", char::from(run[0])),
        };
        let runs = |letters: &[u8]| String::from_iter(letters.chunk_by(u8::eq).map(run));
        let root = self.root();
        let [head, period, tail] = root.cyclic_reduction();
        match (self.len() - 2 * head.len()).checked_div(period.len()) {
            None => "1".into(),
            Some(count @ 10..) if period.len() > 1 => {
                format!("{}({})^{count}{}", runs(head), runs(period), runs(tail))
            }
            _ => runs(&self.0),
        }
    }

    /// The exponent sums of a and b.
    pub(crate) fn vector(&self) -> [i64; 2] {
        let count = |letter: u8| self.0.iter().filter(|&&x| x == letter).count() as i64;
        [count(b'a') - count(b'A'), count(b'b') - count(b'B')]
    }

    /// The exponent of the power of a that the word starts with, and the letters after it.
    pub(crate) fn split_power_of_a(&self) -> (i64, &[u8]) {
        let length = self.0.iter().take_while(|&&x| is_a(x)).count();
        let sign = if self.0.starts_with(b"A") { -1 } else { 1 };
        (sign * length as i64, &self.0[length..])
    }

    /// Replaces `a`, `b`, … by reduced `images`, of which there is one for each letter in use.
    pub(crate) fn substitute(&self, images: &[impl AsRef<[u8]>], budget: &Budget) -> Check<Self> {
        let image = |letter: u8| images[index(letter) / 2].as_ref();
        let length: usize = self.0.iter().map(|&letter| image(letter).len()).sum();
        budget.spend(length as u64)?;
        let mut product = Self(Vec::with_capacity(length));
        for &letter in &self.0 {
            if letter & CASE != 0 {
                product.append(image(letter).iter().copied());
            } else {
                product.append(backwards(image(letter)));
            }
        }
        Ok(product)
    }
}

impl AsRef<[u8]> for Word {
    fn as_ref(&self) -> &[u8] {
        &self.0
    }
}

/// The place of a letter in `aAbBcC…`.
pub(crate) fn index(letter: u8) -> usize {
    2 * usize::from((letter | CASE) - b'a') + usize::from(letter & CASE == 0)
}

/// The letter at a place in `aAbBcC…`.
pub(crate) fn letter(index: usize) -> u8 {
    [b'a', b'A'][index % 2] + (index / 2) as u8
}

impl fmt::Display for Word {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&String::from_utf8_lossy(&self.0))
    }
}
