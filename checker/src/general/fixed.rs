//! What Γ answers: Fix, twisted conjugacy and Nielsen classes (spec/general/fixed.md).

use super::bound::bound;
use super::certificate::{Class, Flow, Move, Text};
use super::factor::Factored;
use super::flow::flow;
use super::graph::Forest;
use super::map::{remnant, words};
use crate::rejection::{Check, Hypothesis::*, ensure};
use crate::statement::NielsenClass;
use crate::word::{Word, letter};

/// The stated words, if they are a free basis of the w with ψ(w) = u·w·u⁻¹. The caller has checked
/// that u = ψ(W)·ι(s⁻¹)·W⁻¹, where s is the state of the vertex.
fn basis(
    map: &Factored,
    stated: &[Text],
    [u, w]: [&Word; 2],
    gamma: &Forest,
    vertex: usize,
) -> Check<Vec<Word>> {
    let basis = remnant(words(map.images.len(), stated)?, map.budget)?;
    for word in &basis.words {
        ensure(map.apply(word)? == word.conjugate(u), FixMoved)?;
    }
    let is_stated = |label: Word| {
        map.budget.spend(2 * w.len() as u64)?;
        basis.contains(&map.include(label)?.conjugate(w), map.budget)
    };
    ensure(gamma.all_loops(vertex, map.budget, is_stated)?, FixLoops)?;
    Ok(basis.words)
}

/// Rule `fix`: the stated words are fixed and free, and generate the loops of Γ at the state 1.
pub(super) fn fix(map: &Factored, stated: &[Text], evidence: &Flow) -> Check<Vec<Word>> {
    let gamma = flow(&map.core, evidence)?;
    basis(map, stated, [&Word::default(); 2], &Forest::new(gamma.vertices, gamma.edges), 0)
}

/// ψ(W)·V·W⁻¹.
fn twisted(map: &Factored, v: &Word, w: &Word) -> Check<Word> {
    Ok(Word::product(&[&map.apply(w)?, v, &w.inverse()]))
}

/// Rule `conjugate`: U = ψ(W)·V·W⁻¹.
pub(super) fn conjugate(map: &Factored, [u, v, w]: [&Word; 3]) -> Check {
    ensure(*u == twisted(map, v, w)?, ConjugateEquation)
}

/// Rule `not-conjugate`: with z ↦ π(U)·z·π(V)⁻¹, only the source of z joins its two ends.
pub(super) fn not_conjugate(
    map: &Factored,
    [u, v]: [&Word; 2],
    moves: &[Move],
    evidence: &Flow,
) -> Check {
    let mut images = map.core.images.clone();
    let z = Word::of([letter(2 * images.len())]);
    images.push(Word::product(&[&map.project(u.clone())?, &z, &map.project(v.inverse())?]));
    let extended = bound(images, moves, map.budget)?;
    let gamma = flow(&extended, evidence)?;
    let (source, others): (Vec<_>, _) = gamma.edges.into_iter().partition(|edge| edge.2 == z);
    let root = Forest::new(gamma.vertices, others).root;
    ensure(source.iter().all(|&(start, end, _)| root[start] != root[end]), NotConjugateJoined)
}

/// Rule `nielsen`: there is one class for each component of Γ whose index is not 0.
pub(super) fn nielsen(
    map: &Factored,
    classes: &[Class],
    evidence: &Flow,
) -> Check<Vec<NielsenClass>> {
    let gamma = flow(&map.core, evidence)?;
    let forest = Forest::new(gamma.vertices, gamma.edges);
    let mut unclaimed = vec![0; gamma.vertices];
    gamma.terms.iter().for_each(|term| unclaimed[forest.root[term.vertex]] += term.sign);
    let mut proved = Vec::new();
    for class in classes {
        let term = gamma.terms.get(class.term as usize).ok_or(NielsenTerm)?;
        let index = std::mem::take(&mut unclaimed[forest.root[term.vertex]]);
        ensure(index != 0 && index == class.index, NielsenIndex)?;
        let (u, w) = (map.word(&class.word)?, map.word(&class.conjugator)?);
        map.budget.spend(term.word.len() as u64)?;
        ensure(u == twisted(map, &map.include(Word::of(term.word))?, &w)?, NielsenWord)?;
        let fix = basis(map, &class.fix, [&u, &w], &forest, term.vertex)?;
        proved.push(NielsenClass { word: u, index, fix });
    }
    ensure(unclaimed.iter().all(|&index| index == 0), NielsenMissing)?;
    Ok(proved)
}
