//! What the telling needs of the graph Γ of a flow: its first rays, its components and its picture.

use super::labelled::{Edge, Labelled, vertex};
use super::map::Map;
use crate::effort::Effort;
use crate::error::Result;
use crate::explain::figure::network::Role;
use crate::explain::figure::{Figure, Graph, Subject};
use crate::explain::partition::Partition;
use crate::explain::tell::phrases::{MOST_ITEMS, counted};
use crate::general::flow::Gamma;
use crate::words::letters::{index, inverse};
use crate::words::word::Word;
use fixcert_checker::general_certificate::Flow;
use std::collections::{HashMap, HashSet};

/// A graph with more sources and sinks than this is never drawn whole.
const MOST_TERMS: usize = 36;

/// One of the rays that are told.
pub(super) struct Ray {
    pub(super) start: Word,
    pub(super) label: Vec<u8>,
    /// The last vertex of Γ on it.
    pub(super) vertex: usize,
}

pub(super) struct Replay<'a> {
    pub(super) map: &'a Map,
    pub(super) gamma: Gamma<'a>,
    pub(super) rays: Vec<Ray>,
    /// For each vertex, the first vertex of its component.
    components: Vec<usize>,
}

/// The terms of the Reidemeister trace that lie in one component.
#[derive(Default)]
pub(super) struct Terms {
    pub(super) has_one: bool,
    pub(super) sinks: usize,
    pub(super) sources: usize,
}

impl<'a> Replay<'a> {
    pub(super) fn new(map: &'a Map, flow: &Flow, effort: &'a Effort) -> Result<Self> {
        let (mut rays, mut steps) = (Vec::new(), flow.rays.iter().map(|&(steps, _)| steps));
        let gamma = Gamma::build(&map.injection, effort, |gamma, ray| {
            (0..steps.next().unwrap_or(0)).try_for_each(|_| gamma.step(ray))?;
            if rays.len() < 2 * MOST_ITEMS {
                let (start, vertex) = (Word::of(ray.start), ray.last_vertex.0 as usize);
                rays.push(Ray { start, label: ray.label.clone(), vertex });
            }
            Ok(())
        })?;
        let mut partition = Partition::new(gamma.vertices());
        gamma.edges.iter().for_each(|edge| partition.join(edge.ends.map(|end| end as usize)));
        let components = (0..gamma.vertices()).map(|vertex| partition.first(vertex)).collect();
        Ok(Self { map, gamma, rays, components })
    }

    /// The generator and the two ends of each source (−1) or sink (1).
    pub(super) fn special(&self, sign: i8) -> impl Iterator<Item = (u8, [usize; 2])> {
        let terms = self.gamma.terms.iter().filter(move |term| term.sign == sign);
        let edges = terms.filter_map(|term| self.gamma.edges.get(term.edge? as usize));
        edges.map(|edge| (self.gamma.label(edge)[0], edge.ends.map(|end| end as usize)))
    }

    /// The states of a few vertices.
    pub(super) fn states(&self, vertices: impl IntoIterator<Item = usize>) -> HashMap<usize, Word> {
        let wanted: HashSet<u32> = vertices.into_iter().map(|vertex| vertex as u32).collect();
        let short = self.gamma.short.iter().filter(|(_, vertex)| wanted.contains(vertex));
        let mut states =
            HashMap::from_iter(short.map(|(state, &v)| (v as usize, Word::of(&state[..]))));
        for term in &self.gamma.terms {
            let Some(edge) = term.edge.map(|number| &self.gamma.edges[number as usize]) else {
                continue;
            };
            let image = self.map.injection.image(self.gamma.label(edge)[0]);
            let rest = &image[term.word.len().saturating_add_signed(-isize::from(term.sign))..];
            for (side, end) in
                edge.ends.into_iter().enumerate().filter(|(_, end)| wanted.contains(end))
            {
                let state = || if side == 0 { Word::inverse_of(term.word) } else { Word::of(rest) };
                states.entry(end as usize).or_insert_with(state);
            }
        }
        states
    }

    pub(super) fn terms_with(&self, vertex: usize) -> Terms {
        let (component, mut terms) = (self.components[vertex], Terms::default());
        for term in
            self.gamma.terms.iter().filter(|x| self.components[x.vertex as usize] == component)
        {
            match (term.edge, term.sign) {
                (None, _) => terms.has_one = true,
                (_, 1) => terms.sinks += 1,
                _ => terms.sources += 1,
            }
        }
        terms
    }

    pub(super) fn component_count(&self) -> usize {
        self.components.iter().enumerate().filter(|&(vertex, &first)| vertex == first).count()
    }

    /// The chosen components, with each edge once: a ray that crosses a sink, or that goes on along
    /// another ray, adds nothing.
    fn folded(&self, roots: &[usize], is_chosen: impl Fn(usize) -> bool) -> Labelled {
        let gamma = &self.gamma;
        let role = |sign: i8| if sign < 0 { Role::Source } else { Role::Sink };
        let special =
            gamma.terms.iter().filter_map(|term| Some((term.edge? as usize, role(term.sign))));
        let (mut taken, mut edges) = (HashSet::new(), Vec::new());
        for (number, role) in
            special.chain((0..gamma.edges.len()).map(|number| (number, Role::Flow)))
        {
            let (edge, ends) =
                (&gamma.edges[number], gamma.edges[number].ends.map(|end| end as usize));
            let label = gamma.label(edge);
            if is_chosen(self.components[ends[0]]) && taken.insert((ends[0], index(label[0]))) {
                taken.extend((role != Role::Flow).then(|| (ends[1], index(inverse(label[0])))));
                edges.push(Edge { ends, label: Word::reduce(label.into()), role });
            }
        }
        Labelled { roots: roots.into(), edges, loose: Vec::new() }
    }

    /// The components of the roots.
    fn around(&self, roots: &[usize]) -> Labelled {
        self.folded(roots, |first| roots.iter().any(|&root| self.components[root] == first))
    }

    /// The best picture that there is room for, and what it leaves out. It shows the first `bases`
    /// roots, with rings, and the others if it can.
    fn choose(&self, roots: &[usize], bases: usize) -> (Labelled, String) {
        if self.gamma.terms.len() <= MOST_TERMS {
            let whole = tidied(self.folded(&roots[..bases], |_| true));
            if whole.fits() {
                return (whole, String::new());
            }
        }
        let total = self.component_count();
        let mut part = tidied(self.around(&roots[..bases]));
        let mut shown = &roots[..bases];
        while part.fits() && shown.len() < roots.len() {
            let more = tidied(self.around(&roots[..=shown.len()]));
            if !more.fits() {
                break;
            }
            (part, shown) = (more, &roots[..=shown.len()]);
        }
        let count =
            HashSet::<usize>::from_iter(shown.iter().map(|&root| self.components[root])).len();
        let share =
            (count < total).then(|| format!("{} out of {total}", counted(count, "component")));
        let with =
            |more: &str| share.as_ref().map_or(more.into(), |share| format!("{share}, {more}"));
        if part.fits() {
            return (part, share.unwrap_or_default());
        }
        let mut core = Labelled { loose: Vec::new(), ..part.clone() };
        core.prune(|_| false);
        core.edges.iter_mut().for_each(|edge| edge.role = Role::Plain);
        core.contract(|_| false);
        if core.fits() && core.edges.len() >= bases {
            core.edges = core.edges.into_iter().map(Edge::forwards).collect();
            return (core, with("without hanging trees"));
        }
        (part.near_roots(), with("only in part"))
    }

    pub(super) fn figure(&self, roots: &[usize], bases: usize) -> Figure {
        let ((graph, extent), letters) = (self.choose(roots, bases), self.map.letters());
        let states = self.states(graph.vertices());
        let boxed =
            |v: usize| vertex(Some(letters.label(&states[&v])), roots[..bases].contains(&v));
        let extent = if extent.is_empty() { extent } else { format!(" ({extent})") };
        Figure {
            subject: Subject::Flow,
            title: format!("The flow of ${}${extent}", self.map.name),
            remark: "Each box holds a state. An edge that reads a word stands for a path.".into(),
            graph: Graph::Network(graph.network(letters, boxed)),
        }
    }
}

/// The graph with one loose end for all that follows the last meeting on a ray, and with one edge
/// for each stretch between meetings.
fn tidied(mut graph: Labelled) -> Labelled {
    let special = graph.edges.iter().filter(|edge| edge.role != Role::Flow);
    let mut pinned: HashSet<usize> = special.flat_map(|edge| edge.ends).collect();
    graph.prune(|vertex| pinned.contains(&vertex));
    // The flow leaves these vertices by an edge of the graph, or not at all.
    let mut served = HashSet::from([0]);
    for Edge { ends, role, .. } in graph.edges.iter().filter(|edge| edge.role != Role::Source) {
        served.extend(&ends[..if *role == Role::Sink { 2 } else { 1 }]);
    }
    let escapes = graph.vertices().into_iter().filter(|vertex| !served.contains(vertex));
    graph.loose = escapes.map(|vertex| (vertex, Role::Escape)).collect();
    pinned.extend(graph.loose.iter().map(|&(vertex, _)| vertex).chain([0]));
    graph.contract(|vertex| pinned.contains(&vertex));
    graph
}
