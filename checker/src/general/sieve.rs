//! The sieve, which leaves no periodic line (spec/general/sieve.md).

use super::automaton::Automaton;
use super::bound::{Injection, bound};
use super::carrier::carrier;
use super::certificate::{Inverse, Sieve};
use super::graph::Edge;
use super::growth::{Growth, growth};
use super::map::{moves, words};
use crate::rejection::{Check, Hypothesis::*, ensure};
use crate::word::{Word, inverse as inverted, letter};

/// Rule `inverse`: θ undoes φ on the carrier, so no periodic line has a word that branches under θ.
fn inverse(map: &Injection, edges: &[Edge], evidence: &Inverse) -> Check<Vec<Word>> {
    ensure(evidence.images.len() == map.images.len(), InverseRank)?;
    let theta = bound(words(map.images.len(), &evidence.images)?, &evidence.moves, map.budget)?;
    let correction =
        |vertex: usize| map.word(evidence.corrections.get(vertex).ok_or(InverseUndoes)?);
    for (start, end, label) in edges {
        let [left, right] = [correction(*start)?, correction(*end)?];
        let back = map.budget.scope(|| theta.corrected(&left, &map.apply(label)?, &right))?;
        ensure(back == *label, InverseUndoes)?;
    }
    growth(&theta, &evidence.words, Growth::Branches)
}

/// Rule `sieve`: an automaton that reads every periodic line has no state left.
pub(super) fn sieve(map: &Injection, evidence: &Sieve) -> Check {
    let (rank, budget) = (map.images.len(), map.budget);
    let (vertices, edges, mut branching) = carrier(map, &evidence.carrier, Growth::Branches)?;
    if let Some(evidence) = &evidence.inverse {
        branching.extend(inverse(map, &edges, evidence)?);
    }
    if edges.is_empty() {
        return Ok(());
    }
    let avoiding = Automaton::avoiding(rank, &branching, budget)?;
    let generators = Vec::from_iter((0..rank).map(|generator| Word::of([letter(2 * generator)])));
    let mut lines = Automaton::folded(rank, vertices, &edges, budget)?.meet(&avoiding)?;
    for _ in 0..evidence.rounds {
        if lines.states == 0 {
            break;
        }
        // φ is η after the inverses of the moves, of which the first acts first.
        lines = lines.pull_back(&map.reduced)?;
        for &(x, y, k) in map.moves.iter().rev() {
            let (undo, _) = budget.scope(|| moves(&generators, &[(x, inverted(y), 1)], budget))?;
            lines = (0..k).try_fold(lines, |lines, _| lines.pull_back(&undo))?;
        }
        lines = lines.meet(&avoiding)?;
    }
    ensure(lines.states == 0, SieveEmpty)
}
