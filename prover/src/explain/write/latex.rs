//! LaTeX in plain ASCII, with the graphs in TikZ. It defines no command of its own.

use crate::explain::document::{Block, Document};
use crate::explain::drawing::{BASE_RADIUS, Drawing, Point, VERTEX_RADIUS};
use crate::explain::graph::Graph;
use crate::explain::markup::{Atom, Span, atoms, spans};

const PREAMBLE: [&str; 2] =
    [r"\usepackage{amsmath,amssymb,amsthm,tikz}", r"\newtheorem{proposition}{Proposition}"];

/// The size in points of a unit of a drawing, for labels in `\small`.
const UNIT: f64 = 0.58;
/// A drawing of more units is scaled down, to fit the line of the class `article`.
const WIDEST: f64 = 570.0;
const STYLE: &str = r"transform shape, semithick, font=\small";

#[rustfmt::skip]
const COMMANDS: &[(char, &str)] = &[
    ('ψ', r"\psi "), ('φ', r"\varphi "), ('ρ', r"\rho "), ('δ', r"\delta "), ('κ', r"\kappa "),
    ('λ', r"\lambda "), ('Ψ', r"\Psi "), ('Γ', r"\Gamma "), ('ℤ', r"\mathbb{Z}"),
    ('⟨', r"\langle "), ('⟩', r"\rangle "), ('∣', r"\mid "), ('{', r"\{"), ('}', r"\}"),
    ('≤', r"\le "), ('≠', r"\ne "), ('∼', r"\sim "), ('∈', r"\in "), ('↦', r"\mapsto "),
    ('−', "-"), ('±', r"\pm "), ('·', r"\cdot "), ('⋯', r"\cdots "), ('≥', r"\ge "),
    ('∞', r"\infty "), ('′', "'"),
];

fn symbol(symbol: char) -> String {
    let command = COMMANDS.iter().find(|(known, _)| *known == symbol);
    command.map_or_else(|| symbol.into(), |&(_, command)| command.into())
}

fn symbols(text: &str) -> String {
    text.chars().map(symbol).collect()
}

fn atom(atom: &Atom) -> String {
    match atom {
        Atom::Symbol(one) => symbol(*one),
        Atom::Upright(name) if name.starts_with('[') => format!(r"\textup{{{name}}}"),
        Atom::Upright(name) => format!(r"\operatorname{{{name}}}"),
        Atom::Superscript(text) => format!("^{{{}}}", symbols(text)),
        Atom::Subscript(text) => format!("_{{{text}}}"),
        Atom::Matrix(rows) => {
            let rows: Vec<String> = rows.iter().map(|row| symbols(&row.join(" & "))).collect();
            format!(r"\begin{{pmatrix}} {} \end{{pmatrix}}", rows.join(r" \\ "))
        }
        Atom::Break => r"\allowbreak ".into(),
    }
}

fn formula(atoms: &[Atom]) -> String {
    format!("${}$", atoms.iter().map(atom).collect::<String>().replace("  ", " "))
}

fn inline(markup: &str) -> String {
    let span = |span: &Span| match span {
        Span::Prose(text) => text.replace('–', "--").replace("Step ", "Step~"),
        Span::Rule(name) => format!(r"\texttt{{{name}}}"),
        Span::Formula(atoms) => formula(atoms),
    };
    spans(markup).iter().map(span).collect()
}

fn picture(graph: &Graph) -> String {
    let drawing = Drawing::of(graph);
    let at = |[x, y]: Point| format!("({:.1},{:.1})", x, 0.0 - y);
    let bounds = drawing.bounds();
    let scale = (WIDEST / (bounds[1][0] - bounds[0][0])).min(1.0);
    let [low, high] = bounds.map(at);
    let mut lines = vec![
        format!(r"\begin{{tikzpicture}}[x={UNIT}pt, y={UNIT}pt, scale={scale:.2}, {STYLE}]"),
        format!(r"\useasboundingbox {low} rectangle {high};"),
    ];
    for stroke in &drawing.strokes {
        let [start, first, second, end] = stroke.curve.map(at);
        lines.push(format!(r"\draw {start} .. controls {first} and {second} .. {end};"));
        let heads = stroke.arrows.iter().map(|corners| corners.map(at).join(" -- "));
        lines.extend(heads.map(|corners| format!(r"\fill {corners} -- cycle;")));
    }
    let dot = |&point: &Point| format!(r"\fill {} circle ({VERTEX_RADIUS});", at(point));
    lines.extend(drawing.vertices.iter().map(dot));
    lines.extend(drawing.base.map(|point| format!(r"\draw {} circle ({BASE_RADIUS});", at(point))));
    for label in &drawing.labels {
        let text = formula(&atoms(&label.formula));
        lines.push(format!(r"\node at {} {{{text}}};", at(label.centre)));
    }
    format!(
        "{}\n\\end{{tikzpicture}}\\\\*\n{{\\small {}}}",
        lines.join("\n  "),
        inline(&graph.caption())
    )
}

/// Displays are centred paragraphs, so that a long word breaks to fit any page.
fn blocks(blocks: &[Block]) -> String {
    let mut latex = String::new();
    let mut in_paragraph = false;
    for block in blocks {
        let centred = match block {
            Block::Paragraph(markup) => {
                latex += &format!("{}{}\n", if in_paragraph { "\n" } else { "" }, inline(markup));
                in_paragraph = true;
                continue;
            }
            Block::Display(formulas) => {
                // Short formulas share a line, and long ones have their own.
                let length: usize = formulas.iter().map(|formula| formula.chars().count()).sum();
                let separator = if length <= 80 { "\\qquad\n" } else { "\\\\[2pt]\n" };
                formulas.iter().map(|x| inline(x)).collect::<Vec<String>>().join(separator)
            }
            Block::Digest(digest) => {
                let (front, back) = digest.split_at(digest.len() / 2);
                format!("% {digest}\n\\small\\texttt{{{front}\\allowbreak {back}}}")
            }
            Block::Figure(graph) => picture(graph),
        };
        latex += &format!("\\begin{{center}}\n{centred}\n\\end{{center}}\n");
        in_paragraph = false;
    }
    latex
}

fn body(document: &Document) -> String {
    let mut latex = format!("\\begin{{proposition}}\\sloppy\n{}", blocks(&document.setting));
    latex += "\\begin{enumerate}\n";
    for conclusion in &document.conclusions {
        latex += &format!("\\item {}\n", inline(conclusion));
    }
    latex += "\\end{enumerate}\n\\end{proposition}\n\n\\begin{proof}\\sloppy\n";
    latex += &blocks(&document.preface);
    for (number, step) in (1..).zip(&document.steps) {
        let [title, citation] = [&step.title, &step.citation()].map(|markup| inline(markup));
        latex += &format!("\n\\medskip\\noindent\\emph{{Step~{number}. {title}}} ({citation}).\n");
        latex += &blocks(&step.blocks);
    }
    latex + "\\end{proof}\n"
}

/// A proposition and a proof to paste into a paper.
pub(in crate::explain) fn fragment(document: &Document) -> String {
    let needs = PREAMBLE.map(|line| format!("%   {line}\n")).concat();
    format!(
        "% Written by `prover explain` of fixcert. The preamble needs:\n{needs}{}",
        body(document)
    )
}

/// A whole document.
pub(in crate::explain) fn article(document: &Document) -> String {
    let (preamble, title, body) = (PREAMBLE.join("\n"), Document::TITLE, body(document));
    format!(
        "\\documentclass{{article}}\n{preamble}\n\\begin{{document}}\n\\section*{{{title}}}\n\n\
         {body}\\end{{document}}"
    )
}
