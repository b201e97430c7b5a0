//! The equation P = φ(W)·xᵏ·W⁻¹, for a proper injective φ with φ(x) = x^ε (spec/rank2/walk.md).

use crate::error::Result;
use crate::rank2::kind::Injection;
use crate::words::basis::{Basis, Move};
use crate::words::letters::{inverse, is_a, split_power_of_a};
use crate::words::word::{Word, allow};
use fixcert_checker::certificate::{End, Walk};

/// The equation for φ = i_C∘ψ.
pub(crate) struct Equation<'a> {
    pub(crate) map: &'a Injection<'a>,
    /// ε.
    pub(crate) sign: i64,
    /// A basis (x, y).
    pub(crate) basis: &'a Basis,
    /// C.
    pub(crate) conjugator: &'a Word,
    /// P.
    pub(crate) left: &'a Word,
}

/// The evidence for an equation, and the basis in which it holds.
pub(crate) struct Decision {
    pub(crate) basis: Basis,
    pub(crate) walk: Walk,
}

impl Decision {
    /// W and k.
    pub(crate) fn solution(&self) -> Option<(&fixcert_checker::Word, i64)> {
        if let End::Solution(k) = self.walk.end { Some((&self.walk.word, k)) } else { None }
    }
}

impl Equation<'_> {
    pub(crate) fn decide(&self) -> Result<Decision> {
        let mut basis = self.basis.clone();
        let form_in = |basis: &Basis| -> Result<Form> {
            let z = self.map.apply(&basis.words()?[1])?.conjugate(self.conjugator);
            Ok(Form::new(self.sign, &basis.rewrite(z)?))
        };
        let mut form = form_in(&basis)?;
        if !form.neck.is_empty() && form.before + form.after != 0 {
            basis.push(Move::Multiply(-self.sign * (form.before + form.after)));
            form = form_in(&basis)?;
        }
        let left = basis.rewrite(self.left.clone())?;
        let bound = form.size(&left);
        let (word, end) = form.walk(left)?;
        Ok(Decision { walk: Walk { bound, word: basis.expand(word)?.into(), end }, basis })
    }
}

/// φ = (a^ε, aⁱ·U⁻¹·Z₁·U·aʲ), where Z₁ is cyclically reduced and U⁻¹Z₁U starts and ends with
/// b-letters.
struct Form {
    sign: i64,
    /// i.
    before: i64,
    /// j.
    after: i64,
    /// U, which is empty exactly in Form 1.
    neck: Word,
    /// Z₁ and Z₁⁻¹.
    cores: [Word; 2],
}

/// A reduced word that loses letters at the front and is multiplied at the back.
struct Queue {
    letters: Word,
    start: usize,
}

impl Queue {
    fn rest(&self) -> &[u8] {
        &self.letters[self.start..]
    }

    /// Removes a prefix, if the word starts with it.
    fn strip(&mut self, prefix: &[u8]) -> bool {
        let found = self.rest().starts_with(prefix);
        self.start += if found { prefix.len() } else { 0 };
        found
    }

    /// Removes the leading power of a, and returns its exponent.
    fn strip_power_of_a(&mut self) -> i64 {
        let (exponent, _) = split_power_of_a(self.rest());
        self.start += exponent.unsigned_abs() as usize;
        exponent
    }

    fn push(&mut self, letter: u8) {
        if self.rest().last() == Some(&inverse(letter)) {
            self.letters.letters_mut().pop();
        } else {
            self.letters.letters_mut().push(letter);
        }
    }
}

impl Form {
    fn new(sign: i64, z: &Word) -> Self {
        let (before, rest) = split_power_of_a(z);
        let reversed = Word::inverse_of(rest);
        let (minus_after, middle_inverse) = split_power_of_a(&reversed);
        let middle = Word::inverse_of(middle_inverse);
        let [_, core, neck] = middle.cyclic_reduction();
        let cores = [Word::of(core), Word::inverse_of(core)];
        Self { sign, before, after: -minus_after, neck: Word::of(neck), cores }
    }

    /// N: the number of b-letters in Form 1, and of b-syllables in Form 2.
    fn size(&self, word: &Word) -> u64 {
        let previous = std::iter::once(&b'a').chain(word.iter());
        let starts_unit = |x: u8, before: u8| !is_a(x) & (self.neck.is_empty() | (x != before));
        word.iter().zip(previous).map(|(&x, &before)| u64::from(starts_unit(x, before))).sum()
    }

    /// Follows the only path that a solution can take, and returns the word that leads to its end.
    /// spec/rank2/walk.md, "The walk ends", justifies each exit.
    ///
    /// The state is a^lead·queue. A round takes a whole syllable of W, with U⁻¹ set aside, so
    /// that a long syllable pays for U once.
    fn walk(&self, left: Word) -> Result<(Word, End)> {
        let neck_inverse = self.neck.inverse();
        let mut queue = Queue { letters: left, start: 0 };
        let mut lead = queue.strip_power_of_a();
        let mut path: Vec<u8> = Vec::new();
        let end = 'walk: loop {
            let Some(&first) = queue.rest().first() else { break End::Solution(lead) };
            let inverted = self.neck.is_empty() && first != self.cores[0][0];
            let shift = self.sign * (lead - if inverted { -self.after } else { self.before });
            let shift_length = shift.unsigned_abs() as usize;
            let shift_letter = if shift > 0 { b'a' } else { b'A' };
            allow((path.len() + shift_length) as u64)?;
            (0..shift_length).for_each(|_| queue.push(shift_letter));
            let head = queue.strip(&neck_inverse).then(|| queue.rest().first()).flatten();
            let Some(side) = self.cores.iter().position(|core| core.first() == head) else {
                break End::DeadEnd;
            };
            let (letter, core) = (b"bB"[side], &self.cores[side]);
            let loops = core[..] == [letter] && queue.rest().iter().all(|&x| x == letter);
            let mut unwritten = shift_length;
            loop {
                queue.push(letter);
                if !queue.strip(core) {
                    break 'walk End::Reversal;
                }
                path.resize(path.len() + std::mem::take(&mut unwritten), shift_letter);
                path.push(letter);
                if queue.strip(&self.neck) {
                    break;
                } else if loops {
                    break 'walk End::Loop;
                } else if queue.rest().first() != core.first() {
                    break 'walk End::DeadEnd;
                }
            }
            lead = [-self.after, self.before][side] + queue.strip_power_of_a();
        };
        Ok((Word::of(path), end))
    }
}
