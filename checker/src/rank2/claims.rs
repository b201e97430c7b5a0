//! Rule `claims` (spec/rank2/rules.md, Claims): the kind of the map selects the rule for each claim,
//! the rule derives an answer from the evidence, and the stated answer must be that one.

use super::automorphism;
use super::basis::{TRIVIAL, generators};
use super::certificate::KindEvidence::{Automorphism, NonInjective, ProperInjective};
use super::certificate::{Candidate, Certificate, Claim, FixEvidence, Torus, Twisted, Walk};
use super::kind::Map;
use super::outer::{candidates, fixed_primitive};
use super::torus::mapping_torus;
use super::walk::twisted;
use crate::budget::Budget;
use crate::rejection::{Check, Hypothesis::*, ensure};
use crate::statement::{Kind, Statement};
use crate::word::Word;

/// For ψ = (wⁱ, wʲ), which sends w to its power trace Ψ: the basis w if that is among `traces`.
fn cyclic_if(map: &Map, w: &Word, traces: &[i64]) -> Vec<Word> {
    if traces.contains(&map.matrix.trace()) { vec![w.clone()] } else { TRIVIAL }
}

fn fix(map: &Map, evidence: &FixEvidence) -> Check<Vec<Word>> {
    match (map.kind, evidence) {
        (NonInjective(w, _), FixEvidence::CyclicImage) => Ok(cyclic_if(map, w, &[1])),
        (ProperInjective(graph), FixEvidence::Candidates(list)) => {
            fixed_primitive(map, graph, 1, list)
        }
        (Automorphism(_), _) => automorphism::fix(map, evidence),
        _ => Err(ClaimsKind.into()),
    }
}

fn stable_image(map: &Map, evidence: &Option<[Vec<Candidate<Walk>>; 2]>) -> Check<Vec<Word>> {
    match (map.kind, evidence) {
        (NonInjective(w, _), None) => Ok(cyclic_if(map, w, &[1, -1])),
        (ProperInjective(graph), Some([fixed, inverted])) => {
            let mut basis = fixed_primitive(map, graph, 1, fixed)?;
            basis.extend(fixed_primitive(map, graph, -1, inverted)?);
            Ok(basis)
        }
        (Automorphism(_), None) => Ok(generators().into()),
        _ => Err(ClaimsKind.into()),
    }
}

fn outer_fixed(map: &Map, evidence: &Option<Vec<Candidate<()>>>) -> Check<Vec<Word>> {
    match (map.kind, evidence) {
        (NonInjective(w, _), None) => Ok(cyclic_if(map, w, &[1])),
        (ProperInjective(graph), Some(list)) => {
            let kept = candidates(map, graph, 1, list)?;
            Ok(kept.into_iter().map(|class| class.word).collect())
        }
        _ => Err(ClaimsKind.into()),
    }
}

fn tag(claim: &Claim) -> u8 {
    match claim {
        Claim::Fix(..) => 0,
        Claim::StableImage(..) => 1,
        Claim::OuterFixed(..) => 2,
        Claim::MappingTorus(_) => 3,
        Claim::Twisted(_) => 4,
    }
}

fn claim(map: &Map, claim: &Claim) -> Check {
    let agrees = match claim {
        Claim::Fix(stated, evidence) => fix(map, evidence)? == *stated,
        Claim::StableImage(stated, evidence) => stable_image(map, evidence)? == *stated,
        Claim::OuterFixed(stated, evidence) => outer_fixed(map, evidence)? == *stated,
        Claim::MappingTorus(torus) => return mapping_torus(map, torus),
        Claim::Twisted(question) => {
            ensure(matches!(map.kind, ProperInjective(_)), ClaimsKind)?;
            twisted(map, question)? == question.solution
        }
    };
    ensure(agrees, ClaimsAnswer)
}

/// What a claim states.
fn statement(claim: &Claim) -> Statement {
    match claim {
        Claim::Fix(basis, _) => Statement::Fix(basis.clone()),
        Claim::StableImage(basis, _) => Statement::StableImage(basis.clone()),
        Claim::OuterFixed(classes, _) => Statement::OuterFixed(classes.clone()),
        Claim::MappingTorus(torus) => match torus {
            Torus::Power(x) => {
                Statement::NotHyperbolic(vec![x.clone()], Some(x.conjugator.clone()))
            }
            Torus::Swap(steps, g) => Statement::NotHyperbolic(steps.to_vec(), g.clone()),
            Torus::Line(bounds) | Torus::Immersion(bounds, _) => {
                Statement::Hyperbolic(Some(*bounds))
            }
            Torus::Irreducible(_) => Statement::Hyperbolic(None),
        },
        Claim::Twisted(Twisted { left, right, solution, .. }) => Statement::Twisted(
            left.clone(),
            right.clone(),
            solution.clone().map(|(w, k)| (w, Some(k))),
        ),
    }
}

/// The kind of the map, and the statement that each claim proves.
pub(crate) fn claims(certificate: &Certificate, budget: &Budget) -> Check<(Kind, Vec<Statement>)> {
    let Certificate { rank, images, kind, claims } = certificate;
    ensure(*rank == 2, ClaimsRank)?;
    let images = images.as_slice().try_into().map_err(|_| ClaimsRank)?;
    let ordered = claims.is_sorted_by(|first, second| tag(first) < tag(second));
    ensure(ordered && !claims.is_empty(), ClaimsOrder)?;
    let map = Map::new(images, kind, budget)?;
    claims.iter().try_for_each(|each| budget.scope(|| claim(&map, each)))?;
    let kind = match kind {
        Automorphism(_) => Kind::Automorphism,
        ProperInjective(_) => Kind::ProperInjective,
        _ => Kind::NonInjective,
    };
    Ok((kind, claims.iter().map(statement).collect()))
}
