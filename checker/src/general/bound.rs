//! The kind of a map, and its cancellation bound (spec/general/maps.md).

use super::certificate::Move;
use super::map::{moves, remnant, word};
use crate::budget::Budget;
use crate::rejection::Check;
use crate::statement::Kind;
use crate::word::{Word, letter};

/// An injective endomorphism φ, and a bound B on the first letters that φ(u) and φ(v) share when
/// u and v start differently.
pub(super) struct Injection<'a> {
    pub(super) images: Vec<Word>,
    pub(super) bound: usize,
    /// The moves, which take φ to η.
    pub(super) moves: &'a [Move],
    /// The images of η, which have remnant.
    pub(super) reduced: Vec<Word>,
    pub(super) budget: &'a Budget,
}

/// Rule `kind`: the moves make an image trivial, or leave images with remnant.
pub(super) fn kind(images: &[Word], list: &[Move], budget: &Budget) -> Check<Kind> {
    let (reduced, _) = moves(images, list, budget)?;
    if reduced.iter().any(Word::is_empty) {
        return Ok(Kind::NonInjective);
    }
    let reduced = remnant(reduced, budget)?.words;
    let is_image = |i: usize| reduced.contains(&Word::of([letter(i)]));
    let onto = (0..images.len()).all(|i| is_image(2 * i) || is_image(2 * i + 1));
    Ok(if onto { Kind::Automorphism } else { Kind::ProperInjective })
}

/// Rule `bound`: the map is injective, and B is the smaller of two bounds on its cancellation.
pub(super) fn bound<'a>(
    images: Vec<Word>,
    list: &'a [Move],
    budget: &'a Budget,
) -> Check<Injection<'a>> {
    let (reduced, multiplied) = moves(&images, list, budget)?;
    let basis = remnant(reduced, budget)?;
    let by_moves = basis.shared.iter().max().unwrap_or(&0).saturating_add(multiplied);
    let by_volume = images.iter().map(Word::len).sum::<usize>() - images.len();
    let bound = by_moves.min(by_volume);
    Ok(Injection { images, bound, moves: list, reduced: basis.words, budget })
}

impl Injection<'_> {
    /// A word of the group that φ acts on.
    pub(super) fn word(&self, text: &str) -> Check<Word> {
        word(self.images.len(), text)
    }

    /// φ(word).
    pub(super) fn apply(&self, word: &Word) -> Check<Word> {
        word.substitute(&self.images, self.budget)
    }

    /// left⁻¹·φ(word)·right, to be read and dropped. This pays for reading the corrections too.
    pub(super) fn corrected(&self, left: &Word, word: &Word, right: &Word) -> Check<Word> {
        self.budget.work(2 * (left.len() + right.len()) + 64)?;
        self.budget
            .scope(|| Word::product(&[&left.inverse(), &self.apply(word)?, right], self.budget))
    }
}
