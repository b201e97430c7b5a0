//! Counts of what the checker has accepted.

use crate::notation::spell_out;
use crate::words::word::Word;
use fixcert_checker::certificate::{Claim, Torus};
use fixcert_checker::{Kind, Verdict};
use std::cmp::Reverse;

/// The kinds, in the order of [`Tally::kinds`].
pub(super) const KINDS: [Kind; 3] = [Kind::Automorphism, Kind::NonInjective, Kind::ProperInjective];

/// The counts for a set of maps. They do not depend on the order in which maps are added.
#[derive(Clone, Default)]
pub(crate) struct Tally {
    pub(super) kinds: [u64; 3],
    pub(super) fix_ranks: [u64; 3],
    pub(super) stable_image_ranks: [u64; 3],
    pub(super) hyperbolic: u64,
    pub(super) longest_fixed: Option<Record>,
}

/// A map whose fixed subgroup is infinite cyclic, and the generator.
#[derive(Clone)]
pub(super) struct Record {
    pub(super) images: [Word; 2],
    pub(super) generator: Word,
}

impl Record {
    /// A longer generator wins. Ties go to the shorter map, and then to the first in ASCII order.
    fn merit(&self) -> impl Ord {
        let length = self.images[0].len() + self.images[1].len();
        (self.generator.len(), Reverse((length, &self.images)))
    }
}

/// The map as `emit` reads it.
pub(super) fn notation(images: &[Word; 2]) -> String {
    let [a, b] = images.each_ref().map(|image| spell_out(image, &["a".into(), "b".into()]));
    format!("a->{a}, b->{b}")
}

impl Tally {
    pub(super) fn maps(&self) -> u64 {
        self.kinds.iter().sum()
    }

    pub(super) fn add(&mut self, images: &[Word; 2], verdict: &Verdict) {
        for (count, kind) in self.kinds.iter_mut().zip(KINDS) {
            *count += u64::from(kind == verdict.kind());
        }
        for claim in &verdict.certificate().claims {
            match claim {
                Claim::Fix(basis, _) => {
                    self.fix_ranks[basis.len()] += 1;
                    if let [generator] = &basis[..] {
                        self.offer(Record { images: images.clone(), generator: generator.into() });
                    }
                }
                Claim::StableImage(basis, _) => self.stable_image_ranks[basis.len()] += 1,
                Claim::MappingTorus(
                    Torus::Line(_) | Torus::Immersion(..) | Torus::Irreducible(_),
                ) => self.hyperbolic += 1,
                _ => {}
            }
        }
    }

    fn offer(&mut self, record: Record) {
        if self.longest_fixed.as_ref().is_none_or(|best| best.merit() < record.merit()) {
            self.longest_fixed = Some(record);
        }
    }

    pub(super) fn merge(&mut self, other: &Self) {
        for place in 0..3 {
            self.kinds[place] += other.kinds[place];
            self.fix_ranks[place] += other.fix_ranks[place];
            self.stable_image_ranks[place] += other.stable_image_ranks[place];
        }
        self.hyperbolic += other.hyperbolic;
        if let Some(record) = &other.longest_fixed {
            self.offer(record.clone());
        }
    }
}
