//! A map whose words are still text: what the grammar finds, and `meaning` multiplies out.

use super::groups::Groups;

/// Some words, and their images.
pub(super) struct Pairs<'a> {
    pub(super) left: Vec<&'a str>,
    pub(super) right: Vec<&'a str>,
    /// The left sides that only `=` or `:` follows.
    pub(super) bare: Vec<&'a str>,
}

/// A relator, or an equation.
pub(super) struct Relation<'a> {
    pub(super) left: &'a str,
    pub(super) right: Option<&'a str>,
}

/// What a text says about a map.
pub(super) enum Body<'a> {
    Pairs(Pairs<'a>),
    /// The images of the generators, in a call that says so.
    Images(Vec<&'a str>),
    /// Words that are taken for the images, since nothing says otherwise.
    List(Vec<&'a str>),
    /// Conjugation by a word.
    Inner(&'a str),
    /// Maps, of which the last acts first.
    Composite(Vec<Layout<'a>>),
    /// The generators and relations of what should be a mapping torus.
    Presentation(Vec<&'a str>, Vec<Relation<'a>>),
}

impl<'a> Body<'a> {
    pub(super) fn pairs(left: Vec<&'a str>, right: Vec<&'a str>) -> Self {
        Self::Pairs(Pairs { left, right, bare: Vec::new() })
    }
}

/// The prose before a map.
#[derive(Clone)]
pub(super) struct Caption<'a> {
    pub(super) text: &'a str,
    pub(super) words: Vec<&'a str>,
}

/// What is known from the text around a body.
#[derive(Clone, Default)]
pub(super) struct Context<'a> {
    pub(super) groups: Groups<'a>,
    pub(super) captions: Vec<Caption<'a>>,
    /// The command that printed the body.
    pub(super) command: Option<&'a str>,
    /// Whether the body is a command itself.
    pub(super) is_typed: bool,
    /// The variables that commands have set to something unread.
    pub(super) variables: Vec<&'a str>,
    pub(super) layers: usize,
}

pub(super) struct Layout<'a> {
    /// The text from the body on.
    pub(super) at: &'a str,
    pub(super) body: Body<'a>,
    pub(super) context: Context<'a>,
}
