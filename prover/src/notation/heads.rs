//! The part of a rule before the image, such as `a ->`, `ψ(a) =` or `aφ =`.

use super::fault::Parsed;
use super::names::{index, name, numeral};
use super::tokens::{arrow, assignment, blank, command, command_among};
use winnow::Parser;
use winnow::combinator::{alt, delimited, not, opt, preceded};
use winnow::token::one_of;

/// The letters that maps on the right are named by, with no bracket to set them off.
const MAP_LETTERS: &str = "alpha beta gamma eta theta mu pi rho sigma tau phi varphi chi psi \
    Theta Phi Psi";

pub(super) struct Head<'a> {
    /// The ψ of `ψ(a) =`.
    pub(super) map: Option<&'a str>,
    pub(super) generator: &'a str,
    /// Whether it is `a:` or `a =`, as a caption or any other equation may be too.
    pub(super) is_bare: bool,
}

/// The star of an induced map, as in `f_*` or `f_{\#}`.
fn star(input: &mut &str) -> Parsed<()> {
    let sign = || {
        alt((one_of(['*', '∗', '#', '♯']).take(), "\\#", command_among("ast star sharp").take()))
    };
    (opt('_'), alt((sign(), delimited('{', sign(), '}')))).void().parse_next(input)
}

pub(super) fn map_name<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    let plain = alt((name, (not(arrow), command, opt(index)).take()));
    let is_lowered = |&(name, star): &(&str, &str)| name.ends_with('_') || !star.starts_with('*');
    let starred = (name, star.take()).verify(is_lowered).void();
    let marked = alt((starred, (plain, opt(preceded('_', star))).void()));
    (marked, opt('\'')).take().parse_next(input)
}

fn generator<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    alt((name, numeral)).parse_next(input)
}

/// `aφ`, `(a)φ` or `a^φ`, which gives the generator and the map.
fn on_the_right<'a>(input: &mut &'a str) -> Parsed<(&'a str, &'a str)> {
    let letter = (one_of(|x: char| x.is_ascii_alphabetic()), opt(index)).take();
    let greek = alt((one_of(('α'..='ω', 'Α'..='Ω', 'ϕ', 'ϑ')).take(), command_among(MAP_LETTERS)));
    let raised = preceded('^', alt((map_name, delimited('{', map_name, '}'))));
    alt((
        (letter, (greek, opt(index)).take()),
        (delimited('(', generator, ')'), map_name),
        (name, raised),
    ))
    .parse_next(input)
}

pub(super) fn head<'a>(input: &mut &'a str) -> Parsed<Head<'a>> {
    let argument = delimited((blank, '(', blank), generator, (blank, ')', blank));
    let applied = (map_name, argument, alt((arrow, assignment)));
    let marks = || one_of(['"', '\'', '“', '”', '‘', '’']);
    let generator = alt((generator, delimited(marks(), generator, marks())));
    let sign = preceded((blank, opt('~')), alt((arrow.value(false), assignment.value(true))));
    let of = |map, generator| Head { map: Some(map), generator, is_bare: false };
    alt((
        (on_the_right, blank, '=', not('>')).map(|((generator, map), ..)| of(map, generator)),
        (generator, sign).map(|(generator, is_bare)| Head { map: None, generator, is_bare }),
        applied.map(|(map, generator, ())| of(map, generator)),
    ))
    .parse_next(input)
}
