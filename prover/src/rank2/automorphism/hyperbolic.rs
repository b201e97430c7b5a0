//! Automorphisms whose matrix has determinant 1 and trace beyond ±2. Fix is trivial or generated
//! by a conjugate of the commutator, and the searches for the two outcomes take turns.

use super::commutator::Search;
use super::markov::Surface;
use super::{generated_by, trivial};
use crate::error::{Error, Result};
use crate::rank2::kind::Injection;
use fixcert_checker::certificate::Claim;

/// The number of operations on residues after which the search over primes gives up.
const ALLOWANCE: u64 = 1 << 30;

/// The primes below this are tried before any search that may cost more than reading the map.
const SMALL_PRIMES_END: u32 = 64;

/// The end of the primes that [`Surface`] can take. The allowance runs out long before.
const PRIMES_END: u32 = 1 << 15;

fn surfaces(from: u32, to: u32) -> impl Iterator<Item = Surface> {
    (from..to).filter(|p| (2..=p.isqrt()).all(|divisor| p % divisor != 0)).map(Surface)
}

/// The claim `fix`.
pub(super) fn fix(map: &Injection) -> Result<Claim> {
    let search = Search::new(map);
    let along_rays = |near: bool| match &search {
        Some(search) if search.is_near() == near => search.along_rays(),
        _ => Ok(None),
    };
    let mut allowance = ALLOWANCE;
    if let Some(z) = along_rays(true)? {
        return Ok(generated_by(z));
    }
    if let Some(evidence) =
        surfaces(5, SMALL_PRIMES_END).find_map(|x| x.refute(map, &mut allowance))
    {
        return Ok(trivial(evidence));
    }
    if let Some(z) = along_rays(false)? {
        return Ok(generated_by(z));
    }
    take_turns(map, search.as_ref(), allowance)
}

/// Alternates the larger primes with the fair search, which tries every conjugator in turn.
fn take_turns(map: &Injection, search: Option<&Search>, mut allowance: u64) -> Result<Claim> {
    let mut tried = 0;
    for surface in surfaces(SMALL_PRIMES_END, PRIMES_END) {
        if let Some(search) = search {
            let count = u64::from(surface.0).pow(2) / 4;
            if let Some(z) = search.fairly(tried..tried + count)? {
                return Ok(generated_by(z));
            }
            tried += count;
            allowance = allowance.saturating_sub(count * u64::from(tried.ilog2()));
        }
        if let Some(evidence) = surface.refute(map, &mut allowance) {
            return Ok(trivial(evidence));
        } else if allowance == 0 {
            break;
        }
    }
    Err(Error::Limit(
        "the search for Fix reached its limit of work: it found no fixed word within the limit of \
         2^27 letters, and no prime that rules one out"
            .into(),
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::rank2::kind::Kind;
    use crate::rank2::tests::certify;
    use crate::words::basis::{Basis, Move};
    use crate::words::numbering::nth_word;
    use crate::words::word::Word;

    /// Runs a search, has the checker verify its claim, and returns the rank of Fix.
    fn rank(images: &[Word; 2], search: impl Fn(&Injection) -> Result<Claim>) -> Result<usize> {
        let kind = Kind::of(images);
        let Kind::Automorphism(map) = &kind else { panic!("{images:?} is not an automorphism") };
        let claim = search(map)?;
        let Claim::Fix(basis, _) = &claim else { panic!("{claim:?} is not about Fix") };
        let rank = basis.len();
        certify(images, kind.evidence(), vec![claim]).map(|_| rank)
    }

    /// The conjugate of (aba, ba) that fixes w·abAB·w⁻¹.
    fn planted(w: &Word) -> [Word; 2] {
        let phi = ["aba", "ba"].map(Word::of);
        let g = Word::product(&[w, &w.substitute(&phi).unwrap().inverse()]);
        phi.map(|image| image.conjugate(&g))
    }

    fn in_turns(allowance: u64) -> impl Fn(&Injection) -> Result<Claim> {
        move |map| take_turns(map, Search::new(map).as_ref(), allowance)
    }

    #[test]
    fn the_fair_search_finds_a_fixed_commutator_without_the_rays() {
        for w in ["", "B", "abb", "BAbaa", "aaaaaaa", "bABabbAAb"] {
            assert_eq!(rank(&planted(&Word::of(w)), in_turns(ALLOWANCE)), Ok(1), "{w}");
        }
    }

    #[test]
    fn the_larger_primes_get_their_turn() {
        assert_eq!(rank(&["b", "Abbb"].map(Word::of), in_turns(ALLOWANCE)), Ok(0));
    }

    #[test]
    fn a_search_that_runs_out_of_work_says_so() {
        let outcome = rank(&planted(&Word::of("ab".repeat(20))), in_turns(100_000));
        assert!(matches!(outcome, Err(Error::Limit(_))), "{outcome:?}");
    }

    #[test]
    fn the_rays_miss_nothing() {
        let rays_or_primes = |map: &Injection| {
            if let Some(search) = Search::new(map)
                && let Some(z) = search.along_rays()?
            {
                return Ok(generated_by(z));
            }
            let evidence = surfaces(5, 200).find_map(|x| x.refute(map, &mut { ALLOWANCE }));
            Ok(trivial(evidence.unwrap_or_else(|| panic!("the rays miss on {:?}", map.images))))
        };
        let disguise = [Move::Multiply(3), Move::Swap, Move::Multiply(-2), Move::Invert];
        let mut ranks = [0; 2];
        for phi in [["aba", "ba"], ["ABA", "AB"], ["b", "Abbbb"], ["aaab", "aaabaaabaab"]] {
            for moves in [&disguise[..0], &disguise[..1], &disguise] {
                let phi = Basis::default().then(moves).rewrite_map(phi.map(Word::of)).unwrap();
                for g in (0..485).map(|number| nth_word(2, number)) {
                    let images = phi.each_ref().map(|image| image.conjugate(&g));
                    ranks[rank(&images, rays_or_primes).unwrap()] += 1;
                }
            }
        }
        assert!(ranks.iter().all(|&count| count > 100), "{ranks:?}");
    }
}
