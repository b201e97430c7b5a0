//! Rules `claims`, `words`, `moves`, `remnant`, `kind` and `factor`.

use super::Forgery;
use super::write::*;

pub fn lists() -> Vec<Forgery> {
    let square = map("aa", "");
    let all = [
        Claim::Fix(vec![], square_flow()),
        Claim::StableImage(vec![], vec![], carrier(&[twice("a", 0, 0, 1)], &[])),
        Claim::Identity(vec![("a".into(), 2, "".into())], Some("".into())),
        Claim::Conjugate(["a", "", "a"].map(Text::from)),
        Claim::Nielsen(vec![class("", -1, "", 0, "")], square_flow()),
    ];
    let among_true = [all[0].clone(), Claim::Identity(vec![], None), all[4].clone()];
    let sieve = Claim::Sieve(Sieve { carrier: Carrier::default(), inverse: None, rounds: 0 });
    let apart = Claim::NotConjugate(["a", ""].map(Text::from), vec![], Flow::default());
    let through =
        |rank: usize| map("1", "").factor(&"1 ".repeat(rank), "1").factor("", &"1 ".repeat(rank));
    let powers: String = (0..27).map(|k| format!("{}b{} ", "a".repeat(k), "A".repeat(k))).collect();
    let mut list = vec![
        accepted("all five claims", square.claims(&all)),
        rejected(ClaimsOrder, "no claim", square.claims(&[])),
        rejected(ClaimsOrder, "both verdicts", square.claims(&[all[2].clone(), sieve])),
        rejected(ClaimsOrder, "both answers", square.claims(&[all[3].clone(), apart])),
        rejected(IdentityTrivial, "a bad claim between true ones", square.claims(&among_true)),
        accepted("rank 26", map(&alphabet(26), "").fix(&alphabet(26), rays(52, &[]))),
        rejected(WordsRank, "rank 0", map("", "").kind()),
        rejected(WordsRank, "rank 27", map(&alphabet(27), "").kind()),
        accepted("a factor of rank 26", through(26).kind()),
        rejected(WordsRank, "a factor of rank 27", through(27).kind()),
        rejected(WordsRank, "a basis of 27 words", map("a b", "").fix(&powers, rays(4, &[]))),
    ];
    for first in 0..all.len() {
        for second in 0..=first {
            let pair = square.claims(&[all[first].clone(), all[second].clone()]);
            list.push(rejected(ClaimsOrder, &format!("claim {first}, then claim {second}"), pair));
        }
    }
    list
}

/// Each text that a rule uses, as the unreduced `aA` and as a letter of a larger group.
pub fn texts_in_each_place() -> Vec<Forgery> {
    let (one, killed) = (map("a", ""), map("a 1", ""));
    let mut list = Vec::new();
    // The core of `killed` has rank 1, so b is outside it. The generator that is added is b too.
    for (bad, in_core) in [("aA", "aA"), ("c", "b")] {
        let two = killed.clone().factor("a", "a 1");
        let resting = rays(2, &[]);
        let junctions = |correction: &str| vec![junction(correction, 0, b"aa")];
        let pieces = |correction: &str, word: &str| Flow {
            junctions: junctions(correction),
            pieces: vec![piece(word, [0, 0], 1, &[0])],
            ..resting.clone()
        };
        let staged = |label: &str, correction: &str| {
            carrier(&[], &[stage(1, &[(0, 0, label)], &[(0, correction)])])
        };
        let inverse = |image: &str, correction: &str| Some(undoing(image, "", correction, &[]));
        let growing = Flow { words: vec![once(in_core, 0, 0)], ..resting.clone() };
        let square = map("aa 1", "").factor("a", "aa 1");
        let named = |u: &str, w: &str| square.nielsen(&[class(u, -1, "", 0, w)], square_flow());
        let places = [
            ("an image", map(&format!("a {bad}"), "").kind()),
            ("an inclusion", killed.clone().factor(bad, "a 1").kind()),
            ("a projection", killed.clone().factor("a", &format!("a {in_core}")).kind()),
            ("a fixed word", two.fix(bad, resting.clone())),
            ("a stable word", two.stable_image(bad, "", Carrier::default())),
            ("x", two.identity(&[(bad, 1, "")], None)),
            ("g", two.identity(&[("a", 1, bad)], None)),
            ("a composite", two.identity(&[("a", 1, "")], Some(bad))),
            ("U", two.conjugate(bad, "", "")),
            ("V", two.conjugate("", bad, "")),
            ("W", two.conjugate("", "", bad)),
            ("U with no solution", two.not_conjugate(bad, "", "", rays(4, &[]))),
            ("V with no solution", two.not_conjugate("", bad, "", rays(4, &[]))),
            ("a class", named(bad, "")),
            ("the conjugator of a class", named("", bad)),
            ("a growing word", two.fix("a", growing)),
            ("a junction", two.fix("a", pieces(in_core, "a"))),
            ("a piece", two.fix("a", pieces("", in_core))),
            ("a label", two.sieve(staged(in_core, ""), None, 0)),
            ("a place", two.sieve(staged("a", in_core), None, 0)),
            ("an inverse", two.sieve(Carrier::default(), inverse(in_core, "1"), 0)),
            ("a correction", two.sieve(Carrier::default(), inverse("a", in_core), 0)),
        ];
        let forge = |(place, file)| rejected(WordsReduced, &format!("{bad} as {place}"), file);
        list.extend(places.map(forge));
    }
    for bad in ["`", "@", "{", "[", "!", "\u{1}", "é", "zZ", "abBc", "a\"", "a b"] {
        let file = map(&alphabet(26), "").conjugate(bad, bad, "");
        list.push(rejected(WordsReduced, &format!("{bad:?} in rank 26"), file));
    }
    let unused = Flow { junctions: vec![junction("é?", 9, b"??")], ..rays(2, &[]) };
    list.push(accepted("a text that no rule uses", one.fix("a", unused)));
    list
}

pub fn nielsen_moves() -> Vec<Forgery> {
    let kind = |images: &str, list: &str| map(images, list).core("").kind();
    let stable =
        |list: &str| map("a bb", "").stable_image("a", list, carrier(&[twice("b", 0, 0, 1)], &[]));
    vec![
        accepted("a move on the right", map("a baa", "bA2").kind()),
        accepted("a move on the left", map("a aab", "Ba2").kind()),
        accepted("a move with exponent 0", map("a b", "ab0").kind()),
        accepted("a move by a conjugate", map("abA cabbbA a", "bA3 Ac ac").kind()),
        accepted("an image that dies", map("ab abab", "bA2").factor("ab", "a aa").kind()),
        accepted("images of one letter that miss one", map("a baB", "").kind()),
        accepted("images that miss a", map("b aa", "").kind()),
        accepted("a signed permutation", map("C a B", "").kind()),
        rejected(RemnantLetter, "a move on the wrong side", map("a aab", "bA2").kind()),
        rejected(RemnantLetter, "a move with too small an exponent", map("a baa", "bA").kind()),
        rejected(MovesLetters, "the identity kills a", kind("a b", "aA")),
        rejected(MovesLetters, "the identity is not onto", kind("a b", "aa")),
        rejected(MovesLetters, "one generator, with exponent 0", kind("a b", "AA0")),
        rejected(MovesLetters, "x is outside the group", kind("a b", "ca")),
        rejected(MovesLetters, "y is outside the group", kind("a b", "aC")),
        rejected(MovesLetters, "x is no letter", kind("a b", "@a")),
        rejected(MovesLetters, "y is no letter", kind("a b", "a`")),
        rejected(MovesLetters, "in the core", map("a b", "").core("bb").kind()),
        rejected(
            MovesLetters,
            "outside the core",
            map("a 1", "").factor("a", "a 1").core("ab").kind(),
        ),
        rejected(MovesLetters, "outside the stated basis", stable("ab")),
    ]
}

pub fn remnants() -> Vec<Forgery> {
    let identity = |basis: &str| map("a b", "").fix(basis, rays(4, &[]));
    vec![
        accepted("one letter is left of each image", map("adb Bdc abc d", "").kind()),
        rejected(RemnantLetter, "ab·Bc = ac, and no letter is left", map("ab Bc ac", "").kind()),
        rejected(RemnantLetter, "equal images", map("ab ab", "").kind()),
        rejected(RemnantLetter, "inverse images", map("ab BA", "").kind()),
        rejected(RemnantLetter, "an automorphism is not onto", map("a ab", "").core("Ba").kind()),
        rejected(RemnantLetter, "the same from the right", map("ba a", "").core("aB").kind()),
        rejected(RemnantLetter, "the core has no moves", map("a ab", "Ba").core("").kind()),
        rejected(RemnantLetter, "the core kills b", map("a 1", "").kind()),
        rejected(RemnantLetter, "the core kills aB", map("a a", "aB").kind()),
        accepted("the identity", identity("a b")),
        accepted("another basis", identity("B a")),
        rejected(RemnantLetter, "three generators of F₂", identity("a b ab")),
        rejected(RemnantLetter, "a basis with 1", identity("a b 1")),
        rejected(RemnantLetter, "a basis with a word twice", identity("a b b")),
        rejected(RemnantLetter, "a basis with an inverse", identity("a A b")),
    ]
}

pub fn factors() -> Vec<Forgery> {
    let cyclic = |inclusion: &str, projection: &str| map("ab 1", "").factor(inclusion, projection);
    let falling = map("b c c", "bC").factor("b c", "a b b");
    let stable = |map: Map, basis: &str| map.stable_image(basis, "", Carrier::default());
    vec![
        accepted("a cyclic image", cyclic("ab", "a 1").fix("ab", rays(2, &[]))),
        rejected(FactorComposite, "another core", cyclic("ab", "aa 1").fix("", square_flow())),
        rejected(
            FactorComposite,
            "another second image",
            cyclic("ab", "a a").fix("", square_flow()),
        ),
        rejected(FactorComposite, "too few images", cyclic("ab", "a").kind()),
        rejected(FactorComposite, "too many images", cyclic("ab", "a 1 1").kind()),
        accepted("a core of rank 0", map("1 1", "").factor("", "1 1").fix("", rays(0, &[]))),
        rejected(
            FactorComposite,
            "a false core of rank 0",
            cyclic("", "1 1").fix("", rays(0, &[])),
        ),
        accepted("two steps", stable(falling.clone().factor("b", "a a"), "c")),
        rejected(
            FactorComposite,
            "a false second step",
            stable(falling.clone().factor("", "1 1"), ""),
        ),
        rejected(RemnantLetter, "one step of two", stable(falling, "c")),
        accepted("a change of basis", map("ba b", "Ab").factor("ba b", "a b").core("Ab").kind()),
        accepted(
            "a larger rank on the way",
            map("a", "").factor("a 1", "a").factor("a", "a 1").kind(),
        ),
    ]
}
