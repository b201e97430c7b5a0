//! The junctions of one search for pieces: cuts in runs that grow, numbered by their orbits.

use super::runs::{Cut, Orbit, Run, runs};
use crate::effort::Effort;
use crate::error::Result;
use crate::general::bound::Injection;
use crate::words::word::Word;
use std::collections::HashMap;

/// A junction, with the period of its run.
pub(super) struct Junction {
    pub(super) period: Word,
    pub(super) correction: Word,
    pub(super) next: u32,
}

/// The junctions so far. A higher level looks further.
pub(super) struct Junctions<'a> {
    map: &'a Injection,
    effort: &'a Effort,
    level: u32,
    pub(super) list: Vec<Junction>,
    /// One period of each class that has a junction.
    pub(super) periods: Vec<Word>,
    numbers: HashMap<Orbit, u32>,
    cuts: HashMap<Cut, Option<u32>>,
    periodic: HashMap<Word, bool>,
}

impl<'a> Junctions<'a> {
    pub(super) fn new(map: &'a Injection, level: u32, effort: &'a Effort) -> Self {
        let (list, periods, numbers, cuts, periodic) = Default::default();
        Self { map, effort, level, list, periods, numbers, cuts, periodic }
    }

    /// How many images of a cut are looked at.
    pub(super) fn steps(&self) -> usize {
        24 << self.level
    }

    /// How many letters on each side of a run are looked at.
    pub(super) fn context(&self, period: usize) -> usize {
        (self.map.bound + 2 * period + 16) << (self.level / 2)
    }

    /// Whether the class of a word comes back. Only then can a run of it grow polynomially.
    fn is_periodic(&mut self, period: &[u8]) -> Result<bool> {
        let start = Word::of(period);
        if let Some(&known) = self.periodic.get(&start) {
            return Ok(known);
        }
        let (mut word, mut found) = (start.clone(), false);
        for _ in 0..self.steps() / 4 {
            word = Word::of(self.map.apply(&word, self.effort)?.cyclic_reduction()[1]);
            found = word.conjugator_from(&start).is_some();
            if found || word.len() > 4 * self.context(period.len()) {
                break;
            }
        }
        self.periodic.insert(start, found);
        Ok(found)
    }

    fn number(&mut self, orbit: &Orbit) -> u32 {
        if let Some(&known) = self.numbers.get(orbit) {
            return known;
        }
        let (number, [period, correction]) = (self.list.len() as u32, orbit.stages[0].clone());
        self.numbers.insert(orbit.clone(), number);
        if !self.periods.iter().any(|known| known.conjugator_from(&period).is_some()) {
            self.periods.push(period.clone());
        }
        self.list.push(Junction { period, correction, next: 0 });
        self.list[number as usize].next = self.number(&orbit.next());
        number
    }

    /// The junction one letter before the end of a run of `line`, if that run grows.
    pub(super) fn cut(
        &mut self,
        line: &[u8],
        Run { start, end, period }: &Run,
    ) -> Result<Option<u32>> {
        let (at, context) = (end - 1, self.context(period.len()));
        if *start == 0 || *end == line.len() || !self.is_periodic(period)? {
            return Ok(None);
        }
        let cut = Cut {
            behind: Word::inverse_of(&line[start.saturating_sub(context)..at]),
            period: period.clone(),
            ahead: Word::of(&line[at..line.len().min(at + context)]),
        };
        self.effort.spend(100 + 2 * cut.behind.len() + 2 * context)?;
        if let Some(&known) = self.cuts.get(&cut) {
            return Ok(known);
        }
        let orbit = cut.orbit(self.map, self.steps(), context, self.effort)?;
        let junction = orbit.map(|orbit| self.number(&orbit));
        self.cuts.insert(cut, junction);
        Ok(junction)
    }

    /// Learns the periods that grow, from iterates of the end of a label. In the label itself their
    /// runs may still be shorter than a period.
    pub(super) fn look_ahead(&mut self, label: &[u8]) -> Result<()> {
        let letters = 32 * self.context(0);
        let mut word = Word::of(&label[label.len().saturating_sub(letters)..]);
        for step in 1..=self.steps() {
            let image = self.map.apply(&word, self.effort)?;
            word = Word::of(
                &image[image.len().saturating_sub(letters) / 2..][..letters.min(image.len())],
            );
            if step.is_multiple_of(8) {
                self.effort.spend(64 * word.len())?;
                for run in runs(&word, 2) {
                    if !self
                        .periods
                        .iter()
                        .any(|known| known.conjugator_from(&run.period).is_some())
                    {
                        self.cut(&word, &run)?;
                    }
                }
            }
        }
        Ok(())
    }
}
