//! The graphs as SVG: inside a page, or as a picture of their own.

use super::text;
use crate::explain::document::Document;
use crate::explain::drawing::drawing;
use crate::explain::drawing::sheet::{
    BASE_RADIUS, Drawing, Frame, LINE, Line, Point, VERTEX_RADIUS,
};
use crate::explain::markup::{Atom, Span, atoms, spans, under_hat};

/// The three colours on white. A page can override them by the classes `edge0` and so on.
const COLOURS: [&str; 3] = ["#1763b5", "#b8480f", "#1c7a4a"];
const FONT: &str = r#"font-family="'STIX Two Text', Cambria, 'Times New Roman', Times, serif" font-size="17" text-anchor="middle""#;
const MARGIN: f64 = 24.0;
/// A row of panels takes no further one past this width.
const ROW: f64 = 1100.0;

/// The content of a `text` element. Scripts move by `dy`, as not every viewer shifts baselines.
fn tspans(atoms: &[Atom]) -> String {
    let mut svg = String::new();
    let (mut height, mut gap) = (0, "");
    for atom in atoms {
        let (text, level, style) = match atom {
            Atom::Symbol(x) if under_hat(*x).unwrap_or(*x).is_alphabetic() => {
                (x.to_string(), 0, r#" font-style="italic""#)
            }
            // Some viewers give no width to a space at the end of a span.
            Atom::Symbol(' ') => {
                gap = r#" dx="5""#;
                continue;
            }
            Atom::Symbol(x) => (x.to_string(), 0, ""),
            Atom::Upright(text) => ((*text).into(), 0, ""),
            // An exponent stands over a subscript.
            Atom::Superscript(text) if height > 0 => {
                (text.clone(), -6, r#" dx="-4" font-size="12""#)
            }
            Atom::Superscript(text) => (text.clone(), -6, r#" font-size="12""#),
            Atom::Subscript(text) => (text.clone(), 3, r#" font-size="12""#),
            Atom::Matrix(_) | Atom::Break => continue,
        };
        let shift =
            if level == height { String::new() } else { format!(r#" dy="{}""#, level - height) };
        svg += &format!("<tspan{gap}{shift}{style}>{text}</tspan>");
        (height, gap) = (level, "");
    }
    svg
}

fn text_at([x, y]: Point, content: &str, attributes: &str) -> String {
    format!(
        r#"<text x="{x:.1}" y="{:.1}"{attributes} fill="currentColor">{content}</text>"#,
        y + 5.0
    )
}

fn elements(drawing: &Drawing) -> String {
    let at = |[x, y]: Point| format!("{x:.1},{y:.1}");
    let colour = |edge: Option<usize>| {
        edge.map_or_else(String::new, |e| format!(r#" class="edge{e}" color="{}""#, COLOURS[e]))
    };
    let circle = |[x, y]: Point, radius: f64, paint: &str| {
        format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" {paint}/>"#)
    };
    let (outline, solid) =
        (r#"fill="none" stroke="currentColor" stroke-width="1.6""#, r#"fill="currentColor""#);
    let mut lines = Vec::new();
    for stroke in &drawing.strokes {
        let ([start, first, second, end], colour) = (stroke.curve.map(at), colour(stroke.colour));
        let paint = match stroke.line {
            Line::Plain => outline.into(),
            Line::Bold => outline.replace("1.6", "3.2"),
            Line::Beaded => {
                outline.replace("1.6", "3.6")
                    + r#" stroke-linecap="round" stroke-dasharray="0.1 6""#
            }
            Line::Dashed => format!(r#"{outline} stroke-dasharray="5 4""#),
        };
        lines.push(format!(r#"<path d="M{start} C{first} {second} {end}"{colour} {paint}/>"#));
        let heads = stroke.arrows.iter().map(|corners| corners.map(at).join(" "));
        lines
            .extend(heads.map(|points| format!(r#"<polygon points="{points}"{colour} {solid}/>"#)));
    }
    lines.extend(drawing.vertices.iter().map(|&point| circle(point, VERTEX_RADIUS, solid)));
    lines.extend(drawing.rings.iter().map(|&point| circle(point, BASE_RADIUS, outline)));
    for &Frame { centre: [x, y], extent: [dx, dy] } in &drawing.frames {
        let ([x, y, width, height], paint) =
            ([x - dx, y - dy, 2.0 * dx, 2.0 * dy], outline.replace("1.6", "1.1"));
        lines.push(format!(
            r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{dy:.1}" {paint}/>"#
        ));
    }
    for label in &drawing.labels {
        lines.push(text_at(label.centre, &tspans(&atoms(&label.formula)), &colour(label.colour)));
    }
    lines.join("\n")
}

/// The start tag of a picture that shows this box, and its description.
fn opening([[left, top], [right, bottom]]: [Point; 2], description: &str) -> String {
    let (width, height) = (right - left, bottom - top);
    format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="{left:.0} {top:.0} {width:.0} {height:.0}" role="img" {FONT}>
<title>{description}</title>"#
    )
}

/// A drawing in the colour of the text around it.
pub(super) fn inline(drawing: &Drawing, title: &str) -> String {
    format!("{}\n{}\n</svg>", opening(drawing.bounds(), &text::line(title)), elements(drawing))
}

fn heading(markup: &str) -> String {
    let span = |span: &Span| match span {
        Span::Prose(text) | Span::Emphasis(text) | Span::Rule(text) => (*text).into(),
        Span::Formula(atoms) => tspans(atoms),
    };
    spans(markup).iter().map(span).collect()
}

/// A drawing under its title.
type Panel<'a> = (Drawing, &'a str);

fn panel_width((drawing, title): &Panel) -> f64 {
    let [low, high] = drawing.bounds();
    (high[0] - low[0]).max(8.5 * text::line(title).chars().count() as f64) + 2.0 * MARGIN
}

/// Sets panels side by side from a corner, and returns the height at which they end.
fn row(panels: &[Panel], [mut left, top]: Point, content: &mut String) -> f64 {
    let above = panels.iter().map(|(drawing, _)| drawing.bounds()[0][1]).fold(0.0, f64::min);
    let mut bottom = top;
    for panel @ (drawing, title) in panels {
        let ([low, high], middle) = (drawing.bounds(), left + panel_width(panel) / 2.0);
        let [x, y] = [middle - (low[0] + high[0]) / 2.0, top + MARGIN + 1.5 * LINE - above];
        *content += &text_at([middle, top + MARGIN + 4.0], &heading(title), "");
        *content +=
            &format!("\n<g transform=\"translate({x:.1},{y:.1})\">\n{}\n</g>\n", elements(drawing));
        left += panel_width(panel);
        bottom = bottom.max(y + high[1] + MARGIN);
    }
    bottom
}

/// The graphs in rows on a white card, which is legible whatever lies behind it.
pub(in crate::explain) fn picture(document: &Document) -> String {
    let panels: Vec<Panel> =
        document.figures().map(|figure| (drawing(&figure.graph), &figure.title[..])).collect();
    let width = |row: &[Panel]| row.iter().map(panel_width).sum::<f64>();
    let (mut rows, mut rest) = (Vec::new(), &panels[..]);
    while !rest.is_empty() {
        let count = (2..=rest.len()).take_while(|&count| width(&rest[..count]) <= ROW).count() + 1;
        rows.extend(rest.split_off(..count));
    }
    let right = rows.iter().map(|row| width(row)).fold(MARGIN, f64::max);
    let (mut content, mut bottom) = (String::new(), 0.0);
    for panels in rows {
        bottom = row(panels, [(right - width(panels)) / 2.0, bottom], &mut content);
    }
    let [right, bottom] = [right, bottom].map(f64::ceil);
    let titles: Vec<String> = panels.iter().map(|(_, title)| text::line(title)).collect();
    format!(
        r##"{}
<rect x="0.5" y="0.5" width="{}" height="{}" rx="10" fill="#fff" stroke="#d0d7de"/>
<g color="#1f2328">
{content}</g>
</svg>"##,
        opening([[0.0, 0.0], [right, bottom]], &titles.join(". ")),
        right - 1.0,
        bottom - 1.0,
    )
}
