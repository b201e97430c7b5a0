//! The equation P = φ(W)·xᵏ·W⁻¹, for a proper injective φ with φ(x) = x^ε (spec/rank2/walk.md).
//!
//! In a basis that starts with x, φ is (a^ε, Z). Every solution starts with a step that can be
//! read off P, so the equation is refuted by one place where no step will do.

use super::certificate::{Basis, End, Twisted, Walk};
use super::kind::Map;
use crate::budget::Budget;
use crate::rejection::{Check, Hypothesis::*, ensure};
use crate::word::{Word, is_a};

/// The equation for φ = i_C∘ψ. Whoever builds it has checked that φ(x) = x^ε.
pub(crate) struct Equation<'a> {
    pub(crate) map: &'a Map<'a>,
    /// ε.
    pub(crate) sign: i64,
    /// (x, y).
    pub(crate) basis: &'a Basis,
    /// C.
    pub(crate) conjugator: &'a Word,
    /// P.
    pub(crate) left: &'a Word,
}

/// φ = (a^ε, Z), where Z = aⁱ·Y·aʲ and Y starts and ends with b-letters.
struct Form<'a> {
    sign: i64,
    /// Z and Z⁻¹.
    powers: [Word; 2],
    /// |U|, where Y = U⁻¹Z₁U with Z₁ cyclically reduced. It is 0 in Form 1 and positive in Form 2.
    depth: usize,
    budget: &'a Budget,
}

impl<'a> Form<'a> {
    fn new(sign: i64, z: Word, budget: &'a Budget) -> Check<Self> {
        let z_inverse = z.inverse().kept(budget)?;
        let (i, without_head) = z.split_power_of_a();
        let (minus_j, _) = z_inverse.split_power_of_a();
        let y = Word::of(&without_head[..without_head.len() - minus_j.unsigned_abs() as usize]);
        let depth = y.cyclic_reduction()[0].len();
        ensure(depth == 0 || i == minus_j, WalkForm)?;
        Ok(Self { sign, powers: [z, z_inverse], depth, budget })
    }

    /// N: the number of b-letters in Form 1, and of b-syllables in Form 2.
    fn size(&self, word: &Word) -> u64 {
        let units = word.letters().chunk_by(|x, y| self.depth > 0 && x == y);
        units.filter(|unit| !is_a(unit[0])).count() as u64
    }

    /// The step s = aⁿb^δ that every solution starts with, and the state φ(s)⁻¹·P·s after it.
    fn next(&self, state: &Word) -> Check<Option<(Word, Word)>> {
        let (m, rest) = state.split_power_of_a();
        ensure(!rest.is_empty(), WalkUnsolved)?;
        let (budget, [z, z_inverse]) = (self.budget, &self.powers);
        for (letter, power, back) in [("b", z, z_inverse), ("B", z_inverse, z)] {
            let (i, body) = power.split_power_of_a();
            let shift = Word::of("a").power(self.sign * (m - i), budget)?;
            let shifted = || Word::product(&[state, &shift], budget);
            if budget.scope(shifted)?.split_power_of_a().1.starts_with(&body[..=self.depth]) {
                let step = Word::product(&[&shift, &Word::of(letter)], budget)?;
                let unshift = shift.power(-self.sign, budget)?;
                let after = Word::product(&[back, &unshift, state, &step], budget)?;
                return Ok(Some((step, after)));
            }
        }
        Ok(None)
    }

    /// Whether the next two steps are aⁿb^δ and b^−δ.
    fn reverses(&self, state: &Word) -> Check<bool> {
        let Some((first, after)) = self.next(state)? else { return Ok(false) };
        let Some((second, _)) = self.next(&after)? else { return Ok(false) };
        Ok(first.letters().ends_with(second.inverse().letters()))
    }
}

/// Rule `walk`: W and k if the equation has a solution. For ε = 1, no other k has one.
pub(crate) fn walk<'a>(equation: &Equation, evidence: &'a Walk) -> Check<Option<(&'a Word, i64)>> {
    let Equation { map, sign, basis, conjugator, left } = *equation;
    let (budget, w) = (map.budget, &evidence.word);
    let phi = |x: &Word| Word::made(budget, || map.apply(x)?.conjugate(conjugator, budget));
    let rewrite = |word: &Word| basis.rewrite(word, budget);
    let [_, y] = basis.words(budget)?;
    let form = Form::new(sign, Word::made(budget, || rewrite(&phi(&y)?))?, budget)?;
    ensure(evidence.bound == form.size(&budget.scope(|| rewrite(left))?), WalkBound)?;
    let moved = || Word::product(&[&phi(w)?.inverse(), left, w], budget);
    let state = Word::made(budget, || rewrite(&Word::made(budget, moved)?))?;
    match evidence.end {
        End::Solution(k) => {
            ensure(state.split_power_of_a() == (k, &[]), WalkSolution)?;
            return Ok(Some((w, k)));
        }
        End::DeadEnd => ensure(form.next(&state)?.is_none(), WalkDeadEnd)?,
        End::Reversal => ensure(form.reverses(&state)?, WalkReversal)?,
        End::Loop => ensure(form.next(&state)?.is_some_and(|(_, after)| after == state), WalkLoop)?,
    }
    Ok(None)
}

/// Rule `twisted`: the solution of P = ψ(W)·aᵏ·W⁻¹, for a proper injective ψ that fixes a.
pub(crate) fn twisted(map: &Map, claim: &Twisted) -> Check<Option<(Word, i64)>> {
    let Twisted { left, right, basis, .. } = claim;
    ensure(map.images[0].letters() == b"a", TwistedFixesA)?;
    ensure(basis.words(map.budget)?[0].letters() == b"a", TwistedBasis)?;
    let prescribed = right.as_ref().map(Word::split_power_of_a);
    ensure(prescribed.is_none_or(|(_, rest)| rest.is_empty()), TwistedRight)?;
    let conjugator = &Word::default();
    let found = walk(&Equation { map, sign: 1, basis, conjugator, left }, &claim.walk)?;
    let fits = |&(_, k): &(&Word, i64)| prescribed.is_none_or(|(wanted, _)| wanted == k);
    Ok(found.filter(fits).map(|(w, k)| (w.clone(), k)))
}
