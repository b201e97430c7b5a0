//! The part of a rule before the image, such as `a ->` or `ψ(a) =`.

use super::fault::Parsed;
use super::names::{index, name};
use super::tokens::{arrow, assignment, blank, command};
use winnow::Parser;
use winnow::combinator::{alt, delimited, opt, preceded};
use winnow::token::one_of;

/// The part of a rule before the image.
pub(super) struct Head<'a> {
    /// The ψ of `ψ(a) =`.
    pub(super) map: Option<&'a str>,
    pub(super) generator: &'a str,
    /// Whether it is `a:` or `a =`, as a caption may be too.
    pub(super) is_bare: bool,
}

pub(super) fn map_name<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    (alt((name, (command, opt(index)).take())), opt('\'')).take().parse_next(input)
}

pub(super) fn head<'a>(input: &mut &'a str) -> Parsed<Head<'a>> {
    let argument = delimited((blank, '(', blank), name, (blank, ')', blank));
    let applied = (map_name, argument, alt((arrow, assignment)));
    let marks = || one_of(['"', '\'', '“', '”', '‘', '’']);
    let generator = alt((name, delimited(marks(), name, marks())));
    let sign = preceded((blank, opt('~')), alt((arrow.value(false), assignment.value(true))));
    alt((
        (generator, sign).map(|(generator, is_bare)| Head { map: None, generator, is_bare }),
        applied.map(|(map, generator, ())| Head { map: Some(map), generator, is_bare: false }),
    ))
    .parse_next(input)
}
