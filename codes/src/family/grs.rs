//! Building GRS codes, their Goppa formulation, and `Grs` as a code.

use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::{DenseMatrix, DensePolynomial, Field, FiniteField, bulk};

use super::views::decode_algebraically;
use crate::code::{Code, LinearCode};
use crate::error::Error;
use crate::pipeline::euclid;
use crate::structure::grs::Grs;
use crate::word::{Encoding, check_shape};

/// The options of a [`Grs`] code.
#[derive(Clone, Debug)]
#[must_use = "call `build` to get the code"]
pub struct GrsBuilder<F: Field> {
    field: F,
    points: Vec<F::Symbol>,
    multipliers: Option<Vec<F::Symbol>>,
    dimension: usize,
    encoding: Encoding,
}

impl<F: Field> GrsBuilder<F> {
    /// The nonzero multipliers v_i, one for each point; all 1 by default.
    pub fn multipliers(self, multipliers: impl Into<Vec<F::Symbol>>) -> Self {
        Self { multipliers: Some(multipliers.into()), ..self }
    }

    /// By evaluation, which is the default: the message is f, lowest degree first. Or
    /// systematic: the message is the first k symbols.
    pub fn encoding(self, encoding: Encoding) -> Self {
        Self { encoding, ..self }
    }

    /// The code.
    ///
    /// # Errors
    ///
    /// If a point is repeated, a multiplier is 0 or missing, or k is above n.
    pub fn build(self) -> Result<Grs<F>, Error> {
        let multipliers =
            self.multipliers.unwrap_or_else(|| vec![self.field.one(); self.points.len()]);
        Grs::from_parts(self.field, self.points, multipliers, self.dimension, self.encoding)
    }
}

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
    /// Starts the code of dimension k on these points.
    pub fn builder(field: F, points: impl Into<Vec<F::Symbol>>, k: usize) -> GrsBuilder<F> {
        GrsBuilder {
            field,
            points: points.into(),
            multipliers: None,
            dimension: k,
            encoding: Encoding::Evaluation,
        }
    }

    /// Starts the code of dimension k on the points α^0 … α^(n−1), for the primitive element α.
    /// If n = q, the last point is 0.
    ///
    /// # Errors
    ///
    /// If n is above q or past the limit, or the field has no primitive element to hand.
    pub fn builder_on_powers(field: F, n: usize, k: usize) -> Result<GrsBuilder<F>, Error>
    where
        F: FiniteField,
    {
        check_shape(n, k)?;
        let q = field.order().to_usize().unwrap_or(usize::MAX);
        if n > q {
            return Err(Error::Parameters(format!(
                "n = {n} is above q = {q}, the number of points there are; n can be at most {q}"
            )));
        }
        let alpha = field.primitive_element()?;
        let powers =
            core::iter::successors(Some(field.one()), |&power| Some(field.mul(power, alpha)))
                .take(q - 1);
        let points: Vec<_> = powers.chain([field.zero()]).take(n).collect();
        Ok(Self::builder(field, points, k))
    }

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
        let (field, count) = (self.field(), self.checks.count);
        let mut syndromes = syndrome.coefficients().to_vec();
        if syndromes.len() > count || evariste_algebra::Polynomial::field(syndrome) != field {
            return Err(Error::Parameters(format!(
                "a syndrome polynomial is over the code's field, with a degree below n - k = {count}"
            )));
        }
        syndromes.resize(count, field.zero());
        let locator = euclid::solve(field, &syndromes, None)?;
        let evaluator = &bulk::convolve(field, &locator, &syndromes)[..count];
        Ok(KeySolution {
            locator: DensePolynomial::new(field.clone(), locator)?,
            evaluator: DensePolynomial::new(field.clone(), evaluator)?,
        })
    }
}

impl<F: Field> Code for Grs<F> {
    type Field = F;

    fn field(&self) -> &F {
        &self.checks.field
    }

    fn length(&self) -> usize {
        self.checks.length()
    }

    fn dimension(&self) -> usize {
        self.leading_count()
    }

    fn designed_distance(&self) -> Option<usize> {
        Some(self.checks.count + 1)
    }

    fn encode_into(&self, message: &[F::Symbol], codeword: &mut [F::Symbol]) -> Result<(), Error> {
        self.check_message(message, codeword)?;
        self.write_codeword(message, codeword)
    }

    fn message(&self, codeword: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        if !self.contains(codeword)? {
            return Err(Error::NotACodeword);
        }
        let beginning = &codeword[..self.dimension()];
        if self.encoding == Encoding::Systematic {
            Ok(beginning.to_vec())
        } else {
            self.polynomial_of(beginning)
        }
    }

    fn contains(&self, word: &[F::Symbol]) -> Result<bool, Error> {
        Ok(self.syndrome(word)?.iter().all(|&syndrome| syndrome == self.field().zero()))
    }

    decode_algebraically!(|code| &*code.checks);

    fn as_linear(&self) -> Option<&dyn LinearCode<Field = F>> {
        Some(self)
    }

    fn as_grs(&self) -> Option<&Self> {
        Some(self)
    }
}

/// Row j of the check matrix is (u_i·α_i^j).
impl<F: Field> LinearCode for Grs<F> {
    fn check_matrix(&self) -> Result<DenseMatrix<F>, Error> {
        self.checks.matrix()
    }

    fn syndrome(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.check_word(word, &[]).map(|()| self.checks.syndromes(word))
    }
}
