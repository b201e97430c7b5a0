//! The search for pieces: a substitution that describes a ray of polynomial growth.
//!
//! Such a ray is made of ever longer runs, with bounded words between them. Every junction is a cut
//! in a run that grows, and a run is split into single periods, so the pieces are finitely many.

use super::gamma::Ray;
use super::runs::{Cut, Orbit, Run, along, repeated, runs};
use crate::effort::Effort;
use crate::error::Result;
use crate::general::bound::Injection;
use crate::words::word::Word;
use fixcert_checker::general_certificate::{Flow, Junction, Piece};
use std::collections::{HashMap, VecDeque};

/// A junction, with the period of its run.
struct Joint {
    period: Word,
    correction: Word,
    next: u32,
}

/// A word, and the junctions that it leads from and to.
type Span = (Word, [u32; 2]);

/// One attempt. A higher level takes longer runs, looks further, and allows more pieces.
struct Search<'a> {
    map: &'a Injection,
    effort: &'a Effort,
    level: u32,
    joints: Vec<Joint>,
    pieces: Vec<Span>,
    joint_of: HashMap<Orbit, u32>,
    piece_of: HashMap<Span, u32>,
    cuts: HashMap<Cut, Option<u32>>,
    periodic: HashMap<Word, bool>,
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
        2 + (self.level * (self.level + 1) / 2) as usize
    }

    fn steps(&self) -> usize {
        24 << self.level
    }

    /// The letters that the images of all pieces may have.
    fn letters(&self) -> usize {
        (256 * self.map.bound + 4096) << (2 * self.level)
    }

    fn context(&self, period: usize) -> usize {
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

    fn joint(&mut self, orbit: &Orbit) -> u32 {
        if let Some(&known) = self.joint_of.get(orbit) {
            return known;
        }
        let (number, [period, correction]) = (self.joints.len() as u32, orbit.stages[0].clone());
        self.joint_of.insert(orbit.clone(), number);
        self.joints.push(Joint { period, correction, next: 0 });
        self.joints[number as usize].next = self.joint(&orbit.next());
        number
    }

    /// The junction one letter before the end of a run of `line`, if that run grows.
    fn cut(&mut self, line: &[u8], Run { place, period }: &Run) -> Result<Option<u32>> {
        let (at, context) = (place.end - 1, self.context(*period));
        if place.start == 0
            || place.end == line.len()
            || !self.is_periodic(&line[at - period..at])?
        {
            return Ok(None);
        }
        let cut = Cut {
            behind: Word::inverse_of(&line[place.start.saturating_sub(context)..at]),
            period: Word::of(&line[at - period..at]),
            ahead: Word::of(&line[at..line.len().min(at + context)]),
        };
        self.effort.spend(100 + 2 * cut.behind.len() + 2 * context)?;
        if let Some(&known) = self.cuts.get(&cut) {
            return Ok(known);
        }
        let orbit = cut.orbit(self.map, self.steps(), context, self.effort)?;
        let joint = orbit.map(|orbit| self.joint(&orbit));
        self.cuts.insert(cut, joint);
        Ok(joint)
    }

    fn piece(&mut self, word: &[u8], ends: [u32; 2]) -> u32 {
        *self.piece_of.entry((Word::of(word), ends)).or_insert_with_key(|span| {
            self.pieces.push(span.clone());
            self.pieces.len() as u32 - 1
        })
    }

    /// Adds a word to a path, as one piece and then single periods of the run that it ends in.
    fn strip(&mut self, word: &[u8], ends: [u32; 2], path: &mut Vec<u32>) {
        let period = self.joints[ends[1] as usize].period.clone();
        let run = along(&Word::inverse_of(word), &period.inverse());
        let kept = if run == word.len() { 1 } else { self.periods() * period.len() + 1 };
        let loops = run.saturating_sub(kept) / period.len();
        path.push(self.piece(&word[..word.len() - loops * period.len()], ends));
        path.extend((0..loops).map(|_| self.piece(&period, [ends[1]; 2])));
    }

    /// A word between two junctions as a path of pieces, unless it does not fit them.
    fn split(&mut self, word: &[u8], [start, end]: [u32; 2]) -> Result<Option<Vec<u32>>> {
        let [before, after] = [start, end].map(|joint| &self.joints[joint as usize].period);
        if word.is_empty() || word.first() != before.first() || word.last() != after.last() {
            return Ok(None);
        }
        // The runs of the two junctions grow, so they stand in for what lies beyond the word.
        let margin = self.context(before.len().max(after.len()));
        let behind = Word::inverse_of(&repeated(&before.inverse(), margin));
        let line = [&behind[..], word, &repeated(after, margin)].concat();
        self.effort.spend(48 * line.len())?;
        let (mut path, mut from, mut joint) = (Vec::new(), margin, start);
        for run in runs(&line, self.periods()) {
            // A run may reach into the next one. Its junction serves a period earlier too.
            let beyond = run.place.end.saturating_sub(margin + word.len());
            let at = (run.place.end - 1).saturating_sub(beyond.next_multiple_of(run.period));
            if at > from.max(run.place.start + run.period)
                && let Some(next) = self.cut(&line, &run)?
            {
                self.strip(&line[from..at], [joint, next], &mut path);
                (from, joint) = (at, next);
            }
        }
        self.strip(&line[from..margin + word.len()], [joint, end], &mut path);
        Ok(Some(path))
    }

    /// The image of each piece, with all the pieces that these need.
    fn close(&mut self) -> Result<Option<Vec<Vec<u32>>>> {
        let (mut images, mut letters) = (Vec::new(), 0);
        while let Some((word, ends)) = self.pieces.get(images.len()) {
            let [start, end] = ends.map(|joint| &self.joints[joint as usize]);
            let image = self.map.apply(word, self.effort)?;
            let image = Word::product(&[&start.correction.inverse(), &image, &end.correction]);
            letters += image.len() + self.map.bound;
            if letters > self.letters() {
                return Ok(None);
            }
            let Some(path) = self.split(&image, [start.next, end.next])? else { return Ok(None) };
            images.push(path);
        }
        Ok(Some(images))
    }

    /// The ray from a junction in its label on. Higher levels start later.
    fn tail(&mut self, ray: &Ray) -> Result<Option<Tail>> {
        let label = &ray.label[..ray.label.len().min(self.letters())];
        self.effort.spend(48 * label.len())?;
        let skipped = label.len() * self.level.min(4) as usize / 16;
        for run in runs(label, 2).iter().filter(|run| run.place.end > skipped) {
            let Some(junction) = self.cut(label, run)? else { continue };
            let (steps, joint) = (run.place.end - 1, &self.joints[junction as usize]);
            let word = Word::product(&[
                &ray.state_after(steps, self.map, self.effort)?,
                &joint.correction,
            ]);
            if let Some(path) = self.split(&word, [junction, joint.next])? {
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
    let (joints, pieces, joint_of, piece_of, cuts, periodic) = Default::default();
    let mut search =
        Search { map, effort, level, joints, pieces, joint_of, piece_of, cuts, periodic };
    let Some(mut tail) = search.tail(ray)? else { return Ok(None) };
    let Some(images) = search.close()? else { return Ok(None) };
    let (junctions, pieces) = (flow.junctions.len() as u32, flow.pieces.len() as u32);
    flow.junctions.extend(search.joints.iter().map(|Joint { period, correction, next }| {
        Junction {
            correction: correction.text(),
            next: junctions + next,
            letters: [period[period.len() - 1], period[0]],
        }
    }));
    let weights = weights(&search.pieces, &images);
    for (((word, ends), image), weight) in search.pieces.iter().zip(images).zip(weights) {
        let image = image.iter().map(|piece| pieces + piece).collect();
        flow.pieces.push(Piece {
            word: word.text(),
            ends: ends.map(|joint| junctions + joint),
            weight,
            image,
        });
    }
    tail.junction += junctions;
    tail.path.iter_mut().for_each(|piece| *piece += pieces);
    Ok(Some(tail))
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
