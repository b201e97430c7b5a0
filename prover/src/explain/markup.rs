//! The markup in which the proof is worded. It is nearly what the text format prints.
//!
//! Prose has `$formulas$` and rule names in backquotes. A formula is Unicode, with `‹upright
//! text›`, matrices as `⟦1 2; 3 4⟧`, and `^x` for a superscript that Unicode lacks. A certificate
//! holds only letters and numbers, so no text from outside ever enters the markup.

pub(super) type Markup = String;

/// A place in a formula where a line may break.
pub(super) const BREAK: char = '\u{200B}';

/// Characters, and the forms in which they are raised or lowered.
type Script = [&'static str; 2];
const RAISED: Script = ["0123456789−ijkmn", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ⁱʲᵏᵐⁿ"];
const LOWERED: Script = ["0123456789", "₀₁₂₃₄₅₆₇₈₉"];

pub(super) enum Span<'a> {
    Prose(&'a str),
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

/// The symbols as a superscript.
pub(super) fn raised(symbols: &str) -> String {
    let unicode = symbols.chars().map(|symbol| translate(symbol, RAISED[0], RAISED[1]));
    unicode.collect::<Option<String>>().unwrap_or_else(|| format!("^{symbols}"))
}

/// The digits as a subscript.
pub(super) fn lowered(digits: &str) -> String {
    digits.chars().filter_map(|digit| translate(digit, LOWERED[0], LOWERED[1])).collect()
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

fn take_atom<'a>(rest: &mut &'a str) -> Option<Atom<'a>> {
    if let Some(symbols) = take_script(rest, RAISED) {
        return Some(Atom::Superscript(symbols));
    }
    if let Some(symbols) = take_script(rest, LOWERED) {
        return Some(Atom::Subscript(symbols));
    }
    Some(match take_symbol(rest)? {
        '^' => Atom::Superscript(take_symbol(rest)?.into()),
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
        } else {
            let kinds = [Span::Prose, Span::Rule].into_iter().cycle();
            spans.extend(kinds.zip(part.split('`')).map(|(kind, text)| kind(text)));
        }
    }
    spans
}
