//! The rose, the theta and the barbell, and their immersions (spec/rank2/rules.md, Graphs).
//!
//! The edges are the letters `a`, `b`, `c`. A direction is a letter: `a` leaves the start of the
//! first edge, and `A` leaves its end.

use super::certificate::Shape;
use crate::budget::Budget;
use crate::rejection::{Check, Hypothesis::*, ensure};
use crate::word::{Word, inverse};

impl Shape {
    /// The start and the end of each edge.
    pub(crate) fn edges(self) -> &'static [[usize; 2]] {
        match self {
            Self::Rose => &[[0, 0], [0, 0]],
            Self::Theta => &[[0, 1], [0, 1], [0, 1]],
            Self::Barbell => &[[0, 0], [1, 1], [0, 1]],
        }
    }

    /// The vertex that each direction leaves, in the order `aAbBcC`.
    pub(crate) fn origins(self) -> &'static [usize] {
        self.edges().as_flattened()
    }

    /// The reduced loop at vertex 0 that becomes this word when the third edge is collapsed.
    pub(crate) fn lift(self, word: &Word, budget: &Budget) -> Check<Word> {
        match self {
            Self::Rose => word.clone().kept(budget),
            Self::Theta => word.substitute(&["aC", "bC"], budget),
            Self::Barbell => word.substitute(&["a", "cbC"], budget),
        }
    }
}

/// The first letter of the image of each direction, in the order `aAbBcC`.
pub(crate) fn derivative(edges: &[Word]) -> Check<Vec<u8>> {
    let mut letters = Vec::with_capacity(6);
    for edge in edges {
        letters.push(*edge.letters().first().ok_or(GraphEdges)?);
        letters.push(inverse(*edge.letters().last().ok_or(GraphEdges)?));
    }
    Ok(letters)
}

/// Rule `graph`: the images of the edges under an immersion of the shape, given the images of its
/// two standard loops and a path to the image of each vertex.
pub(crate) fn graph(
    shape: Shape,
    [x, y]: &[Word; 2],
    vertices: &[Word],
    budget: &Budget,
) -> Check<Vec<Word>> {
    ensure(vertices.len() + 1 == shape.edges().len(), GraphVertices)?;
    let labels = [x, y, &Word::default()];
    let image = |(edge, &[start, end]): (usize, &[usize; 2])| {
        Word::product(&[&vertices[start].inverse(), labels[edge], &vertices[end]], budget)
    };
    let edges: Vec<Word> = shape.edges().iter().enumerate().map(image).collect::<Check<_>>()?;
    let (origins, letters) = (shape.origins(), derivative(&edges)?);
    let folds = |d: usize, e: usize| origins[d] == origins[e] && letters[d] == letters[e];
    ensure(!(0..origins.len()).any(|d| (0..d).any(|e| folds(d, e))), GraphFolded)?;
    Ok(edges)
}
