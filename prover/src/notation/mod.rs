//! Reading and writing maps and words (docs/notation.md).
//!
//! A word can be split into letters only once the generators are known, and `a->ab, b->ba` names
//! the second one late. So there are two passes, and no syntax tree: `layout` finds the stretch
//! of text that holds each word, and `words` multiplies that stretch out as it reads it.

mod arithmetic;
mod calls;
mod captions;
mod encoding;
mod extent;
mod fault;
mod form;
mod heads;
mod layout;
mod limits;
mod meaning;
mod names;
mod session;
mod source;
mod tokens;
mod words;

pub(crate) use encoding::decode;

use crate::endomorphism::Endomorphism;
use crate::error::{Error, Result};
use crate::words::letters::index;
use crate::words::word::Word;
use arithmetic::Arithmetic;
use fault::{Parsed, refuse};
use names::Alphabet;
use source::Source;

/// Reads a word in the generators with these names.
pub(crate) fn parse_word(text: &str, names: &[String]) -> Result<Word> {
    let alphabet = Alphabet::new(names);
    Source::new(text).read(|text| words::word(text, &alphabet, &mut Arithmetic::default()))
}

/// Reads a map.
pub(crate) fn parse_map(text: &str) -> Result<Endomorphism> {
    Source::new(text).read(map)
}

impl std::str::FromStr for Endomorphism {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse_map(text)
    }
}

/// The map that a text states. A session may state it more than once.
fn map(text: &str) -> Parsed<Endomorphism> {
    let mut arithmetic = Arithmetic::default();
    let session = session::session(text)?;
    let mut read = |text: &str| -> Parsed<Endomorphism> {
        meaning::endomorphism(&layout::layout(text, session.generators)?, &mut arithmetic)
    };
    let map = read(session.last)?;
    for earlier in session.earlier {
        if read(earlier)?.images != map.images {
            return refuse(session.last, "this is a second map; paste only the one that you mean");
        }
    }
    Ok(map)
}

/// Writes a word with these names for the generators, so that [`parse_word`] reads it back.
pub(crate) fn spell(letters: &[u8], names: &[String]) -> String {
    if letters.is_empty() {
        return "1".into();
    }
    if let Some(small) = names::small_letters(names) {
        let rename = |&x: &u8| small[index(x) / 2] ^ x ^ x.to_ascii_lowercase();
        return String::from_utf8(letters.iter().map(rename).collect()).expect("letters are ASCII");
    }
    let mut text = String::new();
    for syllable in letters.chunk_by(u8::eq) {
        text += if text.is_empty() { "" } else { "*" };
        text += &names[index(syllable[0]) / 2];
        match (syllable[0].is_ascii_uppercase(), syllable.len()) {
            (false, 1) => {}
            (true, 1) => text += "^-1",
            (false, length) => text += &format!("^{length}"),
            (true, length) => text += &format!("^-{length}"),
        }
    }
    text
}
