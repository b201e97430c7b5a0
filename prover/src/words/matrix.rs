//! Integer 2×2 matrices acting on row vectors: exponent sums of maps and of bases.

use crate::words::word::Word;

/// The exponent sums of a and b.
pub(crate) type Vector = [i64; 2];

/// Rows for the images of a and b.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Matrix(pub(crate) [Vector; 2]);

/// The primitive vector and the positive factor whose product is a non-zero vector.
pub(crate) fn primitive_part([p, q]: Vector) -> Option<(Vector, i64)> {
    let (mut divisor, mut rest) = (p.abs(), q.abs());
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    (divisor != 0).then(|| ([p / divisor, q / divisor], divisor))
}

impl Matrix {
    pub(crate) const IDENTITY: Self = Self::scalar(1);

    pub(crate) const fn scalar(factor: i64) -> Self {
        Self([[factor, 0], [0, factor]])
    }

    pub(crate) fn of(images: &[Word; 2]) -> Self {
        Self(images.each_ref().map(Word::vector))
    }

    pub(crate) fn trace(self) -> i64 {
        self.0[0][0] + self.0[1][1]
    }

    pub(crate) fn determinant(self) -> i64 {
        let [[p, q], [r, s]] = self.0;
        p * s - q * r
    }

    /// The row vector times the matrix.
    pub(crate) fn image(self, [x, y]: Vector) -> Vector {
        let [[p, q], [r, s]] = self.0;
        [x * p + y * r, x * q + y * s]
    }

    /// Whether the square is scalar: the matrix is scalar, or has trace 0.
    pub(crate) fn has_scalar_square(self) -> bool {
        self.trace() == 0 || self == Self::scalar(self.0[0][0])
    }

    /// The eigenvalues in order, if they are integers. Otherwise two integers with no eigenvector.
    pub(crate) fn eigenvalues(self) -> [i64; 2] {
        let trace = self.trace();
        let root = (trace * trace - 4 * self.determinant()).max(0).isqrt();
        [(trace - root) / 2, (trace + root) / 2]
    }

    /// The primitive eigenvector, if the eigenspace is a line.
    pub(crate) fn eigenvector(self, eigenvalue: i64) -> Option<Vector> {
        let [[p, q], [r, s]] = self.0;
        let (p, s) = (p - eigenvalue, s - eigenvalue);
        if p * s != q * r {
            return None;
        }
        primitive_part([r, -p]).or_else(|| primitive_part([s, -q])).map(|(vector, _)| vector)
    }
}
