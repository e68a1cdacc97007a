//! How a command ends.

use std::fmt::Display;
use std::io;

use evariste::{algebra, codes, experiments};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Success,
    /// A word failed to decode, or a theorem failed.
    SomethingFailed,
    Interrupted,
}

impl Status {
    pub(crate) fn failed_if(has_failed: bool) -> Self {
        if has_failed { Self::SomethingFailed } else { Self::Success }
    }
}

#[derive(Debug)]
pub(crate) enum Stop {
    BadCall(String),
    /// The call is well formed, but names no field or code. A family skips such a member.
    NoSuchObject(String),
    ClosedPipe,
}

pub(crate) type Result<T> = std::result::Result<T, Stop>;

pub(crate) fn bad(message: impl Into<String>) -> Stop {
    Stop::BadCall(message.into())
}

impl Stop {
    /// Says where it happened.
    pub(crate) fn at(self, place: impl Display) -> Self {
        match self {
            Self::BadCall(message) => Self::BadCall(format!("{place}: {message}")),
            Self::NoSuchObject(message) => Self::NoSuchObject(format!("{place}: {message}")),
            Self::ClosedPipe => Self::ClosedPipe,
        }
    }
}

/// Enough of a text to recognise it in a message, with control characters made visible.
pub(crate) fn excerpt(text: &str) -> String {
    let shown = text
        .chars()
        .take(80)
        .map(|c| if c.is_control() { c.escape_default().to_string() } else { c.into() });
    shown.chain(text.chars().nth(80).map(|_| "…".into())).collect()
}

/// For writes to standard output. Errors in reading are given their file's name where they occur.
impl From<io::Error> for Stop {
    fn from(error: io::Error) -> Self {
        if error.kind() == io::ErrorKind::BrokenPipe {
            Self::ClosedPipe
        } else {
            bad(format!("can't write the output: {error}"))
        }
    }
}

impl From<algebra::Error> for Stop {
    fn from(error: algebra::Error) -> Self {
        match error {
            algebra::Error::Syntax(message) => Self::BadCall(message),
            other => Self::NoSuchObject(other.to_string()),
        }
    }
}

impl From<codes::Error> for Stop {
    fn from(error: codes::Error) -> Self {
        match error {
            codes::Error::Algebra(error) => error.into(),
            other => Self::NoSuchObject(other.to_string()),
        }
    }
}

impl From<experiments::Error> for Stop {
    fn from(error: experiments::Error) -> Self {
        Self::NoSuchObject(error.to_string())
    }
}
