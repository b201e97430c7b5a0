//! Frames, and the inner automorphism that parts a map from a model with the same matrix.

use crate::error::Result;
use crate::words::basis::{Basis, Move};
use crate::words::letters::is_a;
use crate::words::word::Word;
use fixcert_checker::certificate;

/// The basis (w·x·w⁻¹, w·y·w⁻¹).
pub(super) struct Frame {
    basis: Basis,
    conjugator: Word,
}

impl Frame {
    /// The frame whose conjugator is `w` when written in `basis`.
    pub(super) fn new(basis: Basis, w: Word) -> Result<Self> {
        Ok(Self { conjugator: basis.expand(w)?, basis })
    }

    /// Makes more moves.
    pub(super) fn then(self, moves: &[Move]) -> Self {
        Self { basis: self.basis.then(moves), ..self }
    }

    /// The element that a word in this frame stands for.
    pub(super) fn expand(&self, word: Word) -> Result<Word> {
        Ok(self.basis.expand(word)?.conjugate(&self.conjugator))
    }
}

impl From<Frame> for certificate::Frame {
    fn from(frame: Frame) -> Self {
        Self { basis: (&frame.basis).into(), conjugator: frame.conjugator.into() }
    }
}

/// For a basis (x, y) with x conjugate to a letter, the word s for which s⁻¹·x·s is that letter
/// and s⁻¹·y·s starts with the other generator or its inverse.
fn stem(x: &Word, y: &Word) -> Word {
    let [head, letter, tail] = x.cyclic_reduction();
    let y = Word::product(&[tail, y, head]);
    let power = y.iter().take_while(|&&other| is_a(other) == is_a(letter[0])).count();
    Word::product(&[head, &y[..power]])
}

/// The g with ψ = i_g∘model. The two automorphisms must have the same matrix, and one image of the
/// model must be conjugate to a letter.
pub(super) fn inner_part(images: &[Word; 2], model: &[Word; 2]) -> Word {
    let first = usize::from(model[0].cyclic_reduction()[1].len() != 1);
    let [mut g, offset] = [images, model].map(|pair| stem(&pair[first], &pair[1 - first]));
    g.append(&offset.inverse());
    g
}
