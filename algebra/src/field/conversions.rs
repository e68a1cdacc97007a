//! Elements from integers and symbols, and back. Every conversion that can fail is checked.

use alloc::format;
use alloc::vec::Vec;
use core::borrow::Borrow;

use super::element::Element;
use super::finite_field::FiniteField;
use super::{Field, check_same};
use crate::error::Error;
use crate::number::natural::Natural;
use crate::number::u1024::U1024;

/// The field `F`, or a reference to it: what an element of `F` may hold.
pub trait Handle<F: Field>: Field<Symbol = F::Symbol> + Borrow<F> {}

impl<F: Field, G: Field<Symbol = F::Symbol> + Borrow<F>> Handle<F> for G {}

impl<G: Field> Element<G> {
    /// The symbols of elements of a field, for whatever takes a slice of those.
    ///
    /// # Errors
    ///
    /// If an element belongs to another field.
    pub fn to_symbols<F: Field>(field: &F, elements: &[Self]) -> Result<Vec<F::Symbol>, Error>
    where
        G: Handle<F>,
    {
        elements
            .iter()
            .map(|element| check_same(field, element.field.borrow()).map(|()| element.symbol))
            .collect()
    }

    /// The elements with these symbols.
    ///
    /// # Errors
    ///
    /// If the field doesn't contain one.
    pub fn from_symbols(field: G, symbols: &[G::Symbol]) -> Result<Vec<Self>, Error> {
        field.check(symbols)?;
        Ok(symbols.iter().map(|&symbol| Self { field: field.clone(), symbol }).collect())
    }
}

macro_rules! from_integers {
    ($($integer:ty),*) => {$(
        /// The element with this integer form. Nothing is reduced modulo p.
        impl<F: FiniteField + Default> TryFrom<$integer> for Element<F> {
            type Error = Error;

            fn try_from(integer: $integer) -> Result<Self, Error> {
                Self::from_integer(F::default(), integer)
            }
        }
    )*};
}

macro_rules! both_ways {
    ($($integer:ty),*) => {$(
        from_integers!($integer);

        /// The integer form, if it fits.
        impl<F: FiniteField> TryFrom<Element<F>> for $integer {
            type Error = Error;

            fn try_from(element: Element<F>) -> Result<Self, Error> {
                let integer = element.integer();
                let too_large = || Error::Limit(format!("{integer} doesn't fit in {}", stringify!($integer)));
                integer.to_u128().and_then(|integer| integer.try_into().ok()).ok_or_else(too_large)
            }
        }
    )*};
}
both_ways!(u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize);
from_integers!(Natural, &Natural, U1024);

/// The integer form.
impl<F: FiniteField> From<Element<F>> for Natural {
    fn from(element: Element<F>) -> Self {
        element.integer()
    }
}
