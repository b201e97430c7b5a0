//! Stallings folding of two words, by whole edges.
//!
//! Two elements that do not commute have axes in the Cayley tree. Disjoint axes give a barbell,
//! axes that meet in a point give a rose, and an overlap shorter than both translation lengths
//! gives a theta. With a longer overlap, a power of the shorter word is divided out of the longer
//! one, as in Euclid's algorithm.

use crate::error::Result;
use crate::words::basis::{Basis, Move};
use crate::words::graph::lift;
use crate::words::letters::{inverse, periodic_prefix, periodic_suffix};
use crate::words::word::Word;
use fixcert_checker::certificate::{FoldingGraph, Shape};

/// The folded graph of the image of an injective map ψ.
pub(crate) struct Folding {
    pub(crate) shape: Shape,
    /// The basis that ψ sends to the standard loops of the shape.
    pub(crate) basis: Basis,
    /// The path from the base point to vertex 0.
    pub(crate) stem: Word,
    /// The labels of the edges. The third is empty in a rose.
    labels: [Word; 3],
}

/// Moves the base point forwards along the axis of a cyclically reduced word.
fn advance(stem: &mut Word, word: &mut Word, distance: usize) {
    if distance > 0 {
        let phase = distance % word.len();
        stem.append(&word.repeat(distance / word.len()));
        stem.append(&word[..phase]);
        word.letters_mut().rotate_left(phase);
    }
}

/// Removes that many letters from each end.
fn trim(word: &mut Word, count: usize) {
    let end = word.len() - count;
    word.letters_mut().truncate(end);
    word.letters_mut().drain(..count);
}

/// Moves the base point to the place on the axis of x that is nearest to the axis of y.
fn approach(stem: &mut Word, x: &mut Word, y: &mut Word) {
    let [head, _, tail] = x.cyclic_reduction();
    if !head.is_empty() {
        stem.append(head);
        *y = Word::product(&[tail, y, head]);
        let count = head.len();
        trim(x, count);
    }
    let head = y.cyclic_reduction()[0];
    if !head.is_empty() {
        let forwards = periodic_prefix(x, y, head.len());
        let backwards = periodic_suffix(x, y, head.len());
        stem.append(&head[..forwards + backwards]);
        let period = x.len();
        x.letters_mut().rotate_left(forwards % period);
        x.letters_mut().rotate_right(backwards % period);
        trim(y, forwards + backwards);
    }
}

/// Folds a pair of words over `aAbB`, or of loops in a graph. Returns `None` if they commute.
pub(crate) fn fold([mut x, mut y]: [Word; 2]) -> Option<Folding> {
    let (mut basis, mut stem) = (Basis::default(), Word::default());
    // Throughout, ψ sends the basis to stem·x·stem⁻¹ and stem·y·stem⁻¹.
    let (shape, third) = loop {
        if x.is_empty() || y.is_empty() {
            return None;
        }
        approach(&mut stem, &mut x, &mut y);
        let bar = Word::of(y.cyclic_reduction()[0]);
        if !bar.is_empty() {
            trim(&mut y, bar.len());
            break (Shape::Barbell, bar);
        }
        let ends = |word: &Word| (word[0], word[word.len() - 1]);
        let ((x_first, x_last), (y_first, y_last)) = (ends(&x), ends(&y));
        if x_first == inverse(y_last) || x_last == inverse(y_first) {
            y = y.inverse();
            basis.push(Move::Invert);
        } else if x_first != y_first && x_last != y_last {
            break (Shape::Rose, bar);
        }
        let cap = x.len() + y.len();
        let ahead = periodic_prefix(&x, &y, cap);
        if ahead == cap {
            return None;
        }
        advance(&mut stem, &mut x, ahead);
        let phase = ahead % y.len();
        y.letters_mut().rotate_left(phase);
        let overlap = periodic_suffix(&x, &y, cap);
        if overlap < x.len().min(y.len()) {
            let shared = Word::inverse_of(&x[x.len() - overlap..]);
            for word in [&mut x, &mut y] {
                let length = word.len() - overlap;
                word.letters_mut().truncate(length);
            }
            break (Shape::Theta, shared);
        }
        if x.len() > y.len() {
            std::mem::swap(&mut x, &mut y);
            basis.push(Move::Swap);
        }
        let quotient = overlap.min(y.len()) / x.len();
        let remainder = y.len() - quotient * x.len();
        y.letters_mut().truncate(remainder);
        basis.push(Move::Multiply(-(quotient as i64)));
    };
    Some(Folding { shape, basis, stem, labels: [x, y, third] })
}

impl Folding {
    /// The labels of the two or three edges.
    pub(crate) fn edges(&self) -> &[Word] {
        &self.labels[..if self.shape == Shape::Rose { 2 } else { 3 }]
    }

    /// The path from the base point to each vertex.
    pub(crate) fn vertices(&self) -> impl Iterator<Item = Word> {
        let bridges = [&[][..], &self.labels[2]].into_iter().take(self.edges().len() - 1);
        bridges.map(|bridge| Word::product(&[&self.stem, bridge]))
    }

    /// Whether the graph is the rose on a and b, so that ψ is an automorphism.
    pub(crate) fn is_onto(&self) -> bool {
        self.shape == Shape::Rose && self.labels[0].len() + self.labels[1].len() == 2
    }

    /// ψ(word), read along the graph. Nothing cancels there, so a long word with a short image
    /// costs about its own length for each move, not its length times that of ψ.
    pub(crate) fn apply(&self, word: &Word) -> Result<Word> {
        let path = lift(self.shape, &self.basis.rewrite(word.clone())?);
        let label = path.substitute(self.edges())?;
        Ok(if self.stem.is_empty() { label } else { label.conjugate(&self.stem) })
    }

    pub(crate) fn evidence(&self) -> FoldingGraph {
        let vertices = self.vertices().map(Into::into).collect();
        FoldingGraph { shape: self.shape, basis: (&self.basis).into(), vertices }
    }
}
