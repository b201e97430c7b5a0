//! The orbits of lines …xxx…, and the places where a periodic one may be seen.

use crate::effort::Effort;
use crate::error::Result;
use crate::general::bound::Injection;
use crate::words::letters::{common_prefix, common_suffix, index, inverse};
use crate::words::word::{Word, allow};
use memchr::memmem;

/// At how many places a word is probed for a run, and how many of the runs are tried.
const PROBES: usize = 12;
const RUNS: usize = 3;

/// An endomorphism as it acts on lines. It need not be injective.
pub(super) struct Lines<'a> {
    /// The image of each letter, in the order `aAbB…`.
    signed: &'a [Word],
    effort: &'a Effort,
}

/// The shortest word with the same line.
pub(super) fn period(word: &Word) -> Word {
    Word::of(word.cyclic_reduction()[1]).root()
}

/// Whether two periods have the same line, in either direction.
pub(super) fn same_line(x: &Word, y: &Word) -> bool {
    x.len() == y.len() && x.conjugator_from(y).or_else(|| x.conjugator_from(&y.inverse())).is_some()
}

/// The periods w of some subwords wᵐ with m ≥ 2, the greatest m first.
fn runs(text: &[u8], effort: &Effort) -> Result<Vec<Word>> {
    let mut found: Vec<(usize, &[u8])> = Vec::new();
    for probe in 0..PROBES.min(text.len() / 8) {
        let start = probe * text.len() / PROBES.min(text.len() / 8);
        let (rest, mut length) = (&text[start..], 2);
        // The next copy of an ever longer prefix gives ever longer periods.
        while let Some(gap) = rest.get(..length).and_then(|x| memmem::find(&rest[1..], x)) {
            let gap = gap + 1;
            let ahead = common_prefix(rest, &rest[gap..]);
            let behind = common_suffix(&text[..start], &text[..start + gap]);
            effort.spend(128 + gap + length + (ahead + behind) / 8)?;
            if ahead + behind >= gap {
                found.push(((ahead + behind) / gap, &rest[..gap]));
            }
            length = (ahead + 1).max(length + length / 2);
        }
        effort.spend(rest.len())?;
    }
    found.sort_by_key(|&(exponent, period)| (std::cmp::Reverse(exponent), period.len()));
    let mut periods: Vec<Word> = Vec::new();
    for (_, letters) in found {
        let word = Word::of(letters);
        if periods.len() < RUNS && !periods.iter().any(|other| same_line(other, &word)) {
            periods.push(word);
        }
    }
    Ok(periods)
}

impl<'a> Lines<'a> {
    pub(super) fn new(signed: &'a [Word], effort: &'a Effort) -> Self {
        Self { signed, effort }
    }

    pub(super) fn of(map: &'a Injection, effort: &'a Effort) -> Self {
        Self::new(&map.signed, effort)
    }

    /// The length of the image before it is reduced.
    pub(super) fn cost(&self, word: &[u8]) -> usize {
        word.iter().map(|&x| self.signed[index(x)].len()).sum()
    }

    pub(super) fn apply(&self, word: &[u8]) -> Result<Word> {
        let (mut image, cost) = (Word::default(), self.cost(word));
        self.effort.spend(128 + 8 * word.len() + allow(cost as u64)?)?;
        word.iter().for_each(|&x| image.append(&self.signed[index(x)]));
        Ok(image)
    }

    /// A periodic line in the orbit of a word, by Brent's search for a cycle. Each level may write
    /// four times as many letters as the last, and no image is begun that would pass that.
    fn periodic(&self, word: &Word, level: u32) -> Result<Option<Word>> {
        let mut line = period(word);
        let mut allowance =
            (512 * self.signed.len() + 16 * self.cost(&line)) << (2 * level.min(12));
        let mut mark = line.clone();
        for step in 1_usize.. {
            let cost = self.cost(&line) + 16;
            if line.is_empty() || cost > allowance || allow(cost as u64).is_err() {
                break;
            }
            allowance -= cost;
            line = period(&self.apply(&line)?);
            if same_line(&line, &mark) {
                return Ok(Some(mark));
            } else if step.is_power_of_two() {
                mark = line.clone();
            }
        }
        Ok(None)
    }

    /// A periodic line in the orbit of one of the words.
    pub(super) fn first_periodic(
        &self,
        words: impl IntoIterator<Item = Word>,
        level: u32,
    ) -> Result<Option<Word>> {
        words.into_iter().find_map(|word| self.periodic(&word, level).transpose()).transpose()
    }

    /// A periodic line from the words of at most one or two letters in these generators. Of the
    /// shortest words that give one, it prefers a word that the map fixes as a line.
    pub(super) fn short(&self, generators: &[u8], length: usize) -> Result<Option<Word>> {
        let singles = Vec::from_iter(generators.iter().map(|&x| Word::of([x])));
        let earlier = |(i, &y): (usize, &u8)| {
            generators[..i].iter().flat_map(move |&x| [y, inverse(y)].map(|y| Word::of([x, y])))
        };
        let pairs = generators.iter().enumerate().flat_map(earlier).collect();
        for words in [singles, pairs].into_iter().take(length) {
            for word in &words {
                if same_line(word, &period(&self.apply(word)?)) {
                    return Ok(Some(word.clone()));
                }
            }
            if let Some(word) = self.first_periodic(words, 0)? {
                return Ok(Some(word));
            }
        }
        Ok(None)
    }

    /// A periodic line from the runs of a word. A word that grows without branching is made of them.
    pub(super) fn in_runs(&self, text: &[u8], level: u32) -> Result<Option<Word>> {
        self.first_periodic(runs(text, self.effort)?, level)
    }
}
