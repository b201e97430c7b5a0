//! Automorphisms whose matrix has finite order m. Then ψᵐ is an inner automorphism i_h. If h ≠ 1,
//! its root generates Fix. Otherwise ψ has a fixed point in a tree, and is a symmetry there.

use super::frame::{Frame, inner_part};
use super::{generated_by, trivial};
use crate::error::Result;
use crate::rank2::kind::Injection;
use crate::words::basis::Basis;
use crate::words::basis::Move::{self, Invert, Multiply, Swap};
use crate::words::matrix::Matrix;
use crate::words::word::{Word, both, generators};
use fixcert_checker::certificate::{Claim, FixEvidence};

/// The conjugacy classes of finite order in GL₂(Z).
#[derive(Clone, Copy, PartialEq)]
enum Class {
    Identity,
    HalfTurn,
    ThirdTurn,
    QuarterTurn,
    SixthTurn,
    Reflection,
    Exchange,
}

impl Class {
    /// An automorphism with a matrix of this class, and the order of that matrix.
    fn model(self) -> ([Word; 2], usize) {
        let (images, order) = match self {
            Self::Identity => (["a", "b"], 1),
            Self::HalfTurn => (["A", "B"], 2),
            Self::ThirdTurn => (["bA", "A"], 3),
            Self::QuarterTurn => (["b", "A"], 4),
            Self::SixthTurn => (["b", "Ab"], 6),
            Self::Reflection => (["a", "B"], 2),
            Self::Exchange => (["b", "a"], 2),
        };
        (images.map(Word::of), order)
    }
}

/// The class of a matrix, and a basis in which it is the matrix of the model. This is Gauss's
/// reduction: the diagonal is reduced modulo the smaller of the other two entries.
fn classify(mut matrix: Matrix) -> (Class, Basis) {
    let mut basis = Basis::default();
    let (determinant, trace) = (matrix.determinant(), matrix.trace());
    let corner = trace.min(0);
    loop {
        let [[p, q], [r, s]] = matrix.0;
        let step = match (q, r) {
            (0, 0) if (p, s) == (1, 1) => return (Class::Identity, basis),
            (0, 0) if p == s => return (Class::HalfTurn, basis),
            (0, 0) if p == 1 => return (Class::Reflection, basis),
            (0, -1..=1) => Swap,
            (0, _) => Multiply(-p * r / 2),
            (1, _) if p == corner => break,
            (1, _) => Multiply(p - corner),
            (-1, _) => Invert,
            _ if r.abs() < q.abs() => Swap,
            _ => Multiply((2 * p + q.abs()).div_euclid(2 * q)),
        };
        matrix = matrix.after(step);
        basis.push(step);
    }
    let class = match (determinant, trace) {
        (-1, _) => Class::Exchange,
        (_, -1) => Class::ThirdTurn,
        (_, 0) => Class::QuarterTurn,
        _ => Class::SixthTurn,
    };
    (class, basis)
}

/// The h with (i_g∘model)ᵐ = i_h.
fn inner_power(g: &Word, model: &[Word; 2], order: usize) -> Result<Word> {
    let (mut h, mut factor, mut power) = (g.clone(), g.clone(), model.clone());
    for _ in 1..order {
        factor = factor.substitute(model)?;
        h.append(&factor);
        power = both(&power, |image| image.substitute(model))?;
    }
    h.append(&inner_part(&power, &generators()));
    Ok(h)
}

/// The claim `fix`.
pub(super) fn fix(map: &Injection) -> Result<Claim> {
    let (class, basis) = classify(map.matrix);
    let (model, order) = class.model();
    let g = inner_part(&basis.rewrite_map(map.images.clone())?, &model);
    let h = inner_power(&g, &model, order)?;
    if !h.is_empty() {
        return Ok(generated_by(basis.expand(h.root())?));
    }
    let symmetry =
        |frame: Frame, moves: &[Move]| Ok(trivial(FixEvidence::Symmetry(frame.then(moves).into())));
    if class == Class::Identity {
        return Ok(Claim::Fix(generators().map(Into::into).into(), FixEvidence::IdentityMap));
    }
    // ψ has finite order, so it fixes the midpoint of the path g, in a tree that the model keeps.
    if class == Class::ThirdTurn {
        // The model turns the three edges of a theta graph. Inverting a and b swaps its vertices.
        let path = g.substitute(&["aC", "bC"].map(Word::of))?;
        let half = &path[..path.len() / 2];
        let w: Vec<u8> = half.iter().copied().filter(|x| !b"cC".contains(x)).collect();
        let moves: &[Move] = if half.len() % 2 == 0 { &[] } else { &[Invert, Swap, Invert, Swap] };
        return symmetry(Frame::new(basis, Word::of(w))?, moves);
    }
    let frame = Frame::new(basis, Word::of(&g[..g.len() / 2]))?;
    let inverted_edge = (g.len() % 2 == 1).then(|| g[g.len() / 2]);
    match (class, inverted_edge) {
        (Class::Reflection, None) => Ok(generated_by(frame.expand(Word::of("a"))?)),
        (Class::Reflection, Some(b'B')) => symmetry(frame, &[Invert]),
        (Class::HalfTurn, Some(b'a')) => symmetry(frame, &[Multiply(-1)]),
        (Class::HalfTurn, Some(b'A')) => symmetry(frame, &[Multiply(1)]),
        (Class::HalfTurn, Some(b'b')) => symmetry(frame, &[Swap, Multiply(-1)]),
        (Class::HalfTurn, Some(_)) => symmetry(frame, &[Swap, Multiply(1)]),
        _ => symmetry(frame, &[]),
    }
}
