//! The sieve, with the words that the search finds, on maps that have a periodic line.

use super::Automaton;
use crate::effort::Effort;
use crate::general::bound::Injection;
use crate::general::growth::{Growth, Reach, Wanted};
use crate::general::stallings::Graph;
use crate::general::torus::transducer::Transducer;
use crate::words::letters::{index, inverse, letter};
use crate::words::nielsen::{compose, identity, make_move};
use crate::words::word::Word;
use quickcheck::{Gen, QuickCheck};

/// Maps of exponential growth, each with a word whose line is periodic.
const PLANTED: [([&str; 3], &str); 4] = [
    (["ab", "a", "c"], "abAB"),
    (["ab", "bab", "cab"], "abAB"),
    (["aa", "bcb", "cab"], "a"),
    (["b", "A", "cacb"], "a"),
];

fn reads(automaton: &Automaton, x: &Word) -> bool {
    let line = Vec::from_iter(x.cyclic_reduction()[1].iter().map(|&x| index(x) as u8));
    let copies = line.repeat(automaton.states);
    (0..automaton.states as u32).any(|q| automaton.read(q, [&copies, &[]], &mut 0) != super::NONE)
}

/// Words that branch under the map and, if it has one, under its inverse.
fn branching(map: &Injection, effort: &Effort) -> Vec<Word> {
    let theta = map.reduction.inverse().unwrap().map(|x| Injection::new(x, effort).unwrap());
    let mut words = Vec::new();
    for map in [map].into_iter().chain(&theta) {
        let mut growth = Growth::new(map, Wanted::Branches, effort);
        for x in identity(3) {
            growth.follow(&x, Reach::level(map, 0)).unwrap();
        }
        words.extend(growth.list.iter().map(|entry| Word::of(entry.word.as_bytes())));
    }
    words
}

fn keeps_the_line(which: usize, seeds: [u8; 4]) {
    let (images, line) = PLANTED[which % PLANTED.len()];
    let (mut images, mut line) = (images.map(Word::of).to_vec(), Word::of(line));
    for seed in seeds.map(usize::from) {
        let (x, y) = (letter(seed % 6), letter((seed % 6 / 2 * 2 + 2 + seed / 6 % 4) % 6));
        let [mut forward, mut backward] = [identity(3), identity(3)];
        make_move(&mut forward, (x, y, 1)).unwrap();
        make_move(&mut backward, (x, inverse(y), 1)).unwrap();
        images = compose(&forward, &compose(&images, &backward).unwrap()).unwrap();
        line = line.substitute(&forward).unwrap();
    }
    let effort = &Effort::new(1);
    let map = Injection::new(images, effort).unwrap();
    let words = branching(&map, effort);
    let avoiding = Automaton::avoiding(3, &words, effort).unwrap();
    let rose = Automaton::of_graph(3, &Graph::rose(identity(3)), effort).unwrap();
    let mut lines = rose.meet(&avoiding).unwrap();
    let is_cyclic = |word: &&Word| word.cyclic_reduction()[0].is_empty();
    assert!(!words.is_empty(), "{:?}", map.images);
    assert!(!words.iter().filter(is_cyclic).any(|word| reads(&lines, word)), "{:?}", map.images);
    // The line after the inverses of the first few moves.
    let mut stages = vec![line.clone()];
    for &(x, y, k) in &map.reduction.moves {
        let mut undo = identity(3);
        make_move(&mut undo, (x, inverse(y), k)).unwrap();
        stages.push(stages[stages.len() - 1].substitute(&undo).unwrap());
    }
    let round = Transducer::round(&map, effort).unwrap();
    for _ in 0..3 {
        for ((step, times), stage) in round.iter().zip(stages.iter().rev()) {
            lines = (0..*times).fold(lines, |lines, _| lines.pull_back(step).unwrap());
            assert!(reads(&lines, stage), "{:?}", map.images);
        }
        lines = lines.meet(&avoiding).unwrap();
        assert!(reads(&lines, &line), "{:?}", map.images);
    }
}

#[test]
fn a_periodic_line_behind_a_change_of_basis_is_never_lost() {
    let property = |which, seed: u32| keeps_the_line(which, seed.to_le_bytes());
    let random = Gen::from_size_and_seed(100, 11);
    QuickCheck::new().rng(random).tests(40).quickcheck(property as fn(usize, u32));
}
