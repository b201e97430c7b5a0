//! The rose, the theta and the barbell. Their edges are the letters `a`, `b`, `c`, and collapsing
//! `c` turns a loop at vertex 0 into an element of F.

use crate::words::letters::{index, inverse, is_a};
use crate::words::matrix::{Matrix, Vector};
use crate::words::word::Word;
use fixcert_checker::certificate::Shape;

/// The vertex that each direction leaves, in the order `aAbBcC`.
pub(crate) fn origins(shape: Shape) -> &'static [usize] {
    match shape {
        Shape::Theta => &[0, 1, 0, 1, 0, 1],
        Shape::Barbell => &[0, 0, 1, 1, 0, 1],
        _ => &[0, 0, 0, 0],
    }
}

/// The vectors of the embedded circles, where the standard loops have these vectors.
pub(crate) fn circles(shape: Shape, Matrix([u, v]): Matrix) -> impl Iterator<Item = Vector> {
    [u, v, [u[0] - v[0], u[1] - v[1]]].into_iter().take(if shape == Shape::Theta { 3 } else { 2 })
}

/// The reduced loop at vertex 0 that collapses to a word: `c` is crossed wherever it must be.
pub(crate) fn lift(shape: Shape, word: &Word) -> Word {
    if shape == Shape::Rose {
        return word.clone();
    }
    let origins = origins(shape);
    let mut path = vec![0; 2 * word.len() + 1];
    let (mut length, mut vertex) = (0, 0);
    for &letter in word.iter() {
        let direction = index(letter);
        path[length] = b"cC"[vertex];
        length += vertex ^ origins[direction];
        path[length] = letter;
        length += 1;
        vertex = origins[direction ^ 1];
    }
    path[length] = b'C';
    path.truncate(length + vertex);
    Word::of(path)
}

/// A path from vertex 0, as the word that it collapses to and whether it ends at vertex 1.
pub(crate) fn collapse(shape: Shape, path: &Word) -> (Word, bool) {
    let kept = path.iter().copied().filter(|&x| is_a(x) || x.eq_ignore_ascii_case(&b'b'));
    let ends_at_1 = path.last().is_some_and(|&x| origins(shape)[index(inverse(x))] == 1);
    (Word::of(kept.collect::<Vec<u8>>()), ends_at_1)
}
