//! The layouts of the graphs of rank at most two.

use super::sheet::{
    CLEARANCE, Curve, DOWN, Drawing, LINE, Label, Line, Point, Stroke, UP, arrowhead, point_at,
    shifted, width,
};
use crate::explain::figure::shape::{Base, Edge, Graph};

/// The course of an edge.
struct Course {
    curve: Curve,
    /// The places of the first label and of the second: a time on the curve, and the side of it.
    places: [(f64, Point); 2],
    /// The direction in which a stem leaves its midpoint.
    outwards: Point,
}

fn widest(edge: &Edge) -> f64 {
    edge.labels.iter().map(|label| width(label)).fold(0.0, f64::max)
}

/// The curve between two points that bulges downwards by about `bulge`.
fn arc(start: Point, end: Point, bulge: f64) -> Curve {
    let along = shifted(end, start, -1.0);
    let [first, second] = [0.15, 0.85].map(|t| shifted(shifted(start, along, t), DOWN, bulge));
    [start, first, second, end]
}

/// A loop at `vertex` that reaches to the left (−1) or the right (1), and runs over its top first.
fn petal(vertex: Point, side: f64, edge: &Edge) -> Course {
    let reach = side * (widest(edge) + 24.0).max(140.0);
    let [above, below] = [-125.0, 125.0].map(|y| [vertex[0] + reach, y]);
    let places = [(0.23, UP), (0.77, DOWN)];
    Course { curve: [vertex, above, below, vertex], places, outwards: [side, 0.0] }
}

/// An edge between the two vertices: the top (−1), the middle (0) or the bottom (1) one.
fn span([start, end]: [Point; 2], level: f64, edge: &Edge) -> Course {
    let side = if level > 0.0 { DOWN } else { UP };
    let places = match edge.labels.len() {
        1 => [(0.5, side); 2],
        _ if level == 0.0 => [(0.3, side), (0.7, side)],
        _ => [(0.27, [-0.8, -1.0]), (0.73, [0.8, -1.0])],
    };
    let outwards = if level < 0.0 { UP } else { DOWN };
    Course { curve: arc(start, end, 80.0 * level), places, outwards }
}

impl Drawing {
    pub(super) fn of_shape(graph: &Graph) -> Self {
        let is_loop = |edge: &Edge| edge.ends[0] == edge.ends[1];
        let is_theta = graph.vertex_count() == 2 && !graph.edges.iter().any(is_loop);
        let room = |edge: &Edge| {
            (widest(edge) + 44.0) * if is_theta { 1 } else { edge.labels.len() } as f64
        };
        let spans = graph.edges.iter().filter(|edge| !is_loop(edge));
        let least = if is_theta { 200.0 } else { 110.0 };
        let half = spans.map(|edge| room(edge).max(least)).fold(0.0, f64::max) / 2.0;
        let poles = [[-half, 0.0], [half, 0.0]];

        // In a theta, a divided edge goes on top, where there is room for the stem.
        let top = graph.edges.iter().position(|edge| edge.labels.len() == 2).unwrap_or(0);
        let mut drawing =
            Self { vertices: poles[..graph.vertex_count()].into(), ..Self::default() };
        let mut foot = None;
        for (number, edge) in graph.edges.iter().enumerate() {
            let course = if is_loop(edge) {
                petal(poles[number], [-1.0, 1.0][number], edge)
            } else {
                span(
                    poles,
                    if is_theta { ((number + 3 - top) % 3) as f64 - 1.0 } else { 0.0 },
                    edge,
                )
            };
            drawing.stroke(Some(number), &course, &edge.labels);
            if edge.labels.len() == 2 {
                foot = Some((point_at(&course.curve, 0.5), course.outwards));
            }
        }
        drawing.vertices.extend(foot.map(|(point, _)| point));

        // The name of a vertex and a stem at it go in different gaps between its edges.
        let gaps =
            |side: f64| if is_theta { [[side * 0.8, -0.7], [side, 0.0]] } else { [UP, DOWN] };
        for (vertex, side) in [-1.0, 1.0].into_iter().enumerate().take(graph.vertex_count()) {
            let [for_name, for_stem] = gaps(side);
            let centre = shifted(poles[vertex], for_name, 21.0);
            drawing.labels.push(Label {
                colour: None,
                centre,
                formula: graph.names[vertex].clone(),
            });
            if graph.base.as_ref().is_some_and(|base| base.vertex == Some(vertex)) {
                foot = Some((poles[vertex], for_stem));
            }
        }
        if let Some((base, (foot, outwards))) = graph.base.as_ref().zip(foot) {
            drawing.mark_base(base, foot, outwards);
        }
        drawing.list(&graph.legend);
        drawing
    }

    fn stroke(&mut self, edge: Option<usize>, course: &Course, labels: &[String]) {
        let mut arrows = Vec::new();
        for (formula, (time, [dx, dy])) in labels.iter().zip(course.places) {
            let offset = [dx * (width(formula) / 2.0 + 10.0), dy * CLEARANCE];
            let centre = shifted(point_at(&course.curve, time), offset, 1.0);
            self.labels.push(Label { colour: edge, centre, formula: formula.clone() });
            arrows.push(arrowhead(&course.curve, time));
        }
        self.strokes.push(Stroke { colour: edge, line: Line::Plain, curve: course.curve, arrows });
    }

    fn mark_base(&mut self, base: &Base, foot: Point, outwards: Point) {
        let mut point = foot;
        if let Some(stem) = &base.stem {
            let is_level = outwards[1] == 0.0;
            point = shifted(foot, outwards, if is_level { width(stem) + 76.0 } else { 90.0 });
            let place = if is_level { (0.45, UP) } else { (0.3, [1.0, 0.0]) };
            let course = Course { curve: arc(point, foot, 0.0), places: [place; 2], outwards };
            self.stroke(None, &course, std::slice::from_ref(stem));
            self.vertices.push(point);
        }
        self.rings.push(point);
    }

    /// Lists formulas under the drawing.
    fn list(&mut self, formulas: &[String]) {
        let mut centre = [0.0, self.bounds()[1][1] + 4.0];
        for (edge, formula) in formulas.iter().enumerate() {
            centre = shifted(centre, DOWN, LINE);
            self.labels.push(Label { colour: Some(edge), centre, formula: formula.clone() });
        }
    }
}
