//! Every operation that can make a word much longer than its operands pays from a [`Budget`]
//! before it allocates, so a small file cannot ask for much time or memory.

use crate::limits::{BASE_WORK, Limit, MAX_WORD_LETTERS, WORK_PER_BYTE};
use crate::rejection::{Check, Rejection};
use std::cell::Cell;

/// The number of letters that checking may still handle.
pub(crate) struct Budget(Cell<u64>);

impl Budget {
    pub(crate) fn for_file(bytes: &[u8]) -> Self {
        Self(Cell::new(BASE_WORK + WORK_PER_BYTE * bytes.len() as u64))
    }

    /// Tests that a word of this length could be paid for.
    pub(crate) fn allow(&self, letters: u64) -> Check {
        if letters > MAX_WORD_LETTERS {
            Err(Rejection::Declined(Limit::WordLength))
        } else if letters > self.0.get() {
            Err(Rejection::Declined(Limit::Work))
        } else {
            Ok(())
        }
    }

    /// Pays for a word of this length.
    pub(crate) fn spend(&self, letters: u64) -> Check {
        self.allow(letters)?;
        self.0.set(self.0.get() - letters);
        Ok(())
    }
}
