//! What can be asked about a map.

/// Something to prove about an endomorphism ψ.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// A basis of the fixed subgroup.
    Fix,
    /// A basis of the stable image.
    StableImage,
    /// The maximal outer fixed points. ψ must not be an automorphism.
    OuterFixed,
    /// Whether the mapping torus is hyperbolic.
    MappingTorus,
    /// The solution of P = ψ(W)·aᵏ·W⁻¹. ψ must fix a, and be injective but not onto.
    Twisted {
        /// P, written in the generators of the map.
        left: String,
        /// aᵏ, or `None` for any k.
        right: Option<String>,
    },
}

impl Question {
    /// Whether a default question is among these. With none, each of them is.
    pub(crate) fn is_among(&self, questions: &[Self]) -> bool {
        questions.is_empty() || questions.contains(self)
    }
}
