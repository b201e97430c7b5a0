//! Whatever the checker accepts from a lying prover must be true.

use fixcert_checker::{Rejection, verify};
use fixcert_tests::lies::lies;
use fixcert_tests::truth::assert_true;
use std::collections::BTreeMap;

/// Set `FIXCERT_LIE_SEEDS` for a longer run.
fn seeds() -> u64 {
    std::env::var("FIXCERT_LIE_SEEDS").map_or(500, |count| count.parse().expect("a number"))
}

#[test]
fn what_is_accepted_from_a_liar_is_true() {
    let mut tally: BTreeMap<&str, usize> = BTreeMap::new();
    for file in (0..seeds()).flat_map(lies) {
        let response = match verify(&file) {
            Ok(verdict) => {
                assert_true(&verdict, 4);
                "accepted"
            }
            Err(Rejection::Failed(hypothesis)) => hypothesis.name(),
            Err(other) => panic!("a short file was {other}"),
        };
        *tally.entry(response).or_default() += 1;
    }
    let total: usize = tally.values().sum();
    println!("{total} files: {tally:#?}");
    // The lies are good ones: all get past the decoder, some are accepted, and the rest are
    // stopped in many different places.
    assert!(!tally.keys().any(|name| name.starts_with("file/")), "{tally:#?}");
    assert!((total / 50..total / 2).contains(&tally["accepted"]), "{tally:#?}");
    assert!(tally.len() > 40, "{tally:#?}");
}
