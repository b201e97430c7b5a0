//! Any text: the parser must not panic, and a short map that it reads must get a true certificate.

#![no_main]

use fixcert_prover::{Endomorphism, Error, Question, prove};
use fixcert_tests::answers::{assert_agrees_with_search, json};

/// Maps are proved if their `Debug` form, which grows with their letters, is at most this long.
const PROVED_SIZE: usize = 1000;

/// Whether the `Debug` form of the map fits, found without writing all of a long one.
fn is_short(map: &Endomorphism) -> bool {
    use std::io::Write;
    write!(&mut [0; PROVED_SIZE][..], "{map:?}").is_ok()
}

/// The number of images in the `Debug` form of a short map.
fn rank(map: &Endomorphism) -> usize {
    let shown = format!("{map:?}");
    shown.split("names").next().map_or(0, |images| images.matches('"').count() / 2)
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    match text.parse::<Endomorphism>() {
        Ok(map) if is_short(&map) => {
            // Only the searches of rank two are sure to succeed, and to do so at once.
            let questions = if rank(&map) == 2 { &[][..] } else { &[Question::Fix] };
            match prove(&map, questions) {
                Ok(proof) => assert_agrees_with_search(&json(proof.verdict()), 2),
                Err(error) => {
                    assert!(rank(&map) != 2 && matches!(error, Error::Limit(_)), "{error}")
                }
            }
        }
        Ok(_) => {}
        Err(error) => assert!(matches!(error, Error::Input(_) | Error::Limit(_)), "{error}"),
    }
});
