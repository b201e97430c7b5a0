//! The search for a fixed conjugate w·c·w⁻¹ of the commutator c = abAB, when Ψ is hyperbolic.
//!
//! Exponent sums map the Cayley tree to the squares of a grid, and the axis of w·c·w⁻¹ winds round
//! one grid point, the pole. Four rays leave the pole along the eigenvectors of Ψ. If w exists, the
//! path from the axis of c to that of ψ(c) meets a lift of one of them, and following the ray back
//! from there leads to w. docs/development/automorphism-search.md has the proof.

use super::ray::{Ray, eigendirections};
use crate::error::Result;
use crate::rank2::kind::Injection;
use crate::words::letters::index;
use crate::words::matrix::Vector;
use crate::words::modular::{IDENTITY, Probe, Residues};
use crate::words::numbering::nth_word;
use crate::words::word::{MAX_WORD_LETTERS, Word};
use std::cell::OnceCell;
use std::ops::Range;

const COMMUTATOR: &[u8] = b"abAB";

/// The vectors of `aAbB`.
const STEPS: [Vector; 4] = [[1, 0], [-1, 0], [0, 1], [0, -1]];

/// A walk to each neighbour of a vertex, and back.
const NEIGHBOURS: &[u8] = b"aAAabBBb";

/// The matrices of a word and of its image under ψ.
type Values = [Residues; 2];

/// The values of a prefix of a word. Changing the prefix costs the difference in length.
#[derive(Clone, Copy)]
struct Prefix {
    length: usize,
    values: Values,
}

impl Prefix {
    const EMPTY: Self = Self { length: 0, values: [IDENTITY; 2] };

    fn resize(&mut self, probe: &Probe, word: &[u8], length: usize) -> Values {
        let mut change = probe.values(&word[length.min(self.length)..length.max(self.length)]);
        if length < self.length {
            change = change.map(|matrix| probe.field().inverse(matrix));
        }
        let values = [0, 1].map(|i| probe.field().product(self.values[i], change[i]));
        *self = Self { length, values };
        values
    }
}

/// What is known of w before it is found.
pub(super) struct Search<'a> {
    map: &'a Injection<'a>,
    /// The path from 1 to the axis of ψ(c), and then to the neighbours of its end.
    walk: Vec<u8>,
    /// The exponent sums of w.
    pole: Vector,
    probe: OnceCell<Probe>,
}

impl<'a> Search<'a> {
    /// Returns `None` if exponent sums show that there is no w, or none short enough to write.
    pub(super) fn new(map: &'a Injection<'a>) -> Option<Self> {
        let [x, y] = map.images;
        let image = Word::product(&[x, y, &x.inverse(), &y.inverse()]);
        // With ψ(c) = h⁻¹·c·h, the vector v of w solves v·(Ψ − I) = (the vector of h).
        let [m, n] = image.conjugator_from(&Word::of(COMMUTATOR))?.vector();
        let [[p, q], [r, s]] = map.matrix.0;
        let determinant = 2 - map.matrix.trace();
        let numerators = [m * (s - 1) - n * r, n * (p - 1) - m * q];
        let pole = numerators.map(|numerator| numerator / determinant);
        let is_integral = pole.map(|entry| entry * determinant) == numerators;
        (is_integral && distance(pole) <= MAX_WORD_LETTERS / 2).then(|| {
            let walk = [image.cyclic_reduction()[0], NEIGHBOURS].concat();
            Self { map, walk, pole, probe: OnceCell::new() }
        })
    }

    /// Whether [`Search::along_rays`] costs little more than reading the map.
    pub(super) fn is_near(&self) -> bool {
        distance(self.pole) <= 4 * self.walk.len() + 1024
    }

    fn probe(&self) -> &Probe {
        self.probe.get_or_init(|| Probe::new(self.map.images, 1))
    }

    /// Whether u·c·u⁻¹ and its image have the same matrix, given the values of u and of c.
    fn looks_fixed(&self, u: Values, commutator: Values) -> bool {
        let field = self.probe().field();
        let between = field.product(field.inverse(u[0]), u[1]);
        field.product(commutator[0], between) == field.product(between, commutator[1])
    }

    /// u·c·u⁻¹, if it is fixed.
    fn confirm(&self, u: &[u8], commutator: &[u8]) -> Result<Option<Word>> {
        let z = Word::of(commutator).conjugate(u);
        Ok((self.map.apply(&z)? == z).then_some(z))
    }

    /// Tries each place where the walk steps onto a ray, in time linear in the length of the walk
    /// and the distance to the pole.
    pub(super) fn along_rays(&self) -> Result<Option<Word>> {
        let reach = distance(self.pole) + self.walk.len() + 4;
        let directions = eigendirections(self.map.matrix, reach as i64);
        // Each direction is mirrored into all quadrants, so every square at the pole starts a ray.
        let mut rays: [[Option<(Ray, Prefix, Values)>; 2]; 4] = Default::default();
        let mut walked = Prefix::EMPTY;
        let mut position = self.pole.map(|entry| -entry);
        let mut previous: [Option<usize>; 2] = [None; 2];
        for (place, &letter) in self.walk.iter().enumerate() {
            // The quadrants are numbered in the order in which c visits them.
            let quadrant =
                [[0, 3], [1, 2]][usize::from(position[0] > 0)][usize::from(position[1] > 0)];
            let square = position.map(|entry| (entry - 1).max(-entry));
            for (which, direction) in directions.iter().enumerate() {
                let current = direction.crosses(square).then_some(quadrant);
                if std::mem::replace(&mut previous[which], current) == current || current.is_none()
                {
                    continue;
                }
                let (probe, field) = (self.probe(), self.probe().field());
                let rotation = &b"abABabA"[quadrant..quadrant + 4];
                let (ray, followed, commutator) = rays[quadrant][which].get_or_insert_with(|| {
                    let letters = [*b"AB", *b"aB", *b"ab", *b"Ab"][quadrant];
                    (Ray::new(*direction, letters), Prefix::EMPTY, probe.values(rotation))
                });
                let length = distance(square);
                let letters = ray.at_least(length);
                let out = walked.resize(probe, &self.walk, place);
                let back = followed.resize(probe, letters, length).map(|x| field.inverse(x));
                if self.looks_fixed([0, 1].map(|i| field.product(out[i], back[i])), *commutator) {
                    let mut u = Word::reduce(self.walk[..place].to_vec());
                    u.append(&Word::inverse_of(&letters[..length]));
                    if let Some(z) = self.confirm(&u, rotation)? {
                        return Ok(Some(z));
                    }
                }
            }
            let step = STEPS[index(letter)];
            position = [position[0] + step[0], position[1] + step[1]];
        }
        Ok(None)
    }

    /// Tries the words with these numbers as w. Every reduced word has a number.
    pub(super) fn fairly(&self, numbers: Range<u64>) -> Result<Option<Word>> {
        let commutator = self.probe().values(COMMUTATOR);
        for w in numbers.map(|number| nth_word(2, number)).filter(|w| w.vector() == self.pole) {
            if self.looks_fixed(self.probe().values(&w), commutator)
                && let Some(z) = self.confirm(&w, COMMUTATOR)?
            {
                return Ok(Some(z));
            }
        }
        Ok(None)
    }
}

/// The length of the shortest word with this vector.
fn distance([m, n]: Vector) -> usize {
    (m.unsigned_abs() + n.unsigned_abs()) as usize
}
