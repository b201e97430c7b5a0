//! What Γ answers: Fix, twisted conjugacy and Nielsen classes (spec/general/fixed.md).

use super::factor::{project, tell_bound};
use super::gamma::{Replay, Terms};
use super::map::Map;
use crate::effort::Effort;
use crate::error::Result;
use crate::explain::document::Step;
use crate::explain::formula::{GENERATORS, integer, listed, product};
use crate::explain::markup::Markup;
use crate::explain::tell::phrases::{FIX, MOST_ITEMS, counted, generated, list};
use crate::general::flow::Forest;
use crate::words::letters::letter;
use crate::words::nielsen::tidy;
use crate::words::word::Word;
use fixcert_checker::general_certificate::{Class, Factor, Move, Text};

const TWISTED: &str = "The twisted equation";

fn show(word: &Text) -> String {
    GENERATORS.word(word.as_bytes())
}

/// "⟨…⟩" or "{1}", for words in F.
pub(super) fn subgroup(basis: &[Text]) -> Markup {
    generated(basis.iter().map(show))
}

/// `rays` is the number of the step that has built Γ.
pub(super) fn fix(replay: &Replay, rays: usize, basis: &[Text], effort: &Effort) -> Result<Step> {
    let (mut step, map) = (Step::new("The fixed subgroup", "fix"), replay.map);
    step.say(format!(
        "By Step {rays}, the loops of $Γ$ at the state $1$ read all the words that ${}$ fixes.",
        map.name
    ));
    let mut loops = tidy(Forest::new(&replay.gamma, None).tree(0).loops(effort)?);
    loops.dedup();
    if loops.is_empty() {
        step.say(format!("No loop there reads a non-trivial word. Hence ${FIX} = {{1}}$."));
        return Ok(step);
    }
    let shown = listed(loops.iter().take(MOST_ITEMS).map(|word| map.show(&word[..])));
    let more = loops.len().saturating_sub(MOST_ITEMS);
    let more = if more > 0 { format!(", and {more} more") } else { String::new() };
    step.say(format!("The edges outside a spanning tree close loops that read {shown}{more}."));
    let subgroup = subgroup(basis);
    if map.name == "ψ" && loops.iter().map(|word| &word[..]).eq(basis.iter().map(Text::as_bytes)) {
        step.say(format!("These have remnant. Hence ${FIX} = {subgroup}$, with this free basis."));
        return Ok(step);
    }
    let they = if map.name == "ψ" { "These" } else { "Their images under $ι$" };
    step.say(format!(
        "{they} lie in $H = {subgroup}$, whose generators are fixed and have remnant. Hence \
         ${FIX} = H$, with this free basis."
    ));
    Ok(step)
}

pub(super) fn conjugate([u, v, w]: &[Text; 3]) -> Step {
    let mut step = Step::new(TWISTED, "conjugate");
    step.say(format!("For $W = {}$, substitution gives", show(w)));
    step.display(&[format!("{} = {}", product(&["ψ(W)", &show(v), "W⁻¹"]), show(u))], ".");
    step
}

/// The core with one more generator z, and the step that defines it.
pub(super) fn extension(
    core: &Map,
    factors: &[Factor],
    sides: &[Text; 2],
    moves: &[Move],
) -> Result<(Map, Step)> {
    let projected = |side: &Text| project(factors, Word::of(side.as_bytes()));
    let [u, v] = [projected(&sides[0])?, projected(&sides[1])?];
    let (mut images, mut generators) = (core.injection.images.clone(), core.generators.clone());
    images.push(Word::product(&[&u, &[letter(2 * images.len())], &v.inverse()]));
    generators.push("z");
    let map = Map::new("Φ", &generators, images, moves)?;

    let (mut step, name) = (Step::new("One more generator", "not-conjugate"), core.name);
    let [u, v] = [u, v].map(|side| core.show(&side[..]));
    if factors.is_empty() {
        step.say(format!("Put $U = {u}$ and $V = {v}$."));
    } else {
        let [left, right] = sides.each_ref().map(show);
        step.say(format!("Put $U = π({left}) = {u}$ and $V = π({right}) = {v}$."));
    }
    step.say(format!(
        "It is enough to show that $U = {name}(W)VW⁻¹$ has no solution. Add a generator $z$, and \
         extend ${name}$ to a map $Φ$ by $Φ(z) = UzV⁻¹$. The flow of $Φ$ has a source $z$ from \
         $U⁻¹$ to $V⁻¹$, and no other source or sink reads $z$."
    ));
    tell_bound(&mut step, &map, "B");
    step.say("Trims and short states refer to $Φ$ and this bound until the equation is decided.");
    Ok((map, step))
}

pub(super) fn not_conjugate(rays: usize) -> Step {
    let mut step = Step::new(TWISTED, "not-conjugate");
    step.say(format!(
        "A solution $W$ would be a path from $U⁻¹$ to $V⁻¹$ that does not read $z$. By Step {rays} \
         it would lie in $Γ$. But without the source $z$, these two states lie in different \
         components of $Γ$. Hence the equation has no solution."
    ));
    step
}

fn class(replay: &Replay, class: &Class) -> Markup {
    let (map, term) = (replay.map, &replay.gamma.terms[class.term as usize]);
    let Terms { has_one, sinks, sources } = replay.terms_with(term.vertex as usize);
    let state = map.show(&Word::inverse_of(term.word)[..]);
    let mut word = map.show(term.word);
    if map.name != "ψ" && !term.word.is_empty() {
        word = format!("ι({word})");
    }
    let mut conjugator = String::new();
    if !class.conjugator.is_empty() {
        word = product(&["ψ(W)", &word, "W⁻¹"]);
        conjugator = format!(", where $W = {}$", show(&class.conjugator));
    }
    let mut values = vec![word, show(&class.word)];
    values.dedup();
    format!(
        "The component of ${state}$ has {}{} and {}, so its index is ${}$. Its class is that of \
         $u = {}${conjugator}. Its loops give $H(u) = {}$.",
        if has_one && state != "1" { "the state $1$, " } else { "" },
        counted(sinks, "sink"),
        counted(sources, "source"),
        integer(class.index),
        values.join(" = "),
        subgroup(&class.fix),
    )
}

pub(super) fn nielsen(replay: &Replay, rays: usize, classes: &[Class]) -> Step {
    let (mut step, name) = (Step::new("The Nielsen classes", "nielsen"), replay.map.name);
    step.say(format!(
        "The *Reidemeister trace* of ${name}$ is $1 − ∑∂{name}(x)/∂x$, with Fox derivatives and a \
         sum over the generators, taken in the free abelian group on the twisted classes. The \
         *index* of a class is its coefficient. The *Nielsen number* counts the classes of non-zero \
         index, and the *Lefschetz number* adds up the indices. The trace has a term $+[1]$, a term \
         $+[s⁻¹]$ for each sink that starts at $s$, and a term $−[s⁻¹]$ for each such source. By \
         Step {rays}, two terms lie in one class exactly if they lie in one component of $Γ$, and \
         the loops at $s$ read the $w$ with ${name}(w) = s⁻¹ws$."
    ));
    if name != "ψ" {
        step.say("The map $ι$ carries this trace to that of $ψ$.");
    }
    if classes.is_empty() {
        step.say("Every component has index $0$.");
    } else {
        step.cite("fix");
        list(&mut step, classes.len(), classes.iter().map(|each| class(replay, each)));
        step.say("Every other component has index $0$.");
    }
    step.say(format!(
        "Hence the Nielsen number is ${}$, and the Lefschetz number is ${}$.",
        classes.len(),
        integer(classes.iter().map(|class| class.index).sum()),
    ));
    step
}
