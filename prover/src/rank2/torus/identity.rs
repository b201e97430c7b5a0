//! The search for an identity ψᵖ(x) = g⁻¹x^q·g, which rules out hyperbolicity.

use crate::error::Result;
use crate::rank2::kind::Injection;
use crate::rank2::outer::{Comparison, compare};
use crate::words::basis::Basis;
use crate::words::matrix::{Matrix, Vector, primitive_part};
use crate::words::word::Word;
use fixcert_checker::certificate::{Step, Torus};

/// The conjugator of ψ²(x) is written out when |g₁|·|ψ|, which bounds the work, is at most this.
const COMPOSITE_LETTERS: usize = 1 << 22;

pub(super) fn step(word: Word, exponent: i64, conjugator: Word) -> Step {
    Step { word: word.into(), exponent, conjugator: conjugator.into() }
}

/// An automorphism sends the commutator to a conjugate of its power det Ψ.
pub(super) fn commutator(map: &Injection) -> Result<Torus> {
    let (c, exponent) = (Word::of(b"abAB"), map.matrix.determinant());
    let conjugator = map.apply(&c)?.conjugator_from(&c.power(exponent)?);
    Ok(Torus::Power(step(c, exponent, conjugator.expect("Nielsen's commutator theorem"))))
}

/// The step from the first word of one basis to a power of that of another, if there is one.
fn step_between(map: &Injection, x: &Basis, y: &Basis) -> Result<Option<Step>> {
    let (image, target) = (map.matrix.image(x.matrix().0[0]), y.matrix().0[0]);
    let place = usize::from(target[0] == 0);
    let exponent = image[place] / target[place];
    if exponent == 0 || image != target.map(|entry| exponent * entry) {
        return Ok(None);
    }
    let Comparison::Conjugate(conjugator) = compare(map, x, y, exponent)? else { return Ok(None) };
    let [word, _] = x.words()?;
    Ok(Some(step(word, exponent, conjugator)))
}

/// An identity in which the primitive class with this vector returns after one or two steps.
fn on_class(map: &Injection, vector: Vector) -> Result<Option<Torus>> {
    let Some((next, _)) = primitive_part(map.matrix.image(vector)) else { return Ok(None) };
    let x = Basis::starting_with(vector);
    match Matrix([vector, next]).determinant().abs() {
        0 => Ok(step_between(map, &x, &x)?.map(Torus::Power)),
        1 => {
            let y = Basis::starting_with(next);
            let Some(first) = step_between(map, &x, &y)? else { return Ok(None) };
            let Some(second) = step_between(map, &y, &x)? else { return Ok(None) };
            let g = Word::from(&first.conjugator);
            let mut composite = None;
            if g.len() * map.images[0].len().max(map.images[1].len()) <= COMPOSITE_LETTERS {
                let product = Word::product(&[second.conjugator.letters(), &map.apply(&g)?]);
                composite = Some(product.into());
            }
            Ok(Some(Torus::Swap([first, second], composite)))
        }
        _ => Ok(None),
    }
}

fn on_classes(map: &Injection, vectors: impl IntoIterator<Item = Vector>) -> Result<Option<Torus>> {
    vectors.into_iter().find_map(|vector| on_class(map, vector).transpose()).transpose()
}

/// Unless Ψ is scalar, only an eigenvector can return after one step.
pub(super) fn on_eigenvectors(map: &Injection) -> Result<Option<Torus>> {
    let eigenvalues = map.matrix.eigenvalues();
    on_classes(map, eigenvalues.into_iter().filter_map(|value| map.matrix.eigenvector(value)))
}

/// Tries x, y, xy and xy⁻¹. Beyond the eigenvectors, a class can return only if Ψ² is scalar.
pub(super) fn on_circles(map: &Injection, basis: &Basis) -> Result<Option<Torus>> {
    if !map.matrix.has_scalar_square() {
        return Ok(None);
    }
    let marking = basis.matrix();
    on_classes(map, [[1, 0], [0, 1], [1, 1], [1, -1]].map(|vector| marking.image(vector)))
}
