//! The proposition: the map, and the answer to each claim.

use super::{FIX, STABLE_IMAGE, show, subgroup, unknown};
use crate::error::Result;
use crate::explain::document::Block;
use crate::explain::formula::{GENERATORS, integer, listed, power, product};
use crate::explain::markup::Markup;
use crate::words::word::Word;
use fixcert_checker::certificate::{Claim, Torus, Twisted};
use fixcert_checker::{Kind, Verdict};

pub(super) fn setting(images: &[Word; 2]) -> Vec<Block> {
    let [a, b] = images.each_ref().map(|image| GENERATORS.word(image));
    let opening = "Let $F$ be the free group on $a$ and $b$, and let $ψ$ be its endomorphism with";
    vec![
        Block::Paragraph(opening.into()),
        Block::display(&[format!("ψ(a) = {a}"), format!("ψ(b) = {b}")], "."),
    ]
}

pub(super) fn conclusions(verdict: &Verdict) -> Result<Vec<Markup>> {
    let kind = match verdict.kind() {
        Kind::Automorphism => "an automorphism",
        Kind::ProperInjective => "injective but not surjective",
        Kind::NonInjective => "not injective",
        _ => return unknown(),
    };
    let claims = verdict.certificate().claims.iter().map(claim);
    std::iter::once(Ok(format!("The map $ψ$ is {kind}."))).chain(claims).collect()
}

fn claim(claim: &Claim) -> Result<Markup> {
    Ok(match claim {
        Claim::Fix(basis, _) => format!("The fixed subgroup is {}.", subgroup(FIX, basis)),
        Claim::StableImage(basis, _) => format!(
            "The stable image, the intersection of all $ψⁿ(F)$, is {}.",
            subgroup(STABLE_IMAGE, basis)
        ),
        Claim::OuterFixed(words, _) => format!(
            "Call a conjugacy class $[w]$ a maximal outer fixed point if it contains $ψ(w)$, and $w$ \
             is neither $1$ nor a proper power. Then $ψ$ has {}.",
            outer_fixed(words)
        ),
        Claim::MappingTorus(torus) => {
            let verdict = match torus {
                Torus::Power(_) | Torus::Swap(..) => "not hyperbolic".into(),
                Torus::Irreducible(_) => "hyperbolic".into(),
                Torus::Line(bounds) | Torus::Immersion(bounds, _) => format!(
                    "hyperbolic. Geodesic triangles in its Cayley graph on $a$, $b$, $t$ are \
                     $δ$-slim for some $δ ≤ {}$, and a word $w$ that is trivial in $M$ has area at \
                     most ${}$. These are upper bounds{}",
                    power("2", bounds.delta_log2 as i64),
                    product(&[&power("2", bounds.area_log2 as i64), "|w|"]),
                    if matches!(torus, Torus::Line(_)) { "" } else { ", and far from sharp" },
                ),
                _ => return unknown(),
            };
            format!("The mapping torus $M = ⟨a, b, t ∣ t⁻¹at = ψ(a), t⁻¹bt = ψ(b)⟩$ is {verdict}.")
        }
        Claim::Twisted(question) => twisted(question),
        _ => return unknown(),
    })
}

fn twisted(Twisted { left, right, solution, .. }: &Twisted) -> Markup {
    let middle = right.as_ref().map_or("aᵏ".into(), show);
    let answer = match (solution, right) {
        (Some((w, k)), None) => {
            format!("a solution, namely $W = {}$, $k = {}$", show(w), integer(*k))
        }
        (Some((w, _)), Some(_)) => format!("a solution, namely $W = {}$", show(w)),
        (None, None) => "no solution $W ∈ F$, $k ∈ ℤ$".into(),
        (None, Some(_)) => "no solution $W ∈ F$".into(),
    };
    let side = product(&["ψ(W)", &middle, "W⁻¹"]);
    format!("For $P = {}$, the equation $P = {side}$ has {answer}.", show(left))
}

/// What the maximal outer fixed points are, as the object of "has".
pub(super) fn outer_fixed(words: &[fixcert_checker::Word]) -> Markup {
    let classes = listed(words.iter().map(|word| format!("[{}]", show(word))));
    match words.len() {
        0 => "no maximal outer fixed point".into(),
        1 => format!("one maximal outer fixed point up to inversion, namely {classes}"),
        count => format!("{count} maximal outer fixed points up to inversion, namely {classes}"),
    }
}
