//! The rows of the extended Euclidean algorithm.

use super::Polynomial;
use crate::error::Error;
use crate::field::Field;
use crate::interrupt::checkpoint;

/// One row of the extended Euclidean algorithm on (a, b): s·a + t·b = remainder.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EuclidRow<P> {
    pub(super) quotient: Option<P>,
    pub(super) remainder: P,
    pub(super) s: P,
    pub(super) t: P,
}

impl<P> EuclidRow<P> {
    /// The quotient of the two remainders before; the first two rows have none.
    pub fn quotient(&self) -> Option<&P> {
        self.quotient.as_ref()
    }

    /// The remainder.
    pub fn remainder(&self) -> &P {
        &self.remainder
    }

    /// The cofactor of a.
    pub fn s(&self) -> &P {
        &self.s
    }

    /// The cofactor of b.
    pub fn t(&self) -> &P {
        &self.t
    }
}

/// The row after these two, unless the lower remainder is zero.
pub(super) fn next_row<P: Polynomial>(
    upper: &EuclidRow<P>,
    lower: &EuclidRow<P>,
) -> Result<EuclidRow<P>, Error> {
    let (quotient, remainder) = upper.remainder.div_rem(&lower.remainder)?;
    let s = upper.s.checked_sub(&quotient.checked_mul(&lower.s)?)?;
    let t = upper.t.checked_sub(&quotient.checked_mul(&lower.t)?)?;
    Ok(EuclidRow { quotient: Some(quotient), remainder, s, t })
}

pub(super) fn gcd<P: Polynomial>([mut a, mut b]: [P; 2]) -> Result<P, Error> {
    while !b.is_zero() {
        checkpoint();
        let remainder = a.div_rem(&b)?.1;
        a = b;
        b = remainder;
    }
    Ok(a.monic())
}

pub(super) fn extended_gcd<P: Polynomial>(a: &P, b: &P) -> Result<(P, P, P), Error> {
    match a.euclid(b)?.filter(|row| !row.remainder.is_zero()).last() {
        Some(row) => normalised(&row),
        None => Ok((a.clone(), a.clone(), a.clone())),
    }
}

/// The multiple of the row whose remainder is monic.
pub(super) fn normalised<P: Polynomial>(row: &EuclidRow<P>) -> Result<(P, P, P), Error> {
    let unit = row
        .remainder
        .field()
        .inverse(row.remainder.leading_coefficient())
        .ok_or(Error::DivisionByZero)?;
    Ok((row.remainder.scale(unit)?, row.s.scale(unit)?, row.t.scale(unit)?))
}
