//! The options that choose what to prove.

use crate::error::{Error, Result};
use crate::question::Question;

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum ClaimName {
    /// A basis of the fixed subgroup
    Fix,
    /// A basis of the intersection of the images of all powers
    StableImage,
    /// The maximal conjugacy classes that are kept (not for an automorphism)
    OuterFixed,
    /// Whether the mapping torus is hyperbolic
    MappingTorus,
    /// The solution of P = ψ(W)·a^k·W⁻¹, for a proper injective map that fixes a
    Twisted,
}

#[derive(clap::Args)]
pub(super) struct Claims {
    /// What to prove; may be repeated [default: each of the first four that applies]
    #[arg(long = "claim", value_name = "NAME", value_delimiter = ',')]
    names: Vec<ClaimName>,
    /// P, for the claim twisted
    #[arg(long, value_name = "P")]
    left: Option<String>,
    /// a^k, for the claim twisted [default: any k]
    #[arg(long, value_name = "a^k", requires = "left")]
    right: Option<String>,
}

impl Claims {
    pub(super) fn questions(&self) -> Result<Vec<Question>> {
        if self.left.is_some() && !self.names.contains(&ClaimName::Twisted) {
            return Err(Error::Input("--left and --right go with --claim twisted".into()));
        }
        let question = |name: &ClaimName| match name {
            ClaimName::Fix => Ok(Question::Fix),
            ClaimName::StableImage => Ok(Question::StableImage),
            ClaimName::OuterFixed => Ok(Question::OuterFixed),
            ClaimName::MappingTorus => Ok(Question::MappingTorus),
            ClaimName::Twisted => match self.left.clone() {
                Some(left) => Ok(Question::Twisted { left, right: self.right.clone() }),
                None => Err(Error::Input("--claim twisted needs the word P, as --left P".into())),
            },
        };
        self.names.iter().map(question).collect()
    }
}
