//! A pasted session of GAP, Sage, Python or Magma: commands after prompts, and what they printed.

use super::captions::{Generators, group, setup};
use super::fault::{Parsed, refuse};
use super::tokens::{between, blank, continuation_prompt, eat, prompt, rest_of_line, sees, space};
use winnow::Parser;
use winnow::combinator::{alt, eof, not, repeat};
use winnow::token::one_of;

/// How many times a session may state its map.
const MAX_STATEMENTS: usize = 8;

/// The parts of a text that state a map.
pub(super) struct Session<'a> {
    /// What the last command printed, or else that command. Without prompts, the whole text.
    pub(super) last: &'a str,
    /// The earlier parts that must state the same map.
    pub(super) earlier: Vec<&'a str>,
    pub(super) generators: Generators<'a>,
}

/// A command without its prompt, and what it printed.
fn exchange<'a>(input: &mut &'a str) -> Parsed<[&'a str; 2]> {
    let newline = || one_of(['\n', '\r']);
    let start = prompt.parse_next(input).map(|_| *input)?;
    rest_of_line(input)?;
    while eat((alt(("\r\n", "\n")), continuation_prompt, rest_of_line), input)? {}
    let command = between(start, input);
    let line = (newline(), not((blank, prompt)), rest_of_line);
    let output = repeat::<_, _, (), _, _>(0.., line).take().parse_next(input)?;
    eat((newline(), blank), input)?;
    Ok([command, output])
}

fn is_empty(text: &str) -> bool {
    sees((space, eof), text)
}

fn states_map(text: &str) -> bool {
    ["->", "=>", "ByImages", "hom("].iter().any(|sign| text.contains(sign))
}

pub(super) fn session(mut text: &str) -> Parsed<Session<'_>> {
    let mut session = Session { last: text, earlier: Vec::new(), generators: None };
    let input = &mut text;
    space(input)?;
    let (mut printed, mut silent) = (Vec::new(), Vec::new());
    let mut is_printed = false;
    while sees(prompt, input) {
        let [mut command, mut output] = exchange(input)?;
        space(&mut output)?;
        setup(&mut command, &mut session.generators)?;
        if is_empty(command) || command.trim() == "quit;" {
            if session.generators.is_none() {
                eat(|input: &mut _| group(input, &mut session.generators), &mut output)?;
            }
            if !states_map(output) {
                continue;
            }
        }
        if states_map(session.last) && !sees((space, prompt), session.last) {
            if is_printed { &mut printed } else { &mut silent }.push(session.last);
        }
        if printed.len() + silent.len() > MAX_STATEMENTS {
            return refuse(command, "this session has many maps; paste only the one that you mean");
        }
        is_printed = !output.is_empty();
        session.last = if is_printed { output } else { command };
    }
    // A printed map may have been computed from maps that were only typed.
    session.earlier = if is_printed { printed } else { [printed, silent].concat() };
    Ok(session)
}
