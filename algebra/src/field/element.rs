//! An element together with its field.

use core::borrow::Borrow;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};

use super::finite_field::{FiniteField, checked_symbol};
use super::powers::power;
use super::{Field, check_same};
use crate::error::{Error, or_panic};
use crate::number::natural::{Integer, Natural};

/// An element that knows its field, so that it has operators and reads like the textbook.
///
/// Over a `#[gf]` field it is as small as its symbol, and elements of two fields don't mix.
/// Over a [`RuntimeField`](crate::RuntimeField), borrow the field to keep elements `Copy`.
///
/// Operators panic on division by zero and on operands from two different fields; the
/// `checked_` methods give an error instead.
///
/// ```
/// use evariste_algebra::RuntimeField;
///
/// let gf9 = RuntimeField::<u8>::new(3, 2)?;
/// let (a, one) = (gf9.element(3)?, gf9.element(1)?);
/// assert_eq!(a * a, a + one);
/// assert_eq!(a.pow(-1), one / a);
/// assert_eq!(a.order()?, 8);
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq)]
#[repr(C)]
pub struct Element<F: Field> {
    pub(crate) symbol: F::Symbol,
    pub(crate) field: F,
}

/// An element whose symbol the caller has checked. `#[gf]` builds its constants with it.
pub const fn unchecked_element<F: Field>(field: F, symbol: F::Symbol) -> Element<F> {
    Element { field, symbol }
}

impl<F: Field> Element<F> {
    /// The element of `field` with this symbol.
    ///
    /// # Errors
    ///
    /// If the field doesn't contain the symbol.
    pub fn new(field: F, symbol: F::Symbol) -> Result<Self, Error> {
        field.check(&[symbol])?;
        Ok(Self { field, symbol })
    }

    /// The element 0 of a field.
    pub fn zero_of(field: F) -> Self {
        Self { symbol: field.zero(), field }
    }

    /// The element 1 of a field.
    pub fn one_of(field: F) -> Self {
        Self { symbol: field.one(), field }
    }

    /// The sum of elements of a field, which is 0 if there are none.
    ///
    /// # Panics
    ///
    /// If one belongs to another field.
    pub fn sum_of(field: F, terms: impl IntoIterator<Item: Borrow<Self>>) -> Self {
        terms.into_iter().fold(Self::zero_of(field), |sum, term| sum + term.borrow())
    }

    /// The product of elements of a field, which is 1 if there are none.
    ///
    /// # Panics
    ///
    /// If one belongs to another field.
    pub fn product_of(field: F, factors: impl IntoIterator<Item: Borrow<Self>>) -> Self {
        factors.into_iter().fold(Self::one_of(field), |product, factor| product * factor.borrow())
    }

    /// The sum of `count` copies of this element, as in a derivative. The count may be negative.
    ///
    /// ```
    /// use evariste_algebra::{Element, RuntimeField};
    ///
    /// let gf9 = RuntimeField::<u8>::new(3, 2)?;
    /// let one = Element::one_of(&gf9);
    /// assert_eq!(one.times(4), one);
    /// assert_eq!(one.times(-1), one + one);
    /// # Ok::<(), evariste_algebra::Error>(())
    /// ```
    pub fn times(&self, count: impl Integer) -> Self {
        let (is_negative, size) = count.sign_and_size();
        let field = &self.field;
        let bits =
            size.to_le_bytes().into_iter().flat_map(|byte| (0..8).map(move |bit| byte >> bit & 1));
        let sum = bits.rfold(field.zero(), |sum, bit| {
            let double = field.add(sum, sum);
            if bit == 1 { field.add(double, self.symbol) } else { double }
        });
        self.sibling(if is_negative { field.neg(sum) } else { sum })
    }

    /// The field.
    pub const fn field(&self) -> &F {
        &self.field
    }

    /// The plain symbol, as words, polynomials and matrices hold it.
    pub const fn symbol(&self) -> F::Symbol {
        self.symbol
    }

    /// Another element of the same field.
    #[inline]
    pub(crate) fn sibling(&self, symbol: F::Symbol) -> Self {
        Self { field: self.field.clone(), symbol }
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.symbol == self.field.zero()
    }

    /// The multiplicative inverse, or `None` for 0.
    #[inline]
    pub fn inverse(&self) -> Option<Self> {
        self.field.inverse(self.symbol).map(|inverse| self.sibling(inverse))
    }

    /// This element to a power, which may be negative.
    ///
    /// # Panics
    ///
    /// On a negative power of 0.
    #[track_caller]
    pub fn pow(&self, exponent: impl Integer) -> Self {
        or_panic(self.checked_pow(exponent))
    }

    /// This element to a power, which may be negative.
    ///
    /// # Errors
    ///
    /// On a negative power of 0.
    pub fn checked_pow(&self, exponent: impl Integer) -> Result<Self, Error> {
        let (is_negative, size) = exponent.sign_and_size();
        let base = if is_negative {
            self.field.inverse(self.symbol).ok_or(Error::DivisionByZero)?
        } else {
            self.symbol
        };
        Ok(self.sibling(match size.to_u128() {
            Some(size) => self.field.pow(base, size),
            None => power(&self.field, base, &size),
        }))
    }

    /// The sum.
    ///
    /// # Errors
    ///
    /// If the fields differ.
    #[inline]
    pub fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        check_same(&self.field, &other.field)?;
        Ok(self.sibling(self.field.add(self.symbol, other.symbol)))
    }

    /// The difference.
    ///
    /// # Errors
    ///
    /// If the fields differ.
    #[inline]
    pub fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        check_same(&self.field, &other.field)?;
        Ok(self.sibling(self.field.sub(self.symbol, other.symbol)))
    }

    /// The product.
    ///
    /// # Errors
    ///
    /// If the fields differ.
    #[inline]
    pub fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        check_same(&self.field, &other.field)?;
        Ok(self.sibling(self.field.mul(self.symbol, other.symbol)))
    }

    /// The quotient.
    ///
    /// # Errors
    ///
    /// If the fields differ, or the divisor is 0.
    #[inline]
    pub fn checked_div(&self, divisor: &Self) -> Result<Self, Error> {
        check_same(&self.field, &divisor.field)?;
        self.field
            .div(self.symbol, divisor.symbol)
            .map(|quotient| self.sibling(quotient))
            .ok_or(Error::DivisionByZero)
    }
}

impl<F: FiniteField> Element<F> {
    /// The element with this integer form.
    ///
    /// # Errors
    ///
    /// If the integer is negative, or q or more.
    pub fn from_integer(field: F, integer: impl Integer) -> Result<Self, Error> {
        Ok(Self { symbol: checked_symbol(&field, &integer.into_natural()?)?, field })
    }

    /// The integer form.
    pub fn integer(&self) -> Natural {
        self.field.integer(self.symbol)
    }

    /// Every element of the field, in the order of integer forms.
    #[doc(alias = "elements")]
    pub fn all(field: F) -> impl Iterator<Item = Self> {
        let integers = core::iter::successors(Some(Natural::ZERO), |integer| Some(integer + 1u8));
        integers.map_while(move |integer| {
            Some(Self { symbol: field.symbol(&integer)?, field: field.clone() })
        })
    }
}

impl<F: Field> Eq for Element<F> {}

impl<F: Field<Symbol: Hash>> Hash for Element<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.symbol.hash(state);
    }
}

/// The order of the symbols, for sorting and for trees. It has no meaning in the field.
impl<F: Field<Symbol: Ord> + Ord> Ord for Element<F> {
    fn cmp(&self, other: &Self) -> Ordering {
        (&self.field, self.symbol).cmp(&(&other.field, other.symbol))
    }
}

impl<F: Field<Symbol: Ord> + Ord> PartialOrd for Element<F> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! radix_formats {
    ($($format:ident),*) => {$(
        impl<F: Field<Symbol: fmt::$format>> fmt::$format for Element<F> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$format::fmt(&self.symbol, f)
            }
        }
    )*};
}
radix_formats!(Binary, LowerHex, UpperHex);

/// As [`Field::write_symbol`] writes it: for the built-in fields, the integer form.
impl<F: Field> fmt::Display for Element<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.field.write_symbol(self.symbol, f)
    }
}

impl<F: Field> fmt::Debug for Element<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} in {:?}", self.symbol, self.field)
    }
}
