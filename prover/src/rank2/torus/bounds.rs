//! The bounds on area and δ that a certificate records. spec/rank2/delta.md derives the formulas.

use crate::error::Result;
use crate::words::basis::Basis;
use crate::words::nielsen::length;
use crate::words::word::{Word, both, generators};
use fixcert_checker::certificate::Bounds;

/// The number of binary digits.
fn bits(number: usize) -> u64 {
    u64::from(usize::BITS - number.leading_zeros())
}

pub(super) fn of_line(images: &[Word; 2]) -> Bounds {
    Bounds { area_log2: bits(length(images)), delta_log2: 0 }
}

pub(super) fn of_immersion(
    images: &[Word; 2],
    marking: &Basis,
    conjugator: &Word,
    edges: &[Word],
    vertices: &[Word],
) -> Result<Bounds> {
    let inverse = length(&both(&generators(), |letter| marking.rewrite(letter.clone()))?);
    let positions = 6 * conjugator.len() * inverse + length(vertices);
    let area_log2 = 27 * bits(length(edges))
        + bits(length(&marking.words()?))
        + bits(inverse.max(positions))
        + 8;
    Ok(Bounds { area_log2, delta_log2: area_log2 + 2 * bits(length(images)) + 6 })
}
