//! Runs wᵐ in a word, and what φ does to the place one letter before the right end of a run.
//!
//! A run lies on an axis in the tree, and φ sends axes to axes. So that place can be followed
//! exactly, where the nearest point to its image would drift through the word.

use crate::effort::Effort;
use crate::error::Result;
use crate::general::bound::Injection;
use crate::words::letters::{common_prefix, common_suffix};
use crate::words::word::Word;

/// An orbit is not trusted to be periodic on fewer steps.
const LEAST_STEPS: usize = 12;

/// A stretch of a word that follows www…, and cannot be extended.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Run {
    pub(super) end: usize,
    pub(super) start: usize,
    /// w, as it starts at the last letter of the run.
    pub(super) period: Word,
}

/// The runs of at least `periods` ≥ 2 periods and two letters more.
pub(super) fn runs(word: &[u8], periods: usize) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for period in 1..=word.len() / periods {
        let mut at = 0;
        while at + period < word.len() {
            if word[at] == word[at + period] {
                let start = at - common_suffix(&word[..at], &word[..at + period]);
                at += common_prefix(&word[at..], &word[at + period..]);
                let is_long = at + period - start >= periods * period + 2;
                if is_long && Word::of(&word[start..start + period]).root().len() == period {
                    runs.push(Run {
                        start,
                        end: at + period,
                        period: Word::of(&word[at - 1..at + period - 1]),
                    });
                }
            }
            at += period;
        }
    }
    runs
}

/// The runs of a known w that have at least `least` letters, which may be less than a period.
pub(super) fn runs_of(word: &[u8], w: &[u8], least: usize) -> Vec<Run> {
    let (twice, mut runs) = (w.repeat(2), Vec::new());
    let from = |phase: usize| &twice[phase % w.len()..][..w.len()];
    for at in (0..word.len()).step_by(least) {
        for phase in (0..w.len()).filter(|&phase| w[phase] == word[at]) {
            let behind =
                common_suffix(&word[..at], &repeated(from(phase), least.next_multiple_of(w.len())))
                    .min(least);
            // A run is noted at the first of the places tried.
            if behind < least {
                let ahead = along(&word[at..], from(phase));
                if behind + ahead >= least {
                    runs.push(Run {
                        start: at - behind,
                        end: at + ahead,
                        period: Word::of(from(phase + ahead - 1)),
                    });
                }
            }
        }
    }
    runs
}

/// How many first letters a word shares with www….
pub(super) fn along(word: &[u8], w: &[u8]) -> usize {
    match common_prefix(word, w) {
        shared if shared < w.len() => shared,
        _ => w.len() + common_prefix(&word[w.len()..], word),
    }
}

/// The first letters of www….
pub(super) fn repeated(w: &[u8], length: usize) -> Vec<u8> {
    w.iter().copied().cycle().take(length).collect()
}

/// A place inside a run, seen from there.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Cut {
    /// The way back.
    pub(super) behind: Word,
    /// The next period.
    pub(super) period: Word,
    /// The way on.
    pub(super) ahead: Word,
}

/// The period and the correction at a cut and at each of its images. After the last comes the one
/// with the number `again`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Orbit {
    pub(super) stages: Vec<[Word; 2]>,
    pub(super) again: usize,
}

impl Orbit {
    /// The orbit of the cut's image.
    pub(super) fn next(&self) -> Self {
        let mut stages = self.stages.clone();
        stages.rotate_left(1);
        stages.truncate(stages.len() - self.again.min(1));
        Self { stages, again: self.again.saturating_sub(1) }
    }
}

impl Cut {
    /// The letters of the run behind the cut.
    fn run(&self) -> usize {
        along(&self.behind, &self.period.inverse())
    }

    /// The letters that are known on each side of the run.
    fn context(&self) -> usize {
        self.ahead.len().min(self.behind.len() - self.run())
    }

    /// The image of the cut and the correction that leads to it, unless the run is lost. Only
    /// `context` letters are kept on each side of the run.
    fn image(
        &self,
        map: &Injection,
        context: usize,
        effort: &Effort,
    ) -> Result<Option<(Self, Word)>> {
        let (period, ahead) = (map.apply(&self.period, effort)?, map.apply(&self.ahead, effort)?);
        let [stem, forwards, unstem] = period.cyclic_reduction();
        let (from_axis, backwards) = (Word::product(&[unstem, &ahead]), Word::inverse_of(forwards));
        let on_axis = match along(&from_axis, forwards) {
            0 => repeated(&backwards, along(&from_axis, &backwards) + 1),
            exit => repeated(forwards, exit - 1),
        };
        let correction = Word::product(&[stem, &on_axis]);
        let undo = correction.inverse();
        let mut behind = Word::product(&[&undo, &map.apply(&self.behind, effort)?]);
        let (period, mut ahead) = (period.conjugate(&undo), Word::product(&[&undo, &ahead]));
        let run = along(&behind, &period.inverse());
        let is_kept = run > 0 && run < behind.len() && ahead.len() > 1;
        behind.letters_mut().truncate(run + context);
        ahead.letters_mut().truncate(context);
        Ok(is_kept.then_some((Self { behind, period, ahead }, correction)))
    }

    /// The orbit of the cut, if within this many steps it becomes periodic while its run grows.
    pub(super) fn orbit(
        &self,
        map: &Injection,
        steps: usize,
        context: usize,
        effort: &Effort,
    ) -> Result<Option<Orbit>> {
        let (mut cut, mut stages, mut lengths) = (self.clone(), Vec::new(), Vec::new());
        // Context that was cut off does not grow back, so the steps end once most of it is used up.
        let least = self.context() / 4;
        while stages.len() < steps && cut.context() >= least {
            effort.spend(400)?;
            let Some((image, correction)) = cut.image(map, context, effort)? else { break };
            lengths.push(cut.run());
            stages.push([std::mem::replace(&mut cut, image).period, correction]);
        }
        let steps = stages.len();
        if steps < LEAST_STEPS {
            return Ok(None);
        }
        let repeats_from = |start: usize, p: usize| stages[start..steps - p] == stages[start + p..];
        let Some(p) = (1..=steps / 4).find(|&p| repeats_from(steps / 2, p)) else {
            return Ok(None);
        };
        let again = (0..steps / 2).find(|&start| repeats_from(start, p)).unwrap_or(steps / 2);
        let grows =
            lengths[steps / 2..3 * steps / 4].iter().max() < lengths[3 * steps / 4..].iter().max();
        stages.truncate(again + p);
        Ok(grows.then_some(Orbit { stages, again }))
    }
}
