//! What else could do a part of the job: FGA's folding, and the enumeration of W in the paper.

use crate::measure::{measure, peak_memory};
use fixcert_prover::Question;
use fixcert_tests::answers::proof;
use fixcert_tests::families::long_families;
use fixcert_tests::free::{Map, apply, inverse, map, product};
use fixcert_tests::random::Random;
use std::time::Instant;

/// A word as a GAP expression in the free group F.
fn gap_word(word: &str) -> String {
    let number = |letter: char| [1, -1, 2, -2]["aAbB".find(letter).expect("a letter")];
    let letters: Vec<i32> = word.chars().map(number).collect();
    format!("AssocWordByLetterRep(FamilyObj(F.1), {letters:?})")
}

/// The least milliseconds of three runs of a GAP function on the subgroup that the images generate,
/// timed inside GAP, and GAP's peak megabytes.
fn in_gap(function: &str, images: &Map) -> (f64, f64) {
    let scratch = tempfile::tempdir().expect("a temporary folder");
    let [a, b] = images.each_ref().map(|word| gap_word(word));
    let script = format!(
        "LoadPackage(\"fga\");; F := FreeGroup(2);; H := Subgroup(F, [{a}, {b}]);;\n\
         start := NanosecondsSinceEpoch();; {function}(H);;\n\
         Print(NanosecondsSinceEpoch() - start, \"\\n\");; QUIT;\n"
    );
    std::fs::write(scratch.path().join("fold.g"), script).expect("the script is written");
    let once = |_: u8| {
        let gap = ["gap", "-q", "-A", "fold.g"];
        let (memory, output) = peak_memory(&gap, scratch.path()).expect("GAP ends");
        let last = output.lines().last().and_then(|line| line.parse::<f64>().ok());
        (last.expect("GAP prints nanoseconds") / 1e6, memory / 1e6)
    };
    (0..3).map(once).min_by(|x, y| x.0.total_cmp(&y.0)).expect("a run")
}

/// FGA's folding, bare and with the rank read off, against both of our commands on 10⁴ letters.
pub fn fga() {
    if std::process::Command::new("gap").arg("--version").output().is_err() {
        return println!("\nGAP is not installed, so FGA was not timed.");
    }
    println!("\n| Family | FGA's function | ms | MB | fixcert: ms | Ratio |");
    println!("|---|---|--:|--:|--:|--:|");
    for (name, family) in long_families().into_iter().take(2) {
        let images = family(10_000);
        let ours = 1e3 * measure(&images, &[]).expect("a proof").seconds;
        for function in ["RankOfFreeGroup", "FreeGroupAutomaton"] {
            let (theirs, memory) = in_gap(function, &images);
            let ratio = theirs / ours;
            println!(
                "| {name} | `{function}` | {theirs:.0} | {memory:.0} | {ours:.1} | {ratio:.1} |"
            );
        }
    }
}

/// Whether some W, with at most `depth` more letters, leads from this state to a power of a.
fn search(phi: &Map, state: &str, last: &str, depth: usize) -> bool {
    let step = |letter: &str| {
        let next = product(&[&inverse(&apply(phi, letter)), state, letter]);
        search(phi, &next, letter, depth - 1)
    };
    let letters = ["a", "A", "b", "B"].into_iter().filter(|letter| inverse(letter) != last);
    !state.contains(['b', 'B']) || depth > 0 && letters.into_iter().any(step)
}

/// Trying all W in order of length. It stops at the solution, which flatters it: to answer "no" it
/// would have to go on to the paper's bound.
pub fn enumeration() {
    println!("\n| Letters of W | Enumeration: ms | The walk, checked: ms |\n|--:|--:|--:|");
    let phi = map("a", "AAbaabaa");
    for length in [4, 8, 10, 12] {
        let w =
            (0..).map(|seed| Random(seed).word(length)).find(|w| w.ends_with('b')).expect("a word");
        let left = product(&[&apply(&phi, &w), &inverse(&w)]);
        let start = Instant::now();
        assert_eq!((0..).find(|&depth| search(&phi, &left, "", depth)), Some(length));
        let theirs = 1e3 * start.elapsed().as_secs_f64();
        let start = Instant::now();
        proof(&phi, &[Question::Twisted { left, right: None }]);
        println!("| {length} | {theirs:.2} | {:.2} |", 1e3 * start.elapsed().as_secs_f64());
    }
}
