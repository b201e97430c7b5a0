//! A clean immersion, and the bounds that follow from it (spec/rank2/torus.md, spec/rank2/delta.md).

use super::coordinates::Coordinates;
use super::folding::describe;
use crate::error::Result;
use crate::explain::document::Step;
use crate::explain::figure::shape::{Edge, Graph, edge_images, ends, vertex_name};
use crate::explain::figure::{self, Figure, Subject};
use crate::explain::formula::{EDGES, GENERATORS, listed, matrix, power};
use crate::explain::tell::identity::TITLE;
use crate::rank2::kind::Injection;
use crate::words::graph::{lift, origins};
use crate::words::letters::{index, inverse};
use crate::words::word::{Word, both, generators};
use fixcert_checker::certificate::{Bounds, Immersion, Shape};

/// The map f of the marked graph.
struct GraphMap {
    shape: Shape,
    /// The image of each edge.
    edges: Vec<Word>,
}

fn direction(number: usize) -> String {
    EDGES.word(&b"aAbBcC"[number..=number])
}

impl GraphMap {
    /// Df: the first edge of the image of a direction.
    fn derivative(&self, direction: usize) -> usize {
        let image = &self.edges[direction / 2];
        index(if direction.is_multiple_of(2) { image[0] } else { inverse(image[image.len() - 1]) })
    }

    /// How often the image of each edge crosses each edge.
    fn transitions(&self) -> Vec<Vec<i64>> {
        let row = |image: &Word| {
            let mut row = vec![0; self.edges.len()];
            image.iter().for_each(|&letter| row[index(letter) / 2] += 1);
            row
        };
        self.edges.iter().map(row).collect()
    }

    /// The turns that iterates of edges take, each with its smaller direction first.
    fn turns(&self) -> Vec<[usize; 2]> {
        let mut taken = [[false; 6]; 6];
        for pair in self.edges.iter().flat_map(|image| image.windows(2)) {
            let mut turn = [index(pair[0]) ^ 1, index(pair[1])];
            while !std::mem::replace(&mut taken[turn[0]][turn[1]], true) {
                turn = turn.map(|direction| self.derivative(direction));
            }
        }
        let pairs = (0..6).flat_map(|d| (d + 1..6).map(move |e| [d, e]));
        pairs.filter(|&[d, e]| taken[d][e] || taken[e][d]).collect()
    }

    fn picture(&self) -> Figure {
        let edge =
            |(&ends, name): (&[usize; 2], &&str)| Edge { ends, labels: vec![(*name).into()] };
        let image = |(name, image): (&&str, &Word)| format!("{name} ↦ {}", EDGES.label(image));
        let graph = figure::Graph::Shape(Graph {
            edges: ends(self.shape).iter().zip(EDGES.0).map(edge).collect(),
            base: None,
            legend: EDGES.0.iter().zip(&self.edges).map(image).collect(),
            names: [0, 1].map(vertex_name),
        });
        let title = "The immersion $f$".into();
        Figure { subject: Subject::Immersion, title, remark: String::new(), graph }
    }

    /// Tells that f is an immersion with a primitive matrix and connected Whitehead graphs.
    fn tell_clean(&self, step: &mut Step) {
        let origins = origins(self.shape);
        let turns = self.turns();
        for vertex in 0..self.edges.len() - 1 {
            let here = || (0..origins.len()).filter(|&d| origins[d] == vertex);
            let taken = turns.iter().filter(|turn| origins[turn[0]] == vertex);
            step.start(format!(
                "The directions at ${}$ are {}. Their images start with {}, which are distinct. \
                 The turns there that iterates of edges take are {}, and these connect all the \
                 directions.",
                vertex_name(vertex),
                listed(here().map(direction)),
                listed(here().map(|d| direction(self.derivative(d)))),
                listed(taken.map(|&[d, e]| format!("{{{}, {}}}", direction(d), direction(e)))),
            ));
        }
        let transitions = self.transitions();
        step.start(
            "So $f$ is an immersion with connected Whitehead graphs. Its transition matrix is",
        );
        step.display(&[matrix(&transitions)], ",");
        let is_positive = transitions.iter().flatten().all(|&count| count > 0);
        step.say(if is_positive {
            "which is positive."
        } else {
            "which has a positive eighth power."
        });
    }
}

pub(super) fn steps(map: &Injection, evidence: &Immersion, bounds: &Bounds) -> Result<[Step; 2]> {
    let (shape, marking) = (evidence.shape, Coordinates::of_basis(&evidence.basis)?);
    let (phrase, [first, second]) = describe(shape, EDGES)?;
    let path = |(word, crosses): &(fixcert_checker::Word, bool)| {
        Word::product(&[&lift(shape, &word.into()), if *crosses { b"c" } else { b"" }])
    };
    let paths: Vec<Word> = evidence.vertices.iter().map(path).collect();
    let conjugator = Word::from(&evidence.conjugator);
    let loops = both(&marking.words, |x| {
        Ok(lift(shape, &marking.rewrite(&map.apply(x)?.conjugate(&conjugator.inverse()))?))
    })?;
    let f = GraphMap { shape, edges: edge_images(shape, &loops, &paths) };

    let mut step = Step::new(TITLE, "graph");
    step.cite("clean-immersion");
    step.say(format!(
        "Let $G$ be {phrase}. Identify its fundamental group at $v₀$ with $F$, so that the loops \
         ${first}$ and ${second}$ stand for {}. Define a map $f$ of $G$ by",
        marking.phrase(),
    ));
    let image = |(name, image): (&&str, &Word)| format!("f({name}) = {}", EDGES.word(image));
    step.display(&EDGES.0.iter().zip(&f.edges).map(image).collect::<Vec<String>>(), ".");
    let (mut image, mut parts) = (String::from("f(λ)"), Vec::new());
    if !paths[0].is_empty() {
        image = format!("p·{image}·p⁻¹");
        parts.push(format!(", for the path $p = {}$", EDGES.word(&paths[0])));
    }
    if !conjugator.is_empty() {
        image = format!("C·{image}·C⁻¹");
        parts.push(format!(", where $C = {}$", GENERATORS.word(&conjugator)));
    }
    step.say(format!(
        "It represents $ψ$: up to homotopy, every loop $λ$ at $v₀$ has $ψ(λ) = {image}${}.",
        parts.concat(),
    ));
    step.draw(f.picture());
    f.tell_clean(&mut step);
    step.say(
        "Suppose that a positive power of $ψ$ sent some $w ≠ 1$ to a conjugate of a power of $w$. \
         Then arbitrarily high iterates of an edge would run along the circle that $w$ spells in \
         $G$. The turns that they take would tie all the directions at a vertex to one point of \
         that circle. But a circle has only two directions at a point, and $f$ is an immersion. So \
         there is no such $w$, and $M$ is word-hyperbolic by Mutanguha's theorem [Mut1].",
    );

    let inverse_marking = both(&generators(), |letter| marking.rewrite(letter))?;
    let parts = [&f.edges[..], map.images, &marking.words, &inverse_marking, &paths];
    let [s, r, b, b_inverse, p] =
        parts.map(|words| words.iter().map(|word| word.len()).sum::<usize>());
    Ok([step, constants([s, r, b, b_inverse, p + 6 * conjugator.len() * b_inverse], bounds)])
}

/// The step from the lengths S, R, B, B′ and P of spec/rank2/delta.md to the bounds.
fn constants([s, r, b, b_inverse, p]: [usize; 5], bounds: &Bounds) -> Step {
    let Bounds { area_log2, delta_log2 } = *bounds;
    let mut step = Step::new("The constants", "clean-immersion");
    step.say(format!(
        "The images of the edges have total length $S = {s}$, and $ψ(a)$ and $ψ(b)$ have total \
         length $R = {r}$. The basis that marks $G$ has total length $B = {b}$, and $a$ and $b$, \
         written in it, have total length $B′ = {b_inverse}$. The paths from $v₀$ to the \
         images of the vertices have total length at most $P = {p}$. With $‹bits›(n)$ for the number \
         of binary digits of $n$, put"
    ));
    let kappa = format!("κ = 27 ‹bits›(S) + ‹bits›(B) + ‹bits›(‹max›(B′, P)) + 8 = {area_log2}");
    step.display(&[kappa, format!("m = κ + 2 ‹bits›(R) + 6 = {delta_log2}")], ".");
    step.say(format!(
        "The specification proves, by counting the faces of van Kampen diagrams [LS], that the \
         area of a word is at most $2^κ$ times its length, and from this that $δ ≤ 2ᵐ = {}$. This is \
         only an upper bound, and it is far from sharp. That $M$ is word-hyperbolic does not \
         depend on it.",
        power("2", delta_log2 as i64),
    ));
    step
}
