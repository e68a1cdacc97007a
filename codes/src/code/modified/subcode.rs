//! A code with an encoder of its own, which decodes as part of a larger code.

use alloc::boxed::Box;
use alloc::vec::Vec;

use evariste_algebra::{DenseMatrix, Field};

use super::spread;
use crate::code::composite::{Beyond, BoxedRecipe, Composite, Recipe};
use crate::code::cyclic::Cyclic;
use crate::code::linear::Linear;
use crate::code::linear_code::{BoxedLinearCode, LinearCode};
use crate::code::part::{Claim, Found, Part};
use crate::error::Error;
use crate::word::at_positions;

/// Its codewords are those of the larger code at the `kept` positions, where that has 0 at the others.
pub(crate) struct Subcode<'a, F> {
    encoder: BoxedLinearCode<'a, F>,
    larger: Part<'a, F>,
    kept: Vec<usize>,
}

impl<F> core::fmt::Debug for Subcode<'_, F> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "part of {:?}", self.larger)
    }
}

impl<'a, F: Field + 'a> Subcode<'a, F> {
    pub(crate) fn boxed(
        encoder: BoxedLinearCode<'a, F>,
        larger: Part<'a, F>,
        kept: Vec<usize>,
        beyond: Beyond,
    ) -> Result<BoxedLinearCode<'a, F>, Error> {
        let shape = [encoder.length(), encoder.dimension()];
        Composite::boxed(
            larger.field().clone(),
            shape,
            Box::new(Self { encoder, larger, kept }),
            beyond,
        )
    }

    /// The subcode of a code of the same length.
    pub(crate) fn of(
        larger: Part<'a, F>,
        encoder: BoxedLinearCode<'a, F>,
    ) -> Result<BoxedLinearCode<'a, F>, Error> {
        let kept = (0..larger.length()).collect();
        Self::boxed(encoder, larger, kept, Beyond::IsSearched)
    }

    /// The code that `code`'s check matrix generates, with the decoder of `dual`.
    pub(crate) fn dual_of(
        code: &dyn LinearCode<Field = F>,
        dual: Part<'a, F>,
    ) -> Result<BoxedLinearCode<'a, F>, Error> {
        let encoder = Box::new(Linear::from_generator(code.check_matrix()?)?);
        let kept = (0..dual.length()).collect();
        Self::boxed(encoder, dual, kept, Beyond::IsSearchedIfSmall)
    }
}

impl<F: Field> Recipe<F> for Subcode<'_, F> {
    fn encode(&self, message: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.encoder.encode(message)
    }

    fn read(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.encoder.message(word)
    }

    fn distance(&self, claim: Claim) -> Option<usize> {
        self.larger.distance(claim)
    }

    fn candidate(&self, word: &[F::Symbol], erasures: &[usize], _: usize) -> Found<F> {
        let whole = spread(&self.larger, word, &self.kept);
        let found = self.larger.corrected(&whole, &at_positions(&self.kept, erasures))?;
        let Some(codeword) = found.map(|whole| at_positions(&whole, &self.kept)) else {
            return Ok(None);
        };
        Ok(self.encoder.contains(&codeword)?.then_some(codeword))
    }

    fn duplicate<'b>(&self) -> Option<BoxedRecipe<'b, F>>
    where
        F: 'b,
    {
        let encoder = self.encoder.copy_as_part()?;
        Some(Box::new(Subcode {
            encoder,
            larger: self.larger.duplicate()?,
            kept: self.kept.clone(),
        }))
    }

    fn check_matrix(&self) -> Option<Result<DenseMatrix<F>, Error>> {
        Some(self.encoder.check_matrix())
    }

    fn dual<'b>(
        &self,
        code: &dyn LinearCode<Field = F>,
    ) -> Option<Result<BoxedLinearCode<'b, F>, Error>>
    where
        F: 'b,
    {
        let is_all =
            [code.length(), code.dimension()] == [self.larger.length(), self.larger.dimension()];
        let dual = self
            .larger
            .as_linear()
            .filter(|_| is_all && self.as_cyclic().is_none())?
            .dual()
            .ok()?;
        dual.designed_distance().map(|_| Subcode::dual_of(code, Part::of_box(dual)))
    }

    fn as_cyclic(&self) -> Option<&Cyclic<F>> {
        self.encoder.as_cyclic()
    }
}
