//! From a verdict to a proof that people can read.
//!
//! [`tell`] words the proof once, as a [`document`] in a small [`markup`]. Each module of
//! [`write`](mod@write) sets that document in one format.

mod document;
mod drawing;
mod formula;
mod graph;
mod markup;
mod tell;
mod write;

use crate::error::Result;
use fixcert_checker::Verdict;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Format {
    /// The proof as plain text
    Text,
    /// A proposition and its proof, with the graphs in TikZ
    Latex,
    /// One self-contained page
    Html,
    /// A picture of the folding graph, and of the immersion if there is one
    Svg,
    /// The same graphs for Graphviz
    Dot,
    /// The checker's JSON object, with the steps of the proof
    Json,
}

/// The proof in a format. `standalone` makes LaTeX a whole document.
pub(crate) fn render(verdict: &Verdict, format: Format, standalone: bool) -> Result<String> {
    let document = tell::document(verdict)?;
    Ok(match format {
        Format::Text => write::text::page(&document),
        Format::Latex if standalone => write::latex::article(&document),
        Format::Latex => write::latex::fragment(&document),
        Format::Html => write::html::page(&document),
        Format::Svg => write::svg::picture(&document),
        Format::Dot => write::dot::digraph(&document),
        Format::Json => write::json::object(verdict, &document),
    })
}
