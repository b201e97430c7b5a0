//! A change of basis by a conjugation, which shortens a map i_g∘ψ₀ whose g is long.
//!
//! In the basis W·x·W⁻¹ the map is i_h∘ψ₀ with h = W⁻¹·g·ψ₀(W). Nielsen moves would reach that
//! basis only through longer maps, one letter of W at a time.

use crate::effort::Effort;
use crate::error::Result;
use crate::words::letters::letter;
use crate::words::nielsen::{signed, stem};
use crate::words::word::Word;
use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

/// A shorter g is left to the Nielsen moves.
const LEAST_LETTERS: usize = 4;
/// The search gives up after this many words in a row that are no better.
const PATIENCE: usize = 48;

/// A word V for which V⁻¹·g·ψ₀(V) is shorter than g, and that shorter word. The search is best first.
fn improve(g: &Word, bare: &[Word], effort: &Effort) -> Result<Option<(Word, Word)>> {
    let mut queue = BinaryHeap::from([Reverse((g.len(), Word::default(), g.clone()))]);
    let mut seen = HashSet::new();
    while let Some(Reverse((length, step, state))) = queue.pop().filter(|_| seen.len() < PATIENCE) {
        if length < g.len() {
            return Ok(Some((step, state)));
        }
        if seen.insert(state.clone()) {
            for (x, image) in bare.iter().enumerate() {
                effort.spend(64 + (length + image.len()) / 4)?;
                let next = Word::product(&[&[letter(x ^ 1)], &state, image]);
                queue.push(Reverse((next.len(), Word::product(&[&step, &[letter(x)]]), next)));
            }
        }
    }
    Ok(None)
}

/// W and the map in the basis W·x·W⁻¹, if a W is found that shortens the conjugator.
pub(super) fn unconjugate(images: &[Word], effort: &Effort) -> Result<Option<(Word, Vec<Word>)>> {
    let mut g = stem(images);
    if g.len() < LEAST_LETTERS {
        return Ok(None);
    }
    let bare: Vec<Word> = images.iter().map(|image| image.conjugate(&g.inverse())).collect();
    let (signed, mut w) = (signed(&bare), Word::default());
    while let Some((step, shorter)) = improve(&g, &signed, effort)? {
        w.append(&step);
        g = shorter;
    }
    Ok((!w.is_empty()).then(|| (w, bare.iter().map(|image| image.conjugate(&g)).collect())))
}
