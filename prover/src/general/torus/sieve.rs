//! The search for words that make the sieve end empty.
//!
//! The sieve itself says what is missing. A cycle that has survived some rounds is periodic, or its
//! iterates under φ or θ hold a run of a periodic line or a new word that branches, or it will soon go.

use super::automaton::Automaton;
use super::inverse::Undoing;
use super::lines::{Lines, same_line};
use super::transducer::Transducer;
use crate::effort::Effort;
use crate::error::Result;
use crate::general::bound::Injection;
use crate::general::carrier::Chain;
use crate::general::factor::texts;
use crate::general::growth::{Fate, Growth, Reach, Wanted};
use crate::words::word::Word;
use fixcert_checker::general_certificate::{Inverse, Sieve};

/// How many cycles of an automaton are looked at.
const CYCLES: usize = 3;

/// What is known of the periodic lines of the core.
pub(super) enum Outcome {
    /// This word has one.
    Periodic(Word),
    /// There is none.
    Empty(Sieve),
}

/// The two lists of words, and how hard to look for more.
struct Search<'a, 'b> {
    lines: Lines<'a>,
    /// φ and θ, each with the words that branch under it.
    directions: [(&'a Injection, &'b mut Growth<'a>); 2],
    level: u32,
}

impl Search<'_, '_> {
    fn words(&self) -> Vec<Word> {
        let entries = self.directions.iter().flat_map(|(_, growth)| &growth.list);
        entries.map(|entry| Word::of(entry.word.as_bytes())).collect()
    }

    fn count(&self) -> usize {
        self.directions.iter().map(|(_, growth)| growth.list.len()).sum()
    }

    /// Lists the words that the orbits of these cycles show, unless it finds a periodic line.
    fn examine(&mut self, cycles: &[Word]) -> Result<Option<Word>> {
        let (level, count, mut stuck) = (self.level, self.count(), false);
        if let Some(word) = self.lines.first_periodic(cycles.iter().cloned(), level)? {
            return Ok(Some(word));
        }
        for cycle in cycles {
            for (map, growth) in &mut self.directions {
                if let Fate::Unexplained(text) = growth.follow(cycle, Reach::level(map, level))? {
                    stuck = true;
                    if let Some(word) = self.lines.in_runs(&text, level)? {
                        return Ok(Some(word));
                    }
                }
            }
        }
        self.level += u32::from(stuck && self.count() == count);
        Ok(None)
    }
}

/// Some short cycles of an automaton. Each turn starts from other states.
fn cycles(automaton: &Automaton, turn: usize) -> Result<Vec<Word>> {
    let mut cycles: Vec<Word> = Vec::new();
    for part in 0..CYCLES {
        let start = (part * automaton.states / CYCLES + turn) % automaton.states;
        let cycle = automaton.cycle(start as u32)?;
        if !cycles.iter().any(|other| same_line(other, &cycle)) {
            cycles.push(cycle);
        }
    }
    cycles.sort_by_key(|cycle| cycle.len());
    Ok(cycles)
}

/// Sieves the lines of the carrier, whose loops are given. It starts again whenever it has new
/// words, so the number of rounds is the least for the words that it ends with.
pub(super) fn sieve<'a>(
    map: &'a Injection,
    mut chain: Chain<'a>,
    theta: &'a Undoing,
    loops: &[Word],
    effort: &'a Effort,
) -> Result<Outcome> {
    let mut backward = Growth::new(&theta.map, Wanted::Branches, effort);
    let directions = [(map, &mut chain.growth), (&theta.map, &mut backward)];
    let mut search = Search { lines: Lines::of(map, effort), directions, level: 0 };
    if let Some(word) = search.examine(loops)? {
        return Ok(Outcome::Periodic(word));
    }
    let carrier = Automaton::of_graph(map.rank(), &chain.graph, effort)?;
    let round = Transducer::round(map, effort)?;
    let (mut examined, mut turn) = (0, 0);
    let rounds = 'words: loop {
        let (avoiding, count) =
            (Automaton::avoiding(map.rank(), &search.words(), effort)?, search.count());
        let (mut lines, mut rounds) = (carrier.meet(&avoiding)?, 0);
        while lines.states > 0 {
            if rounds >= examined {
                (examined, turn) = (rounds, turn + 1);
                if let Some(word) = search.examine(&cycles(&lines, turn)?)? {
                    return Ok(Outcome::Periodic(word));
                } else if search.count() > count {
                    continue 'words;
                }
            }
            for (step, times) in &round {
                lines = (0..*times).try_fold(lines, |lines, _| lines.pull_back(step))?;
            }
            (lines, rounds) = (lines.meet(&avoiding)?, rounds + 1);
        }
        break rounds;
    };
    let inverse = (!backward.list.is_empty()).then(|| Inverse {
        images: texts(&theta.map.images),
        moves: theta.map.reduction.moves.clone(),
        corrections: texts(&theta.corrections),
        words: backward.list,
    });
    Ok(Outcome::Empty(Sieve { carrier: chain.evidence(), inverse, rounds }))
}
