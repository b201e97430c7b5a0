//! The searches for rank two, which mirror `checker/src/rank2` and `spec/rank2`.

pub(crate) mod automorphism;
pub(crate) mod kind;
pub(crate) mod outer;
pub(crate) mod torus;
pub(crate) mod walk;
