//! Maps that are written as a call to the function that makes them.

use super::captions::group;
use super::extent::{bracketed, entries, is_list, list};
use super::fault::{Parsed, mismatch, refuse};
use super::form::{Body, Context, Layout};
use super::names::name;
use super::tokens::{arrow, blank, eat, is_among, sees, space};
use winnow::Parser;
use winnow::combinator::{alt, eof, opt, peek, preceded, terminated};
use winnow::token::take_while;

/// Functions of some groups, then perhaps a list of generators, then a list of images.
const BY_IMAGES: &str = "GroupHomomorphismByImages GroupHomomorphismByImagesNC \
    GroupGeneralMappingByImages GroupGeneralMappingByImagesNC FreeGroupEndomorphismByImages \
    homomorphism hom";

/// Functions of a map in a string, a dictionary or a list, then perhaps a group.
const BY_RULES: &str = "FreeGroupAutomorphism FreeGroupMorphism FreeGroupEndomorphism WordMorphism";

/// Functions of a group, then a conjugator unless it is the identity.
const BY_CONJUGATOR: &str = "InnerAutomorphism InnerAutomorphismNC ConjugatorAutomorphism \
    ConjugatorAutomorphismNC ConjugatorIsomorphism IdentityMapping";

const WRITE_OUT: &str = "write the generators and images out, as in (F, F, [a, b], [a*b, b])";

/// What a call holds.
pub(super) enum Called<'a> {
    Map(Layout<'a>),
    /// A map in any notation, which is still to be read.
    Text(&'a str, Context<'a>),
}

/// Magma's `hom< F -> F | … >`, which gives what follows the bar.
fn constructor<'a>(input: &mut &'a str) -> Parsed<&'a str> {
    let mut inside =
        preceded((alt(["hom", "iso"]), blank, peek('<')), bracketed).parse_next(input)?;
    if !eat((space, name, space, arrow, space, name, space, '|'), &mut inside)? {
        return refuse(inside, "expected hom< F -> F | a -> a*b, b -> b >");
    }
    Ok(inside)
}

fn by_images<'a>(at: &'a str, arguments: &[&'a str]) -> Parsed<Body<'a>> {
    let standard = alt((("GeneratorsOfGroup", bracketed).void(), (name, ".generators").void()));
    let groups = arguments.iter().take(2).take_while(|text| !is_list(text)).count();
    match arguments[groups..] {
        [mut right] if is_list(right) => Ok(Body::Images(list(&mut right)?)),
        [mut left, mut right] if is_list(left) && is_list(right) => {
            Ok(Body::Pairs(list(&mut left)?, list(&mut right)?))
        }
        [left, mut right] if sees((standard, eof), left) && is_list(right) => {
            Ok(Body::Images(list(&mut right)?))
        }
        _ => refuse(at, WRITE_OUT),
    }
}

pub(super) fn call<'a>(input: &mut &'a str, context: &Context<'a>) -> Parsed<Called<'a>> {
    let at = *input;
    if let Some(inside) = opt(constructor).parse_next(input)? {
        return Ok(Called::Text(inside, context.clone()));
    }
    let is_known =
        |x: &str| [BY_IMAGES, BY_RULES, BY_CONJUGATOR].iter().any(|all| is_among(x, all));
    let function = take_while(1..40, char::is_alphabetic).verify(is_known);
    let function = preceded(opt((name, '.')), terminated(function, (blank, peek('('))));
    let (function, inside) = (function, bracketed).parse_next(input)?;
    if sees((blank, '='), input) {
        // This is the rule hom(a) = …, of a map named hom.
        return mismatch(at);
    }
    let mut context = context.clone();
    let arguments = entries(inside)?;
    if let Some(mut domain) = arguments.get(usize::from(is_among(function, BY_RULES))).copied() {
        if domain.starts_with("Group(") {
            context.generators = None;
        }
        eat(|input: &mut &'a str| group(input, &mut context.generators), &mut domain)?;
    }
    let body = match arguments[..] {
        [map] | [map, _] if is_among(function, BY_RULES) => return Ok(Called::Text(map, context)),
        [_] if function == "IdentityMapping" => Body::Inner(&at[..0]),
        [_, conjugator] if is_among(function, BY_CONJUGATOR) => Body::Inner(conjugator),
        _ => by_images(inside, &arguments)?,
    };
    let is_subgroup = sees((space, "Group("), inside) && context.generators.is_none();
    if is_subgroup && matches!(body, Body::Images(_)) {
        return refuse(inside, WRITE_OUT);
    }
    Ok(Called::Map(Layout { at, body, context }))
}
