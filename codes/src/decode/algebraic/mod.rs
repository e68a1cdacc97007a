//! The one pipeline of RS, GRS, BCH and alternant codes: syndromes, the key equation by one of
//! three solvers, the roots of the locator, and the error values.
//!
//! It knows nothing of `Code`, so that the structures there can hold it.

pub(crate) mod berlekamp_massey;
mod chien;
mod erasures;
pub(crate) mod euclid;
mod forney;
mod key_equation;
pub(crate) mod pgz;
pub(crate) mod stages;
pub(crate) mod subfield;
pub(crate) mod syndromes;

use core::ops::Range;

use crate::correction::Workspace;
use crate::corrections::Outcome;
use crate::error::Error;
use crate::trace::tracer::Reporter;

/// A way to solve the key equation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Solver {
    BerlekampMassey,
    Euclid,
    Pgz,
}

/// The erasures of the words of a batch.
#[derive(Clone, Copy)]
pub(crate) enum Erased<'a> {
    /// All words have these.
    Shared(&'a [usize]),
    /// A list for each word.
    Each(&'a [&'a [usize]]),
}

impl<'a> Erased<'a> {
    pub(crate) fn of(self, word: usize) -> &'a [usize] {
        match self {
            Self::Shared(erasures) => erasures,
            Self::Each(lists) => lists[word],
        }
    }

    /// Those of some of the words.
    pub(crate) fn within(self, words: Range<usize>) -> Self {
        match self {
            Self::Shared(_) => self,
            Self::Each(lists) => Self::Each(&lists[words]),
        }
    }
}

/// Finds errors from syndromes. Callers have checked the word and the erasures.
pub(crate) trait Algebraic<S>: Send + Sync {
    /// The designed distance, less one.
    fn syndrome_count(&self) -> usize;

    /// Leaves the errors in the workspace's correction.
    fn find_errors(
        &self,
        solver: Solver,
        word: &[S],
        erasures: &[usize],
        workspace: &mut Workspace<S>,
        reporter: Reporter<'_, S>,
    ) -> Result<(), Error>;

    /// As `find_errors`, for the binary word that is zero up to these packed last bits. `None`
    /// if the code is not prepared for that.
    fn find_errors_of_remainder(
        &self,
        _remainder: &[u8],
        _workspace: &mut Workspace<S>,
    ) -> Option<Result<(), Error>> {
        None
    }

    /// How many words are decoded side by side.
    fn lanes(&self) -> usize {
        1
    }

    /// Reports what Berlekamp-Massey finds in each of the words that follow each other. Unless they
    /// share some erasures, there must be several [`lanes`](Self::lanes).
    fn find_errors_in_batch(
        &self,
        words: &[S],
        erasures: Erased<'_>,
        report: &mut dyn FnMut(Outcome<'_, S>),
    ) -> Result<(), Error>;

    /// Reports what Berlekamp-Massey finds in one word of a batch.
    fn report_errors(
        &self,
        word: &[S],
        erasures: &[usize],
        workspace: &mut Workspace<S>,
        report: &mut dyn FnMut(Outcome<'_, S>),
    ) -> Result<(), Error>
    where
        S: Copy,
    {
        match self.find_errors(Solver::BerlekampMassey, word, erasures, workspace, Reporter::NOBODY)
        {
            Ok(()) => report(Ok(&workspace.correction.errors)),
            Err(Error::Uncorrectable(failure)) => report(Err(failure)),
            Err(refusal) => return Err(refusal),
        }
        Ok(())
    }

    /// Grows the workspace to what any word needs.
    fn reserve(&self, _workspace: &mut Workspace<S>) {}
}
