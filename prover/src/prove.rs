//! From a map and questions to a certificate that the checker has accepted.

use crate::endomorphism::Endomorphism;
use crate::error::{Error, Result};
use crate::proof::Proof;
use crate::question::Question;
use crate::words::word::Word;
use crate::{notation, rank2};

/// Answers the questions, in any order. With none, it answers each of the first four that applies.
pub fn prove(map: &Endomorphism, questions: &[Question]) -> Result<Proof> {
    let mut equations = questions.iter().filter_map(|question| match question {
        Question::Twisted { left, right } => Some((left, right)),
        _ => None,
    });
    let equation = equations.next();
    if equations.any(|other| Some(other) != equation) {
        return Err(Error::Input("a certificate holds one twisted equation at most".into()));
    }
    let parse = |text: &str, side: &str| {
        notation::parse_word(text, &map.names).map_err(|error| error.about(side))
    };
    let sides = |(left, right): (&String, &Option<String>)| -> Result<(Word, Option<Word>)> {
        let right = right.as_ref().map(|text| parse(text, "the right side, a power such as a^-2"));
        Ok((parse(left, "the left side")?, right.transpose()?))
    };
    let images = map.images.as_slice().try_into();
    let images = images.map_err(|_| Error::Limit("only rank 2 is supported".into()))?;
    rank2::prove(images, questions, equation.map(sides).transpose()?)
}

/// Answers the default questions about the map with these images.
pub(crate) fn prove_images(images: &[Word; 2]) -> Result<Proof> {
    rank2::prove(images, &[], None)
}
