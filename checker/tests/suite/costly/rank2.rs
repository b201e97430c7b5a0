//! Costly files of format version 1.

use super::{LENGTH, MEMORY, WORK, long_list, scrambled};
use crate::forgeries::write::*;
use fixcert_checker::certificate::FixEvidence::*;
use fixcert_checker::certificate::Shape::*;
use fixcert_checker::certificate::*;
use fixcert_checker::{MAX_FILE_BYTES, encode};

/// Nearly as many bytes as a file can have.
const FULL: usize = MAX_FILE_BYTES - 100;

/// The map (1, 1), up to its kind.
const TRIVIAL: [u8; 6] = [2, 2, 0, 0, 0, 0];

/// A folding graph with these moves.
fn moves(item: &[u8], count: usize) -> Vec<u8> {
    long_list(1, &[&TRIVIAL[..], &[1, 0]].concat(), item, count)
}

/// With a last claim that is never reached, and makes the file large enough to ask for all the work.
fn padded(mut certificate: Certificate) -> Vec<u8> {
    let padding = equation(&"a".repeat(1 << 25), walk(0, "", End::DeadEnd));
    certificate.claims.push(Claim::Twisted(padding));
    encode(&certificate)
}

/// Moves that are made again and again on two images of this length.
fn followed(list: &str, length: usize, count: usize) -> Vec<u8> {
    let [x, y] = [b"ab", b"aB"].map(|letters| scrambled(letters, length));
    padded(proper(&x, &y, Rose, &list.repeat(count), &[""]).outer_fixed(&[], &[]))
}

/// Moves by which a word of this length is rewritten again and again.
fn rewritten(list: &str, length: usize, count: usize) -> Vec<u8> {
    let x = scrambled(b"ab", length);
    let map = proper("a", "bb", Rose, &list.repeat(count), &[""]);
    padded(map.torus(Torus::Power(step(&x, 1, ""))))
}

/// That (w, 1) fixes w, with w stated four times.
fn long_answers(length: usize) -> Vec<u8> {
    let half = scrambled(b"ab", length / 2);
    let w = format!("a{half}b{}b", half.replace('a', "A"));
    let claims = [Claim::Fix(words(&[&w]), CyclicImage), Claim::StableImage(words(&[&w]), None)];
    encode(&cyclic(&w, "", &w, [1, 0]).claims(&claims))
}

/// A walk from a long state, under a map with a long image.
fn long_walk(image: usize, state: usize) -> Vec<u8> {
    let (z, left) = ("b".repeat(image), "b".repeat(state));
    encode(&immersion("a", &z).twisted(equation(&left, walk(state as u64, "", End::Reversal))))
}

costly! {
    short_claims: MEMORY => long_list(1, &[&TRIVIAL[..], &[0; 5]].concat(), &[1, 0, 0], FULL / 3);
    empty_images: MEMORY => long_list(1, &[2], &[0, 0], FULL / 2);
    swaps: MEMORY => moves(&[0], FULL);
    idle_moves: MEMORY => moves(&[2, 0], FULL / 2);
    #[ignore = "slow"]
    the_longest_stem: LENGTH => {
        encode(&automorphism("a", "b", "", &"a".repeat(4 * FULL)).fix(&[], IdentityMap))
    };
    #[ignore = "slow"]
    two_long_stems: LENGTH => {
        let [x, y] = ["a", "b"].map(|x| x.repeat(2 * FULL));
        encode(&proper("a", "b", Theta, "", &[&x, &y]).fix(&[], IdentityMap))
    };
    #[ignore = "slow"]
    four_long_words: LENGTH => {
        let [x, y] = ["a", "b"].map(|x| x.repeat(FULL / 2));
        encode(&proper(&x.repeat(3), &y.repeat(3), Theta, "", &[&y, &x]).fix(&[], IdentityMap))
    };
    #[ignore = "slow"]
    a_long_walk: MEMORY => long_walk(120_000_000, 120_000_000);
    #[ignore = "slow"]
    printing: Ok(()) => long_answers(66_000_000);
    #[ignore = "slow"]
    long_inversions: WORK => followed("i ", 1 << 25, 1000);
    #[ignore = "slow"]
    long_products: WORK => followed("1 -1 ", 1 << 25, 1000);
    #[ignore = "slow"]
    long_renamings: WORK => rewritten("s s i i ", 1 << 25, 1000);
    #[ignore = "slow"]
    long_shears: WORK => rewritten("1 -1 ", 1 << 25, 1000);
    #[ignore = "slow"]
    idle_shears: WORK => rewritten("0 ", 1000, 3_000_000);
}
