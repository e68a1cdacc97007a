//! Operators and display for the three representations.

use core::fmt;

use super::binary::BinaryPolynomial;
use super::dense::DensePolynomial;
use super::ring::Polynomial;
use super::sparse::SparsePolynomial;
use crate::error::or_panic;
use crate::field::operations::Field;
use crate::operators::{binary_operators, negation};
use crate::text::write_terms;

macro_rules! polynomial_operators {
    ([$($generics:tt)*] $type:ty) => {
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
                let one = self.field().one();
                write_terms(f, self.terms().map(|(exponent, coefficient)| (exponent, (coefficient != one).then_some(coefficient))))
            }
        }

        impl<$($generics)*> fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{self} over {:?}", self.field())
            }
        }
    };
}

polynomial_operators!([F: Field] DensePolynomial<F>);
polynomial_operators!([F: Field] SparsePolynomial<F>);
polynomial_operators!([] BinaryPolynomial);
