//! Certificates written out field by field, each with the checker's exact response to it.
//!
//! A forgery breaks one hypothesis, and where it can, it does so in support of a false statement.
//! Beside the forgeries of each rule stand honest certificates that differ from them in little.
//! Nothing here uses the prover. The end-to-end tests include this module too.

mod automorphism;
mod claims;
mod file;
#[allow(missing_docs)]
pub mod general;
mod kind;
mod outer;
mod oversized;
mod torus;
mod twist;
mod walk;
#[allow(missing_docs)]
pub mod write;

use fixcert_checker::Rejection;

pub use file::file;
pub use oversized::oversized;

/// A file, and what a checker must say about it.
#[derive(Clone, Debug)]
pub struct Forgery {
    /// What is special about the file. No two have the same name.
    pub name: String,
    /// The file.
    pub bytes: Vec<u8>,
    /// Acceptance, or the reason for refusal.
    pub expected: Result<(), Rejection>,
}

/// The forgeries of every rule, and their honest neighbours. None is near a limit on size or work.
pub fn all() -> Vec<Forgery> {
    [
        file::envelopes(),
        file::payloads(),
        claims::lists(),
        claims::kinds(),
        kind::cyclic_images(),
        kind::folding_graphs(),
        outer::eigenvectors(),
        outer::circles(),
        outer::representations(),
        walk::solutions(),
        walk::stops(),
        walk::questions(),
        automorphism::fixed_words(),
        automorphism::symmetries(),
        automorphism::hyperbolic_matrices(),
        twist::twists(),
        twist::flips(),
        torus::identities(),
        torus::lines(),
        torus::immersions(),
        torus::irreducible_maps(),
        file::general_payloads(),
        general::all(),
    ]
    .concat()
}

/// The bytes of the one of [`all`] that has this name.
pub fn named(name: &str) -> Vec<u8> {
    let found = all().into_iter().find(|forgery| forgery.name == name);
    found.unwrap_or_else(|| panic!("no forgery is named {name:?}")).bytes
}
