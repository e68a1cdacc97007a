//! Division of polynomials and of power series.

use alloc::vec;
use alloc::vec::Vec;

use super::convolve;
use crate::field::Field;

use crate::transform::product::fast_length;

/// Newton's iteration costs about five products, and beats long division once both quotient and divisor
/// are this many times the length at which products are fast.
const NEWTON_MULTIPLE: usize = 2;

/// The first `length` coefficients of a·b.
pub(crate) fn truncated_product<F: Field>(
    field: &F,
    a: &[F::Symbol],
    b: &[F::Symbol],
    length: usize,
) -> Vec<F::Symbol> {
    let mut product = convolve(field, &a[..length.min(a.len())], &b[..length.min(b.len())]);
    product.resize(length, field.zero());
    product
}

/// The first `length` coefficients of 1/`series`, given the inverse of its constant term.
/// Each step of g ← g − g·(series·g − 1) doubles the number that are right.
pub(crate) fn series_inverse<F: Field>(
    field: &F,
    series: &[F::Symbol],
    constant_inverse: F::Symbol,
    length: usize,
) -> Vec<F::Symbol> {
    let mut inverse = vec![constant_inverse];
    while inverse.len() < length {
        let known = inverse.len();
        let wanted = length.min(2 * inverse.len());
        let excess = truncated_product(field, series, &inverse, wanted);
        let correction = truncated_product(field, &excess[known..], &inverse, wanted - known);
        inverse.extend(correction.into_iter().map(|coefficient| field.neg(coefficient)));
    }
    inverse.truncate(length);
    inverse
}

/// Leaves the remainder in `dividend` and returns the quotient. `leading_inverse` is the inverse
/// of the divisor's last coefficient.
pub(crate) fn divide<F: Field>(
    field: &F,
    dividend: &mut Vec<F::Symbol>,
    divisor: &[F::Symbol],
    leading_inverse: F::Symbol,
) -> Vec<F::Symbol> {
    let degree = divisor.len() - 1;
    debug_assert!(field.mul(divisor[degree], leading_inverse) == field.one());
    let length = dividend.len().saturating_sub(degree);
    let mut quotient = vec![field.zero(); length];
    if length.min(degree) < NEWTON_MULTIPLE * fast_length(field) {
        for shift in (0..length).rev() {
            quotient[shift] = field.mul(dividend[shift + degree], leading_inverse);
            if quotient[shift] != field.zero() {
                field.add_scaled(
                    &mut dividend[shift..][..degree],
                    field.neg(quotient[shift]),
                    &divisor[..degree],
                );
            }
        }
    } else {
        let inverse =
            series_inverse(field, &top_reversed(divisor, length), leading_inverse, length);
        return divide_with_inverse(field, dividend, divisor, &inverse);
    }
    dividend.truncate(degree);
    quotient
}

pub(crate) fn top_reversed<S: Copy>(coefficients: &[S], count: usize) -> Vec<S> {
    coefficients.iter().rev().take(count).copied().collect()
}

/// As [`divide`], given the series inverse of the reversed divisor, at least as long as the quotient.
/// Reversed, the quotient is the start of the power series dividend/divisor.
pub(crate) fn divide_with_inverse<F: Field>(
    field: &F,
    dividend: &mut Vec<F::Symbol>,
    divisor: &[F::Symbol],
    inverse: &[F::Symbol],
) -> Vec<F::Symbol> {
    let degree = divisor.len() - 1;
    let length = dividend.len().saturating_sub(degree);
    debug_assert!(inverse.len() >= length);
    let mut quotient = truncated_product(field, &top_reversed(dividend, length), inverse, length);
    quotient.reverse();
    dividend.truncate(degree);
    let multiple = truncated_product(field, &quotient, divisor, dividend.len());
    field.add_scaled(dividend, field.neg(field.one()), &multiple);
    quotient
}
