//! What a decode of many words did to each.

use alloc::vec::Vec;
use core::ops::Range;

use evariste_algebra::Field;

use crate::error::Failure;

/// The result for each word of a batch, in their order: the symbols that were changed, as
/// [`Correction::errors`](crate::Correction::errors) lists them, or why the word was left untouched.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Corrections<S> {
    errors: Vec<(usize, S)>,
    outcomes: Vec<Result<Range<usize>, Failure>>,
}

pub(crate) type Outcome<'a, S> = Result<&'a [(usize, S)], Failure>;

impl<S> Corrections<S> {
    /// The number of words.
    pub fn len(&self) -> usize {
        self.outcomes.len()
    }

    /// Whether there were no words.
    pub fn is_empty(&self) -> bool {
        self.outcomes.is_empty()
    }

    /// The result for one word, or `None` past the last.
    pub fn get(&self, word: usize) -> Option<Result<&[(usize, S)], Failure>> {
        self.outcomes.get(word).map(|outcome| self.errors_of(outcome))
    }

    /// The result for each word.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Result<&[(usize, S)], Failure>> {
        self.outcomes.iter().map(|outcome| self.errors_of(outcome))
    }

    /// The indices of the words that could not be corrected.
    pub fn failures(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&word| self.outcomes[word].is_err())
    }

    fn errors_of(&self, outcome: &Result<Range<usize>, Failure>) -> Outcome<'_, S> {
        outcome.clone().map(|range| &self.errors[range])
    }
}

impl<S: Copy> Corrections<S> {
    pub(crate) fn with_capacity(words: usize) -> Self {
        Self { errors: Vec::new(), outcomes: Vec::with_capacity(words) }
    }

    #[inline]
    pub(crate) fn push(&mut self, outcome: Outcome<'_, S>) {
        let start = self.errors.len();
        self.errors.extend_from_slice(outcome.unwrap_or_default());
        self.outcomes.push(outcome.map(|_| start..self.errors.len()));
    }

    /// Subtracts the errors of the words from `first` on, or adds them back.
    pub(crate) fn apply<F: Field<Symbol = S>>(
        &self,
        field: &F,
        first: usize,
        words: &mut [S],
        length: usize,
        is_undo: bool,
    ) {
        for (outcome, word) in self.outcomes[first..].iter().zip(words.chunks_mut(length)) {
            for &(position, value) in self.errors_of(outcome).unwrap_or_default() {
                word[position] =
                    field.add(word[position], if is_undo { value } else { field.neg(value) });
            }
        }
    }
}
