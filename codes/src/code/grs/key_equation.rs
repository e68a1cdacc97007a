//! The Goppa formulation of a GRS code, and its key equation.

use alloc::format;

use evariste_algebra::{DensePolynomial, Field, bulk};

use super::Grs;
use crate::code::Code;
use crate::code::linear_code::LinearCode;
use crate::decode::algebraic::euclid;
use crate::error::Error;
use crate::trace::tracer::Reporter;

/// The solution of a key equation σ·S ≡ ω (mod z^(n−k)).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KeySolution<F: Field> {
    locator: DensePolynomial<F>,
    evaluator: DensePolynomial<F>,
}

impl<F: Field> KeySolution<F> {
    /// σ = Π (1 − α_b·z) over the wrong positions b.
    pub fn locator(&self) -> &DensePolynomial<F> {
        &self.locator
    }

    /// ω = Σ_b e_b·u_b·Π_(a≠b) (1 − α_a·z).
    pub fn evaluator(&self) -> &DensePolynomial<F> {
        &self.evaluator
    }

    /// The number of errors, max(deg σ, deg ω + 1): one at the point 0 adds no factor to σ.
    pub fn error_count(&self) -> usize {
        (self.locator.coefficients().len() - 1).max(self.evaluator.coefficients().len())
    }
}

impl<F: Field> Grs<F> {
    /// The syndrome polynomial S = Σ r_i·u_i/(1 − α_i·z) mod z^(n−k). In the Goppa formulation,
    /// the code is the set of words for which it is 0.
    ///
    /// # Errors
    ///
    /// If the length is wrong, or a symbol is not in the field.
    pub fn syndrome_polynomial(&self, word: &[F::Symbol]) -> Result<DensePolynomial<F>, Error> {
        Ok(DensePolynomial::new(self.field().clone(), self.syndrome(word)?)?)
    }

    /// Solves the key equation σ·S ≡ ω (mod z^(n−k)) for coprime σ and ω with σ(0) = 1 that
    /// stand for at most (n − k)/2 errors. There is at most one such pair.
    ///
    /// # Errors
    ///
    /// [`Error::Uncorrectable`] if there is none, or an error if S is no syndrome polynomial.
    pub fn solve_key_equation(
        &self,
        syndrome: &DensePolynomial<F>,
    ) -> Result<KeySolution<F>, Error> {
        let field = self.field();
        let count = self.checks.count;
        let mut syndromes = syndrome.coefficients().to_vec();
        if syndromes.len() > count || evariste_algebra::Polynomial::field(syndrome) != field {
            return Err(Error::Parameters(format!(
                "a syndrome polynomial is over the code's field, with a degree below n - k = {count}"
            )));
        }
        syndromes.resize(count, field.zero());
        let locator = euclid::solve(field, &syndromes, Reporter::NOBODY)?;
        let evaluator = &bulk::convolve(field, &locator, &syndromes)[..count];
        Ok(KeySolution {
            locator: DensePolynomial::new(field.clone(), locator)?,
            evaluator: DensePolynomial::new(field.clone(), evaluator)?,
        })
    }
}
