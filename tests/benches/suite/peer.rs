//! Sage's train_track against fixcert: their times, and their verdicts on hyperbolicity.

use crate::general::median;
use crate::measure::once;
use fixcert_tests::answers::{cases, images_of};
use fixcert_tests::binaries::root;
use fixcert_tests::free::notation;
use fixcert_tests::long::automorphism;
use fixcert_tests::planted::Images;
use fixcert_tests::random::Random;
use serde_json::{Value, json};
use std::collections::BTreeMap;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

/// The variable that names a Python which can import train_track.
const PYTHON: &str = "FIXCERT_PEER_PYTHON";
const IRREDUCIBLE_MAPS: usize = 1000;

/// Runs both programs on maps, until `wanted` of them have an irreducible train track.
fn compare(
    name: &str,
    maps: impl Iterator<Item = Images>,
    wanted: usize,
    peer: &mut impl FnMut(&Images) -> Value,
) {
    let (mut times, mut outcomes) = (Vec::new(), BTreeMap::<String, usize>::new());
    for map in maps {
        let theirs = peer(&map);
        let verdict = theirs["verdict"].as_str().expect("a verdict");
        *outcomes.entry(verdict.into()).or_default() += 1;
        if !verdict.ends_with("hyperbolic") {
            continue;
        }
        let (seconds, ours) = once(&map);
        if ours["mapping_torus"]["hyperbolic"] != (verdict == "hyperbolic") {
            println!(
                "- train_track finds {} {verdict}; fixcert proves {}",
                notation(&map),
                ours["mapping_torus"]
            );
        }
        times.push([theirs["seconds"].as_f64().expect("a time"), seconds]);
        if times.len() == wanted {
            break;
        }
    }
    let [theirs, ours] = [0, 1].map(|side| 1e3 * median(times.iter().map(|pair| pair[side])));
    let ratio = median(times.iter().map(|[theirs, ours]| theirs / ours));
    println!(
        "{name}: median {theirs:.1} ms for train_track and {ours:.1} ms for fixcert; median ratio {ratio:.1}; {outcomes:?}"
    );
}

/// The named automorphisms, and random ones of rank 3 to 5.
pub fn train_track() {
    let Some(python) = std::env::var_os(PYTHON) else {
        return println!("\n{PYTHON} is not set, so train_track was not timed.");
    };
    let mut command = Command::new(python);
    command
        .arg(root().join("tests/benches/suite/peer.py"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    let mut child = command.spawn().expect("Python starts");
    let (mut input, output) =
        (child.stdin.take().expect("a pipe"), child.stdout.take().expect("a pipe"));
    let mut lines = BufReader::new(output).lines().map_while(Result::ok);
    let mut peer = move |map: &Images| {
        writeln!(input, "{}", json!(map)).expect("the peer reads");
        // The package prints remarks of its own.
        lines
            .find_map(|line| serde_json::from_str::<Value>(&line).ok().filter(Value::is_object))
            .expect("the peer answers")
    };
    println!();
    let named = cases("named.jsonl").into_iter().filter(|case| case["kind"] == "automorphism");
    compare("Named", named.map(|case| images_of(&case["map"])), usize::MAX, &mut peer);
    let random = |letters: usize| {
        (0..).map(move |seed| automorphism(&mut Random(seed), 3 + seed as usize % 3, letters))
    };
    compare("Random, 30 letters", random(30), IRREDUCIBLE_MAPS, &mut peer);
    compare("Random, 100 letters", random(100), 30, &mut peer);
    drop(peer);
    child.wait().expect("Python ends");
}
