//! An integer as its digits in a fixed base, without a division instruction.

use super::limbs;
use super::modular::Modulus;

/// A base from 2 to 2^64.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Radix {
    PowerOfTwo {
        bits: u32,
    },
    /// A chunk is as many digits as fit a limb.
    Other {
        digit: Modulus,
        chunk: Modulus,
        digits_per_chunk: usize,
        /// ⌈2^(64 + ⌊log₂ radix⌋)/radix⌉, which divides a chunk below 2^63 exactly.
        reciprocal: u64,
    },
}

impl Radix {
    pub(crate) const fn new(radix: u128) -> Self {
        if radix.is_power_of_two() {
            return Self::PowerOfTwo { bits: radix.ilog2() };
        }
        let digits = u64::MAX.ilog(radix as u64);
        Self::Other {
            digit: Modulus::new(radix as u64),
            chunk: Modulus::new(radix.pow(digits) as u64),
            digits_per_chunk: digits as usize,
            reciprocal: (1u128 << (64 + radix.ilog2())).div_ceil(radix) as u64,
        }
    }

    /// Writes the digits, lowest first, of an integer that has no more.
    #[inline(always)]
    pub(crate) fn split<const N: usize>(&self, mut integer: [u64; N], digits: &mut [u64]) {
        match *self {
            Self::PowerOfTwo { bits } => {
                for (index, digit) in (0..).zip(digits) {
                    *digit =
                        limbs::shifted_down(&integer, index * bits)[0] & u64::MAX >> (64 - bits);
                }
            }
            Self::Other { digit, chunk, digits_per_chunk, reciprocal } => {
                let div_rem = |value: u64| match chunk.get() >> 63 {
                    0 => {
                        let quotient =
                            limbs::mul_add(value, reciprocal, 0, 0).1 >> digit.get().ilog2();
                        (quotient, value - quotient * digit.get())
                    }
                    _ => digit.div_rem(value),
                };
                let count = digits.len();
                let mut rest = 0;
                let mut left_in_chunk = 0;
                for (index, slot) in digits.iter_mut().enumerate() {
                    if left_in_chunk == 0 {
                        left_in_chunk = digits_per_chunk.min(count - index);
                        rest = if index + left_in_chunk == count {
                            integer[0]
                        } else {
                            divide(&mut integer, chunk)
                        };
                    }
                    left_in_chunk -= 1;
                    (rest, *slot) = if left_in_chunk == 0 { (0, rest) } else { div_rem(rest) };
                }
            }
        }
    }

    /// The integer with these digits.
    #[inline(always)]
    pub(crate) fn join<const N: usize>(&self, digits: &[u64]) -> [u64; N] {
        let mut integer = [0; N];
        match *self {
            Self::PowerOfTwo { bits } => {
                for &digit in digits.iter().rev() {
                    integer = limbs::shifted_up(&integer, bits);
                    integer[0] |= digit;
                }
            }
            Self::Other { digit, chunk, digits_per_chunk, .. } => {
                for digits in digits.chunks(digits_per_chunk).rev() {
                    let value = digits.iter().rfold(0, |value, &next| value * digit.get() + next);
                    integer = limbs::scale(&integer, chunk.get(), value).0;
                }
            }
        }
        integer
    }
}

/// Leaves the quotient, and returns the remainder.
#[inline(always)]
fn divide<const N: usize>(integer: &mut [u64; N], divisor: Modulus) -> u64 {
    let mut remainder = 0;
    for (index, limb) in integer.iter_mut().enumerate().rev() {
        (*limb, remainder) = if index > 0 && remainder == 0 && *limb < divisor.get() {
            (0, *limb)
        } else {
            divisor.div_rem_wide(u128::from(remainder) << 64 | u128::from(*limb))
        };
    }
    remainder
}
