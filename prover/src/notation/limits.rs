//! What one input may ask for (docs/notation.md, Limits).

/// The length of the longest image, and of the longest product formed on the way to one.
pub(super) const MAX_IMAGE_LETTERS: usize = 1 << 25;

/// How many letters the powers, brackets and changes of basis of one input may write in all.
pub(super) const MAX_EXPANDED_LETTERS: usize = 1 << 28;

/// How deep brackets may nest.
pub(super) const MAX_NESTING: usize = 200;

/// How many characters a generator's name may have.
pub(super) const MAX_NAME_CHARS: usize = 32;
