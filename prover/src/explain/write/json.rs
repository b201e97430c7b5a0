//! The checker's JSON object, with the steps of the proof as one more field.

use super::text;
use crate::explain::document::{Document, Reference, Step};
use fixcert_checker::Verdict;
use serde_json::{Value, json};

fn step(step: &Step, references: &[Reference]) -> Value {
    let body = text::blocks(&step.blocks, |markup, _| text::line(markup) + "\n");
    let cited = references.iter().filter(|work| step.holds(work.key));
    let cited =
        Vec::from_iter(cited.map(|work| format!("{} {}", work.key, text::line(work.entry))));
    let title = text::line(&step.title);
    json!({"title": title, "rules": step.rules, "text": body.trim_end(), "references": cited})
}

pub(in crate::explain) fn object(verdict: &Verdict, document: &Document) -> String {
    let steps: Value = document.steps.iter().map(|each| step(each, &document.references)).collect();
    let mut object = verdict.json();
    // The new field goes before the closing brace, so the checker's bytes stay as they are.
    object.insert_str(object.len() - 1, &format!(r#", "steps": {steps}"#));
    object
}
