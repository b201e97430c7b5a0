//! The markup in which the proof is worded. It is nearly what the text format prints.
//!
//! Prose has `$formulas$`, `*emphasis*` and rule names in backquotes. A formula is Unicode, with
//! `‹upright text›`, matrices as `⟦1 2; 3 4⟧`, and `^x`, `^(…)` or `_(…)` for scripts that Unicode
//! lacks. A certificate holds only letters and numbers, and a name only letters, digits and `_`,
//! so no text from outside can act as markup.

use std::collections::BTreeSet;

pub(super) type Markup = String;

/// A place in a formula where a line may break.
pub(super) const BREAK: char = '\u{200B}';

/// What stands for each generator until it gets its name. The other letters are variables.
pub(super) const GENERATOR_SYMBOLS: [&str; 26] = [
    "a", "b", "ⓒ", "ⓓ", "ⓔ", "ⓕ", "ⓖ", "ⓗ", "ⓘ", "ⓙ", "ⓚ", "ⓛ", "ⓜ", "ⓝ", "ⓞ", "ⓟ", "ⓠ", "ⓡ", "ⓢ",
    "ⓣ", "ⓤ", "ⓥ", "ⓦ", "ⓧ", "ⓨ", "ⓩ",
];

/// A letter with a hat is one symbol, this far above the letter, in a plane for private use.
const HATTED: u32 = 0xF_0000;

/// Characters, and the forms in which they are raised or lowered.
type Script = [&'static str; 2];
const RAISED: Script = ["0123456789−ijkmnp", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁱʲᵏᵐⁿᵖ"];
const LOWERED: Script = ["0123456789ijn", "₀₁₂₃₄₅₆₇₈₉ᵢⱼₙ"];

pub(super) enum Span<'a> {
    Prose(&'a str),
    Emphasis(&'a str),
    Rule(&'a str),
    Formula(Vec<Atom<'a>>),
}

pub(super) enum Atom<'a> {
    Symbol(char),
    Upright(&'a str),
    Superscript(String),
    Subscript(String),
    Matrix(Vec<Vec<&'a str>>),
    Break,
}

fn translate(symbol: char, from: &str, to: &str) -> Option<char> {
    from.chars().zip(to.chars()).find_map(|(old, new)| (old == symbol).then_some(new))
}

fn moved(symbols: &str, [plain, moved]: Script) -> Option<String> {
    symbols.chars().map(|symbol| translate(symbol, plain, moved)).collect()
}

fn group(mark: char, symbols: &str) -> String {
    if symbols.chars().count() == 1 {
        format!("{mark}{symbols}")
    } else {
        format!("{mark}({symbols})")
    }
}

/// The symbols as a superscript.
pub(super) fn raised(symbols: &str) -> String {
    moved(symbols, RAISED).unwrap_or_else(|| group('^', symbols))
}

/// The symbols as a subscript, if Unicode has them.
pub(super) fn lowered(symbols: &str) -> Option<String> {
    moved(symbols, LOWERED)
}

pub(super) fn hatted(letter: char) -> char {
    char::from_u32(HATTED + u32::from(letter)).unwrap_or(letter)
}

/// The letter under the hat, if the symbol has one.
pub(super) fn under_hat(symbol: char) -> Option<char> {
    char::from_u32(u32::from(symbol).checked_sub(HATTED)?)
}

/// Finished output, with each hat as Unicode writes it.
pub(super) fn unicode(output: String) -> String {
    let hats: BTreeSet<char> = output.chars().filter(|&x| under_hat(x).is_some()).collect();
    hats.into_iter().fold(output, |output, symbol| {
        output.replace(symbol, &String::from_iter(under_hat(symbol).into_iter().chain(['\u{302}'])))
    })
}

/// An atom as the markup writes it.
pub(super) fn source(atom: &Atom) -> String {
    match atom {
        Atom::Symbol(symbol) => symbol.to_string(),
        Atom::Upright(text) => format!("‹{text}›"),
        Atom::Superscript(symbols) => raised(symbols),
        Atom::Subscript(symbols) => lowered(symbols).unwrap_or_else(|| group('_', symbols)),
        Atom::Matrix(rows) => {
            format!("⟦{}⟧", Vec::from_iter(rows.iter().map(|row| row.join(" "))).join("; "))
        }
        Atom::Break => BREAK.into(),
    }
}

/// Removes the leading run of raised or lowered characters, and returns their plain forms.
fn take_script(rest: &mut &str, [plain, moved]: Script) -> Option<String> {
    let (run, after) = rest.split_at(rest.find(|x| !moved.contains(x)).unwrap_or(rest.len()));
    *rest = after;
    (!run.is_empty()).then(|| run.chars().filter_map(|x| translate(x, moved, plain)).collect())
}

fn take_symbol(rest: &mut &str) -> Option<char> {
    let symbol = rest.chars().next()?;
    *rest = &rest[symbol.len_utf8()..];
    Some(symbol)
}

fn take_until<'a>(rest: &mut &'a str, close: char) -> &'a str {
    let (inside, after) = rest.split_once(close).unwrap_or((rest, ""));
    *rest = after;
    inside
}

fn take_group(rest: &mut &str) -> Option<String> {
    take_symbol(rest)
        .map(|first| if first == '(' { take_until(rest, ')').into() } else { first.into() })
}

fn take_atom<'a>(rest: &mut &'a str) -> Option<Atom<'a>> {
    if let Some(symbols) = take_script(rest, RAISED) {
        return Some(Atom::Superscript(symbols));
    }
    if let Some(symbols) = take_script(rest, LOWERED) {
        return Some(Atom::Subscript(symbols));
    }
    Some(match take_symbol(rest)? {
        '^' => Atom::Superscript(take_group(rest)?),
        '_' => Atom::Subscript(take_group(rest)?),
        '‹' => Atom::Upright(take_until(rest, '›')),
        '⟦' => {
            let rows = take_until(rest, '⟧').split("; ");
            Atom::Matrix(rows.map(|row| row.split(' ').collect()).collect())
        }
        BREAK => Atom::Break,
        symbol => Atom::Symbol(symbol),
    })
}

pub(super) fn atoms(mut formula: &str) -> Vec<Atom<'_>> {
    std::iter::from_fn(|| take_atom(&mut formula)).collect()
}

pub(super) fn spans(markup: &str) -> Vec<Span<'_>> {
    let mut spans = Vec::new();
    for (place, part) in markup.split('$').enumerate() {
        if place % 2 == 1 {
            spans.push(Span::Formula(atoms(part)));
            continue;
        }
        for (place, text) in part.split('`').enumerate() {
            if place % 2 == 1 {
                spans.push(Span::Rule(text));
            } else {
                let kinds = [Span::Prose, Span::Emphasis].into_iter().cycle();
                spans.extend(kinds.zip(text.split('*')).map(|(kind, text)| kind(text)));
            }
        }
    }
    spans
}

/// Lets `edit` change each formula in place.
pub(super) fn edit_formulas(markup: &mut Markup, mut edit: impl FnMut(&mut String)) {
    let mut parts: Vec<String> = markup.split('$').map(String::from).collect();
    parts.iter_mut().skip(1).step_by(2).for_each(&mut edit);
    *markup = parts.join("$");
}
