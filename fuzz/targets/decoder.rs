//! Any bytes, resealed so that they get past the digest: the checker must not panic, must accept
//! only the canonical encoding, and must accept only what is true.

#![no_main]

use fixcert_checker::{encode, encode_general, verify};
use sha2::{Digest, Sha256};
use std::collections::HashSet;
use std::sync::{LazyLock, Mutex};

/// The longest JSON whose statements are put to the independent search.
const SEARCHED_BYTES: usize = 400;

/// Most changes to a file change only its evidence, and the search is slow.
static JUDGED: LazyLock<Mutex<HashSet<String>>> = LazyLock::new(Mutex::default);

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let body = &file[..file.len().saturating_sub(32)];
    let sealed = [body, &Sha256::digest(body)].concat();
    if let Ok(verdict) = verify(&sealed) {
        let encoded =
            verdict.general().map_or_else(|| encode(verdict.certificate()), encode_general);
        assert_eq!(encoded, sealed);
        assert!(verdict.to_string().ends_with(&verdict.sha256()));
        let statements = verdict.json().replace(&verdict.sha256(), "");
        if statements.len() <= SEARCHED_BYTES && JUDGED.lock().unwrap().insert(statements) {
            fixcert_tests::truth::assert_true(&verdict, 2);
        }
    }
});
