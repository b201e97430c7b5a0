//! The rows of a list of maps. Rows are found line by line, not by one pass of a CSV reader, so
//! that a stray quotation mark cannot swallow the lines after it.

use super::columns::{Layout, cells};
use crate::endomorphism::Endomorphism;
use crate::error::{Error, Result};
use crate::notation;
use crate::words::word::generators;

/// The most lines that one row may span, through line breaks in quoted cells.
const MAX_ROW_LINES: usize = 16;
/// What spreadsheets save in place of a cell whose formula failed. These are not comments.
const CELL_ERRORS: [&str; 7] =
    ["#NAME?", "#REF!", "#VALUE!", "#N/A", "#DIV/0!", "#NUM!", "#ERROR!"];

/// A part of the input that should be one map.
pub(super) struct Row<'a> {
    /// The number of its first line, from 1.
    pub(super) line: usize,
    pub(super) text: &'a str,
}

/// The input, without its blank lines, comments and header.
pub(super) struct List<'a> {
    pub(super) rows: Vec<Row<'a>>,
    /// What was decided about a row that might have been a header.
    pub(super) remark: Option<String>,
    layout: Layout,
}

/// The text of the input, with line feeds for line ends. A byte that is not UTF-8 spoils only its
/// own line: it becomes U+FFFD, which is in no map.
pub(super) fn decode(bytes: Vec<u8>) -> Result<String> {
    let text = notation::decode(bytes.clone()).or_else(|error| {
        let is_wide_or_binary = bytes.contains(&0);
        let mended = String::from_utf8_lossy(&bytes).into_owned();
        if is_wide_or_binary { Err(error) } else { notation::decode(mended.into()) }
    })?;
    // Files that were joined end to end have a byte-order mark at each joint.
    Ok(text.replace('\u{feff}', ""))
}

fn is_blank_or_comment(line: &str) -> bool {
    let content = line.trim_start_matches(|c: char| c.is_whitespace() || "\",;".contains(c));
    let is_comment = ["#", "%", "//"].iter().any(|mark| content.starts_with(mark));
    content.is_empty() || is_comment && !CELL_ERRORS.iter().any(|error| content.starts_with(error))
}

/// The delimiter that a line such as `sep=;` declares.
fn declared_delimiter(line: &str) -> Option<u8> {
    match line.trim_matches(['"', ' ']).as_bytes().split_at_checked(4)? {
        (key, &[delimiter, ..]) if key.eq_ignore_ascii_case(b"sep=") && line.len() < 16 => {
            b",;|\t".contains(&delimiter).then_some(delimiter)
        }
        _ => None,
    }
}

/// The first row of the text: one line, or more if a quoted cell goes on and is properly closed.
fn first_row(text: &str) -> &str {
    let ends = text.match_indices('\n').map(|(end, _)| end).chain([text.len()]);
    let mut candidates = ends.map(|end| &text[..end]).take(MAX_ROW_LINES);
    let line = candidates.next().unwrap_or(text);
    let is_closed = |row: &&str| row.matches('"').count().is_multiple_of(2);
    if is_closed(&line) || is_blank_or_comment(line) {
        return line;
    }
    // Outside the quotes, each piece must meet them at a delimiter, or be empty.
    let is_table_row = |row: &&str| {
        let (outside, delimiters) = (Vec::from_iter(row.split('"').step_by(2)), [',', ';', '\t']);
        let opens = |piece: &&str| piece.is_empty() || piece.ends_with(delimiters);
        let closes = |piece: &&str| piece.is_empty() || piece.starts_with(delimiters);
        let has_columns = outside.iter().any(|piece| !piece.is_empty());
        has_columns && outside.iter().rev().skip(1).all(opens) && outside[1..].iter().all(closes)
    };
    let hides_no_map = |row: &&str| row.lines().all(|line| notation::parse_map(line).is_err());
    candidates.find(is_closed).filter(is_table_row).filter(hides_no_map).unwrap_or(line)
}

fn rows(mut text: &str) -> Vec<Row<'_>> {
    let (mut rows, mut line) = (Vec::new(), 1);
    while !text.is_empty() {
        let row = first_row(text);
        if !is_blank_or_comment(row) {
            rows.push(Row { line, text: row });
        }
        line += 1 + row.matches('\n').count();
        text = text.get(row.len() + 1..).unwrap_or_default();
    }
    rows
}

impl<'a> List<'a> {
    /// `header` says whether the first row is one, if the user has said.
    pub(super) fn new(text: &'a str, header: Option<bool>) -> Self {
        let mut rows = rows(text);
        let delimiter = rows.first().and_then(|row| declared_delimiter(row.text));
        rows.drain(..usize::from(delimiter.is_some()));
        let mut list = Self { rows, remark: None, layout: Layout::without_header(delimiter) };
        match header {
            Some(true) if !list.rows.is_empty() => {
                let row = list.rows.remove(0);
                list.layout = Layout::from_header(row.text, delimiter).unwrap_or(list.layout);
            }
            Some(_) => {}
            None => list.find_header(delimiter),
        }
        list
    }

    /// Looks for a header among the rows up to the first map, as a title may stand above it. A
    /// row that could be either is a header only if, as a map, it would be the identity.
    fn find_header(&mut self, delimiter: Option<u8>) {
        for (index, row) in self.rows.iter().enumerate() {
            let (line, map) = (row.line, self.map(row).ok());
            let Some(layout) = Layout::from_header(row.text, delimiter) else {
                if map.is_some() { return } else { continue }
            };
            let is_last = index + 1 == self.rows.len();
            let shown = cells(row.text, delimiter).1.join(",");
            let shown = shown.escape_debug();
            if map.as_ref().is_some_and(|map| is_last || map.images != generators()) {
                let advice = "pass --header if it names the columns";
                self.remark = Some(format!("line {line} ({shown}) is taken as a map; {advice}"));
            } else {
                let advice = if map.is_some() { "; pass --no-header if it is a map" } else { "" };
                self.remark = Some(format!("line {line} ({shown}) is taken as a header{advice}"));
                self.layout = layout;
                self.rows.remove(index);
            }
            return;
        }
    }

    /// The map in a row.
    pub(super) fn map(&self, row: &Row) -> Result<Endomorphism> {
        // The parser sees one row, so its count of lines is not the file's.
        let reword = |message: String| message.replacen("(line 1, column ", "(column ", 1);
        self.layout.map(row.text).map_err(|error| match error {
            Error::Input(message) => Error::Input(reword(message)),
            Error::Limit(message) => Error::Limit(reword(message)),
            other => other,
        })
    }
}
