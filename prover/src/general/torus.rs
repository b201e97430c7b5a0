//! The search for the claim.

use super::factor::Factored;
use crate::effort::Effort;
use crate::error::{Error, Result};
use fixcert_checker::general_certificate::Claim;

pub(super) fn mapping_torus(_: &Factored, _: &Effort) -> Result<Claim> {
    Err(Error::Limit("there is no search for this claim yet".into()))
}
