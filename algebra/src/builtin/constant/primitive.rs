//! Primitive elements of a narrow field, in `const` context.

use super::narrow::{Level, Narrow};
use crate::limits::RHO_STEPS;
use crate::number::primes::Primes;

/// The steps of rho that the compiler spends to check a given primitive element.
const CHECKING_STEPS: u64 = 1 << 12;

impl Narrow {
    const fn group_primes(&self, steps: u64) -> Result<Primes, u128> {
        let mut degree = 1;
        let mut index = 0;
        while index < self.depth {
            degree *= self.levels[index].degree;
            index += 1;
        }
        Primes::of_group_order(self.p, degree, steps)
    }

    /// The smallest nonzero element outside the field below.
    pub(crate) const fn first_outside_base(&self) -> u128 {
        if self.depth == 0 { 1 } else { self.levels[self.depth - 1].radix }
    }

    /// The smallest primitive element. It panics if q − 1 resists factoring.
    pub(crate) const fn primitive_element(&self) -> u128 {
        let Ok(primes) = self.group_primes(RHO_STEPS) else {
            panic!("q - 1 resists factoring, so this field has no `ALPHA`")
        };
        let mut candidate = self.first_outside_base();
        while self.is_some_power(candidate, primes.as_slice()) {
            candidate += 1;
        }
        candidate
    }

    /// Whether a nonzero element is found to generate a proper subgroup.
    pub(crate) const fn has_lower_order(&self, element: u128) -> bool {
        match self.group_primes(CHECKING_STEPS) {
            Ok(primes) => self.is_some_power(element, primes.as_slice()),
            Err(_) => false,
        }
    }

    /// Whether an element is an r-th power, for one of these primes r of q − 1.
    const fn is_some_power(&self, element: u128, mut primes: &[u128]) -> bool {
        while let [prime, rest @ ..] = primes {
            if self.is_power(self.depth, element, *prime) {
                return true;
            }
            primes = rest;
        }
        false
    }

    /// Whether a^((q − 1)/r) = 1. A quadratic level has q − 1 = (s + 1)(s − 1), where s is the
    /// order below it, and half of that exponent is free: a^(s + 1) is the norm of a, and b^(s − 1)
    /// = 1 says that b lies below.
    const fn is_power(&self, depth: usize, a: u128, prime: u128) -> bool {
        if depth == 0 || self.levels[depth - 1].degree != 2 {
            return self.pow(depth, a, self.units(depth) / prime) == 1;
        }
        let below = depth - 1;
        let Level { radix, tail, .. } = self.levels[below];
        if !(radix - 1).is_multiple_of(prime) {
            return self.pow(depth, a, (radix + 1) / prime) < radix;
        }
        // The other root of x² + bx + c is −b − x.
        let (low, high) = (a % radix, a / radix);
        let conjugate = self.sum(low, self.mul(below, high, tail / radix) + high * radix, true);
        self.is_power(below, self.mul(depth, a, conjugate), prime)
    }
}
