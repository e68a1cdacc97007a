//! Generators of the multiplicative group, where its order may resist factoring.

use alloc::format;
use alloc::vec::Vec;

use super::finite_field::{FiniteField, checked_symbol};
use super::levels::{coefficient_radix, levels};
use super::name;
use super::powers::power;
use crate::error::Error;
use crate::number::factoring::{Effort, primes_of_power_minus_one};
use crate::number::natural::Natural;
use crate::random::SplitMix64;

/// After this many misses, the search asks whether it is walking through a subfield, as it is in a
/// tower whose modulus lies below its base.
const LONG_RUN: u64 = 32;

/// After this many misses, it asks whether there is a generator at all. A user's type with a
/// reducible modulus may have none.
const DOUBTFUL_RUN: u64 = 256;
/// Over a thirteenth of the elements of any field up to 2^1024 are generators, so this many draws
/// all miss with a probability below 10^-35.
const DRAWS: usize = 1024;

/// The elements from `start` on that are no r-th power, for each of these primes r of q − 1.
pub(crate) fn generators_from<'a, F: FiniteField>(
    field: &'a F,
    start: Natural,
    primes: &[Natural],
) -> impl Iterator<Item = F::Symbol> + use<'a, F> {
    let units = field.order() - 1u8;
    let exponents: Vec<Natural> = primes.iter().map(|prime| &units / prime).collect();
    let mut integer = start;
    core::iter::from_fn(move || {
        let mut misses = 0u64;
        loop {
            let candidate = field.symbol(&integer)?;
            let generates =
                |a| exponents.iter().all(|exponent| power(field, a, exponent) != field.one());
            let passes = generates(candidate);
            misses += 1;
            if !passes && misses == DOUBTFUL_RUN {
                let mut random = SplitMix64::new(0);
                let mut draws = (0..DRAWS).map(|_| field.random_symbol(&mut random));
                draws.find(|&a| a != field.zero() && generates(a))?;
            }
            let run = if !passes && misses.is_multiple_of(LONG_RUN) {
                barren_run(field, candidate)
            } else {
                Natural::ONE
            };
            integer = (&integer / &run + 1u8) * run;
            if passes {
                return Some(candidate);
            }
        }
    })
}

/// An element of a proper subfield stays there when it gains any element of a level that lies there
/// too. This is the order of the highest such level, or 1.
fn barren_run<F: FiniteField>(field: &F, element: F::Symbol) -> Natural {
    let p = field.characteristic();
    let m = field.degree();
    let radices = levels(field).unwrap_or_default().into_iter().map(|level| level.radix);
    let radices: Vec<Natural> = radices.chain([p.clone()]).collect();
    let subfields = (1..m).filter(|&degree| m.is_multiple_of(degree)).map(|degree| p.pow(degree));
    let holding = subfields.filter(|order| power(field, element, order) == element);
    let highest = |order: Natural| {
        radices.iter().filter(|&radix| ((&order - 1u8) % (radix - 1u8)).is_zero()).max().cloned()
    };
    holding.filter_map(highest).max().unwrap_or(Natural::ONE)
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

/// The symbol of `alpha`, unless the primes of q − 1 that this effort finds show it not to be
/// primitive.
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
