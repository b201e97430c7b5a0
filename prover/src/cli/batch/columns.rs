//! The cells of a row, what a header says about them, and the map that they hold.

use crate::endomorphism::Endomorphism;
use crate::error::{Error, Result};
use crate::notation::{parse_map, parse_word};

/// Labels for a column of whole maps.
const MAP_LABELS: [&str; 8] =
    ["map", "maps", "endomorphism", "endomorphisms", "psi", "phi", "ψ", "φ"];

/// How to find the map in a row.
pub(super) struct Layout {
    /// The delimiter, if a `sep=` line or a header has settled it. If not, each row has its own.
    delimiter: Option<u8>,
    /// The number of cells in the header.
    width: usize,
    columns: Columns,
}

enum Columns {
    /// A row is a map, or the two images in order.
    Unnamed,
    /// This column holds whole maps.
    Map(usize),
    /// These columns hold the images of these generators.
    Images([usize; 2], [String; 2]),
}

/// The delimiter of a row, and its cells, trimmed, without the empty ones at the end.
pub(super) fn cells(row: &str, delimiter: Option<u8>) -> (Option<u8>, Vec<String>) {
    let unquoted = |x: &u8| row.split('"').step_by(2).any(|piece| piece.as_bytes().contains(x));
    let delimiter = delimiter.or_else(|| [b'\t', b';', b','].into_iter().find(unquoted));
    let byte = delimiter.unwrap_or(b',');
    let mut cells: Vec<String> = if row.contains('"') {
        let mut builder = csv::ReaderBuilder::new();
        let mut reader = builder.has_headers(false).delimiter(byte).from_reader(row.as_bytes());
        let record = reader.records().flatten().next().unwrap_or_default();
        record.iter().map(|cell| unquote(cell.trim()).into()).collect()
    } else {
        row.split(char::from(byte)).map(|cell| cell.trim().into()).collect()
    };
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    (delimiter, cells)
}

/// A CSV reader keeps the quotes of a cell that has a space before them, as in `"ab", "ba"`.
fn unquote(cell: &str) -> &str {
    cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell)
}

fn standard_names() -> [String; 2] {
    ["a", "b"].map(String::from)
}

/// The parts of a label that could name a generator: `b` in `psi(b)`, `Image of B` or `imageB`.
fn names_in(label: &str) -> Vec<&str> {
    fn name(token: &str) -> Option<&str> {
        let ends_in = |capital: char| token.strip_suffix(capital).is_some_and(is_prose);
        let mut letters = token.chars();
        match token {
            _ if token == "A" || ends_in('A') && token.contains(char::is_lowercase) => Some("a"),
            _ if token == "B" || ends_in('B') && token.contains(char::is_lowercase) => Some("b"),
            _ if letters.next()?.is_ascii_lowercase() && letters.all(|c| c.is_ascii_digit()) => {
                Some(token)
            }
            _ => None,
        }
    }
    label.split(|c: char| !c.is_alphanumeric()).filter_map(name).collect()
}

/// Whether text has too many different letters to be a word in a and b with a slip in it.
fn is_prose(text: &str) -> bool {
    let mut others = text.chars().filter(|&c| c.is_alphabetic() && !"aAbB".contains(c));
    let first = others.next();
    text.chars().count() > 2 && others.any(|c| Some(c) != first)
}

fn is_word(cell: &str) -> bool {
    parse_word(cell, &standard_names()).is_ok()
}

fn could_be_label(cell: &str) -> bool {
    let has_operator = cell.contains(['>', '=', '^', '*', ':', '↦', '→', '⟼'])
        || ["\\mapsto", "\\to", "\\rightarrow"].iter().any(|arrow| cell.contains(arrow));
    // `id` is a word too, but a common label.
    !has_operator && (cell.len() < 2 || cell.eq_ignore_ascii_case("id") || !is_word(cell))
}

/// The only label that passes the test.
fn only(labels: &[String], test: impl Fn(&str) -> bool) -> Option<usize> {
    let mut passing = (0..labels.len()).filter(|&i| test(&labels[i]));
    passing.next().filter(|_| passing.next().is_none())
}

impl Columns {
    /// What the labels of a header say, or `None` if they do not look like one.
    fn named_by(labels: &[String]) -> Option<Self> {
        if !labels.iter().all(|label| could_be_label(label)) {
            return None;
        }
        let [a, b] = ["a", "b"].map(|name| only(labels, |label| names_in(label).contains(&name)));
        if let Some((a, b)) = a.zip(b).filter(|(a, b)| a != b) {
            return Some(Self::Images([a, b], standard_names()));
        }
        if let Some(column) = only(labels, |label| MAP_LABELS.contains(&&*label.to_lowercase())) {
            return Some(Self::Map(column));
        }
        let [left, right] = labels else { return None };
        match [left, right].map(|label| names_in(label).pop().filter(|x| !["a", "b"].contains(x))) {
            [Some(x), Some(y)] if x < y => Some(Self::Images([0, 1], [x.into(), y.into()])),
            [Some(y), Some(x)] if x < y => Some(Self::Images([1, 0], [x.into(), y.into()])),
            _ => (is_prose(left) && is_prose(right)).then_some(Self::Unnamed),
        }
    }
}

/// Whether the last quotation mark starts a cell, and so is never closed.
fn leaves_a_cell_open(row: &str) -> bool {
    let before = row.rsplit_once('"').map_or("", |(before, _)| before.trim_end_matches(' '));
    let starts_cell = before.is_empty() || before.ends_with([',', ';', '\t', '|']);
    starts_cell && !row.matches('"').count().is_multiple_of(2)
}

fn empty_cell() -> Error {
    Error::Input("a cell is empty; write 1 for the identity".into())
}

/// Reads a row as two cells, as one, or else as a map whose commas are its own.
fn unnamed(row: &str, cells: &[String]) -> Result<Endomorphism> {
    let filled = &cells[cells.iter().take_while(|cell| cell.is_empty()).count()..];
    // The grammar takes a tab for a space, and would multiply the cells on either side of it.
    let is_tabbed = row.trim().contains('\t') && filled.first().is_some_and(|cell| is_word(cell));
    let from_cells = match filled {
        [cell] if cell != row.trim() && is_word(cell) => return Err(empty_cell()),
        [cell] => parse_map(cell),
        [a, b] => parse_map(&format!("{a}, {b}")),
        _ if is_tabbed => Err(Error::Input("more than two columns need a header".into())),
        _ => return parse_map(row),
    };
    if is_tabbed {
        return from_cells;
    }
    let is_quoted = row.starts_with('"') || row.trim_end().ends_with('"');
    from_cells.or_else(|error| parse_map(row).map_err(|own| if is_quoted { error } else { own }))
}

impl Layout {
    pub(super) fn without_header(delimiter: Option<u8>) -> Self {
        Self { delimiter, width: 2, columns: Columns::Unnamed }
    }

    /// The layout that a header gives, or `None` if the row does not look like a header.
    pub(super) fn from_header(row: &str, delimiter: Option<u8>) -> Option<Self> {
        let (delimiter, labels) = cells(row, delimiter);
        Some(Self { delimiter, width: labels.len(), columns: Columns::named_by(&labels)? })
    }

    /// The map in a row.
    pub(super) fn map(&self, row: &str) -> Result<Endomorphism> {
        if leaves_a_cell_open(row) {
            return Err(Error::Input("a quotation mark is not closed".into()));
        }
        let (_, cells) = cells(row, self.delimiter);
        let cell = |column: usize| match cells.get(column) {
            _ if cells.len() > self.width => Err(Error::Input(
                "there are more cells than the header has; quote a cell that has a comma".into(),
            )),
            Some(cell) if !cell.is_empty() => Ok(cell),
            _ => Err(empty_cell()),
        };
        match &self.columns {
            Columns::Unnamed => unnamed(row, &cells),
            Columns::Map(_) if self.width == 1 => unnamed(row, &cells),
            Columns::Map(column) => parse_map(cell(*column)?),
            Columns::Images(columns, names) => {
                let [a, b] = columns.map(|column| parse_word(cell(column)?, names));
                let map =
                    a.and_then(|a| Ok(Endomorphism { images: vec![a, b?], names: names.to_vec() }));
                // Under a header `a,b` or `u,v` there may be whole maps, or words in a and b.
                let in_order = *columns == [0, 1] && self.width == 2;
                let fits = |map: &Endomorphism| map.names == names || map.names == standard_names();
                map.or_else(|error| {
                    in_order.then(|| unnamed(row, &cells).ok()).flatten().filter(fits).ok_or(error)
                })
            }
        }
    }
}
