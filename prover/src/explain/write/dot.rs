//! The graphs in the language of Graphviz, one cluster each.

use super::text;
use crate::explain::document::Document;
use crate::explain::graph::{Graph, vertex_name};

fn cluster(number: usize, graph: &Graph) -> Vec<String> {
    let legend: String = graph.legend.iter().map(|x| format!("\\n{}", text::formula(x))).collect();
    let mut lines = vec![format!("label=\"{}{legend}\"", text::line(&graph.title))];
    let node = |name: &str| format!("g{number}_{name}");
    let vertex = |vertex: usize| node(&format!("v{vertex}"));
    let arrow = |from: &str, to: &str, label: &str| {
        format!("{from} -> {to} [label=\"{}\"]", text::formula(label))
    };
    for place in 0..graph.vertex_count() {
        lines.push(format!("{} [label=\"{}\"]", vertex(place), vertex_name(place)));
    }
    for edge in &graph.edges {
        let mut stops = edge.ends.map(vertex).to_vec();
        if edge.labels.len() == 2 {
            stops.insert(1, node("foot"));
        }
        let parts = stops.windows(2).zip(&edge.labels);
        lines.extend(parts.map(|(ends, label)| arrow(&ends[0], &ends[1], label)));
    }
    if let Some(base) = &graph.base {
        let mut point = base.vertex.map_or_else(|| node("foot"), vertex);
        if let Some(stem) = &base.stem {
            lines.push(arrow(&node("base"), &point, stem));
            point = node("base");
        }
        lines.push(format!("{point} [shape=doublecircle]"));
    }
    lines
}

pub(in crate::explain) fn digraph(document: &Document) -> String {
    let mut dot = String::from("digraph fixcert {\n  rankdir=LR\n  nodesep=0.5\n");
    dot += "  node [shape=circle, label=\"\", width=0.15, margin=0.02]\n";
    for (number, graph) in document.graphs().enumerate() {
        let lines = cluster(number, graph).join("\n    ");
        dot += &format!("  subgraph cluster_{number} {{\n    {lines}\n  }}\n");
    }
    dot + "}"
}
