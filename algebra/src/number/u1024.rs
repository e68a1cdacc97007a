//! Integers of up to 1024 bits, as plain data.

use core::cmp::Ordering;
use core::fmt;

use super::limbs;
use super::natural::{Integer, Natural, Signed};
use crate::error::Error;

pub(crate) const LIMBS: usize = 16;

/// An integer below 2^1024 that is `Copy` and `const`: the symbol of a
/// [`WideField`](crate::WideField). For arithmetic on integers, make a [`Natural`] of it.
///
/// ```
/// use evariste_algebra::{Natural, U1024};
///
/// let large = Natural::from(2u8).pow(200);
/// assert_eq!(Natural::from(U1024::try_from(&large)?), large);
/// assert!(U1024::from(7u8) < U1024::try_from(&large)?);
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct U1024(pub(crate) [u64; LIMBS]);

impl U1024 {
    /// The number 0.
    pub const ZERO: Self = Self([0; LIMBS]);
    /// The number 1.
    pub const ONE: Self = Self::from_u128(1);

    /// As `from`, in a constant.
    #[inline(always)]
    pub const fn from_u128(value: u128) -> Self {
        Self(limbs::from_u128(value))
    }

    /// The number with these base-2^64 digits, lowest first.
    ///
    /// # Panics
    ///
    /// If there are more than 16.
    #[inline(always)]
    pub const fn from_limbs(limbs: &[u64]) -> Self {
        assert!(limbs.len() <= LIMBS, "a U1024 has 16 limbs");
        Self(limbs::resized(limbs))
    }

    /// The base-2^64 digits, lowest first.
    pub const fn limbs(&self) -> &[u64; 16] {
        &self.0
    }

    /// The value, if it fits.
    #[inline]
    pub const fn to_u128(&self) -> Option<u128> {
        if self.bits() <= 128 { Some(limbs::to_u128(&self.0)) } else { None }
    }

    /// The low bits of a number.
    pub(crate) fn truncate(value: &Natural) -> Self {
        let mut integer = Self::ZERO;
        match value.to_u128() {
            Some(small) => integer = Self::from_u128(small),
            None => integer
                .0
                .iter_mut()
                .zip(value.big().iter_u64_digits())
                .for_each(|(slot, limb)| *slot = limb),
        }
        integer
    }

    #[inline]
    pub(crate) const fn bits(&self) -> u32 {
        limbs::bits(&self.0)
    }

    pub(crate) const fn is_zero(&self) -> bool {
        self.bits() == 0
    }

    pub(crate) const fn is_below(&self, other: &Self) -> bool {
        limbs::sub(&self.0, &other.0).1
    }

    pub(crate) const fn wrapping_add(&self, other: &Self) -> Self {
        Self(limbs::add(&self.0, &other.0).0)
    }

    pub(crate) const fn wrapping_sub(&self, other: &Self) -> Self {
        Self(limbs::sub(&self.0, &other.0).0)
    }

    /// self·factor + term, if that fits.
    pub(crate) const fn checked_mul_add(&self, factor: &Self, term: &Self) -> Option<Self> {
        let mut low = [0; LIMBS];
        let mut is_too_large = false;
        let mut index = factor.bits().div_ceil(64) as usize;
        while index > 0 && !self.is_zero() {
            index -= 1;
            let carry;
            is_too_large |= low[LIMBS - 1] != 0;
            (low, carry) =
                limbs::add_multiple(&limbs::shifted_up(&low, 64), &self.0, factor.0[index]);
            is_too_large |= carry != 0;
        }
        let (sum, carried) = limbs::add(&low, &term.0);
        if is_too_large || carried { None } else { Some(Self(sum)) }
    }

    /// The quotient and the remainder.
    pub(crate) const fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let mut quotient = Self::ZERO;
        if divisor.bits() <= 64 {
            let mut remainder = 0;
            let mut index = self.bits().div_ceil(64) as usize;
            while index > 0 {
                index -= 1;
                let value = remainder << 64 | self.0[index] as u128;
                quotient.0[index] = (value / divisor.0[0] as u128) as u64;
                remainder = value % divisor.0[0] as u128;
            }
            return (quotient, Self::from_u128(remainder));
        }
        match self.bits() {
            _ if self.is_below(divisor) => (quotient, *self),
            ..=256 => self.div_rem_on::<4>(divisor),
            257..=512 => self.div_rem_on::<8>(divisor),
            _ => self.div_rem_on::<LIMBS>(divisor),
        }
    }

    /// For a dividend of `N` limbs, and a divisor of more than one that is no larger.
    const fn div_rem_on<const N: usize>(&self, divisor: &Self) -> (Self, Self) {
        let divisor: [u64; N] = limbs::resized(&divisor.0);
        let size = limbs::bits(&divisor);
        let above = limbs::shifted_down(&divisor, size - 64)[0] as u128 + 1;
        let mut remainder: [u64; N] = limbs::resized(&self.0);
        let mut quotient = [0; N];
        while !limbs::sub(&remainder, &divisor).1 {
            // Nearly a limb of the quotient at a time, guessed low from the leading bits.
            let shift = (limbs::bits(&remainder) - size).saturating_sub(60);
            let guess = limbs::to_u128(&limbs::shifted_down(&remainder, size - 64 + shift)) / above;
            let guess = if guess == 0 { 1 } else { guess };
            let multiple = limbs::scale(&divisor, guess as u64, 0).0;
            remainder = limbs::sub(&remainder, &limbs::shifted_up(&multiple, shift)).0;
            quotient = limbs::add(&quotient, &limbs::shifted_up(&limbs::from_u128(guess), shift)).0;
        }
        (Self::from_limbs(&quotient), Self::from_limbs(&remainder))
    }
}

/// Reads an integer literal of any base, for the macro `element!`.
///
/// # Panics
///
/// If it is none, or too large.
#[track_caller]
pub const fn parse_literal(text: &str) -> U1024 {
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x', digits @ ..] => (16, digits),
        [b'0', b'o', digits @ ..] => (8, digits),
        [b'0', b'b', digits @ ..] => (2, digits),
        digits => (10, digits),
    };
    let mut value = U1024::ZERO;
    let mut index = 0;
    while index < digits.len() {
        if digits[index] != b'_' {
            let digit = (digits[index] as char)
                .to_digit(radix)
                .expect("write an integer literal, without a sign or a suffix");
            let (limbs, carry) = limbs::scale(&value.0, radix as u64, digit as u64);
            assert!(carry == 0, "the integer is past the limit of 2^1024");
            value = U1024(limbs);
        }
        index += 1;
    }
    value
}

macro_rules! from_unsigned {
    ($($integer:ty),*) => {$(
        impl From<$integer> for U1024 {
            #[inline]
            fn from(value: $integer) -> Self {
                Self::from_u128(value as u128)
            }
        }
    )*};
}
from_unsigned!(u8, u16, u32, u64, u128, usize);

impl From<U1024> for Natural {
    fn from(value: U1024) -> Self {
        match value.to_u128() {
            Some(small) => small.into(),
            None => Self::from_le_bytes(value.0.map(u64::to_le_bytes).as_flattened()),
        }
    }
}

impl TryFrom<&Natural> for U1024 {
    type Error = Error;

    fn try_from(value: &Natural) -> Result<Self, Error> {
        match value.bits() {
            ..=1024 => Ok(Self::truncate(value)),
            bits => Err(Error::Limit(alloc::format!(
                "a number of {bits} bits is past the limit of 2^1024"
            ))),
        }
    }
}

impl Integer for U1024 {}

impl Signed for U1024 {
    fn sign_and_size(self) -> (bool, Natural) {
        (false, self.into())
    }
}

impl Ord for U1024 {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.iter().rev().cmp(other.0.iter().rev())
    }
}

impl PartialOrd for U1024 {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! formats {
    ($($format:ident),*) => {$(
        impl fmt::$format for U1024 {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$format::fmt(&Natural::from(*self), f)
            }
        }
    )*};
}
formats!(Debug, Display, Binary, LowerHex, UpperHex);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{RandomSource, SplitMix64};

    #[test]
    fn division_matches_big_integers() {
        let mut random = SplitMix64::new(1);
        let mut any = || {
            let style = random.up_to(2);
            let limbs = core::array::from_fn(|_| match (style, random.up_to(1)) {
                (0, 0) => 0,
                (0 | 1, _) => u64::MAX,
                _ => random.next_u64(),
            });
            U1024(limbs::shifted_down(&limbs, random.up_to(1023) as u32))
        };
        for _ in 0..3000 {
            let a = any();
            let b = any().max(U1024::ONE);
            let (quotient, remainder) = a.div_rem(&b);
            assert_eq!(
                [quotient, remainder].map(Natural::from),
                [Natural::from(a) / b, Natural::from(a) % b]
            );
            assert_eq!(quotient.checked_mul_add(&b, &remainder), Some(a));
        }
    }
}
