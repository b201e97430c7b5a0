//! From ψ to its core, and the bound on cancellation (spec/general/maps.md).

use super::map::{Map, NEW_GENERATORS, rules, volume, words};
use crate::error::Result;
use crate::explain::document::Step;
use crate::explain::formula::{GENERATORS, indexed};
use crate::explain::tell::phrases::counted;
use crate::words::nielsen::compose;
use crate::words::word::Word;
use fixcert_checker::general_certificate::{Certificate, Factor};

/// The most steps of factoring that are written out.
const MOST_FACTORS: usize = 4;

/// The core, which is called ψ if it is the map itself.
pub(super) fn core(certificate: &Certificate) -> Result<Map> {
    let Some(last) = certificate.factors.last() else {
        return Map::new("ψ", GENERATORS.0, words(&certificate.images), &certificate.moves);
    };
    let images = compose(&words(&last.projection), &words(&last.inclusion))?;
    Map::new("φ", NEW_GENERATORS.0, images, &certificate.moves)
}

fn group(rank: usize) -> String {
    match rank {
        0 => "the trivial group".into(),
        1..=3 => format!("the free group on ${}$", NEW_GENERATORS.0[..rank].join(", ")),
        _ => format!("the free group on $x₁, …, {}$", NEW_GENERATORS.0[rank - 1]),
    }
}

fn tell_factor(step: &mut Step, factors: &[Factor], place: usize) {
    let [iota, pi] = ["ι", "π"].map(|name| match factors.len() {
        1 => name.into(),
        _ => indexed(name, place + 1),
    });
    let [inclusion, projection] =
        [&factors[place].inclusion, &factors[place].projection].map(|x| words(x));
    let (old, map) = match place {
        0 => (GENERATORS, "ψ".into()),
        _ => (NEW_GENERATORS, format!("{}∘{}", indexed("π", place), indexed("ι", place))),
    };
    let through = group(inclusion.len());
    step.start(format!("The map ${map}$ factors through {through}. It is ${iota}∘{pi}$, where"));
    let stop = if inclusion.is_empty() { "." } else { "," };
    step.display(&rules(&pi, [old, NEW_GENERATORS], &projection), stop);
    if !inclusion.is_empty() {
        step.display(&rules(&iota, [NEW_GENERATORS, old], &inclusion), ".");
    }
}

pub(super) fn step(factors: &[Factor], core: &Map) -> Step {
    let (mut step, count) = (Step::new("The core", "factor"), factors.len());
    (0..count.min(MOST_FACTORS)).for_each(|place| tell_factor(&mut step, factors, place));
    if count > MOST_FACTORS {
        step.say(format!(
            "The certificate goes on so for {}.",
            counted(count - MOST_FACTORS, "more step")
        ));
    }
    if count == 1 {
        step.say("The *core* is $φ = π∘ι$.");
    } else {
        step.say(format!(
            "The *core* is $φ = {}∘{}$. Write $ι$ for the composite of all the $ιⱼ$, and $π$ for \
             that of all the $πⱼ$.",
            indexed("π", count),
            indexed("ι", count),
        ));
    }
    if core.injection.rank() > 0 {
        step.say("It has");
        step.display(&core.rules(), ".");
    }
    step.say(
        "Since $ψ∘ι = ι∘φ$ and $π∘ψ = φ∘π$, the two maps have the same dynamics. The map $ι$ carries \
         the fixed subgroup, the stable image and the twisted conjugacy classes of $φ$ onto those \
         of $ψ$, and the two mapping tori are isomorphic.",
    );
    step
}

/// Tells that a map is injective, and how the bound with this name is found.
pub(super) fn tell_bound(step: &mut Step, map: &Map, bound: &str) {
    let (name, cancelled, injection) = (map.name, map.cancelled, &map.injection);
    let (moves, multiplied) = (injection.reduction.moves.len(), injection.reduction.multiplied);
    step.cite("bound");
    let cancel = format!("at most ${cancelled}$ letters cancel between two of them");
    let cancel = match cancelled {
        0 => "nothing cancels between two of them".into(),
        1 => "at most one letter cancels between two of them".into(),
        _ => cancel,
    };
    if moves == 0 {
        step.say(format!(
            "The images under ${name}$ of the generators have remnant, and {cancel}."
        ));
    } else {
        step.say(format!(
            "After {}, the images under ${name}$ have remnant, and {cancel}. Undoing a move raises \
             the bound by at most the length of the word that it multiplies by, and these lengths \
             add up to ${multiplied}$.",
            counted(moves, "Nielsen move"),
        ));
    }
    if injection.bound < cancelled + multiplied {
        step.say(format!(
            "But for any injective map, the sum of $|{name}(x)| − 1$ over the generators is a \
             bound too, and here that is only ${}$.",
            volume(&injection.images),
        ));
    }
    step.say(format!("So ${name}$ is injective, with the bound ${bound} = {}$.", injection.bound));
}

pub(super) fn bound(core: &Map) -> Step {
    let (mut step, name) = (Step::new("Bounded cancellation", "bound"), core.name);
    step.say(format!(
        "A number $B$ is a *bound* for ${name}$ if at most $B$ letters of ${name}(u)$ cancel \
         against ${name}(v)$, whenever $uv$ is reduced."
    ));
    tell_bound(&mut step, core, "B");
    step.start(format!(
        "The *trim* of a word $u$ is ${name}(u)$ without its first $B$ and its last $B$ letters. If a \
         reduced word has some disjoint subwords, its image has disjoint copies of their trims."
    ));
    step
}

/// π(word), through all the steps.
pub(super) fn project(factors: &[Factor], word: Word) -> Result<Word> {
    factors.iter().try_fold(word, |word, factor| word.substitute(&words(&factor.projection)))
}
