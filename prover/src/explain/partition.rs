//! The components of a graph, found by joining the ends of its edges.

/// For each vertex, an earlier one of its component, or itself if it is the first.
pub(super) struct Partition(Vec<usize>);

impl Partition {
    pub(super) fn new(vertices: usize) -> Self {
        Self((0..vertices).collect())
    }

    /// The first vertex of the component of a vertex.
    pub(super) fn first(&mut self, mut vertex: usize) -> usize {
        while self.0[vertex] != vertex {
            self.0[vertex] = self.0[self.0[vertex]];
            vertex = self.0[vertex];
        }
        vertex
    }

    pub(super) fn join(&mut self, ends: [usize; 2]) {
        let [i, j] = ends.map(|end| self.first(end));
        self.0[i.max(j)] = i.min(j);
    }
}
