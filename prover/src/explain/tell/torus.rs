//! Mapping tori that an identity or the trace decides (spec/rank2/torus.md).

use super::{show, unknown};
use crate::error::Result;
use crate::explain::document::Step;
use crate::explain::formula::{integer, power};
use fixcert_checker::certificate::{self, Bounds, Torus};

pub(super) const TITLE: &str = "The mapping torus";

/// ψ(from) = g⁻¹·to^q·g, without g if that is 1. The definition of g goes into `definitions`.
fn equation(
    link: &certificate::Step,
    [from, to, g]: [&str; 3],
    definitions: &mut Vec<String>,
) -> String {
    let image = power(to, link.exponent);
    definitions.push(format!("{from} = {}", show(&link.word)));
    if link.conjugator.letters().is_empty() {
        return format!("$ψ({from}) = {image}$");
    }
    definitions.push(format!("{g} = {}", show(&link.conjugator)));
    format!("$ψ({from}) = {g}⁻¹{image}{g}$")
}

pub(super) fn identity(evidence: &Torus) -> Result<Step> {
    let (mut step, mut definitions) = (Step::new(TITLE, "identity"), Vec::new());
    let is_trivial = |link: &certificate::Step| link.conjugator.letters().is_empty();
    let (equations, stable_letter, q) = match evidence {
        Torus::Power(link) => {
            let stable_letter = if is_trivial(link) { "t" } else { "tg⁻¹" };
            (equation(link, ["x", "x", "g"], &mut definitions), stable_letter.into(), link.exponent)
        }
        Torus::Swap([there, back], _) => {
            let first = equation(there, ["x", "y", "g"], &mut definitions);
            let second = equation(back, ["y", "x", "h"], &mut definitions);
            let factors = [(there, "tg⁻¹"), (back, "th⁻¹")];
            let factors = factors.map(|(link, factor)| if is_trivial(link) { "t" } else { factor });
            let stable_letter = factors.concat().replace("tt", "t²");
            (format!("{first} and {second}"), stable_letter, there.exponent * back.exponent)
        }
        _ => return unknown(),
    };
    step.say(format!("We have {equations} for"));
    step.display(&definitions, ".");
    step.say(format!(
        "So no power of $ψ$ kills a non-trivial power of $x$, and $x$ has infinite order in $M$. \
         The element $s = {stable_letter}$ of $M$ has $s⁻¹xs = {}$.",
        power("x", q),
    ));
    step.say(if q.abs() == 1 {
        let s = power("s", if q == 1 { 1 } else { 2 });
        format!(
            "So ${s}$ commutes with $x$. The exponent sum of $t$ vanishes on $x$ and not on $s$, so \
             $x$ and ${s}$ generate $ℤ²$, which no hyperbolic group contains."
        )
    } else {
        format!(
            "In a hyperbolic group, an element of infinite order is conjugate to its $q$-th power \
             only for $q = ±1$, and here $q = {}$.",
            integer(q),
        )
    });
    step.say("Hence $M$ is not hyperbolic.");
    Ok(step)
}

/// `exclusion` says why no integer eigenvalue of Ψ belongs to an invariant free factor.
pub(super) fn irreducible(trace: i64, exclusion: &str) -> Step {
    let mut step = Step::new(TITLE, "irreducible");
    step.say(format!(
        "Suppose that $ψ$ is reducible. Then up to conjugacy it either exchanges two complementary \
         free factors, or sends a primitive $x$ to a power $x^q$. In the first case $Ψ$ would have \
         trace $0$, but its trace is ${}$. In the second, $q$ would be among the integer \
         eigenvalues of $Ψ$, but {exclusion}. So $ψ$ is irreducible. As it is injective and not \
         onto, $M$ is hyperbolic by a theorem of Mutanguha. This argument gives no bound on $δ$.",
        integer(trace),
    ));
    step
}

pub(super) fn line(bounds: &Bounds) -> Step {
    let mut step = Step::new(TITLE, "line");
    step.say(format!(
        "As $d = 0$, the map $ψ²$ kills $a$ and $b$, so both are trivial in $M$. Hence $M = ⟨t⟩$ is \
         infinite cyclic, and hyperbolic. Its Cayley graph is a line with two loops at each \
         vertex, so $δ ≤ 1$. Deleting a letter other than $t$ or $t⁻¹$ from a word costs at most \
         $1 + |ψ(a)| + |ψ(b)| ≤ {}$ relators, which bounds the area.",
        power("2", bounds.area_log2 as i64),
    ));
    step
}
