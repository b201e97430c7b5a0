//! A map whose words are still text: what the grammar finds, and `meaning` multiplies out.

use super::captions::Generators;

/// What a text says about a map.
pub(super) enum Body<'a> {
    /// Some words, and their images.
    Pairs(Vec<&'a str>, Vec<&'a str>),
    /// The images of the generators.
    Images(Vec<&'a str>),
    /// Conjugation by a word.
    Inner(&'a str),
}

/// What is known from the text around a body.
#[derive(Clone, Default)]
pub(super) struct Context<'a> {
    pub(super) generators: Generators<'a>,
    /// The last word of each caption.
    pub(super) labels: Vec<&'a str>,
    pub(super) layers: usize,
}

/// A map whose words are still text.
pub(super) struct Layout<'a> {
    /// The text from the body on.
    pub(super) at: &'a str,
    pub(super) body: Body<'a>,
    pub(super) context: Context<'a>,
}
