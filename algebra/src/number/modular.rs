//! Arithmetic modulo a machine integer, without division.
//!
//! See Möller and Granlund, "Improved division by invariant integers" (2011); Montgomery, "Modular
//! multiplication without trial division" (1985).

/// 2^64 − 2^32 + 1, modulo which 2^64 is 2^32 − 1 and 2^96 is −1.
const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

/// Arithmetic modulo p < 2^64 on plain residues.
///
/// Everything is `const` and inlined, so a constant p folds into the instructions.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Modulus {
    p: u64,
    /// ⌊2^64/p⌋ for p < 2^32, else ⌊(2^128 − 1)/d⌋ − 2^64 for p shifted up to d ≥ 2^63.
    reciprocal: u64,
}

/// A sum of products that is not yet reduced: value + overflows·2^128.
#[derive(Clone, Copy, Default)]
pub(crate) struct Sum {
    value: u128,
    overflows: u64,
}

impl Sum {
    #[inline(always)]
    pub(crate) const fn product(a: u64, b: u64) -> Self {
        Self { value: a as u128 * b as u128, overflows: 0 }
    }
}

impl Modulus {
    pub(crate) const fn new(p: u64) -> Self {
        let reciprocal = if p >> 32 == 0 {
            ((1 << 64) / p as u128) as u64
        } else {
            (u128::MAX / (p << p.leading_zeros()) as u128) as u64
        };
        Self { p, reciprocal }
    }

    #[inline(always)]
    pub(crate) const fn get(self) -> u64 {
        self.p
    }

    #[inline(always)]
    pub(crate) const fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a, self.p - b)
    }

    #[inline(always)]
    pub(crate) const fn sub(self, a: u64, b: u64) -> u64 {
        let (difference, borrowed) = a.overflowing_sub(b);
        if borrowed { difference.wrapping_add(self.p) } else { difference }
    }

    #[inline(always)]
    pub(crate) const fn mul(self, a: u64, b: u64) -> u64 {
        if self.p >> 32 == 0 {
            self.mul_narrow(a, b)
        } else if self.p == GOLDILOCKS {
            self.settle(Sum::product(a, b))
        } else if self.p.trailing_ones() + self.p.leading_zeros() == 64 {
            // Modulo a Mersenne number, the high half of a product adds to the low one.
            let product = a as u128 * b as u128;
            self.add(product as u64 & self.p, (product >> self.p.trailing_ones()) as u64)
        } else {
            let shift = self.p.leading_zeros();
            self.divide_normalised(a as u128 * (b << shift) as u128, self.p << shift).1 >> shift
        }
    }

    /// The product, for p < 2^32.
    #[inline(always)]
    pub(crate) const fn mul_narrow(self, a: u64, b: u64) -> u64 {
        debug_assert!(self.p >> 32 == 0);
        // b·⌊2^64/p⌋ is off the path from a to the result, which a running product waits on.
        let quotient = ((a as u128 * b.wrapping_mul(self.reciprocal) as u128) >> 64) as u64;
        self.sub(a.wrapping_mul(b).wrapping_sub(quotient * self.p), self.p)
    }

    /// Any 64-bit value modulo p.
    #[inline(always)]
    pub(crate) const fn reduce(self, value: u64) -> u64 {
        if self.p >> 32 != 0 {
            return value % self.p;
        }
        self.div_rem(value).1
    }

    /// The quotient and the remainder, for p < 2^32.
    #[inline(always)]
    pub(crate) const fn div_rem(self, value: u64) -> (u64, u64) {
        debug_assert!(self.p >> 32 == 0);
        let quotient = ((value as u128 * self.reciprocal as u128) >> 64) as u64;
        let remainder = value - quotient * self.p;
        (quotient + (remainder >= self.p) as u64, self.sub(remainder, self.p))
    }

    /// The quotient and the remainder of a value below 2^64·p, for p ≥ 2^32.
    #[inline(always)]
    pub(crate) const fn div_rem_wide(self, value: u128) -> (u64, u64) {
        let shift = self.p.leading_zeros();
        let (quotient, remainder) = self.divide_normalised(value << shift, self.p << shift);
        (quotient, remainder >> shift)
    }

    /// sum + a·b, for fewer than 2^31 products.
    #[inline(always)]
    pub(crate) const fn add_product(self, sum: Sum, a: u64, b: u64) -> Sum {
        if self.p >> 32 == 0 {
            return Sum { value: sum.value + (a * b) as u128, overflows: 0 };
        }
        let product = a as u128 * b as u128;
        if self.p == GOLDILOCKS {
            let (value, overflowed) = sum.value.overflowing_add(product);
            return Sum { value, overflows: sum.overflows + overflowed as u64 };
        }
        // The high half stays below p, as a division needs.
        let (low, carry) = (sum.value as u64).overflowing_add(product as u64);
        let high = self.add((sum.value >> 64) as u64, (product >> 64) as u64 + carry as u64);
        Sum { value: (high as u128) << 64 | low as u128, overflows: 0 }
    }

    /// The sum modulo p.
    #[inline(always)]
    pub(crate) const fn settle(self, sum: Sum) -> u64 {
        let low = sum.value as u64;
        let high = (sum.value >> 64) as u64;
        if self.p >> 32 == 0 {
            let radix = self.reciprocal.wrapping_mul(self.p).wrapping_neg();
            self.reduce(self.reduce(low) + high * radix)
        } else if self.p == GOLDILOCKS {
            let (mut rest, borrowed) = low.overflowing_sub(sum.overflows << 32 | high >> 32);
            if borrowed {
                rest = rarely(rest.wrapping_add(GOLDILOCKS));
            }
            // With h the low half of `high`, rest + h·(2^32 − 1) is below 2p. This is that, less p.
            let (less, is_positive) = rest.overflowing_add(high << 32 | !high as u32 as u64);
            if is_positive { less } else { less.wrapping_add(GOLDILOCKS) }
        } else {
            self.div_rem_wide(sum.value).1
        }
    }

    /// Möller and Granlund's division by an invariant `divisor` ≥ 2^63, for a `value` below
    /// 2^64·`divisor`.
    #[inline(always)]
    const fn divide_normalised(self, value: u128, divisor: u64) -> (u64, u64) {
        debug_assert!(divisor >> 63 == 1);
        let estimate = ((value >> 64) * self.reciprocal as u128).wrapping_add(value);
        let guess = (estimate >> 64) as u64;
        let mut remainder =
            (value as u64).wrapping_sub(divisor).wrapping_sub(guess.wrapping_mul(divisor));
        let is_short = remainder <= estimate as u64;
        if !is_short {
            remainder = remainder.wrapping_add(divisor);
        }
        let quotient = guess.wrapping_add(is_short as u64);
        if remainder >= divisor {
            (quotient + 1, rarely(remainder - divisor))
        } else {
            (quotient, remainder)
        }
    }

    pub(crate) const fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent != 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            base = self.mul(base, base);
            exponent >>= 1;
        }
        power
    }

    /// The inverse of a residue coprime to p, by Euclid's algorithm. The cofactors alternate in
    /// sign, so only their sizes are kept.
    #[inline]
    pub(crate) const fn inverse(self, a: u64) -> u64 {
        let mut larger = self.p;
        let mut smaller = a;
        let mut negative = 0;
        let mut positive = 1;
        loop {
            if smaller <= 1 {
                return positive;
            }
            negative += larger / smaller * positive;
            larger %= smaller;
            if larger <= 1 {
                return self.p - negative;
            }
            positive += smaller / larger * negative;
            smaller %= larger;
        }
    }
}

/// Marks a branch as seldom taken, which keeps its test off the critical path.
#[inline(always)]
const fn rarely(value: u64) -> u64 {
    #[cold]
    #[inline(always)]
    const fn cold() {}
    cold();
    // A conditional move would put it back there.
    core::hint::black_box(value)
}

/// Montgomery arithmetic modulo an odd n < 2^128, with radix 2^128.
#[derive(Clone, Copy)]
pub(crate) struct Montgomery {
    n: u128,
    n_inverse: u128,
}

impl Montgomery {
    pub(crate) const fn new(n: u128) -> Self {
        debug_assert!(n % 2 == 1);
        // Newton's iteration doubles the correct low bits, and n is its own inverse mod 8.
        let mut n_inverse = n;
        while n.wrapping_mul(n_inverse) != 1 {
            n_inverse = n_inverse.wrapping_mul(2u128.wrapping_sub(n.wrapping_mul(n_inverse)));
        }
        Self { n, n_inverse }
    }

    pub(crate) const fn one(self) -> u128 {
        self.n.wrapping_neg() % self.n
    }

    #[inline(always)]
    pub(crate) const fn add(self, a: u128, b: u128) -> u128 {
        self.sub(a, self.n - b)
    }

    #[inline(always)]
    pub(crate) const fn sub(self, a: u128, b: u128) -> u128 {
        if a >= b { a - b } else { self.n - (b - a) }
    }

    #[inline(always)]
    pub(crate) const fn mul(self, a: u128, b: u128) -> u128 {
        let multiple = a.wrapping_mul(b).wrapping_mul(self.n_inverse);
        self.sub(high_product(a, b), high_product(multiple, self.n))
    }
}

#[inline(always)]
const fn high_product(a: u128, b: u128) -> u128 {
    let a_low = a as u64 as u128;
    let a_high = a >> 64;
    let b_low = b as u64 as u128;
    let b_high = b >> 64;
    let first = a_high * b_low + ((a_low * b_low) >> 64);
    let second = a_low * b_high + first as u64 as u128;
    a_high * b_high + (first >> 64) + (second >> 64)
}

pub(crate) const fn gcd(mut a: u128, mut b: u128) -> u128 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}
