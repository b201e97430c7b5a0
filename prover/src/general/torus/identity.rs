//! From a periodic line of the core to an identity of the map that was asked about.

use super::lines::{Lines, period, same_line};
use crate::effort::Effort;
use crate::error::{Error, Result};
use crate::general::factor::Factored;
use crate::words::letters::{common_prefix, index, letter};
use crate::words::nielsen::signed;
use crate::words::word::Word;
use fixcert_checker::general_certificate::Claim;

/// The conjugator of the whole identity is left out if it takes more letters than this to write.
const COMPOSITE_LETTERS: usize = 1 << 20;

/// The first rotation in the order a, b, …, A, B, …. Two candidates race, and a loser is passed by
/// all the letters that it matched, so the time is linear.
fn least_rotation(word: &Word) -> Word {
    let (twice, length) = (word.repeat(2), word.len());
    let (mut best, mut rival) = (0, 1);
    while rival < length {
        let same = common_prefix(&twice[best..][..length], &twice[rival..][..length]);
        let rank = |start: usize| twice.get(start + same).map(|&x| (index(x) % 2, index(x)));
        if same < length && rank(rival) < rank(best) {
            best = rival.max(best + same + 1);
            rival = best + 1;
        } else {
            rival += same + 1;
        }
    }
    Word::of(&twice[best..][..length])
}

/// Shorter words come first, then those with fewer capitals, and then the alphabet decides.
fn plainness(word: &Word) -> (usize, usize, Vec<u8>) {
    let capitals = word.iter().filter(|x| x.is_ascii_uppercase()).count();
    (word.len(), capitals, word.iter().map(|&x| index(x) as u8).collect())
}

/// ψ(word), through the factors of ψ if much would be written otherwise.
fn image(map: &Factored, lines: &Lines, word: &Word) -> Result<Word> {
    if lines.cost(word) > COMPOSITE_LETTERS && map.depth() > 0 {
        map.apply(word)
    } else {
        lines.apply(word)
    }
}

/// The lines in the orbit of a periodic one, as people would write them, from a shortest on.
fn orbit(map: &Factored, lines: &Lines, start: Word, effort: &Effort) -> Result<Vec<Word>> {
    let (mut orbit, mut line, mut letters) = (Vec::new(), start.clone(), 0);
    while orbit.is_empty() || !same_line(&line, &start) {
        letters += line.len() + 128;
        effort.room(8 * letters)?;
        effort.spend(32 * line.len())?;
        let [forward, backward] = [&line, &line.inverse()].map(least_rotation);
        orbit.push(std::cmp::min_by_key(forward, backward, plainness));
        line = period(&image(map, lines, &line)?);
    }
    let first = (0..orbit.len()).min_by_key(|&i| plainness(&orbit[i]));
    orbit.rotate_left(first.unwrap_or(0));
    Ok(orbit)
}

/// q and g with image = g⁻¹·next^q·g.
fn step(image: &Word, next: &Word) -> Result<(i64, Word)> {
    let size = (image.cyclic_reduction()[1].len() / next.len()) as i64;
    for exponent in [size, -size] {
        if let Some(g) = image.conjugator_from(&next.power(exponent)?) {
            // g matters only up to powers of `next`.
            let other = Word::product(&[&next.power(-exponent.signum())?, &g]);
            return Ok((exponent, std::cmp::min_by_key(g, other, |g| g.len())));
        }
    }
    Err(Error::bug("a periodic line does not come back"))
}

/// The identity for ψ, with the least period that its word has. The line is periodic under the core.
pub(super) fn identity(map: &Factored, line: Word, effort: &Effort) -> Result<Claim> {
    let signed = signed(&map.images);
    let (lines, mut line) = (Lines::new(&signed, effort), period(&map.include(line)?));
    if map.depth() > 0 {
        // What is short for the core need not be short for ψ.
        let generators = Vec::from_iter((0..map.images.len()).map(|i| letter(2 * i)));
        let shorter = lines.short(&generators, line.len())?;
        line = shorter.filter(|word| word.len() <= line.len()).unwrap_or(line);
    }
    let orbit = orbit(map, &lines, line, effort)?;
    let (mut steps, mut composite) = (Vec::new(), Some(Word::default()));
    let mut written = 0;
    for (word, next) in orbit.iter().zip(orbit.iter().cycle().skip(1)) {
        let (exponent, g) = step(&image(map, &lines, word)?, next)?;
        let cost = composite.as_ref().map_or(0, |before| lines.cost(before));
        written += cost;
        composite = match composite {
            Some(before) if cost <= COMPOSITE_LETTERS && written <= 32 * COMPOSITE_LETTERS => {
                Some(Word::product(&[&g, &lines.apply(&before)?]))
            }
            _ => None,
        };
        steps.push((word.text(), exponent, g.text()));
    }
    Ok(Claim::Identity(steps, composite.as_ref().map(Word::text)))
}
