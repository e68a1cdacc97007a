//! Generators of the multiplicative group, where its order may resist factoring.

use alloc::format;
use alloc::vec::Vec;

use super::finite_field::{FiniteField, checked_symbol, symbols_from};
use super::levels::coefficient_radix;
use super::name;
use super::powers::power;
use crate::error::Error;
use crate::number::factoring::{Effort, primes_of_power_minus_one};
use crate::number::natural::Natural;

/// The elements from `start` on that are no r-th power, for each of these primes r of q − 1.
pub(crate) fn generators_from<'a, F: FiniteField>(
    field: &'a F,
    start: Natural,
    primes: &[Natural],
) -> impl Iterator<Item = F::Symbol> + use<'a, F> {
    let units = field.order() - 1u8;
    let exponents: Vec<Natural> = primes.iter().map(|prime| &units / prime).collect();
    symbols_from(field, start)
        .filter(move |&a| exponents.iter().all(|exponent| power(field, a, exponent) != field.one()))
}

/// The smallest integers are a proper subfield, if there is one, and may be very many.
pub(crate) fn first_candidate<F: FiniteField>(field: &F) -> Natural {
    if field.degree() == 1 { Natural::ONE } else { coefficient_radix(field) }
}

/// The first of those elements. With all the primes, it is the smallest primitive element.
pub(crate) fn first_generator<F: FiniteField>(
    field: &F,
    primes: &[Natural],
) -> Result<F::Symbol, Error> {
    generators_from(field, first_candidate(field), primes).next().ok_or_else(|| no_generator(field))
}

pub(crate) fn no_generator<F: FiniteField>(field: &F) -> Error {
    Error::NoSolution(format!("{} has no primitive element, so it is no field", name(field)))
}

/// The symbol of `alpha`, unless the primes of q − 1 that this effort finds show it not to be primitive.
pub(crate) fn checked_primitive<F: FiniteField>(
    field: &F,
    alpha: &Natural,
    effort: Effort,
) -> Result<F::Symbol, Error> {
    let symbol = checked_symbol(field, alpha)?;
    let units = field.order() - 1u8;
    let primes = primes_of_power_minus_one(&field.characteristic(), field.degree(), effort)
        .unwrap_or_else(|_| units.small_primes());
    let evidence =
        match primes.iter().find(|&prime| power(field, symbol, &(&units / prime)) == field.one()) {
            _ if alpha.is_zero() => "it has no order".into(),
            Some(prime) => format!("its power by (q - 1)/{prime} is 1"),
            None if *alpha < first_candidate(field) => "it lies in a subfield".into(),
            None => return Ok(symbol),
        };
    let smallest = field.integer(first_generator(field, &primes)?);
    Err(Error::NoSolution(format!(
        "alpha = {alpha} is not a primitive element of {}: {evidence}\nthe smallest that passes this test is {smallest}",
        name(field)
    )))
}
