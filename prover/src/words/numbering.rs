//! The reduced words in a and b, numbered. The order decides which maps fall in a census shard.

use super::word::Word;

/// The number of reduced words with at most this many letters.
pub(crate) fn word_count(max_length: u32) -> u64 {
    2 * 3_u64.pow(max_length) - 1
}

/// The reduced word with this number, where shorter words come first.
pub(crate) fn nth_word(number: u64) -> Word {
    let Some(shorter) = number.div_ceil(2).checked_ilog(3) else { return Word::default() };
    let mut digits = number - word_count(shorter);
    let mut letter = digits % 4;
    digits /= 4;
    let next = |_: u32| {
        let current = b"aAbB"[letter as usize];
        // The three letters that can follow are those after the inverse.
        letter = ((letter ^ 1) + 1 + digits % 3) % 4;
        digits /= 3;
        current
    };
    Word::of((0..=shorter).map(next).collect::<Vec<u8>>())
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::collections::HashSet;

    #[test]
    fn the_numbers_list_each_reduced_word_once() {
        let words: HashSet<Word> = (0..word_count(6)).map(nth_word).collect();
        assert_eq!(words.len(), 1457);
        assert!(words.iter().all(|word| word.len() <= 6 && Word::reduce(word.to_vec()) == *word));
    }
}
