//! Reading and writing maps and words (docs/notation.md).
//!
//! A word can be split into letters only once the generators are known, and `a->ab, b->ba` names
//! the second one late. So a text passes through stages, and no syntax tree of a word is built:
//!
//! 1. `encoding` and `source` make one text of the bytes.
//! 2. `session` finds the part that states the map.
//! 3. `layout` finds the stretch of text that holds each word, and gives a `form`.
//! 4. `meaning` has `generators` find the names, and `words` multiply each stretch out.
//! 5. `remarks` looks again at what was passed over.

mod alphabet;
mod arithmetic;
mod basis;
mod calls;
mod captions;
mod encoding;
mod extent;
mod fault;
mod form;
mod generators;
mod groups;
mod heads;
mod layout;
mod limits;
mod lists;
mod meaning;
mod names;
mod numbers;
mod presentations;
mod prose;
mod remarks;
mod rules;
mod session;
mod slips;
mod source;
mod spelling;
mod tokens;
mod torus;
mod words;

pub(crate) use encoding::decode;
pub(crate) use spelling::{spell, spell_out};

use crate::endomorphism::Endomorphism;
use crate::error::{Error, Result};
use crate::words::word::Word;
use alphabet::{Alphabet, Origin};
use arithmetic::Arithmetic;
use fault::{Parsed, refuse};
use form::Body;
use session::Statement;
use source::Source;

/// Reads a word in the generators with these names.
pub(crate) fn parse_word(text: &str, names: &[String]) -> Result<Word> {
    let alphabet = Alphabet::new(names, Origin::Declared);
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

/// The map of one statement. `other_group` is where its session has a group that is not free.
fn stated(
    statement: Statement,
    other_group: Option<&str>,
    arithmetic: &mut Arithmetic,
) -> Parsed<Endomorphism> {
    let layout = layout::layout(statement.text, statement.context)?;
    if let Some(group) = other_group.filter(|_| !matches!(layout.body, Body::Presentation(..))) {
        let cause = "this is a presentation, or some group that may not be free";
        return refuse(group, format!("{cause}; if the map is of a free group, paste it alone"));
    }
    let map = meaning::endomorphism(&layout, arithmetic)?;
    remarks::check(statement.text, &layout, &Alphabet::new(&map.names, Origin::Declared))?;
    Ok(map)
}

/// The map that a text states. A session may state it more than once.
fn map(text: &str) -> Parsed<Endomorphism> {
    let mut arithmetic = Arithmetic::default();
    let session = session::session(text)?;
    let at = session.last.text;
    let map = stated(session.last, session.other_group, &mut arithmetic)?;
    for earlier in session.earlier {
        if stated(earlier, None, &mut arithmetic)?.images != map.images {
            return refuse(at, "this is a second map; paste only the one that you mean");
        }
    }
    Ok(map)
}
