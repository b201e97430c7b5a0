//! A verdict as text and as JSON. Only words and integers come from the file, so nothing needs
//! escaping.

use crate::identity::{Step, cycle, exponent};
use crate::statement::{Bounds, Kind, NielsenClass, Statement};
use crate::verdict::Verdict;
use crate::word::{Word, letter};
use std::fmt;

/// A way to write words.
type Spelling<'a> = &'a dyn Fn(&Word) -> String;

fn list<T>(items: impl IntoIterator<Item = T>, show: impl Fn(T) -> String) -> String {
    items.into_iter().map(show).collect::<Vec<String>>().join(", ")
}

fn lefschetz(classes: &[NielsenClass]) -> i64 {
    classes.iter().map(|class| class.index).sum()
}

fn subgroup_text(basis: &[Word], spell: Spelling) -> String {
    if basis.is_empty() { "is trivial".into() } else { format!("= ⟨{}⟩", list(basis, spell)) }
}

/// Inverses are spelt out as words, so that they have one notation.
fn step_text((step, next): (&Step, &Step), spell: Spelling) -> String {
    let (g, count) = (&step.conjugator, step.exponent.unsigned_abs());
    let y = if step.exponent > 0 { spell(&next.word) } else { spell(&next.word.inverse()) };
    let power = if count == 1 { y } else { format!("({y})^{count}") };
    let image = if g.is_empty() {
        power
    } else {
        format!("{}·{power}·{}", spell(&g.inverse()), spell(g))
    };
    format!("ψ({}) = {image}", spell(&step.word))
}

fn statement_text(statement: &Statement, spell: Spelling) -> String {
    match statement {
        Statement::Fix(basis) => format!("Fix(ψ) {}", subgroup_text(basis, spell)),
        Statement::StableImage(basis) => {
            format!("The stable image ψ^∞(F) {}", subgroup_text(basis, spell))
        }
        Statement::OuterFixed(classes) if classes.is_empty() => {
            "ψ has no maximal outer fixed point".into()
        }
        Statement::OuterFixed(classes) => {
            let classes = list(classes, |x| format!("[{}]", spell(x)));
            format!("The maximal outer fixed points are {classes}, up to inversion")
        }
        Statement::Hyperbolic(None) => "The mapping torus is word-hyperbolic".into(),
        Statement::Hyperbolic(Some(Bounds { area_log2, delta_log2 })) => {
            let [a, b] = ["a", "b"].map(|x| spell(&Word::of(x)));
            let t = ["t", "s", "r"].into_iter().find(|t| *t != a && *t != b).unwrap_or("t");
            format!(
                "The mapping torus is word-hyperbolic.\n    In its presentation ⟨{a}, {b}, {t} | {a}·{t} = {t}·ψ({a}), {b}·{t} = {t}·ψ({b})⟩, Area(w) ≤ 2^{area_log2}·|w|,\n    and geodesic triangles in the Cayley graph are δ-slim with δ ≤ 2^{delta_log2}"
            )
        }
        Statement::NotHyperbolic(steps, _) => {
            let steps = Vec::from_iter(cycle(steps).map(|pair| step_text(pair, spell)));
            format!("The mapping torus is not word-hyperbolic: {}", steps.join(" and "))
        }
        Statement::Twisted(left, right, solution) => {
            let right = right.as_ref().map_or(format!("{}^k", spell(&Word::of("a"))), spell);
            let answer = match solution {
                Some((w, Some(k))) => format!("a solution: W = {}, k = {k}", spell(w)),
                Some((w, None)) => format!("a solution: W = {}", spell(w)),
                None => "no solution".into(),
            };
            format!("The equation {} = ψ(W)·{right}·W⁻¹ has {answer}", spell(left))
        }
        Statement::Nielsen(classes) => {
            let class = |NielsenClass { word, index, fix }: &NielsenClass| {
                let (u, fix) = (spell(word), subgroup_text(fix, spell));
                format!(
                    ".\n    The class of u = {u} has index {index}, and {{w : ψ(w)·u = u·w}} {fix}"
                )
            };
            let (number, sum, classes) =
                (classes.len(), lefschetz(classes), String::from_iter(classes.iter().map(class)));
            format!("The Nielsen number is {number}, and the Lefschetz number is {sum}{classes}")
        }
    }
}

fn quoted(word: &Word) -> String {
    format!("\"{word}\"")
}

fn or_null(value: Option<impl ToString>) -> String {
    value.map_or("null".into(), |value| value.to_string())
}

fn step_json((Step { word: x, exponent: q, conjugator: g }, next): (&Step, &Step)) -> String {
    format!(r#"{{"x": "{x}", "y": "{}", "q": {q}, "g": "{g}"}}"#, next.word)
}

fn class_json(NielsenClass { word, index, fix }: &NielsenClass) -> String {
    format!(r#"{{"word": "{word}", "index": {index}, "fix": [{}]}}"#, list(fix, quoted))
}

fn statement_json(statement: &Statement) -> String {
    match statement {
        Statement::Fix(basis) => format!(r#""fix": [{}]"#, list(basis, quoted)),
        Statement::StableImage(basis) => format!(r#""stable_image": [{}]"#, list(basis, quoted)),
        Statement::OuterFixed(classes) => format!(r#""outer_fixed": [{}]"#, list(classes, quoted)),
        Statement::Hyperbolic(bounds) => {
            let [delta, area] =
                [bounds.map(|x| x.delta_log2), bounds.map(|x| x.area_log2)].map(or_null);
            format!(
                r#""mapping_torus": {{"hyperbolic": true, "delta_log2": {delta}, "area_log2": {area}}}"#
            )
        }
        Statement::NotHyperbolic(steps, g) => {
            let (x, p, q) = (&steps[0].word, steps.len(), or_null(exponent(steps)));
            let g = or_null(g.as_ref().map(quoted));
            let steps = if p == 1 {
                String::new()
            } else {
                format!(r#", "steps": [{}]"#, list(cycle(steps), step_json))
            };
            format!(
                r#""mapping_torus": {{"hyperbolic": false, "x": "{x}", "p": {p}, "q": {q}, "g": {g}{steps}}}"#
            )
        }
        Statement::Twisted(left, right, solution) => {
            let right = or_null(right.as_ref().map(quoted));
            let solution = or_null(solution.as_ref().map(|solution| match solution {
                (w, Some(k)) => format!(r#"{{"W": "{w}", "k": {k}}}"#),
                (w, None) => format!(r#"{{"W": "{w}"}}"#),
            }));
            format!(r#""twisted": {{"left": "{left}", "right": {right}, "solution": {solution}}}"#)
        }
        Statement::Nielsen(classes) => {
            let (number, sum, classes) =
                (classes.len(), lefschetz(classes), list(classes, class_json));
            format!(
                r#""nielsen": {{"number": {number}, "lefschetz": {sum}, "classes": [{classes}]}}"#
            )
        }
    }
}

impl Verdict {
    /// Each generator with its image.
    fn rules(&self) -> impl Iterator<Item = (Word, &Word)> {
        self.images().iter().enumerate().map(|(i, image)| (Word::of([letter(2 * i)]), image))
    }

    /// The statements as text, with each word written by `spell`.
    pub fn text(&self, spell: &dyn Fn(&Word) -> String) -> String {
        let generators = list(self.rules(), |(x, _)| spell(&x));
        let map = list(self.rules(), |(x, image)| format!("{}->{}", spell(&x), spell(image)));
        let mut text =
            format!("Let ψ be the endomorphism of F = F({generators}) given by\n  {map}\nThen:\n");
        text += match self.kind() {
            Kind::Automorphism => "  ψ is an automorphism.\n",
            Kind::ProperInjective => "  ψ is injective but not surjective.\n",
            Kind::NonInjective => "  ψ is not injective.\n",
        };
        for statement in self.statements() {
            text += &format!("  {}.\n", statement_text(statement, spell));
        }
        text + "SHA-256: " + &self.sha256()
    }

    /// The statements as one line of JSON (docs/commands.md).
    pub fn json(&self) -> String {
        let (sha256, kind) = (self.sha256(), self.kind().name());
        let map = list(self.rules(), |(x, image)| format!(r#""{x}": "{image}""#));
        let claims = list(self.statements(), statement_json);
        format!(
            r#"{{"accepted": true, "sha256": "{sha256}", "map": {{{map}}}, "kind": "{kind}", {claims}}}"#
        )
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.text(&Word::abridged))
    }
}
