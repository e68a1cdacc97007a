//! The one error type of this crate.

/// Why an experiment gave no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The settings make no sense, alone or together.
    #[error("{0}")]
    Settings(String),
    /// The work would pass one of the [`limits`](crate::limits).
    #[error("{0}")]
    Limit(String),
    /// A result file can't be read, or doesn't belong with the others.
    #[error("{0}")]
    Results(String),
    /// The run was interrupted before it finished.
    #[error("interrupted")]
    Interrupted,
    /// The code or its decoder refused.
    #[error(transparent)]
    Code(#[from] evariste_codes::Error),
}

impl Error {
    /// A refusal of a search, which is one of the experiment's and not of the code's.
    pub(crate) fn of_search(error: evariste_codes::Error) -> Self {
        match error {
            evariste_codes::Error::Limit(message) => Self::Limit(message),
            evariste_codes::Error::Parameters(message) => Self::Settings(message),
            other => Self::Code(other),
        }
    }
}

impl From<evariste_algebra::Error> for Error {
    fn from(error: evariste_algebra::Error) -> Self {
        Self::Code(error.into())
    }
}

pub(crate) fn check_probability(what: &str, probability: f64) -> Result<f64, Error> {
    if (0.0..=1.0).contains(&probability) {
        Ok(probability)
    } else {
        Err(Error::Settings(format!("{what} is {probability}; a probability is from 0 to 1")))
    }
}
