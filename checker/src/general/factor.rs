//! From ψ = ι∘π to π∘ι, until the map is injective (spec/general/maps.md, Factoring).

use super::bound::{Injection, bound};
use super::certificate::{Factor, Move};
use super::map::{compose, word, words};
use crate::budget::Budget;
use crate::rejection::{Check, Hypothesis::*, ensure};
use crate::word::Word;

/// The map ψ of a certificate, and its core φ.
pub(super) struct Factored<'a> {
    pub(super) images: &'a [Word],
    pub(super) core: Injection<'a>,
    pub(super) budget: &'a Budget,
    /// ι and π, for each step.
    steps: Vec<[Vec<Word>; 2]>,
}

/// Rule `factor`: each step writes the map as ι∘π, and the last π∘ι is injective.
pub(super) fn factor<'a>(
    images: &'a [Word],
    factors: &[Factor],
    moves: &'a [Move],
    budget: &'a Budget,
) -> Check<Factored<'a>> {
    budget.keep(images.iter().map(Word::len).sum())?;
    let (mut map, mut steps) = (images.to_vec(), Vec::new());
    for factor in factors {
        let inclusion = words(map.len(), &factor.inclusion)?;
        let projection = words(inclusion.len(), &factor.projection)?;
        ensure(compose(&inclusion, &projection, budget)? == map, FactorComposite)?;
        map = compose(&projection, &inclusion, budget)?;
        steps.push([inclusion, projection]);
    }
    Ok(Factored { images, core: bound(map, moves, budget)?, budget, steps })
}

impl Factored<'_> {
    /// A word of the group that ψ acts on.
    pub(super) fn word(&self, text: &str) -> Check<Word> {
        word(self.images.len(), text)
    }

    /// ψ(word). Far less may cancel in the two factors of ψ than in ψ itself.
    pub(super) fn apply(&self, word: &Word) -> Check<Word> {
        let Some([inclusion, projection]) = self.steps.first() else {
            return word.substitute(self.images, self.budget);
        };
        word.substitute(projection, self.budget)?.substitute(inclusion, self.budget)
    }

    /// ι(word), through all the steps.
    pub(super) fn include(&self, word: Word) -> Check<Word> {
        self.steps
            .iter()
            .try_rfold(word, |word, [inclusion, _]| word.substitute(inclusion, self.budget))
    }

    /// π(word), through all the steps.
    pub(super) fn project(&self, word: Word) -> Check<Word> {
        self.steps
            .iter()
            .try_fold(word, |word, [_, projection]| word.substitute(projection, self.budget))
    }
}
