//! The proof, in words. The modules mirror the checker's, and each tells what its rules confirmed.
//!
//! Only a [`Verdict`] comes in, so every hypothesis of every rule holds. Nothing else is assumed:
//! the certificate may come from another prover. What it leaves out is computed again here.

mod general;
mod identity;
mod phrases;
mod rank2;
mod references;
mod statement;
mod terms;

use super::document::{Block, Document};
use super::formula::ELLIPSIS;
use crate::effort::Effort;
use crate::error::Result;
use fixcert_checker::Verdict;

const SOURCE: &str = "The steps below are those of a certificate that the checker of fixcert \
    accepts. Each names the rules that it uses, which are proved in the specification of fixcert. \
    The SHA-256 of the certificate is";

/// The proposition and its proof. With `full_map`, no image of the map is shortened.
pub(super) fn document(verdict: &Verdict, full_map: bool, effort: &Effort) -> Result<Document> {
    let (notation, steps) = match verdict.general() {
        Some(certificate) => general::proof(verdict, certificate, effort)?,
        None => rank2::proof(verdict.certificate())?,
    };
    let mut preface = vec![Block::Paragraph(SOURCE.into()), Block::Digest(verdict.sha256())];
    preface.extend(notation);
    let rank = match verdict.images().len() {
        rank @ 1..=3 => ["one", "two", "three"][rank - 1].into(),
        rank => rank.to_string(),
    };
    let mut document = Document {
        title: format!("An endomorphism of the free group of rank {rank}"),
        setting: statement::setting(verdict.images(), full_map),
        conclusions: statement::conclusions(verdict)?,
        preface,
        steps,
        references: Vec::new(),
    };
    if document.holds(&format!("{ELLIPSIS}‹")) {
        let note = "A long word is shown by its two ends, with its whole length between them.";
        document.preface.push(Block::Paragraph(note.into()));
    }
    document.preface.extend(terms::definitions(&document));
    document.references = references::cited(&document);
    Ok(document)
}
