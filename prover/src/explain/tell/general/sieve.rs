//! The sieve, which leaves no periodic line (spec/general/sieve.md).

use super::carrier::Chain;
use super::factor::tell_bound;
use super::growth::Listed;
use super::map::{Map, words};
use crate::error::Result;
use crate::explain::document::Step;
use crate::explain::formula::indexed;
use crate::explain::tell::identity::TITLE;
use fixcert_checker::general_certificate::{Inverse, Sieve};

fn periodic_lines(core: &Map, evidence: &Sieve, chain: &Chain) -> Result<Step> {
    let (mut step, name) = (Step::new("Periodic lines", "carrier"), core.name);
    step.say(format!(
        "The *line* of a cyclically reduced word $w ≠ 1$ is the bi-infinite word $⋯www⋯$. The map \
         ${name}$ acts on lines, and a line is *periodic* if a power of ${name}$ brings it back. If \
         some ${name}ᵖ(w)$ is conjugate to a non-zero power of $w$, then the line of $w$ is \
         periodic. We show that there is no periodic line."
    ));
    let words = &evidence.carrier.words;
    if !words.is_empty() {
        step.start(format!(
            "The words of a list *branch* if the trim of each contains one copy of an earlier one, or \
             two disjoint copies of a listed word that are followed there by different letters. A \
             periodic line contains no such word, nor the inverse of one. For otherwise a line of \
             its orbit has two distinct translates that overlap in a listed word. Their images \
             overlap in $2, 4, 8, …$ listed words, but distinct translates of a line overlap in less \
             than its period. These words branch under ${name}$."
        ));
        Listed { map: core, words, letter: "u", branch: true }.tell(&mut step)?;
    }
    if !chain.is_rose() {
        chain.tell(&mut step, false);
        step.say(format!(
            "As ${name}$ permutes the periodic lines, and none crosses a dropped edge, each of them is \
             the line of a loop of the carrier."
        ));
    }
    Ok(step)
}

fn inverse(core: &Map, evidence: &Inverse, is_rose: bool) -> Result<Step> {
    let (mut step, name) = (Step::new("Backwards in time", "inverse"), core.name);
    let theta = Map::new("θ", &core.generators, words(&evidence.images), &evidence.moves)?;
    step.say("Let $θ$ be the map with");
    step.display(&theta.rules(), ".");
    step.say(if is_rose && evidence.corrections.iter().all(String::is_empty) {
        format!("It is the inverse of ${name}$.")
    } else {
        format!(
            "The certificate gives a word $Cᵢ$ for each vertex $vᵢ$ of the carrier, such that \
             $θ({name}(w)) = CᵢwCⱼ⁻¹$ for each edge from $vᵢ$ to $vⱼ$ that reads $w$. So $θ∘{name}$ \
             fixes each periodic line, and $θ$ permutes these lines as the inverse of ${name}$."
        )
    });
    tell_bound(&mut step, &theta, "B′");
    if !evidence.words.is_empty() {
        step.say(
            "These words branch under $θ$, with $B′$ in place of $B$. So no periodic line contains one \
             of them either, nor the inverse of one.",
        );
        Listed { map: &theta, words: &evidence.words, letter: "w", branch: true }
            .tell(&mut step)?;
    }
    Ok(step)
}

fn conclusion(core: &Map, rounds: u32, chain: &Chain) -> Step {
    let (mut step, name) = (Step::new(TITLE, "sieve"), core.name);
    if core.injection.rank() == 0 {
        step.say(
            "The core acts on the trivial group, so $M$ is infinite cyclic, and word-hyperbolic.",
        );
        return step;
    } else if chain.is_empty() {
        step.say("The carrier has no edge, so there is no periodic line.");
    } else {
        let lines = if chain.is_rose() { "lines" } else { "lines of the carrier" };
        step.say(format!(
            "Call a line *allowed* if it contains no word that was shown to branch, nor the inverse \
             of one. Let $L₀$ be the set of allowed {lines}."
        ));
        if rounds > 0 {
            step.say(format!(
                "Given $Lₙ$, let the next set consist of the allowed lines whose image under \
                 ${name}$ lies in $Lₙ$. As ${name}$ permutes the periodic lines, each set holds \
                 them all."
            ));
        }
        step.say(format!(
            "The checker builds a finite automaton that reads ${0}$, and finds that it has no \
             cycle. So ${0}$ is empty, and there is no periodic line.",
            indexed("L", rounds as usize),
        ));
    }
    let theorem = if core.injection.reduction.is_onto() {
        "Brinkmann's theorem [Bri]"
    } else {
        "Mutanguha's theorem [Mut1]"
    };
    step.say(format!(
        "So no positive power of the injective map ${name}$ sends a word $w ≠ 1$ to a conjugate of a \
         non-zero power of $w$. By {theorem}, $M$ is word-hyperbolic. This argument gives no bound \
         on $δ$."
    ));
    step
}

pub(super) fn steps(core: &Map, evidence: &Sieve) -> Result<Vec<Step>> {
    let (chain, mut steps) = (Chain::new(core, &evidence.carrier)?, Vec::new());
    if core.injection.rank() > 0 {
        steps.push(periodic_lines(core, evidence, &chain)?);
        if let Some(evidence) = &evidence.inverse {
            steps.push(inverse(core, evidence, chain.is_rose())?);
        }
    }
    steps.push(conclusion(core, evidence.rounds, &chain));
    Ok(steps)
}
