//! From a map and questions to a certificate that the checker has accepted.

use crate::endomorphism::Endomorphism;
use crate::error::{Error, Result};
use crate::notation;
use crate::rank2::kind::{Cyclic, Injection, Kind};
use crate::rank2::outer::{Classes, Primitives};
use crate::rank2::walk::Equation;
use crate::rank2::{automorphism, torus};
use crate::words::basis::Basis;
use crate::words::letters::{is_a, split_power_of_a};
use crate::words::word::{Word, generators};
use fixcert_checker::certificate::{Certificate, Claim, FixEvidence, KindEvidence, Torus, Twisted};
use fixcert_checker::{Rejection, Verdict};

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

/// A certificate, and the checker's verdict on it.
#[derive(Clone, Debug)]
pub struct Proof {
    bytes: Vec<u8>,
    verdict: Verdict,
}

impl Proof {
    /// The certificate file.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// What the checker found that the file proves.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }
}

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
    let kind = Kind::of(&map.images);
    let parse = |text: &str, side: &str| {
        notation::parse_word(text, &map.names).map_err(|error| error.about(side))
    };
    let decide = |(left, right): (&String, &Option<String>)| {
        let right = right.as_ref().map(|text| parse(text, "the right side, a power such as a^-2"));
        twisted(&kind, parse(left, "the left side")?, right.transpose()?)
    };
    let twisted = equation.map(decide).transpose()?;
    finish(&map.images, kind, questions, twisted)
}

/// Answers the default questions about the map with these images.
pub(crate) fn prove_images(images: &[Word; 2]) -> Result<Proof> {
    finish(images, Kind::of(images), &[], None)
}

fn finish(
    images: &[Word; 2],
    kind: Kind,
    questions: &[Question],
    twisted: Option<Claim>,
) -> Result<Proof> {
    let mut claims = claims(images, &kind, questions)?;
    claims.extend(twisted.clone());
    let has_immersion =
        claims.iter().any(|claim| matches!(claim, Claim::MappingTorus(Torus::Immersion(..))));
    let evidence = kind.evidence();
    // The search's words are freed before the checker makes its own.
    drop(kind);
    match certify(images, evidence, claims) {
        Err(limit @ Error::Limit(_)) if has_immersion => {
            without_immersion(images, questions, twisted)?.ok_or(limit)
        }
        outcome => outcome,
    }
}

/// The same claims with no immersion, for when the checker declines one. The search moves its
/// marking a little at a time, so its words can be far shorter than those that the checker needs.
fn without_immersion(
    images: &[Word; 2],
    questions: &[Question],
    twisted: Option<Claim>,
) -> Result<Option<Proof>> {
    let kind = Kind::of(images);
    let Kind::ProperInjective(map) = &kind else { return Ok(None) };
    let Some(torus) = torus::irreducible(map)? else { return Ok(None) };
    let subgroups = proper_injective(map, subgroups_asked(questions))?;
    let claims = subgroups.into_iter().chain([Some(Claim::MappingTorus(torus)), twisted]);
    certify(images, kind.evidence(), claims.flatten().collect()).map(Some)
}

fn is_asked(questions: &[Question], question: &Question) -> bool {
    questions.is_empty() || questions.contains(question)
}

fn subgroups_asked(questions: &[Question]) -> [bool; 3] {
    [Question::Fix, Question::StableImage, Question::OuterFixed].map(|x| is_asked(questions, &x))
}

/// Encodes a certificate, and has the checker verify the bytes.
pub(crate) fn certify(images: &[Word; 2], kind: KindEvidence, claims: Vec<Claim>) -> Result<Proof> {
    let images = images.iter().map(|image| image.clone().into()).collect();
    let bytes = fixcert_checker::encode(&Certificate { rank: 2, images, kind, claims });
    match fixcert_checker::verify(&bytes) {
        Ok(verdict) => Ok(Proof { bytes, verdict }),
        Err(Rejection::Declined(limit)) => {
            Err(Error::Limit(format!("the checker declines the certificate: {limit}")))
        }
        Err(rejection) => Err(Error::Rejected(format!(
            "this is a bug, please report it with the map: the prover's certificate was {rejection}"
        ))),
    }
}

/// Every claim but `twisted`, in the order of the format.
fn claims(images: &[Word; 2], kind: &Kind, questions: &[Question]) -> Result<Vec<Claim>> {
    let wanted = subgroups_asked(questions);
    let subgroups = match kind {
        Kind::NonInjective(map) => non_injective(map, wanted),
        Kind::ProperInjective(map) => proper_injective(map, wanted)?,
        Kind::Automorphism(_) if questions.contains(&Question::OuterFixed) => {
            return Err(Error::Input(
                "outer-fixed does not apply: the map is an automorphism, and an automorphism can \
                 have infinitely many maximal outer fixed points"
                    .into(),
            ));
        }
        Kind::Automorphism(map) => [
            wanted[0].then(|| automorphism::fix(map)).transpose()?,
            wanted[1].then(|| Claim::StableImage(generators().map(Into::into).into(), None)),
            None,
        ],
    };
    let mut claims = Vec::with_capacity(5);
    claims.extend(subgroups.into_iter().flatten());
    if is_asked(questions, &Question::MappingTorus) {
        claims.push(Claim::MappingTorus(torus::mapping_torus(images, kind)?));
    }
    Ok(claims)
}

fn non_injective(map: &Cyclic, [fix, stable, outer]: [bool; 3]) -> [Option<Claim>; 3] {
    let degree = map.degree();
    let root_if = |kept: bool| Vec::from_iter(kept.then(|| map.root.clone().into()));
    [
        fix.then(|| Claim::Fix(root_if(degree == 1), FixEvidence::CyclicImage)),
        stable.then(|| Claim::StableImage(root_if(degree.abs() == 1), None)),
        outer.then(|| Claim::OuterFixed(root_if(degree == 1), None)),
    ]
}

fn proper_injective(map: &Injection, wanted: [bool; 3]) -> Result<[Option<Claim>; 3]> {
    let [fix, stable, outer] = wanted;
    if !wanted.contains(&true) {
        return Ok([None, None, None]);
    }
    let classes = Classes::new(map, 1)?;
    let fixed = if fix || stable { classes.primitives(map)? } else { Primitives::default() };
    let stable_image = || -> Result<Claim> {
        let (inverted, evidence) = Classes::new(map, -1)?.primitives(map)?;
        let basis = [&fixed.0[..], &inverted].concat();
        Ok(Claim::StableImage(basis, Some([fixed.1.clone(), evidence])))
    };
    let stable_image = stable.then(stable_image).transpose()?;
    let kept = outer.then(|| classes.kept()).transpose()?;
    Ok([
        fix.then_some(Claim::Fix(fixed.0, FixEvidence::Candidates(fixed.1))),
        stable_image,
        kept.map(|(classes, evidence)| Claim::OuterFixed(classes, Some(evidence))),
    ])
}

fn twisted(kind: &Kind, left: Word, right: Option<Word>) -> Result<Claim> {
    let refuse = |fault: &str| {
        let needs = "twisted needs a map that fixes a (the first generator) and is injective but not surjective";
        Err(Error::Input(format!("{needs}; this one {fault}")))
    };
    let map = match kind {
        Kind::NonInjective(_) => return refuse("is not injective"),
        Kind::Automorphism(_) => return refuse("is an automorphism"),
        Kind::ProperInjective(map) if *map.images[0] != *b"a" => return refuse("does not fix a"),
        Kind::ProperInjective(map) => map,
    };
    let prescribed = right.as_deref().map(split_power_of_a);
    if prescribed.is_some_and(|(_, rest)| !rest.is_empty()) {
        let needs = "twisted needs a power of a (the first generator) on the right, such as a^3";
        return Err(Error::Input(needs.into()));
    }
    let (basis, conjugator) = (&Basis::default(), &Word::default());
    let mut decision = Equation { map, sign: 1, basis, conjugator, left: &left }.decide()?;
    if let Some((w, _)) = decision.solution() {
        // W is unique up to a power of a on the right. The answer is the shortest.
        let length = w.letters().iter().rposition(|&x| !is_a(x)).map_or(0, |last| last + 1);
        decision.walk.word = Word::of(&w.letters()[..length]).into();
    }
    let fitting = decision.solution().filter(|&(_, k)| prescribed.is_none_or(|(j, _)| j == k));
    Ok(Claim::Twisted(Twisted {
        solution: fitting.map(|(w, k)| (w.clone(), k)),
        left: left.into(),
        right: right.map(Into::into),
        basis: (&decision.basis).into(),
        walk: decision.walk,
    }))
}
