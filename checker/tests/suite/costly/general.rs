//! Costly files of format version 2.

use super::{LENGTH, MEMORY, WORK, long_list, scrambled};
use crate::forgeries::general::sieve::tribonacci;
use crate::forgeries::general::write::*;
use fixcert_checker::{Limit, MAX_FILE_BYTES, encode_general as encode};

/// Nearly as many bytes as a file can have.
const FULL: usize = MAX_FILE_BYTES - 100;

/// The identity of F(a), up to its claims.
const IDENTITY: [u8; 6] = [1, 1, b'a', 0, 0, 0];

/// The identity of this rank, with a move that does nothing, this many times.
fn idle(rank: usize, count: usize) -> Map {
    map(&alphabet(rank), "").core(&"ab0 ".repeat(count))
}

fn endless_sieve(map: Map, words: &[Growing]) -> Vec<u8> {
    encode(&map.sieve(carrier(words, &[]), None, u32::MAX))
}

/// The flow of (a, b, c·w), whose last ray goes round a cycle of |w| states.
fn circling(w: &str, steps: u32) -> (Map, Flow) {
    let undo = w.chars().rev().map(|x| format!("c{} ", x.to_ascii_uppercase()));
    (map(&format!("a b c{w}"), &String::from_iter(undo)), rays(5, &[(steps, Repeat)]))
}

fn circling_fix(w: &str, steps: u32) -> Vec<u8> {
    let (map, flow) = circling(w, steps);
    encode(&map.fix(&format!("a b c{w}C"), flow))
}

/// A word that doubles, listed many times. Its image must start with a long power of a.
fn listed(images: &str, word: &str, bound: u32, count: usize) -> Vec<u8> {
    let mut words = vec![once(word, 0, bound); count];
    words[0] = twice("a", 0, bound, bound + 1);
    encode(&map(images, "").stable_image("", "", carrier(&words, &[])))
}

/// The sources of a ↦ aⁿ.
fn sources(n: usize) -> Certificate {
    let ends = (1..n).flat_map(|_| [(1, Doubling(0)), (1, Doubling(1))]).chain([AT_REST]);
    let flow = Flow { words: square_flow().words, ..rays(1, &Vec::from_iter(ends)) };
    map(&"a".repeat(n), "").fix("", flow)
}

/// The classes of (A…A, b, cb), with a ray that closes this many loops.
fn classes_and_loops(n: usize, loops: u32) -> Vec<u8> {
    let classes = (1..=n).map(|k| class(&"A".repeat(k), 1, "", k as u32, ""));
    let map = map(&format!("{} b cb", "A".repeat(n)), "cB");
    encode(&map.nielsen(&Vec::from_iter(classes), rays(3, &[(loops, Repeat)])))
}

/// A circle whose vertices are numbered in no order, and long images that go round it.
fn scattered(rank: usize, vertices: u32) -> Vec<u8> {
    let number = |i: u32| (u64::from(i % vertices) * 7_368_787 % u64::from(vertices)) as u32;
    let circle = |places: Vec<(u32, Text)>| {
        let edges = (0..vertices).map(|i| (number(i), number(i + 1), "a".into())).collect();
        Stage { vertices, edges, places }
    };
    let mut first = stage(1001, &[(0, 0, "a")], &[(0, "")]);
    first.edges.extend((1..=1000).map(|v| (v, v, "a".into())));
    first.edges.extend(('b'..).take(rank - 1).map(|x| (0, 0, x.into())));
    let mut second = circle(vec![(0, "".into()); 1001]);
    second.edges.extend(('b'..).take(rank - 1).map(|x| (0, 0, x.into())));
    let images = alphabet(rank).replacen('a', &"a".repeat(vertices as usize), 1);
    encode(&map(&images, "").sieve(carrier(&[], &[first, second]), None, 0))
}

/// The map (a, b, c·a) as ι∘π again and again.
fn through(factors: usize) -> Map {
    let mut map = map("a b ca", "cA");
    map.0.factors =
        vec![Factor { inclusion: texts("a b ca"), projection: texts("a b c") }; factors];
    map
}

costly! {
    short_claims: MEMORY => long_list(2, &IDENTITY, &[2, 0, 0], FULL / 3);
    empty_texts: MEMORY => long_list(2, &[], &[0], FULL);
    short_texts: MEMORY => long_list(2, &[], &[1, b'a'], FULL / 2);
    #[ignore = "slow"]
    empty_factors: MEMORY => long_list(2, &IDENTITY[..4], &[0, 0], FULL / 2);
    #[ignore = "slow"]
    resting_rays: MEMORY => long_list(2, &[&IDENTITY[..], &[1, 0, 0, 0, 0, 0]].concat(), &[0, 0], FULL / 2);
    #[ignore = "slow"]
    many_steps: MEMORY => encode(&map("a", "").identity(&vec![("a", 1, "a"); 1_000_000], None));
    a_large_exponent: Err(Limit::Exponent) => encode(&map("aa", "").identity(&[("a", 2, ""); 63], None));
    a_long_power: LENGTH => encode(&map("a", "").identity(&[("a", i64::MIN, "")], None));
    a_long_move: LENGTH => encode(&map("a b", "ab4294967295").kind());
    fibonacci_moves: LENGTH => encode(&map("a b", &"ab ba ".repeat(100)).kind());
    #[ignore = "slow"]
    many_long_images: MEMORY => {
        let list = String::from_iter(('b'..='z').map(|x| format!("{x}a100000000 ")));
        encode(&map(&alphabet(26), &list).kind())
    };
    many_vertices: MEMORY => {
        encode(&map("a", "").sieve(carrier(&[], &[stage(u32::MAX, &[], &[])]), None, 0))
    };
    many_sinks: MEMORY => encode(&map(&"A".repeat(10_000_000), "").fix("", rays(0, &[])));
    #[ignore = "slow"]
    a_growing_state: MEMORY => encode(&map("aa", "").fix("", rays(1, &[(u32::MAX, Rest)])));
    #[ignore = "slow"]
    a_short_cycle: MEMORY => circling_fix("ab", u32::MAX);
    #[ignore = "slow"]
    the_most_sinks: Ok(()) => encode(&map(&"A".repeat(2_500_000), "").fix("", rays(0, &[])));
    #[ignore = "slow"]
    the_most_sources: Ok(()) => encode(&sources(1_100_000));
    #[ignore = "slow"]
    the_most_loops: Ok(()) => circling_fix("a", 5_000_000);
    #[ignore = "slow"]
    the_longest_images: Ok(()) => {
        encode(&map(&format!("a{}a b", scrambled(b"ab", FULL)), "").kind())
    };
    #[ignore = "slow"]
    a_long_label: MEMORY => {
        encode(&map("a ba cb", "bA cB").fix("", rays(3, &[(1, Repeat), AT_REST, (u32::MAX, Rest)])))
    };
    #[ignore = "slow"]
    long_moves: WORK => {
        let images = [b"ab", b"aB"].map(|letters| scrambled(letters, 10_000_000)).join(" ");
        encode(&map(&images, &"ab aB ".repeat(1000)).kind())
    };
    #[ignore = "slow"]
    long_images: WORK => listed(&"a".repeat(10_000_000), "aaaa", 0, 1000);
    #[ignore = "slow"]
    cancelling_images: WORK => {
        let [a, stem, back] = [("a", 30_000), ("b", 10_000), ("B", 10_000)].map(|(x, k)| x.repeat(k));
        listed(&format!("{a} {stem}a{back}"), &format!("a{}", "b".repeat(1000)), 10_000, 1000)
    };
    #[ignore = "slow"]
    short_images: MEMORY => encode(&through(3000).not_conjugate(&scrambled(b"aB", 500_000), "", "", rays(0, &[])));
    #[ignore = "slow"]
    long_short_states: WORK => {
        let map = map(&format!("a b{}", "a".repeat(100_000)), "bA100000");
        encode(&map.fix("", rays(3, &[(u32::MAX, Rest)])))
    };
    #[ignore = "slow"]
    long_loops: WORK => circling_fix(&scrambled(b"ab", 2000), 400_000);
    #[ignore = "slow"]
    many_factors: WORK => encode(&through(100_000).fix("a b caC", rays(5, &[(100_000, Repeat)])));
    #[ignore = "slow"]
    many_classes: WORK => classes_and_loops(3000, 3_000_000);
    #[ignore = "slow"]
    scattered_vertices: WORK => scattered(2, 1_000_000);
    #[ignore = "slow"]
    scattered_rows: WORK => scattered(26, 300_000);
    #[ignore = "slow"]
    two_wide_automata: MEMORY => {
        let images = alphabet(26).replacen('a', "aa", 1);
        let words = [twice("a", 0, 0, 1), once(&format!("a{}", "b".repeat(700_000)), 0, 0)];
        let stages = [stage(1_400_000, &[], &[(0, "")])];
        encode(&map(&images, "").stable_image("", "", carrier(&words, &stages)))
    };
    #[ignore = "slow"]
    tiny_rounds: WORK => endless_sieve(map("a", ""), &[]);
    #[ignore = "slow"]
    wide_rounds: WORK => endless_sieve(idle(26, 0), &[]);
    #[ignore = "slow"]
    idle_moves_in_rounds: WORK => endless_sieve(idle(26, 100_000), &[]);
    #[ignore = "slow"]
    a_long_move_in_rounds: WORK => endless_sieve(map(&format!("a b{}", "a".repeat(100_000)), "bA100000"), &[]);
    #[ignore = "slow"]
    growing_automata: WORK => encode(&tribonacci(false, u32::MAX));
}
