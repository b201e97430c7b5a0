//! The product's answers as JSON, and the test of them against the independent search.

use crate::free::{Map, apply, are_conjugate, conjugate, inverse, notation, power, same_class};
use crate::oracle::{Subgroup, fixed_words, inverted_words, kind, outer_fixed_words};
use fixcert_checker::Verdict;
use fixcert_prover::{Proof, Question};
use serde_json::Value;

/// Proves the questions, or the default ones if there are none. Panics with the map on failure.
pub fn proof(map: &[String], questions: &[Question]) -> Proof {
    let text = notation(map);
    let proof = text.parse().and_then(|map| fixcert_prover::prove(&map, questions));
    proof.unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// The JSON of a verdict.
pub fn json(verdict: &Verdict) -> Value {
    serde_json::from_str(&verdict.json()).expect("a verdict is JSON")
}

/// The JSON answer to the questions, or to the default ones if there are none.
pub fn answer(map: &[String], questions: &[Question]) -> Value {
    json(proof(map, questions).verdict())
}

/// A JSON string.
pub fn word(value: &Value) -> &str {
    value.as_str().unwrap_or_else(|| panic!("{value} is not a word"))
}

/// A JSON list of strings.
pub fn words(value: &Value) -> Vec<String> {
    let list = value.as_array().unwrap_or_else(|| panic!("{value} is not a list"));
    list.iter().map(|item| word(item).into()).collect()
}

/// The map in the fields `a` and `b` of an object.
pub fn map_of(object: &Value) -> Map {
    ["a", "b"].map(|name| word(&object[name]).into())
}

/// The map of any rank in the fields `a`, `b`, … of an object.
pub fn images_of(object: &Value) -> Vec<String> {
    ('a'..='z')
        .map_while(|name| object.get(name.to_string()))
        .map(|image| word(image).into())
        .collect()
}

/// The lines of a file in tests/cases.
pub fn cases(name: &str) -> Vec<Value> {
    let path = crate::binaries::root().join("tests/cases").join(name);
    let text = std::fs::read_to_string(path).expect("the cases are in the repository");
    text.lines().map(|line| serde_json::from_str(line).expect("a case is JSON")).collect()
}

/// Panics unless the kind and each subgroup, class and identity in the answer is right, as far as
/// substitution and a search through all words up to a length can tell.
pub fn assert_agrees_with_search(answer: &Value, length: usize) {
    let map = &images_of(&answer["map"]);
    assert_eq!(answer["kind"], kind(map), "{answer}");
    let fixed = fixed_words(map, length);
    if let Some(basis) = answer.get("fix").map(words) {
        assert!(basis.iter().all(|z| !z.is_empty() && apply(map, z) == *z), "{answer}");
        assert!(Subgroup::new(&basis).contains_all(&fixed), "{answer}");
    }
    if let Some(basis) = answer.get("stable_image").map(words) {
        let subgroup = Subgroup::new(&basis);
        let images: Vec<String> = basis.iter().map(|z| apply(map, z)).collect();
        assert!(Subgroup::new(&images).contains_all(&basis), "{answer}");
        assert!(subgroup.contains_all(&fixed), "{answer}");
        assert!(subgroup.contains_all(&inverted_words(map, length)), "{answer}");
    }
    if let Some(classes) = answer.get("outer_fixed").map(words) {
        assert!(
            classes.iter().all(|x| !x.is_empty() && are_conjugate(x, &apply(map, x))),
            "{answer}"
        );
        for found in outer_fixed_words(map, length) {
            assert_eq!(classes.iter().filter(|x| same_class(x, &found)).count(), 1, "{answer}");
        }
    }
    if let Some(torus) = answer.get("mapping_torus").filter(|torus| torus["hyperbolic"] == false) {
        assert_identity_holds(map, torus);
    }
}

/// Panics unless ψᵖ(x) = g⁻¹x^q·g, or without g, unless the two sides are conjugate.
pub fn assert_identity_holds(map: &[String], torus: &Value) {
    let x = word(&torus["x"]);
    let [p, q] = ["p", "q"].map(|name| torus[name].as_i64().expect("an integer"));
    assert!(!x.is_empty() && p >= 1 && q != 0, "{map:?}: {torus}");
    let image = (0..p).fold(x.to_owned(), |word, _| apply(map, &word));
    let holds = match torus["g"].as_str() {
        Some(g) => image == conjugate(&power(x, q), &inverse(g)),
        None => are_conjugate(&image, &power(x, q)),
    };
    assert!(holds, "{map:?}: {torus}");
}
