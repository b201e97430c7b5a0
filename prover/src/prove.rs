//! From a map and questions to a certificate that the checker has accepted: the choice of rules.

use crate::endomorphism::Endomorphism;
use crate::error::{Error, Result};
use crate::options::{Options, Rules};
use crate::proof::Proof;
use crate::question::Question;
use crate::words::word::Word;
use crate::{general, notation, rank2};
use fixcert_checker::Kind;

/// The two sides of a twisted equation. No right side stands for any power of a.
type Equation = (Word, Option<Word>);

/// Answers the questions, in any order. With none, it answers each of the first four that applies.
pub fn prove(map: &Endomorphism, questions: &[Question]) -> Result<Proof> {
    prove_with(map, questions, &Options::default())
}

/// The same, with a choice of rules and limits.
pub fn prove_with(map: &Endomorphism, questions: &[Question], options: &Options) -> Result<Proof> {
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
    let sides = |(left, right): (&String, &Option<String>)| -> Result<Equation> {
        let right = right.as_ref().map(|text| parse(text, "the right side"));
        Ok((parse(left, "the left side")?, right.transpose()?))
    };
    prove_images(&map.images, questions, equation.map(sides).transpose()?, options)
}

/// Why only the general rules can answer, if so.
fn needs_general_rules(
    images: &[Word],
    questions: &[Question],
    equation: Option<&Equation>,
    options: &Options,
) -> Option<String> {
    let Ok(pair) = <&[Word; 2]>::try_from(images) else {
        return Some(format!("the map has rank {}", images.len()));
    };
    if options.rules == Rules::General {
        Some("--rules general is given".into())
    } else if questions.contains(&Question::Nielsen) {
        Some(
            "nielsen is asked for too, which needs the general rules and so its own certificate"
                .into(),
        )
    } else {
        let right = equation?.1.as_ref()?;
        let reason = "this twisted equation needs the general rules and so its own certificate";
        (!rank2::decides_twisted(pair, right)).then(|| reason.into())
    }
}

/// Answers the questions about the map with these images.
pub(crate) fn prove_images(
    images: &[Word],
    questions: &[Question],
    equation: Option<Equation>,
    options: &Options,
) -> Result<Proof> {
    let reason = needs_general_rules(images, questions, equation.as_ref(), options);
    if let (None, Ok(pair)) = (&reason, images.try_into()) {
        return match rank2::prove(pair, questions, equation.clone(), options.effort) {
            Err(limit @ Error::Limit(_)) => fall_back(images, questions, equation, options, limit),
            outcome => outcome,
        };
    }
    let only_in_rank2 = |what: &str| {
        let reason = reason.as_deref().unwrap_or_default();
        Err(Error::Input(format!("{what} only by the rules of rank two, but {reason}")))
    };
    if questions.contains(&Question::OuterFixed) {
        return only_in_rank2("outer-fixed is proved");
    }
    let sides = match equation {
        Some((_, None)) => {
            return only_in_rank2(
                "twisted needs a right side (--right V, or --right 1): any power of a is allowed",
            );
        }
        Some((left, Some(right))) => Some([left, right]),
        None => None,
    };
    general::prove(images, questions, sides.as_ref(), options)
}

/// Tries the general rules on a map for which those of rank two have passed a limit. They cannot
/// prove `outer-fixed`, which is left out if it is only a default. Nothing else may be.
fn fall_back(
    images: &[Word],
    questions: &[Question],
    equation: Option<Equation>,
    options: &Options,
    limit: Error,
) -> Result<Proof> {
    let sides = match equation {
        _ if questions.contains(&Question::OuterFixed) => return Err(limit),
        Some((_, None)) => return Err(limit),
        Some((left, Some(right))) => Some([left, right]),
        None => None,
    };
    let defaults = [Question::Fix, Question::StableImage, Question::MappingTorus];
    let named = if questions.is_empty() { &defaults } else { questions };
    match general::prove(images, named, sides.as_ref(), options) {
        Ok(proof) if questions.is_empty() && proof.verdict().kind() != Kind::Automorphism => {
            Ok(proof.without(vec![limit.about("outer-fixed is left out")]))
        }
        Err(Error::Limit(general)) => {
            Err(Error::Limit(format!("{limit}; and with the general rules, {general}")))
        }
        outcome => outcome,
    }
}
