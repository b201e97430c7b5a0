//! The proofs of format version 1 (spec/rank2/).

mod automorphism;
mod coordinates;
mod cyclic;
mod folding;
mod immersion;
mod outer;
mod torus;
mod twist;
mod walk;

use super::phrases::{FIX, subgroup, unknown};
use crate::error::Result;
use crate::explain::document::{Block, Step};
use crate::explain::formula::matrix;
use crate::rank2::kind::{Injection, Kind};
use crate::words::matrix::Matrix;
use crate::words::word::Word;
use fixcert_checker::certificate::{Certificate, Claim, FixEvidence, KindEvidence};

/// The notation of the proof, and its steps.
pub(super) fn proof(certificate: &Certificate) -> Result<(Vec<Block>, Vec<Step>)> {
    let images = [0, 1].map(|generator| Word::from(&certificate.images[generator]));
    let (claims, matrix) = (&certificate.claims[..], Matrix::of(&images));
    let steps = match (&certificate.kind, Kind::of(&images)) {
        (KindEvidence::NonInjective(w, powers), _) => cyclic::steps(w, *powers, matrix, claims)?,
        (KindEvidence::ProperInjective(graph), Kind::ProperInjective(map)) => {
            let mut proof = outer::Proof::new(&map, folding::step(&map, graph)?);
            claims.iter().try_for_each(|claim| proof.claim(claim))?;
            proof.steps
        }
        (KindEvidence::Automorphism(graph), Kind::Automorphism(map)) => {
            let rest = claims.iter().map(|claim| of_automorphism(&map, claim));
            std::iter::once(folding::step(&map, graph)).chain(rest).collect::<Result<_>>()?
        }
        _ => return unknown(),
    };
    Ok((notation(matrix), steps))
}

fn of_automorphism(map: &Injection, claim: &Claim) -> Result<Step> {
    match claim {
        Claim::Fix(basis, evidence) => {
            let mut step = match evidence {
                FixEvidence::IdentityMap => automorphism::identity_map(),
                FixEvidence::FixedWord(z) => automorphism::fixed_word(map, z),
                FixEvidence::Symmetry(frame) => automorphism::symmetry(map, frame)?,
                FixEvidence::Reversing => automorphism::reversing(map),
                FixEvidence::Loxodromic(rho, t) => automorphism::loxodromic(map, rho, *t),
                FixEvidence::TwistAxis(frame, g) => twist::twist_axis(map, frame, g.into())?,
                FixEvidence::TwistVertex(frame, g) => twist::twist_vertex(map, frame, g.into())?,
                FixEvidence::FlipAxis(frame, g) => twist::flip_axis(map, frame, g.into())?,
                FixEvidence::FlipVertex(frame) => twist::flip_vertex(map, frame)?,
                FixEvidence::FlipEdge(frame) => twist::flip_edge(map, frame)?,
                _ => return unknown(),
            };
            step.say(format!("Hence {}.", subgroup(FIX, basis)));
            Ok(step)
        }
        Claim::StableImage(..) => {
            let mut step = Step::new("The stable image", "claims");
            step.say("Every power of $ψ$ is onto, so $ψ^∞(F) = F$.");
            Ok(step)
        }
        Claim::MappingTorus(evidence) => torus::identity(evidence),
        _ => unknown(),
    }
}

fn notation(Matrix(rows): Matrix) -> Vec<Block> {
    let notation = "The outline is that of Ciobanu and Logan [CL]. We write $∼$ for conjugacy in \
        $F$. The exponent sums of $ψ(a)$ and $ψ(b)$ are the rows of";
    vec![
        Block::Paragraph(notation.into()),
        Block::display(&[format!("Ψ = {}", matrix(&rows))], "."),
    ]
}
