//! The maps that an automaton is pulled back by, as machines that write an image without cancelling.

use crate::effort::Effort;
use crate::error::Result;
use crate::general::bound::Injection;
use crate::words::letters::{cancellation, index, inverse};
use crate::words::nielsen::{identity, make_move, shared, signed};
use crate::words::word::Word;

/// A map in which only neighbouring images cancel. The tail of an image, which might cancel, is held
/// back until the head of the next is known. Letters are given by their places in `aAbB…`.
pub(super) struct Transducer {
    /// The image of each letter, and the length of its head.
    images: Vec<(Vec<u8>, usize)>,
    /// For each memory and letter: the letter held back, the letter, and how much cancels between
    /// their images. No letter may follow its inverse.
    steps: Vec<Option<(Option<usize>, usize, usize)>>,
    /// For each letter, the memory that it leaves. That is 0 if nothing cancels with its image.
    pub(super) memory: Vec<u32>,
    /// For each letter, the last letter that is written for it when it is read in a run.
    pub(super) last: Vec<u8>,
}

impl Transducer {
    fn new(images: &[Word], effort: &Effort) -> Result<Self> {
        let signed = signed(images);
        let (shared, letters) = (shared(&signed), signed.len());
        let (mut memory, mut held) = (vec![0; letters], vec![None]);
        for x in (0..letters).filter(|&x| shared[x] > 0 || shared[x ^ 1] > 0) {
            memory[x] = held.len() as u32;
            held.push(Some(x));
        }
        effort.spend(signed.iter().map(|image| 4 * image.len() + 16 * letters).sum())?;
        let step = |last: Option<usize>, x: usize| {
            let cancelled = last.map_or(0, |last| cancellation(&signed[last], &signed[x]));
            (last != Some(x ^ 1)).then_some((last, x, cancelled))
        };
        let steps =
            held.iter().flat_map(|&last| (0..letters).map(move |x| step(last, x))).collect();
        let image = |x: usize| {
            let places = Vec::from_iter(signed[x].iter().map(|&y| index(y) as u8));
            (places, signed[x].len() - shared[x ^ 1])
        };
        let images = Vec::from_iter((0..letters).map(image));
        let last = images.iter().map(|(image, head)| image[head.saturating_sub(1)]).collect();
        Ok(Self { images, steps, memory, last })
    }

    /// The maps to pull back by in one round, each with how often.
    pub(super) fn round(map: &Injection, effort: &Effort) -> Result<Vec<(Self, u32)>> {
        effort.room(1024 * map.rank() * map.reduction.moves.len())?;
        let mut round = vec![(Self::new(&map.reduction.words, effort)?, 1)];
        for &(x, y, k) in map.reduction.moves.iter().rev() {
            let mut undo = identity(map.rank());
            make_move(&mut undo, (x, inverse(y), 1))?;
            round.push((Self::new(&undo, effort)?, k));
        }
        Ok(round)
    }

    /// For each memory and letter, what is left of the tail and of the head.
    pub(super) fn written(&self) -> Vec<Option<[&[u8]; 2]>> {
        let parts = |(last, x, cancelled): (Option<usize>, usize, usize)| {
            let tail = last.map(|last| &self.images[last]);
            let tail = tail.map_or(&[][..], |(image, head)| &image[*head..image.len() - cancelled]);
            let (image, head) = &self.images[x];
            [tail, &image[cancelled..*head]]
        };
        self.steps.iter().map(|step| step.map(parts)).collect()
    }
}
