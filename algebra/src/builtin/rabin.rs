//! Rabin's test and the orders of elements in `const` context, for p < 2^64 and q ≤ 2^128.
//!
//! A `#[gf]` tower can't be checked while the macro expands, because the macro can't see the
//! base field. The compiler checks it instead, by evaluating the functions here. They work on
//! integer forms, so a product over GF(2) takes 128 steps, where Berlekamp's test of a wide tower
//! would take the cube of that number.
//!
//! See Rabin, "Probabilistic algorithms in finite fields" (1980).

use super::definition::Definition;
use crate::limits::RHO_STEPS;
use crate::number::modular::Modulus;
use crate::number::primes::{Primes, is_prime};

/// The steps of rho that the compiler spends to check a given primitive element.
const CHECKING_STEPS: u64 = 1 << 12;

impl Definition {
    /// Rabin's test, without gcds. If x^(q^m) = x, the ring is a product of fields of degrees
    /// that divide m, where u is a unit exactly if u^(q^m − 1) = 1. It is one field if
    /// x^(q^(m/r)) − x is a unit for each prime r | m.
    pub(super) const fn passes_rabin(&self) -> bool {
        let (degree @ 2.., _) = self.top() else { return true };
        let x = self.first_outside_base();
        let mut conjugate = x;
        let mut step = 1;
        while step <= degree {
            conjugate = self.pow(conjugate, x);
            if degree.is_multiple_of(step)
                && is_prime((degree / step) as u128)
                && self.pow(self.sum(conjugate, x, true), self.units()) != 1
            {
                return false;
            }
            step += 1;
        }
        conjugate == x
    }

    pub(crate) const fn group_primes(&self, steps: u64) -> Result<Primes, u128> {
        Primes::of_group_order(self.small_p() as u128, self.degree(), steps)
    }

    /// The smallest primitive element. It panics if q − 1 resists factoring.
    pub(crate) const fn primitive_element(&self) -> u128 {
        let Ok(primes) = self.group_primes(RHO_STEPS) else {
            panic!("q - 1 resists factoring, so this field has no `ALPHA`")
        };
        let mut candidate = self.first_outside_base();
        while self.is_power(candidate, primes.as_slice()) {
            candidate += 1;
        }
        candidate
    }

    /// Whether a nonzero element is found to generate a proper subgroup.
    pub(super) const fn has_lower_order(&self, element: u128) -> bool {
        match self.group_primes(CHECKING_STEPS) {
            Ok(primes) => self.is_power(element, primes.as_slice()),
            Err(_) => false,
        }
    }

    /// Whether an element is an r-th power, for one of these primes r of q − 1.
    const fn is_power(&self, element: u128, mut primes: &[u128]) -> bool {
        while let [prime, rest @ ..] = primes {
            if self.pow(element, self.units() / *prime) == 1 {
                return true;
            }
            primes = rest;
        }
        false
    }

    /// The smallest nonzero element outside the field below.
    pub(crate) const fn first_outside_base(&self) -> u128 {
        if self.depth == 0 { 1 } else { self.order_at(self.depth - 1) }
    }

    /// The order of the field of the first `depth` levels, which are not all.
    const fn order_at(&self, depth: usize) -> u128 {
        match depth {
            0 => self.small_p() as u128,
            _ => self.order_at(depth - 1).pow(self.degrees[depth - 1]),
        }
    }

    /// a ± b: at every level, the integer form adds digit by digit in base p.
    const fn sum(&self, mut a: u128, mut b: u128, subtract: bool) -> u128 {
        let p = self.small_p() as u128;
        if p == 2 {
            return a ^ b;
        }
        let mut sum = 0;
        let mut weight = 1u128;
        while a | b != 0 {
            sum += (a % p + if subtract { p - b % p } else { b % p }) % p * weight;
            a = a / p;
            b = b / p;
            weight = weight.wrapping_mul(p);
        }
        sum
    }

    /// In the field of the first `depth` levels: Horner's rule over the digits of b, reducing after
    /// each product by x.
    const fn mul(&self, depth: usize, a: u128, b: u128) -> u128 {
        let Some(below) = depth.checked_sub(1) else {
            return Modulus::new(self.small_p()).mul(a as u64, b as u64) as u128;
        };
        let tail = self.tails[below].0[0] as u128 | (self.tails[below].0[1] as u128) << 64;
        let radix = self.order_at(below);
        let top = radix.pow(self.degrees[below] - 1);
        let mut product = 0;
        let mut weight = top;
        while weight != 0 {
            if radix == 2 {
                product = (product % top * 2) ^ (product / top * tail) ^ (b / weight % 2 * a);
            } else {
                let overflow = self.scale(below, product / top, tail, radix);
                product = self.sum(product % top * radix, overflow, true);
                product = self.sum(product, self.scale(below, b / weight % radix, a, radix), false);
            }
            weight /= radix;
        }
        product
    }

    /// Multiplies each base-`radix` digit of `digits` by `factor`.
    const fn scale(&self, depth: usize, factor: u128, mut digits: u128, radix: u128) -> u128 {
        if factor <= 1 {
            return factor * digits;
        }
        let mut scaled = 0;
        let mut weight = 1u128;
        while digits != 0 {
            let digit = digits % radix;
            let product = if digit <= 1 { factor * digit } else { self.mul(depth, factor, digit) };
            scaled += weight * product;
            digits = digits / radix;
            weight = weight.wrapping_mul(radix);
        }
        scaled
    }

    const fn pow(&self, base: u128, exponent: u128) -> u128 {
        let mut power = 1;
        let mut bit = 128 - exponent.leading_zeros();
        while bit > 0 {
            bit -= 1;
            power = self.mul(self.depth, power, power);
            if exponent >> bit & 1 == 1 {
                power = self.mul(self.depth, power, base);
            }
        }
        power
    }
}
