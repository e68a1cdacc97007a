//! Polynomials as a list of their nonzero terms.

use alloc::collections::BTreeMap;
use alloc::format;
use alloc::vec::Vec;
use core::hash::{Hash, Hasher};

use super::{Polynomial, check_degree};
use crate::error::Error;
use crate::field::{Field, check_same};
use crate::limits::POLYNOMIAL_DEGREE;

/// A polynomial that stores only its nonzero terms, for a few terms of a huge degree.
///
/// ```
/// use evariste_algebra::{Gf2, Polynomial, SparsePolynomial};
///
/// let f = SparsePolynomial::parse(Gf2, "x^1000000000 + 1")?;
/// assert_eq!((&f * &f).to_string(), "x^2000000000+1");
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct SparsePolynomial<F: Field> {
    field: F,
    terms: BTreeMap<usize, F::Symbol>,
}

impl<F: Field> Eq for SparsePolynomial<F> {}

impl<F: Field<Symbol: Hash>> Hash for SparsePolynomial<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.terms.hash(state);
    }
}

fn check_work(terms: usize) -> Result<(), Error> {
    if terms <= POLYNOMIAL_DEGREE {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "the result is past the limit of {POLYNOMIAL_DEGREE} terms; `pow_mod` finds remainders of large powers"
    )))
}

impl<F: Field> SparsePolynomial<F> {
    fn add_term(&mut self, exponent: usize, coefficient: F::Symbol) {
        let sum = self.field.add(self.coefficient(exponent), coefficient);
        if sum == self.field.zero() {
            self.terms.remove(&exponent);
        } else {
            self.terms.insert(exponent, sum);
        }
    }
}

impl<F: Field> Polynomial for SparsePolynomial<F> {
    type Field = F;

    fn field(&self) -> &F {
        &self.field
    }

    fn degree(&self) -> Option<usize> {
        self.terms.last_key_value().map(|(&exponent, _)| exponent)
    }

    fn coefficient(&self, exponent: usize) -> F::Symbol {
        self.terms.get(&exponent).copied().unwrap_or_else(|| self.field.zero())
    }

    fn from_terms(
        field: F,
        terms: impl IntoIterator<Item = (usize, F::Symbol)>,
    ) -> Result<Self, Error> {
        let mut sum = Self { field, terms: BTreeMap::new() };
        for (exponent, coefficient) in terms {
            sum.field.check(&[coefficient])?;
            // Exponents are added with saturation, so the largest value means an overflow.
            check_degree(exponent, usize::MAX - 1)?;
            sum.add_term(exponent, coefficient);
            check_work(sum.terms.len())?;
        }
        Ok(sum)
    }

    fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, F::Symbol)> {
        self.terms.iter().map(|(&exponent, &coefficient)| (exponent, coefficient))
    }

    fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        check_same(&self.field, &other.field)?;
        check_work(self.terms.len().saturating_mul(other.terms.len()))?;
        let products = self.terms().flat_map(|(i, a)| {
            other.terms().map(move |(j, b)| (i.saturating_add(j), self.field.mul(a, b)))
        });
        Self::from_terms(self.field.clone(), products)
    }

    fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let field = &self.field;
        check_same(field, &divisor.field)?;
        let (degree, scale) = divisor
            .degree()
            .zip(field.inverse(divisor.leading_coefficient()))
            .ok_or(Error::DivisionByZero)?;
        let mut quotient = Vec::new();
        let mut remainder = self.clone();
        while let Some(shift) = remainder.degree().and_then(|top| top.checked_sub(degree)) {
            let factor = field.mul(remainder.leading_coefficient(), scale);
            for (exponent, coefficient) in divisor.terms() {
                remainder.add_term(exponent + shift, field.neg(field.mul(factor, coefficient)));
            }
            quotient.push((shift, factor));
            check_work(quotient.len().saturating_mul(divisor.terms.len()))?;
        }
        Ok((Self::from_terms(field.clone(), quotient)?, remainder))
    }
}
