//! Slices of letters, compared many at a time.
//!
//! A letter is an ASCII byte and its inverse is the other case. The generators are `a` to `z`,
//! and one more, where a rule adds it to those, is the pair `{` and `[`.

const CASE: u8 = b'a' ^ b'A';
const LANE: usize = 16;

pub(crate) fn inverse(letter: u8) -> u8 {
    letter ^ CASE
}

/// Whether the letter is `a` or `A`.
pub(crate) fn is_a(letter: u8) -> bool {
    letter | CASE == b'a'
}

/// The place of a letter in `aAbBcC…`.
pub(crate) fn index(letter: u8) -> usize {
    usize::from(2 * ((letter & 31) - 1) + u8::from(letter & CASE == 0))
}

/// The letter at a place in `aAbBcC…`.
pub(crate) fn letter(index: usize) -> u8 {
    [b'a', b'A'][index % 2] + (index / 2) as u8
}

/// The number of equal leading bytes in two streams of lanes, if they differ. Byte 0 of a lane
/// is its lowest.
fn first_difference(pairs: impl Iterator<Item = (u128, u128)>) -> Option<usize> {
    let mut differences = pairs.map(|(x, y)| x ^ y).enumerate();
    let (lane, bits) = differences.find(|&(_, bits)| bits != 0)?;
    Some(lane * LANE + bits.trailing_zeros() as usize / 8)
}

fn forwards(letters: &[u8]) -> impl Iterator<Item = u128> {
    letters.as_chunks::<LANE>().0.iter().map(|&lane| u128::from_le_bytes(lane))
}

fn backwards(letters: &[u8]) -> impl Iterator<Item = u128> {
    letters.as_rchunks::<LANE>().1.iter().rev().map(|&lane| u128::from_be_bytes(lane))
}

/// The number of letters that whole lanes cover in both slices.
fn covered(x: &[u8], y: &[u8]) -> usize {
    x.len().min(y.len()) / LANE * LANE
}

pub(crate) fn common_prefix(x: &[u8], y: &[u8]) -> usize {
    first_difference(forwards(x).zip(forwards(y))).unwrap_or_else(|| {
        let done = covered(x, y);
        done + x[done..].iter().zip(&y[done..]).take_while(|(p, q)| p == q).count()
    })
}

pub(crate) fn common_suffix(x: &[u8], y: &[u8]) -> usize {
    first_difference(backwards(x).zip(backwards(y))).unwrap_or_else(|| {
        let done = covered(x, y);
        let rest = x.iter().rev().skip(done).zip(y.iter().rev().skip(done));
        done + rest.take_while(|(p, q)| p == q).count()
    })
}

/// The number of letters that cancel on each side when `right` follows `left`.
#[inline]
pub(crate) fn cancellation(left: &[u8], right: &[u8]) -> usize {
    if left.last().zip(right.first()).is_none_or(|(&p, &q)| p != inverse(q)) {
        return 0;
    }
    let inverted = forwards(right).map(|lane| lane ^ u128::from_le_bytes([CASE; LANE]));
    first_difference(backwards(left).zip(inverted)).unwrap_or_else(|| {
        let done = covered(left, right);
        let rest = left.iter().rev().skip(done).zip(&right[done..]);
        done + rest.take_while(|&(&p, &q)| p == inverse(q)).count()
    })
}

/// Measures agreement of two periodic words from one end, up to `cap` letters. `rest(w, i)` drops
/// i letters from that end. By Fine and Wilf, a cap of |x| + |y| is as good as none.
fn periodic_agreement(
    x: &[u8],
    y: &[u8],
    cap: usize,
    rest: impl Fn(&[u8], usize) -> &[u8],
    agreement: impl Fn(&[u8], &[u8]) -> usize,
) -> usize {
    let (short, long) = if x.len() <= y.len() { (x, y) } else { (y, x) };
    let mut total = agreement(short, long);
    if total < short.len() {
        return total.min(cap);
    }
    // The long word follows the powers of the short one for as long as it has that period.
    total += agreement(rest(long, short.len()), long);
    if total == long.len() {
        let phase = rest(short, total % short.len());
        let more = agreement(phase, long);
        total += more;
        if more == phase.len() {
            total += agreement(short, rest(long, more));
        }
    }
    total.min(cap)
}

/// The length of the common prefix of xxx… and yyy…, but at most `cap` ≤ |x| + |y|.
pub(crate) fn periodic_prefix(x: &[u8], y: &[u8], cap: usize) -> usize {
    periodic_agreement(x, y, cap, |w, i| &w[i..], common_prefix)
}

/// The length of the common suffix of …xxx and …yyy, but at most `cap` ≤ |x| + |y|.
pub(crate) fn periodic_suffix(x: &[u8], y: &[u8], cap: usize) -> usize {
    periodic_agreement(x, y, cap, |w, i| &w[..w.len() - i], common_suffix)
}

/// The exponent of the power of a that the letters start with, and the letters after it.
pub(crate) fn split_power_of_a(letters: &[u8]) -> (i64, &[u8]) {
    let length = letters.iter().take_while(|&&x| is_a(x)).count();
    let sign = if letters.starts_with(b"A") { -1 } else { 1 };
    (sign * length as i64, &letters[length..])
}

#[cfg(test)]
mod tests {
    use super::*;
    use quickcheck::{Gen, QuickCheck};

    /// Mostly `a`, so that two of them agree for longer than a lane.
    fn sparse(bytes: &[u8]) -> Vec<u8> {
        bytes.iter().map(|&x| if x % 29 == 1 { b'b' } else { b'a' }).chain([b'a']).collect()
    }

    fn agree<'a>(x: impl Iterator<Item = &'a u8>, y: impl Iterator<Item = &'a u8>) -> usize {
        x.zip(y).take_while(|(p, q)| p == q).count()
    }

    #[test]
    fn lanes_agree_with_comparing_one_letter_at_a_time() {
        fn property(x: Vec<u8>, y: Vec<u8>) -> bool {
            let (x, y) = (sparse(&x), sparse(&y));
            let cap = x.len() + y.len();
            let (back_x, back_y) = (x.iter().rev(), y.iter().rev());
            common_prefix(&x, &y) == agree(x.iter(), y.iter())
                && common_suffix(&x, &y) == agree(back_x.clone(), back_y.clone())
                && cancellation(&x, &y.to_ascii_uppercase()) == agree(back_x.clone(), y.iter())
                && periodic_prefix(&x, &y, cap)
                    == agree(x.iter().cycle().take(cap), y.iter().cycle())
                && periodic_suffix(&x, &y, cap) == agree(back_x.cycle().take(cap), back_y.cycle())
        }
        QuickCheck::new()
            .rng(Gen::from_size_and_seed(70, 1))
            .tests(5000)
            .quickcheck(property as fn(_, _) -> bool);
    }
}
