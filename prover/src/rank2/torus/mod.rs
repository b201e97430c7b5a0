//! Whether the mapping torus is hyperbolic (spec/rank2/torus.md).

mod bounds;
mod identity;
mod marked;

use crate::error::{Error, Result};
use crate::rank2::kind::{Cyclic, Injection, Kind};
use crate::rank2::outer::Classes;
use crate::words::basis::{Basis, Move};
use crate::words::graph::circles;
use crate::words::word::Word;
use fixcert_checker::certificate::{Shape, Torus};
use marked::MarkedGraph;

/// How often the graph is replaced by the folded one before the fair search takes over.
const FOLDING_ROUNDS: usize = 64;
/// The fair search stops after handling this many letters, as the work limit.
const FAIR_SEARCH_LETTERS: usize = 1 << 26;

/// The verdict. The inner error is a limit of the search for an immersion, past which
/// [`irreducible`] may still decide.
pub(crate) fn mapping_torus(images: &[Word; 2], kind: &Kind) -> Result<Result<Torus>> {
    match kind {
        Kind::NonInjective(map) => Ok(Ok(cyclic(images, map))),
        Kind::Automorphism(map) => identity::commutator(map).map(Ok),
        Kind::ProperInjective(map) => {
            if let Some(identity) = identity::on_eigenvectors(map)? {
                return Ok(Ok(identity));
            }
            let found = by_folding(map).transpose().unwrap_or_else(|| by_enumeration(map));
            Ok(found.map_err(|limit| limit.about("mapping-torus")))
        }
    }
}

fn cyclic(images: &[Word; 2], map: &Cyclic) -> Torus {
    match map.degree() {
        0 => Torus::Line(bounds::of_line(images)),
        degree => Torus::Power(identity::step(map.root.clone(), degree, Word::default())),
    }
}

/// The verdict without an immersion, and so without δ, for a map whose eigenvectors have no identity.
/// The immersion can be quadratically longer than the map.
pub(crate) fn irreducible(map: &Injection) -> Result<Option<Torus>> {
    if map.matrix.has_scalar_square() {
        return Ok(None);
    }
    let [low, high] = map.matrix.eigenvalues().map(|exponent| Classes::new(map, exponent)?.kept());
    Ok(Some(Torus::Irreducible([low?.1, high?.1])))
}

/// The fast search: fold ψ(F) over a marked graph, and go on with the folded graph. The graphs
/// of the iterated images settle on the one that carries the immersion, or on one with a circle
/// that has an identity.
fn by_folding(map: &Injection) -> Result<Option<Torus>> {
    let mut graph = MarkedGraph::rose(map);
    let mut own_folding;
    let mut folding = &map.folding;
    for round in 0..FOLDING_ROUNDS {
        let settled = graph.is_kept_by(folding);
        if let Some(immersion) = graph.clean_immersion(map, folding)? {
            return Ok(Some(immersion));
        }
        if let Some(identity) = identity::on_circles(map, graph.marking())? {
            return Ok(Some(identity));
        }
        // The graphs can cycle around a rose. Most maps settle first, and never pay for this.
        if settled || round >= 2 {
            for rose in graph.collapses() {
                let rose = rose?;
                if let Some(immersion) = rose.clean_immersion(map, &rose.fold())? {
                    return Ok(Some(immersion));
                }
            }
        }
        if settled {
            break;
        }
        graph = graph.folded(folding)?;
        own_folding = graph.fold();
        folding = &own_folding;
    }
    Ok(None)
}

/// The fair search, for a map whose eigenvectors have no identity: every marked graph and every
/// primitive class comes up in time, and one of them is evidence (spec/rank2/torus.md, last section).
fn by_enumeration(map: &Injection) -> Result<Torus> {
    let length = map.images[0].len() + map.images[1].len();
    let mut work = 0;
    // Up to order and signs, these are all bases: the edges of the Farey tree, level by level.
    let mut bases = std::collections::VecDeque::from([Basis::default()]);
    bases.push_back(Basis::default().then(&[Move::Invert]));
    while let Some(basis) = bases.pop_front().filter(|_| work < FAIR_SEARCH_LETTERS) {
        if let Some(identity) = identity::on_circles(map, &basis)? {
            return Ok(identity);
        }
        // The theta of (x, y·x) has the circles x, y·x and y.
        let theta = basis.clone().then(&[Move::Multiply(1)]);
        for (shape, marking) in
            [(Shape::Rose, &basis), (Shape::Barbell, &basis), (Shape::Theta, &theta)]
        {
            let graph = MarkedGraph::rose(map).moved(shape, marking)?;
            if let Some(immersion) = graph.clean_immersion(map, &graph.fold())? {
                return Ok(immersion);
            }
        }
        let size: i64 = circles(Shape::Rose, basis.matrix()).flatten().map(i64::abs).sum();
        work += (length + 256) * size as usize;
        bases.extend([theta, basis.then(&[Move::Swap, Move::Multiply(1)])]);
    }
    Err(Error::Limit("the search for evidence on the mapping torus is past its work limit".into()))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rank2::tests::certify;
    use fixcert_checker::certificate::Claim;

    #[test]
    fn the_fair_search_alone_decides_maps() {
        let cases = [
            ("ab", "ba", true),
            ("aBaab", "bAbba", true),
            ("b", "babA", true),
            ("abaB", "bb", false),
            ("bb", "a", false),
        ];
        for (a, b, hyperbolic) in cases {
            let images = [Word::of(a), Word::of(b)];
            let kind = Kind::of(&images);
            let Kind::ProperInjective(map) = &kind else { panic!("({a}, {b}) is proper") };
            let torus = by_enumeration(map).unwrap();
            assert_eq!(matches!(torus, Torus::Immersion(..)), hyperbolic, "({a}, {b})");
            certify(&images, kind.evidence(), vec![Claim::MappingTorus(torus)]).unwrap();
        }
    }
}
