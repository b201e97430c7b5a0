//! Numbers, matrices and words as formulas of the [markup](super::markup).

use super::markup::{BREAK, raised};
use crate::words::letters::index;

/// The names of the letters `a`, `b` and `c` of a word.
#[derive(Clone, Copy)]
pub(super) struct Alphabet<'a>(pub(super) &'a [&'a str]);

pub(super) const GENERATORS: Alphabet = Alphabet(&["a", "b"]);
pub(super) const EDGES: Alphabet = Alphabet(&["e₀", "e₁", "e₂"]);

/// Marks a word that has been shortened.
pub(super) const ELLIPSIS: char = '⋯';
/// The most syllables that a sentence shows whole, and how many it keeps at each end of more.
const IN_SENTENCE: [usize; 2] = [40, 6];
/// The same for a label in a picture.
const IN_PICTURE: [usize; 2] = [8, 2];
/// A line may break in a word after each group of this many syllables.
const UNBROKEN: usize = 6;

pub(super) fn integer(number: i64) -> String {
    number.to_string().replace('-', "−")
}

/// `base` to a power, where `base` needs no brackets.
pub(super) fn power(base: &str, exponent: i64) -> String {
    match exponent {
        0 => "1".into(),
        1 => base.into(),
        _ => format!("{base}{}", raised(&integer(exponent))),
    }
}

/// The product of formulas, without those that are 1.
pub(super) fn product(factors: &[&str]) -> String {
    let product: String = factors.iter().copied().filter(|&factor| factor != "1").collect();
    if product.is_empty() { "1".into() } else { product }
}

pub(super) fn matrix<Row: AsRef<[i64]>>(rows: &[Row]) -> String {
    let entries = |row: &Row| row.as_ref().iter().map(|&x| integer(x)).collect::<Vec<String>>();
    let rows: Vec<String> = rows.iter().map(|row| entries(row).join(" ")).collect();
    format!("⟦{}⟧", rows.join("; "))
}

/// A 2×2 matrix that is listed row by row.
pub(super) fn residues(entries: [u32; 4]) -> String {
    matrix(entries.map(i64::from).as_chunks::<2>().0)
}

pub(super) fn vector([p, q]: [i64; 2]) -> String {
    format!("({}, {})", integer(p), integer(q))
}

/// The formulas in prose: "$x$", "$x$ and $y$", "$x$, $y$ and $z$".
pub(super) fn listed(formulas: impl IntoIterator<Item = String>) -> String {
    let items: Vec<String> = formulas.into_iter().map(|formula| format!("${formula}$")).collect();
    match items.split_last() {
        Some((last, others @ [_, ..])) => format!("{} and {last}", others.join(", ")),
        _ => items.concat(),
    }
}

impl Alphabet<'_> {
    /// A word as a sentence shows it. Only the syllables that are shown are read.
    pub(super) fn word(self, letters: &[u8]) -> String {
        self.abridge(letters, IN_SENTENCE, "length ")
    }

    /// A word as a picture shows it.
    pub(super) fn label(self, letters: &[u8]) -> String {
        self.abridge(letters, IN_PICTURE, "")
    }

    fn abridge(self, letters: &[u8], [most, kept]: [usize; 2], caption: &str) -> String {
        let syllables = || letters.chunk_by(u8::eq);
        let front: Vec<&[u8]> = syllables().take(most + 1).collect();
        if front.len() <= most {
            return self.spell(&front);
        }
        let mut back: Vec<&[u8]> = syllables().rev().take(kept).collect();
        back.reverse();
        let [front, back] = [&front[..kept], &back].map(|part| self.spell(part));
        format!("{front}{BREAK}{ELLIPSIS}‹[{caption}{}]›{ELLIPSIS}{BREAK}{back}", letters.len())
    }

    fn spell(self, syllables: &[&[u8]]) -> String {
        let syllable = |run: &&[u8]| {
            let sign = if run[0].is_ascii_lowercase() { 1 } else { -1 };
            power(self.0[index(run[0]) / 2], sign * run.len() as i64)
        };
        let group = |group: &[&[u8]]| group.iter().map(syllable).collect::<String>();
        let size = if syllables.len() > 2 * UNBROKEN { UNBROKEN } else { 2 * UNBROKEN };
        let groups: Vec<String> = syllables.chunks(size).map(group).collect();
        product(&[&groups.join(&BREAK.to_string())])
    }
}
