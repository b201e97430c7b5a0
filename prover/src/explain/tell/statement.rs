//! The proposition: the map, and the answer to each claim.

use super::phrases::{FIX, MOST_ITEMS, STABLE_IMAGE, counted, show, subgroup, unknown};
use crate::error::Result;
use crate::explain::document::Block;
use crate::explain::formula::{GENERATORS, integer, listed, power, product};
use crate::explain::markup::Markup;
use fixcert_checker::certificate::Bounds;
use fixcert_checker::{Kind, NielsenClass, Statement, Verdict, Word};

/// The map, whose images are never shortened if it is to be `whole`.
pub(super) fn setting(images: &[Word], whole: bool) -> Vec<Block> {
    let names = || GENERATORS.0.iter().take(images.len());
    let opening = format!(
        "Let $F$ be the free group on {}, and let $ψ$ be its endomorphism with",
        listed(names().map(|&name| name.into())),
    );
    let rule = |(name, image): (&&str, &Word)| {
        let image = if whole { GENERATORS.whole(image.letters()) } else { show(image) };
        format!("ψ({name}) = {image}")
    };
    vec![
        Block::Paragraph(opening),
        Block::display(&Vec::from_iter(names().zip(images).map(rule)), "."),
    ]
}

pub(super) fn conclusions(verdict: &Verdict) -> Result<Vec<Markup>> {
    let kind = match verdict.kind() {
        Kind::Automorphism => "an automorphism",
        Kind::ProperInjective => "injective but not surjective",
        Kind::NonInjective => "not injective",
        _ => return unknown(),
    };
    let claims = verdict.statements().iter().map(|each| claim(each, verdict.images().len()));
    std::iter::once(Ok(format!("The map $ψ$ is {kind}."))).chain(claims).collect()
}

fn claim(statement: &Statement, rank: usize) -> Result<Markup> {
    Ok(match statement {
        Statement::Fix(basis) => format!("The fixed subgroup is {}.", free_subgroup(FIX, basis)),
        Statement::StableImage(basis) => format!(
            "The stable image, the intersection of all $ψⁿ(F)$, is {}.",
            free_subgroup(STABLE_IMAGE, basis)
        ),
        Statement::OuterFixed(words) => format!(
            "Call a conjugacy class $[w]$ a *maximal outer fixed point* if it contains $ψ(w)$, and \
             $w$ is neither $1$ nor a proper power. Then $ψ$ has {}.",
            outer_fixed(words)
        ),
        Statement::Hyperbolic(bounds) => {
            let bounds = bounds.map_or_else(String::new, constants);
            format!("{} is word-hyperbolic.{bounds}", mapping_torus(rank))
        }
        Statement::NotHyperbolic(..) => format!("{} is not word-hyperbolic.", mapping_torus(rank)),
        Statement::Twisted(left, right, solution) => twisted(left, right, solution),
        Statement::Nielsen(classes) => nielsen(classes),
        _ => return unknown(),
    })
}

fn free_subgroup(name: &str, basis: &[Word]) -> Markup {
    let rank = if basis.len() > 1 { format!(", of rank {}", basis.len()) } else { String::new() };
    subgroup(name, basis) + &rank
}

fn mapping_torus(rank: usize) -> Markup {
    let names = &GENERATORS.0[..rank];
    let presentation = if rank <= 3 {
        let relations = Vec::from_iter(names.iter().map(|x| format!("t⁻¹{x}t = ψ({x})")));
        format!("{}, t ∣ {}", names.join(", "), relations.join(", "))
    } else {
        "F, t ∣ t⁻¹wt = ψ(w), w ∈ F".into()
    };
    format!("The mapping torus $M = ⟨{presentation}⟩$")
}

fn constants(Bounds { area_log2, delta_log2 }: Bounds) -> Markup {
    format!(
        " In the Cayley graph of this presentation, with edges of length $1$, each side of a \
         geodesic triangle lies within $δ$ of the other two, for some $δ ≤ {}$. A word $w$ that is \
         trivial in $M$ has *area* at most ${}$: it is a product of that many conjugates of the two \
         relators and their inverses. These are upper bounds{}.",
        power("2", delta_log2 as i64),
        product(&[&power("2", area_log2 as i64), "|w|"]),
        if delta_log2 == 0 { "" } else { ", and far from sharp" },
    )
}

fn twisted(left: &Word, right: &Option<Word>, solution: &Option<(Word, Option<i64>)>) -> Markup {
    let middle = right.as_ref().map_or("aᵏ".into(), show);
    let answer = match (solution, right) {
        (Some((w, Some(k))), None) => {
            format!("a solution, namely $W = {}$, $k = {}$", show(w), integer(*k))
        }
        (Some((w, _)), _) => format!("a solution, namely $W = {}$", show(w)),
        (None, None) => "no solution $W ∈ F$, $k ∈ ℤ$".into(),
        (None, Some(_)) => "no solution $W ∈ F$".into(),
    };
    let side = product(&["ψ(W)", &middle, "W⁻¹"]);
    format!("For $P = {}$, the equation $P = {side}$ has {answer}.", show(left))
}

fn nielsen(classes: &[NielsenClass]) -> Markup {
    let lefschetz = integer(classes.iter().map(|class| class.index).sum());
    let mut text = format!(
        "The Nielsen number of $ψ$ is ${}$, and its Lefschetz number is ${lefschetz}$.",
        classes.len()
    );
    if !classes.is_empty() {
        text += " Write $[u]$ for the *twisted class* of all $ψ(W)uW⁻¹$, and $H(u)$ for the subgroup \
            of all $w$ with $ψ(w) = uwu⁻¹$. The classes of non-zero index are these.";
    }
    for NielsenClass { word, index, fix, .. } in classes.iter().take(MOST_ITEMS) {
        let (u, fix) = (show(word), subgroup("H(u)", fix));
        text += &format!(" For $u = {u}$ the index is ${}$, and {fix}.", integer(*index));
    }
    if classes.len() > MOST_ITEMS {
        text +=
            &format!(" The checker lists {}.", counted(classes.len() - MOST_ITEMS, "more class"));
    }
    text
}

/// What the maximal outer fixed points are, as the object of "has".
pub(super) fn outer_fixed(words: &[Word]) -> Markup {
    let classes = listed(words.iter().map(|word| format!("[{}]", show(word))));
    match words.len() {
        0 => "no maximal outer fixed point".into(),
        1 => format!("one maximal outer fixed point up to inversion, namely {classes}"),
        count => format!("{count} maximal outer fixed points up to inversion, namely {classes}"),
    }
}
