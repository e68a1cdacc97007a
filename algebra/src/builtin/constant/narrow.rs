//! A field with p < 2^64 and q ≤ 2^128, on its integer forms and in `const` context.

use super::Operation;
use crate::builtin::arithmetic::carryless::BinaryModulus;
use crate::builtin::definition::{Definition, MOST_LEVELS};
use crate::number::limbs::{from_u128, to_u128};
use crate::number::modular::Modulus;

/// Up to this degree, a power inverts in a binary field in fewer calls than Euclid's algorithm.
const INVERTED_BY_A_POWER: u32 = 16;

/// The highest degree over a field with more than two elements: 3^80 < 2^128.
const MOST_DIGITS: usize = 80;

/// One extension.
#[derive(Clone, Copy, Debug)]
pub(super) struct Level {
    pub(super) degree: u32,
    /// The order of the field below.
    pub(super) radix: u128,
    /// The integer form of the modulus without its leading term.
    pub(super) tail: u128,
}

/// Each method with a `depth` works in the field of that many levels.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Narrow {
    pub(super) p: u128,
    pub(super) depth: usize,
    pub(super) levels: [Level; MOST_LEVELS],
}

impl Definition {
    /// This field, which `is_narrow`.
    pub(crate) const fn narrow(&self) -> Narrow {
        let p = self.small_p() as u128;
        let mut levels = [Level { degree: 1, radix: p, tail: 0 }; MOST_LEVELS];
        let mut radix = p;
        let mut index = 0;
        while index < self.depth {
            let degree = self.degrees[index];
            levels[index] = Level { degree, radix, tail: to_u128(&self.tails[index].0) };
            radix = radix.wrapping_pow(degree);
            index += 1;
        }
        Narrow { p, depth: self.depth, levels }
    }
}

impl Narrow {
    /// q − 1.
    pub(super) const fn units(&self, depth: usize) -> u128 {
        if depth == 0 {
            return self.p - 1;
        }
        let Level { degree, radix, .. } = self.levels[depth - 1];
        radix.wrapping_pow(degree).wrapping_sub(1)
    }

    pub(crate) const fn apply(&self, operation: Operation, a: u128, b: u128) -> u128 {
        self.apply_at(self.depth, operation, a, b)
    }

    const fn apply_at(&self, depth: usize, operation: Operation, a: u128, b: u128) -> u128 {
        match operation {
            Operation::Add => self.sum(a, b, false),
            Operation::Sub => self.sum(a, b, true),
            Operation::Mul => self.mul(depth, a, b),
            Operation::Invert => self.inverse(depth, a),
        }
    }

    /// a ± b: at every level, the integer form adds digit by digit in base p.
    pub(super) const fn sum(&self, mut a: u128, mut b: u128, subtract: bool) -> u128 {
        let p = self.p;
        if p == 2 {
            return a ^ b;
        }
        let mut sum = 0;
        let mut weight = 1;
        loop {
            sum += (a % p + if subtract { p - b % p } else { b % p }) % p * weight;
            (a, b) = (a / p, b / p);
            if a | b == 0 {
                return sum;
            }
            weight *= p;
        }
    }

    pub(super) const fn mul(&self, depth: usize, a: u128, b: u128) -> u128 {
        if a <= 1 || b <= 1 {
            return a * b;
        }
        if depth == 0 {
            return a * b % self.p;
        }
        let below = depth - 1;
        let Level { degree, radix, tail } = self.levels[below];
        if degree == 2 && radix > 2 {
            return self.karatsuba(below, a, b);
        }
        // Horner's rule over the digits of b, reducing after each product by x.
        let top = radix.pow(degree - 1);
        let mut product = 0;
        let mut weight = top;
        while weight != 0 {
            if radix == 2 {
                product = (product % top * 2) ^ (product / top * tail) ^ (b / weight % 2 * a);
            } else {
                let overflow = self.scale(below, product / top, tail);
                product = self.sum(product % top * radix, overflow, true);
                product = self.sum(product, self.scale(below, b / weight % radix, a), false);
            }
            weight /= radix;
        }
        product
    }

    /// A product in a quadratic extension of the field `below`, from three products there.
    const fn karatsuba(&self, below: usize, a: u128, b: u128) -> u128 {
        let Level { radix, tail, .. } = self.levels[below];
        let low = self.mul(below, a % radix, b % radix);
        let high = self.mul(below, a / radix, b / radix);
        let cross = if a == b && self.p == 2 {
            0
        } else {
            let a = self.sum(a % radix, a / radix, false);
            let b = self.sum(b % radix, b / radix, false);
            self.sum(self.mul(below, a, b), self.sum(low, high, false), true)
        };
        self.sum(low + cross * radix, self.scale(below, high, tail), true)
    }

    /// Multiplies each coefficient by `factor`, an element of the field `below`.
    const fn scale(&self, below: usize, factor: u128, mut digits: u128) -> u128 {
        if factor <= 1 {
            return factor * digits;
        }
        let radix = self.levels[below].radix;
        let mut scaled = 0;
        let mut weight = 1;
        loop {
            let digit = digits % radix;
            scaled +=
                weight * if digit <= 1 { factor * digit } else { self.mul(below, factor, digit) };
            digits /= radix;
            if digits == 0 {
                return scaled;
            }
            weight *= radix;
        }
    }

    pub(super) const fn pow(&self, depth: usize, base: u128, exponent: u128) -> u128 {
        let mut power = 1;
        let mut bit = 128 - exponent.leading_zeros();
        while bit > 0 {
            bit -= 1;
            power = self.mul(depth, power, power);
            if exponent >> bit & 1 == 1 {
                power = self.mul(depth, power, base);
            }
        }
        power
    }

    /// 1/a, for a nonzero a.
    pub(super) const fn inverse(&self, depth: usize, a: u128) -> u128 {
        if a <= 1 {
            return a;
        }
        if depth == 0 {
            return Modulus::new(self.p as u64).inverse(a as u64) as u128;
        }
        let below = depth - 1;
        let Level { degree, radix, tail } = self.levels[below];
        if radix == 2 {
            return match degree {
                ..=INVERTED_BY_A_POWER => self.pow(depth, a, (1 << degree) - 2),
                _ => {
                    to_u128(&BinaryModulus::<2>::new(degree, from_u128(tail)).inverse(from_u128(a)))
                }
            };
        }
        let (a, power) = (digits(a, radix), digits(self.sum(0, tail, true), radix));
        let inverse = crate::__on_coefficients!(Operation::Invert, a, a; degree as usize, MOST_DIGITS,
            power, 0, 1, |operation, x, y| self.apply_at(below, operation, x, y), |x| x == 0);
        let mut integer = 0;
        let mut index = degree as usize;
        while index > 0 {
            index -= 1;
            integer = integer * radix + inverse[index];
        }
        integer
    }
}

const fn digits(mut integer: u128, radix: u128) -> [u128; MOST_DIGITS] {
    let mut digits = [0; MOST_DIGITS];
    let mut index = 0;
    while integer != 0 {
        (digits[index], integer) = (integer % radix, integer / radix);
        index += 1;
    }
    digits
}
