//! The curves, dots, boxes and labels of a picture, each at its place.
//!
//! The unit is a sixteenth of the labels' font size, and y grows downwards.

use crate::explain::markup::{Atom, atoms};

pub(in crate::explain) type Point = [f64; 2];

/// The control points of a cubic Bézier curve.
pub(in crate::explain) type Curve = [Point; 4];

/// The distance between the centres of two lines of labels.
pub(in crate::explain) const LINE: f64 = 24.0;
pub(in crate::explain) const VERTEX_RADIUS: f64 = 3.5;
/// The radius of the ring that marks the base point.
pub(in crate::explain) const BASE_RADIUS: f64 = 7.5;
/// From a curve to the centre of its label.
pub(super) const CLEARANCE: f64 = 18.0;

#[derive(Default)]
pub(in crate::explain) struct Drawing {
    pub(in crate::explain) strokes: Vec<Stroke>,
    pub(in crate::explain) vertices: Vec<Point>,
    /// The base points.
    pub(in crate::explain) rings: Vec<Point>,
    /// The rounded boxes around names.
    pub(in crate::explain) frames: Vec<Frame>,
    pub(in crate::explain) labels: Vec<Label>,
}

pub(in crate::explain) struct Stroke {
    /// One of three colours, or `None` for that of the text.
    pub(in crate::explain) colour: Option<usize>,
    pub(in crate::explain) line: Line,
    pub(in crate::explain) curve: Curve,
    /// The corners of each arrowhead.
    pub(in crate::explain) arrows: Vec<[Point; 3]>,
}

#[derive(Clone, Copy, PartialEq)]
pub(in crate::explain) enum Line {
    Plain,
    Bold,
    /// Bold and dotted.
    Beaded,
    Dashed,
}

/// A box with upright sides.
#[derive(Clone, Copy)]
pub(in crate::explain) struct Frame {
    pub(in crate::explain) centre: Point,
    /// Half the width and half the height.
    pub(in crate::explain) extent: Point,
}

pub(in crate::explain) struct Label {
    pub(in crate::explain) colour: Option<usize>,
    pub(in crate::explain) centre: Point,
    pub(in crate::explain) formula: String,
}

pub(super) const UP: Point = [0.0, -1.0];
pub(super) const DOWN: Point = [0.0, 1.0];

pub(super) fn shifted([x, y]: Point, [dx, dy]: Point, distance: f64) -> Point {
    [x + distance * dx, y + distance * dy]
}

pub(super) fn point_at(curve: &Curve, t: f64) -> Point {
    let s = 1.0 - t;
    let weights = [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t];
    curve.iter().zip(weights).fold([0.0; 2], |sum, (&point, weight)| shifted(sum, point, weight))
}

/// The part of a curve between two times.
pub(super) fn part(curve: &Curve, start: f64, end: f64) -> Curve {
    // The control points are the values of the curve's polar form.
    let polar = |times: [f64; 3]| {
        let mut points = *curve;
        for (round, time) in times.into_iter().enumerate() {
            for i in 0..3 - round {
                points[i] = shifted(points[i], shifted(points[i + 1], points[i], -1.0), time);
            }
        }
        points[0]
    };
    [[start; 3], [start, start, end], [start, end, end], [end; 3]].map(polar)
}

pub(super) fn arrowhead(curve: &Curve, t: f64) -> [Point; 3] {
    let [dx, dy] = shifted(point_at(curve, t + 0.01), point_at(curve, t - 0.01), -1.0);
    let [dx, dy] = [dx, dy].map(|x| x / (dx * dx + dy * dy).sqrt());
    let [tip, back] = [6.0, -5.0].map(|distance| shifted(point_at(curve, t), [dx, dy], distance));
    [tip, shifted(back, [-dy, dx], 4.5), shifted(back, [dy, -dx], 4.5)]
}

/// A generous estimate of the width of a formula.
pub(in crate::explain) fn width(formula: &str) -> f64 {
    let script = |text: &str| 7.5 * text.chars().count() as f64;
    // The width of a subscript that has just been set, as an exponent stands over it.
    let (mut total, mut below) = (0.0, 0.0);
    for atom in atoms(formula) {
        total += match &atom {
            Atom::Symbol('⋯' | '↦') => 21.0,
            Atom::Symbol(_) => 10.0,
            Atom::Upright(text) => 9.0 * text.len() as f64,
            Atom::Superscript(text) => script(text) - f64::min(below, 5.0),
            Atom::Subscript(text) => script(text),
            Atom::Matrix(_) | Atom::Break => 0.0,
        };
        below = if let Atom::Subscript(text) = &atom { script(text) } else { 0.0 };
    }
    total
}

impl Drawing {
    /// Adds another drawing, moved by an offset.
    pub(super) fn add(&mut self, other: Self, offset: Point) {
        let moved = |point: Point| shifted(point, offset, 1.0);
        self.strokes.extend(other.strokes.into_iter().map(|stroke| Stroke {
            curve: stroke.curve.map(moved),
            arrows: stroke.arrows.iter().map(|corners| corners.map(moved)).collect(),
            ..stroke
        }));
        self.vertices.extend(other.vertices.into_iter().map(moved));
        self.rings.extend(other.rings.into_iter().map(moved));
        self.frames.extend(other.frames.iter().map(|x| Frame { centre: moved(x.centre), ..*x }));
        self.labels
            .extend(other.labels.into_iter().map(|x| Label { centre: moved(x.centre), ..x }));
    }

    /// The top left and the bottom right corner of a box around everything.
    pub(in crate::explain) fn bounds(&self) -> [Point; 2] {
        let samples = |stroke: &Stroke| -> [Point; 21] {
            std::array::from_fn(|step| point_at(&stroke.curve, step as f64 / 20.0))
        };
        let dots = self.strokes.iter().flat_map(samples).chain(self.vertices.iter().copied());
        let texts = self.labels.iter().map(|x| (x.centre, [width(&x.formula) / 2.0, LINE / 2.0]));
        let frames = self.frames.iter().map(|frame| (frame.centre, frame.extent.map(|x| x + 1.0)));
        let boxes = dots.map(|point| (point, [BASE_RADIUS + 1.0; 2])).chain(texts).chain(frames);
        boxes.fold([[f64::MAX; 2], [f64::MIN; 2]], |[low, high], (centre, extent)| {
            let low = [0, 1].map(|axis| low[axis].min(centre[axis] - extent[axis]));
            [low, [0, 1].map(|axis| high[axis].max(centre[axis] + extent[axis]))]
        })
    }
}
