//! From a map to its core: a short injective map with the same answers.

use super::bound::Injection;
use super::shorten::shorten;
use crate::effort::Effort;
use crate::error::{Error, Result};
use crate::words::nielsen::{compose, express, reduce};
use crate::words::word::Word;
use fixcert_checker::general_certificate::{Certificate, Claim, Factor, Move, Text};

/// A map ψ and its core φ.
pub(crate) struct Factored {
    pub(crate) images: Vec<Word>,
    pub(crate) core: Injection,
    kind: Vec<Move>,
    /// ι and π, for each step.
    steps: Vec<[Vec<Word>; 2]>,
}

/// Words as a certificate holds them.
pub(crate) fn texts(words: &[Word]) -> Vec<Text> {
    words.iter().map(Word::text).collect()
}

impl Factored {
    /// Factors through the image until nothing dies, and changes basis to shorten what is left.
    pub(crate) fn new(images: &[Word], effort: &Effort) -> Result<Self> {
        let reduced = |map: &[Word]| reduce(map, |letters| effort.spend(letters));
        let mut reduction = reduced(images)?;
        let (kind, mut map, mut steps) = (reduction.moves.clone(), images.to_vec(), Vec::new());
        while reduction.words.iter().any(|word| word.is_empty()) {
            let inclusion = reduction.basis();
            let projection: Option<Vec<Word>> =
                map.iter().map(|image| express(&inclusion, image)).collect();
            let projection =
                projection.ok_or_else(|| Error::bug("an image is outside the image"))?;
            map = compose(&projection, &inclusion)?;
            steps.push([inclusion, projection]);
            reduction = reduced(&map)?;
        }
        if let Some([inclusion, backward]) = shorten(&map, effort)? {
            let projection = compose(&backward, &map)?;
            map = compose(&projection, &inclusion)?;
            steps.push([inclusion, projection]);
        }
        Ok(Self { images: images.to_vec(), core: Injection::new(map, effort)?, kind, steps })
    }

    /// ψ(word).
    pub(crate) fn apply(&self, word: &Word) -> Result<Word> {
        word.substitute(&self.images)
    }

    /// ι(word), through all the steps. ψ∘ι = ι∘φ.
    pub(crate) fn include(&self, word: Word) -> Result<Word> {
        self.steps.iter().try_rfold(word, |word, [inclusion, _]| word.substitute(inclusion))
    }

    /// π(word), through all the steps. π∘ψ = φ∘π.
    pub(crate) fn project(&self, word: Word) -> Result<Word> {
        self.steps.iter().try_fold(word, |word, [_, projection]| word.substitute(projection))
    }

    /// The number k of steps. ι∘π = ψᵏ, and π∘ι = φᵏ.
    pub(crate) fn depth(&self) -> usize {
        self.steps.len()
    }

    pub(super) fn certificate(&self, claims: Vec<Claim>) -> Certificate {
        let factor = |[inclusion, projection]: &[Vec<Word>; 2]| Factor {
            inclusion: texts(inclusion),
            projection: texts(projection),
        };
        Certificate {
            images: texts(&self.images),
            kind: self.kind.clone(),
            factors: self.steps.iter().map(factor).collect(),
            moves: self.core.reduction.moves.clone(),
            claims,
        }
    }
}
