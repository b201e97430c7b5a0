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
    let keep = |word: Word| budget.keep(8 * word.len() + 64).map(|()| word);
    inner.iter().map(|image| keep(image.substitute(outer, budget)?)).collect()
}

/// Rule `moves`: the images after the moves, and the total length of what they multiply by.
pub(super) fn moves(images: &[Word], list: &[Move], budget: &Budget) -> Check<(Vec<Word>, usize)> {
    let (mut images, mut total) = (images.to_vec(), 0);
    for &(x, y, k) in list {
        let known = Word::over(images.len(), vec![x, y]).is_some();
        ensure(known && x != y, MovesLetters)?;
        let power = Word::of([y]).substitute(&images, budget)?.power(k.into(), budget)?;
        total += k as usize * images[index(y) / 2].len();
        let image = &mut images[index(x) / 2];
        *image = match index(x) % 2 {
            0 => Word::product(&[image, &power]),
            _ => Word::product(&[&power.inverse(), image]),
        };
        budget.spend(image.len() as u64 + 64)?;
        budget.room(images.iter().map(Word::len).sum())?;
    }
    Ok((images, total))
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
        budget.spend(length as u64 + 1)?;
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
    let signed = signed(&words);
    let shared = shared(&signed, budget)?;
    let keeps = |(word, ends): (&Word, &[usize])| ends[0] + ends[1] < word.len();
    ensure(words.iter().zip(shared.chunks(2)).all(keeps), RemnantLetter)?;
    Ok(Basis { words, signed, shared })
}

impl Basis {
    /// Whether the word lies in the subgroup. Its last letters tell which factor is last.
    pub(super) fn contains(&self, word: &Word, budget: &Budget) -> Check<bool> {
        let mut rest = word.clone();
        for _ in 0..word.len() {
            let ending = |i: usize| {
                &self.signed[i].letters()[self.signed[i].len() - 1 - self.shared[i ^ 1]..]
            };
            let Some(last) = (0..self.signed.len()).find(|&i| rest.letters().ends_with(ending(i)))
            else {
                break;
            };
            budget.spend((self.signed.len() * self.signed[last].len()) as u64)?;
            rest.append(self.signed[last ^ 1].letters().iter().copied());
            budget.room(rest.len())?;
        }
        Ok(rest.is_empty())
    }
}
