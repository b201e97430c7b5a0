//! The isoperimetric constant and δ of a clean immersion's mapping torus (spec/rank2/delta.md).

use super::certificate::Bounds;

/// The lengths on which the bounds depend.
pub(crate) struct Sizes {
    /// Σ|f(e)|, over the edges of the graph.
    pub(crate) immersion: usize,
    /// |ψ(a)| + |ψ(b)|.
    pub(crate) map: usize,
    /// |θ(a)| + |θ(b)|.
    pub(crate) basis: usize,
    /// |θ⁻¹(a)| + |θ⁻¹(b)|.
    pub(crate) inverse_basis: usize,
    /// An upper bound on Σ|p_v|, over the vertices of the graph.
    pub(crate) positions: usize,
}

/// The number of binary digits of `n`, so that n < 2^bits(n).
pub(crate) fn bits(n: usize) -> u64 {
    u64::from(usize::BITS - n.leading_zeros())
}

/// The exponents κ and m with Area(w) ≤ 2^κ·|w| and δ ≤ 2^m.
pub(crate) fn bounds(sizes: &Sizes) -> Bounds {
    let marking = bits(sizes.basis) + bits(sizes.inverse_basis.max(sizes.positions));
    let area_log2 = 27 * bits(sizes.immersion) + marking + 8;
    let delta_log2 = area_log2 + 2 * bits(sizes.map) + 6;
    Bounds { area_log2, delta_log2 }
}
