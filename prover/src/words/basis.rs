//! Changes of basis, as lists of Nielsen moves.

use crate::error::Result;
use crate::words::letters::{inverse, is_a};
use crate::words::matrix::{Matrix, Vector};
use crate::words::word::{MAX_WORD_LETTERS, Word, allow, generators};
use fixcert_checker::certificate;

/// A Nielsen move on a pair (x, y).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Move {
    /// To (y, x).
    Swap,
    /// To (x, y⁻¹).
    Invert,
    /// To (x, y·xᵏ).
    Multiply(i64),
}

/// The basis (x, y) that some moves make from (a, b); θ is the map from (a, b) to (x, y).
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Basis(Vec<Move>);

/// Refuses an image under b ↦ b·aᵏ that is sure to be too long, before any of it is written: aᵏ
/// survives between two equal b-letters, but for what the word's own letters cancel.
fn allow_shear(word: &Word, k: i64) -> Result<()> {
    let k = allow(k.unsigned_abs())?;
    if k > 8 && word.len() * k > MAX_WORD_LETTERS {
        let b_letters = || word.iter().filter(|&&x| !is_a(x));
        let repeats = b_letters().zip(b_letters().skip(1)).filter(|(x, y)| x == y).count();
        allow((repeats * k).saturating_sub(word.len()) as u64)?;
    }
    Ok(())
}

/// The image of a word under b ↦ b·aᵏ, in time linear in the word and its image.
fn shear(word: &Word, k: i64) -> Result<Word> {
    /// Every letter of the word writes this many bytes and keeps only those that count, so the
    /// loop has no branch that depends on the letter.
    const SLACK: usize = 16;
    allow_shear(word, k)?;
    let mut image: Vec<u8> = vec![0; word.len() + word.len() / 2 + 2 * SLACK];
    let (mut length, mut pending) = (0, 0_i64);
    // For a, A, b, B: what the letter adds to the power of a before it, and to the one after it.
    let effects: [(i64, i64); 4] = [(1, 0), (-1, 0), (0, k), (-k, 0)];
    for &letter in word.iter().chain(b"b") {
        let (before, after) = effects[usize::from(letter & 2 | !letter >> 5 & 1)];
        let ends_power = i64::from(!is_a(letter));
        pending = pending.wrapping_add(before);
        let count = (pending & ends_power.wrapping_neg()).unsigned_abs() as usize;
        let fill = if pending > 0 { b'a' } else { b'A' };
        if count >= SLACK || length + SLACK > image.len() {
            let needed = allow((length + count) as u64)? + SLACK;
            if needed > image.len() {
                image.resize(needed.max(image.len() + image.len() / 2), 0);
            }
            image[length..length + count].fill(fill);
        } else {
            image[length..length + SLACK].fill(fill);
        }
        image[length + count] = letter;
        length += count + ends_power as usize;
        pending = (pending & ends_power.wrapping_sub(1)) | after;
    }
    // The extra b has only served to write out the last power of a.
    image.truncate(length - 1);
    Ok(Word::of(image))
}

impl Move {
    fn inverse(self) -> Self {
        if let Self::Multiply(k) = self { Self::Multiply(-k) } else { self }
    }

    /// Applies the automorphism that sends (a, b) to the moved pair.
    fn act(self, mut word: Word) -> Result<Word> {
        let letters = word.letters_mut().iter_mut();
        match self {
            Self::Swap => letters.for_each(|x| *x ^= b'a' ^ b'b'),
            Self::Invert => letters.for_each(|x| *x = if is_a(*x) { *x } else { inverse(*x) }),
            Self::Multiply(k) => return shear(&word, k),
        }
        Ok(word)
    }
}

impl Matrix {
    /// The matrix of the same map, written in the basis that a move makes.
    pub(crate) fn after(self, step: Move) -> Self {
        let [[p, q], [r, s]] = self.0;
        Self(match step {
            Move::Swap => [[s, r], [q, p]],
            Move::Invert => [[p, -q], [-r, s]],
            Move::Multiply(k) => [[p - k * q, q], [r + k * (p - s - k * q), s + k * q]],
        })
    }
}

impl Basis {
    /// A basis whose first word is cyclically reduced and has the primitive vector ±`vector`.
    /// Its moves are the continued fraction of the slope.
    pub(crate) fn starting_with([p, q]: Vector) -> Self {
        let mut basis = Self::default();
        if p.signum() * q.signum() < 0 {
            basis.push(Move::Invert);
        }
        let (mut p, mut q) = (p.abs(), q.abs());
        while q != 0 {
            basis.push(Move::Multiply(p / q));
            basis.push(Move::Swap);
            (p, q) = (q, p % q);
        }
        basis
    }

    pub(crate) fn moves(&self) -> &[Move] {
        &self.0
    }

    /// Makes one more move, merging it with the last where that gives the same basis.
    pub(crate) fn push(&mut self, step: Move) {
        match (self.0.last(), step) {
            (_, Move::Multiply(0)) => {}
            (Some(&Move::Multiply(j)), Move::Multiply(k)) => {
                self.0.pop();
                self.push(Move::Multiply(j + k));
            }
            (Some(&last), _) if last == step => drop(self.0.pop()),
            _ => self.0.push(step),
        }
    }

    /// Makes more moves. For the moves of α, this turns θ into θ∘α.
    pub(crate) fn then(mut self, moves: &[Move]) -> Self {
        moves.iter().for_each(|&step| self.push(step));
        self
    }

    /// The vectors of x and y.
    pub(crate) fn matrix(&self) -> Matrix {
        self.0.iter().fold(Matrix::IDENTITY, |Matrix([x, y]), step| match *step {
            Move::Swap => Matrix([y, x]),
            Move::Invert => Matrix([x, [-y[0], -y[1]]]),
            Move::Multiply(k) => Matrix([x, [y[0] + k * x[0], y[1] + k * x[1]]]),
        })
    }

    /// Makes the moves on a pair. From (a, b) that gives (x, y), and from ψ it gives ψ∘θ.
    pub(crate) fn follow(&self, [mut x, mut y]: [Word; 2]) -> Result<[Word; 2]> {
        for step in &self.0 {
            match *step {
                Move::Swap => std::mem::swap(&mut x, &mut y),
                Move::Invert => y = y.inverse(),
                Move::Multiply(1) => y.append(&x),
                Move::Multiply(k) => y.append(&x.power(k)?),
            }
            allow(y.len() as u64)?;
        }
        Ok([x, y])
    }

    /// (x, y), as words in a and b.
    pub(crate) fn words(&self) -> Result<[Word; 2]> {
        self.follow(generators())
    }

    /// θ⁻¹(word): the element written in this basis, with the letters a and b standing for x and y.
    pub(crate) fn rewrite(&self, word: Word) -> Result<Word> {
        self.0.iter().try_fold(word, |word, step| step.inverse().act(word))
    }

    /// θ(word): the element that a word in this basis stands for.
    pub(crate) fn expand(&self, word: Word) -> Result<Word> {
        self.0.iter().rev().try_fold(word, |word, step| step.act(word))
    }

    /// θ⁻¹∘ψ∘θ: the map with these images, written in this basis.
    pub(crate) fn rewrite_map(&self, images: [Word; 2]) -> Result<[Word; 2]> {
        let [x, y] = self.follow(images)?;
        Ok([self.rewrite(x)?, self.rewrite(y)?])
    }
}

impl From<&Basis> for certificate::Basis {
    fn from(basis: &Basis) -> Self {
        let convert = |step: &Move| match *step {
            Move::Swap => certificate::Move::Swap,
            Move::Invert => certificate::Move::Invert,
            Move::Multiply(k) => certificate::Move::Multiply(k),
        };
        Self(basis.0.iter().map(convert).collect())
    }
}

impl From<&certificate::Basis> for Basis {
    fn from(basis: &certificate::Basis) -> Self {
        let convert = |step: &certificate::Move| match *step {
            certificate::Move::Swap => Move::Swap,
            certificate::Move::Invert => Move::Invert,
            certificate::Move::Multiply(k) => Move::Multiply(k),
            _ => unreachable!("the prover is released with the checker, and knows all its moves"),
        };
        Self(basis.0.iter().map(convert).collect())
    }
}
