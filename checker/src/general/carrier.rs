//! Graphs that hold the images of high powers, and the stable image (spec/general/stable-image.md).

use super::automaton::Automaton;
use super::bound::Injection;
use super::certificate::{Carrier, Move, Stage, Text};
use super::factor::Factored;
use super::graph::{Edge, Forest};
use super::growth::{Growth, growth};
use super::map::{moves, remnant, words};
use crate::rejection::{Check, Hypothesis::*, ensure};
use crate::word::{Word, letter};

/// The edges of a stage, if it is folded and holds the image of each of the edges before.
fn stage(map: &Injection, before: &[Edge], stage: &Stage) -> Check<Vec<Edge>> {
    let vertex =
        |number: u32| ensure(number < stage.vertices, CarrierVertex).map(|()| number as usize);
    let edge = |(start, end, label): &(u32, u32, Text)| {
        Ok((vertex(*start)?, vertex(*end)?, map.word(label)?))
    };
    let edges: Vec<Edge> = stage.edges.iter().map(edge).collect::<Check<_>>()?;
    let graph = Automaton::folded(map.images.len(), stage.vertices as usize, &edges, map.budget)?;
    let place = |old: usize| -> Check<(u32, Word)> {
        let (new, correction) = stage.places.get(old).ok_or(CarrierVertex)?;
        Ok((vertex(*new)? as u32, map.word(correction)?))
    };
    for (start, end, label) in before {
        let ((from, left), (to, right)) = (place(*start)?, place(*end)?);
        let image = map.corrected(&left, label, &right)?;
        map.budget.work(graph.step_price() * image.len())?;
        ensure(graph.read(from, image.letters()) == Some(to), CarrierImage)?;
    }
    Ok(edges)
}

/// Rule `carrier`: the last graph of the chain, and the words that none of its edges contains.
pub(super) fn carrier(
    map: &Injection,
    evidence: &Carrier,
    wanted: Growth,
) -> Check<(usize, Vec<Edge>, Vec<Word>)> {
    let (rank, words) = (map.images.len(), growth(map, &evidence.words, wanted)?);
    let avoiding = Automaton::avoiding(rank, &words, map.budget)?;
    let is_kept = |(_, _, label): &Edge| avoiding.read(0, label.letters()).is_some();
    let rose = (0..rank).map(|generator| (0, 0, Word::of([letter(2 * generator)])));
    let (mut vertices, mut edges) = (1, Vec::from_iter(rose.filter(is_kept)));
    for next in &evidence.stages {
        (vertices, edges) =
            (next.vertices as usize, map.budget.scope(|| stage(map, &edges, next))?);
        edges.retain(is_kept);
    }
    Ok((vertices, edges, words))
}

/// Rule `stable-image`: ψ maps the stated subgroup onto itself, and it holds the carrier's loops.
pub(super) fn stable_image(
    map: &Factored,
    stated: &[Text],
    list: &[Move],
    evidence: &Carrier,
) -> Check<Vec<Word>> {
    let budget = map.budget;
    let basis = remnant(words(map.images.len(), stated)?, budget)?;
    let images: Vec<Word> = basis.words.iter().map(|word| map.apply(word)).collect::<Check<_>>()?;
    let image = remnant(moves(&images, list, budget)?.0, budget)?;
    for (inner, outer) in [(&image, &basis), (&basis, &image)] {
        for word in &inner.words {
            ensure(outer.contains(word.clone(), budget)?, StableImageInvariant)?;
        }
    }
    let is_based =
        |stage: &Stage| stage.vertices > 0 && stage.places.first() == Some(&(0, Text::new()));
    ensure(evidence.stages.iter().all(is_based), StableImageBase)?;
    let (vertices, edges, _) = carrier(&map.core, evidence, Growth::Doubles)?;
    let is_stated = |label: Word| basis.contains(map.include(label)?, budget);
    ensure(Forest::new(vertices, edges).all_loops(0, budget, is_stated)?, StableImageLoops)?;
    Ok(basis.words)
}
