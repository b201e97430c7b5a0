//! The kind of the map (spec/rank2/rules.md, The kind). Its evidence also gives a way to apply ψ in
//! which nothing cancels, where plain substitution would be quadratic.

use super::basis::{both, generators};
use super::certificate::{FoldingGraph, Frame, KindEvidence, Shape};
use super::graph::graph;
use super::matrix::Matrix;
use crate::budget::Budget;
use crate::rejection::{Check, Hypothesis::*, ensure};
use crate::word::Word;

/// An endomorphism whose kind has been proved.
pub(crate) struct Map<'a> {
    pub(crate) images: &'a [Word; 2],
    pub(crate) matrix: Matrix,
    pub(crate) kind: &'a KindEvidence,
    pub(crate) budget: &'a Budget,
    /// The labels of the edges of the folding graph, if ψ is injective.
    labels: Vec<Word>,
}

/// Rule `cyclic-image`: ψ = (wⁱ, wʲ) is not injective.
fn cyclic_image(images: &[Word; 2], w: &Word, [i, j]: [i64; 2], budget: &Budget) -> Check {
    let powers = [w.power(i, budget)?, w.power(j, budget)?];
    ensure(powers == *images, CyclicImagePowers)
}

/// Rule `folding-graph`: ψ is injective, and onto exactly if the graph is the rose on a and b.
fn folding_graph(
    images: &[Word; 2],
    evidence: &FoldingGraph,
    onto: bool,
    budget: &Budget,
) -> Check<Vec<Word>> {
    // Everything is seen from vertex 0, so that the moves do not carry the stem along.
    let back = evidence.vertices.first().ok_or(GraphVertices)?.inverse().kept(budget)?;
    let unstemmed =
        budget.scope(|| both(images, budget, |image| image.conjugate(&back, budget)))?;
    let loops = evidence.basis.follow(unstemmed, budget)?;
    let from_vertex_0 = |path: &Word| Word::product(&[&back, path], budget);
    let vertices: Check<Vec<Word>> = evidence.vertices.iter().take(3).map(from_vertex_0).collect();
    let labels = graph(evidence.shape, &loops, &vertices?, budget)?;
    let is_standard_rose = evidence.shape == Shape::Rose && labels.iter().all(|x| x.len() == 1);
    ensure(is_standard_rose == onto, FoldingGraphKind)?;
    Ok(labels)
}

impl<'a> Map<'a> {
    pub(crate) fn new(
        images: &'a [Word; 2],
        kind: &'a KindEvidence,
        budget: &'a Budget,
    ) -> Check<Self> {
        let labels = budget.scope(|| match kind {
            KindEvidence::NonInjective(w, k) => {
                cyclic_image(images, w, *k, budget).map(|()| vec![])
            }
            KindEvidence::ProperInjective(g) => folding_graph(images, g, false, budget),
            KindEvidence::Automorphism(g) => folding_graph(images, g, true, budget),
            KindEvidence::General => Err(ClaimsKind.into()),
        })?;
        budget.keep(labels.iter().map(Word::len).sum())?;
        let matrix = Matrix::of(images);
        Ok(Self { images, matrix, kind, budget, labels })
    }

    /// ψ(word).
    pub(crate) fn apply(&self, word: &Word) -> Check<Word> {
        match self.kind {
            KindEvidence::NonInjective(w, _) if w.is_empty() => Ok(Word::default()),
            KindEvidence::NonInjective(w, [i, j]) => {
                let [m, n] = word.vector();
                w.power(m * i + n * j, self.budget)
            }
            KindEvidence::ProperInjective(graph) | KindEvidence::Automorphism(graph) => {
                let budget = self.budget;
                let lifted = || graph.shape.lift(&graph.basis.rewrite(word, budget)?, budget);
                let image = || Word::made(budget, lifted)?.substitute(&self.labels, budget);
                Word::made(budget, || {
                    Word::made(budget, image)?.conjugate(&graph.vertices[0], budget)
                })
            }
            KindEvidence::General => Err(ClaimsKind.into()),
        }
    }

    /// ψ written in a frame: θ⁻¹∘ψ∘θ, where θ sends (a, b) to the frame.
    pub(crate) fn in_frame(&self, frame: &Frame) -> Check<[Word; 2]> {
        both(&generators(), self.budget, |letter| {
            let element = frame.expand(letter, self.budget)?;
            frame.rewrite(&self.apply(&element)?, self.budget)
        })
    }
}
