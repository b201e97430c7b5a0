//! Rule `identity`, with any number of steps.

use super::Forgery;
use super::write::*;

pub fn cycles() -> Vec<Forgery> {
    // a ↦ C·b·c, b ↦ C and c ↦ a².
    let turning = map("Cbc C aa", "Ab ab");
    let steps = [("a", 1, "c"), ("b", -1, ""), ("c", 2, "")];
    let with = |place: usize, step| {
        let mut steps = steps;
        steps[place] = step;
        turning.identity(&steps, None)
    };
    let (sapir, killed) = (map("ab ba", ""), map("1", "").factor("", "1"));
    vec![
        accepted("three steps", turning.identity(&steps, None)),
        accepted("three steps and their composite", turning.identity(&steps, Some("Cbbc"))),
        rejected(IdentityComposite, "the first conjugator", turning.identity(&steps, Some("c"))),
        rejected(IdentityHolds, "the first step", with(0, ("a", 1, "C"))),
        rejected(IdentityHolds, "the middle step", with(1, ("b", 1, ""))),
        rejected(IdentityHolds, "the last step", with(2, ("c", 1, ""))),
        rejected(
            IdentityHolds,
            "an open chain",
            sapir.identity(&[("a", 1, ""), ("ab", 1, "")], None),
        ),
        rejected(IdentityTrivial, "no step", sapir.identity(&[], None)),
        rejected(IdentityTrivial, "x = 1", sapir.identity(&[("", 1, "")], None)),
        rejected(IdentityTrivial, "q = 0", killed.identity(&[("a", 0, "")], None)),
        accepted("q = 2^62", map("aa", "").identity(&[("a", 2, ""); 62], None)),
        accepted("q = -2^63", map("AA", "").identity(&[("a", -2, ""); 63], None)),
    ]
}
