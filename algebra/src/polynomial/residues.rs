//! Many products modulo one polynomial.

use alloc::vec::Vec;

use super::{Coefficient, Polynomial, power};
use crate::bulk::convolve;
use crate::bulk::division::{divide_with_inverse, series_inverse, top_reversed};
use crate::error::Error;
use crate::field::Field;
use crate::interrupt::checkpoint;
use crate::limits::POLYNOMIAL_DEGREE;
use crate::number::natural::{Integer, Natural};
use crate::transform::product::fast_length;

pub(super) struct Residues<'a, P: Polynomial> {
    pub(super) modulus: &'a P,
    /// With the series inverse of the reversed modulus, a remainder costs two products.
    inverse: Option<Vec<Coefficient<P>>>,
}

impl<'a, P: Polynomial> Residues<'a, P> {
    /// By the representation's own product and division.
    pub(super) fn plain(modulus: &'a P) -> Self {
        Self { modulus, inverse: None }
    }

    /// For residues that have all their coefficients.
    pub(super) fn dense(modulus: &'a P) -> Result<Self, Error> {
        let field = modulus.field();
        let degree = modulus.degree().unwrap_or(0);
        let leading_inverse =
            field.inverse(modulus.leading_coefficient()).ok_or(Error::DivisionByZero)?;
        if !(fast_length(field)..=POLYNOMIAL_DEGREE / 2).contains(&degree) {
            return Ok(Self::plain(modulus));
        }
        let reversed = top_reversed(&modulus.to_coefficients()?, degree);
        Ok(Self {
            modulus,
            inverse: Some(series_inverse(field, &reversed, leading_inverse, degree)),
        })
    }

    /// The factors are reduced.
    pub(super) fn mul(&self, a: &P, b: &P) -> Result<P, Error> {
        checkpoint();
        let Some(inverse) = &self.inverse else {
            return Ok(a.checked_mul(b)?.div_rem(self.modulus)?.1);
        };
        let field = self.modulus.field();
        let mut product = convolve(field, &a.to_coefficients()?, &b.to_coefficients()?);
        divide_with_inverse(field, &mut product, &self.modulus.to_coefficients()?, inverse);
        P::from_coefficients(field.clone(), product)
    }

    /// The base is reduced.
    pub(super) fn power(&self, base: &P, exponent: &Natural) -> Result<P, Error> {
        Ok(power(base, exponent, |a, b| self.mul(a, b))?.div_rem(self.modulus)?.1)
    }

    pub(super) fn signed_power(&self, base: &P, exponent: impl Integer) -> Result<P, Error> {
        let (is_negative, size) = exponent.sign_and_size();
        self.power(
            &if is_negative {
                base.inverse_mod(self.modulus)?
            } else {
                base.div_rem(self.modulus)?.1
            },
            &size,
        )
    }
}
