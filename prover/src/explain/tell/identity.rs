//! An identity of any period, which excludes word-hyperbolicity (spec/identity.md).

use super::phrases::{MOST_ITEMS, list, show};
use crate::explain::document::Step;
use crate::explain::formula::{ELLIPSIS, indexed, integer, power};
use crate::explain::markup::BREAK;
use fixcert_checker::certificate::Step as Link;

pub(super) const TITLE: &str = "The mapping torus";

/// The names of the word and the conjugator at a place in a cycle of this period.
fn names(place: usize, period: usize) -> [String; 2] {
    match period {
        ..=2 => [["x", "g"], ["y", "h"]][place].map(String::from),
        _ => ["y", "g"].map(|letter| indexed(letter, place + 1)),
    }
}

/// The equation ψ(x) = g⁻¹·y^q·g of one link, without g if that is 1, and its definitions.
fn equation(links: &[Link], place: usize) -> (String, Vec<String>) {
    let (link, [from, g]) = (&links[place], names(place, links.len()));
    let image = power(&names((place + 1) % links.len(), links.len())[0], link.exponent);
    let mut definitions = vec![format!("{from} = {}", show(&link.word))];
    if link.conjugator.letters().is_empty() {
        return (format!("$ψ({from}) = {image}$"), definitions);
    }
    definitions.push(format!("{g} = {}", show(&link.conjugator)));
    (format!("$ψ({from}) = {g}⁻¹{image}{g}$"), definitions)
}

/// The product of t·g⁻¹ over the links.
fn stable_letter(links: &[Link]) -> String {
    let is_plain = |link: &Link| link.conjugator.letters().is_empty();
    let factor = |place: usize| format!("t{}⁻¹", names(place, links.len())[1]);
    let shown = |place: usize| if is_plain(&links[place]) { "t".into() } else { factor(place) };
    match links.len() {
        period if links.iter().all(is_plain) => power("t", period as i64),
        period @ ..=MOST_ITEMS => {
            (0..period).map(shown).collect::<Vec<String>>().join(&BREAK.to_string())
        }
        period => format!("{}{ELLIPSIS}{}", factor(0), factor(period - 1)),
    }
}

pub(super) fn step(links: &[Link]) -> Step {
    let (mut step, period) = (Step::new(TITLE, "identity"), links.len());
    let equations = (0..period).map(|place| equation(links, place));
    if period <= 2 {
        let (equations, definitions): (Vec<String>, Vec<Vec<String>>) = equations.unzip();
        step.say(format!("We have {} for", equations.join(" and ")));
        step.display(&definitions.concat(), ".");
    } else {
        step.say(format!(
            "There is a cycle of {period} words $yᵢ ≠ 1$, in which $ψ$ sends each to a non-zero \
             power of the next, conjugated by a word $gᵢ$. Where no $gᵢ$ is given, it is $1$."
        ));
        let item = |(equation, definitions): (String, Vec<String>)| {
            format!("{equation}, for ${}$.", definitions.join("$ and $"))
        };
        list(&mut step, period, equations.map(item));
    }
    let [x, _] = names(0, period);
    // The checker has formed this product too, so it does not overflow.
    let q: i64 = links.iter().map(|link| link.exponent).product();
    step.say(format!(
        "So no power of $ψ$ kills a non-trivial power of ${x}$, and ${x}$ has infinite order in $M$. \
         The element $s = {}$ of $M$ has $s⁻¹{x}s = {}$.",
        stable_letter(links),
        power(&x, q),
    ));
    step.say(if q.unsigned_abs() == 1 {
        let s = power("s", if q == 1 { 1 } else { 2 });
        format!(
            "So ${s}$ commutes with ${x}$. The exponent sum of $t$ vanishes on ${x}$ and not on $s$, \
             so ${x}$ and ${s}$ generate $ℤ²$, which no word-hyperbolic group contains [BrH]."
        )
    } else {
        format!(
            "In a word-hyperbolic group, an element of infinite order is conjugate to its $q$-th \
             power only for $q = ±1$ [BrH], and here $q = {}$.",
            integer(q),
        )
    });
    step.say("Hence $M$ is not word-hyperbolic.");
    step
}
