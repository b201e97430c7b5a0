//! Signed permutations of the generators. Conjugation by one changes no length and no answer, so
//! a census need prove only one map of each orbit.

use crate::words::letters::{index, letter};
use crate::words::word::Word;
use std::cmp::Ordering;

/// Only this many generators are permuted, as each map is compared with all its conjugates.
const MAX_PERMUTED: usize = 4;

/// A group of signed permutations, each as the place of the image of each letter.
pub(super) struct Symmetries(Vec<Vec<usize>>);

impl Symmetries {
    /// The signed permutations of the first `permuted` generators.
    pub(super) fn new(rank: usize, permuted: usize) -> Self {
        let mut group = vec![Vec::from_iter(0..2 * rank)];
        for generator in 0..permuted.min(MAX_PERMUTED) {
            let exchange = |mut places: Vec<usize>, x: usize| {
                places.swap(2 * generator, x);
                if x / 2 != generator {
                    places.swap(2 * generator + 1, x ^ 1);
                }
                places
            };
            let cosets = (0..2 * generator + 2)
                .flat_map(|x| group.iter().map(move |g| exchange(g.clone(), x)));
            group = cosets.collect();
        }
        Self(group)
    }

    /// The size of a map's orbit, if the map is the first of it.
    pub(super) fn weight(&self, images: &[Word]) -> Option<u64> {
        let mut stabiliser = 0;
        for places in &self.0 {
            // σ⁻¹∘ψ∘σ, one image at a time.
            let back = |x: usize| letter(places.iter().position(|&y| y == x).unwrap_or(x));
            let compare = |(generator, own): (usize, &Word)| {
                let (image, inverted) =
                    (&images[places[2 * generator] / 2], places[2 * generator] % 2);
                let at =
                    |i: usize| if inverted == 1 { image[image.len() - 1 - i] } else { image[i] };
                let letters = (0..image.len()).map(|i| back(index(at(i)) ^ inverted));
                image
                    .len()
                    .cmp(&own.len())
                    .then_with(|| letters.map(index).cmp(own.iter().map(|&x| index(x))))
            };
            match images.iter().enumerate().map(compare).find(|order| order.is_ne()) {
                Some(Ordering::Less) => return None,
                Some(_) => {}
                None => stabiliser += 1,
            }
        }
        Some(self.0.len() as u64 / stabiliser)
    }
}
