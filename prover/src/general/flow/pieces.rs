//! The search for pieces: a substitution that describes a ray of polynomial growth.
//!
//! Such a ray is made of ever longer runs, with bounded words between them. Every junction is a cut
//! in a run that grows, and a run is split into single periods, so the pieces are finitely many.

use super::gamma::Ray;
use super::junctions::{self, Junctions};
use super::runs::{Run, along, repeated, runs, runs_of};
use crate::effort::Effort;
use crate::error::Result;
use crate::general::bound::Injection;
use crate::words::word::Word;
use fixcert_checker::general_certificate::{Flow, Junction, Piece};
use std::collections::{HashMap, VecDeque};

/// A word, and the junctions that it leads from and to.
type Span = (Word, [u32; 2]);

/// One attempt. A higher level takes longer runs, looks further, and allows more pieces.
struct Search<'a> {
    map: &'a Injection,
    effort: &'a Effort,
    level: u32,
    /// Whether a run of a period that is known to grow is cut while it is still short. That keeps
    /// the pieces small where runs grow slowly and the rest grows fast.
    eager: bool,
    junctions: Junctions<'a>,
    pieces: Vec<Span>,
    piece_of: HashMap<Span, u32>,
}

/// A ray from some step on: its state is a path of pieces from a junction, less the correction.
pub(super) struct Tail {
    pub(super) steps: usize,
    pub(super) junction: u32,
    pub(super) path: VecDeque<u32>,
}

impl Search<'_> {
    /// A run is cut once it has this many periods, and a piece keeps as many.
    fn periods(&self) -> usize {
        2 + self.level as usize
    }

    /// The letters that the images of all pieces may have.
    fn letters(&self) -> usize {
        (256 * self.map.bound + 4096) << (2 * self.level)
    }

    /// The runs of a word that may be cut, by their right ends.
    fn runs(&self, word: &[u8], periods: usize) -> Result<Vec<Run>> {
        let mut found = runs(word, periods);
        for w in self.junctions.periods.iter().filter(|_| self.eager) {
            found.extend(runs_of(word, w, (w.len() * self.level as usize).div_ceil(4) + 2));
        }
        self.effort.spend(
            word.len() * (64 + if self.eager { 64 * self.junctions.periods.len() } else { 0 }),
        )?;
        found.sort();
        found.dedup();
        Ok(found)
    }

    fn piece(&mut self, word: &[u8], ends: [u32; 2]) -> u32 {
        *self.piece_of.entry((Word::of(word), ends)).or_insert_with_key(|span| {
            self.pieces.push(span.clone());
            self.pieces.len() as u32 - 1
        })
    }

    /// Adds a word to a path, as one piece and then single periods of the run that it ends in.
    fn strip(&mut self, word: &[u8], ends: [u32; 2], path: &mut Vec<u32>) {
        let period = self.junctions.list[ends[1] as usize].period.clone();
        let run = along(&Word::inverse_of(word), &period.inverse());
        let loops = run.saturating_sub(self.periods() * period.len() + 1) / period.len();
        path.push(self.piece(&word[..word.len() - loops * period.len()], ends));
        path.extend((0..loops).map(|_| self.piece(&period, [ends[1]; 2])));
    }

    /// The image of a word between two junctions.
    fn image(&self, word: &[u8], ends: [u32; 2]) -> Result<Span> {
        let [start, end] = ends.map(|junction| &self.junctions.list[junction as usize]);
        let image = self.map.apply(word, self.effort)?;
        Ok((
            Word::product(&[&start.correction.inverse(), &image, &end.correction]),
            [start.next, end.next],
        ))
    }

    /// Whether a word has the letters of its junctions at its ends.
    fn fits(&self, word: &[u8], ends: [u32; 2]) -> bool {
        let [before, after] = ends.map(|junction| &self.junctions.list[junction as usize].period);
        word.first() == before.first() && word.last() == after.last()
    }

    /// Whether it goes on fitting while it is short. Two cuts close together can change places.
    fn lasts(&self, word: &[u8], ends: [u32; 2]) -> Result<bool> {
        let mut span = (Word::of(word), ends);
        for _ in 0..self.junctions.steps() / 2 {
            if span.0.len()
                > 2 * self.junctions.context(self.junctions.list[span.1[0] as usize].period.len())
            {
                break;
            }
            span = self.image(&span.0, span.1)?;
            if !self.fits(&span.0, span.1) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A word between two junctions as a path of pieces, unless it does not fit them.
    fn split(&mut self, word: &[u8], [start, end]: [u32; 2]) -> Result<Option<Vec<u32>>> {
        if !self.fits(word, [start, end]) {
            return Ok(None);
        }
        let [before, after] =
            [start, end].map(|junction| &self.junctions.list[junction as usize].period);
        // The runs of the two junctions grow, so they stand in for what lies beyond the word.
        let margin = self.junctions.context(before.len().max(after.len()));
        let behind = Word::inverse_of(&repeated(&before.inverse(), margin));
        let line = [&behind[..], word, &repeated(after, margin)].concat();
        let (mut path, mut from, mut junction, last) =
            (Vec::new(), margin, start, margin + word.len());
        for run in self.runs(&line, self.periods())? {
            // A run may reach into the next one. Its junction serves a period earlier too.
            let beyond = run.end.saturating_sub(last).next_multiple_of(run.period.len());
            let at = (run.end - 1).saturating_sub(beyond);
            if at > from.max(run.start)
                && let Some(next) = self.junctions.cut(&line, &run)?
                && self.lasts(&line[from..at], [junction, next])?
                && self.lasts(&line[at..last], [next, end])?
            {
                self.strip(&line[from..at], [junction, next], &mut path);
                (from, junction) = (at, next);
            }
        }
        self.strip(&line[from..last], [junction, end], &mut path);
        Ok(Some(path))
    }

    /// The image of each piece, with all the pieces that these need.
    fn close(&mut self) -> Result<Option<Vec<Vec<u32>>>> {
        let (mut images, mut letters) = (Vec::new(), 0);
        while let Some((word, ends)) = self.pieces.get(images.len()) {
            let (image, ends) = self.image(word, *ends)?;
            letters += image.len() + self.map.bound;
            if letters > self.letters() {
                return Ok(None);
            }
            let Some(path) = self.split(&image, ends)? else { return Ok(None) };
            images.push(path);
        }
        Ok(Some(images))
    }

    /// The ray from a junction in its label on. Higher levels start later.
    fn tail(&mut self, ray: &Ray) -> Result<Option<Tail>> {
        let label = &ray.label[..ray.label.len().min(self.letters())];
        if self.eager {
            self.junctions.look_ahead(label)?;
        }
        let skipped = (label.len() / 4).min(self.level as usize * self.junctions.context(0));
        for run in self.runs(label, 2)?.iter().filter(|run| run.end > skipped) {
            let Some(junction) = self.junctions.cut(label, run)? else { continue };
            let (steps, start) = (run.end - 1, &self.junctions.list[junction as usize]);
            let word = Word::product(&[
                &ray.state_after(steps, self.map, self.effort)?,
                &start.correction,
            ]);
            if let Some(path) = self.split(&word, [junction, start.next])? {
                return Ok(Some(Tail { steps, junction, path: path.into() }));
            }
        }
        Ok(None)
    }
}

/// The greatest weights: the least length that each piece ever has.
fn weights(pieces: &[Span], images: &[Vec<u32>]) -> Vec<u32> {
    let mut weights: Vec<u32> = pieces.iter().map(|(word, _)| word.len() as u32).collect();
    loop {
        let weigh = |path: &[u32]| path.iter().map(|&piece| weights[piece as usize]).sum::<u32>();
        let lower: Vec<u32> =
            weights.iter().zip(images).map(|(&weight, image)| weight.min(weigh(image))).collect();
        if lower == weights {
            return weights;
        }
        weights = lower;
    }
}

/// Adds to the evidence junctions and pieces that describe a ray, if the search at this level finds any.
pub(super) fn describe(
    map: &Injection,
    ray: &Ray,
    level: u32,
    flow: &mut Flow,
    effort: &Effort,
) -> Result<Option<Tail>> {
    for eager in [true, false].into_iter().filter(|&eager| level > 0 || !eager) {
        let (junctions, (pieces, piece_of)) =
            (Junctions::new(map, level, effort), Default::default());
        let mut search = Search { map, effort, level, eager, junctions, pieces, piece_of };
        if let Some(tail) = search.tail(ray)?
            && let Some(images) = search.close()?
        {
            return Ok(Some(record(&search, images, tail, flow)));
        }
    }
    Ok(None)
}

/// Adds what a search has found to the evidence, and renumbers the tail to match.
fn record(search: &Search, images: Vec<Vec<u32>>, mut tail: Tail, flow: &mut Flow) -> Tail {
    let (junctions, pieces) = (flow.junctions.len() as u32, flow.pieces.len() as u32);
    flow.junctions.extend(search.junctions.list.iter().map(
        |junctions::Junction { period, correction, next }| Junction {
            correction: correction.text(),
            next: junctions + next,
            letters: [period[period.len() - 1], period[0]],
        },
    ));
    let weights = weights(&search.pieces, &images);
    for (((word, ends), image), weight) in search.pieces.iter().zip(images).zip(weights) {
        let image = image.iter().map(|piece| pieces + piece).collect();
        flow.pieces.push(Piece {
            word: word.text(),
            ends: ends.map(|junction| junctions + junction),
            weight,
            image,
        });
    }
    tail.junction += junctions;
    tail.path.iter_mut().for_each(|piece| *piece += pieces);
    tail
}

impl Tail {
    /// Goes on, piece by piece, until the path weighs what the rule `pieces` asks for.
    pub(super) fn advance(&mut self, flow: &Flow, bound: usize, effort: &Effort) -> Result<()> {
        let reach = |piece: &Piece| {
            piece.word.len() + flow.junctions[piece.ends[0] as usize].correction.len()
        };
        let lead = bound + flow.pieces.iter().map(reach).max().unwrap_or(1);
        let weigh = |&piece: &u32| flow.pieces[piece as usize].weight as usize;
        let mut weight: usize = self.path.iter().map(weigh).sum();
        while weight < lead
            && let Some(first) = self.path.pop_front()
        {
            let piece = &flow.pieces[first as usize];
            effort.spend(16 * piece.word.len())?;
            weight = weight + piece.image.iter().map(weigh).sum::<usize>() - weigh(&first);
            self.path.extend(&piece.image);
            (self.steps, self.junction) = (self.steps + piece.word.len(), piece.ends[1]);
        }
        Ok(())
    }
}
