//! The grammar of a map, down to the text of each word.
//!
//! ```text
//! map   = setup* caption* body ending
//! body  = rule+ | call | list arrow list | "^" word | record | bracket map | quote map | word+
//! rule  = name (arrow | assignment) word | name "(" name ")" assignment word
//! ```

use super::calls::{Called, call};
use super::captions::{Generators, caption, setup, signature};
use super::extent::{bracketed, extent, is_list, is_tietze, item, items, list};
use super::fault::{Parsed, mismatch, refuse};
use super::form::{Body, Context, Layout};
use super::heads::{head, map_name};
use super::tokens::{
    arrow, assignment, blank, conjunction, eat, margin, prompt, quoted, sees, space,
};
use winnow::Parser;
use winnow::combinator::{alt, delimited, eof, not, opt, peek, preceded, repeat, terminated};
use winnow::token::one_of;

/// How many captions, and how many layers of brackets, quotes and calls, may surround a map.
const MAX_LAYERS: usize = 8;

/// What may come between rules, and after the last.
fn punctuation(input: &mut &str) -> Parsed<()> {
    margin(input)?;
    let mark = alt((one_of([',', ';', '.']).void(), preceded(not(head), conjunction)));
    repeat(0.., (mark, margin)).parse_next(input)
}

/// The word that starts the statements in our own text answer.
fn statements(input: &mut &str) -> Parsed<()> {
    ("Then:", blank, alt((one_of(['\n', '\r']).void(), eof.void()))).void().parse_next(input)
}

fn rules<'a>(input: &mut &'a str) -> Parsed<Body<'a>> {
    let start = *input;
    let first = head(input)?;
    let (mut left, mut right) = (vec![first.generator], Vec::new());
    let mut is_caption = false;
    loop {
        // An image may start on the next line, unless that line is the next rule.
        blank(input)?;
        eat((space, not(head)), input)?;
        is_caption |= first.is_bare && (input.is_empty() || sees((margin, head), input));
        right.push(item(input)?);
        let mut next = *input;
        punctuation(&mut next)?;
        let Some(rule) = opt(preceded(not(statements), head)).parse_next(&mut next)? else { break };
        if let Some((map, other)) = rule.map.zip(first.map).filter(|(x, y)| x != y) {
            return refuse(map, format!("{other} and {map} are different maps"));
        }
        is_caption |= first.is_bare && !rule.is_bare;
        if left.len() == MAX_LAYERS {
            *input = &input[input.len()..];
            break;
        }
        left.push(rule.generator);
        *input = next;
    }
    if is_caption || first.is_bare && (left.len() == 1 || sees((blank, arrow), input)) {
        return mismatch(start);
    }
    Ok(Body::Pairs(left, right))
}

/// Rules for generators named F and G, which start as the signature `F → G` does.
fn rules_for_f_and_g(input: &mut &str) -> Parsed<()> {
    let is_named_so = |body: &Body| match body {
        Body::Pairs(left, _) => matches!(left[..], ["F", "G"] | ["G", "F"]),
        _ => false,
    };
    (peek(one_of(['F', 'G'])), rules.verify(is_named_so)).void().parse_next(input)
}

/// `[a, b] -> [ab, ba]`, or `ψ(a, b) = (ab, ba)`.
fn lists<'a>(input: &mut &'a str) -> Parsed<Body<'a>> {
    let sign = || (space, alt((arrow, assignment)), space);
    eat((map_name, blank), input)?;
    peek((bracketed, sign(), one_of(['[', '(']))).parse_next(input)?;
    (terminated(list, sign()), list).map(|(left, right)| Body::Pairs(left, right)).parse_next(input)
}

/// The value of `"map"` among the fields of a JSON object.
fn map_field(mut fields: &str) -> Parsed<Option<&str>> {
    let input = &mut fields;
    let mut found = None;
    let key = || delimited((space, peek('"')), quoted, (space, ':', space));
    while let Some(key) = opt(key()).parse_next(input)? {
        let value = terminated(item.take(), (space, opt(','))).parse_next(input)?;
        if key == "map" && value.starts_with('{') && found.replace(value).is_some() {
            return refuse(value, "this is a second map; give one at a time");
        }
    }
    Ok(found.filter(|_| sees((space, eof), input)))
}

/// The text of a map that is in brackets, in quotation marks or in a line of our own JSON.
fn wrapped<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    let is_object = input.starts_with('{');
    let holds_rules = |inside: &str| sees((margin, head), inside);
    let alone = terminated(quoted, peek((punctuation, alt((eof, prompt)))));
    let inside = alt((bracketed.verify(holds_rules), alone)).parse_next(input)?;
    Ok(if is_object { map_field(inside)?.unwrap_or(inside) } else { inside })
}

/// Images with no left sides: `ab, ba` or `[ab, ba]`.
fn images<'a>(input: &mut &'a str) -> Parsed<Body<'a>> {
    let mut images = items(input)?;
    if sees(arrow, input) {
        let advice = "to give a map on another basis, write [a*b, b] -> [a, b]";
        let at = images.last().unwrap_or(input);
        return refuse(at, format!("expected the name of a generator before the arrow; {advice}"));
    }
    if let [mut only] = images[..]
        && is_list(only)
    {
        images = list(&mut only)?;
    }
    if let [first, second] = images[..]
        && [first, second].iter().all(|x| x.starts_with('[') && is_list(x) && !is_tietze(x))
    {
        let advice = "write [a, b] -> [u, v] for images, or a->[u, v], b->[w, z] for commutators";
        return refuse(first, format!("two lists of words are ambiguous: {advice}"));
    }
    Ok(Body::Images(images))
}

fn ending(input: &mut &str) -> Parsed<()> {
    (punctuation, opt((prompt, space))).parse_next(input)?;
    if eat(statements, input)? {
        let second = input.find("->").map(|at| &input[at..]);
        return second.map_or(Ok(()), |at| refuse(at, "this is a second map; give one at a time"));
    }
    match input.chars().next() {
        None => Ok(()),
        Some(x @ (')' | ']' | '}')) => refuse(input, format!("this {x} closes no bracket")),
        _ if sees(arrow, input) => {
            refuse(input, "this arrow follows an image; put a comma between rules: a->ab, b->ba")
        }
        _ => refuse(
            input,
            "expected a rule such as b->ba, or the end of the map; to continue a word on the next \
             line, end the line with * or \\",
        ),
    }
}

/// Reads the whole text as a map, within what is known already.
pub(super) fn nested<'a>(mut text: &'a str, mut context: Context<'a>) -> Parsed<Layout<'a>> {
    let input = &mut text;
    context.layers += 1;
    if context.layers > MAX_LAYERS {
        return refuse(input, "expected a map such as a->ab, b->ba");
    }
    setup(input, &mut context.generators)?;
    let layout = loop {
        eat((margin, not(eof), peek(alt((head.void(), bracketed.void())))), input)?;
        (space, opt(("\\{", space))).parse_next(input)?;
        let at = *input;
        if at.is_empty() {
            return refuse(at, "the input is empty: write a map as in a->ab, b->ba");
        }
        match opt(|input: &mut &'a str| call(input, &context)).parse_next(input)? {
            Some(Called::Map(layout)) => break layout,
            Some(Called::Text(inside, context)) => break nested(inside, context)?,
            None => {}
        }
        let inner = preceded(('^', space), extent.verify(|g: &str| !g.is_empty())).map(Body::Inner);
        if let Some(body) = opt(alt((rules, lists, inner))).parse_next(input)? {
            break Layout { at, body, context };
        }
        if let Some(inside) = opt(wrapped).parse_next(input)? {
            break nested(inside, context)?;
        }
        let generators = &mut context.generators;
        let label = opt(|input: &mut &'a str| caption(input, generators)).parse_next(input)?;
        match label {
            Some(label) if context.labels.len() < MAX_LAYERS => context.labels.push(label),
            _ => break Layout { at, body: images(input)?, context },
        }
        let signature = |input: &mut &'a str| signature(input, generators);
        eat((margin, not(rules_for_f_and_g), signature, punctuation), input)?;
    };
    ending(input)?;
    Ok(layout)
}

/// Reads the whole text as a map of a group whose generators may have been declared.
pub(super) fn layout<'a>(text: &'a str, generators: Generators<'a>) -> Parsed<Layout<'a>> {
    nested(text, Context { generators, ..Context::default() })
}
