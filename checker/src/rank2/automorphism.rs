//! The fixed subgroup of an automorphism (spec/rank2/automorphisms.md). Each rule returns a free basis.

use super::basis::{TRIVIAL, generators};
use super::certificate::{FixEvidence, Frame, Representation};
use super::kind::Map;
use super::matrix::Matrix;
use super::modular::{IDENTITY, representation};
use super::twist::{flip_axis, flip_edge, flip_vertex, twist_axis, twist_vertex};
use crate::rejection::{Check, Hypothesis::*, ensure};
use crate::word::Word;

/// Graph symmetries that fix the base vertex and no direction at it.
const SYMMETRIES: [[&str; 2]; 5] = [["A", "B"], ["b", "a"], ["baB", "B"], ["bA", "A"], ["b", "A"]];

/// Rule `identity-map`: the identity fixes everything.
fn identity_map(map: &Map) -> Check<Vec<Word>> {
    ensure(*map.images == generators(), IdentityMapImages)?;
    Ok(generators().into())
}

/// Rule `fixed-word`: where Fix cannot have rank 2, a fixed word that is its own root generates it.
fn fixed_word(map: &Map, z: &Word) -> Check<Vec<Word>> {
    let unipotent = (map.matrix.determinant(), map.matrix.trace()) == (1, 2);
    let inner_but_not_identity = map.matrix == Matrix::IDENTITY && *map.images != generators();
    ensure(!unipotent || inner_but_not_identity, FixedWordMatrix)?;
    ensure(!z.is_empty() && z.root() == *z, FixedWordRoot)?;
    ensure(map.apply(z)? == *z, FixedWordFixed)?;
    Ok(vec![z.clone()])
}

/// Rule `symmetry`: a conjugate of one of the listed maps fixes nothing.
fn symmetry(map: &Map, frame: &Frame) -> Check<Vec<Word>> {
    let images = map.in_frame(frame)?;
    ensure(SYMMETRIES.iter().any(|form| form.map(Word::of) == images), SymmetryForm)?;
    Ok(TRIVIAL)
}

/// Rule `reversing`: the only periodic classes are powers of the commutator, which ψ inverts.
fn reversing(map: &Map) -> Check<Vec<Word>> {
    ensure(map.matrix.determinant() == -1 && map.matrix.trace() != 0, ReversingMatrix)?;
    Ok(TRIVIAL)
}

/// Rule `loxodromic`: T would commute with a fixed conjugate of the commutator, and cannot.
fn loxodromic(map: &Map, evidence: &Representation, t: [u32; 4]) -> Check<Vec<Word>> {
    ensure(map.matrix.determinant() == 1 && map.matrix.trace().abs() > 2, LoxodromicMatrix)?;
    let (field, pair) = representation(evidence)?;
    let t = field.matrix(t)?;
    for generator in 0..2 {
        let image = field.evaluate(&map.images[generator], pair, map.budget)?;
        let [left, right] = [field.product(t, pair[generator]), field.product(image, t)];
        ensure(field.equal_up_to_sign(left, right), LoxodromicIntertwines)?;
    }
    let commutator = field.evaluate(&Word::of("abAB"), pair, map.budget)?;
    let central = field.equal_up_to_sign(commutator, IDENTITY);
    ensure(field.has_repeated_eigenvalue(commutator) && !central, LoxodromicCusp)?;
    ensure(!field.has_repeated_eigenvalue(t), LoxodromicTrace)?;
    Ok(TRIVIAL)
}

/// A basis of Fix(ψ), for a map that is known to be an automorphism.
pub(crate) fn fix(map: &Map, evidence: &FixEvidence) -> Check<Vec<Word>> {
    match evidence {
        FixEvidence::CyclicImage | FixEvidence::Candidates(_) => Err(ClaimsKind.into()),
        FixEvidence::IdentityMap => identity_map(map),
        FixEvidence::FixedWord(z) => fixed_word(map, z),
        FixEvidence::Symmetry(frame) => symmetry(map, frame),
        FixEvidence::Reversing => reversing(map),
        FixEvidence::Loxodromic(matrices, t) => loxodromic(map, matrices, *t),
        FixEvidence::TwistAxis(frame, g) => twist_axis(map, frame, g),
        FixEvidence::TwistVertex(frame, g) => twist_vertex(map, frame, g),
        FixEvidence::FlipAxis(frame, g) => flip_axis(map, frame, g),
        FixEvidence::FlipVertex(frame) => flip_vertex(map, frame),
        FixEvidence::FlipEdge(frame) => flip_edge(map, frame),
    }
}
