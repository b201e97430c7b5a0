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
        ensure(map.apply(word)? == word.conjugate(u, map.budget)?, FixMoved)?;
    }
    let is_stated =
        |label: Word| basis.contains(map.include(label)?.conjugate(w, map.budget)?, map.budget);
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
    Word::product(&[&map.apply(w)?, v, &w.inverse()], map.budget)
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
    let copies = map.core.images.iter().map(|image| image.clone().kept(map.budget));
    let mut images: Vec<Word> = copies.collect::<Check<_>>()?;
    let z = Word::of([letter(2 * images.len())]);
    images.push(Word::product(
        &[&map.project(u.clone())?, &z, &map.project(v.inverse())?],
        map.budget,
    )?);
    let extended = bound(images, moves, map.budget)?;
    let mut gamma = flow(&extended, evidence)?;
    let source = Vec::from_iter(gamma.edges.extract_if(.., |edge| edge.2 == z));
    let root = Forest::new(gamma.vertices, gamma.edges).root;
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
    let mut prove = |class: &Class| {
        let term = gamma.terms.get(class.term as usize).ok_or(NielsenTerm)?;
        let index = std::mem::take(&mut unclaimed[forest.root[term.vertex]]);
        ensure(index != 0 && index == class.index, NielsenIndex)?;
        let (u, w) = (map.word(&class.word)?, map.word(&class.conjugator)?);
        let v = map.include(Word::of(term.word).kept(map.budget)?)?;
        map.budget.work(term.word.len())?;
        ensure(u == twisted(map, &v, &w)?, NielsenWord)?;
        let fix = basis(map, &class.fix, [&u, &w], &forest, term.vertex)?;
        Ok(NielsenClass { word: u, index, fix })
    };
    let proved = classes.iter().map(|x| map.budget.scope(|| prove(x))).collect::<Check<_>>()?;
    ensure(unclaimed.iter().all(|&index| index == 0), NielsenMissing)?;
    Ok(proved)
}
