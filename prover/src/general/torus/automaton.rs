//! Deterministic automata that read lines, with no initial and no final states.
//!
//! They read the same lines as the checker's, so the number of rounds carries over. Only states that
//! a line could enter are built.

use crate::effort::Effort;
use crate::error::Result;
use crate::general::bound::Injection;
use crate::general::stallings::Graph;
use crate::words::letters::{index, inverse, letter};
use crate::words::nielsen::{identity, make_move, shared, signed};
use crate::words::word::Word;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::collections::VecDeque;
use std::hash::BuildHasher;

/// In place of a state or an edge: there is none.
const NONE: u32 = u32::MAX;

pub(super) struct Automaton<'a> {
    /// Twice the rank, which is not 0.
    letters: usize,
    /// A row for each state, with the state that each letter leads to.
    next: Vec<u32>,
    effort: &'a Effort,
}

/// A map in which only neighbouring images cancel, as the words that it writes after each letter.
pub(super) struct Transducer {
    /// For each memory and letter, what is written. Nothing may follow the inverse letter.
    written: Vec<Option<Word>>,
    /// For each letter, the memory that it leaves.
    memory: Vec<usize>,
    /// For each letter, the last letter that is written for it when it is read in a run.
    last: Vec<u8>,
}

impl Transducer {
    fn new(images: &[Word], effort: &Effort) -> Result<Self> {
        let signed = signed(images);
        let (shared, letters) = (shared(&signed), signed.len());
        let heads = Vec::from_iter((0..letters).map(|x| signed[x].len() - shared[x ^ 1]));
        let (mut memory, mut before) = (vec![0; letters], vec![None]);
        for x in (0..letters).filter(|&x| shared[x] > 0 || shared[x ^ 1] > 0) {
            memory[x] = before.len();
            before.push(Some(x));
        }
        let size = before.len() * (2 * signed.iter().map(|x| x.len() + 32).sum::<usize>());
        effort.room(size)?;
        effort.spend(size)?;
        let write = |last: Option<usize>, x: usize| {
            let held = last.map_or(&[][..], |last| &signed[last][heads[last]..]);
            (last != Some(x ^ 1)).then(|| Word::product(&[held, &signed[x][..heads[x]]]))
        };
        let written = before.iter().flat_map(|&last| (0..letters).map(move |x| write(last, x)));
        let last = (0..letters).map(|x| signed[x][heads[x].max(1) - 1]).collect();
        Ok(Self { written: written.collect(), memory, last })
    }

    /// The maps to pull back by in one round, each with how often.
    pub(super) fn round(map: &Injection, effort: &Effort) -> Result<Vec<(Self, u32)>> {
        let mut round = vec![(Self::new(&map.reduction.words, effort)?, 1)];
        for &(x, y, k) in map.reduction.moves.iter().rev() {
            let mut undo = identity(map.rank());
            make_move(&mut undo, (x, inverse(y), 1))?;
            effort.room(512 * map.rank() * round.len())?;
            round.push((Self::new(&undo, effort)?, k));
        }
        Ok(round)
    }
}

impl<'a> Automaton<'a> {
    fn new(letters: usize, effort: &'a Effort) -> Self {
        Self { letters, next: Vec::new(), effort }
    }

    pub(super) fn states(&self) -> usize {
        self.next.len() / self.letters
    }

    /// Pays for one more state, and for tidying it.
    fn pay(&self) -> Result<()> {
        self.effort.room(self.next.len() * (20 + 64 / self.letters))?;
        self.effort.spend(32 + 16 * self.letters)
    }

    fn state(&mut self) -> Result<u32> {
        self.pay()?;
        self.next.resize(self.next.len() + self.letters, NONE);
        Ok(self.states() as u32 - 1)
    }

    fn slot(&self, state: u32, x: u8) -> usize {
        state as usize * self.letters + index(x)
    }

    fn row(&self, state: u32) -> &[u32] {
        &self.next[state as usize * self.letters..][..self.letters]
    }

    /// The letters that leave a state, and where they lead.
    fn edges(&self, state: u32) -> impl Iterator<Item = (usize, u32)> {
        self.row(state).iter().copied().enumerate().filter(|&(_, to)| to != NONE)
    }

    /// Where a word leads, or `NONE`, and how many of its letters were looked at.
    fn read(&self, mut state: u32, word: &[u8]) -> (u32, usize) {
        for (place, &x) in word.iter().enumerate() {
            state = self.next[self.slot(state, x)];
            if state == NONE {
                return (NONE, place);
            }
        }
        (state, word.len())
    }

    /// Reads the paths of a graph, backtracks included.
    pub(super) fn of_graph(rank: usize, graph: &Graph, effort: &'a Effort) -> Result<Self> {
        let mut paths = Self::new(2 * rank, effort);
        (0..graph.vertices).try_for_each(|_| paths.state().map(drop))?;
        for (start, end, label) in &graph.edges {
            let mut from = *start as u32;
            for (place, &x) in label.iter().enumerate() {
                let to = if place + 1 == label.len() { *end as u32 } else { paths.state()? };
                let slots = [paths.slot(from, x), paths.slot(to, inverse(x))];
                (paths.next[slots[0]], paths.next[slots[1]]) = (to, from);
                from = to;
            }
        }
        Ok(paths)
    }

    /// From state 0 this reads the reduced words in which none of the words or their inverses occurs.
    /// It is built one depth at a time, so nothing is built behind a forbidden prefix.
    pub(super) fn avoiding(rank: usize, words: &[Word], effort: &'a Effort) -> Result<Self> {
        let mut words = signed(words);
        words.extend((0..2 * rank).map(|x| Word::of([letter(x), letter(x ^ 1)])));
        words.sort_unstable();
        let mut tree = Self::new(2 * rank, effort);
        // A state, the state of its longest proper suffix, its depth, and the words that it starts.
        let mut queue = VecDeque::from([(tree.state()?, 0, 0, &words[..])]);
        while let Some((state, suffix, depth, words)) = queue.pop_front() {
            effort.spend(4 * words.len())?;
            let [row, from] = [state, suffix].map(|state| state as usize * tree.letters);
            match depth {
                0 => tree.next.fill(0),
                _ => tree.next.copy_within(from..from + tree.letters, row),
            }
            for group in words.chunk_by(|u, v| u[depth] == v[depth]) {
                let slot = tree.slot(state, group[0][depth]);
                let shorter = std::mem::replace(&mut tree.next[slot], NONE);
                if shorter != NONE && group[0].len() > depth + 1 {
                    tree.next[slot] = tree.state()?;
                    queue.push_back((tree.next[slot], shorter, depth + 1, group));
                }
            }
        }
        Ok(tree)
    }

    /// Reads the lines that this reads, and that the other reads from its state 0.
    pub(super) fn meet(&self, other: &Self) -> Result<Self> {
        let mut pairs = Vec::from_iter((0..self.states() as u32).map(|state| (state, 0)));
        let (mut numbers, mut product) =
            (FxHashMap::default(), Self::new(self.letters, self.effort));
        while let Some(&(left, right)) = pairs.get(product.states()) {
            product.pay()?;
            self.effort.room(64 * pairs.len())?;
            for (&left, &right) in self.row(left).iter().zip(other.row(right)) {
                product.next.push(match (left, right) {
                    (NONE, _) | (_, NONE) => NONE,
                    (_, 0) => left,
                    pair => *numbers.entry(pair).or_insert_with(|| {
                        pairs.push(pair);
                        pairs.len() as u32 - 1
                    }),
                });
            }
        }
        drop((pairs, numbers));
        product.tidy()
    }

    /// Reads the lines whose images this reads.
    pub(super) fn pull_back(&self, map: &Transducer) -> Result<Self> {
        let memories = map.written.len() / self.letters;
        self.effort.room(16 * memories * self.states())?;
        let (mut numbers, mut pairs) = (vec![NONE; memories * self.states()], Vec::new());
        let mut number = |state: u32, x: usize, pairs: &mut Vec<(u32, u32)>| {
            let number = &mut numbers[state as usize * memories + map.memory[x]];
            if *number == NONE {
                *number = pairs.len() as u32;
                pairs.push((state, map.memory[x] as u32));
            }
            *number
        };
        // A line has a letter whose image ends as `last` says, so it passes one of these states.
        for state in 0..self.states() as u32 {
            for (x, &last) in map.last.iter().enumerate() {
                let to = self.next[self.slot(state, last)];
                if to != NONE {
                    number(to, x, &mut pairs);
                }
            }
        }
        let mut pulled = Self::new(self.letters, self.effort);
        while let Some(&(state, memory)) = pairs.get(pulled.states()) {
            let (words, mut letters) = (&map.written[memory as usize * self.letters..], 0);
            for (x, word) in words[..self.letters].iter().enumerate() {
                let (to, read) = word.as_ref().map_or((NONE, 0), |word| self.read(state, word));
                pulled.next.push(if to == NONE { NONE } else { number(to, x, &mut pairs) });
                letters += read;
            }
            self.effort.spend(3 * letters)?;
            pulled.pay()?;
        }
        drop((pairs, numbers));
        pulled.tidy()
    }

    /// For each state, itself, or `NONE` if no cycle leads to it.
    fn entered(&self) -> Vec<u32> {
        let mut entering = vec![0_u32; self.states()];
        self.next.iter().filter(|&&to| to != NONE).for_each(|&to| entering[to as usize] += 1);
        let mut fates = Vec::from_iter(0..self.states() as u32);
        let mut sources =
            Vec::from_iter(fates.iter().copied().filter(|&q| entering[q as usize] == 0));
        while let Some(state) = sources.pop() {
            fates[state as usize] = NONE;
            for (_, to) in self.edges(state) {
                entering[to as usize] -= 1;
                if entering[to as usize] == 0 {
                    sources.push(to);
                }
            }
        }
        fates
    }

    /// Drops the states that lie on no line, and merges those with equal rows. A state is looked at
    /// again only when one of its edges has changed.
    fn tidy(mut self) -> Result<Self> {
        let (letters, mut fates) = (self.letters, self.entered());
        let mut stack = Vec::from_iter(fates.iter().copied().filter(|&state| state != NONE));
        // The edges into each state, as a linked list of their places in `next`.
        let (mut first, mut link) = (vec![NONE; fates.len()], vec![NONE; self.next.len()]);
        for &state in &stack {
            for (x, to) in self.edges(state) {
                let edge = state as usize * letters + x;
                link[edge] = std::mem::replace(&mut first[to as usize], edge as u32);
            }
        }
        let mut rows = FxHashMap::with_capacity_and_hasher(stack.len(), FxBuildHasher);
        let mut waits = vec![true; fates.len()];
        while let Some(state) = stack.pop() {
            waits[state as usize] = false;
            let (row, mut twin) = (self.row(state), NONE);
            if row.iter().any(|&to| to != NONE) {
                let known = rows.entry(FxBuildHasher.hash_one(row) as u32).or_insert(state);
                if fates[*known as usize] == NONE || self.row(*known) != row {
                    *known = state;
                }
                twin = *known;
            }
            if twin == state {
                continue;
            }
            fates[state as usize] = NONE;
            let (mut edge, mut moved) = (first[state as usize], 1);
            while edge != NONE {
                let (source, following) = (edge as usize / letters, link[edge as usize]);
                if fates[source] != NONE {
                    self.next[edge as usize] = twin;
                    if twin != NONE {
                        link[edge as usize] = std::mem::replace(&mut first[twin as usize], edge);
                    }
                    if !std::mem::replace(&mut waits[source], true) {
                        stack.push(source as u32);
                    }
                }
                (edge, moved) = (following, moved + 1);
            }
            self.effort.spend(32 * moved)?;
        }
        let mut kept = 0;
        for (state, fate) in fates.iter_mut().enumerate().filter(|(_, fate)| **fate != NONE) {
            self.next.copy_within(state * letters..(state + 1) * letters, kept * letters);
            (*fate, kept) = (kept as u32, kept + 1);
        }
        self.next.truncate(kept * letters);
        self.next.iter_mut().filter(|to| **to != NONE).for_each(|to| *to = fates[*to as usize]);
        Ok(self)
    }

    /// The label of a shortest cycle through a state that lies ahead of this one.
    pub(super) fn cycle(&self, mut start: u32) -> Result<Word> {
        self.effort.spend(8 * self.next.len())?;
        let mut seen = vec![false; self.states()];
        while !std::mem::replace(&mut seen[start as usize], true) {
            start = self.edges(start).next().map_or(start, |(_, to)| to);
        }
        let (mut parent, mut queue) = (vec![None; self.states()], VecDeque::from([start]));
        while let Some(state) = queue.pop_front().filter(|_| parent[start as usize].is_none()) {
            for (x, to) in self.edges(state) {
                if parent[to as usize].is_none() {
                    parent[to as usize] = Some((state, letter(x)));
                    queue.push_back(to);
                }
            }
        }
        let (mut letters, mut at) = (Vec::new(), start);
        while let Some((before, x)) = parent[at as usize].take() {
            letters.push(x);
            at = before;
        }
        letters.reverse();
        Ok(Word::of(letters))
    }
}
