//! Rules `fix`, `conjugate`, `not-conjugate` and `nielsen`.

use super::Forgery;
use super::write::*;

pub fn bases() -> Vec<Forgery> {
    let twist = |basis: &str| map("a ba", "bA").fix(basis, rays(3, &[(1, Repeat)]));
    let one = |basis: &str| map("a", "").fix(basis, rays(2, &[]));
    let cyclic = |basis: &str| map("ab 1", "").factor("ab", "a 1").fix(basis, rays(2, &[]));
    // The loops of the second component lie at the state A, and are not fixed.
    let inner =
        |basis: &str| map("a abA", "ba Ba").fix(basis, rays(2, &[(1, Repeat), (0, Repeat)]));
    vec![
        accepted("a twist", twist("a baB")),
        accepted("a twist, with inverses", twist("bAB A")),
        rejected(FixMoved, "the last word", twist("a b")),
        rejected(FixMoved, "the first word", twist("b a")),
        rejected(FixMoved, "an inverted word", map("A", "").fix("a", rays(0, &[]))),
        rejected(FixLoops, "the second loop", twist("a")),
        rejected(FixLoops, "the first loop", twist("baB")),
        rejected(FixLoops, "a subgroup of the same rank", twist("a baaB")),
        rejected(FixLoops, "no word", one("")),
        rejected(FixLoops, "a square", one("aa")),
        rejected(FixMoved, "a word of the core", cyclic("a")),
        rejected(FixLoops, "a square, through the core", cyclic("abab")),
        accepted("loops in another component", inner("a")),
        rejected(FixMoved, "a loop of another component", inner("a b")),
    ]
}

pub fn equations() -> Vec<Forgery> {
    let (identity, sapir) = (map("a b", ""), map("ab ba", ""));
    let loops = [(1, Repeat), (1, Repeat)];
    let rotated =
        |last: &[(u32, Ending)]| identity.not_conjugate("ab", "ba", "Ca Cb cb ca", rays(4, last));
    let cyclic = map("ab 1", "").factor("ab", "a 1");
    let falling = map("b c c", "bC").factor("b c", "a b b").factor("b", "a a");
    let trivial = map("1", "").factor("", "1");
    let last = map(&alphabet(26), "").not_conjugate("z", "y", "[z {y", rays(52, &loops));
    vec![
        accepted("a solution", sapir.conjugate("abbA", "b", "a")),
        rejected(ConjugateEquation, "ψ on the other side", sapir.conjugate("abA", "bb", "a")),
        rejected(ConjugateEquation, "U and V change places", sapir.conjugate("b", "abbA", "a")),
        rejected(ConjugateEquation, "plain conjugacy", sapir.conjugate("abA", "b", "a")),
        rejected(ConjugateEquation, "no W", identity.conjugate("a", "b", "")),
        accepted("no solution", identity.not_conjugate("a", "b", "Ca cb", rays(4, &loops))),
        accepted("no solution in rank 26", last),
        rejected(
            RemnantLetter,
            "no moves for z",
            identity.not_conjugate("a", "b", "", rays(4, &loops)),
        ),
        rejected(
            FlowRays,
            "no rays for z",
            identity.not_conjugate("a", "b", "Ca cb", rays(4, &[])),
        ),
        rejected(NotConjugateJoined, "ab and ba", rotated(&[(2, Repeat), (0, Repeat)])),
        rejected(FlowRepeat, "ab and ba", rotated(&[(0, Repeat), (0, Repeat)])),
        rejected(NotConjugateJoined, "1 and 1", identity.not_conjugate("", "", "", rays(6, &[]))),
        accepted(
            "no solution in the core",
            cyclic.not_conjugate("a", "b", "Ba", rays(2, &[(1, Repeat), AT_REST])),
        ),
        accepted(
            "no solution after two steps",
            falling.not_conjugate("b", "", "Ba", rays(2, &[(1, Repeat), AT_REST])),
        ),
        rejected(NotConjugateJoined, "b dies", cyclic.not_conjugate("b", "", "", rays(4, &[]))),
        rejected(NotConjugateJoined, "in rank 0", trivial.not_conjugate("a", "", "", rays(2, &[]))),
        rejected(
            NotConjugateJoined,
            "by a sink",
            map("A", "").not_conjugate("a", "A", "BA ba", rays(0, &[(2, Repeat), (0, Repeat)])),
        ),
    ]
}

pub fn classes() -> Vec<Forgery> {
    // The terms of a ↦ aaa are 1, −1, −a and −aa, and aa is in the class of 1.
    let cube = |classes: &[Class]| {
        let [forward, back] = [(1, Doubling(0)), (1, Doubling(1))];
        let ends = [forward.clone(), back.clone(), forward, back, AT_REST];
        map("aaa", "").nielsen(classes, Flow { words: square_flow().words, ..rays(1, &ends) })
    };
    let (even, odd) = (class("", -1, "", 0, ""), class("a", -1, "", 2, ""));
    let beside_odd = |class: Class| cube(&[odd.clone(), class]);
    let one = |classes: &[Class]| map("a", "").nielsen(classes, rays(2, &[]));
    let inverting = |classes: &[Class]| map("A", "").nielsen(classes, rays(0, &[]));
    let moved = |fix: &str| {
        let words = vec![twice("c", 0, 0, 1), twice("C", 1, 0, 1)];
        let flow = Flow { words, ..rays(5, &[(1, Doubling(0)), (1, Doubling(1)), AT_REST]) };
        map("a b cc", "").nielsen(&[class("c", -3, fix, 0, "c")], flow)
    };
    let twist = |fix: &str| {
        map("a ab", "Ba").nielsen(&[class("a", -1, fix, 2, "")], rays(2, &[(1, Repeat), AT_REST]))
    };
    let inner = |fix: &str| {
        let flow = rays(2, &[(1, Repeat), (0, Repeat)]);
        map("a abA", "ba Ba").nielsen(&[class("a", -1, fix, 2, "")], flow)
    };
    let cyclic = |word: &str| {
        let classes = [class("", 1, "", 0, ""), class(word, 1, "", 1, "")];
        map("BA 1", "").factor("ab", "A 1").nielsen(&classes, rays(0, &[]))
    };
    vec![
        accepted("two classes", beside_odd(even.clone())),
        rejected(NielsenMissing, "the first class", cube(std::slice::from_ref(&odd))),
        rejected(NielsenMissing, "the second class", cube(std::slice::from_ref(&even))),
        rejected(NielsenMissing, "a positive index", inverting(&[class("", 1, "", 0, "")])),
        accepted("a class by its last term", beside_odd(class("aa", -1, "", 3, ""))),
        accepted("a class by another word", beside_odd(class("AA", -1, "", 0, "A"))),
        rejected(NielsenTerm, "just past the last", beside_odd(class("aa", -1, "", 4, ""))),
        rejected(NielsenIndex, "the sign of the term", beside_odd(class("", 1, "", 0, ""))),
        rejected(NielsenIndex, "too low", beside_odd(class("", -2, "", 0, ""))),
        rejected(
            NielsenIndex,
            "a class twice",
            cube(&[even.clone(), odd.clone(), class("aa", -1, "", 3, "")]),
        ),
        rejected(
            NielsenIndex,
            "twice, then with 0",
            cube(&[even, odd.clone(), class("", 0, "", 1, "")]),
        ),
        rejected(NielsenWord, "of the other class", beside_odd(class("aaa", -1, "", 0, ""))),
        rejected(NielsenWord, "another conjugator", beside_odd(class("aa", -1, "", 0, "A"))),
        accepted("no class", one(&[])),
        rejected(NielsenIndex, "0", one(&[class("", 0, "a", 0, "")])),
        accepted("a sink", inverting(&[class("", 1, "", 0, ""), class("A", 1, "", 1, "")])),
        rejected(
            NielsenWord,
            "a sink without its letter",
            inverting(&[class("", 1, "", 0, ""), class("", 1, "", 1, "")]),
        ),
        accepted("a class with a conjugated basis", moved("caC cbC")),
        rejected(FixMoved, "the basis of another word", moved("a b")),
        rejected(FixLoops, "part of the basis of a class", moved("caC")),
        accepted("a class away from the state 1", twist("a baB")),
        rejected(FixLoops, "a loop beyond a source", twist("a")),
        accepted("a class in another component", inner("a b")),
        rejected(FixLoops, "a loop in another component", inner("a")),
        accepted("a class through the core", cyclic("BA")),
        rejected(NielsenWord, "a word of the core", cyclic("A")),
    ]
}
