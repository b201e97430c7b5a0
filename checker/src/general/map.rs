//! Homomorphisms between free groups, Nielsen moves and remnant (spec/general/maps.md).

use super::certificate::{Move, Text};
use crate::budget::Budget;
use crate::limits::MAX_RANK;
use crate::rejection::{Check, Hypothesis::*, ensure};
use crate::word::{Word, index};

/// Rule `words`: a reduced word in the free group of this rank.
pub(super) fn word(rank: usize, text: &str) -> Check<Word> {
    Ok(Word::over(rank, text.into()).ok_or(WordsReduced)?)
}

/// Rule `words`: the images of a homomorphism into the free group of this rank.
pub(super) fn words(rank: usize, texts: &[Text]) -> Check<Vec<Word>> {
    ensure(texts.len() <= MAX_RANK, WordsRank)?;
    texts.iter().map(|text| word(rank, text)).collect()
}

/// The images of `outer`∘`inner`.
pub(super) fn compose(outer: &[Word], inner: &[Word], budget: &Budget) -> Check<Vec<Word>> {
    budget.keep(64)?;
    inner.iter().map(|image| image.substitute(outer, budget)).collect()
}

/// Rule `moves`: the images after the moves, and the total length of what they multiply by.
pub(super) fn moves(images: &[Word], list: &[Move], budget: &Budget) -> Check<(Vec<Word>, usize)> {
    let length = |images: &[Word]| images.iter().map(|x| x.len() + 32).sum::<usize>();
    budget.room(length(images)).and(budget.work(length(images)))?;
    let (mut images, mut total) = (images.to_vec(), 0_usize);
    for &(x, y, k) in list {
        let known = Word::over(images.len(), vec![x, y]).is_some();
        ensure(known && x != y, MovesLetters)?;
        let (old, factor) = (&images[index(x) / 2], &images[index(y) / 2]);
        total = total.saturating_add(k as usize * factor.len());
        let exponent = i64::from(k) * [1, -1][(index(x) + index(y)) % 2];
        images[index(x) / 2] = budget.scope(|| {
            budget.keep(length(&images))?;
            let power = &factor.power(exponent, budget)?;
            Word::product(&[[old, power], [power, old]][index(x) % 2], budget)
        })?;
    }
    budget.keep(length(&images)).map(|()| (images, total))
}

/// The image of each letter, in the order `aAbB…`.
pub(super) fn signed(images: &[Word]) -> Vec<Word> {
    images.iter().flat_map(|image| [image.clone(), image.inverse()]).collect()
}

/// For each of these words, the most first letters that it shares with another.
pub(super) fn shared(signed: &[Word], budget: &Budget) -> Check<Vec<usize>> {
    let mut most = vec![0; signed.len()];
    for (i, j) in (0..signed.len()).flat_map(|i| (0..i).map(move |j| (i, j))) {
        let pairs = signed[i].letters().iter().zip(signed[j].letters());
        let length = pairs.take_while(|(x, y)| x == y).count();
        budget.work(length + 4)?;
        (most[i], most[j]) = (most[i].max(length), most[j].max(length));
    }
    Ok(most)
}

/// Words with remnant. They are a free basis of the subgroup that they generate.
pub(super) struct Basis {
    pub(super) words: Vec<Word>,
    signed: Vec<Word>,
    pub(super) shared: Vec<usize>,
}

/// Rule `remnant`: each word has a letter that cancels with no neighbour.
pub(super) fn remnant(words: Vec<Word>, budget: &Budget) -> Check<Basis> {
    budget.keep(words.iter().map(|word| 2 * word.len()).sum())?;
    let signed = signed(&words);
    let shared = shared(&signed, budget)?;
    let keeps = |(word, ends): (&Word, &[usize])| ends[0] + ends[1] < word.len();
    ensure(words.iter().zip(shared.chunks(2)).all(keeps), RemnantLetter)?;
    Ok(Basis { words, signed, shared })
}

impl Basis {
    /// Whether the word lies in the subgroup. Its last letters tell which factor is last.
    pub(super) fn contains(&self, word: Word, budget: &Budget) -> Check<bool> {
        let (length, mut rest) = (word.len(), word);
        let probes: usize = self.shared.iter().map(|shared| shared / 16 + 4).sum();
        for _ in 0..length {
            budget.work(probes + 8)?;
            let ending = |i: usize| {
                &self.signed[i].letters()[self.signed[i].len() - 1 - self.shared[i ^ 1]..]
            };
            let Some(last) = (0..self.signed.len()).find(|&i| rest.letters().ends_with(ending(i)))
            else {
                break;
            };
            let factor = self.signed[last].len();
            budget.work(factor).and(budget.room(2 * (rest.len() + factor)))?;
            rest.append(self.signed[last ^ 1].letters().iter().copied());
        }
        Ok(rest.is_empty())
    }
}
