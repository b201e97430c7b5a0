//! Whether the mapping torus is word-hyperbolic: an identity, or the sieve.

mod automaton;
mod identity;
mod inverse;
mod lines;
mod sieve;
mod transducer;

use super::bound::Injection;
use super::carrier::Chain;
use super::factor::Factored;
use super::growth::Wanted;
use super::stallings::{Base, Graph};
use crate::effort::Effort;
use crate::error::Result;
use crate::words::word::Word;
use fixcert_checker::general_certificate::{Claim, Sieve};
use lines::Lines;
use sieve::Outcome;

pub(super) fn mapping_torus(map: &Factored, effort: &Effort) -> Result<Claim> {
    match decide(&map.core, effort)? {
        Outcome::Periodic(word) => identity::identity(map, word, effort),
        Outcome::Empty(sieve) => Ok(Claim::Sieve(sieve)),
    }
}

/// Follows the carrier until it has no loop, or shows a periodic line, or lies in free factors that
/// φ permutes. Only the last case needs automata.
fn decide(map: &Injection, effort: &Effort) -> Result<Outcome> {
    let (mut chain, lines) = (Chain::new(map, Wanted::Branches, effort)?, Lines::of(map, effort));
    let letters = Vec::from_iter(chain.graph.edges.iter().map(|(_, _, petal)| petal[0]));
    if let Some(word) = lines.short(&letters, 2)? {
        return Ok(Outcome::Periodic(word));
    }
    let mut volume = usize::MAX;
    loop {
        let components = chain.graph.loops(effort)?;
        if components.iter().all(Vec::is_empty) {
            return Ok(Outcome::Empty(Sieve {
                carrier: chain.evidence(),
                inverse: None,
                rounds: 0,
            }));
        }
        if let Some(word) = in_sight(&lines, &chain.graph, &components)? {
            return Ok(Outcome::Periodic(word));
        }
        let before = std::mem::replace(&mut volume, chain.graph.volume());
        if volume <= before
            && let Some(inverse) = inverse::undo(map, &chain.graph, effort)?
        {
            return sieve::sieve(map, chain, &inverse, &components.concat(), effort);
        }
        chain.advance(chain.image(Base::Free)?)?;
    }
}

/// A periodic line that the graph shows: a circle, the commutator of a component of rank two, or a
/// run in an edge that grows without branching.
fn in_sight(lines: &Lines, graph: &Graph, components: &[Vec<Word>]) -> Result<Option<Word>> {
    let peripheral = components.iter().filter_map(|loops| match &loops[..] {
        [x] => Some(x.clone()),
        [x, y] => Some(Word::product(&[&y.conjugate(x), &y.inverse()])),
        _ => None,
    });
    if let Some(word) = lines.first_periodic(peripheral, 0)? {
        return Ok(Some(word));
    }
    for (_, _, label) in &graph.edges {
        if let Some(word) = lines.in_runs(label, 0)? {
            return Ok(Some(word));
        }
    }
    Ok(None)
}
