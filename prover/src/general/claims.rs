//! From a map of any rank and questions to a certificate of format version 2.

use super::factor::Factored;
use super::{fixed, stable, torus};
use crate::effort::Effort;
use crate::error::{Error, Result};
use crate::options::Options;
use crate::proof::Proof;
use crate::question::Question;
use crate::words::nielsen::length;
use crate::words::word::Word;
use fixcert_checker::encode_general;
use fixcert_checker::general_certificate::Claim;
use rayon::prelude::*;

type Search<'a> = Box<dyn Fn(&Factored, &Effort) -> Result<Claim> + Sync + 'a>;

/// Below this many letters the searches are too quick to be worth a second thread.
const PARALLEL_LETTERS: usize = 24;

/// The searches that the questions ask for, by name and in the order of the format.
fn searches<'a>(
    questions: &[Question],
    equation: Option<&'a [Word; 2]>,
) -> Vec<(&'static str, Search<'a>)> {
    let mut searches: Vec<(&'static str, Search)> = Vec::new();
    if Question::Fix.is_among(questions) {
        searches.push(("fix", Box::new(fixed::fix)));
    }
    if Question::StableImage.is_among(questions) {
        searches.push(("stable-image", Box::new(stable::stable_image)));
    }
    if Question::MappingTorus.is_among(questions) {
        searches.push(("mapping-torus", Box::new(torus::mapping_torus)));
    }
    if let Some(sides) = equation {
        searches.push(("twisted", Box::new(|map, effort| fixed::twisted(map, sides, effort))));
    }
    if questions.contains(&Question::Nielsen) {
        searches.push(("nielsen", Box::new(fixed::nielsen)));
    }
    searches
}

/// Answers the questions. With none, a default claim that passes a limit is left out.
pub(crate) fn prove(
    images: &[Word],
    questions: &[Question],
    equation: Option<&[Word; 2]>,
    options: &Options,
) -> Result<Proof> {
    let map = Factored::new(images, &options.start("basis"))?;
    let run = |(name, search): &(&'static str, Search)| (*name, search(&map, &options.start(name)));
    let searches = searches(questions, equation);
    let is_long = length(&map.core.images) >= PARALLEL_LETTERS;
    let found: Vec<(&str, Result<Claim>)> = if is_long {
        searches.par_iter().map(run).collect()
    } else {
        searches.iter().map(run).collect()
    };
    let certify =
        |claims: Vec<Claim>| Proof::of(encode_general(&map.certificate(claims)), options.effort);
    let (mut claims, mut omitted) = (Vec::new(), Vec::new());
    let mut omit = |name: &str, error: Error| match error {
        Error::Limit(_) if questions.is_empty() => {
            omitted.push(error.about(&format!("{name} is left out")));
            Ok(())
        }
        _ => Err(error.about(name)),
    };
    for (name, outcome) in found {
        match outcome {
            Ok(claim) => claims.push((name, claim)),
            Err(error) => omit(name, error)?,
        }
    }
    // The checker has its own limits. It is asked about single claims only if it declines them all.
    while !claims.is_empty() {
        let declined = match certify(claims.iter().map(|(_, claim)| claim.clone()).collect()) {
            Err(limit @ Error::Limit(_)) => limit,
            outcome => return outcome.map(|proof| proof.without(omitted)),
        };
        let alone = |(place, (_, claim)): (usize, &(&str, Claim))| {
            Some((place, certify(vec![claim.clone()]).err()?))
        };
        let last = claims.len() - 1;
        let costly = claims[..last].iter().enumerate().find_map(alone);
        let (place, limit) = costly.unwrap_or((last, declined));
        omit(claims.remove(place).0, limit)?;
    }
    let reasons: Vec<String> = omitted.iter().map(Error::to_string).collect();
    Err(Error::Limit(format!("nothing is proved. {}", reasons.join(". "))))
}
