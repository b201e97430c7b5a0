//! Changes of basis (spec/rank2/rules.md, Bases). A list of Nielsen moves is invertible whatever it holds.

use super::certificate::{Basis, Frame, Move};
use crate::budget::Budget;
use crate::rejection::Check;
use crate::word::{Word, inverse, is_a};

/// The basis of the trivial subgroup.
pub(crate) const TRIVIAL: Vec<Word> = Vec::new();

/// The words a and b.
pub(crate) fn generators() -> [Word; 2] {
    [Word::of("a"), Word::of("b")]
}

/// Applies `f` to both words of a pair.
pub(crate) fn both(
    [x, y]: &[Word; 2],
    budget: &Budget,
    f: impl Fn(&Word) -> Check<Word>,
) -> Check<[Word; 2]> {
    Ok([Word::made(budget, || f(x))?, Word::made(budget, || f(y))?])
}

/// The image of a word under b ↦ b·aᵏ. Powers of a are added up before they are written, so a
/// large k costs nothing where it cancels. No b-letter cancels, as the map is injective.
fn shear(word: &Word, k: i64, budget: &Budget) -> Check<Word> {
    budget.work(6 * word.len()).and(budget.keep(word.len()))?;
    let mut image: Vec<u8> = Vec::with_capacity(word.len());
    let write = |image: &mut Vec<u8>, exponent: i64| -> Check {
        let length = image.len() as u64 + exponent.unsigned_abs();
        budget.allow(length)?;
        image.resize(length as usize, if exponent > 0 { b'a' } else { b'A' });
        Ok(())
    };
    let mut pending = 0;
    for &letter in word.letters() {
        if is_a(letter) {
            pending += if letter == b'a' { 1 } else { -1 };
        } else {
            let (before, after) = if letter == b'b' { (0, k) } else { (-k, 0) };
            write(&mut image, pending + before)?;
            image.push(letter);
            pending = after;
        }
    }
    write(&mut image, pending)?;
    Word::of(image).kept(budget)
}

/// Applies the automorphisms that the moves make of (a, b), or for sign −1 their inverses.
fn transform<'a>(
    word: &Word,
    moves: impl Iterator<Item = &'a Move>,
    sign: i64,
    budget: &Budget,
) -> Check<Word> {
    let mut word = word.clone();
    for step in moves {
        word = match *step {
            Move::Swap => word.renamed(|x| x ^ (b'a' ^ b'b')),
            Move::Invert => word.renamed(|x| if is_a(x) { x } else { inverse(x) }),
            Move::Multiply(k) => {
                budget.allow(k.unsigned_abs())?;
                budget.scope(|| shear(&word, sign * k, budget))?
            }
        };
        budget.spend(word.len() as u64)?;
    }
    word.kept(budget)
}

impl Basis {
    /// Makes the moves on a pair. From (a, b) that gives (x, y), and from ψ it gives (ψx, ψy).
    pub(crate) fn follow(&self, [mut x, mut y]: [Word; 2], budget: &Budget) -> Check<[Word; 2]> {
        for step in &self.0 {
            budget.room(x.len() + 2 * y.len())?;
            match *step {
                Move::Swap => std::mem::swap(&mut x, &mut y),
                Move::Invert => y = budget.scope(|| y.inverse().kept(budget))?,
                Move::Multiply(k) => {
                    y = budget.scope(|| {
                        budget.keep(x.len() + y.len())?;
                        Word::product(&[&y, &x.power(k, budget)?], budget)
                    })?
                }
            }
            budget.spend(y.len() as u64)?;
        }
        Ok([x.kept(budget)?, y.kept(budget)?])
    }

    /// (x, y), as words in a and b.
    pub(crate) fn words(&self, budget: &Budget) -> Check<[Word; 2]> {
        self.follow(generators(), budget)
    }

    /// An element written in this basis, with the letters a and b standing for x and y.
    pub(crate) fn rewrite(&self, word: &Word, budget: &Budget) -> Check<Word> {
        transform(word, self.0.iter(), -1, budget)
    }
}

impl Frame {
    /// The element that a word in this frame stands for.
    pub(crate) fn expand(&self, word: &Word, budget: &Budget) -> Check<Word> {
        let element = transform(word, self.basis.0.iter().rev(), 1, budget)?;
        element.conjugate(&self.conjugator, budget)
    }

    /// An element written in this frame: the inverse of [`Frame::expand`].
    pub(crate) fn rewrite(&self, word: &Word, budget: &Budget) -> Check<Word> {
        let unconjugated = Word::made(budget, || {
            word.conjugate(&self.conjugator.inverse().kept(budget)?, budget)
        })?;
        self.basis.rewrite(&unconjugated, budget)
    }
}
