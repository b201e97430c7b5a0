//! From a layout to an endomorphism: which names are the generators, and what their images are.

use super::arithmetic::Arithmetic;
use super::captions::wrong_rank;
use super::extent::is_tietze;
use super::fault::{Parsed, refuse};
use super::form::{Body, Layout};
use super::names::{Alphabet, Key, name, printed};
use super::tokens::{command, eat, is_among, run_length, sees, space};
use super::words::word;
use crate::endomorphism::Endomorphism;
use crate::words::basis::Move;
use crate::words::fold::fold;
use crate::words::letters::{index, inverse};
use crate::words::word::{Word, generators};
use winnow::Parser;
use winnow::combinator::{alt, eof, opt};
use winnow::token::any;

const NOT_A_BASIS: &str = "the left side is not a basis of the free group, so it defines no map";

fn is_name(text: &str) -> bool {
    sees((name, eof), text)
}

/// The first few different names in some words, where operators separate them. A capital counts
/// as its small letter if both occur.
fn names_in<'a>(words: &[&'a str]) -> Parsed<Vec<&'a str>> {
    let mut found: Vec<&str> = Vec::new();
    for mut text in words.iter().copied() {
        let input = &mut text;
        while !input.is_empty() && found.len() < 8 {
            space(input)?;
            match opt(name).parse_next(input)? {
                Some(name) if is_among(name, "Comm Inverse identity") || found.contains(&name) => {}
                Some(name) => found.push(name),
                None if input.starts_with(char::is_alphabetic) => {
                    *input = input.trim_start_matches(char::is_alphabetic);
                }
                None => drop(eat(alt((command.void(), any.void())), input)?),
            }
        }
    }
    let keys: Vec<Key> = found.iter().map(|name| Key::of(name)).collect();
    let is_new = |&(place, _): &(usize, &str)| {
        let key = &keys[place];
        !keys[..place].contains(key) && keys.iter().all(|x| x.capital().as_ref() != Some(key))
    };
    Ok(found.into_iter().enumerate().filter(is_new).map(|(_, name)| name).collect())
}

/// Refuses a pair such as ab and b, which could be two names or a basis in two other names.
fn unambiguous([x, y]: [&str; 2]) -> Parsed<[&str; 2]> {
    for (long, short) in [(x, y), (y, x)] {
        let is_short = |letter: char| short.chars().eq([letter.to_ascii_lowercase()]);
        if long.chars().all(|letter| letter.is_ascii_alphabetic())
            && long.chars().any(is_short)
            && long.chars().filter(|&letter| !is_short(letter)).count() == 1
        {
            let advice = "for a product write [a*b, b] -> [u, v], or else rename it";
            return refuse(long, format!("{long} is ambiguous, as a name or a product: {advice}"));
        }
    }
    Ok([x, y])
}

/// The generators, from left sides that are all names.
fn listed<'a>(left: &[&'a str], right: &[&'a str], layout: &Layout<'a>) -> Parsed<[&'a str; 2]> {
    let keys: Vec<Key> = left.iter().map(|name| Key::of(name)).collect();
    for (place, (key, name)) in keys.iter().zip(left).enumerate() {
        if keys[..place].contains(key) {
            return refuse(name, format!("there are two images for {name}"));
        }
        if keys.iter().any(|other| other.capital().as_ref() == Some(key)) {
            let small = name.to_lowercase();
            return refuse(
                name,
                format!("{name} is the inverse of {small}, not another generator"),
            );
        }
    }
    match *left {
        [x, y] => unambiguous([x, y]),
        [only] => {
            let usual = [["a", "b"], ["x", "y"]].into_iter().find(|pair| pair.contains(&only));
            let known = layout.context.generators.or(usual).map(Vec::from);
            let others = known.map_or_else(|| names_in(right), Ok)?;
            let other = others.into_iter().find(|other| !other.contains(only));
            let end = &right[0][right[0].len()..];
            let other = other.unwrap_or("the second generator");
            refuse(end, format!("there is no image for {other}; write both, as in a->ab, b->ba"))
        }
        _ => wrong_rank(
            left[2],
            if left.len() < 8 { left.len().to_string() } else { "8 or more".into() },
        ),
    }
}

/// The generators, from left sides that are words.
fn occurring<'a>(left: &[&'a str]) -> Parsed<[&'a str; 2]> {
    let names = names_in(left)?;
    let is_in_a_and_b = names.iter().all(|name| name.bytes().all(|x| b"aAbB".contains(&x)));
    match names[..] {
        _ if left.len() != 2 => {
            refuse(left[0], "the left side must be a basis of two words, as in [a*b, b]")
        }
        [x, y] => unambiguous([x, y]),
        _ if is_in_a_and_b => Ok(["a", "b"]),
        [_, _, third, ..] => {
            let advice = "only rank 2 is supported, and a product on the left is written x*y";
            refuse(third, format!("{third} is a third generator: {advice}"))
        }
        _ => refuse(left[0], NOT_A_BASIS),
    }
}

/// The generators, when only images are given: a and b, x and y, or a pair such as x0 and x1.
fn conventional<'a>(words: &[&'a str]) -> Parsed<[&'a str; 2]> {
    let first_letter = |text: &&str| {
        let skipped = run_length(text.as_bytes(), |x| !x.is_ascii_alphabetic());
        text.as_bytes().get(skipped).map(u8::to_ascii_lowercase)
    };
    if words.iter().any(|text| text.contains(|x| matches!(x, '0'..='9' | '₀'..='₉')))
        && let [x, y] = names_in(words)?[..]
        && Key::of(x).is_numbered_like(&Key::of(y))
        && !x.starts_with(['a', 'b', 'A', 'B'])
    {
        return Ok(if Key::of(x) < Key::of(y) { [x, y] } else { [y, x] });
    }
    let uses_x_and_y = words.iter().any(|text| matches!(first_letter(text), Some(b'x' | b'y')));
    Ok(if uses_x_and_y { ["x", "y"] } else { ["a", "b"] })
}

/// The images of a and b under the map that sends the pair `left` to the pair `right`.
fn on_generators(
    left: [Word; 2],
    [mut x, mut y]: [Word; 2],
    arithmetic: &mut Arithmetic,
    at: &str,
) -> Parsed<[Word; 2]> {
    if left == generators() {
        return Ok([x, y]);
    }
    let Some(folding) = fold(left).filter(|folding| folding.is_onto()) else {
        return refuse(at, NOT_A_BASIS);
    };
    for step in folding.basis.moves() {
        match *step {
            Move::Swap => std::mem::swap(&mut x, &mut y),
            Move::Invert => y = arithmetic.power(&y, -1, at)?,
            Move::Multiply(k) => {
                let power = arithmetic.power(&x, k, at)?;
                y = arithmetic.product(y, power, at)?;
            }
        }
    }
    // The moves turn the left side into s·e·s⁻¹, for the stem s and the letter e on each edge.
    // So x and y define σ(w) = ψ(s·w·s⁻¹). As σ(s) = ψ(s), we have ψ(w) = σ(s)⁻¹·σ(w)·σ(s).
    let mut sigma: [Word; 4] = Default::default();
    for (edge, image) in folding.edges().iter().zip([x, y]) {
        sigma[index(inverse(edge[0]))] = arithmetic.power(&image, -1, at)?;
        sigma[index(edge[0])] = image;
    }
    let mut stem = Word::default();
    for &letter in folding.stem.iter() {
        arithmetic.append(&mut stem, &sigma[index(letter)], at)?;
    }
    let [a, _, b, _] = sigma;
    if stem.is_empty() {
        return Ok([a, b]);
    }
    Ok([arithmetic.conjugate(&a, &stem, at)?, arithmetic.conjugate(&b, &stem, at)?])
}

pub(super) fn endomorphism(layout: &Layout, arithmetic: &mut Arithmetic) -> Parsed<Endomorphism> {
    let implied = |words: &[&'_ str]| -> Parsed<[String; 2]> {
        let names = layout.context.generators.map_or_else(|| conventional(words), Ok)?;
        Ok(names.map(printed))
    };
    if let Some(declared) = &layout.context.generators {
        listed(declared, &[], layout)?;
    }
    let written = match &layout.body {
        Body::Pairs(left, right) if left.len() != right.len() || left.is_empty() => {
            let (words, images) = (left.len(), right.len());
            let message = format!("the lists must have two entries each, not {words} and {images}");
            return refuse(layout.at, message);
        }
        Body::Pairs(left, right) if left.iter().all(|text| is_name(text)) => {
            listed(left, right, layout)?.map(printed)
        }
        Body::Pairs(left, _) => occurring(left)?.map(printed),
        Body::Images(right) if right.len() != 2 => {
            let (at, count) = (right.get(2).unwrap_or(&layout.at), right.len());
            let advice = "write a map in rank 2 as in a->ab, b->ba";
            return refuse(at, format!("expected two images, but found {count}; {advice}"));
        }
        Body::Images(right) => implied(right)?,
        Body::Inner(conjugator) => implied(&[conjugator])?,
    };
    if written.iter().any(|name| name == "and") {
        return refuse(layout.at, "a generator cannot be named \"and\", which separates rules");
    }
    let is_ordered = Key::of(&written[0]) < Key::of(&written[1]);
    let mut names = written;
    names.rotate_left(usize::from(!is_ordered));
    let alphabet = Alphabet::new(&names);
    let mut read = |texts: &[&str]| -> Parsed<[Word; 2]> {
        if let Some(list) = texts.iter().find(|text| !is_ordered && is_tietze(text)) {
            let [a, b] = &names;
            return refuse(list, format!("the numbers are ambiguous unless {a} comes before {b}"));
        }
        Ok([word(texts[0], &alphabet, arithmetic)?, word(texts[1], &alphabet, arithmetic)?])
    };
    let images = match &layout.body {
        Body::Pairs(left, right) => on_generators(read(left)?, read(right)?, arithmetic, left[0])?,
        Body::Images(right) => {
            let is_generator = |label: &&&str| !label.is_empty() && alphabet.spells(label);
            if let Some(label) = layout.context.labels.iter().find(is_generator) {
                return refuse(label, "give each generator its own rule, as in a->ab, b->ba");
            }
            let mut images = read(right)?;
            images.rotate_left(usize::from(!is_ordered));
            images
        }
        Body::Inner(text) => {
            let (g, [a, b]) = (word(text, &alphabet, arithmetic)?, generators());
            [arithmetic.conjugate(&a, &g, text)?, arithmetic.conjugate(&b, &g, text)?]
        }
    };
    Ok(Endomorphism { images: images.into(), names: names.into() })
}
