//! Automorphisms whose matrix is parabolic (spec/rank2/twists.md): twists i_g∘(a, baⁿ) of trace 2, and
//! flips i_g∘(bAB, aⁿB) of trace −2. Both act on the tree of cosets of V = ⟨a, baB⟩.

use super::basis::{TRIVIAL, both};
use super::certificate::Frame;
use super::kind::Map;
use crate::rejection::{Check, Hypothesis::*, ensure};
use crate::word::{Word, is_a};

/// ℓ(w), the distance from V to wV: the number of b-letters that are not in a subword b·aᵏ·B.
fn tree_distance(word: &Word) -> usize {
    let mut b_letters = word.letters().to_vec();
    b_letters.retain(|&x| !is_a(x));
    let pinches = b_letters.windows(2).filter(|&pair| pair == b"bB").count();
    b_letters.len() - 2 * pinches
}

/// Whether V, gV and ghV are three distinct points in order on a geodesic, where ℓ(h) = ℓ(g).
fn is_straight(map: &Map, g: &Word, h: &Word) -> Check<bool> {
    let once = tree_distance(g);
    Ok(once > 0 && tree_distance(&Word::product(&[g, h], map.budget)?) == 2 * once)
}

#[derive(Clone, Copy)]
enum Model {
    /// (a, baⁿ).
    Twist,
    /// (bAB, aⁿB).
    Flip,
}

/// Rule `twist`: in the frame, ψ is the model followed by i_g. Returns aⁿ, which is not 1.
fn twist(map: &Map, frame: &Frame, g: &Word, model: Model) -> Check<Word> {
    let images = map.in_frame(frame)?;
    let [n, _] = images[1].vector();
    let power = Word::of("a").power(n, map.budget)?;
    let form = match model {
        Model::Twist => [Word::of("a"), Word::product(&[&Word::of("b"), &power], map.budget)?],
        Model::Flip => [Word::of("bAB"), Word::product(&[&power, &Word::of("B")], map.budget)?],
    };
    ensure(images == both(&form, map.budget, |image| image.conjugate(g, map.budget))?, TwistForm)?;
    ensure(n != 0, TwistExponent)?;
    Ok(power)
}

/// Rule `twist-axis`: a twist that translates its tree fixes nothing.
pub(crate) fn twist_axis(map: &Map, frame: &Frame, g: &Word) -> Check<Vec<Word>> {
    twist(map, frame, g, Model::Twist)?;
    ensure(is_straight(map, g, g)?, TwistAxisStraight)?;
    Ok(TRIVIAL)
}

/// Rule `twist-vertex`: a twist with g in V fixes the centraliser of g in V.
pub(crate) fn twist_vertex(map: &Map, frame: &Frame, g: &Word) -> Check<Vec<Word>> {
    let power = twist(map, frame, g, Model::Twist)?;
    ensure(tree_distance(g) == 0, TwistVertexFixed)?;
    let core = Word::of(g.cyclic_reduction()[1]).kept(map.budget)?;
    ensure(core != power && core != power.inverse(), TwistVertexNeighbour)?;
    let basis = if g.is_empty() {
        vec![Word::of("a"), Word::of("baB")]
    } else {
        vec![g.root().kept(map.budget)?]
    };
    basis.iter().map(|word| frame.expand(word, map.budget)).collect()
}

/// Rule `flip-axis`: a flip that translates its tree fixes nothing.
pub(crate) fn flip_axis(map: &Map, frame: &Frame, g: &Word) -> Check<Vec<Word>> {
    twist(map, frame, g, Model::Flip)?;
    let flipped = g.substitute(&["bAB", "B"], map.budget)?;
    ensure(is_straight(map, g, &flipped)?, FlipAxisStraight)?;
    Ok(TRIVIAL)
}

/// Rule `flip-vertex`: the flip with g = 1 fixes nothing.
pub(crate) fn flip_vertex(map: &Map, frame: &Frame) -> Check<Vec<Word>> {
    twist(map, frame, &Word::default(), Model::Flip)?;
    Ok(TRIVIAL)
}

/// Rule `flip-edge`: (A, aⁱBaʲ) fixes nothing.
pub(crate) fn flip_edge(map: &Map, frame: &Frame) -> Check<Vec<Word>> {
    let [x, y] = map.in_frame(frame)?;
    let b_letters = y.letters().iter().filter(|&&letter| !is_a(letter));
    ensure(x.letters() == b"A" && b_letters.eq(b"B"), FlipEdgeForm)?;
    Ok(TRIVIAL)
}
