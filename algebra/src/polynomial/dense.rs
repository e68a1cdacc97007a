//! Polynomials as a list of all their coefficients.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use super::half_gcd::{self, Halving};
use super::residues::Residues;
use super::{Polynomial, check_degree};
use crate::error::Error;
use crate::field::{Field, check_same};
use crate::limits::POLYNOMIAL_DEGREE;
use crate::number::natural::Integer;
use crate::transform::product::fast_length;

/// A polynomial that stores every coefficient. This is the usual choice.
///
/// ```
/// use evariste_algebra::{DensePolynomial, Polynomial, RuntimeField};
///
/// let gf7 = RuntimeField::<u8>::new(7, 1)?;
/// let f = DensePolynomial::parse(&gf7, "x^3 - 1")?;
/// let g = DensePolynomial::new(&gf7, [6, 1])?;
/// assert_eq!((&f / &g).to_string(), "x^2+x+1");
/// assert_eq!(f.evaluate(2)?, 0);
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct DensePolynomial<F: Field> {
    field: F,
    /// The last is not zero.
    coefficients: Vec<F::Symbol>,
}

impl<F: Field> Eq for DensePolynomial<F> {}

impl<F: Field<Symbol: Hash>> Hash for DensePolynomial<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.coefficients.hash(state);
    }
}

impl<F: Field> DensePolynomial<F> {
    /// The polynomial with these coefficients, lowest degree first.
    ///
    /// # Errors
    ///
    /// If one is not in the field, or the degree is past [`POLYNOMIAL_DEGREE`].
    pub fn new(field: F, coefficients: impl Into<Vec<F::Symbol>>) -> Result<Self, Error> {
        let polynomial = Self::trimmed(field, coefficients.into());
        polynomial.field.check(&polynomial.coefficients)?;
        check_degree(polynomial.degree().unwrap_or(0), POLYNOMIAL_DEGREE)?;
        Ok(polynomial)
    }

    fn trimmed(field: F, mut coefficients: Vec<F::Symbol>) -> Self {
        coefficients.truncate(
            coefficients
                .iter()
                .rposition(|&last| last != field.zero())
                .map_or(0, |degree| degree + 1),
        );
        Self { field, coefficients }
    }

    /// The coefficients, lowest degree first, without trailing zeros.
    pub fn coefficients(&self) -> &[F::Symbol] {
        &self.coefficients
    }

    fn plus_multiple(&self, factor: F::Symbol, other: &Self) -> Result<Self, Error> {
        check_same(&self.field, &other.field)?;
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(other.coefficients.len()), self.field.zero());
        self.field.add_scaled(&mut sum[..other.coefficients.len()], factor, &other.coefficients);
        Ok(Self::trimmed(self.field.clone(), sum))
    }
}

impl<F: Field> Polynomial for DensePolynomial<F> {
    type Field = F;

    fn field(&self) -> &F {
        &self.field
    }

    fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    fn coefficient(&self, exponent: usize) -> F::Symbol {
        self.coefficients.get(exponent).copied().unwrap_or_else(|| self.field.zero())
    }

    fn from_terms(
        field: F,
        terms: impl IntoIterator<Item = (usize, F::Symbol)>,
    ) -> Result<Self, Error> {
        let mut coefficients = vec![];
        for (exponent, coefficient) in terms {
            field.check(&[coefficient])?;
            if exponent >= coefficients.len() {
                check_degree(exponent, POLYNOMIAL_DEGREE)?;
                coefficients.try_reserve(exponent + 1 - coefficients.len()).map_err(|_| {
                    Error::Limit(alloc::format!(
                        "a polynomial of degree {exponent} doesn't fit in memory"
                    ))
                })?;
                coefficients.resize(exponent + 1, field.zero());
            }
            coefficients[exponent] = field.add(coefficients[exponent], coefficient);
        }
        Ok(Self::trimmed(field, coefficients))
    }

    fn from_coefficients(field: F, coefficients: impl Into<Vec<F::Symbol>>) -> Result<Self, Error> {
        Self::new(field, coefficients)
    }

    fn to_coefficients(&self) -> Result<Cow<'_, [F::Symbol]>, Error> {
        Ok(Cow::Borrowed(&self.coefficients))
    }

    fn scale(&self, factor: F::Symbol) -> Result<Self, Error> {
        self.field.check(&[factor])?;
        Self::zero(self.field.clone()).plus_multiple(factor, self)
    }

    fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        self.plus_multiple(self.field.one(), other)
    }

    fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.plus_multiple(self.field.neg(self.field.one()), other)
    }

    fn pow_mod(&self, exponent: impl Integer, modulus: &Self) -> Result<Self, Error> {
        check_same(&self.field, &modulus.field)?;
        Residues::dense(modulus)?.signed_power(self, exponent)
    }

    fn gcd(&self, other: &Self) -> Result<Self, Error> {
        half_gcd::gcd(self, other)
    }

    fn extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self), Error> {
        half_gcd::extended_gcd(self, other)
    }
}

impl<F: Field> Halving for DensePolynomial<F> {
    fn shifted_down(&self, shift: usize) -> Self {
        Self {
            field: self.field.clone(),
            coefficients: self.coefficients.get(shift..).unwrap_or_default().to_vec(),
        }
    }

    fn plain_degrees(&self) -> usize {
        fast_length(&self.field)
    }
}
