//! The primitive classes x with ψ(x) ~ x^ε, for a proper injective ψ (spec/rank2/outer.md).

use crate::error::{Error, Result};
use crate::rank2::kind::Injection;
use crate::rank2::walk::Equation;
use crate::words::basis::Basis;
use crate::words::graph::circles;
use crate::words::matrix::{Matrix, Vector};
use crate::words::modular::Probe;
use crate::words::word::Word;
use fixcert_checker::certificate::{Candidate, Fate, Representation, Walk};

/// Two classes that differ have the same trace in about one representation in 2³¹.
const ATTEMPTS: u64 = 16;

/// Whether ψ(x) is conjugate to y^q.
pub(crate) enum Comparison {
    /// g with ψ(x) = g⁻¹y^q·g.
    Conjugate(Word),
    /// A representation in which their traces differ.
    Distinct(Representation),
}

/// Compares ψ(x) with y^q, for the first words x and y of two bases. ψ(x) can be quadratically
/// long, so it is written out only when a trace says that it is probably conjugate.
pub(crate) fn compare(map: &Injection, x: &Basis, y: &Basis, q: i64) -> Result<Comparison> {
    if map.probe().separates(x, y, q) {
        return Ok(Comparison::Distinct(map.probe().evidence()));
    }
    let exact = || -> Result<Option<Word>> {
        Ok(map.apply(&x.words()?[0])?.conjugator_from(&y.words()?[0].power(q)?))
    };
    let failure = match exact() {
        Ok(Some(conjugator)) => return Ok(Comparison::Conjugate(conjugator)),
        Ok(None) => {
            Error::Limit(format!("{ATTEMPTS} representations fail to separate two classes"))
        }
        Err(too_long) => too_long,
    };
    let mut probes = (1..=ATTEMPTS).map(|attempt| Probe::new(map.images, attempt));
    let probe = probes.find(|probe| probe.separates(x, y, q)).ok_or(failure)?;
    Ok(Comparison::Distinct(probe.evidence()))
}

/// The candidate classes for one exponent ε, each with its fate. ε is ±1, or else Ψ ≠ εI.
pub(crate) struct Classes {
    sign: i64,
    list: Vec<(Basis, Comparison)>,
}

/// A basis of the fixed or the inverted elements, and its evidence.
pub(crate) type Primitives = (Vec<fixcert_checker::Word>, Vec<Candidate<Walk>>);

impl Classes {
    pub(crate) fn new(map: &Injection, sign: i64) -> Result<Self> {
        let vectors: Vec<Vector> = if map.matrix == Matrix::scalar(sign) {
            circles(map.folding.shape, map.folding.basis.matrix()).collect()
        } else {
            map.matrix.eigenvector(sign).into_iter().collect()
        };
        let examine = |vector: Vector| {
            let basis = Basis::starting_with(vector);
            compare(map, &basis, &basis, sign).map(|comparison| (basis, comparison))
        };
        Ok(Self { sign, list: vectors.into_iter().map(examine).collect::<Result<_>>()? })
    }

    /// The classes with ψ(x) ~ x^ε, and the evidence.
    pub(crate) fn kept(&self) -> Result<(Vec<fixcert_checker::Word>, Vec<Candidate<()>>)> {
        self.decide(|basis, _| {
            let [x, _] = basis.words()?;
            Ok((Some(x), basis.clone(), ()))
        })
    }

    /// The primitive z with ψ(z) = z^ε, if there is one, and the evidence.
    pub(crate) fn primitives(&self, map: &Injection) -> Result<Primitives> {
        self.decide(|basis, conjugator| {
            let equation = Equation { map, sign: self.sign, basis, conjugator, left: conjugator };
            let decision = equation.decide()?;
            let [x, _] = basis.words()?;
            let fixed = decision.solution().map(|(w, _)| x.conjugate(w.letters()));
            Ok((fixed, decision.basis, decision.walk))
        })
    }

    /// Collects the answers and the evidence that `sequel` gives for each kept class.
    fn decide<T>(
        &self,
        sequel: impl Fn(&Basis, &Word) -> Result<(Option<Word>, Basis, T)>,
    ) -> Result<(Vec<fixcert_checker::Word>, Vec<Candidate<T>>)> {
        let (mut answer, mut evidence) = (Vec::new(), Vec::new());
        for (basis, comparison) in &self.list {
            evidence.push(match comparison {
                Comparison::Distinct(matrices) => {
                    Candidate { basis: basis.into(), fate: Fate::Moved(matrices.clone()) }
                }
                Comparison::Conjugate(conjugator) => {
                    let (word, basis, more) = sequel(basis, conjugator)?;
                    answer.extend(word.map(Into::into));
                    let fate = Fate::Kept(conjugator.clone().into(), more);
                    Candidate { basis: (&basis).into(), fate }
                }
            });
        }
        Ok((answer, evidence))
    }
}
