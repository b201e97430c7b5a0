//! The checker's JSON object, with the steps of the proof as one more field.

use super::text;
use crate::explain::document::{Document, Step};
use fixcert_checker::Verdict;
use serde_json::{Value, json};

fn step(step: &Step) -> Value {
    let body = text::blocks(&step.blocks, |markup| text::line(markup) + "\n");
    json!({"title": text::line(&step.title), "rules": step.rules, "text": body.trim_end()})
}

pub(in crate::explain) fn object(verdict: &Verdict, document: &Document) -> String {
    let steps: Value = document.steps.iter().map(step).collect();
    let mut object = verdict.json();
    // The new field goes before the closing brace, so the checker's bytes stay as they are.
    object.insert_str(object.len() - 1, &format!(r#", "steps": {steps}"#));
    object
}
