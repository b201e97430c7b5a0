//! Matrices modulo a prime that show that ψ fixes no conjugate of the commutator.
//!
//! A pair X, Y in SL₂(F_p) whose commutator has trace −2 is given, up to conjugacy, by the point
//! (tr X, tr Y, tr XY) of the Markov surface x² + y² + z² = xyz. If ψ fixes that point up to signs,
//! some matrix T realises ψ, and T is the evidence unless it is parabolic.

use crate::rank2::kind::Injection;
use crate::words::basis::Move;
use crate::words::letters::is_a;
use crate::words::modular::{Field, Residues};
use fixcert_checker::certificate::{FixEvidence, Representation};

/// The traces of X, Y and XY.
type Point = [u32; 3];

/// The Markov surface modulo an odd prime below 2¹⁵, so that sums of products fit in 32 bits.
#[derive(Clone, Copy)]
pub(super) struct Surface(pub(super) u32);

impl Surface {
    /// xy − z. As tr XY + tr XY⁻¹ = tr X · tr Y, every move on traces is made of these.
    fn other_root(self, x: u32, y: u32, z: u32) -> u32 {
        (x * y + self.0 - z) % self.0
    }

    /// The points other than the origin, at least one from each class up to signs.
    fn points(self) -> impl Iterator<Item = Point> {
        let p = self.0;
        let mut square_roots: Vec<Option<u32>> = vec![None; p as usize];
        (0..=p / 2).for_each(|root| square_roots[(root * root % p) as usize] = Some(root));
        let pairs = (0..=p / 2).flat_map(move |x| (0..=p / 2).map(move |y| (x, y))).skip(1);
        pairs.flat_map(move |(x, y)| {
            let xy = x * y % p;
            let discriminant = (xy * xy + 4 * (p * p - x * x - y * y) % p) % p;
            let root = square_roots[discriminant as usize];
            let z = root.map(|root| (xy + root) * p.div_ceil(2) % p);
            let other = z.map(|z| self.other_root(x, y, z)).filter(|&other| Some(other) != z);
            z.into_iter().chain(other).map(move |z| [x, y, z])
        })
    }

    /// The traces of a pair after a move.
    fn after(self, [x, y, z]: Point, step: Move) -> Point {
        let p = self.0;
        // The traces of Y·Xᵏ obey a linear recurrence in k.
        let [y, z] = match step {
            Move::Swap => return [y, x, z],
            Move::Invert => [y, self.other_root(x, y, z)],
            Move::Multiply(k @ 0..=16) => {
                (0..k).fold([y, z], |[y, z], _| [z, self.other_root(x, z, y)])
            }
            Move::Multiply(k @ -16..0) => {
                (k..0).fold([y, z], |[y, z], _| [self.other_root(x, y, z), y])
            }
            Move::Multiply(k) => {
                let [q, r, s, t] = Field(p).power([0, 1, p - 1, x], k);
                [(q * y + r * z) % p, (s * y + t * z) % p]
            }
        };
        [x, y, z]
    }

    /// Whether ψ fixes a point up to signs. It sends the basis of its folding to a conjugate of a
    /// pair of letters, so no long word is read.
    fn is_fixed(self, map: &Injection, point: Point) -> bool {
        let after = |point: Point, step: &Move| self.after(point, *step);
        let [first, second] = [0, 1].map(|edge| map.folding.edges()[edge][0]);
        let swap = (!is_a(first)).then_some(Move::Swap);
        let invert = first.is_ascii_lowercase() != second.is_ascii_lowercase();
        let image = swap.iter().chain(&invert.then_some(Move::Invert)).fold(point, after);
        let basis = map.folding.basis.moves().iter().fold(point, after);
        (0..3).all(|i| basis[i] == image[i] || basis[i] + image[i] == self.0)
    }

    /// A pair of matrices with these traces.
    fn lift(self, [x, y, z]: Point) -> [Residues; 2] {
        let p = self.0;
        if z == 0 {
            let [first, second] = self.lift([x, y, x * y % p]);
            return [first, Field(p).inverse(second)];
        }
        let reciprocal = (1..p).find(|u| u * z % p == 1).expect("p is prime");
        let over_z = |entry: u32| entry * reciprocal % p;
        let (u, v) = (over_z(x), over_z(y));
        [[(x + p - v) % p, over_z(u), x, v], [(y + p - u) % p, over_z(p - v), (p - y) % p, u]]
    }

    /// The matrix with columns e and Me, where e is an eigenvector of the commutator of the pair.
    /// It is invertible when ±M is one of the pair and has non-zero trace.
    fn cusp_frame(self, [x, y]: [Residues; 2], matrix: Residues) -> Residues {
        let (p, field) = (self.0, Field(self.0));
        let [q, r, s, t] = field.evaluate(b"abAB", [x, y]);
        let [e, f] = if s == 0 { [r, (t + 1) % p] } else { [(q + 1) % p, s] };
        let [image_e, _, image_f, _] = field.product(matrix, [e, 0, f, 0]);
        [e, image_e, f, image_f]
    }

    /// A matrix T that conjugates a pair to its image up to signs, if it is not parabolic.
    fn realisation(self, pair: [Residues; 2], images: [Residues; 2]) -> Option<Residues> {
        let (p, field) = (self.0, Field(self.0));
        let negative = |matrix: Residues| matrix.map(|entry| (p - entry) % p);
        let chosen = usize::from(field.trace(pair[0]) == 0);
        let same_sign = field.trace(images[chosen]) == field.trace(pair[chosen]);
        let image = if same_sign { images[chosen] } else { negative(images[chosen]) };
        let adjugate = field.inverse(self.cusp_frame(pair, pair[chosen]));
        let t = field.product(self.cusp_frame(images, image), adjugate);
        let intertwines = (0..2).all(|i| {
            let (left, right) = (field.product(t, pair[i]), field.product(images[i], t));
            left == right || left == negative(right)
        });
        let determinant = field.product(t, field.inverse(t))[0];
        (intertwines && field.trace(t).pow(2) % p != 4 * determinant % p).then_some(t)
    }

    /// Evidence for the rule `loxodromic` at this prime. The steps taken come off `allowance`, and
    /// the search gives up when nothing is left.
    pub(super) fn refute(self, map: &Injection, allowance: &mut u64) -> Option<FixEvidence> {
        let moves = map.folding.basis.moves().len() as u64;
        let letters = (map.images[0].len() + map.images[1].len()) as u64;
        for point in self.points() {
            *allowance = allowance.saturating_sub(1 + moves);
            if *allowance == 0 {
                break;
            } else if self.is_fixed(map, point) {
                *allowance = allowance.saturating_sub(letters / 4);
                let matrices = self.lift(point);
                let images = map.images.each_ref().map(|x| Field(self.0).evaluate(x, matrices));
                if let Some(t) = self.realisation(matrices, images) {
                    let representation = Representation { prime: self.0, matrices };
                    return Some(FixEvidence::Loxodromic(representation, t));
                }
            }
        }
        None
    }
}
