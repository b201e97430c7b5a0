//! The primitive classes x with ψ(x) ~ x^ε, for a proper injective ψ (spec/rank2/outer.md). The
//! exponent ε is ±1, or any integer for which Ψ ≠ εI.

use super::certificate::{Basis, Candidate, Fate, FoldingGraph, Representation, Shape, Walk};
use super::kind::Map;
use super::matrix::Matrix;
use super::modular::representation;
use super::walk::{Equation, walk};
use crate::rejection::{Check, Hypothesis::*, ensure};
use crate::word::Word;

/// A class x with ψ(x) = P⁻¹x^εP.
pub(crate) struct KeptClass<'a, T> {
    pub(crate) word: Word,
    basis: &'a Basis,
    conjugator: &'a Word,
    sequel: &'a T,
}

/// Non-zero vectors such that the vector of every kept class is parallel to one of them.
fn directions(map: &Map, graph: &FoldingGraph, exponent: i64) -> Check<Vec<[i64; 2]>> {
    let [[p, q], [r, s]] = map.matrix.0;
    let shifted = Matrix([[p - exponent, q], [r, s - exponent]]);
    if shifted.determinant() != 0 {
        return Ok(Vec::new());
    }
    let kernel = [[r, exponent - p], [s - exponent, -q]];
    if let Some(eigenvector) = kernel.into_iter().find(|&vector| vector != [0, 0]) {
        return Ok(vec![eigenvector]);
    }
    // Ψ = εI: the embedded circles of the folding graph.
    let [u, v] = Matrix::of(&graph.basis.words(map.budget)?).0;
    Ok(match graph.shape {
        Shape::Rose | Shape::Barbell => vec![u, v],
        Shape::Theta => vec![u, v, [u[0] - v[0], u[1] - v[1]]],
    })
}

/// Rule `moved-class`: ψ(x) is not conjugate to x^ε, as their traces differ.
fn moved_class(map: &Map, x: &Word, exponent: i64, evidence: &Representation) -> Check {
    let (field, pair) = representation(evidence)?;
    let evaluate = |word: &Word, at| field.evaluate(word, at, map.budget);
    let after = evaluate(x, [evaluate(&map.images[0], pair)?, evaluate(&map.images[1], pair)?])?;
    let power = evaluate(&Word::of("a").power(exponent, map.budget)?, [evaluate(x, pair)?; 2])?;
    ensure(field.trace(power) != field.trace(after), MovedClassTrace)
}

/// Rule `kept-class`: ψ(x) = P⁻¹x^εP.
fn kept_class(map: &Map, x: &Word, exponent: i64, conjugator: &Word) -> Check {
    let image = map.apply(x)?.conjugate(conjugator, map.budget)?;
    ensure(image == x.power(exponent, map.budget)?, KeptClassConjugator)
}

/// Rule `candidates`: all primitive classes with ψ(x) ~ x^ε, each once up to inversion.
pub(crate) fn candidates<'a, T>(
    map: &Map,
    graph: &FoldingGraph,
    exponent: i64,
    evidence: &'a [Candidate<T>],
) -> Check<Vec<KeptClass<'a, T>>> {
    let directions = directions(map, graph, exponent)?;
    ensure(evidence.len() == directions.len(), CandidatesCount)?;
    let mut kept = Vec::new();
    for (Candidate { basis, fate }, direction) in evidence.iter().zip(directions) {
        let [word, _] = basis.words(map.budget)?;
        ensure(Matrix([word.vector(), direction]).determinant() == 0, CandidatesVector)?;
        match fate {
            Fate::Moved(matrices) => moved_class(map, &word, exponent, matrices)?,
            Fate::Kept(conjugator, sequel) => {
                map.budget.scope(|| kept_class(map, &word, exponent, conjugator))?;
                kept.push(KeptClass { word, basis, conjugator, sequel });
            }
        }
    }
    Ok(kept)
}

/// Rule `fixed-primitive`: the primitive z with ψ(z) = z^ε. There is at most one, up to inversion.
pub(crate) fn fixed_primitive(
    map: &Map,
    graph: &FoldingGraph,
    sign: i64,
    evidence: &[Candidate<Walk>],
) -> Check<Vec<Word>> {
    let mut fixed = Vec::new();
    for class in candidates(map, graph, sign, evidence)? {
        let (basis, conjugator, left) = (class.basis, class.conjugator, class.conjugator);
        let equation = Equation { map, sign, basis, conjugator, left };
        if let Some((w, _)) = map.budget.scope(|| walk(&equation, class.sequel))? {
            fixed.push(class.word.conjugate(w, map.budget)?);
        }
    }
    Ok(fixed)
}
