//! The trusted base of fixcert: [`verify`] takes the bytes of a certificate about an
//! endomorphism ψ of a free group, and returns what they prove.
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
mod general;
mod identity;
mod limits;
mod rank2;
mod rejection;
mod report;
mod statement;
mod verdict;
mod word;

pub use format::{MAGIC, VERSION, encode, encode_general};
pub use general::certificate as general_certificate;
pub use limits::{Limit, MAX_FILE_BYTES, MAX_RANK};
pub use rank2::certificate;
pub use rejection::{Hypothesis, Rejection};
pub use statement::{Kind, NielsenClass, Statement};
pub use verdict::{Verdict, verify, verify_with_effort};
pub use word::Word;
