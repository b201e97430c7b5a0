//! Rules `growth` and `bound`. The bound shows in the places at which a copy may lie.

use super::Forgery;
use super::write::*;

/// That the stable image is trivial.
fn shrinks(map: &Map, words: &[Growing]) -> Certificate {
    map.stable_image("", "", carrier(words, &[]))
}

pub fn copies() -> Vec<Forgery> {
    let [one, square, exchange] = ["a", "aa", "b a"].map(|images| map(images, ""));
    let (two_steps, fibonacci) = (map("bb a", ""), map("aba ab", "Ab Ba"));
    let circle = [once("a", 1, 0), once("b", 0, 0)];
    let untrimmed = [twice("a", 0, 0, 2), once("b", 0, 0)];
    let cut = Flow { words: vec![twice("", 0, 1, 1)], ..rays(3, &[(0, Doubling(0))]) };
    let overlap = |second: u32| {
        square.fix("", {
            let mut flow = square_flow();
            flow.words.push(twice("aa", 2, 0, second));
            flow
        })
    };
    vec![
        accepted("a doubles", shrinks(&square, &[twice("a", 0, 0, 1)])),
        accepted("its inverse doubles", shrinks(&square, &[twice("A", 0, 0, 1)])),
        accepted("b doubles later", shrinks(&two_steps, &[twice("a", 1, 0, 1), once("b", 0, 0)])),
        rejected(
            GrowthOrder,
            "too early",
            shrinks(&two_steps, &[once("b", 1, 0), twice("a", 0, 0, 1)]),
        ),
        rejected(GrowthOrder, "a fixed word", shrinks(&one, &[once("a", 0, 0)])),
        rejected(GrowthOrder, "a periodic word", shrinks(&exchange, &circle)),
        rejected(GrowthEmpty, "baB is missed", map("a baaa", "bA3").fix("a", cut)),
        rejected(GrowthEmpty, "twice 1", shrinks(&one, &[twice("a", 1, 0, 1), once("", 1, 0)])),
        rejected(GrowthNext, "just past the list", shrinks(&square, &[twice("a", 1, 0, 1)])),
        rejected(GrowthCopy, "past the image", shrinks(&one, &[twice("a", 0, 0, 1)])),
        rejected(GrowthCopy, "far past it", shrinks(&one, &[twice("a", 0, u32::MAX, u32::MAX)])),
        rejected(GrowthCopy, "an inverse", shrinks(&map("AA", ""), &[twice("a", 0, 0, 1)])),
        rejected(
            GrowthCopy,
            "another first letter",
            shrinks(&map("ba ab", ""), &[twice("a", 0, 0, 1)]),
        ),
        rejected(
            GrowthCopy,
            "another second letter",
            shrinks(&map("ab ba", ""), &[twice("a", 0, 0, 1)]),
        ),
        rejected(GrowthCopy, "an automorphism, untrimmed", shrinks(&fibonacci, &untrimmed)),
        rejected(GrowthDisjoint, "one copy twice", shrinks(&one, &[twice("a", 0, 0, 0)])),
        rejected(GrowthDisjoint, "in the wrong order", shrinks(&square, &[twice("a", 0, 1, 0)])),
        accepted("copies that touch", overlap(2)),
        rejected(GrowthDisjoint, "copies that share a letter", overlap(1)),
    ]
}

/// Each map sends a to a power of b and b to a power of a, and has no source.
pub fn bounds() -> Vec<Forgery> {
    let swap = format!("{} {}", "b".repeat(20), "a".repeat(20));
    let maps = [
        ("nothing cancels", map(&swap, ""), 0, 1),
        ("a shared first letter", map(&format!("{swap} baab"), ""), 1, 1),
        ("a shared stem", map(&format!("{swap} abaBA"), ""), 2, 1),
        ("moves with exponents", map(&format!("{swap} dd cc"), "cd2 cD2"), 8, 1),
        ("a move and a shared letter", map(&format!("{swap} baab ee dd"), "De DE"), 5, 1),
        ("the moves of the core", map(&format!("{swap} dd cc"), "cd9 cD9").core("cd cD"), 4, 1),
        ("the volume", map(&swap, "ab aB"), 38, 5),
    ];
    let mut list = Vec::new();
    for (name, map, bound, length) in maps {
        let last = 20 * length - bound - length;
        let at = |first: u32, second: u32| {
            let [a, b] = ["a", "b"].map(|x| x.repeat(length as usize));
            let words = vec![twice(&a, 1, first, second), once(&b, 0, bound)];
            map.fix("", Flow { words, ..Flow::default() })
        };
        list.push(accepted(&format!("the bound from {name}"), at(bound, last)));
        list.push(rejected(GrowthCopy, &format!("{name}: too late"), at(bound, last + 1)));
        if bound > 0 {
            list.push(rejected(GrowthCopy, &format!("{name}: too early"), at(bound - 1, last)));
        }
    }
    list
}

pub fn branches() -> Vec<Forgery> {
    let sieve = |map: Map, words: &[Growing]| map.sieve(carrier(words, &[]), None, 0);
    // Two images share at most one letter, so B = 1.
    let trimmed = |second: u32| {
        let words = [twice("a", 0, 1, second), once("b", 0, 1), once("c", 0, 1)];
        sieve(map("baabac cab BaB", ""), &words)
    };
    vec![
        accepted("both letters branch", sieve(map("ab ba", ""), &sapir_words())),
        rejected(GrowthBranches, "nothing follows", sieve(map("aa", ""), &[twice("a", 0, 0, 1)])),
        rejected(
            GrowthBranches,
            "one letter follows",
            sieve(map("aaa", ""), &[twice("a", 0, 0, 1)]),
        ),
        accepted("a branch inside the trim", trimmed(2)),
        rejected(GrowthBranches, "a branch outside the trim", trimmed(4)),
    ]
}
