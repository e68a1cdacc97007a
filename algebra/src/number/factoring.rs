//! Primality and factoring of [`Natural`]s.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::natural::Natural;
use super::primes::{self, PROVED_BITS, SMALL_PRIMES};
use super::{baillie_psw, ecm};
use crate::error::Error;
use crate::interrupt::checkpoint;
use crate::limits::{RHO_STEPS, WIDE_RHO_STEPS};

/// Past this size one test of primality takes too long to count as a quick refusal.
const LARGEST_TESTED_BITS: u64 = 4096;

/// Past 2^128, trial division goes this far.
const TRIAL_DIVISORS: usize = 1 << 16;

/// The steps of rho that share a gcd.
const BATCH: u64 = 256;

/// How long the search for one factor may take.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    /// The steps of Pollard's rho below 2^128.
    steps: u64,
    /// The same at 256 bits. A longer number gets as much time.
    wide_steps: u64,
    /// Whether elliptic curves come next.
    pub(crate) has_curves: bool,
}

impl Effort {
    /// For an answer that needs every prime. It may take seconds.
    pub(crate) const FULL: Self =
        Self { steps: 1 << 19, wide_steps: WIDE_RHO_STEPS, has_curves: true };
    /// For work that can go on without them.
    pub(crate) const RHO: Self =
        Self { steps: RHO_STEPS, wide_steps: WIDE_RHO_STEPS, has_curves: false };
    /// For a macro, which runs unoptimised, and for the evidence in an error.
    pub(crate) const BRIEF: Self = Self { steps: 1 << 17, wide_steps: 1 << 12, has_curves: false };
}

impl Natural {
    /// Whether this is prime. Below 2·10^24 that is proved by the Miller-Rabin test. Above, it is
    /// the Baillie-PSW test, which no known composite passes.
    pub fn is_prime(&self) -> bool {
        match self.to_u128() {
            Some(small) if small >> PROVED_BITS == 0 => primes::is_prime(small),
            _ => self.smallest_prime().is_none() && baillie_psw::evidence(&self.big()).is_none(),
        }
    }

    /// The least of the `SMALL_PRIMES` that divides this.
    fn smallest_prime(&self) -> Option<Natural> {
        SMALL_PRIMES.into_iter().find(|&prime| (self % prime).is_zero()).map(Natural::from)
    }

    /// What shows that a number above 1 is composite.
    pub(crate) fn evidence_of_factors(&self) -> String {
        let effort = if self.bits() <= 64 { Effort::FULL } else { Effort::BRIEF };
        match (self.factor_with(effort), self.some_prime_factor(effort)) {
            (Ok(factors), _) => format!("it is {}·{}", factors[0].0, self / &factors[0].0),
            (_, Some(prime)) => format!("it is {prime}·{}", self / &prime),
            _ => baillie_psw::evidence(&self.big()).expect("the number is composite").into(),
        }
    }

    /// The prime p and the exponent m ≥ 1 for which this number is p^m, if there are any.
    pub fn as_prime_power(&self) -> Option<(Natural, u32)> {
        if *self <= 1 {
            return None;
        }
        if let Some(prime) = self.smallest_prime() {
            let mut rest = self.clone();
            let exponent = rest.remove_factor(&prime);
            return (rest == 1).then_some((prime, exponent));
        }
        if self.is_prime() {
            return Some((self.clone(), 1));
        }
        // The prime is above 2^6.
        let mut exponents = (2..=u32::try_from(self.bits() / 6).ok()?)
            .filter(|&exponent| primes::is_prime(exponent.into()));
        let (root, exponent) = exponents.find_map(|exponent| {
            let root = Natural::from_big(self.big().nth_root(exponent));
            (root.pow(exponent) == *self).then_some((root, exponent))
        })?;
        root.as_prime_power().map(|(prime, inner)| (prime, inner * exponent))
    }

    /// The prime factors in increasing order, each with its multiplicity.
    ///
    /// # Errors
    ///
    /// If the number is 0, or the elliptic-curve method finds no factor of a composite part. It
    /// finds primes of about 22 digits in a part of up to 320 bits, and of about 15 up to 512 bits.
    pub fn factor(&self) -> Result<Vec<(Natural, u32)>, Error> {
        self.factor_with(Effort::FULL)
    }

    fn factor_with(&self, effort: Effort) -> Result<Vec<(Natural, u32)>, Error> {
        if self.is_zero() {
            return Err(Error::NoSolution("0 has no factorisation into primes".into()));
        }
        let mut rest = self.clone();
        let mut factors = Vec::new();
        let mut found = if self.bits() > 128 { self.small_primes() } else { Vec::new() };
        while rest != 1 {
            let prime = found
                .pop()
                .or_else(|| rest.some_prime_factor(effort))
                .ok_or_else(|| resists_factoring(&rest))?;
            let multiplicity = rest.remove_factor(&prime);
            factors.push((prime, multiplicity));
        }
        factors.sort();
        Ok(factors)
    }

    /// The primes below 2^16 that divide a positive number.
    pub(crate) fn small_primes(&self) -> Vec<Natural> {
        let limbs = self.big().to_u64_digits();
        let is_prime = primes::sieve(TRIAL_DIVISORS);
        let divides = |divisor: usize| {
            limbs.iter().rfold(0, |rest, &limb| (rest << 64 | u128::from(limb)) % divisor as u128)
                == 0
        };
        (2..TRIAL_DIVISORS)
            .filter(|&divisor| is_prime[divisor] && divides(divisor))
            .map(Natural::from)
            .collect()
    }

    fn some_prime_factor(&self, effort: Effort) -> Option<Natural> {
        if self.bits() > LARGEST_TESTED_BITS {
            return None;
        }
        if self.is_prime() {
            return Some(self.clone());
        }
        let by_rho = || match self.to_u128() {
            Some(small) => primes::prime_factor(small, effort.steps)
                .map(Natural::from)
                .filter(|factor| factor != self),
            None => rho(self, effort.wide_steps * 256 * 256 / self.bits().max(256).pow(2)),
        };
        // On a power of a prime, a curve finds the whole number.
        let by_curves =
            || self.as_prime_power().map(|(prime, _)| prime).or_else(|| ecm::factor(self));
        let factor =
            self.smallest_prime().or_else(by_rho).or_else(|| effort.has_curves.then(by_curves)?);
        factor?.some_prime_factor(effort)
    }

    /// Divides by `prime` as often as that goes, and says how often.
    pub(crate) fn remove_factor(&mut self, prime: &Natural) -> u32 {
        let mut multiplicity = 0;
        while (&*self % prime).is_zero() {
            *self = &*self / prime;
            multiplicity += 1;
        }
        multiplicity
    }
}

/// A proper factor of a composite past 2^128. `primes::rho` is the same walk, in `const` context.
fn rho(composite: &Natural, steps: u64) -> Option<Natural> {
    let n = composite.big();
    let n = n.as_ref();
    let mut walker = BigUint::from(2u8);
    let mut anchor = walker.clone();
    let mut product = BigUint::from(1u8);
    for step in 1..=steps {
        checkpoint();
        walker = (&walker * &walker + 1u8) % n;
        let next =
            &product * if walker < anchor { &anchor - &walker } else { &walker - &anchor } % n;
        // A product that has met every factor hides the ones that it met before.
        let is_last = next.bits() == 0;
        if !is_last {
            product = next;
        }
        if is_last || step.is_multiple_of(BATCH) {
            let factor = composite.gcd(&Natural::from_big(product.clone()));
            if is_last || factor != 1 {
                return Some(factor).filter(|factor| *factor != 1);
            }
        }
        if step.is_power_of_two() {
            anchor.clone_from(&walker);
        }
    }
    None
}

fn resists_factoring(composite: &Natural) -> Error {
    let named = match composite.bits() {
        ..=256 => format!("{composite}"),
        bits => format!("a number of {bits} bits"),
    };
    Error::Limit(format!(
        "factoring {named} is past the limit of the elliptic-curve method, so no primitive element or \
         multiplicative order is known; give a Reed-Solomon code an `alpha` of order at least n, a GRS \
         code its `points`, or in Rust give `alpha` to the field"
    ))
}

/// The distinct primes of base^exponent − 1, found in its factors base^d − 1 for d | exponent.
pub(crate) fn primes_of_power_minus_one(
    base: &Natural,
    exponent: u32,
    effort: Effort,
) -> Result<Vec<Natural>, Error> {
    let mut primes: Vec<Natural> = Vec::new();
    for degree in (1..=exponent).filter(|&degree| exponent.is_multiple_of(degree)) {
        let mut part = base.pow(degree) - 1u8;
        for prime in &primes {
            part.remove_factor(prime);
        }
        primes.extend(part.factor_with(effort)?.into_iter().map(|(prime, _)| prime));
    }
    Ok(primes)
}

/// The order of a member of a group of this size, and primes among which are those of the order.
/// The small primes of a large size may be enough, so `all_primes` is asked only if they aren't.
pub(crate) fn order_in_group<'a>(
    mut size: Natural,
    all_primes: impl FnOnce() -> Result<Cow<'a, [Natural]>, Error>,
    is_multiple_of_order: &dyn Fn(&Natural) -> bool,
) -> Result<(Natural, Cow<'a, [Natural]>), Error> {
    let small = if size.bits() > 128 { size.small_primes() } else { Vec::new() };
    let mut rough = size.clone();
    for prime in &small {
        rough.remove_factor(prime);
    }
    let smooth = &size / rough;
    let primes = if is_multiple_of_order(&smooth) {
        size = smooth;
        small.into()
    } else {
        all_primes()?
    };
    for prime in primes.iter() {
        checkpoint();
        while (&size % prime).is_zero() && is_multiple_of_order(&(&size / prime)) {
            size = size / prime;
        }
    }
    Ok((size, primes))
}
