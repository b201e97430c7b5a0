//! A graph of any shape that is small enough to draw, with formulas as labels.

#[derive(Clone, Default)]
pub(in crate::explain) struct Network {
    pub(in crate::explain) vertices: Vec<Vertex>,
    pub(in crate::explain) edges: Vec<Edge>,
}

#[derive(Clone)]
pub(in crate::explain) struct Vertex {
    /// A vertex with a name is a box around it, and one without is a dot.
    pub(in crate::explain) name: Option<String>,
    pub(in crate::explain) mark: Mark,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::explain) enum Mark {
    Plain,
    /// A base point, which has a ring.
    Base,
    /// No vertex of the graph, but the place where the picture leaves off.
    Open,
}

#[derive(Clone)]
pub(in crate::explain) struct Edge {
    pub(in crate::explain) ends: [usize; 2],
    pub(in crate::explain) label: Option<String>,
    pub(in crate::explain) role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::explain) enum Role {
    Source,
    Sink,
    /// A stretch of a ray, in the direction of the flow.
    Flow,
    /// The rest of a ray, which meets nothing.
    Escape,
    Plain,
    /// An edge that a carrier drops.
    Dropped,
    /// All the edges at a vertex that there is no room for.
    Omitted,
}

impl Role {
    /// What the key of a picture calls it.
    pub(in crate::explain) fn name(self) -> Option<&'static str> {
        match self {
            Self::Source => Some("source"),
            Self::Sink => Some("sink"),
            Self::Flow => Some("flow"),
            Self::Escape => Some("escaping ray"),
            Self::Plain => None,
            Self::Dropped => Some("dropped"),
            Self::Omitted => Some("not drawn"),
        }
    }
}
