//! The stable image: the carrier is followed until φ maps the loops at its base point onto themselves.

use super::bound::Injection;
use super::carrier::Chain;
use super::factor::{Factored, texts};
use super::growth::Wanted;
use super::stallings::{Base, Graph};
use crate::effort::Effort;
use crate::error::Result;
use crate::words::nielsen::{identity, reduce, tidy};
use crate::words::word::Word;
use fixcert_checker::general_certificate::{Carrier, Claim};

/// A free basis of the stable image of an injective map, and the carrier that it is read from.
fn of_injection(map: &Injection, effort: &Effort) -> Result<(Vec<Word>, Carrier)> {
    if map.reduction.is_onto() {
        return Ok((identity(map.rank()), Carrier::default()));
    }
    // Equal subgroups have the same based core, and so the same basis.
    let basis = |core: &Graph| core.loops(effort).map(|mut all| all.swap_remove(0));
    let mut chain = Chain::new(map, Wanted::Doubles, effort)?;
    loop {
        let loops = basis(&chain.graph.image(|label| Ok(label.clone()), Base::Kept, effort)?.0)?;
        if loops.is_empty() {
            return Ok((loops, chain.evidence()));
        }
        let image = chain.image(Base::Kept)?;
        if basis(&image.0)? == loops {
            return Ok((loops, chain.evidence()));
        }
        chain.advance(image)?;
    }
}

pub(super) fn stable_image(map: &Factored, effort: &Effort) -> Result<Claim> {
    let reduced = |words: Result<Vec<Word>>| reduce(&words?, |letters| effort.spend(letters));
    let (loops, carrier) = of_injection(&map.core, effort)?;
    let basis = if loops.len() == map.images.len() {
        identity(loops.len())
    } else {
        tidy(reduced(loops.into_iter().map(|word| map.include(word)).collect())?.words)
    };
    let moves = reduced(basis.iter().map(|word| map.apply(word)).collect())?.moves;
    Ok(Claim::StableImage(texts(&basis), moves, carrier))
}
