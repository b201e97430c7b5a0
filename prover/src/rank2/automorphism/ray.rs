//! The squares of the grid that a ray from the origin crosses, along an eigenvector of Ψ.

use crate::words::matrix::{Matrix, Vector};

/// A primitive vector with positive entries.
#[derive(Clone, Copy)]
pub(super) struct Direction(Vector);

/// The two eigenvectors of a hyperbolic matrix, mirrored into the first quadrant. Each is replaced
/// by a convergent of its slope, which crosses the same squares up to the distance `reach` − 2.
pub(super) fn eigendirections(matrix: Matrix, reach: i64) -> [Direction; 2] {
    let [[p, _], [r, s]] = matrix.0;
    let discriminant = matrix.trace().pow(2) - 4;
    let root = discriminant.isqrt();
    [1, -1].map(|sign| {
        // What is left of the continued fraction is (shift + √discriminant) / divisor.
        let (mut shift, mut divisor) = (sign * (s - p), sign * 2 * r);
        let (mut older, mut newer): (Vector, Vector) = ([1, 0], [0, 1]);
        while newer[0].abs() + newer[1].abs() < reach {
            let numerator = if divisor > 0 { shift + root } else { -shift - root - 1 };
            let quotient = numerator.div_euclid(divisor.abs());
            (older, newer) = (newer, [0, 1].map(|i| quotient * newer[i] + older[i]));
            shift = quotient * divisor - shift;
            divisor = (discriminant - shift * shift) / divisor;
        }
        Direction(newer.map(i64::abs))
    })
}

impl Direction {
    /// Whether the ray crosses the square with this lower left corner.
    pub(super) fn crosses(self, square: Vector) -> bool {
        let ([x, y], [i, j]) = (self.0.map(i128::from), square.map(i128::from));
        let below = i * y - j * x;
        -y < below && below < x
    }
}

/// The word that a ray spells from square to square, written as far as it has been needed.
pub(super) struct Ray {
    direction: Direction,
    /// The letters for a horizontal and for a vertical step.
    alphabet: [u8; 2],
    letters: Vec<u8>,
    /// How far the upper right corner of the last square lies below the ray.
    below: i64,
}

impl Ray {
    pub(super) fn new(direction: Direction, alphabet: [u8; 2]) -> Self {
        let [x, y] = direction.0;
        Self { direction, alphabet, letters: Vec::new(), below: y - x }
    }

    /// A prefix of the word, with this many letters or more.
    pub(super) fn at_least(&mut self, length: usize) -> &[u8] {
        let [x, y] = self.direction.0;
        while self.letters.len() < length {
            let is_vertical = self.below > 0;
            self.letters.push(self.alphabet[usize::from(is_vertical)]);
            self.below += if is_vertical { -x } else { y };
        }
        &self.letters
    }
}
