//! A code with an encoder of its own, which decodes as part of a larger code.

use alloc::boxed::Box;
use alloc::vec::Vec;

use evariste_algebra::{DenseMatrix, Field};

use super::composite::{Composite, PastTheParts, Recipe};
use super::part::{Distance, Found, Part};
use super::positions::spread;
use crate::code::cyclic::Cyclic;
use crate::code::linear_code::{LinearCode, SharedCode};
use crate::error::Error;
use crate::word::at_positions;

/// Its codewords are those of the larger code at the `kept` positions, where that has 0 at the
/// others.
pub(crate) struct Subcode<'a, F> {
    encoder: SharedCode<'a, F>,
    larger: Part<'a, F>,
    kept: Vec<usize>,
}

impl<F> core::fmt::Debug for Subcode<'_, F> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "the part {:?} of {:?}", self.encoder, self.larger)
    }
}

impl<'a, F: Field + 'a> Subcode<'a, F> {
    pub(crate) fn shared(
        encoder: SharedCode<'a, F>,
        larger: Part<'a, F>,
        kept: Vec<usize>,
        past_the_parts: PastTheParts,
    ) -> Result<SharedCode<'a, F>, Error> {
        let shape = [encoder.length(), encoder.dimension()];
        Composite::shared(
            larger.field().clone(),
            shape,
            Box::new(Self { encoder, larger, kept }),
            past_the_parts,
        )
    }

    /// The subcode of a code of the same length.
    pub(crate) fn of(
        larger: Part<'a, F>,
        encoder: SharedCode<'a, F>,
    ) -> Result<SharedCode<'a, F>, Error> {
        let kept = (0..larger.length()).collect();
        Self::shared(encoder, larger, kept, PastTheParts::IsSearched)
    }
}

impl<F: Field> Recipe<F> for Subcode<'_, F> {
    fn encode(&self, message: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.encoder.encode(message)
    }

    fn read(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.encoder.message(word)
    }

    fn distance(&self, kind: Distance) -> Option<usize> {
        self.larger.distance(kind)
    }

    fn candidate(&self, word: &[F::Symbol], erasures: &[usize], _: usize) -> Found<F> {
        let whole = spread(&self.larger, word, &self.kept);
        let found = self.larger.corrected(&whole, &at_positions(&self.kept, erasures))?;
        let Some(codeword) = found.map(|whole| at_positions(&whole, &self.kept)) else {
            return Ok(None);
        };
        Ok(self.encoder.contains(&codeword)?.then_some(codeword))
    }

    fn check_matrix(&self) -> Option<Result<DenseMatrix<F>, Error>> {
        Some(self.encoder.check_matrix())
    }

    fn as_cyclic(&self) -> Option<&Cyclic<F>> {
        self.encoder.as_cyclic()
    }
}
