//! What defines a field of up to 2^128 elements, and its arithmetic in `const` context.
//!
//! A `#[gf]` tower can't be checked while the macro expands, because the macro can't see the
//! base field. The compiler checks it instead, by evaluating the functions here.
//!
//! See Rabin, "Probabilistic algorithms in finite fields" (1980).

use core::fmt;

use super::definition::Definition;

use crate::limits::RHO_STEPS;
use crate::number::modular::Modulus;
use crate::number::primes::{Primes, is_prime};

/// The steps of rho that the compiler spends to check a given primitive element.
const CHECKING_STEPS: u64 = 1 << 12;

/// Each level at least squares the order, so 2^128 is reached in seven.
const MOST_LEVELS: usize = 7;

/// A prime field and the extensions stacked on it, with q ≤ 2^128.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Description {
    p: u64,
    depth: usize,
    levels: [Level; MOST_LEVELS],
}

/// An extension by a monic modulus.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Level {
    pub(crate) degree: u32,
    /// The integer form of the modulus without its leading term.
    pub(crate) tail: u128,
}

const NO_LEVEL: Level = Level { degree: 1, tail: 0 };

impl Description {
    /// GF(p), for a p known to be prime.
    pub const fn prime(p: u64) -> Self {
        Self { p, depth: 0, levels: [NO_LEVEL; MOST_LEVELS] }
    }

    /// The extension by x^degree + tail, known to be irreducible and to [fit](Self::fits).
    pub const fn extended(mut self, degree: u32, tail: u128) -> Self {
        if degree > 1 {
            self.levels[self.depth] = Level { degree, tail };
            self.depth += 1;
        }
        self
    }

    /// Whether an extension of this degree has at most 2^128 elements.
    pub(crate) const fn fits(&self, degree: u32) -> bool {
        let total = self.degree().saturating_mul(degree);
        (self.p as u128).checked_pow(total).is_some() || (self.p == 2 && total == 128)
    }

    pub(crate) const fn characteristic(&self) -> u64 {
        self.p
    }

    /// The degree over the prime field.
    pub(crate) const fn degree(&self) -> u32 {
        let mut degree = 1;
        let mut level = 0;
        while level < self.depth {
            degree *= self.levels[level].degree;
            level += 1;
        }
        degree
    }

    /// q − 1, the largest integer form.
    pub const fn largest(&self) -> u128 {
        (self.p as u128).wrapping_pow(self.degree()).wrapping_sub(1)
    }

    /// The size of the smallest integer type that holds an extension of this degree.
    pub const fn symbol_bytes(&self, degree: u32) -> usize {
        if !self.fits(degree) {
            return 16;
        }
        let bits = 128 - self.extended(degree, 0).largest().leading_zeros();
        bits.div_ceil(8).next_power_of_two() as usize
    }

    pub(crate) const fn depth(&self) -> usize {
        self.depth
    }

    pub(crate) const fn levels(&self) -> &[Level] {
        self.levels.split_at(self.depth).0
    }

    /// The field below, and the level on top of it; `None` for a prime field.
    pub(crate) const fn split(&self) -> Option<(Self, Level)> {
        if self.depth == 0 {
            return None;
        }
        let mut base = *self;
        base.depth -= 1;
        base.levels[base.depth] = NO_LEVEL;
        Some((base, self.levels[base.depth]))
    }

    /// Rabin's test, without gcds. If x^(q^m) = x, the ring is a product of fields of degrees
    /// that divide m, where u is a unit exactly if u^(q^m − 1) = 1. It is one field if
    /// x^(q^(m/r)) − x is a unit for each prime r | m.
    pub(crate) const fn is_field(&self) -> bool {
        let Some((base, Level { degree, .. })) = self.split() else { return true };
        let x = base.largest() + 1;
        let mut conjugate = x;
        let mut step = 1;
        while step <= degree {
            conjugate = self.pow(conjugate, x);
            if degree.is_multiple_of(step)
                && is_prime((degree / step) as u128)
                && self.pow(self.add(conjugate, x, true), self.largest()) != 1
            {
                return false;
            }
            step += 1;
        }
        conjugate == x
    }

    /// The smallest primitive element.
    ///
    /// # Panics
    ///
    /// If q − 1 resists factoring.
    pub const fn primitive_element(&self) -> u128 {
        let Ok(primes) = Primes::of_group_order(self.p as u128, self.degree(), RHO_STEPS) else {
            panic!("q - 1 resists factoring, so this field has no `ALPHA`")
        };
        let primes = primes.as_slice();
        let mut candidate = self.first_outside_base();
        let mut index = 0;
        while index < primes.len() {
            if self.pow(candidate, self.largest() / primes[index]) == 1 {
                candidate = candidate + 1;
                index = 0;
            } else {
                index += 1;
            }
        }
        candidate
    }

    /// Whether a nonzero element is found to generate a proper subgroup.
    pub(crate) const fn has_lower_order(&self, element: u128) -> bool {
        let Ok(primes) = Primes::of_group_order(self.p as u128, self.degree(), CHECKING_STEPS)
        else {
            return false;
        };
        let mut primes = primes.as_slice();
        while let [prime, rest @ ..] = primes {
            if self.pow(element, self.largest() / *prime) == 1 {
                return true;
            }
            primes = rest;
        }
        false
    }

    /// The smallest nonzero element outside the field below.
    pub(crate) const fn first_outside_base(&self) -> u128 {
        match self.split() {
            Some((base, _)) => base.largest() + 1,
            None => 1,
        }
    }

    /// a ± b: at every level, the integer form adds digit by digit in base p.
    const fn add(&self, mut a: u128, mut b: u128, subtract: bool) -> u128 {
        if self.p == 2 {
            return a ^ b;
        }
        let p = self.p as u128;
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

    /// Horner's rule over the digits of b, reducing after each product by x.
    const fn mul(&self, a: u128, b: u128) -> u128 {
        let Some((base, Level { degree, tail })) = self.split() else {
            return Modulus::new(self.p).mul(a as u64, b as u64) as u128;
        };
        let radix = base.largest() + 1;
        let top = radix.pow(degree - 1);
        let mut product = 0;
        let mut weight = top;
        while weight != 0 {
            if radix == 2 {
                product = (product % top * 2) ^ (product / top * tail) ^ (b / weight % 2 * a);
            } else {
                product =
                    self.add(product % top * radix, base.scale(product / top, tail, radix), true);
                product = self.add(product, base.scale(b / weight % radix, a, radix), false);
            }
            weight /= radix;
        }
        product
    }

    /// Multiplies each base-`radix` digit of `digits` by `factor`.
    const fn scale(&self, factor: u128, mut digits: u128, radix: u128) -> u128 {
        if factor <= 1 {
            return factor * digits;
        }
        let mut scaled = 0;
        let mut weight = 1u128;
        while digits != 0 {
            let digit = digits % radix;
            scaled += weight * if digit <= 1 { factor * digit } else { self.mul(factor, digit) };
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
            power = self.mul(power, power);
            if exponent >> bit & 1 == 1 {
                power = self.mul(power, base);
            }
        }
        power
    }
}

/// `GF(7)`, `GF(2^8)` or `GF((2^2)^3)`.
impl fmt::Display for Description {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Definition::of(self).fmt(f)
    }
}
