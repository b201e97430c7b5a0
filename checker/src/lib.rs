//! The trusted base of fixcert: [`verify`] takes the bytes of a certificate about an
//! endomorphism ψ of the free group F(a, b), and returns what they prove.
//!
//! The checker never searches. Each rule is one function, named as in `spec/`, where it is
//! proved. `spec/README.md` gives the order in which to read.
//!
//! ```
//! use fixcert_checker::{Hypothesis, Rejection, verify};
//!
//! let rejection = verify(b"a->ab, b->ba").unwrap_err();
//! assert_eq!(rejection, Rejection::Failed(Hypothesis::FileMagic));
//! ```

// Lengths of words are multiplied in `usize`.
const _: () = assert!(usize::BITS >= 64, "fixcert needs a 64-bit target");

mod budget;
mod format;
mod limits;
mod rank2;
mod rejection;
mod report;
mod verdict;
mod word;

pub use format::{MAGIC, VERSION, encode};
pub use limits::{Limit, MAX_FILE_BYTES};
pub use rank2::certificate;
pub use rejection::{Hypothesis, Rejection};
pub use verdict::{Kind, Verdict, verify};
pub use word::Word;
