//! Every operation that can make a word much longer than its operands pays from a [`Budget`]
//! before it allocates, so a small file cannot ask for much time or memory.

use crate::limits::{BASE_WORK, GENERAL_WORK, Limit, MAX_WORD_LETTERS, MEMORY, WORK_PER_BYTE};
use crate::rejection::{Check, Rejection};
use std::cell::Cell;

/// What checking may still use.
pub(crate) struct Budget {
    /// Letters handled.
    work: Cell<u64>,
    /// Bytes.
    memory: Cell<u64>,
}

impl Budget {
    fn new(work: u64, effort: u16) -> Self {
        let [work, memory] = [work, MEMORY].map(|limit| Cell::new(limit * u64::from(effort)));
        Self { work, memory }
    }

    /// For the rules of rank two.
    pub(crate) fn for_file(bytes: &[u8], effort: u16) -> Self {
        Self::new(BASE_WORK + WORK_PER_BYTE * bytes.len() as u64, effort)
    }

    /// For the general rules, where a few bytes may rightly ask for many rounds of the sieve.
    pub(crate) fn general(effort: u16) -> Self {
        Self::new(GENERAL_WORK, effort)
    }

    /// Tests that there is memory for something that will soon be freed.
    pub(crate) fn room(&self, bytes: usize) -> Check {
        if bytes as u64 > self.memory.get() {
            Err(Rejection::Declined(Limit::Memory))
        } else {
            Ok(())
        }
    }

    /// Pays for memory that is kept until the end of the [`scope`](Self::scope).
    pub(crate) fn keep(&self, bytes: usize) -> Check {
        self.room(bytes).map(|()| self.memory.set(self.memory.get() - bytes as u64))
    }

    /// Runs a rule that frees all that it has kept.
    pub(crate) fn scope<T>(&self, rule: impl FnOnce() -> T) -> T {
        let (memory, outcome) = (self.memory.get(), rule());
        self.memory.set(memory);
        outcome
    }

    /// Tests that a word of this length could be paid for.
    pub(crate) fn allow(&self, letters: u64) -> Check {
        if letters > MAX_WORD_LETTERS {
            Err(Rejection::Declined(Limit::WordLength))
        } else if letters > self.work.get() {
            Err(Rejection::Declined(Limit::Work))
        } else {
            Ok(())
        }
    }

    /// Pays for a word of this length.
    pub(crate) fn spend(&self, letters: u64) -> Check {
        self.allow(letters)?;
        self.work.set(self.work.get() - letters);
        Ok(())
    }
}
