//! Whether the top modulus of a narrow tower is irreducible.
//!
//! A `#[gf]` tower can't be checked while the macro expands, because the macro can't see the
//! base field. The compiler checks it instead, by evaluating the functions here. They work on
//! integer forms, so a product over GF(2) takes 128 steps, where Berlekamp's test of a wide tower
//! would take the cube of that number.
//!
//! See Rabin, "Probabilistic algorithms in finite fields" (1980).

use super::narrow::{Level, Narrow};
use crate::number::primes::is_prime;

impl Narrow {
    /// For an extension of a field.
    pub(crate) const fn is_field(&self) -> bool {
        let below = self.depth - 1;
        let Level { degree, radix, tail } = self.levels[below];
        if self.p != 2 || degree != 2 {
            return self.passes_rabin();
        }
        // With x = b·y, x² + bx + c has a root exactly if y² + y = c/b² has, and the values of
        // y² + y are the elements of trace 0. If b is 0, c has a square root.
        let (b, c) = (tail / radix, tail % radix);
        let square = self.mul(below, b, b);
        b != 0 && self.binary_trace(below, self.mul(below, c, self.inverse(below, square))) == 1
    }

    /// The trace down to GF(2).
    const fn binary_trace(&self, depth: usize, a: u128) -> u128 {
        if depth == 0 {
            return a;
        }
        let Level { degree, radix, tail } = self.levels[depth - 1];
        if degree == 2 {
            // 1 and its conjugate sum to 0, and the roots of x² + bx + c to b.
            return self.binary_trace(depth - 1, self.mul(depth - 1, a / radix, tail / radix));
        }
        let mut trace = a;
        let mut terms = 1;
        while terms < degree * radix.ilog2() {
            trace = self.mul(depth, trace, trace) ^ a;
            terms += 1;
        }
        trace
    }

    /// Rabin's test, without gcds. If x^(q^m) = x, the ring is a product of fields of degrees
    /// that divide m, where u is a unit exactly if u^(q^m − 1) = 1. It is one field if
    /// x^(q^(m/r)) − x is a unit for each prime r | m.
    const fn passes_rabin(&self) -> bool {
        // The integer form of x is the order q of the field below.
        let Level { degree, radix: x, .. } = self.levels[self.depth - 1];
        let mut conjugate = x;
        let mut step = 1;
        while step <= degree {
            conjugate = self.pow(self.depth, conjugate, x);
            if degree.is_multiple_of(step)
                && is_prime((degree / step) as u128)
                && self.pow(self.depth, self.sum(conjugate, x, true), self.units(self.depth)) != 1
            {
                return false;
            }
            step += 1;
        }
        conjugate == x
    }
}
