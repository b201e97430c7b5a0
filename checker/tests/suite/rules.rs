//! Each forgery gets exactly the response that it expects.

use crate::forgeries::write::{moved, proper};
use crate::forgeries::{Forgery, all, named, oversized};
use fixcert_checker::certificate::{Certificate, Claim, KindEvidence, Shape, Step, Torus};
use fixcert_checker::{Hypothesis, Limit, MAX_FILE_BYTES, Rejection, Word};
use fixcert_checker::{encode, verify, verify_with_effort};
use std::collections::HashSet;

fn assert_responses(forgeries: Vec<Forgery>) {
    let surprise = |Forgery { name, bytes, expected }| {
        let response = verify(&bytes).map(drop);
        (response != expected).then(|| format!("{name}: got {response:?}"))
    };
    let surprises: Vec<String> = forgeries.into_iter().filter_map(surprise).collect();
    assert!(surprises.is_empty(), "{surprises:#?}");
}

#[test]
fn forgeries_are_rejected_by_name_and_their_neighbours_are_accepted() {
    assert_responses(all());
}

#[test]
fn oversized_requests_are_declined() {
    assert_responses(oversized());
}

#[test]
fn every_hypothesis_has_a_forgery() {
    let forgeries = all();
    for &hypothesis in Hypothesis::ALL {
        let breaks_it = |forgery: &Forgery| forgery.expected == Err(hypothesis.into());
        assert!(forgeries.iter().any(breaks_it), "{}", hypothesis.name());
    }
}

#[test]
fn forgeries_have_distinct_names() {
    let mut names = HashSet::new();
    for Forgery { name, .. } in all().into_iter().chain(oversized()) {
        assert!(names.insert(name.clone()), "{name}");
    }
}

/// That (ab, 1) has Fix = ⟨ab⟩.
fn cyclic_certificate() -> Certificate {
    verify(&named("accepted: bytes by hand")).unwrap().certificate().clone()
}

#[test]
fn a_cyclic_image_is_not_raised_to_its_trace() {
    let mut certificate = cyclic_certificate();
    let [root, image] = [1000, 500_000].map(|k| Word::new("a".repeat(k)).unwrap());
    certificate.images[0] = image;
    certificate.kind = KindEvidence::NonInjective(root.clone(), [500, 0]);
    let step = Step { word: root, exponent: 500_000, conjugator: Word::default() };
    certificate.claims = vec![Claim::MappingTorus(Torus::Power(step))];
    assert_eq!(verify(&encode(&certificate)).map(drop), Ok(()));
}

/// bincode's own limit counts 16 bytes for an empty word, which takes 2 in the file. It must not be
/// what stops a list, for then the file would be rejected.
#[test]
fn effort_raises_the_limit_on_lists() {
    let mut certificate = cyclic_certificate();
    certificate.images = vec![Word::default(); MAX_FILE_BYTES / 7];
    let file = encode(&certificate);
    assert_eq!(verify(&file).map(drop), Err(Rejection::Declined(Limit::Memory)));
    assert_eq!(verify_with_effort(&file, 5).map(drop), Err(Hypothesis::ClaimsRank.into()));
}

/// Long words are multiplied out in blocks, and a conjugate of a must keep the trace of a.
#[test]
fn a_long_conjugate_has_the_same_trace() {
    for length in 9000..9003 {
        let stem: String =
            (0_u32..length).map(|n| ['a', 'b'][n.count_ones() as usize % 2]).collect();
        let back: String = stem.to_uppercase().chars().rev().collect();
        let images = ["abaBA", "abbA"].map(|middle| format!("{stem}{middle}{back}"));
        let map = proper(&images[0], &images[1], Shape::Rose, "", &[&format!("{stem}ab")]);
        let file = encode(&map.outer_fixed(&[], &[moved("")]));
        assert_eq!(verify(&file).map(drop), Err(Hypothesis::MovedClassTrace.into()));
    }
}

#[test]
fn the_whole_budget_can_be_spent() {
    let mut certificate = cyclic_certificate();
    let mut asking_for = |letters: i64| {
        certificate.kind = KindEvidence::NonInjective(Word::new("a").unwrap(), [letters, 0]);
        encode(&certificate)
    };
    let budget = (1 << 25) + 1024 * asking_for(1 << 25).len() as i64;
    assert_eq!(verify(&asking_for(budget)).map(drop), Err(Hypothesis::CyclicImagePowers.into()));
}
