//! One writer for each format. None of them words any mathematics.

pub(super) mod dot;
pub(super) mod html;
pub(super) mod json;
pub(super) mod latex;
pub(super) mod svg;
pub(super) mod text;
