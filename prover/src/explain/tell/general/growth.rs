//! Words that double, and words that branch (spec/general/growth.md).

use super::map::Map;
use crate::error::Result;
use crate::explain::document::Step;
use crate::explain::formula::indexed;
use crate::explain::markup::{BREAK, Markup};
use crate::explain::tell::phrases::{MOST_ITEMS, list};
use crate::words::word::Word;
use fixcert_checker::general_certificate::Growing;

pub(super) const TITLE: &str = "Words that double";

const DOUBLING: &str = "The words of a list *double* if the trim of each contains two \
    disjoint copies of a listed word, or one copy of an earlier one. Then the number of disjoint \
    listed words in a reduced word at least doubles under some fixed power of the map. So a word \
    that contains one, or the inverse of one, grows exponentially.";

/// A list of words, each called by this letter and its number.
pub(super) struct Listed<'a> {
    pub(super) map: &'a Map,
    pub(super) words: &'a [Growing],
    pub(super) letter: &'static str,
    pub(super) branch: bool,
}

impl Listed<'_> {
    /// The image of one word, with the copies in it.
    fn item(&self, number: usize) -> Result<Markup> {
        let (map, Growing { word, next, first, second }) = (self.map, &self.words[number]);
        let image = Word::of(word.as_bytes()).substitute(&map.injection.images)?;
        let (copy, name) =
            (&self.words[*next as usize].word, indexed(self.letter, *next as usize + 1));
        let (mut factors, mut done, mut followers) = (Vec::new(), 0, Vec::new());
        for place in [Some(*first), *second].into_iter().flatten().map(|place| place as usize) {
            factors.extend([map.show(&image[done..place]), name.clone()]);
            done = place + copy.len();
            followers.extend(image.get(done).map(|&letter| map.show([letter])));
        }
        factors.push(map.show(&image[done..]));
        factors.retain(|factor| factor != "1");
        let (own, product) = (indexed(self.letter, number + 1), factors.join(&format!("·{BREAK}")));
        let mut item =
            format!("${own} = {}$ has ${}({own}) = {product}$", map.show(word), map.name);
        if *next as usize >= MOST_ITEMS {
            item += &format!(", where ${name} = {}$", map.show(copy));
        }
        if self.branch && second.is_some() {
            item += &format!(", and ${}$ follow the copies", followers.join("$ and $"));
        }
        Ok(item + ".")
    }

    pub(super) fn tell(&self, step: &mut Step) -> Result<()> {
        step.cite("growth");
        let shown = (0..self.words.len().min(MOST_ITEMS)).map(|number| self.item(number));
        list(step, self.words.len(), shown.collect::<Result<Vec<Markup>>>()?.into_iter());
        Ok(())
    }
}

/// The step that lists words that double. Only the first such step defines the term.
pub(super) fn doubling(map: &Map, words: &[Growing], is_first: bool) -> Result<Step> {
    let mut step = Step::new(TITLE, "growth");
    if is_first {
        step.say(DOUBLING);
    }
    step.say(format!(
        "These words double under ${}$, as each copy shown lies in the trim.",
        map.name
    ));
    Listed { map, words, letter: "u", branch: false }.tell(&mut step)?;
    Ok(step)
}
