//! The labelled graphs that a proof shows, before they are laid out.

pub(super) mod network;
pub(super) mod shape;

use super::markup::Markup;

/// What a picture shows.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Subject {
    /// The Stallings graph of the image
    Folding,
    /// The clean immersion, in rank two
    Immersion,
    /// The graph of the flow
    Flow,
    /// The last graph of a carrier
    Carrier,
}

pub(super) struct Figure {
    pub(super) subject: Subject,
    pub(super) title: Markup,
    /// Sentences that say how to read the picture, and what it leaves out.
    pub(super) remark: Markup,
    pub(super) graph: Graph,
}

#[derive(Clone)]
pub(super) enum Graph {
    /// One of the few graphs of rank at most two, each of which has its own layout.
    Shape(shape::Graph),
    Network(network::Network),
}

impl Figure {
    pub(super) fn folding(graph: Graph) -> Self {
        let (title, remark) = ("The folding graph of $ψ(F)$", "A ring marks the base point.");
        Self { subject: Subject::Folding, title: title.into(), remark: remark.into(), graph }
    }

    pub(super) fn caption(&self) -> Markup {
        format!("{}. {}", self.title, self.remark).trim_end().into()
    }
}

impl Graph {
    pub(super) fn formulas_mut(&mut self) -> Vec<&mut String> {
        match self {
            Self::Shape(shape::Graph { edges, base, legend, names }) => {
                let stem = base.iter_mut().flat_map(|base| &mut base.stem);
                let labels = edges.iter_mut().flat_map(|edge| &mut edge.labels);
                labels.chain(stem).chain(legend).chain(names).collect()
            }
            Self::Network(network::Network { vertices, edges }) => {
                let names = vertices.iter_mut().flat_map(|vertex| &mut vertex.name);
                edges.iter_mut().flat_map(|edge| &mut edge.label).chain(names).collect()
            }
        }
    }
}
