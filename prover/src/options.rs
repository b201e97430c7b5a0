//! How to prove: with which rules, and within which limits.

use crate::effort::Effort;
use std::sync::{Arc, Mutex};

/// The set of rules that a certificate uses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Rules {
    /// The rules of rank two wherever they answer the question, and otherwise the general ones
    #[default]
    Auto,
    /// The general rules, even in rank two
    General,
}

/// The searches that have begun, by name, for a progress display to read.
pub(crate) type Searches = Arc<Mutex<Vec<(&'static str, Effort)>>>;

/// Settings for [`prove_with`](crate::prove_with). Start from the default.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The rules to use.
    pub rules: Rules,
    /// The limits on work and memory are multiplied by this. The checker may then need it too.
    pub effort: u16,
    pub(crate) searches: Option<Searches>,
}

impl Default for Options {
    fn default() -> Self {
        Self { rules: Rules::Auto, effort: 1, searches: None }
    }
}

impl Options {
    /// The limits for a search that is about to begin.
    pub(crate) fn start(&self, name: &'static str) -> Effort {
        let effort = Effort::new(self.effort);
        if let Some(Ok(mut searches)) = self.searches.as_ref().map(|searches| searches.lock()) {
            searches.push((name, effort.clone()));
        }
        effort
    }
}
