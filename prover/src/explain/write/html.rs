//! One HTML page, which loads nothing and runs no script.

use super::svg;
use crate::explain::document::{Block, Document};
use crate::explain::drawing::Drawing;
use crate::explain::markup::{Atom, Span, spans};

const STYLE: &str = include_str!("page.css");
/// A formula of at most this many atoms stays on one line.
const UNBROKEN: usize = 24;

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

/// Letters are italic, but for Greek capitals and ℤ.
fn symbol(symbol: char) -> String {
    let is_variable = symbol.is_ascii_alphabetic() || symbol.is_lowercase();
    if is_variable { format!("<i>{symbol}</i>") } else { escaped(&symbol.to_string()) }
}

fn atom(atom: &Atom) -> String {
    match atom {
        Atom::Symbol(one) => symbol(*one),
        Atom::Upright(text) => escaped(text).replace(' ', "&nbsp;"),
        Atom::Superscript(text) => {
            format!("<sup>{}</sup>", String::from_iter(text.chars().map(symbol)))
        }
        Atom::Subscript(text) => format!("<sub>{text}</sub>"),
        Atom::Matrix(rows) => {
            let cells: String =
                rows.iter().flatten().map(|x| format!("<span>{x}</span>")).collect();
            let columns = format!("grid-template-columns: repeat({}, auto)", rows[0].len());
            format!(r#"<span class="matrix" style="{columns}">{cells}</span>"#)
        }
        Atom::Break => "<wbr>".into(),
    }
}

fn inline(markup: &str) -> String {
    let span = |span: &Span| match span {
        Span::Prose(text) => escaped(text),
        Span::Rule(name) => format!("<code>{name}</code>"),
        Span::Formula(atoms) => {
            let formula = atoms.iter().map(atom).collect::<String>().replace("</i><i>", "");
            let class = if atoms.len() <= UNBROKEN { "short" } else { "long" };
            format!(r#"<span class="{class}">{formula}</span>"#)
        }
    };
    spans(markup).iter().map(span).collect()
}

fn block(block: &Block) -> String {
    match block {
        Block::Paragraph(markup) => format!("<p>{}</p>\n", inline(markup)),
        Block::Display(formulas) => {
            let items: String =
                formulas.iter().map(|x| format!("<span>{}</span>", inline(x))).collect();
            format!("<p class=\"display\">{items}</p>\n")
        }
        Block::Digest(digest) => format!("<p class=\"display\"><code>{digest}</code></p>\n"),
        Block::Figure(graph) => format!(
            "<figure>\n{}\n<figcaption>{}</figcaption>\n</figure>\n",
            svg::inline(&Drawing::of(graph), &graph.title),
            inline(&graph.caption()),
        ),
    }
}

pub(in crate::explain) fn page(document: &Document) -> String {
    let blocks = |blocks: &[Block]| blocks.iter().map(block).collect::<String>();
    let item = |conclusion: &String| format!("<li>{}</li>\n", inline(conclusion));
    let conclusions: String = document.conclusions.iter().map(item).collect();
    let (title, setting) = (Document::TITLE, blocks(&document.setting));
    let mut proof = blocks(&document.preface);
    for (number, step) in (1..).zip(&document.steps) {
        let [title, citation] = [&step.title, &step.citation()].map(|markup| inline(markup));
        proof += &format!(
            "<h3 id=\"step-{number}\">Step {number}. {title} <small>({citation})</small></h3>\n"
        );
        proof += &blocks(&step.blocks);
    }
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>
{STYLE}</style>
</head>
<body>
<h1>{title}</h1>
<section class="proposition">
<h2>Proposition</h2>
{setting}<ol>
{conclusions}</ol>
</section>
<h2>Proof</h2>
{proof}<p class="end">∎</p>
</body>
</html>"#
    )
}
