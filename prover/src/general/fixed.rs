//! Fix, twisted conjugacy and Nielsen classes.

use super::factor::Factored;
use super::growth::{Growth, Reach, Wanted};
use crate::effort::Effort;
use crate::error::{Error, Result};
use crate::words::word::Word;
use fixcert_checker::general_certificate::Claim;

pub(super) fn fix(map: &Factored, effort: &Effort) -> Result<Claim> {
    Growth::new(&map.core, Wanted::Doubles, effort).find(b"", Reach::level(&map.core, 0))?;
    Err(Error::Limit("there is no search for this claim yet".into()))
}

pub(super) fn twisted(map: &Factored, _: &[Word; 2], effort: &Effort) -> Result<Claim> {
    fix(map, effort)
}

pub(super) fn nielsen(map: &Factored, effort: &Effort) -> Result<Claim> {
    fix(map, effort)
}
