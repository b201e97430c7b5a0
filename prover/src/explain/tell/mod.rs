//! The proof, in words. The modules mirror the checker's, and each tells what its rules confirmed.
//!
//! Only a [`Verdict`] comes in, so every hypothesis of every rule holds. Nothing else is assumed:
//! the certificate may come from another prover. What it leaves out is computed again here.

mod automorphism;
mod coordinates;
mod cyclic;
mod folding;
mod immersion;
mod outer;
mod statement;
mod torus;
mod twist;
mod walk;

use super::document::{Block, Document, Step};
use super::formula::{ELLIPSIS, GENERATORS, matrix};
use crate::error::{Error, Result};
use crate::rank2::kind::{Injection, Kind};
use crate::words::matrix::Matrix;
use crate::words::word::Word;
use fixcert_checker::Verdict;
use fixcert_checker::certificate::{Claim, FixEvidence, KindEvidence};

/// The error for a variant that was added to the format after this prover was written.
fn unknown<T>() -> Result<T> {
    Err(Error::Limit("this evidence needs a newer prover to explain it".into()))
}

/// A word of the certificate, as a formula.
fn show(word: &fixcert_checker::Word) -> String {
    GENERATORS.word(word.letters())
}

/// "name = ⟨…⟩", or "name = {1}".
fn subgroup(name: &str, basis: &[fixcert_checker::Word]) -> String {
    let words: Vec<String> = basis.iter().map(show).collect();
    if words.is_empty() {
        format!("${name} = {{1}}$")
    } else {
        format!("${name} = ⟨{}⟩$", words.join(", "))
    }
}

const FIX: &str = "‹Fix›(ψ)";
const STABLE_IMAGE: &str = "ψ^∞(F)";

pub(super) fn document(verdict: &Verdict) -> Result<Document> {
    let certificate = verdict.certificate();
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
    let mut document = Document {
        setting: statement::setting(&images),
        conclusions: statement::conclusions(verdict)?,
        preface: preface(verdict, matrix),
        steps,
    };
    if document.holds(ELLIPSIS) {
        let note = "A long word is shown by its two ends, with its whole length between them.";
        document.preface.push(Block::Paragraph(note.into()));
    }
    Ok(document)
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

fn preface(verdict: &Verdict, Matrix(rows): Matrix) -> Vec<Block> {
    let source = "The steps below are those of a certificate that the checker of fixcert accepts. \
        Each names the rules that it uses, which are proved in the specification of fixcert. The \
        SHA-256 of the certificate is";
    let notation =
        "We write $∼$ for conjugacy in $F$. The exponent sums of $ψ(a)$ and $ψ(b)$ are the rows of";
    vec![
        Block::Paragraph(source.into()),
        Block::Digest(verdict.sha256()),
        Block::Paragraph(notation.into()),
        Block::display(&[format!("Ψ = {}", matrix(&rows))], "."),
    ]
}
