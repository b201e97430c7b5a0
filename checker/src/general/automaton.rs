//! Deterministic automata with no initial and no final states (spec/general/sieve.md).
//!
//! An automaton *reads* a periodic line …xxx… if every power of x labels a path.

use super::graph::Edge;
use super::map::{shared, signed};
use crate::budget::Budget;
use crate::rejection::{Check, Hypothesis::*, ensure};
use crate::word::{Word, index, letter};
use std::collections::{HashMap, VecDeque};

/// In place of a state: there is no such edge.
const NONE: u32 = u32::MAX;

pub(super) struct Automaton<'a> {
    /// Twice the rank, and so the length of a row.
    letters: usize,
    /// A row for each state, with the state that each letter leads to.
    next: Vec<u32>,
    pub(super) states: usize,
    budget: &'a Budget,
}

impl<'a> Automaton<'a> {
    fn new(letters: usize, states: usize, budget: &'a Budget) -> Check<Self> {
        let mut automaton = Self { letters, next: Vec::new(), states: 0, budget };
        automaton.grow(states).map(|_| automaton)
    }

    /// Adds states with no edges, and returns the first. It pays for tidying them once, too.
    fn grow(&mut self, states: usize) -> Check<u32> {
        self.states += states;
        self.budget.room(self.states * (24 * self.letters + 96))?;
        self.budget.spend((states * (4 * self.letters + 32)) as u64)?;
        self.next.resize(self.states * self.letters, NONE);
        Ok((self.states - states) as u32)
    }

    fn edge(&mut self, state: u32, letter: usize) -> &mut u32 {
        &mut self.next[state as usize * self.letters + letter]
    }

    fn row(&self, state: usize) -> &[u32] {
        &self.next[state * self.letters..][..self.letters]
    }

    /// The state that a word leads to.
    pub(super) fn read(&self, state: u32, word: &[u8]) -> Option<u32> {
        word.iter().try_fold(state, |at, &x| {
            Some(self.row(at as usize)[index(x)]).filter(|&to| to != NONE)
        })
    }

    /// A folded graph, with a state between any two letters of a label. Edges are read both ways.
    pub(super) fn folded(
        rank: usize,
        vertices: usize,
        edges: &[Edge],
        budget: &'a Budget,
    ) -> Check<Self> {
        let mut graph = Self::new(2 * rank, vertices, budget)?;
        for (start, end, label) in edges {
            let inner = graph.grow(label.len().checked_sub(1).ok_or(CarrierLabel)?)?;
            let mut at = *start as u32;
            for (to, &x) in (inner..graph.states as u32).chain([*end as u32]).zip(label.letters()) {
                for (from, x, to) in [(at, index(x), to), (to, index(x) ^ 1, at)] {
                    ensure(std::mem::replace(graph.edge(from, x), to) == NONE, CarrierFolded)?;
                }
                at = to;
            }
        }
        Ok(graph)
    }

    /// From state 0 this reads the reduced words that contain none of these words or their
    /// inverses. A state is the longest end of the input that starts one of them (Aho–Corasick).
    pub(super) fn avoiding(rank: usize, words: &[Word], budget: &'a Budget) -> Check<Self> {
        let (mut tree, mut forbidden) = (Self::new(2 * rank, 1, budget)?, vec![false]);
        let cancelling = (0..2 * rank).map(|x| vec![letter(x), letter(x ^ 1)]);
        for word in signed(words).iter().map(|word| word.letters().to_vec()).chain(cancelling) {
            let mut at = 0;
            for x in word.into_iter().map(index) {
                if *tree.edge(at, x) == NONE {
                    *tree.edge(at, x) = tree.grow(1)?;
                    forbidden.push(false);
                }
                at = *tree.edge(at, x);
            }
            forbidden[at as usize] = true;
        }
        // Each state comes with the state of its longest proper end.
        let mut queue = VecDeque::from([(0, 0)]);
        while let Some((at, end)) = queue.pop_front() {
            forbidden[at as usize] |= forbidden[end as usize];
            for x in 0..2 * rank {
                let shorter = if at == 0 { 0 } else { *tree.edge(end, x) };
                match *tree.edge(at, x) {
                    NONE => *tree.edge(at, x) = shorter,
                    child => queue.push_back((child, shorter)),
                }
            }
        }
        tree.next.iter_mut().filter(|to| forbidden[**to as usize]).for_each(|to| *to = NONE);
        Ok(tree)
    }

    /// Reads the lines that this reads, and that the other reads from its state 0.
    pub(super) fn meet(&self, other: &Self) -> Check<Self> {
        let mut pairs = Vec::from_iter((0..self.states as u32).map(|state| (state, 0)));
        let mut numbers: HashMap<(u32, u32), u32> =
            pairs.iter().map(|&pair| (pair, pair.0)).collect();
        let (mut product, mut at) = (Self::new(self.letters, self.states, self.budget)?, 0);
        while let Some(&(left, right)) = pairs.get(at as usize) {
            let targets = self.row(left as usize).iter().zip(other.row(right as usize)).enumerate();
            for (x, (&left, &right)) in targets.filter(|(_, to)| *to.0 != NONE && *to.1 != NONE) {
                let to = *numbers.entry((left, right)).or_insert(pairs.len() as u32);
                if to as usize == pairs.len() {
                    product.grow(1)?;
                    pairs.push((left, right));
                }
                *product.edge(at, x) = to;
            }
            at += 1;
        }
        product.tidy()
    }

    /// Reads the lines whose images this reads, for a map in which only neighbouring images
    /// cancel. The end of an image that might cancel is held back until the next letter.
    pub(super) fn pull_back(&self, images: &[Word]) -> Check<Self> {
        let signed = signed(images);
        let shared = shared(&signed, self.budget)?;
        let split = |x: usize| signed[x].letters().split_at(signed[x].len() - shared[x ^ 1]);
        // A state remembers the last letter, unless nothing cancels at either end of its image.
        let remembered = (0..self.letters).filter(|&x| shared[x] + shared[x ^ 1] > 0);
        let memories = Vec::from_iter([None].into_iter().chain(remembered.map(Some)));
        let count = memories.len() as u32;
        let mut pulled = Self::new(self.letters, self.states * memories.len(), self.budget)?;
        for (memory, &last) in (0..).zip(&memories) {
            for x in (0..self.letters).filter(|&x| last != Some(x ^ 1)) {
                let written = Word::reduce(
                    &[last.map_or(&[][..], |last| split(last).1), split(x).0].concat(),
                );
                self.budget.spend((signed[x].len() + self.states * written.len()) as u64)?;
                let after = memories.iter().position(|&last| last == Some(x)).unwrap_or(0) as u32;
                for state in 0..self.states as u32 {
                    let to = self.read(state, written.letters());
                    *pulled.edge(state * count + memory, x) =
                        to.map_or(NONE, |to| to * count + after);
                }
            }
        }
        pulled.tidy()
    }

    /// Drops the states that no edge enters or leaves, and merges those with equal rows, until
    /// there are none. The same lines are read.
    fn tidy(mut self) -> Check<Self> {
        loop {
            let mut entering = vec![0_u32; self.states];
            self.next.iter().filter(|&&to| to != NONE).for_each(|&to| entering[to as usize] += 1);
            let mut unreached =
                Vec::from_iter((0..self.states).filter(|&state| entering[state] == 0));
            while let Some(state) = unreached.pop() {
                for &to in self.row(state).iter().filter(|&&to| to != NONE) {
                    entering[to as usize] -= 1;
                    unreached.extend(Some(to as usize).filter(|&to| entering[to] == 0));
                }
            }
            // Edges mostly lead to later states, so going backwards one merge prepares the next.
            let mut merged = Vec::from_iter(0..self.states as u32);
            let mut rows: HashMap<&[u32], u32> = HashMap::new();
            for (state, row) in self.next.chunks_mut(self.letters).enumerate().rev() {
                row.iter_mut().filter(|to| **to != NONE).for_each(|to| *to = merged[*to as usize]);
                let lives = entering[state] > 0 && row.iter().any(|&to| to != NONE);
                merged[state] = if lives { *rows.entry(row).or_insert(state as u32) } else { NONE };
            }
            let (mut tidied, mut numbers) =
                (Self::new(self.letters, rows.len(), self.budget)?, vec![NONE; self.states]);
            let kept =
                Vec::from_iter((0..self.states).filter(|&state| merged[state] == state as u32));
            (0..).zip(&kept).for_each(|(number, &state)| numbers[state] = number);
            let renumber = |to: &u32| {
                merged
                    .get(*to as usize)
                    .and_then(|&to| numbers.get(to as usize))
                    .map_or(NONE, |&to| to)
            };
            let rows = kept.iter().flat_map(|&state| self.row(state));
            tidied.next = rows.map(renumber).collect();
            if tidied.states == self.states {
                return Ok(tidied);
            }
            self = tidied;
        }
    }
}
