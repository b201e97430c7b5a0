//! The search for words that double or branch.
//!
//! A word that recurs in a long iterate comes back twice in an iterate of its own. The words between
//! are cut down to what the next one needs, so the list stays short however fast the map grows.

use super::bound::Injection;
use crate::effort::Effort;
use crate::error::Result;
use crate::words::letters::inverse;
use crate::words::word::Word;
use fixcert_checker::general_certificate::Growing;
use memchr::memmem;
use std::collections::HashMap;
use std::ops::Range;

/// How many of the commonest words of each length are tried.
const CANDIDATES: usize = 3;

/// What the two copies of a word must show.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Wanted {
    /// They are disjoint.
    Doubles,
    /// Besides, different letters follow them.
    Branches,
}

/// How far a search looks.
#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// The letters that are kept of an iterate.
    pub(super) letters: usize,
    /// The number of iterates.
    pub(super) depth: usize,
}

impl Reach {
    /// Level 0 is enough for most maps. Each level costs about four times the last.
    pub(super) fn level(map: &Injection, level: u32) -> Self {
        Self { letters: (32 * map.bound + 256) << level, depth: 24 << level }
    }
}

/// A list of words that grow, as the rule `growth` takes it.
pub(super) struct Growth<'a> {
    map: &'a Injection,
    wanted: Wanted,
    effort: &'a Effort,
    pub(super) list: Vec<Growing>,
}

/// A word and its successive trimmed images. Each of those is a stretch of the image of a stretch of
/// the one before.
struct Iterate {
    letters: Word,
    /// The stretch of the iterate before.
    parent: Range<usize>,
    /// Where `letters` starts in the image of that stretch.
    offset: usize,
}

/// The commonest subwords of a length, by a rolling hash.
fn commonest(word: &[u8], length: usize) -> Vec<&[u8]> {
    const BASE: u64 = 0x9E37_79B9_7F4A_7C15;
    let weight = BASE.wrapping_pow(length as u32);
    let (mut hash, mut counts) = (0_u64, HashMap::<u64, (usize, usize, usize)>::new());
    for (end, &x) in word.iter().enumerate() {
        let gone = end.checked_sub(length).map_or(0, |start| u64::from(word[start]));
        hash =
            hash.wrapping_mul(BASE).wrapping_add(x.into()).wrapping_sub(gone.wrapping_mul(weight));
        if let Some(start) = (end + 1).checked_sub(length) {
            // Overlapping copies count once, or a long run would win.
            let (count, _, free) = counts.entry(hash).or_insert((0, start, 0));
            if start >= *free {
                (*count, *free) = (*count + 1, end + 1);
            }
        }
    }
    let mut found: Vec<(usize, usize)> = counts
        .into_values()
        .filter(|x| x.0 > 1)
        .map(|(count, start, _)| (usize::MAX - count, start))
        .collect();
    found.sort_unstable();
    let mut starts: Vec<usize> = Vec::new();
    for (_, start) in found {
        if starts.len() < CANDIDATES && starts.iter().all(|other| other.abs_diff(start) >= length) {
            starts.push(start);
        }
    }
    starts.into_iter().map(|start| &word[start..start + length]).collect()
}

impl<'a> Growth<'a> {
    pub(super) fn new(map: &'a Injection, wanted: Wanted, effort: &'a Effort) -> Self {
        Self { map, wanted, effort, list: Vec::new() }
    }

    /// The listed word that ends first in `word`, and its place.
    pub(super) fn first_in(&self, word: &[u8]) -> Result<Option<(u32, Range<usize>)>> {
        let mut found: Option<(u32, Range<usize>)> = None;
        for (number, entry) in (0..).zip(&self.list) {
            let end = found.as_ref().map_or(word.len(), |(_, place)| place.end - 1);
            self.effort.spend(16 + (end + entry.word.len()) / 2)?;
            if let Some(start) = memmem::find(&word[..end], entry.word.as_bytes()) {
                found = Some((number, start..start + entry.word.len()));
            }
        }
        Ok(found)
    }

    /// A listed word inside `word`, and its place. The list is extended if that gives one.
    pub(super) fn find(
        &mut self,
        word: &[u8],
        reach: Reach,
    ) -> Result<Option<(u32, Range<usize>)>> {
        let mut chain = Self::chain(word);
        let mut long_iterates = 0;
        loop {
            let last = &chain[chain.len() - 1].letters;
            if let Some((number, place)) = self.first_in(last)? {
                return self.trace_back(&chain, number, place, None).map(Some);
            }
            if last.len() >= reach.letters || chain.len() == reach.depth {
                long_iterates += 1;
                if self.start_from(&last[..last.len().min(2 * reach.letters)], reach)? {
                    continue;
                }
            }
            if long_iterates == 2 || !self.extend(&mut chain, reach)? {
                return Ok(None);
            }
        }
    }

    fn chain(word: &[u8]) -> Vec<Iterate> {
        vec![Iterate { letters: Word::of(word), parent: 0..0, offset: 0 }]
    }

    /// Adds the next iterate, unless nothing is left of it.
    fn extend(&self, chain: &mut Vec<Iterate>, reach: Reach) -> Result<bool> {
        let (last, bound) = (&chain[chain.len() - 1].letters, self.map.bound);
        let start = last.len().saturating_sub(reach.letters) / 2;
        let (mut end, mut image) = (start, Word::default());
        while end < last.len() && image.len() < 2 * (reach.letters + bound) {
            self.map.append(&mut image, last[end], self.effort)?;
            end += 1;
        }
        if image.len() <= 2 * bound || chain.len() >= reach.depth {
            return Ok(false);
        }
        let letters = Word::of(&image[bound..image.len() - bound]);
        let moves = letters != *last;
        chain.push(Iterate { letters, parent: start..end, offset: bound });
        Ok(moves)
    }

    /// Lists a subword of a long iterate that comes back twice, the shorter the better.
    fn start_from(&mut self, iterate: &[u8], reach: Reach) -> Result<bool> {
        let longest = self.map.images.iter().map(|image| image.len()).max().unwrap_or(1);
        let mut length = 2 * self.map.bound / longest + 1;
        while 3 * length <= iterate.len() {
            self.effort.spend(32 * iterate.len())?;
            for candidate in commonest(iterate, length) {
                if self.comes_back_twice(candidate, reach)? {
                    return Ok(true);
                }
            }
            length *= 2;
        }
        Ok(false)
    }

    fn comes_back_twice(&mut self, word: &[u8], reach: Reach) -> Result<bool> {
        let (mut chain, mut long_iterates) = (Self::chain(word), 0);
        while long_iterates < 3 && self.extend(&mut chain, reach)? {
            let last = &chain[chain.len() - 1].letters;
            long_iterates += usize::from(last.len() >= reach.letters);
            self.effort.spend(last.len())?;
            let Some((place, second)) = self.two_copies(last, word) else { continue };
            // The trace ends at a stretch of the word. Its entry must be for the whole word.
            let own = self.list.len() + chain.len() - 2;
            let (_, place) = self.trace_back(&chain, own as u32, place, Some(second))?;
            let [whole, cut] =
                [0, place.start].map(|start| self.map.apply(&word[start..], self.effort));
            let shift = whole?.len() as i32 - cut?.len() as i32;
            let entry = &mut self.list[own];
            entry.word = Word::of(word).text();
            entry.first = entry.first.saturating_add_signed(shift);
            entry.second = entry.second.map(|second| second.saturating_add_signed(shift));
            return Ok(true);
        }
        Ok(false)
    }

    /// The stretch from one copy of a word to the end of another, and where in it the other starts.
    fn two_copies(&self, text: &[u8], word: &[u8]) -> Option<(Range<usize>, usize)> {
        let follower = |start: usize| text.get(start + word.len());
        let mut copies = memmem::find_iter(text, word);
        let mut first = copies.next()?;
        for second in copies {
            if self.wanted == Wanted::Doubles {
                return Some((first..second + word.len(), second - first));
            }
            if follower(second)? != follower(first)? {
                return Some((first..second + word.len() + 1, second - first));
            }
            first = second;
        }
        None
    }

    /// Lists a word in each earlier iterate whose trimmed image holds the word listed before it.
    fn trace_back(
        &mut self,
        chain: &[Iterate],
        mut next: u32,
        mut place: Range<usize>,
        mut second: Option<usize>,
    ) -> Result<(u32, Range<usize>)> {
        for pair in chain.windows(2).rev() {
            let Iterate { parent, offset, .. } = &pair[1];
            let word = &pair[0].letters[parent.clone()];
            let (stretch, first) = self.ancestor(word, place.start + offset..place.end + offset)?;
            let second = second.take().map(|gap| (first + gap) as u32);
            let word = Word::of(&word[stretch.clone()]).text();
            self.list.push(Growing { word, next, first: first as u32, second });
            next = self.list.len() as u32 - 1;
            place = parent.start + stretch.start..parent.start + stretch.end;
        }
        Ok((next, place))
    }

    /// A short stretch of a word whose trimmed image holds this place of the word's image, and where
    /// the place starts in the image of the stretch.
    fn ancestor(&self, word: &[u8], place: Range<usize>) -> Result<(Range<usize>, usize)> {
        let lengths = |letters: &mut dyn Iterator<Item = u8>| -> Result<Vec<usize>> {
            let (mut image, mut lengths) = (Word::default(), vec![0]);
            for x in letters {
                self.map.append(&mut image, x, self.effort)?;
                lengths.push(image.len());
            }
            Ok(lengths)
        };
        let prefixes = lengths(&mut word.iter().copied())?;
        let suffixes = lengths(&mut word.iter().rev().map(|&x| inverse(x)))?;
        let (count, bound) = (word.len(), self.map.bound);
        // Places are counted from the end, which the images of all suffixes share.
        let from_end = prefixes[count] - place.start;
        let start = (0..count).rfind(|&i| suffixes[count - i] >= from_end + bound).unwrap_or(0);
        let end = (start + 1..count).find(|&j| prefixes[j] >= place.end + bound).unwrap_or(count);
        Ok((start..end, suffixes[count - start] - from_end))
    }
}
