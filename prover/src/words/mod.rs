//! Letters, words, bases, matrices and graphs. Nothing here searches, reads or writes.

pub(crate) mod basis;
pub(crate) mod fold;
pub(crate) mod graph;
pub(crate) mod letters;
pub(crate) mod matrix;
pub(crate) mod modular;
pub(crate) mod nielsen;
pub(crate) mod numbering;
pub(crate) mod word;
