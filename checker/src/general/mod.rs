//! The rules for every rank, which are those of format version 2 (spec/general/).

mod automaton;
mod bound;
mod carrier;
pub mod certificate;
mod claims;
mod factor;
mod fixed;
mod flow;
mod graph;
mod growth;
mod map;
mod pieces;
mod sieve;

pub(crate) use claims::claims;
