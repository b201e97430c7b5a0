//! Graphs of any size whose edges read words, and the ways to make one small enough to draw.

use crate::explain::figure::network::{self, Mark, Network, Role, Vertex};
use crate::explain::formula::Alphabet;
use crate::words::letters::index;
use crate::words::word::Word;
use std::collections::{BTreeMap, HashMap, HashSet};

/// The most vertices and edges that a picture has room for, when its vertices have names.
const ROOM: [usize; 2] = [26, 36];
/// The same for the part of a larger graph that is drawn, which also has loose ends.
const ROOM_IN_PART: [usize; 2] = [14, 20];

#[derive(Clone)]
pub(super) struct Edge {
    pub(super) ends: [usize; 2],
    pub(super) label: Word,
    pub(super) role: Role,
}

/// A vertex is any number. Those that are not roots are known by their edges.
#[derive(Clone, Default)]
pub(super) struct Labelled {
    /// The vertices that the picture is about. Nothing removes them.
    pub(super) roots: Vec<usize>,
    pub(super) edges: Vec<Edge>,
    /// Edges that leave a vertex and are not followed to their other end.
    pub(super) loose: Vec<(usize, Role)>,
}

impl Edge {
    /// The same edge, in the direction in which its label has fewer inverse letters.
    pub(super) fn forwards(self) -> Self {
        if 2 * self.label.iter().filter(|&&x| index(x) % 2 == 1).count() <= self.label.len() {
            return self;
        }
        Self { ends: [self.ends[1], self.ends[0]], label: self.label.inverse(), ..self }
    }
}

impl Labelled {
    /// The directions at each vertex. Direction 2e + i leaves end i of edge e.
    fn around(&self) -> BTreeMap<usize, Vec<usize>> {
        let mut around = BTreeMap::from_iter(self.roots.iter().map(|&root| (root, Vec::new())));
        for direction in 0..2 * self.edges.len() {
            around.entry(self.end(direction ^ 1)).or_default().push(direction);
        }
        around
    }

    fn end(&self, direction: usize) -> usize {
        self.edges[direction / 2].ends[1 - direction % 2]
    }

    pub(super) fn vertices(&self) -> Vec<usize> {
        self.around().into_keys().collect()
    }

    pub(super) fn fits(&self) -> bool {
        self.edges.len() <= ROOM[1] && self.around().len() <= ROOM[0]
    }

    /// Removes the trees that hang from the roots, the pinned vertices and the circles.
    pub(super) fn prune(&mut self, is_pinned: impl Fn(usize) -> bool) {
        let (around, mut kept) = (self.around(), vec![true; self.edges.len()]);
        let mut valence: HashMap<usize, usize> =
            around.iter().map(|(&v, all)| (v, all.len())).collect();
        let mut leaves = Vec::from_iter(around.keys().copied());
        while let Some(leaf) = leaves.pop() {
            if valence[&leaf] == 1 && !is_pinned(leaf) && !self.roots.contains(&leaf) {
                for &direction in &around[&leaf] {
                    if std::mem::take(&mut kept[direction / 2]) {
                        let ends = self.edges[direction / 2].ends;
                        ends.iter().for_each(|&end| *valence.entry(end).or_default() -= 1);
                        leaves.push(self.end(direction));
                    }
                }
            }
        }
        let mut kept = kept.into_iter();
        self.edges.retain(|_| kept.next() == Some(true));
    }

    /// Makes one edge of each path through vertices of valence two that are not pinned. A path
    /// whose edges all point one way keeps that direction.
    pub(super) fn contract(&mut self, is_pinned: impl Fn(usize) -> bool) {
        let around = self.around();
        let onwards = |direction: usize| {
            let vertex = self.end(direction);
            let &[one, other] = &around[&vertex][..] else { return None };
            let is_inner = self.edges[one / 2].role == self.edges[other / 2].role
                && !(is_pinned(vertex) || self.roots.contains(&vertex));
            is_inner.then_some(one + other - (direction ^ 1))
        };
        let (mut crossed, mut edges) = (vec![false; self.edges.len()], Vec::new());
        let directions = || (0..2).flat_map(|side| (side..2 * self.edges.len()).step_by(2));
        // What is left after the paths that have ends is whole circles.
        let starts = directions().filter(|&direction| onwards(direction ^ 1).is_none());
        for first in starts.chain(directions()) {
            let (mut label, mut last, mut next) = (Word::default(), None, Some(first));
            while let Some(direction) =
                next.filter(|&d| !std::mem::replace(&mut crossed[d / 2], true))
            {
                let word = &self.edges[direction / 2].label;
                label.append(&if direction % 2 == 0 { word.clone() } else { word.inverse() });
                (last, next) = (Some(direction), onwards(direction));
            }
            let (start, role) = (self.end(first ^ 1), self.edges[first / 2].role);
            edges.extend(last.map(|last| Edge { ends: [start, self.end(last)], label, role }));
        }
        self.edges = edges;
    }

    /// The part that is nearest to the roots, with a loose end wherever more is left out.
    pub(super) fn near_roots(&self) -> Self {
        let (around, mut reached) = (self.around(), self.roots.clone());
        let (mut chosen, mut done) = (HashSet::new(), 0);
        let mut part = Self { roots: self.roots.clone(), ..Self::default() };
        while let Some(&vertex) = reached.get(done) {
            let mut is_whole = true;
            for &direction in &around[&vertex] {
                let is_new = !reached.contains(&self.end(direction));
                let has_room =
                    chosen.len() < ROOM_IN_PART[1] && (!is_new || reached.len() < ROOM_IN_PART[0]);
                if has_room && chosen.insert(direction / 2) {
                    part.edges.push(self.edges[direction / 2].clone());
                    reached.extend(is_new.then(|| self.end(direction)));
                }
                is_whole &= chosen.contains(&(direction / 2));
            }
            part.loose.extend((!is_whole).then_some((vertex, Role::Omitted)));
            done += 1;
        }
        part.loose.extend(self.loose.iter().filter(|(vertex, _)| reached.contains(vertex)));
        part
    }

    /// The graph with formulas as labels. The roots come first.
    pub(super) fn network(&self, letters: Alphabet, vertex: impl Fn(usize) -> Vertex) -> Network {
        let mut order = self.vertices();
        order.sort_by_key(|vertex| !self.roots.contains(vertex));
        let places: HashMap<usize, usize> = order.iter().copied().zip(0..).collect();
        let edge = |edge: &Edge| network::Edge {
            ends: edge.ends.map(|end| places[&end]),
            label: Some(letters.label(&edge.label)),
            role: edge.role,
        };
        let mut network = Network {
            vertices: order.into_iter().map(vertex).collect(),
            edges: self.edges.iter().map(edge).collect(),
        };
        for (start, role) in &self.loose {
            let ends = [places[start], network.vertices.len()];
            network.vertices.push(Vertex { name: None, mark: Mark::Open });
            network.edges.push(network::Edge { ends, label: None, role: *role });
        }
        network
    }
}

/// A vertex, with a ring if it is a base point.
pub(super) fn vertex(name: Option<String>, is_base: bool) -> Vertex {
    Vertex { name, mark: if is_base { Mark::Base } else { Mark::Plain } }
}
