//! Rays of polynomial growth: a substitution on pieces that never cancels (spec/general/flow.md).

use super::bound::Injection;
use super::certificate::{Flow, Junction};
use crate::rejection::{Check, Hypothesis::*, ensure};
use crate::word::{Word, inverse};

/// Junctions and pieces that have passed the rule `pieces`.
pub(super) struct Pieces<'a> {
    map: &'a Injection<'a>,
    flow: &'a Flow,
    /// The weight that a ray's path must have.
    lead: usize,
}

/// Rule `pieces`: φ sends each piece to a path of pieces that weighs no less.
pub(super) fn pieces<'a>(map: &'a Injection, flow: &'a Flow) -> Check<Pieces<'a>> {
    let mut pieces = Pieces { map, flow, lead: map.bound + 1 };
    let turns = |junction: &Junction| junction.letters[0] != inverse(junction.letters[1]);
    ensure(flow.junctions.iter().all(turns), PiecesLetters)?;
    for piece in &flow.pieces {
        let word = map.word(&piece.word)?;
        let ((start, left), (end, right)) =
            (pieces.junction(piece.ends[0])?, pieces.junction(piece.ends[1])?);
        let (first, last) = (word.letters().first(), word.letters().last());
        ensure(first == Some(&start.letters[1]) && last == Some(&end.letters[0]), PiecesEnds)?;
        let image = map.corrected(&left, &word, &right)?;
        let weight = pieces.weigh(&piece.image, [start.next, end.next], &image)?;
        ensure((1..=word.len().min(weight)).contains(&(piece.weight as usize)), PiecesWeight)?;
        pieces.lead = pieces.lead.max(map.bound + word.len() + left.len());
    }
    Ok(pieces)
}

impl Pieces<'_> {
    /// A junction and its correction.
    fn junction(&self, number: u32) -> Check<(&Junction, Word)> {
        let junction = self.flow.junctions.get(number as usize).ok_or(PiecesJunction)?;
        self.map.budget.work(junction.correction.len() + 32)?;
        Ok((junction, self.map.word(&junction.correction)?))
    }

    /// The weight of a path, which must lead from one junction to the other and spell the word.
    fn weigh(&self, path: &[u32], [mut at, end]: [u32; 2], word: &Word) -> Check<usize> {
        let (mut rest, mut weight) = (word.letters(), 0);
        for &number in path {
            let piece = self.flow.pieces.get(number as usize).ok_or(PiecesPath)?;
            ensure(piece.ends[0] == at, PiecesPath)?;
            rest = rest.strip_prefix(piece.word.as_bytes()).ok_or(PiecesSpelling)?;
            (at, weight) = (piece.ends[1], weight + piece.weight as usize);
        }
        ensure(at == end, PiecesPath)?;
        ensure(rest.is_empty(), PiecesSpelling)?;
        Ok(weight)
    }

    /// Confirms that a ray with this label and state goes on through pieces for ever.
    pub(super) fn ending(&self, label: &[u8], state: &Word, at: u32, path: &[u32]) -> Check {
        let (junction, correction) = self.junction(at)?;
        ensure(label.last() == Some(&junction.letters[0]), PiecesLabel)?;
        let weight = self.weigh(
            path,
            [at, junction.next],
            &Word::product(&[state, &correction], self.map.budget)?,
        )?;
        ensure(weight >= self.lead, PiecesLead)
    }
}
