//! The forgeries of the general rules, which are those of format version 2.

mod carrier;
mod fixed;
mod flow;
mod growth;
mod identity;
mod maps;
mod pieces;
pub mod sieve;
pub mod write;

use super::Forgery;

pub fn all() -> Vec<Forgery> {
    [
        maps::lists(),
        maps::texts_in_each_place(),
        maps::nielsen_moves(),
        maps::remnants(),
        maps::factors(),
        growth::copies(),
        growth::bounds(),
        growth::branches(),
        flow::rays_and_endings(),
        pieces::substitutions(),
        pieces::endings(),
        fixed::bases(),
        fixed::equations(),
        fixed::classes(),
        carrier::stages(),
        carrier::stable_images(),
        sieve::rounds(),
        sieve::inverses(),
        identity::cycles(),
    ]
    .concat()
}
