//! The `FiniteField` trait.

use alloc::borrow::Cow;
use alloc::format;
use alloc::vec::Vec;
use core::hash::Hash;

use super::element::Element;
use super::generators::{first_candidate, first_generator, generators_from, no_generator};
use super::powers::power;
use super::{Field, forward, name, not_in_field};
use crate::error::Error;
use crate::number::factoring::{Effort, primes_of_power_minus_one};
use crate::number::natural::Natural;
use crate::number::u1024::U1024;
use crate::random::RandomSource;

/// A field with q = p^m elements, numbered 0 to q − 1 by their *integer form*.
///
/// The base-p digits of an element's integer form are its coordinates over GF(p), in a basis
/// that starts with 1. So in GF(8), x + 1 is 3.
///
/// ```
/// use evariste_algebra::{FiniteField, RuntimeField};
///
/// let gf9 = RuntimeField::<u8>::new(3, 2)?;
/// assert!(gf9.characteristic() == 3 && gf9.degree() == 2 && gf9.order() == 9);
/// assert_eq!(gf9.primitive_element()?, 3); // x
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
pub trait FiniteField: Field<Symbol: Hash> {
    /// The prime p.
    fn characteristic(&self) -> Natural;

    /// The degree m over the prime field.
    fn degree(&self) -> u32;

    /// The symbol with this integer form, or `None` from q up.
    fn symbol(&self, integer: &Natural) -> Option<Self::Symbol>;

    /// The integer form of a symbol.
    fn integer(&self, symbol: Self::Symbol) -> Natural;

    /// The number of elements, q.
    fn order(&self) -> Natural {
        self.characteristic().pow(self.degree())
    }

    /// The generator α of the multiplicative group that is smallest in integer form, unless a
    /// built-in field was given another as its `alpha`.
    ///
    /// # Errors
    ///
    /// If q − 1 resists factoring.
    fn primitive_element(&self) -> Result<Self::Symbol, Error> {
        smallest_primitive(self)
    }

    /// α^((q − 1)/n), an element of multiplicative order exactly n.
    ///
    /// Where q − 1 resists Pollard's rho, α's place goes to the smallest element that is no r-th
    /// power, for the primes r of n and those of q − 1 below 2^16. That is nearly always α itself.
    ///
    /// # Errors
    ///
    /// If n doesn't divide q − 1, or resists factoring too.
    fn root_of_unity(&self, n: u128) -> Result<Self::Symbol, Error> {
        let units = self.order() - 1u8;
        if n == 0 || !(&units % n).is_zero() {
            let name = name(self);
            return Err(Error::NoSolution(format!(
                "{name} has no element of order {n}: orders divide q - 1 = {units}"
            )));
        }
        // Elliptic curves would take seconds to find primes that hardly ever change the answer.
        let kernels = self.kernels();
        let is_slow = kernels.cache.is_some()
            && !kernels.is_alpha_given
            && group_primes(self, Effort::RHO).is_err();
        let generator = match (!is_slow).then(|| self.primitive_element()) {
            None | Some(Err(Error::Limit(_))) => {
                let mut primes = units.small_primes();
                primes.extend(Natural::from(n).factor()?.into_iter().map(|(prime, _)| prime));
                first_generator(self, &primes)
            }
            Some(alpha) => alpha,
        };
        Ok(power(self, generator?, &(units / n)))
    }

    /// Every symbol, in the order of integer forms.
    fn symbols(&self) -> impl Iterator<Item = Self::Symbol> {
        symbols_from(self, Natural::ZERO)
    }

    /// The φ(q − 1) generators of the multiplicative group, in the order of integer forms.
    ///
    /// # Errors
    ///
    /// If q − 1 resists factoring.
    fn primitive_elements(&self) -> Result<impl Iterator<Item = Self::Symbol>, Error> {
        primitive_elements_from(self, first_candidate(self))
    }

    /// A uniformly random symbol. Up to q = 2^128 its integer form is `random.up_to(q − 1)`.
    fn random_symbol(&self, random: &mut impl RandomSource) -> Self::Symbol {
        let largest = self.order() - 1u8;
        loop {
            let integer = match largest.to_u128() {
                Some(largest) => random.up_to(largest).into(),
                None => {
                    let bytes: Vec<u8> =
                        (0..largest.bits().div_ceil(8)).map(|_| random.next_u64() as u8).collect();
                    Natural::from_le_bytes(&bytes) % Natural::from(2u8).pow(largest.bits() as u32)
                }
            };
            if let Some(symbol) = self.symbol(&integer) {
                return symbol;
            }
        }
    }
}

/// A finite field that its type alone defines, as every `#[gf]` type is.
///
/// ```
/// use evariste_algebra::{ConstField, Gf2};
///
/// let counts = [0; Gf2::ORDER as usize];
/// assert_eq!(counts.len(), 2);
/// ```
pub trait ConstField: FiniteField + Copy + Default {
    /// The element 0.
    const ZERO: Element<Self>;

    /// The element 1.
    const ONE: Element<Self>;

    /// The number of elements, q. From 2^128 up, a use of it is a compile error.
    const ORDER: u128;

    /// The largest integer form, q − 1.
    const LARGEST: U1024;
}

pub(crate) fn primitive_elements_from<F: FiniteField>(
    field: &F,
    start: Natural,
) -> Result<impl Iterator<Item = F::Symbol>, Error> {
    Ok(generators_from(field, start, &group_primes(field, Effort::FULL)?))
}

/// Searches for the primitive element.
///
/// # Errors
///
/// If q − 1 resists factoring.
pub fn smallest_primitive<F: FiniteField>(field: &F) -> Result<F::Symbol, Error> {
    let first = field.primitive_elements()?.next();
    first.ok_or_else(|| no_generator(field))
}

fn symbols_from<F: FiniteField>(field: &F, start: Natural) -> impl Iterator<Item = F::Symbol> {
    core::iter::successors(Some(start), |integer| Some(integer + 1u8))
        .map_while(|integer| field.symbol(&integer))
}

pub(crate) fn checked_symbol<F: FiniteField>(
    field: &F,
    integer: &Natural,
) -> Result<F::Symbol, Error> {
    field.symbol(integer).ok_or_else(|| not_in_field(field, format_args!("{integer}")))
}

/// The symbol of an integer that is known to be below q.
///
/// # Panics
///
/// If the field has none, which breaks its laws.
#[inline]
#[track_caller]
pub fn digit_symbol<F: FiniteField>(field: &F, integer: &Natural) -> F::Symbol {
    field.symbol(integer).expect("a finite field has a symbol for every integer below q")
}

/// The primes that divide q − 1.
pub(crate) fn group_primes<F: FiniteField>(
    field: &F,
    effort: Effort,
) -> Result<Cow<'_, [Natural]>, Error> {
    match field.kernels().cache {
        Some(cache) => cache.group_primes(effort).map(Cow::Borrowed),
        None => primes_of_power_minus_one(&field.characteristic(), field.degree(), effort)
            .map(Cow::Owned),
    }
}

impl<F: FiniteField> FiniteField for &F {
    forward! {
        fn characteristic() -> Natural;
        fn degree() -> u32;
        fn symbol(integer: &Natural) -> Option<F::Symbol>;
        fn integer(symbol: F::Symbol) -> Natural;
        fn order() -> Natural;
        fn primitive_element() -> Result<F::Symbol, Error>;
        fn root_of_unity(n: u128) -> Result<F::Symbol, Error>;
        fn symbols() -> impl Iterator<Item = F::Symbol>;
        fn primitive_elements() -> Result<impl Iterator<Item = F::Symbol>, Error>;
        fn random_symbol(random: &mut impl RandomSource) -> F::Symbol;
    }
}
