//! The names of generators: how they are written, compared, ordered and found in a word.

use super::fault::{Parsed, mismatch};
use super::limits::MAX_NAME_CHARS;
use super::tokens::{between, command, eat};
use winnow::Parser;
use winnow::combinator::{alt, delimited, opt, preceded};
use winnow::token::{one_of, take_while};

/// LaTeX's names for the letters from α to ω.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
    omicron pi rho varsigma sigma tau upsilon phi chi psi omega";

fn greek() -> impl Iterator<Item = (&'static str, char)> {
    GREEK.split(' ').zip('α'..='ω')
}

fn greek_command(input: &mut &str) -> Parsed<char> {
    let letter = |name: &str| greek().find(|entry| entry.0 == name).map(|entry| entry.1);
    command.verify_map(letter).parse_next(input)
}

/// The digits of the index in `x1`, `x_1`, `x_{1}` or `x₁`.
pub(super) fn index<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    let digits = || take_while(1..=MAX_NAME_CHARS, '0'..='9');
    let lowered = take_while(1..=MAX_NAME_CHARS, '₀'..='₉');
    alt((preceded(opt('_'), digits()), delimited("_{", digits(), '}'), lowered)).parse_next(input)
}

fn digit_values(index: &str) -> impl Iterator<Item = u32> {
    // Both '0' and '₀' are multiples of 16.
    index.chars().map(|digit| u32::from(digit) % 16)
}

fn continues_name(x: char) -> bool {
    x.is_alphabetic() || x.is_ascii_digit() || x == '_'
}

/// The text of a name, such as `a`, `gen`, `f1`, `x_{2}`, `F.1` or `\alpha`.
pub(super) fn name<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    let start = *input;
    if !eat(greek_command, input)? && !eat(("$.", index), input)? {
        one_of(char::is_alphabetic).parse_next(input)?;
        take_while(0..MAX_NAME_CHARS, continues_name).parse_next(input)?;
        if between(start, input).ends_with('_') && input.starts_with('{') {
            *input = &start[start.len() - input.len() - 1..];
        }
    }
    eat(alt((preceded('.', take_while(1..=9, '0'..='9')), index)), input)?;
    let text = between(start, input);
    if text.chars().count() > MAX_NAME_CHARS { mismatch(start) } else { Ok(text) }
}

/// A name as the answer prints it.
pub(super) fn printed(mut name: &str) -> String {
    let letter = opt(greek_command).parse_next(&mut name).ok().flatten();
    letter.into_iter().chain(name.chars().filter(|&x| x != '{' && x != '}')).collect()
}

/// What identifies a name however its index is written. The order is that of the generators.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Key {
    lowercase: String,
    stem: String,
    digits: usize,
    index: Vec<u32>,
}

impl Key {
    pub(super) fn of(name: &str) -> Self {
        let name = printed(name);
        let stem = name.trim_end_matches(|x| matches!(x, '0'..='9' | '₀'..='₉'));
        let index: Vec<u32> = digit_values(&name[stem.len()..]).collect();
        let stem = stem.strip_suffix('_').filter(|_| !index.is_empty()).unwrap_or(stem);
        Self { lowercase: stem.to_lowercase(), stem: stem.into(), digits: index.len(), index }
    }

    /// The name that stands for the inverse, if the stem is one small Latin letter.
    pub(super) fn capital(&self) -> Option<Self> {
        matches!(self.stem.as_bytes(), [b'a'..=b'z'])
            .then(|| Self { stem: self.stem.to_uppercase(), ..self.clone() })
    }

    /// Whether the two names differ only in their indices, as x0 and x1 do.
    pub(super) fn is_numbered_like(&self, other: &Self) -> bool {
        self.stem == other.stem && self.digits > 0 && other.digits > 0
    }
}

/// The names as bytes, if each is one small Latin letter.
pub(super) fn small_letters(names: &[String]) -> Option<Vec<u8>> {
    let letter = |name: &String| match *name.as_bytes() {
        [letter @ b'a'..=b'z'] => Some(letter),
        _ => None,
    };
    names.iter().map(letter).collect()
}

/// The ways to write the four letters.
pub(super) struct Alphabet<'a> {
    pub(super) names: &'a [String],
    spellings: Vec<(Key, u8)>,
    /// Whether one stem starts another, so that names side by side could be split in two ways.
    needs_separators: bool,
}

impl<'a> Alphabet<'a> {
    pub(super) fn new(names: &'a [String]) -> Self {
        let mut spellings: Vec<(Key, u8)> = Vec::new();
        for (name, letter) in names.iter().zip(b'a'..=b'z') {
            let key = Key::of(name);
            spellings.extend(key.capital().map(|key| (key, letter.to_ascii_uppercase())));
            if let Some((latex, _)) = greek().find(|entry| key.stem.chars().eq([entry.1])) {
                spellings.push((Key { stem: format!("\\{latex}"), ..key.clone() }, letter));
            }
            spellings.push((key, letter));
        }
        let stems = || spellings.iter().map(|(key, _)| &key.stem);
        let needs_separators = stems().any(|x| stems().any(|y| x != y && y.starts_with(x)));
        Self { names, spellings, needs_separators }
    }

    /// Reads one of `aAbB`, under its name.
    pub(super) fn letter(&self, input: &mut &str) -> Option<u8> {
        let first = input.as_bytes().first()?;
        self.spellings.iter().find_map(|(key, letter)| {
            if key.stem.as_bytes().first() != Some(first) {
                return None;
            }
            let mut rest = input.strip_prefix(&key.stem)?;
            let may_have_index = rest.starts_with(|x| matches!(x, '0'..='9' | '_' | '₀'..='₉'));
            let digits = if may_have_index { index(&mut rest).ok()? } else { "" };
            let is_cut_short = self.needs_separators && rest.starts_with(continues_name);
            (digit_values(digits).eq(key.index.iter().copied()) && !is_cut_short).then(|| {
                *input = rest;
                *letter
            })
        })
    }

    /// Whether the text is nothing but letters.
    pub(super) fn spells(&self, mut text: &str) -> bool {
        while self.letter(&mut text).is_some() {}
        text.is_empty()
    }
}
