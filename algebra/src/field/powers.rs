//! One power, and all of them in turn.

use super::Field;
use crate::number::natural::Natural;

/// Square and multiply.
pub fn power<F: Field>(field: &F, base: F::Symbol, exponent: &Natural) -> F::Symbol {
    let Some(below_the_top) = exponent.bits().checked_sub(1) else { return field.one() };
    (0..below_the_top).rev().fold(base, |power, bit| {
        let square = field.mul(power, power);
        if exponent.bit(bit) { field.mul(square, base) } else { square }
    })
}

/// first, first·ratio, first·ratio², … without end.
#[inline]
pub fn powers<F: Field>(
    field: &F,
    first: F::Symbol,
    ratio: F::Symbol,
) -> impl Iterator<Item = F::Symbol> {
    powers_by(first, move |term| field.mul(term, ratio))
}

/// As [`powers`], for arithmetic that is not yet a `Field`.
#[inline]
pub(crate) fn powers_by<T: Copy>(
    first: T,
    times_ratio: impl Fn(T) -> T,
) -> impl Iterator<Item = T> {
    core::iter::successors(Some(first), move |&term| Some(times_ratio(term)))
}
