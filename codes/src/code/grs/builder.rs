//! The ways to make a GRS code.

use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::symbols::powers;
use evariste_algebra::{Field, FiniteField};

use super::Grs;
use crate::error::Error;
use crate::word::{Encoding, check_shape};

/// The options of a [`Grs`] code.
#[derive(Clone, Debug)]
#[must_use = "call `build` to get the code"]
pub struct GrsBuilder<F: Field> {
    field: F,
    points: Vec<F::Symbol>,
    multipliers: Option<Vec<F::Symbol>>,
    dimension: usize,
    encoding: Encoding,
}

impl<F: Field> GrsBuilder<F> {
    /// The nonzero multipliers v_i, one for each point; all 1 by default.
    pub fn multipliers(self, multipliers: impl Into<Vec<F::Symbol>>) -> Self {
        Self { multipliers: Some(multipliers.into()), ..self }
    }

    /// By evaluation, which is the default: the message is f, lowest degree first. Or
    /// systematic: the message is the first k symbols.
    pub fn encoding(self, encoding: Encoding) -> Self {
        Self { encoding, ..self }
    }

    /// The code.
    ///
    /// # Errors
    ///
    /// If a point is repeated, a multiplier is 0 or missing, or k is above n.
    pub fn build(self) -> Result<Grs<F>, Error> {
        let multipliers =
            self.multipliers.unwrap_or_else(|| vec![self.field.one(); self.points.len()]);
        Grs::from_parts(self.field, self.points, multipliers, self.dimension, self.encoding)
    }
}

impl<F: Field> Grs<F> {
    /// Starts the code of dimension k on these points.
    pub fn builder(field: F, points: impl Into<Vec<F::Symbol>>, k: usize) -> GrsBuilder<F> {
        GrsBuilder {
            field,
            points: points.into(),
            multipliers: None,
            dimension: k,
            encoding: Encoding::Evaluation,
        }
    }

    /// Starts the code of dimension k on the points α^0 … α^(n−1), for the primitive element α.
    /// If n = q, the last point is 0.
    ///
    /// # Errors
    ///
    /// If n is above q or past the limit, or the field has no primitive element to hand.
    pub fn builder_on_powers(field: F, n: usize, k: usize) -> Result<GrsBuilder<F>, Error>
    where
        F: FiniteField,
    {
        check_shape(n, k)?;
        let q = field.order().to_usize().unwrap_or(usize::MAX);
        if n > q {
            return Err(Error::Parameters(format!(
                "n = {n} is above q = {q}, the number of points there are; n can be at most {q}"
            )));
        }
        let alpha = field.primitive_element()?;
        let powers = powers(&field, field.one(), alpha).take(q - 1);
        let points: Vec<_> = powers.chain([field.zero()]).take(n).collect();
        Ok(Self::builder(field, points, k))
    }
}
