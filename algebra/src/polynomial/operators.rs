//! Operators and display for every representation.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;

use super::dense::DensePolynomial;
use super::sparse::SparsePolynomial;
use super::{Coefficient, Polynomial};
use crate::error::{Error, or_panic};
use crate::field::Field;
use crate::field::element::Element;
use crate::field::finite_field::FiniteField;
use crate::field::notation::Notation;
use crate::field::printing::Printed;
use crate::operators::{binary_operators, element_operators, negation};
use crate::text::written_terms;

pub(crate) fn constant<P: Polynomial>(like: &P, symbol: Coefficient<P>) -> Result<P, Error> {
    P::from_terms(like.field().clone(), [(0, symbol)])
}

pub(crate) fn written<P: Polynomial>(polynomial: &P) -> String {
    let field = polynomial.field();
    written_terms(&mut polynomial.terms().rev().map(|(exponent, coefficient)| {
        (exponent, (coefficient != field.one()).then(|| Printed(field, coefficient).to_string()))
    }))
}

pub(super) fn formatted<P: Polynomial<Field: FiniteField>>(
    polynomial: &P,
    notation: Notation,
) -> Result<String, Error> {
    let field = polynomial.field();
    let variable = if notation == Notation::Polynomial && field.degree() > 1 { 'y' } else { 'x' };
    let mut terms = Vec::new();
    for (exponent, symbol) in polynomial.terms().rev() {
        let coefficient = Element::new(field, symbol)?.format(notation)?;
        let factor = match coefficient.as_str() {
            "1" => String::new(),
            number if number.bytes().all(|byte| byte.is_ascii_digit()) => number.into(),
            sum if sum.contains('+') => format!("({sum})·"),
            other => format!("{other}·"),
        };
        terms.push(match exponent {
            0 => coefficient,
            1 => format!("{factor}{variable}"),
            _ => format!("{factor}{variable}^{exponent}"),
        });
    }
    Ok(if terms.is_empty() { "0".into() } else { terms.join("+") })
}

macro_rules! polynomial_operators {
    ([$($generics:tt)*] $type:ty, $field:ty) => {
        element_operators! { [$($generics)*] $type, Element<$field>:
            Add add = |f, c| f.checked_add(&constant(f, c)?), |f, c| f.checked_add(&constant(f, c)?);
            Sub sub = |f, c| f.checked_sub(&constant(f, c)?), |f, c| constant(f, c)?.checked_sub(f);
            Mul mul = Polynomial::scale, Polynomial::scale;
        }
        binary_operators! { [$($generics)*] $type:
            Add add AddAssign add_assign = Polynomial::checked_add;
            Sub sub SubAssign sub_assign = Polynomial::checked_sub;
            Mul mul MulAssign mul_assign = Polynomial::checked_mul;
            Div div DivAssign div_assign = |a, b| Ok(a.div_rem(b)?.0);
            Rem rem RemAssign rem_assign = |a, b| Ok(a.div_rem(b)?.1);
        }
        negation!([$($generics)*] $type = |a| or_panic(a.scale(a.field().neg(a.field().one()))));

        /// Highest degree first, as `3x^2+x+1`, which [`Polynomial::parse`] reads back.
        impl<$($generics)*> fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(&written(self))
            }
        }

        impl<$($generics)*> fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{self} over {:?}", self.field())
            }
        }
    };
}

polynomial_operators!([F: Field] DensePolynomial<F>, F);
polynomial_operators!([F: Field] SparsePolynomial<F>, F);

macro_rules! folds {
    (@one [$($generics:tt)*] $type:ty, $field:ty, $name:ident $method:ident $start:ident $operator:tt) => {
        impl<$($generics)*> core::iter::$name for $type {
            fn $method<I: Iterator<Item = Self>>(terms: I) -> Self {
                terms.fold(Self::$start(<$field>::default()), |result, term| result $operator term)
            }
        }
    };
    ($($generics:tt $type:ty, $field:ty;)*) => {$(
        folds!(@one $generics $type, $field, Sum sum zero +);
        folds!(@one $generics $type, $field, Product product one *);
    )*};
}
folds! {
    [F: Field + Default] DensePolynomial<F>, F;
    [F: Field + Default] SparsePolynomial<F>, F;

}

pub(crate) use {folds, polynomial_operators};
