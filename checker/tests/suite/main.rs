//! The checker's own tests. They need no prover, and they are one program so that a mutant of the
//! checker is quick to build and to try (docs/development/testing.md).

mod command;
mod costly;
mod forgeries;
mod report;
mod rules;
