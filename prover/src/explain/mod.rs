//! From a verdict to a proof that people can read.
//!
//! [`tell`] words the proof once, as a [`document`] in a small [`markup`], and [`names`] gives the
//! generators their names. Each module of [`write`](mod@write) sets that document in one format.

mod document;
mod drawing;
mod figure;
mod formula;
mod markup;
mod names;
mod partition;
mod tell;
mod write;

use crate::effort::Effort;
use crate::error::{Error, Result};
use figure::Subject;
use fixcert_checker::Verdict;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    /// The proof as plain text
    Text,
    /// A proposition and its proof, with the graphs in TikZ
    Latex,
    /// One self-contained page
    Html,
    /// A picture of the graphs of the proof
    Svg,
    /// The same graphs for Graphviz
    Dot,
    /// The checker's JSON object, with the steps of the proof
    Json,
}

/// How a proof is to be set.
#[derive(clap::Args)]
pub(crate) struct Style {
    /// What to write to standard output
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// With --format latex, write a whole document
    #[arg(long)]
    standalone: bool,
    /// The names of the generators a, b, c, …, as in x,y,z or s1,s2
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    names: Vec<String>,
    /// Print the map in full, however long it is
    #[arg(long)]
    full_map: bool,
    /// Draw only these graphs
    #[arg(long, value_enum, value_name = "LIST", value_delimiter = ',')]
    graphs: Vec<Subject>,
}

impl Style {
    /// Refuses options that do not go together.
    pub(crate) fn check(&self) -> Result<()> {
        if self.standalone && self.format != Format::Latex {
            return Err(Error::Input("--standalone goes with --format latex".into()));
        }
        Ok(())
    }

    fn choose_figures(&self, document: &mut document::Document) -> Result<()> {
        let is_wanted = |figure: &figure::Figure| self.graphs.contains(&figure.subject);
        if self.graphs.is_empty() {
            return Ok(());
        } else if !document.figures().any(is_wanted) {
            return Err(Error::Input("--graphs: this proof has no such graph".into()));
        }
        for step in &mut document.steps {
            step.blocks.retain(|block| block.figure().is_none_or(is_wanted));
        }
        Ok(())
    }
}

/// The proof in a style.
pub(crate) fn render(verdict: &Verdict, style: &Style, effort: &Effort) -> Result<String> {
    let names = names::Names::new(&style.names, verdict.images().len())?;
    let mut document = tell::document(verdict, style.full_map, effort)?;
    style.choose_figures(&mut document)?;
    names.apply(&mut document);
    Ok(markup::unicode(match style.format {
        Format::Text => write::text::page(&document),
        Format::Latex if style.standalone => write::latex::article(&document),
        Format::Latex => write::latex::fragment(&document),
        Format::Html => write::html::page(&document),
        Format::Svg => write::svg::picture(&document),
        Format::Dot => write::dot::digraph(&document),
        Format::Json => write::json::object(verdict, &document),
    }))
}
