//! The rules for rank two, which are those of format version 1 (spec/rank2/).

mod automorphism;
mod basis;
pub mod certificate;
mod claims;
mod delta;
mod graph;
mod kind;
mod matrix;
mod modular;
mod outer;
mod torus;
mod twist;
mod walk;

pub(crate) use claims::claims;
