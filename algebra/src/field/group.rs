//! The multiplicative group: orders, square roots and discrete logarithms.
//!
//! See Shanks, "Five number-theoretic algorithms" (1972); Pohlig and Hellman, "An improved
//! algorithm for computing logarithms over GF(p) and its cryptographic significance" (1978);
//! Shanks, "Class number, a theory of factorization, and genera" (1971).

use alloc::borrow::Cow;
use alloc::format;
use alloc::vec::Vec;

use super::check_same;
use super::element::Element;
use super::finite_field::{FiniteField, group_primes};
use super::powers::powers;
use crate::error::Error;
use crate::interrupt::checkpoint;
use crate::limits::LOGARITHM_PRIME;
use crate::number::factoring::{Effort, order_in_group};
use crate::number::natural::Natural;
use crate::random::SplitMix64;

/// So many draws all miss only in a ring that is no field.
const NON_SQUARE_DRAWS: usize = 256;

impl<F: FiniteField> Element<F> {
    fn is_one(&self) -> bool {
        self.symbol == self.field.one()
    }

    /// The multiplicative order: the least n ≥ 1 with a^n = 1.
    ///
    /// # Errors
    ///
    /// For 0, or if q − 1 resists factoring and the order has a prime factor above 2^16.
    pub fn order(&self) -> Result<Natural, Error> {
        self.order_and_primes().map(|(order, _)| order)
    }

    /// With the primes of the order, among others.
    fn order_and_primes(&self) -> Result<(Natural, Cow<'_, [Natural]>), Error> {
        if self.is_zero() {
            return Err(Error::NoSolution("0 has no multiplicative order".into()));
        }
        order_in_group(
            self.field.order() - 1u8,
            || group_primes(&self.field, Effort::FULL),
            &|exponent| self.pow(exponent).is_one(),
        )
    }

    /// Whether the element generates the multiplicative group.
    ///
    /// # Errors
    ///
    /// If q − 1 resists factoring.
    pub fn is_primitive(&self) -> Result<bool, Error> {
        Ok(!self.is_zero() && self.order()? + 1u8 == self.field.order())
    }

    /// The square root that is smaller in integer form, or `None` for a non-square.
    ///
    /// In characteristic 2 squaring is a bijection, undone by a^(q/2). Otherwise this is the
    /// algorithm of Tonelli and Shanks.
    pub fn sqrt(&self) -> Option<Self> {
        let q = self.field.order();
        if self.field.characteristic() == 2 || self.is_zero() {
            return Some(self.pow(&(q / 2u8)));
        }
        let is_square = |a: &Self| a.is_zero() || a.pow(&(&q / 2u8)).is_one();
        if !is_square(self) {
            return None;
        }
        let mut odd = &q - 1u8;
        let twos = odd.remove_factor(&2u8.into());
        let mut random = SplitMix64::new(0);
        let non_square = (0..NON_SQUARE_DRAWS)
            .map(|_| self.sibling(self.field.random_symbol(&mut random)))
            .find(|a| !is_square(a))
            .expect("half the elements of a field of odd order are no squares");
        // Invariant: root² = a·excess, and the order of excess is below that of generator, 2^(level
        // + 1).
        let mut generator = non_square.pow(&odd);
        let mut root = self.pow(&((&odd + 1u8) / 2u8));
        let mut excess = self.pow(&odd);
        for level in (1..twos).rev() {
            let square = &generator * &generator;
            if !excess.pow(Natural::from(2u8).pow(level - 1)).is_one() {
                root *= &generator;
                excess *= &square;
            }
            generator = square;
        }
        [-&root, root].into_iter().min_by_key(Self::integer)
    }

    /// The least e ≥ 0 with base^e = a.
    ///
    /// Small fields look logarithms to α up in a table. Otherwise Pohlig and Hellman's method
    /// works one prime r of the base's order at a time, in about √r steps each.
    ///
    /// # Errors
    ///
    /// If the element is no power of `base`, the fields differ, q − 1 resists factoring, or the
    /// base's order has a prime factor past [`LOGARITHM_PRIME`].
    pub fn log(&self, base: &Self) -> Result<Natural, Error> {
        check_same(&self.field, &base.field)?;
        let no_power = || Error::NoSolution(format!("{self} is no power of {base}"));
        if self.is_one() || self == base {
            return Ok(u8::from(!self.is_one()).into());
        }
        if self.is_zero() || base.is_zero() {
            return Err(no_power());
        }
        if let Some(cache) = self.field.kernels().cache
            && cache.tabulated_logarithm(base.symbol) == Some(1)
            && let Some(logarithm) = cache.tabulated_logarithm(self.symbol)
        {
            return Ok(logarithm.into());
        }
        let (order, primes) = base.order_and_primes()?;
        if !self.pow(&order).is_one() {
            return Err(no_power());
        }
        let primes: Vec<&Natural> =
            primes.iter().filter(|&prime| (&order % prime).is_zero()).collect();
        if let Some(prime) = primes.iter().find(|&&prime| *prime > u128::from(LOGARITHM_PRIME)) {
            return Err(Error::Limit(format!(
                "the order of {base} has the prime factor {prime}, past the limit of 2^{} for a discrete \
                 logarithm; pass a base whose order has only smaller primes, or use the integer form",
                LOGARITHM_PRIME.ilog2()
            )));
        }
        // Invariant: the logarithm is `known` modulo `modulus`, and rest = a/base^known.
        let mut known = Natural::ZERO;
        let mut modulus = Natural::ONE;
        let mut rest = self.clone();
        for prime in primes {
            let steps = BabySteps::new(
                &base.pow(&(&order / prime)),
                prime.to_u64().expect("the prime is within the limit"),
            );
            while (&order / &modulus % prime).is_zero() {
                let digit =
                    steps.log(rest.pow(&(&order / &modulus / prime))).ok_or_else(no_power)?;
                let increment = &modulus * digit;
                rest = rest.checked_div(&base.pow(&increment))?;
                known = known + increment;
                modulus = modulus * prime;
            }
        }
        Ok(known)
    }
}

/// Shanks's baby steps and giant steps, in a group of known order.
struct BabySteps<F: FiniteField> {
    /// The first ⌈√order⌉ powers with their exponents, sorted.
    powers: Vec<(Natural, u64)>,
    giant_step: Element<F>,
}

impl<F: FiniteField> BabySteps<F> {
    fn new(generator: &Element<F>, order: u64) -> Self {
        let count = (order - 1).isqrt() + 1;
        let field = &generator.field;
        let integers = powers(field, field.one(), generator.symbol)
            .inspect(|_| checkpoint())
            .map(|power| field.integer(power));
        let mut powers: Vec<_> = integers.zip(0..count).collect();
        powers.sort_unstable();
        Self { powers, giant_step: generator.pow(-i128::from(count)) }
    }

    fn log(&self, mut target: Element<F>) -> Option<u64> {
        let count = self.powers.len() as u64;
        (0..count).find_map(|giant| {
            checkpoint();
            let integer = target.integer();
            target *= &self.giant_step;
            let found = self.powers.binary_search_by(|(power, _)| power.cmp(&integer)).ok()?;
            Some(giant * count + self.powers[found].1)
        })
    }
}
