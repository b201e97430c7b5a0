//! The graphs of rank at most two: a folding graph, and the graph of an immersion.

use crate::explain::formula::{GENERATORS, indexed};
use crate::words::graph::origins;
use crate::words::letters::{cancellation, common_suffix};
use crate::words::word::Word;
use fixcert_checker::certificate::Shape;

/// A point, a circle, a rose, a theta or a barbell, with formulas as labels.
#[derive(Clone)]
pub(in crate::explain) struct Graph {
    pub(in crate::explain) edges: Vec<Edge>,
    pub(in crate::explain) base: Option<Base>,
    /// Formulas to be listed under the graph.
    pub(in crate::explain) legend: Vec<String>,
    /// The names of the vertices 0 and 1.
    pub(in crate::explain) names: [String; 2],
}

#[derive(Clone)]
pub(in crate::explain) struct Edge {
    /// The start and the end, each 0 or 1.
    pub(in crate::explain) ends: [usize; 2],
    /// One label, or two if the base point or its stem divides the edge.
    pub(in crate::explain) labels: Vec<String>,
}

/// The base point of a folding graph.
#[derive(Clone)]
pub(in crate::explain) struct Base {
    /// The vertex of the core that is nearest to it, or `None` for the point that divides an edge.
    pub(in crate::explain) vertex: Option<usize>,
    /// The label of the path from the base point to the core, unless that is empty.
    pub(in crate::explain) stem: Option<String>,
}

pub(in crate::explain) fn vertex_name(vertex: usize) -> String {
    indexed("v", vertex)
}

/// The start and the end of each edge of a shape.
pub(in crate::explain) fn ends(shape: Shape) -> &'static [[usize; 2]] {
    origins(shape).as_chunks::<2>().0
}

/// The images of the edges of a shape, from those of its standard loops and paths to its vertices.
pub(in crate::explain) fn edge_images(
    shape: Shape,
    loops: &[Word; 2],
    vertices: &[Word],
) -> Vec<Word> {
    let image = |(&[start, end], middle): (&[usize; 2], &[u8])| {
        Word::product(&[&vertices[start].inverse(), middle, &vertices[end]])
    };
    ends(shape).iter().zip([&loops[0][..], &loops[1], &[]]).map(image).collect()
}

impl Graph {
    /// The Stallings graph with this core, in which `path` leads from the base point to vertex 0.
    /// The path may run through the core, so it is folded in from its far end.
    pub(in crate::explain) fn folding(
        ends: &[[usize; 2]],
        labels: &[Word],
        mut path: &[u8],
    ) -> Self {
        let whole = |(&ends, label): (&[usize; 2], &Word)| Edge {
            ends,
            labels: vec![GENERATORS.label(label)],
        };
        let mut edges: Vec<Edge> = ends.iter().zip(labels).map(whole).collect();
        let mut vertex = Some(0);
        while let Some(here) = vertex {
            // The edge along which the path arrives, the end of it that is here, and how far.
            let arrivals = (0..labels.len()).flat_map(|edge| [(edge, 0), (edge, 1)]);
            let mut shared =
                arrivals.filter(|&(edge, end)| ends[edge][end] == here).map(|(edge, end)| {
                    let overlap = [cancellation, common_suffix][end];
                    (edge, end, overlap(path, &labels[edge]))
                });
            let Some((edge, end, length)) = shared.find(|&(.., length)| length > 0) else { break };
            path = &path[..path.len() - length];
            let label = &labels[edge];
            vertex = (length == label.len()).then_some(ends[edge][1 - end]);
            if vertex.is_none() {
                let (first, second) = label.split_at([length, label.len() - length][end]);
                edges[edge].labels = vec![GENERATORS.label(first), GENERATORS.label(second)];
            }
        }
        let base = Base { vertex, stem: (!path.is_empty()).then(|| GENERATORS.label(path)) };
        Self { edges, base: Some(base), legend: Vec::new(), names: [0, 1].map(vertex_name) }
    }

    pub(in crate::explain) fn vertex_count(&self) -> usize {
        if self.edges.len() == 3 { 2 } else { 1 }
    }
}
