//! The flow, and the finite graph Γ that holds every path between its terms (spec/general/flow.md).

use super::bound::Injection;
use super::certificate::{Ending, Flow};
use super::graph::Edge;
use super::growth::{Growth, growth};
use super::map::signed;
use super::pieces::pieces;
use crate::rejection::{Check, Hypothesis::*, ensure};
use crate::word::{Word, index, inverse, letter};
use std::collections::{HashMap, HashSet, VecDeque};

/// A state, as slices of the images, so that a step costs only what cancels.
struct State<'a> {
    /// None of them is empty.
    slices: VecDeque<&'a [u8]>,
    length: usize,
}

impl<'a> State<'a> {
    fn new(letters: &'a [u8]) -> Self {
        Self {
            slices: Some(letters).into_iter().filter(|x| !x.is_empty()).collect(),
            length: letters.len(),
        }
    }

    /// Takes the first letter x off the front and multiplies by φ(x). Returns x, and how many
    /// letters cancelled.
    fn step(&mut self, signed: &'a [Word]) -> Option<(u8, usize)> {
        let x = *self.slices.front_mut()?.split_off_first()?;
        self.slices.pop_front_if(|slice| slice.is_empty());
        let (image, mut cancelled) = (signed[index(x)].letters(), 0);
        while let Some(back) = self.slices.back_mut()
            && back.last().map(|&y| inverse(y)) == image.get(cancelled).copied()
        {
            back.split_off_last();
            self.slices.pop_back_if(|slice| slice.is_empty());
            cancelled += 1;
        }
        self.slices.extend(Some(&image[cancelled..]).filter(|rest| !rest.is_empty()));
        self.length = self.length + image.len() - 1 - 2 * cancelled;
        Some((x, cancelled))
    }

    /// The memory of the slices, with room for one more.
    fn bytes(&self) -> usize {
        16 * (self.slices.capacity() + self.slices.len())
    }

    fn letters(&mut self, map: &Injection) -> Check<Vec<u8>> {
        map.budget.spend(self.length as u64).and(map.budget.work(6 * self.slices.len()))?;
        Ok(self.slices.make_contiguous().concat())
    }
}

/// A term of the Reidemeister trace: 1, a source or a sink.
pub(super) struct Term<'a> {
    /// The vertex of the state s at which the edge starts.
    pub(super) vertex: usize,
    /// s⁻¹.
    pub(super) word: &'a [u8],
    /// −1 for a source, and otherwise 1.
    pub(super) sign: i64,
}

/// Γ. Vertex 0 is the state 1. Two vertices for long states are never the same.
#[derive(Default)]
pub(super) struct Gamma<'a> {
    pub(super) vertices: usize,
    pub(super) edges: Vec<Edge>,
    pub(super) terms: Vec<Term<'a>>,
    /// The vertex of each short state.
    short: HashMap<Vec<u8>, usize>,
    /// The vertices of the short states that rays have passed.
    visited: HashSet<usize>,
}

impl Gamma<'_> {
    /// The vertex of a state, for an edge that is about to be added.
    fn vertex(&mut self, map: &Injection, state: &mut State) -> Check<usize> {
        let mut vertex = self.vertices;
        if state.length <= map.bound {
            vertex = *self.short.entry(state.letters(map)?).or_insert(vertex);
            map.budget.keep(if vertex == self.vertices { state.length + 176 } else { 0 })?;
            map.budget.work(state.length + 256)?;
        }
        map.budget.keep(152).and(map.budget.work(160))?;
        self.vertices = self.vertices.max(vertex + 1);
        Ok(vertex)
    }

    /// Follows a ray from the vertex of a state. Returns its label, and whether its last state is
    /// a short one that a ray had visited before.
    fn ray<'a>(
        &mut self,
        map: &Injection,
        signed: &'a [Word],
        mut vertex: usize,
        state: &mut State<'a>,
        steps: u32,
    ) -> Check<(Vec<u8>, bool)> {
        let (mut label, mut recorded) = (Vec::new(), 0);
        let mut repeats = state.length <= map.bound && !self.visited.insert(vertex);
        for _ in 0..steps {
            let (x, cancelled) = state.step(signed).ok_or(FlowStep)?;
            map.budget.work(2 * cancelled + 13)?;
            map.budget.room(state.bytes() + 3 * label.len())?;
            label.push(x);
            repeats = false;
            if state.length <= map.bound {
                let end = self.vertex(map, state)?;
                map.budget.keep(label.len() - recorded)?;
                self.edges.push((vertex, end, Word::reduce(&label[recorded..])));
                (vertex, recorded, repeats) = (end, label.len(), !self.visited.insert(end));
            }
        }
        Ok((label, repeats))
    }
}

/// Rule `flow`: the sources, the sinks, and each ray as far as its last short state.
pub(super) fn flow<'a>(map: &'a Injection, evidence: &Flow) -> Check<Gamma<'a>> {
    let doubling = growth(map, &evidence.words, Growth::Doubles)?;
    map.budget.keep(map.images.iter().map(|image| 2 * image.len()).sum())?;
    let (pieces, signed) = (pieces(map, evidence)?, signed(&map.images));
    let (mut gamma, mut rays) = (Gamma::default(), evidence.rays.iter());
    let vertex = gamma.vertex(map, &mut State::new(&[]))?;
    gamma.terms.push(Term { vertex, word: &[], sign: 1 });
    for (generator, image) in map.images.iter().enumerate() {
        let (x, image, inverted) =
            (letter(2 * generator), image.letters(), signed[2 * generator + 1].letters());
        for place in (0..image.len()).filter(|&place| index(image[place]) / 2 == generator) {
            let is_sink = usize::from(image[place] != x);
            let word = &image[..place + is_sink];
            let mut before = State::new(&inverted[image.len() - word.len()..]);
            let mut after = State::new(&image[place + 1 - is_sink..]);
            let [start, end] = [gamma.vertex(map, &mut before)?, gamma.vertex(map, &mut after)?];
            gamma.edges.push((start, end, Word::of([x])));
            gamma.terms.push(Term { vertex: start, word, sign: [-1, 1][is_sink] });
            for (vertex, mut state) in
                [(start, before), (end, after)].into_iter().filter(|_| is_sink == 0)
            {
                let (steps, ending) = rays.next().ok_or(FlowRays)?;
                let (label, repeats) = gamma.ray(map, &signed, vertex, &mut state, *steps)?;
                match ending {
                    Ending::Rest => ensure(state.length == 0, FlowRest)?,
                    Ending::Repeat => ensure(repeats, FlowRepeat)?,
                    Ending::Doubling(number) => {
                        let word = doubling.get(*number as usize).ok_or(FlowDoubling)?;
                        ensure(label.ends_with(word.letters()), FlowDoubling)?;
                    }
                    Ending::Pieces(at, path) => map.budget.scope(|| {
                        map.budget.keep(state.bytes() + label.capacity() + state.length)?;
                        pieces.ending(&label, &Word::of(state.letters(map)?), *at, path)
                    })?,
                }
            }
        }
    }
    ensure(rays.next().is_none(), FlowRays)?;
    Ok(gamma)
}
