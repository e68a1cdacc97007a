//! Why a call was refused, and why a decode failed.

use alloc::string::String;

/// Why a call to a code or a decoder gave no result.
///
/// [`Uncorrectable`](Self::Uncorrectable) is the channel's fault. Everything else is the caller's.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The word has more errors than the decoder can correct. It is untouched.
    #[error("the word can't be corrected: {0}")]
    Uncorrectable(#[from] Failure),
    /// A word, a message or a buffer has the wrong length.
    #[error("{0}")]
    Length(String),
    /// A position is repeated, or lies outside the word.
    #[error("{0}")]
    Position(String),
    /// The word is not a codeword, so it carries no message.
    #[error("the word is not a codeword; correct it first")]
    NotACodeword,
    /// No code has these parameters.
    #[error("{0}")]
    Parameters(String),
    /// The decoder or the operation doesn't apply to this code.
    #[error("{0}")]
    Unsupported(String),
    /// The work or the memory would pass one of the [`limits`](crate::limits).
    #[error("{0}")]
    Limit(String),
    /// The algebra refused: a symbol is outside the field, say, or a matrix is too large.
    #[error(transparent)]
    Algebra(#[from] evariste_algebra::Error),
    /// The log-likelihood ratio at this position is NaN.
    #[error("the ratio at position {0} is NaN; a bit that nothing is known of has the ratio 0")]
    NotANumber(usize),
}

/// The condition that failed when a word could not be corrected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The erasures alone reach the distance.
    #[error("there are more erasures than the code can fill in")]
    TooManyErasures,
    /// The key equation has no solution of low enough degree.
    #[error("no locator of low enough degree explains the syndromes, so 2e + s ≥ d")]
    LocatorTooLong,
    /// The locator doesn't split into distinct factors at positions of the word.
    #[error("the locator has fewer roots at positions of the word than the errors it stands for")]
    MissingRoots,
    /// An error value lies in the extension field, outside the code's alphabet.
    #[error("an error value lies outside the code's alphabet")]
    OutsideAlphabet,
    /// A correction falls in the zeros that a shortened block leaves out.
    #[error("a correction falls in the shortened part of the word")]
    ShortenedPart,
    /// No codeword is as near as the decoder requires.
    #[error("no codeword is within the decoder's reach")]
    NoCodewordInReach,
    /// Two codewords explain the word equally well.
    #[error("two different codewords explain it equally well")]
    Ambiguous,
    /// Fewer than k shards are left.
    #[error("more shards are missing than there are parity shards")]
    TooManyMissingShards,
    /// The shards that are left disagree, and too few of them are right to tell which.
    #[error(
        "at some offset too many shards are wrong: each takes two parity shards, and each missing one takes one"
    )]
    TooManyWrongShards,
    /// A spare shard is not what the others give, so at least one is damaged.
    #[error("the shards that are left disagree, so one of them is damaged; `correct` may mend it")]
    ShardsDisagree,
    /// As many shards are missing as there are parity shards, so damage in the others can't show.
    #[error(
        "no parity shard is left to check the others with; `reconstruct` rebuilds the missing ones from them as they are"
    )]
    NoSpareShard,
    /// Each candidate of a soft decoder differs from the hard decisions where a ratio is infinite.
    #[error("every codeword within the decoder's reach contradicts a bit that is certain")]
    ContradictsCertainBit,
}

/// The beginning of a code's `Debug` form, for a message. The whole has every entry of a matrix.
pub(crate) fn brief(code: &dyn core::fmt::Debug) -> String {
    const LONGEST: usize = 100;

    struct Beginning(String);

    impl core::fmt::Write for Beginning {
        fn write_str(&mut self, text: &str) -> core::fmt::Result {
            self.0.push_str(text);
            if self.0.len() > LONGEST { Err(core::fmt::Error) } else { Ok(()) }
        }
    }
    let mut beginning = Beginning(String::new());
    let is_whole = core::fmt::write(&mut beginning, format_args!("{code:?}")).is_ok();
    beginning.0 + if is_whole { "" } else { "…" }
}
