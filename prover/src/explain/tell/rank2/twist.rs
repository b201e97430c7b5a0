//! Twists and flips (spec/rank2/twists.md). The caller adds the answer.

use super::automorphism::TITLE;
use super::coordinates::Coordinates;
use crate::error::Result;
use crate::explain::document::Step;
use crate::explain::formula::{integer, power, product};
use crate::rank2::kind::Injection;
use crate::words::letters::is_a;
use crate::words::word::Word;
use fixcert_checker::certificate::Frame;

#[derive(Clone, Copy)]
enum Model {
    /// (x, yxⁿ).
    Twist,
    /// (yx⁻¹y⁻¹, xⁿy⁻¹).
    Flip,
}

/// A step that has shown ψ to be a model followed by conjugation by g.
struct Opening {
    step: Step,
    coordinates: Coordinates,
    /// n.
    exponent: i64,
}

/// The distance from V to wV: the y-letters of w that are not in a subword y·xᵏ·y⁻¹.
fn tree_distance(word: &Word) -> usize {
    let (mut distance, mut previous) = (0, b'a');
    for &letter in word.iter().filter(|&&letter| !is_a(letter)) {
        distance = if [previous, letter] == *b"bB" { distance - 1 } else { distance + 1 };
        previous = letter;
    }
    distance
}

impl Opening {
    fn new(
        map: &Injection,
        frame: &Frame,
        g: &Word,
        model: Model,
        rule: &'static str,
    ) -> Result<Self> {
        let coordinates = Coordinates::of_frame(frame)?;
        let [exponent, _] = coordinates.images(map)?[1].vector();
        let ([x, y], twist) = (coordinates.names, power(coordinates.names[0], exponent));
        let images = match model {
            Model::Twist => [x.into(), format!("{y}{twist}")],
            Model::Flip => [format!("{y}{x}⁻¹{y}⁻¹"), format!("{twist}{y}⁻¹")],
        };
        let mut step = Step::new(TITLE, "twist");
        step.cite(rule);
        if g.is_empty() {
            coordinates.display_map(&mut step, images, ".");
        } else {
            coordinates.display_map(&mut step, images.map(|image| format!("g{image}g⁻¹")), ",");
            step.say(format!("where $g = {}$.", coordinates.show(g)));
        }
        Ok(Self { step, coordinates, exponent })
    }

    /// Introduces V, the tree, and the isometry H.
    fn introduce_tree(&mut self, g: &Word) {
        let [x, y] = self.coordinates.names;
        self.step.say(format!(
            "The group $F$ is an HNN extension of $V = ⟨{x}, {y}{x}{y}⁻¹⟩$ with stable letter \
             ${y}$. Its Bass–Serre tree [Ser] has the vertices $wV$, and no element but $1$ fixes two \
             edges. The map $H(wV) = ψ(w){}$ is an isometry of this tree, and commutes with every \
             fixed element.",
            product(&[if g.is_empty() { "1" } else { "g" }, "V"]),
        ));
    }

    /// Concludes from V, H(V) and H²(V) in order on a geodesic.
    fn axis(mut self, g: &Word) -> Step {
        self.introduce_tree(g);
        let ([x, y], distance) = (self.coordinates.names, tree_distance(g));
        self.step.say(format!(
            "The distance from $V$ to $wV$ is the number of ${y}$-letters of $w$ outside its \
             subwords ${y}{x}ᵏ{y}⁻¹$. It is ${distance}$ for $H(V)$ and ${}$ for $H²(V)$, so $H$ \
             translates a line. A fixed element translates the same line. The twisting, by the \
             exponent ${} ≠ 0$, forces it to do so by the distance $0$, and then it fixes two edges.",
            2 * distance,
            integer(self.exponent),
        ));
        self.step
    }
}

pub(super) fn twist_axis(map: &Injection, frame: &Frame, g: Word) -> Result<Step> {
    Ok(Opening::new(map, frame, &g, Model::Twist, "twist-axis")?.axis(&g))
}

pub(super) fn flip_axis(map: &Injection, frame: &Frame, g: Word) -> Result<Step> {
    Ok(Opening::new(map, frame, &g, Model::Flip, "flip-axis")?.axis(&g))
}

pub(super) fn twist_vertex(map: &Injection, frame: &Frame, g: Word) -> Result<Step> {
    let mut opening = Opening::new(map, frame, &g, Model::Twist, "twist-vertex")?;
    opening.introduce_tree(&g);
    let Opening { mut step, coordinates, exponent } = opening;
    step.say(if g.is_empty() {
        "Now $H$ fixes the vertex $V$, the neighbours of $V$, and no other vertex. A fixed element \
         preserves this star, so it lies in $V$. Conversely, $ψ$ fixes both generators of $V$."
            .into()
    } else {
        let [forwards, backwards] = [1, -1].map(|sign| power(coordinates.names[0], sign * exponent));
        format!(
            "As $g ∈ V$, the isometry $H$ fixes the vertex $V$. As $g$ is not conjugate to $1$, ${forwards}$ or \
             ${backwards}$, $H$ fixes at most one other vertex, a neighbour of $V$. A fixed element \
             preserves this set and inverts no edge, so it lies in $V$. There $ψ$ is conjugation by \
             $g$, so it fixes exactly the powers of the root of $g$, which is ${}$.",
            coordinates.show(&g.root()),
        )
    });
    Ok(step)
}

pub(super) fn flip_vertex(map: &Injection, frame: &Frame) -> Result<Step> {
    let Opening { mut step, coordinates, exponent } =
        Opening::new(map, frame, &Word::default(), Model::Flip, "flip-vertex")?;
    let [x, y] = coordinates.names;
    step.say(format!(
        "Then $ψ²$ is the Dehn twist ${x} ↦ {x}$, ${y} ↦ {y}{}$, whose fixed subgroup $V$ is free \
         on ${x}$ and ${y}{x}{y}⁻¹$. So every fixed element of $ψ$ lies in $V$. But $ψ$ sends each \
         of these two generators to the inverse of the other, so it changes the first letter of \
         every non-trivial reduced word in them.",
        power(x, -2 * exponent),
    ));
    Ok(step)
}

pub(super) fn flip_edge(map: &Injection, frame: &Frame) -> Result<Step> {
    let (mut step, coordinates) = (Step::new(TITLE, "flip-edge"), Coordinates::of_frame(frame)?);
    coordinates.display_map(&mut step, coordinates.images(map)?.map(|x| coordinates.show(&x)), ".");
    let [x, y] = coordinates.names;
    step.say(format!(
        "So $ψ$ inverts each ${y}$-letter of a reduced word where it stands, and none of them \
         cancels. A fixed word is therefore a power of ${x}$, and $ψ$ inverts those."
    ));
    Ok(step)
}
