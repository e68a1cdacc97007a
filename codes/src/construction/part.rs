//! A code inside another.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;

use evariste_algebra::Field;
use evariste_algebra::sync::Arc;

use crate::code::Code;
use crate::code::linear_code::LinearCode;
use crate::error::Error;
use crate::error::brief;
use crate::limits::LENGTH;

/// The codeword that a decoder found, if it found one. The error is a refusal to try.
pub(crate) type Found<F> = Result<Option<Vec<<F as Field>::Symbol>>, Error>;

/// Which of a code's two distances is meant.
#[derive(Clone, Copy)]
pub(crate) enum Distance {
    Designed,
    /// The one to which it corrects errors and erasures. Finding it may take a search.
    Decoded,
}

/// The erasures from `start` up to `end`, counted from `start`.
pub(crate) fn erasures_within(erasures: &[usize], start: usize, end: usize) -> Vec<usize> {
    let inside = erasures.iter().filter(|position| (start..end).contains(position));
    inside.map(|position| position - start).collect()
}

/// What a decoder makes of a copy of the word.
pub(crate) fn corrected<F: Field>(
    code: &dyn Code<Field = F>,
    word: &[F::Symbol],
    erasures: &[usize],
) -> Found<F> {
    let mut codeword = word.to_vec();
    match code.correct_erasures(&mut codeword, erasures) {
        Ok(_) => Ok(Some(codeword)),
        Err(Error::Uncorrectable(_)) => Ok(None),
        Err(refusal) => Err(refusal),
    }
}

/// A code that constructions share, with its decoder.
#[derive(Clone)]
pub(crate) struct Part<'a, F>(Arc<dyn Code<Field = F> + 'a>);

impl<'a, F: Field + 'a> Part<'a, F> {
    pub(crate) fn new(code: impl Code<Field = F> + 'a) -> Self {
        Self((Box::new(code) as Box<dyn Code<Field = F> + 'a>).into())
    }
}

impl<F: Field> Part<'_, F> {
    pub(crate) fn linear(&self) -> Result<&dyn LinearCode<Field = F>, Error> {
        self.as_linear().ok_or_else(|| {
            Error::Unsupported(format!(
                "this construction needs a linear code, and {} is not one",
                brief(self)
            ))
        })
    }

    pub(crate) fn distance(&self, kind: Distance) -> Option<usize> {
        match kind {
            Distance::Designed => self.designed_distance(),
            Distance::Decoded => self.guarantee().distance(),
        }
    }

    /// As `distance`, where no word of a code without a nonzero one counts against the whole.
    pub(crate) fn distance_in_sum(&self, kind: Distance) -> Option<usize> {
        if self.dimension() == 0 { Some(LENGTH) } else { self.distance(kind) }
    }

    /// As `corrected`, up to `distance_in_sum`.
    pub(crate) fn corrected_in_sum(&self, word: &[F::Symbol], erasures: &[usize]) -> Found<F> {
        match self.dimension() {
            0 => Ok(Some(alloc::vec![self.field().zero(); word.len()])),
            _ => self.corrected(word, erasures),
        }
    }

    pub(crate) fn corrected(&self, word: &[F::Symbol], erasures: &[usize]) -> Found<F> {
        corrected(&*self.0, word, erasures)
    }
}

impl<'a, F> Deref for Part<'a, F> {
    type Target = dyn Code<Field = F> + 'a;

    fn deref(&self) -> &Self::Target {
        &*self.0
    }
}

impl<F> fmt::Debug for Part<'_, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
