//! The proofs of format version 2, in every rank (spec/general/).

mod carrier;
mod factor;
mod fixed;
mod flow;
mod gamma;
mod growth;
mod kind;
mod labelled;
mod map;
mod pieces;
mod sieve;

use super::identity;
use super::phrases::{MOST_ITEMS, unknown};
use crate::effort::Effort;
use crate::error::Result;
use crate::explain::document::{Block, Step};
use fixcert_checker::general_certificate::{Certificate, Claim, Class, Flow, Growing};
use fixcert_checker::{Kind, Statement, Verdict};
use gamma::Replay;
use map::{Map, words};

const NOTATION: &str = "A *letter* is a generator or its inverse. Words are reduced, $|w|$ is the \
    length of $w$, and a subword is a stretch of consecutive letters.";

/// The steps so far, and what they have told already.
struct Proof<'a> {
    certificate: &'a Certificate,
    core: &'a Map,
    effort: &'a Effort,
    steps: Vec<Step>,
    /// The last flow of the core, its graph, and the number of the step that has built it.
    flow: Option<(&'a Flow, Replay<'a>, usize)>,
}

impl<'a> Proof<'a> {
    fn has_told(&self, title: &str) -> bool {
        self.steps.iter().any(|step| step.title == title)
    }

    /// Tells the core and its bound, when the first claim needs them.
    fn need_core(&mut self) {
        if !self.steps.iter().any(|step| step.rules.contains(&"bound")) {
            let factors = &self.certificate.factors;
            self.steps.extend((!factors.is_empty()).then(|| factor::step(factors, self.core)));
            self.steps.push(factor::bound(self.core));
        }
    }

    fn need_flow(&mut self) {
        self.need_core();
        let definition = flow::definition(self.core);
        self.steps.extend((!self.has_told(&definition.title)).then_some(definition));
    }

    fn doubling(&mut self, map: &Map, words: &[Growing]) -> Result<()> {
        if !words.is_empty() {
            self.steps.push(growth::doubling(map, words, !self.has_told(growth::TITLE))?);
        }
        Ok(())
    }

    /// Tells the endings and the rays of a flow, and returns the number of the last step.
    fn rays(
        &mut self,
        replay: &Replay,
        flow: &Flow,
        roots: &[usize],
        bases: usize,
    ) -> Result<usize> {
        self.doubling(replay.map, &flow.words)?;
        if !flow.pieces.is_empty() {
            self.steps.push(pieces::step(replay.map, flow, !self.has_told(pieces::TITLE)));
        }
        self.steps.push(flow::rays(replay, flow, roots, bases)?);
        Ok(self.steps.len())
    }

    /// The Nielsen classes that this flow proves, for its picture to show.
    fn classes(&self, flow: &Flow) -> &'a [Class] {
        match self.certificate.claims.last() {
            Some(Claim::Nielsen(classes, same)) if same == flow => classes,
            _ => &[],
        }
    }

    /// Adds a step that rests on a flow of the core, after that flow unless it has been told.
    fn by_flow(
        &mut self,
        flow: &'a Flow,
        tell: impl Fn(&Replay, usize) -> Result<Step>,
    ) -> Result<()> {
        let (_, replay, number) = match self.flow.take().filter(|(told, ..)| *told == flow) {
            Some(told) => told,
            None => {
                self.need_flow();
                let replay = Replay::new(self.core, flow, self.effort)?;
                let classes = self.classes(flow).iter().take(MOST_ITEMS);
                let vertex =
                    |class: &Class| replay.gamma.terms[class.term as usize].vertex as usize;
                let roots: Vec<usize> = [0].into_iter().chain(classes.map(vertex)).collect();
                let number = self.rays(&replay, flow, &roots, 1)?;
                (flow, replay, number)
            }
        };
        self.steps.push(tell(&replay, number)?);
        self.flow = Some((flow, replay, number));
        Ok(())
    }

    fn claim(&mut self, claim: &'a Claim, statement: &Statement, kind: Kind) -> Result<()> {
        let (core, effort, Certificate { images, factors, .. }) =
            (self.core, self.effort, self.certificate);
        match (claim, statement) {
            (Claim::Fix(basis, flow), _) => {
                self.by_flow(flow, |replay, rays| fixed::fix(replay, rays, basis, effort))?;
            }
            (Claim::StableImage(..), _) if kind == Kind::Automorphism => {
                self.steps.push(carrier::of_automorphism());
            }
            (Claim::StableImage(basis, _, evidence), _) => {
                self.need_core();
                self.doubling(core, &evidence.words)?;
                self.steps.push(carrier::stable_image(core, &words(images), basis, evidence)?);
            }
            (_, Statement::NotHyperbolic(links, _)) => self.steps.push(identity::step(links)),
            (Claim::Sieve(evidence), _) => {
                self.need_core();
                self.steps.extend(sieve::steps(core, evidence)?);
            }
            (Claim::Conjugate(equation), _) => self.steps.push(fixed::conjugate(equation)),
            (Claim::NotConjugate(sides, moves, flow), _) => {
                self.need_flow();
                let (map, step) = fixed::extension(core, factors, sides, moves)?;
                self.steps.push(step);
                let replay = Replay::new(&map, flow, effort)?;
                // The source of the new generator is the last.
                let mut ends =
                    Vec::from_iter(replay.special(-1).last().into_iter().flat_map(|x| x.1));
                ends.dedup();
                let rays = self.rays(&replay, flow, &ends, ends.len())?;
                self.steps.push(fixed::not_conjugate(rays));
            }
            (Claim::Nielsen(classes, flow), _) => {
                self.by_flow(flow, |replay, rays| Ok(fixed::nielsen(replay, rays, classes)))?;
            }
            _ => return unknown(),
        }
        Ok(())
    }
}

/// The notation of the proof, and its steps.
pub(super) fn proof(
    verdict: &Verdict,
    certificate: &Certificate,
    effort: &Effort,
) -> Result<(Vec<Block>, Vec<Step>)> {
    let core = &factor::core(certificate)?;
    let steps = vec![kind::step(&words(&certificate.images), &certificate.kind, effort)?];
    let mut proof = Proof { certificate, core, effort, steps, flow: None };
    for (claim, statement) in certificate.claims.iter().zip(verdict.statements()) {
        proof.claim(claim, statement, verdict.kind())?;
    }
    Ok((vec![Block::Paragraph(NOTATION.into())], proof.steps))
}
