//! Linearized polynomials (Ore), whose product is composition.

use alloc::vec::Vec;
use alloc::{format, vec};

use super::subfield::Subfield;
use crate::error::Error;
use crate::field::finite_field::FiniteField;
use crate::field::powers::power;

/// Σ f_j·x^(q^j) over GF(q^m), which is a linear map over GF(q).
///
/// ```
/// use evariste_algebra::{LinearizedPolynomial, RuntimeField, Subfield};
///
/// let bits = Subfield::new(RuntimeField::<u8>::new(2, 4)?, 2u8)?;
/// let plane = LinearizedPolynomial::vanishing(bits.clone(), &[1, 2])?;
/// assert_eq!((plane.degree(), plane.evaluate(3)), (Some(2), 0));
///
/// let square = LinearizedPolynomial::new(bits, [0, 1])?;
/// let (quotient, remainder) = square.compose(&plane)?.divide_on_left(&square)?;
/// assert_eq!((quotient, remainder.degree()), (plane, None));
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[doc(alias("q-polynomial", "skew", "ore"))]
pub struct LinearizedPolynomial<F: FiniteField> {
    subfield: Subfield<F>,
    /// The last is not 0.
    coefficients: Vec<F::Symbol>,
}

impl<F: FiniteField> LinearizedPolynomial<F> {
    /// The one with the coefficients f_0, f_1, ….
    ///
    /// # Errors
    ///
    /// If one is not in the field.
    pub fn new(
        subfield: Subfield<F>,
        coefficients: impl Into<Vec<F::Symbol>>,
    ) -> Result<Self, Error> {
        let coefficients = coefficients.into();
        subfield.field().check(&coefficients)?;
        Ok(Self { subfield, coefficients }.trimmed())
    }

    /// The monic one of least degree that is 0 at these points, and so on their span.
    ///
    /// # Errors
    ///
    /// If one is not in the field.
    pub fn vanishing(subfield: Subfield<F>, points: &[F::Symbol]) -> Result<Self, Error> {
        subfield.field().check(points)?;
        let identity = Self { coefficients: vec![subfield.field().one()], subfield };
        Ok(points
            .iter()
            .fold(identity, |so_far, &point| so_far.annihilating(so_far.evaluate(point))))
    }

    fn trimmed(mut self) -> Self {
        let zero = self.subfield.field().zero();
        while self.coefficients.pop_if(|last| *last == zero).is_some() {}
        self
    }

    fn check_alike(&self, other: &Self) -> Result<(), Error> {
        match self.subfield == other.subfield {
            true => Ok(()),
            false => {
                Err(Error::DifferentFields(format!("{:?} and {:?}", self.subfield, other.subfield)))
            }
        }
    }

    /// f_0, f_1, …, up to the last that isn't 0.
    pub fn coefficients(&self) -> &[F::Symbol] {
        &self.coefficients
    }

    /// The greatest j with f_j ≠ 0. The kernel has at most that dimension.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// Its value at a symbol of the field.
    pub fn evaluate(&self, x: F::Symbol) -> F::Symbol {
        let (field, terms) =
            (self.subfield.field(), self.coefficients.iter().zip(self.subfield.conjugates(x)));
        terms.fold(field.zero(), |sum, (&coefficient, power)| {
            field.add(sum, field.mul(coefficient, power))
        })
    }

    /// f^q.
    fn raised(&self) -> Self {
        let conjugates =
            self.coefficients.iter().map(|&coefficient| self.subfield.frobenius(coefficient));
        let coefficients = [self.subfield.field().zero()].into_iter().chain(conjugates).collect();
        Self { subfield: self.subfield.clone(), coefficients }.trimmed()
    }

    fn plus(mut self, factor: F::Symbol, other: &Self) -> Self {
        let (field, length) = (other.subfield.field(), other.coefficients.len());
        self.coefficients.resize(self.coefficients.len().max(length), field.zero());
        field.add_scaled(&mut self.coefficients[..length], factor, &other.coefficients);
        self.trimmed()
    }

    /// f + factor·other.
    ///
    /// # Errors
    ///
    /// If the subfields differ, or the factor is not in the field.
    pub fn plus_scaled(self, factor: F::Symbol, other: &Self) -> Result<Self, Error> {
        self.check_alike(other)?;
        self.subfield.field().check(&[factor]).map(|()| self.plus(factor, other))
    }

    /// f^q − v^(q−1)·f, which is 0 also where f is v. For v = 0 it is f.
    #[must_use]
    pub fn annihilating(&self, v: F::Symbol) -> Self {
        let field = self.subfield.field();
        let factor = field.div(self.subfield.frobenius(v), v);
        factor.map_or_else(|| self.clone(), |factor| self.raised().plus(field.neg(factor), self))
    }

    /// f(inner(x)).
    ///
    /// # Errors
    ///
    /// If the subfields differ.
    pub fn compose(&self, inner: &Self) -> Result<Self, Error> {
        self.check_alike(inner)?;
        let (zero, powers) = (
            Self { subfield: self.subfield.clone(), coefficients: Vec::new() },
            core::iter::successors(Some(inner.clone()), |power| Some(power.raised())),
        );
        Ok(self
            .coefficients
            .iter()
            .zip(powers)
            .fold(zero, |sum, (&coefficient, power)| sum.plus(coefficient, &power)))
    }

    /// The g and the r of lower degree than the divisor with f(x) = divisor(g(x)) + r(x).
    ///
    /// # Errors
    ///
    /// If the divisor is 0, or the subfields differ.
    pub fn divide_on_left(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        self.check_alike(divisor)?;
        let (subfield, field) = (&self.subfield, self.subfield.field());
        let inverse = divisor
            .coefficients
            .last()
            .and_then(|&leading| field.inverse(leading))
            .ok_or(Error::DivisionByZero)?;
        let (degree, m) = (divisor.coefficients.len() - 1, subfield.index());
        // Raising to this power undoes raising to q^degree.
        let back = subfield.order().pow(((m - degree % m) % m) as u32);
        let mut rest = self.coefficients.clone();
        let mut quotient = vec![field.zero(); rest.len().saturating_sub(degree)];
        for (shift, term) in quotient.iter_mut().enumerate().rev() {
            *term = power(field, field.mul(rest[shift + degree], inverse), &back);
            for ((entry, &coefficient), conjugate) in
                rest[shift..].iter_mut().zip(&divisor.coefficients).zip(subfield.conjugates(*term))
            {
                *entry = field.sub(*entry, field.mul(coefficient, conjugate));
            }
        }
        Ok((Self::new(subfield.clone(), quotient)?, Self::new(subfield.clone(), rest)?))
    }
}
