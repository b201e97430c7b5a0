//! The search for pieces: a substitution that describes a ray of polynomial growth.
//!
//! Such a ray is made of ever longer runs, with bounded words between them. Every junction is a cut
//! in a run that grows, and a run is split into single periods, so the pieces are finitely many.

use super::gamma::Ray;
use super::runs::{Cut, Orbit, Run, along, repeated, runs, runs_of};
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
    /// Whether a run of a period that is known to grow is cut while it is still short. That keeps
    /// the pieces small where runs grow slowly and the rest grows fast.
    eager: bool,
    /// One period of each class that has a junction.
    periods: Vec<Word>,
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
        2 + self.level as usize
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
        if !self.periods.iter().any(|known| known.conjugator_from(&period).is_some()) {
            self.periods.push(period.clone());
        }
        self.joints.push(Joint { period, correction, next: 0 });
        self.joints[number as usize].next = self.joint(&orbit.next());
        number
    }

    /// The runs of a word that may be cut, by their right ends.
    fn runs(&self, word: &[u8], periods: usize) -> Result<Vec<Run>> {
        let mut found = runs(word, periods);
        for w in self.periods.iter().filter(|_| self.eager) {
            found.extend(runs_of(word, w, (w.len() * self.level as usize).div_ceil(4) + 2));
        }
        self.effort
            .spend(word.len() * (64 + if self.eager { 64 * self.periods.len() } else { 0 }))?;
        found.sort();
        found.dedup();
        Ok(found)
    }

    /// The junction one letter before the end of a run of `line`, if that run grows.
    fn cut(&mut self, line: &[u8], Run { start, end, period }: &Run) -> Result<Option<u32>> {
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
        let loops = run.saturating_sub(self.periods() * period.len() + 1) / period.len();
        path.push(self.piece(&word[..word.len() - loops * period.len()], ends));
        path.extend((0..loops).map(|_| self.piece(&period, [ends[1]; 2])));
    }

    /// The image of a word between two junctions.
    fn image(&self, word: &[u8], ends: [u32; 2]) -> Result<Span> {
        let [start, end] = ends.map(|joint| &self.joints[joint as usize]);
        let image = self.map.apply(word, self.effort)?;
        Ok((
            Word::product(&[&start.correction.inverse(), &image, &end.correction]),
            [start.next, end.next],
        ))
    }

    /// Whether a word has the letters of its junctions at its ends.
    fn fits(&self, word: &[u8], ends: [u32; 2]) -> bool {
        let [before, after] = ends.map(|joint| &self.joints[joint as usize].period);
        word.first() == before.first() && word.last() == after.last()
    }

    /// Whether it goes on fitting while it is short. Two cuts close together can change places.
    fn lasts(&self, word: &[u8], ends: [u32; 2]) -> Result<bool> {
        let mut span = (Word::of(word), ends);
        for _ in 0..self.steps() / 2 {
            if span.0.len() > 2 * self.context(self.joints[span.1[0] as usize].period.len()) {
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
        let [before, after] = [start, end].map(|joint| &self.joints[joint as usize].period);
        // The runs of the two junctions grow, so they stand in for what lies beyond the word.
        let margin = self.context(before.len().max(after.len()));
        let behind = Word::inverse_of(&repeated(&before.inverse(), margin));
        let line = [&behind[..], word, &repeated(after, margin)].concat();
        let (mut path, mut from, mut joint, last) =
            (Vec::new(), margin, start, margin + word.len());
        for run in self.runs(&line, self.periods())? {
            // A run may reach into the next one. Its junction serves a period earlier too.
            let beyond = run.end.saturating_sub(last).next_multiple_of(run.period.len());
            let at = (run.end - 1).saturating_sub(beyond);
            if at > from.max(run.start)
                && let Some(next) = self.cut(&line, &run)?
                && self.lasts(&line[from..at], [joint, next])?
                && self.lasts(&line[at..last], [next, end])?
            {
                self.strip(&line[from..at], [joint, next], &mut path);
                (from, joint) = (at, next);
            }
        }
        self.strip(&line[from..last], [joint, end], &mut path);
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

    /// Learns the periods that grow, from iterates of the end of a label. In the label itself their
    /// runs may still be shorter than a period.
    fn look_ahead(&mut self, label: &[u8]) -> Result<()> {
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

    /// The ray from a junction in its label on. Higher levels start later.
    fn tail(&mut self, ray: &Ray) -> Result<Option<Tail>> {
        let label = &ray.label[..ray.label.len().min(self.letters())];
        if self.eager {
            self.look_ahead(label)?;
        }
        let skipped = (label.len() / 4).min(self.level as usize * self.context(0));
        for run in self.runs(label, 2)?.iter().filter(|run| run.end > skipped) {
            let Some(junction) = self.cut(label, run)? else { continue };
            let (steps, joint) = (run.end - 1, &self.joints[junction as usize]);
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
    let attempt = |eager: bool| -> Result<Option<(Search, Tail, Vec<Vec<u32>>)>> {
        let (periods, joints, pieces, joint_of, piece_of, cuts, periodic) = Default::default();
        let mut search = Search {
            map,
            effort,
            level,
            eager,
            periods,
            joints,
            pieces,
            joint_of,
            piece_of,
            cuts,
            periodic,
        };
        let Some(tail) = search.tail(ray)? else { return Ok(None) };
        let closed = search.close()?;
        Ok(closed.map(|images| (search, tail, images)))
    };
    let mut attempts = [true, false].into_iter().filter(|&eager| level > 0 || !eager);
    let Some((search, mut tail, images)) =
        attempts.find_map(|eager| attempt(eager).transpose()).transpose()?
    else {
        return Ok(None);
    };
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
