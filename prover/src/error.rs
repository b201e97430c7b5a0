//! Why there is no certificate.

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why there is no certificate. The message names the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input cannot be read or understood, the question does not apply to the map, or a file
    /// cannot be written.
    #[error("{0}")]
    Input(String),
    /// The input, or a word that its proof needs, is past a stated limit.
    #[error("{0}")]
    Limit(String),
    /// The checker rejected a certificate. For one that the prover has just made, this is a bug.
    #[error("{0}")]
    Rejected(String),
}

impl Error {
    /// A fault of the prover itself.
    pub(crate) fn bug(fault: &str) -> Self {
        Self::Rejected(format!("this is a bug, please report it with the map: {fault}"))
    }

    /// The same error, with its subject named first.
    pub(crate) fn about(mut self, subject: &str) -> Self {
        let (Self::Input(message) | Self::Limit(message) | Self::Rejected(message)) = &mut self;
        *message = format!("{subject}: {message}");
        self
    }

    pub(crate) fn exit_code(&self) -> u8 {
        match self {
            Self::Rejected(_) => 1,
            Self::Input(_) => 2,
            Self::Limit(_) => 3,
        }
    }
}
