//! A field whose symbols are elements.

use core::fmt;

use super::Field;
use super::arch::{symbols_of, symbols_of_mut};
use super::element::Element;
use super::finite_field::FiniteField;
use crate::error::Error;
use crate::number::natural::Natural;
use crate::random::RandomSource;

/// The field `F`, with its [`Element`]s for symbols. A polynomial, matrix or code over it takes
/// elements wherever it takes symbols, and gives elements back.
///
/// ```
/// use evariste_algebra::{DenseMatrix, Elements, Gf2, Matrix};
///
/// let (zero, one) = (Gf2::ZERO, Gf2::ONE);
/// let matrix = DenseMatrix::from_rows(Elements(Gf2), &[[one, one], [zero, one]])?;
/// assert_eq!(matrix.determinant()? + one, zero);
/// assert_eq!(matrix.solve(&[zero, one])?, [one, one]);
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
///
/// A symbol is `Copy` and borrows nothing, so `F` must be too. A `#[gf]` field is. Of a field
/// chosen at run time, take a `&'static` reference, from a `static` or from `Box::leak`.
///
/// Over a `#[gf]` field, sums of products still run on the vector kernels. The kernels that decode
/// whole words and batches take plain symbols only.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Elements<F>(pub F);

impl<F: Field + Copy> Elements<F> {
    #[inline(always)]
    fn element(&self, symbol: F::Symbol) -> Element<F> {
        Element { symbol, field: self.0 }
    }
}

macro_rules! operations {
    ($($name:ident($($operand:ident),*);)*) => {$(
        #[inline]
        fn $name(&self, $($operand: Element<F>),*) -> Element<F> {
            self.element(self.0.$name($($operand.symbol),*))
        }
    )*};
}

impl<F: Field + Copy + 'static> Field for Elements<F> {
    type Symbol = Element<F>;

    operations! { zero(); one(); add(a, b); sub(a, b); neg(a); mul(a, b); }

    #[inline]
    fn inverse(&self, a: Element<F>) -> Option<Element<F>> {
        a.inverse()
    }

    #[inline]
    fn contains(&self, element: Element<F>) -> bool {
        element.field == self.0
    }

    fn pow(&self, a: Element<F>, exponent: u128) -> Element<F> {
        self.element(self.0.pow(a.symbol, exponent))
    }

    #[inline]
    fn dot(&self, a: &[Element<F>], b: &[Element<F>]) -> Element<F> {
        if let (Some(a), Some(b)) = (symbols_of(a), symbols_of(b)) {
            return self.element(self.0.dot(a, b));
        }
        assert_eq!(a.len(), b.len(), "a dot product needs slices of one length");
        a.iter().zip(b).fold(self.zero(), |sum, (&a, &b)| self.add(sum, self.mul(a, b)))
    }

    #[inline]
    fn add_scaled(&self, target: &mut [Element<F>], factor: Element<F>, source: &[Element<F>]) {
        if let (Some(target), Some(source)) = (symbols_of_mut(target), symbols_of(source)) {
            return self.0.add_scaled(target, factor.symbol, source);
        }
        assert_eq!(target.len(), source.len(), "a scaled sum needs slices of one length");
        for (sum, &term) in target.iter_mut().zip(source) {
            *sum = self.add(*sum, self.mul(factor, term));
        }
    }

    fn write_symbol(&self, element: Element<F>, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write_symbol(element.symbol, f)
    }
}

impl<F: FiniteField + Copy + 'static> FiniteField for Elements<F> {
    fn characteristic(&self) -> Natural {
        self.0.characteristic()
    }

    fn degree(&self) -> u32 {
        self.0.degree()
    }

    fn symbol(&self, integer: &Natural) -> Option<Element<F>> {
        self.0.symbol(integer).map(|symbol| self.element(symbol))
    }

    fn integer(&self, element: Element<F>) -> Natural {
        element.integer()
    }

    fn primitive_element(&self) -> Result<Element<F>, Error> {
        self.0.primitive_element().map(|symbol| self.element(symbol))
    }

    fn root_of_unity(&self, n: u128) -> Result<Element<F>, Error> {
        self.0.root_of_unity(n).map(|symbol| self.element(symbol))
    }

    fn primitive_elements(&self) -> Result<impl Iterator<Item = Element<F>>, Error> {
        Ok(self.0.primitive_elements()?.map(|symbol| self.element(symbol)))
    }

    fn random_symbol(&self, random: &mut impl RandomSource) -> Element<F> {
        self.element(self.0.random_symbol(random))
    }
}
