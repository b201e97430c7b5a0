//! The reduced words, numbered. The order decides which maps fall in a census shard.

use super::letters::letter;
use super::word::Word;

/// The number of reduced words of each length, for as long as it fits in 64 bits.
fn counts(rank: usize) -> impl Iterator<Item = u64> {
    let letters = 2 * rank as u64;
    std::iter::once(1)
        .chain(std::iter::successors(Some(letters), move |count| count.checked_mul(letters - 1)))
}

/// The number of reduced words with at most this many letters, if it fits in 64 bits.
pub(crate) fn word_count(rank: usize, max_length: u32) -> Option<u64> {
    let mut counts = counts(rank);
    (0..=max_length).try_fold(0_u64, |sum, _| sum.checked_add(counts.next()?))
}

/// The reduced word with this number, where shorter words come first.
pub(crate) fn nth_word(rank: usize, mut digits: u64) -> Word {
    let skip = |&count: &u64| digits.checked_sub(count).map(|rest| digits = rest).is_some();
    let (length, letters) = (counts(rank).take_while(skip).count(), 2 * rank as u64);
    let mut place = digits % letters;
    digits /= letters;
    let next = |_: usize| {
        let current = letter(place as usize);
        // The letters that can follow are those after the inverse.
        place = ((place ^ 1) + 1 + digits % (letters - 1)) % letters;
        digits /= letters - 1;
        current
    };
    Word::of((0..length).map(next).collect::<Vec<u8>>())
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashSet;

    #[test]
    fn the_numbers_list_each_reduced_word_once() {
        for (rank, length, count) in [(1, 5, 11), (2, 6, 1457), (3, 3, 187)] {
            assert_eq!(word_count(rank, length as u32), Some(count));
            let words: HashSet<Word> = (0..count).map(|number| nth_word(rank, number)).collect();
            assert_eq!(words.len() as u64, count);
            assert!(words.iter().all(|x| x.len() <= length && Word::reduce(x.to_vec()) == *x));
        }
    }
}
