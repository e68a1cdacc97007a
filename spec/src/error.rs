//! Why a text was refused.

use std::fmt;

use evariste::{algebra, codes, experiments};

/// A refusal, with its cause and the way out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Error {
    /// The text makes no sense.
    BadCall(String),
    /// It is well formed, but names no field or code. A family skips such a member.
    NoSuchObject(String),
    /// The work that was to be resumed is of another run, in this way.
    OtherRun(String),
    /// A simulation was told to stop.
    Interrupted,
}

/// A value, or a refusal.
pub type Result<T> = std::result::Result<T, Error>;

pub(crate) fn bad(message: impl Into<String>) -> Error {
    Error::BadCall(message.into())
}

/// Returns the refusal that has this formatted message.
macro_rules! refuse {
    ($($message:tt)*) => { return Err($crate::error::bad(format!($($message)*))) };
}
pub(crate) use refuse;

impl Error {
    pub(crate) fn of_census(error: experiments::Error) -> Self {
        match error {
            experiments::Error::Results(difference) => Self::OtherRun(difference),
            other => other.into(),
        }
    }

    /// Says where it happened.
    #[must_use]
    pub fn at(self, place: impl fmt::Display) -> Self {
        self.reworded(&|message| format!("{place}: {message}"))
    }

    /// Makes a hint name the key under which the value was given.
    pub(crate) fn for_key(self, usual: &str, given: &str) -> Self {
        self.reworded(&|message| {
            message
                .replace(&format!("`{usual}`"), &format!("`{given}`"))
                .replace(&format!("{usual} = "), &format!("{given} = "))
        })
    }

    fn reworded(self, reword: &dyn Fn(String) -> String) -> Self {
        match self {
            Self::BadCall(message) => Self::BadCall(reword(message)),
            Self::NoSuchObject(message) => Self::NoSuchObject(reword(message)),
            Self::OtherRun(_) | Self::Interrupted => self,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BadCall(message) | Self::NoSuchObject(message) => f.write_str(&visible(message)),
            Self::OtherRun(difference) => {
                write!(f, "the earlier tallies are of another run: {difference}")
            }
            Self::Interrupted => f.write_str("interrupted"),
        }
    }
}

impl std::error::Error for Error {}

/// Whether a terminal would obey it: a control character, or one that reorders the text around it.
fn is_command(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

fn escaped(characters: impl Iterator<Item = char>, kept: &[char]) -> String {
    let mut text = String::new();
    for c in characters {
        if is_command(c) && !kept.contains(&c) {
            text.extend(c.escape_default())
        } else {
            text.push(c)
        }
    }
    text
}

/// The text as it is safe to print, with its control characters escaped, except for tabs and ends
/// of lines.
pub fn visible(text: &str) -> String {
    escaped(text.chars(), &['\n', '\t'])
}

/// Enough of a text to recognise it in a message, on one line and with control characters escaped.
pub fn excerpt(text: &str) -> String {
    escaped(text.chars().take(80).chain(text.chars().nth(80).map(|_| '…')), &[])
}

impl From<algebra::Error> for Error {
    fn from(error: algebra::Error) -> Self {
        match error {
            algebra::Error::Syntax(message) | algebra::Error::Ambiguous(message) => {
                Self::BadCall(message)
            }
            other => Self::NoSuchObject(other.to_string()),
        }
    }
}

impl From<codes::Error> for Error {
    fn from(error: codes::Error) -> Self {
        match error {
            codes::Error::Algebra(error) => error.into(),
            other => Self::NoSuchObject(other.to_string()),
        }
    }
}

impl From<experiments::Error> for Error {
    fn from(error: experiments::Error) -> Self {
        match error {
            experiments::Error::Interrupted => Self::Interrupted,
            other => Self::NoSuchObject(other.to_string()),
        }
    }
}
