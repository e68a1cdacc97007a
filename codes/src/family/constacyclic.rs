//! The multiples of a polynomial modulo x^n − a.

use alloc::format;

use evariste_algebra::{DensePolynomial, Field, FiniteField, Polynomial};

use crate::code::cyclic::Cyclic;
use crate::code::cyclic::builder::{CyclicBuilder, divisors, shifted_divisor};
use crate::error::Error;
use crate::word::check_shape;

/// x^n − a.
pub(super) fn twisted_cycle<F: Field>(
    field: &F,
    n: usize,
    a: F::Symbol,
) -> Result<DensePolynomial<F>, Error> {
    check_shape(n, 0)?;
    field.check(&[a])?;
    if a == field.zero() {
        return Err(Error::Parameters(
            "the constant a is 0, and a shift by it loses a symbol".into(),
        ));
    }
    Ok(DensePolynomial::from_terms(field.clone(), [(n, field.one()), (0, field.neg(a))])?)
}

/// The monic divisor of x^n − a that g is, up to a scalar and a shift.
pub(super) fn divisor<F: Field>(
    g: &DensePolynomial<F>,
    n: usize,
    a: F::Symbol,
) -> Result<DensePolynomial<F>, Error> {
    let modulus = twisted_cycle(g.field(), n, a)?;
    shifted_divisor(g, n, a)?
        .ok_or_else(|| Error::Parameters(format!("g = {g} doesn't divide {modulus}")))
}

impl<F: Field> Cyclic<F> {
    /// Starts the constacyclic code of the multiples of g modulo x^n − a. It is closed under the
    /// shift that multiplies the symbol which wraps around by a. Unless a is 1, it is a longer
    /// cyclic code, shortened.
    ///
    /// # Errors
    ///
    /// If a is 0, or g doesn't divide x^n − a, as it is or after a shift.
    pub fn constacyclic_builder(
        generator: DensePolynomial<F>,
        n: usize,
        a: F::Symbol,
    ) -> Result<CyclicBuilder<F>, Error> {
        Ok(Self::builder_with_length(divisor(&generator, n, a)?, n))
    }

    /// The generator of every constacyclic code of length n: the monic divisors of x^n − a.
    ///
    /// # Errors
    ///
    /// If n or a is 0, or x^n − a is too long to factor.
    pub fn constacyclic_generators(
        field: F,
        n: usize,
        a: F::Symbol,
    ) -> Result<impl Iterator<Item = DensePolynomial<F>>, Error>
    where
        F: FiniteField,
    {
        divisors(&twisted_cycle(&field, n, a)?, None)
    }

    /// Only those of the codes of dimension k, in the same order, without going through the others.
    ///
    /// # Errors
    ///
    /// If k > n, or as [`constacyclic_generators`](Self::constacyclic_generators).
    pub fn generators_of_dimension(
        field: F,
        n: usize,
        a: F::Symbol,
        k: usize,
    ) -> Result<impl Iterator<Item = DensePolynomial<F>>, Error>
    where
        F: FiniteField,
    {
        check_shape(n, k)?;
        divisors(&twisted_cycle(&field, n, a)?, Some(n - k))
    }

    /// The generator (x^n − a)/h of the code with the check polynomial h.
    ///
    /// # Errors
    ///
    /// If a is 0, or h doesn't divide x^n − a, as it is or after a shift.
    pub fn generator_for_check(
        h: &DensePolynomial<F>,
        n: usize,
        a: F::Symbol,
    ) -> Result<DensePolynomial<F>, Error> {
        let modulus = twisted_cycle(h.field(), n, a)?;
        let h = shifted_divisor(h, n, a)?
            .ok_or_else(|| Error::Parameters(format!("h = {h} doesn't divide {modulus}")))?;
        Ok(modulus / &h)
    }
}
