//! The curves of the edges between distinct vertices. Edges with the same ends fan out, and a fan
//! bends to one side if that keeps it off other edges and vertices.

use super::sheet::{Curve, Frame, Point, point_at, shifted};
use super::springs::{cross, towards, unit};

/// The distance between the control points of two neighbouring edges of a fan.
const FAN: f64 = 56.0;
/// How far a fan may move to a side, in those distances, the best first.
const SHIFTS: [f64; 7] = [0.0, 0.5, -0.5, 1.0, -1.0, 1.5, -1.5];
/// A curve is tested as this many segments.
const SEGMENTS: usize = 12;

/// The ends of some edges, and their number.
pub(super) type Fan = ([usize; 2], usize);
/// A curve, and the side on which its label belongs.
pub(super) type Course = (Curve, Point);

fn courses(&(ends, count): &Fan, frames: &[Frame], shift: f64) -> Vec<Course> {
    let [start, end] = ends.map(|end| frames[end].centre);
    let along = towards(start, end);
    let [dx, dy] = unit(along);
    let course = |place: usize| {
        let offset = place as f64 - (count - 1) as f64 / 2.0;
        let bulge = FAN * (offset + shift);
        let control = |time: f64| shifted(shifted(start, along, time), [-dy, dx], bulge);
        let side = if offset == 0.0 { shift } else { offset };
        let outwards =
            if side == 0.0 { [0.3, -1.0] } else { [-dy, dx].map(|x| 3.0 * x * side.signum()) };
        let near = if bulge == 0.0 { 1.0 / 3.0 } else { 0.22 };
        ([start, control(near), control(1.0 - near), end], outwards)
    };
    (0..count).map(course).collect()
}

/// The curves as segments, but for their very ends, where they meet others anyway.
fn segments(courses: &[Course]) -> Vec<[Point; 2]> {
    let time = |step: usize| 0.02 + 0.96 * step as f64 / SEGMENTS as f64;
    let of_curve = |&(curve, _): &Course| {
        (0..SEGMENTS).map(move |step| [step, step + 1].map(|step| point_at(&curve, time(step))))
    };
    courses.iter().flat_map(of_curve).collect()
}

/// The courses of each fan. Each in turn takes its best side, and a second round lets it move again.
pub(super) fn route(fans: &[Fan], frames: &[Frame]) -> Vec<Vec<Course>> {
    let mut routes = Vec::from_iter(fans.iter().map(|fan| courses(fan, frames, 0.0)));
    let mut drawn = Vec::from_iter(routes.iter().map(|route| segments(route)));
    for (number, fan) in fans.iter().enumerate().cycle().take(2 * fans.len()) {
        drawn[number].clear();
        let others = || frames.iter().enumerate().filter(|(vertex, _)| !fan.0.contains(vertex));
        let cost = |shift: &f64| {
            let mut cost = (8.0 * shift.abs()) as usize;
            for segment @ [_, point] in segments(&courses(fan, frames, *shift)) {
                let grazes = |(_, frame): &(usize, &Frame)| {
                    (0..2).all(|i| (point[i] - frame.centre[i]).abs() < frame.extent[i] + 15.0)
                };
                cost += 30 * others().filter(grazes).count();
                cost += 14 * drawn.iter().flatten().filter(|&&other| cross(segment, other)).count();
            }
            cost
        };
        let best = if cost(&0.0) == 0 { None } else { SHIFTS.into_iter().min_by_key(cost) };
        routes[number] = courses(fan, frames, best.unwrap_or(0.0));
        drawn[number] = segments(&routes[number]);
    }
    routes
}
