//! Operators and `num-traits` for elements.

use core::iter::{Product, Sum};

use num_traits::{Inv, One, Pow, Zero};

use super::Field;
use super::element::Element;
use crate::number::natural::Integer;
use crate::operators::{binary_operators, negation};

binary_operators! { [F: Field] Element<F>:
    Add add AddAssign add_assign = Element::checked_add;
    Sub sub SubAssign sub_assign = Element::checked_sub;
    Div div DivAssign div_assign = Element::checked_div;
}
negation!([F: Field] Element<F> = |a| a.sibling(a.field.neg(a.symbol)));

impl<F: Field + Default> Zero for Element<F> {
    fn zero() -> Self {
        Self::zero_of(F::default())
    }

    fn is_zero(&self) -> bool {
        Element::is_zero(self)
    }
}

impl<F: Field + Default> One for Element<F> {
    fn one() -> Self {
        Self::one_of(F::default())
    }
}

impl<F: Field + Default> Default for Element<F> {
    fn default() -> Self {
        Self::zero()
    }
}

impl<F: Field> Inv for Element<F> {
    type Output = Self;

    #[track_caller]
    fn inv(self) -> Self {
        Element::pow(&self, -1)
    }
}

impl<F: Field, E: Integer> Pow<E> for Element<F> {
    type Output = Self;

    #[track_caller]
    fn pow(self, exponent: E) -> Self {
        Element::pow(&self, exponent)
    }
}

macro_rules! fold {
    ($($name:ident $method:ident $start:ident $operator:tt;)*) => {$(
        impl<F: Field + Default> $name for Element<F> {
            fn $method<I: Iterator<Item = Self>>(elements: I) -> Self {
                elements.fold(Self::$start(), |result, element| result $operator element)
            }
        }

        impl<'a, F: Field + Default> $name<&'a Self> for Element<F> {
            fn $method<I: Iterator<Item = &'a Self>>(elements: I) -> Self {
                elements.cloned().$method()
            }
        }
    )*};
}
fold! { Sum sum zero +; Product product one *; }
