//! A code's own decoder.

use evariste_algebra::{FiniteField, Notation};

use super::decoder::Decoder;
use crate::code::structure::pipeline;
use crate::code::{Code, Symbol};
use crate::correction::{Correction, Workspace};
use crate::corrections::Corrections;
use crate::error::Error;
use crate::guarantee::Guarantee;
use crate::trace::data::Trace;

/// A code's own decoder, as a [`Decoder`].
#[derive(Clone, Debug)]
pub struct Best<C> {
    code: C,
}

impl<C: Code> Best<C> {
    /// Takes any code.
    pub fn new(code: C) -> Self {
        Self { code }
    }
}

impl<C: Code> Decoder for Best<C> {
    type Field = C::Field;

    fn code(&self) -> &dyn Code<Field = C::Field> {
        &self.code
    }

    fn guarantee(&self) -> Guarantee {
        self.code.guarantee()
    }

    #[inline]
    fn correct_with<'w>(
        &self,
        word: &mut [Symbol<C>],
        erasures: &[usize],
        workspace: &'w mut Workspace<Symbol<C>>,
    ) -> Result<&'w Correction<Symbol<C>>, Error> {
        self.code.correct_with(word, erasures, workspace)
    }

    fn correct_batch(&self, words: &mut [Symbol<C>]) -> Result<Corrections<Symbol<C>>, Error> {
        self.code.correct_batch(words)
    }

    fn correct_batch_erasures(
        &self,
        words: &mut [Symbol<C>],
        erasures: &[&[usize]],
    ) -> Result<Corrections<Symbol<C>>, Error> {
        self.code.correct_batch_erasures(words, erasures)
    }

    fn words_in_lanes(&self) -> usize {
        pipeline(&self.code).map_or(1, |pipeline| pipeline.lanes())
    }

    fn trace(
        &self,
        word: &[Symbol<C>],
        erasures: &[usize],
        notation: Notation,
    ) -> Result<Trace, Error>
    where
        C::Field: FiniteField,
    {
        self.code.trace(word, erasures, notation)
    }
}
