//! Seeded maps of any rank with planted structure, each behind a change of basis.

use crate::free::{apply, conjugate, generators, inverse, power, product};
use crate::random::Random;

/// The images of a, b, c, ….
pub type Images = Vec<String>;

/// A way to plant a map of a given rank, which is at least 3.
pub type Family = fn(&mut Random, usize) -> Images;

/// The families, by name.
pub const FAMILIES: [(&str, Family); 14] = [
    ("random", random),
    ("automorphism", |random, rank| random.basis(rank, 3 * rank)[0].clone()),
    ("polynomial", polynomial),
    ("polynomial, another lift", another_lift),
    ("polynomial, with flips", with_flips),
    ("polynomial over a symmetry", over_a_symmetry),
    ("finite order outside", finite_order_outside),
    ("twists on one axis", twists_on_one_axis),
    ("surface below", surface_below),
    ("automorphism below", automorphism_below),
    ("twist below", twist_below),
    ("long automorphism", |random, rank| random.basis(rank, 5 * rank)[0].clone()),
    ("hyperbolic below", hyperbolic_below),
    ("non-injective", non_injective),
];

/// outer∘inner.
pub fn compose(outer: &[String], inner: &[String]) -> Images {
    inner.iter().map(|image| apply(outer, image)).collect()
}

/// The number of letters in all images.
pub fn length(map: &[String]) -> usize {
    map.iter().map(String::len).sum()
}

/// The map with this seed, and the name of its family. Seeds take the families in turn, and the
/// ranks from 3 to `max_rank`.
pub fn planted(seed: u64, max_rank: usize) -> (&'static str, Images) {
    let (name, family) = FAMILIES[(seed % FAMILIES.len() as u64) as usize];
    let mut random = Random(seed);
    let rank = 3 + random.below(max_rank - 2);
    let (map, moves) = (family(&mut random, rank), random.below(6));
    (name, random.disguise(&map, moves))
}

impl Random {
    /// A reduced word of exactly this length, in the free group of this rank.
    pub fn word_in(&mut self, rank: usize, length: usize) -> String {
        let letters: Vec<char> = generators(rank)
            .iter()
            .flat_map(|x| x.chars().chain(inverse(x).chars()).collect::<Vec<char>>())
            .collect();
        let mut letter = self.below(2 * rank);
        let step = |_: usize| {
            letter = ((letter ^ 1) + 1 + self.below(2 * rank - 1)) % (2 * rank);
            letters[letter]
        };
        (0..length).map(step).collect()
    }

    /// A reduced word of at most this length, in the free group of this rank.
    pub fn short_word(&mut self, rank: usize, length: usize) -> String {
        if rank == 0 {
            return String::new();
        }
        let length = self.below(length + 1);
        self.word_in(rank, length)
    }

    /// A product θ of this many elementary moves, and θ⁻¹.
    pub fn basis(&mut self, rank: usize, moves: usize) -> [Images; 2] {
        let [mut forward, mut backward] = [generators(rank), generators(rank)];
        for _ in 0..moves {
            let [mut step, mut back] = [generators(rank), generators(rank)];
            let i = self.below(rank);
            let j = (i + 1 + self.below(rank.max(2) - 1)) % rank;
            let (x, y) = (step[i].clone(), power(&step[j], self.pick(&[1, -1])));
            match self.below(8) {
                _ if i == j => [step[i], back[i]] = [inverse(&x), inverse(&x)],
                0 => [step[i], back[i]] = [inverse(&x), inverse(&x)],
                1 => [&mut step, &mut back].into_iter().for_each(|map| map.swap(i, j)),
                2..5 => [step[i], back[i]] = [product(&[&x, &y]), product(&[&x, &inverse(&y)])],
                _ => [step[i], back[i]] = [product(&[&y, &x]), product(&[&inverse(&y), &x])],
            }
            (forward, backward) = (compose(&forward, &step), compose(&back, &backward));
        }
        [forward, backward]
    }

    /// θ∘ψ∘θ⁻¹, for a product θ of this many elementary moves.
    pub fn disguise(&mut self, map: &[String], moves: usize) -> Images {
        let [forward, backward] = self.basis(map.len(), moves);
        compose(&forward, &compose(map, &backward))
    }
}

fn random(random: &mut Random, rank: usize) -> Images {
    (0..rank)
        .map(|_| {
            let length = 1 + random.below(6);
            random.word_in(rank, length)
        })
        .collect()
}

/// Extends a map by generators x ↦ u·x·v, with u and v in the generators before x.
fn triangular(random: &mut Random, mut map: Images, rank: usize) -> Images {
    for x in &generators(rank)[map.len()..] {
        let [u, v] = [2, 3].map(|length| random.short_word(map.len(), length));
        map.push(product(&[&u, x, &v]));
    }
    map
}

/// Extends a map by generators with any images.
fn capped(random: &mut Random, mut map: Images, rank: usize) -> Images {
    while map.len() < rank {
        let length = 1 + random.below(5);
        map.push(random.word_in(rank, length));
    }
    map
}

fn with_inner(random: &mut Random, map: &[String]) -> Images {
    let g = random.short_word(map.len(), 3);
    map.iter().map(|image| conjugate(image, &g)).collect()
}

/// An automorphism of polynomial growth, in a basis that shows it.
pub fn polynomial(random: &mut Random, rank: usize) -> Images {
    triangular(random, Vec::new(), rank)
}

fn another_lift(random: &mut Random, rank: usize) -> Images {
    let map = polynomial(random, rank);
    with_inner(random, &map)
}

fn with_flips(random: &mut Random, rank: usize) -> Images {
    polynomial(random, rank).iter().map(|image| power(image, random.pick(&[1, -1]))).collect()
}

/// A map of finite order: a signed permutation, or a rotation of a graph with two vertices.
fn symmetry(random: &mut Random, rank: usize) -> Images {
    let mut map = generators(rank);
    if random.below(3) == 0 {
        let back = inverse(&map[0]);
        return (1..=rank).map(|i| product(&[map.get(i).map_or("", |x| x), &back])).collect();
    }
    (0..rank).for_each(|i| map.swap(i, random.below(i + 1)));
    map.iter().map(|x| power(x, random.pick(&[1, 1, -1]))).collect()
}

fn over_a_symmetry(random: &mut Random, rank: usize) -> Images {
    let below = 2 + random.below(rank - 2);
    let map = symmetry(random, below);
    triangular(random, map, rank)
}

fn finite_order_outside(random: &mut Random, rank: usize) -> Images {
    let map = symmetry(random, rank);
    with_inner(random, &map)
}

fn twists_on_one_axis(random: &mut Random, rank: usize) -> Images {
    let (fixed, length) = (1 + random.below(2), 1 + random.below(3));
    let axis = random.word_in(fixed, length);
    let mut map = generators(rank);
    for x in &mut map[fixed..] {
        *x = product(&[&power(&axis, random.within(2)), x, &power(&axis, random.within(3))]);
    }
    if random.below(2) == 0 { with_inner(random, &map) } else { map }
}

fn surface_below(random: &mut Random, rank: usize) -> Images {
    let twists =
        [["ab", "b"], ["aB", "b"], ["a", "ba"], ["a", "bA"]].map(|map| map.map(String::from));
    // Each of the twists fixes the boundary.
    let surface =
        (0..1 + random.below(4)).fold(generators(2), |map, _| compose(&map, &random.pick(&twists)));
    let mut map = triangular(random, surface, rank);
    if random.below(2) == 0 {
        map[2] =
            product(&[&power("abAB", random.within(1)), "c", &power("abAB", random.within(1))]);
    }
    map
}

fn automorphism_below(random: &mut Random, rank: usize) -> Images {
    let below = 2 + random.below(rank - 2);
    let [map, _] = random.basis(below, 3 * below);
    capped(random, map, rank)
}

fn twist_below(random: &mut Random, rank: usize) -> Images {
    let below = 2 + random.below(rank - 2);
    let map = polynomial(random, below);
    capped(random, map, rank)
}

fn hyperbolic_below(random: &mut Random, rank: usize) -> Images {
    let known: [&[&str]; 5] =
        [&["ab", "ba"], &["aab", "BAba"], &["b", "babA"], &["ab", "ac", "a"], &["b", "c", "ab"]];
    let map: Images = random.pick(&known).iter().map(|&image| image.into()).collect();
    if random.below(2) == 0 { triangular(random, map, rank) } else { capped(random, map, rank) }
}

fn non_injective(random: &mut Random, rank: usize) -> Images {
    let mut map = match random.below(3) {
        0 => polynomial(random, rank - 1),
        1 => random.basis(rank - 1, 2 * rank)[0].clone(),
        _ => capped(random, Vec::new(), rank - 1),
    };
    map.push(apply(&map, &random.short_word(rank - 1, 2)));
    let [mixed, _] = random.basis(rank, 2);
    compose(&map, &mixed)
}
