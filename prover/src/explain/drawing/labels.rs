//! Places for the labels of edges, each beside its curve and clear of everything else.

use super::sheet::{Curve, Drawing, Frame, Label, Point, point_at, shifted, width};
use super::springs::{towards, unit};

/// The times on a curve beside which its label may stand, the best first.
const TIMES: [f64; 7] = [0.5, 0.42, 0.58, 0.33, 0.67, 0.25, 0.75];
const HALF_HEIGHT: f64 = 10.0;
/// From a curve to the box of its label, so that the arrowhead fits between.
const GAP: f64 = 6.0;
const SAMPLES: usize = 40;
/// A label that costs more than this lies on something.
const CROWDED: i64 = 150;

/// The label of a stroke.
pub(super) struct Caption<'a> {
    pub(super) stroke: usize,
    pub(super) formula: &'a str,
    /// The direction from the curve in which it would rather stand.
    pub(super) outwards: Point,
}

/// The area that two boxes share.
pub(super) fn overlap(one: &Frame, other: &Frame) -> f64 {
    let shared = |axis: usize| {
        let [near, far] = [one.extent[axis], other.extent[axis]];
        let gap = (one.centre[axis] - other.centre[axis]).abs();
        (near + far - gap).clamp(0.0, 2.0 * near.min(far))
    };
    shared(0) * shared(1)
}

/// The boxes that a label may take, each with what it costs in itself.
fn candidates(curve: &Curve, caption: &Caption) -> Vec<(Frame, f64)> {
    let extent = [width(caption.formula) / 2.0, HALF_HEIGHT];
    let beside = |time: f64, side: f64| {
        let [dx, dy] = unit(towards(point_at(curve, time - 0.01), point_at(curve, time + 0.01)));
        let normal = [side * dy, -side * dx];
        let reach = normal[0].abs() * extent[0] + normal[1].abs() * extent[1] + GAP;
        let agreement = normal[0] * caption.outwards[0] + normal[1] * caption.outwards[1];
        let centre = shifted(point_at(curve, time), normal, reach);
        (Frame { centre, extent }, 120.0 * (time - 0.5).abs() - 12.0 * agreement)
    };
    TIMES.iter().flat_map(|&time| [1.0, -1.0].map(|side| beside(time, side))).collect()
}

/// Adds the labels. Each in turn takes its best place, and later rounds let it move again. Returns
/// whether all of them have found room.
pub(super) fn place(drawing: &mut Drawing, captions: &[Caption]) -> bool {
    let around = |centre: Point, radius: f64| Frame { centre, extent: [radius; 2] };
    let dots = drawing.vertices.iter().map(|&centre| around(centre, 10.0));
    let fixed = Vec::from_iter(drawing.frames.iter().copied().chain(dots));
    let mut ink = Vec::new();
    for (number, stroke) in drawing.strokes.iter().enumerate() {
        let time = |step: usize| step as f64 / SAMPLES as f64;
        ink.extend((0..=SAMPLES).map(|step| (number, point_at(&stroke.curve, time(step)))));
    }
    let priced = |caption: &Caption| {
        let mut options = candidates(&drawing.strokes[caption.stroke].curve, caption);
        for (frame, cost) in &mut options {
            // A label that is close to another edge could be taken for that edge's.
            let berth = |number: usize| if number == caption.stroke { 2.0 } else { 8.0 };
            let inked =
                ink.iter().map(|&(number, point)| overlap(frame, &around(point, berth(number))));
            *cost += inked.sum::<f64>() / 2.0;
            *cost += 3.0 * fixed.iter().map(|other| overlap(frame, other)).sum::<f64>();
        }
        options
    };
    let options: Vec<Vec<(Frame, f64)>> = captions.iter().map(priced).collect();
    let mut chosen: Vec<Option<Frame>> = vec![None; captions.len()];
    let mut costs = vec![0; captions.len()];
    for number in (0..captions.len()).cycle().take(3 * captions.len()) {
        chosen[number] = None;
        let cost = |(frame, cost): &&(Frame, f64)| {
            let padded = Frame { extent: frame.extent.map(|x| x + 3.0), ..*frame };
            let shared: f64 = chosen.iter().flatten().map(|other| overlap(&padded, other)).sum();
            (cost + 5.0 * shared).round() as i64
        };
        let best = options[number].iter().min_by_key(cost);
        costs[number] = best.as_ref().map_or(0, cost);
        chosen[number] = best.map(|&(frame, _)| frame);
    }
    for (caption, frame) in captions.iter().zip(chosen.into_iter().flatten()) {
        let (colour, formula) = (drawing.strokes[caption.stroke].colour, caption.formula.into());
        drawing.labels.push(Label { colour, centre: frame.centre, formula });
    }
    costs.iter().all(|&cost| cost <= CROWDED)
}
