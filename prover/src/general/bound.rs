//! An injective map with its cancellation bound.

use crate::effort::Effort;
use crate::error::Result;
use crate::words::letters::index;
use crate::words::nielsen::{Reduction, reduce, shared, signed};
use crate::words::word::{Word, allow};

/// An injective endomorphism φ.
pub(crate) struct Injection {
    pub(crate) images: Vec<Word>,
    /// The image of each letter, in the order `aAbB…`.
    pub(crate) signed: Vec<Word>,
    pub(crate) reduction: Reduction,
    /// B, as the checker computes it.
    pub(crate) bound: usize,
}

impl Injection {
    /// The map with these images, which the caller knows to be injective.
    pub(crate) fn new(images: Vec<Word>, effort: &Effort) -> Result<Self> {
        let reduction = reduce(&images, |letters| effort.spend(letters))?;
        Ok(Self::reduced(images, reduction))
    }

    /// The same, where the images have been reduced already.
    pub(crate) fn reduced(images: Vec<Word>, reduction: Reduction) -> Self {
        let by_moves =
            shared(&signed(&reduction.words)).into_iter().max().unwrap_or(0) + reduction.multiplied;
        let by_volume = images.iter().map(|image| image.len() - 1).sum();
        Self { signed: signed(&images), images, reduction, bound: by_moves.min(by_volume) }
    }

    pub(crate) fn rank(&self) -> usize {
        self.images.len()
    }

    /// φ(x).
    pub(crate) fn image(&self, x: u8) -> &Word {
        &self.signed[index(x)]
    }

    /// Multiplies a word on the right by φ(x).
    pub(crate) fn append(&self, word: &mut Word, x: u8, effort: &Effort) -> Result<()> {
        effort.spend(8 + self.image(x).len() / 8)?;
        allow((word.len() + self.image(x).len()) as u64)?;
        word.append(self.image(x));
        Ok(())
    }

    /// φ of any letters.
    pub(crate) fn apply(&self, letters: &[u8], effort: &Effort) -> Result<Word> {
        let mut image = Word::default();
        letters.iter().try_for_each(|&x| self.append(&mut image, x, effort))?;
        Ok(image)
    }
}
