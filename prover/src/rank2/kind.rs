//! The kind of a map, and what the searches for each kind start from.

use crate::error::Result;
use crate::words::fold::{Folding, fold};
use crate::words::matrix::Matrix;
use crate::words::modular::Probe;
use crate::words::word::Word;
use fixcert_checker::certificate::KindEvidence;
use std::cell::OnceCell;

/// A map, by kind.
pub(crate) enum Kind<'a> {
    NonInjective(Cyclic),
    ProperInjective(Injection<'a>),
    Automorphism(Injection<'a>),
}

/// ψ = (wⁱ, wʲ).
pub(crate) struct Cyclic {
    /// w, which is not a proper power.
    pub(crate) root: Word,
    pub(crate) exponents: [i64; 2],
}

/// An injective map ψ.
pub(crate) struct Injection<'a> {
    pub(crate) images: &'a [Word; 2],
    pub(crate) matrix: Matrix,
    pub(crate) folding: Folding,
    probe: OnceCell<Probe>,
}

impl<'a> Kind<'a> {
    pub(crate) fn of(images: &'a [Word; 2]) -> Self {
        let Some(folding) = fold(images.clone()) else {
            return Self::NonInjective(Cyclic::of(images));
        };
        let map = Injection { images, matrix: Matrix::of(images), folding, probe: OnceCell::new() };
        if map.folding.is_onto() { Self::Automorphism(map) } else { Self::ProperInjective(map) }
    }

    pub(crate) fn evidence(&self) -> KindEvidence {
        match self {
            Self::NonInjective(map) => {
                KindEvidence::NonInjective(map.root.clone().into(), map.exponents)
            }
            Self::ProperInjective(map) => KindEvidence::ProperInjective(map.folding.evidence()),
            Self::Automorphism(map) => KindEvidence::Automorphism(map.folding.evidence()),
        }
    }
}

impl Cyclic {
    fn of(images: &[Word; 2]) -> Self {
        let root = images[usize::from(images[0].is_empty())].root();
        let period = root.cyclic_reduction()[1];
        let exponent = |image: &Word| {
            let core = image.cyclic_reduction()[1];
            let count = core.len().checked_div(period.len()).unwrap_or(0) as i64;
            if core.starts_with(period) { count } else { -count }
        };
        Self { exponents: images.each_ref().map(exponent), root }
    }

    /// d, where ψ(w) = wᵈ.
    pub(crate) fn degree(&self) -> i64 {
        let ([m, n], [i, j]) = (self.root.vector(), self.exponents);
        m * i + n * j
    }
}

impl Injection<'_> {
    /// ψ(word).
    pub(crate) fn apply(&self, word: &Word) -> Result<Word> {
        self.folding.apply(word)
    }

    /// ψ in the first of the pseudo-random representations.
    pub(crate) fn probe(&self) -> &Probe {
        self.probe.get_or_init(|| Probe::new(self.images, 0))
    }
}
