//! Natural numbers of any size.

use alloc::borrow::Cow;
use alloc::format;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::ops::{Add, Div, Mul, Rem, Sub};
use core::str::FromStr;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::error::{Error, or_panic};

/// A natural number of any size: a field's order, an exponent, a count of codewords.
///
/// Values below 2^128 don't allocate. Operators take any [`Integer`] on the right, and panic
/// on a negative one, a negative difference, or division by zero.
///
/// ```
/// use evariste_algebra::Natural;
///
/// let order = Natural::from(2u8).pow(128);
/// assert_eq!(order.to_u128(), None);
/// assert_eq!((order - 1).to_u128(), Some(u128::MAX));
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Natural(Size);

/// `Large` holds only values from 2^128 up, so the derived order and equality are the integers'.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Size {
    Small(u128),
    Large(BigUint),
}

impl Natural {
    /// The number 0.
    pub const ZERO: Self = Self(Size::Small(0));
    /// The number 1.
    pub const ONE: Self = Self(Size::Small(1));

    pub(crate) fn from_big(value: BigUint) -> Self {
        Self(value.to_u128().map_or(Size::Large(value), Size::Small))
    }

    pub(crate) fn big(&self) -> Cow<'_, BigUint> {
        match &self.0 {
            Size::Small(value) => Cow::Owned(BigUint::from(*value)),
            Size::Large(value) => Cow::Borrowed(value),
        }
    }

    /// The number with these base-256 digits, lowest first.
    pub fn from_le_bytes(bytes: &[u8]) -> Self {
        Self::from_big(BigUint::from_bytes_le(bytes))
    }

    /// The base-256 digits, lowest first.
    pub fn to_le_bytes(&self) -> Vec<u8> {
        self.big().to_bytes_le()
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_u128(&self) -> Option<u128> {
        match self.0 {
            Size::Small(value) => Some(value),
            Size::Large(_) => None,
        }
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_u64(&self) -> Option<u64> {
        self.to_u128()?.try_into().ok()
    }

    /// The value, if it fits.
    #[inline]
    pub fn to_usize(&self) -> Option<usize> {
        self.to_u128()?.try_into().ok()
    }

    /// The nearest `f64`, or infinity past its range.
    pub fn to_f64(&self) -> f64 {
        self.big().to_f64().unwrap_or(f64::INFINITY)
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }

    /// The number of binary digits; 0 has none.
    pub fn bits(&self) -> u64 {
        match &self.0 {
            Size::Small(value) => u64::from(128 - value.leading_zeros()),
            Size::Large(value) => value.bits(),
        }
    }

    /// The binary digit of weight 2^`index`.
    pub fn bit(&self, index: u64) -> bool {
        match &self.0 {
            Size::Small(value) => index < 128 && value >> index & 1 == 1,
            Size::Large(value) => value.bit(index),
        }
    }

    /// This number to a power.
    pub fn pow(&self, exponent: u32) -> Self {
        match self.to_u128().and_then(|base| base.checked_pow(exponent)) {
            Some(power) => Self(Size::Small(power)),
            None => Self::from_big(self.big().pow(exponent)),
        }
    }

    /// The greatest common divisor.
    pub fn gcd(&self, other: &Self) -> Self {
        let mut a = self.clone();
        let mut b = other.clone();
        while !b.is_zero() {
            let remainder = &a % &b;
            a = b;
            b = remainder;
        }
        a
    }
}

impl Default for Natural {
    fn default() -> Self {
        Self::ZERO
    }
}

impl From<&Natural> for Natural {
    fn from(value: &Natural) -> Self {
        value.clone()
    }
}

macro_rules! from_unsigned {
    ($($integer:ty),*) => {$(
        impl From<$integer> for Natural {
            #[inline]
            fn from(value: $integer) -> Self {
                Self(Size::Small(value as u128))
            }
        }
    )*};
}
from_unsigned!(u8, u16, u32, u64, u128, usize);

impl PartialEq<u128> for Natural {
    #[inline]
    fn eq(&self, other: &u128) -> bool {
        self.to_u128() == Some(*other)
    }
}

impl PartialOrd<u128> for Natural {
    #[inline]
    fn partial_cmp(&self, other: &u128) -> Option<Ordering> {
        Some(self.to_u128().map_or(Ordering::Greater, |small| small.cmp(other)))
    }
}

/// An integer of any primitive type, or a [`Natural`], as an argument. Sealed.
pub trait Integer: Signed {}

/// What the crates need of an [`Integer`], out of users' reach.
pub trait Signed: Sized {
    /// Whether it is negative, and its absolute value.
    #[doc(hidden)]
    fn sign_and_size(self) -> (bool, Natural);

    #[doc(hidden)]
    #[inline]
    fn into_natural(self) -> Result<Natural, Error> {
        match self.sign_and_size() {
            (false, size) => Ok(size),
            (true, size) => Err(negative(&size)),
        }
    }
}

#[cold]
fn negative(size: &Natural) -> Error {
    Error::Syntax(format!("-{size} is negative; a whole number from 0 up is needed"))
}

macro_rules! integers {
    ($($integer:ty),* => |$value:ident| $split:expr) => {$(
        impl Integer for $integer {}

        impl Signed for $integer {
            #[inline]
            fn sign_and_size(self) -> (bool, Natural) {
                let $value = self;
                $split
            }
        }
    )*};
}
integers!(u8, u16, u32, u64, u128, usize, &Natural => |value| (false, value.into()));
integers!(i8, i16, i32, i64, i128, isize => |value| (value < 0, value.unsigned_abs().into()));
integers!(Natural => |value| (false, value));

macro_rules! operator {
    ($($name:ident $method:ident $checked:ident),*) => {$(
        impl<T: Integer> $name<T> for &Natural {
            type Output = Natural;

            fn $method(self, other: T) -> Natural {
                let other = or_panic(other.into_natural());
                match self.to_u128().zip(other.to_u128()).and_then(|(a, b)| a.$checked(b)) {
                    Some(small) => Natural(Size::Small(small)),
                    None => Natural::from_big(self.big().as_ref().$method(other.big().as_ref())),
                }
            }
        }

        impl<T: Integer> $name<T> for Natural {
            type Output = Natural;

            fn $method(self, other: T) -> Natural {
                (&self).$method(other)
            }
        }
    )*};
}
operator!(Add add checked_add, Sub sub checked_sub, Mul mul checked_mul, Div div checked_div, Rem rem checked_rem);

/// Reads decimal, or hexadecimal, octal or binary after `0x`, `0o` or `0b`. An `_` between
/// digits is ignored.
impl FromStr for Natural {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let (radix, digits) = match text.as_bytes() {
            [b'0', b'x' | b'X', ..] => (16, &text[2..]),
            [b'0', b'o' | b'O', ..] => (8, &text[2..]),
            [b'0', b'b' | b'B', ..] => (2, &text[2..]),
            _ => (10, text),
        };
        Some(digits)
            .filter(|digits| !digits.starts_with('+'))
            .and_then(|digits| match u128::from_str_radix(digits, radix) {
                Ok(small) => Some(Self::from(small)),
                Err(_) => BigUint::parse_bytes(digits.as_bytes(), radix).map(Self::from_big),
            })
            .ok_or_else(|| Error::Syntax(format!("`{text}` is not a whole number")))
    }
}

macro_rules! formats {
    ($($format:ident),*) => {$(
        impl fmt::$format for Natural {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                match &self.0 {
                    Size::Small(value) => fmt::$format::fmt(value, f),
                    Size::Large(value) => fmt::$format::fmt(value, f),
                }
            }
        }
    )*};
}
formats!(Display, Binary, LowerHex, UpperHex);

impl fmt::Debug for Natural {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
