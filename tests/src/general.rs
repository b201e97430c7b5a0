//! Answers by the general rules, and the test of twisted classes against substitution.

use crate::answers::{images_of, json, word, words};
use crate::free::{apply, conjugate, inverse, notation, product};
use crate::oracle::Subgroup;
use fixcert_prover::{Error, Options, Proof, Question, Rules, prove_with};
use serde_json::Value;

/// A proof by the general rules, even in rank two.
pub fn try_proof(map: &[String], questions: &[Question]) -> Result<Proof, Error> {
    let mut options = Options::default();
    options.rules = Rules::General;
    prove_with(&notation(map).parse()?, questions, &options)
}

/// Its JSON answer to all the questions.
pub fn try_answer(map: &[String], questions: &[Question]) -> Result<Value, Error> {
    let proof = try_proof(map, questions)?;
    proof.omitted().first().map_or_else(|| Ok(json(proof.verdict())), |limit| Err(limit.clone()))
}

/// The same. Panics with the map on failure.
pub fn answer(map: &[String], questions: &[Question]) -> Value {
    try_answer(map, questions).unwrap_or_else(|error| panic!("{}: {error}", notation(map)))
}

/// ψ(W)·V·W⁻¹.
pub fn twisted(map: &[String], v: &str, w: &str) -> String {
    product(&[&apply(map, w), v, &inverse(w)])
}

/// The W with U = ψ(W)·V·W⁻¹ that the product finds, confirmed by substitution.
pub fn conjugator(map: &[String], u: &str, v: &str) -> Option<String> {
    let [left, right] =
        [u, v].map(|side| if side.is_empty() { "1".into() } else { side.to_owned() });
    let answer = answer(map, &[Question::Twisted { left, right: Some(right) }]);
    let w = answer["twisted"]["solution"].get("W").map(word)?;
    assert_eq!(twisted(map, v, w), u, "{answer}");
    Some(w.into())
}

/// The index and the rank of the fixed subgroup of each Nielsen class, sorted. Panics unless the
/// bases are free and fixed, and the indices sum to 1 less the trace of the matrix.
pub fn indices_and_ranks(answer: &Value) -> Vec<(i64, usize)> {
    let (map, nielsen) = (images_of(&answer["map"]), &answer["nielsen"]);
    let class = |class: &Value| {
        let (u, basis) = (word(&class["word"]), words(&class["fix"]));
        assert!(basis.iter().all(|w| apply(&map, w) == conjugate(w, u)), "{answer}");
        assert_eq!(Subgroup::new(&basis).rank(), basis.len(), "{answer}");
        (class["index"].as_i64().expect("an index"), basis.len())
    };
    let mut classes: Vec<(i64, usize)> =
        nielsen["classes"].as_array().expect("a list").iter().map(class).collect();
    let exponent = |(x, image): (char, &String)| {
        image.matches(x).count() as i64 - image.matches(x.to_ascii_uppercase()).count() as i64
    };
    let lefschetz = 1 - ('a'..).zip(&map).map(exponent).sum::<i64>();
    assert_eq!(nielsen["number"], classes.len(), "{answer}");
    assert_eq!(nielsen["lefschetz"], lefschetz, "{answer}");
    assert_eq!(classes.iter().map(|class| class.0).sum::<i64>(), lefschetz, "{answer}");
    classes.sort();
    classes
}
