//! Weight distributions.

use std::fmt;

use evariste_algebra::{FiniteField, Natural};
use evariste_codes::LinearCode;

use super::census::Census;
use super::macwilliams::{check_size, of_dual};
use crate::error::{Error, check_probability};

/// The number A_w of codewords of each weight w, exactly.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::Hamming;
/// use evariste_experiments::WeightDistribution;
///
/// let weights = WeightDistribution::of(&Hamming::new(Gf2, 3)?)?;
/// assert_eq!(weights.counts(), [1, 0, 0, 7, 7, 0, 0, 1]);
/// assert_eq!(weights.dual()?.counts(), [1, 0, 0, 0, 7, 0, 0, 0]);
/// assert_eq!(weights.to_string(), "1 + 7x^3 + 7x^4 + x^7");
/// # Ok::<(), evariste_experiments::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[doc(alias("weight_enumerator", "spectrum"))]
pub struct WeightDistribution {
    pub(super) q: Natural,
    pub(super) dimension: usize,
    pub(super) counts: Vec<Natural>,
}

/// The natural logarithm, also past the range of `f64`.
pub(crate) fn ln(count: &Natural) -> f64 {
    let bytes = count.to_le_bytes();
    let dropped = bytes.len().saturating_sub(16);
    Natural::from_le_bytes(&bytes[dropped..]).to_f64().ln()
        + (8 * dropped) as f64 * std::f64::consts::LN_2
}

impl WeightDistribution {
    /// The distribution of a linear code: by the closed form if it is designed to be MDS, and
    /// otherwise by going through the code or, with the MacWilliams identity, its dual,
    /// whichever is smaller. It uses every core. A [`Census`] can be stopped, or cut into shards.
    ///
    /// # Errors
    ///
    /// At once, if both are past [`ENUMERATED_WORDS`](crate::limits::ENUMERATED_WORDS) or the
    /// result is past [`DISTRIBUTION_BITS`](crate::limits::DISTRIBUTION_BITS).
    pub fn of<F: FiniteField>(code: &dyn LinearCode<Field = F>) -> Result<Self, Error> {
        Census::weights().run(code)?.distribution().ok_or(Error::Interrupted)
    }

    /// A_0 … A_n.
    pub fn counts(&self) -> &[Natural] {
        &self.counts
    }

    pub(crate) fn rate(&self) -> f64 {
        self.dimension as f64 / (self.counts.len() - 1) as f64
    }

    pub(crate) fn check_binary(&self) -> Result<(), Error> {
        if self.q == 2 {
            return Ok(());
        }
        Err(Error::Settings(format!(
            "the union bound counts bits, and these weights count symbols of GF({}); take those of the code's `binary_image`",
            self.q
        )))
    }

    /// The least weight of a nonzero codeword, if there is one.
    pub fn minimum_distance(&self) -> Option<usize> {
        (1..self.counts.len()).find(|&weight| !self.counts[weight].is_zero())
    }

    /// The distribution of the dual code, by the MacWilliams identity.
    ///
    /// # Errors
    ///
    /// If the result is past [`DISTRIBUTION_BITS`](crate::limits::DISTRIBUTION_BITS).
    pub fn dual(&self) -> Result<Self, Error> {
        let n = self.counts.len() - 1;
        let dimension = n - self.dimension;
        check_size(&self.q, [n, dimension], n)?;
        Ok(Self { q: self.q.clone(), dimension, counts: of_dual(&self.counts, &self.q, n) })
    }

    /// The probability that a symmetric channel with this symbol error probability turns one
    /// codeword into another: Σ_(w≥1) A_w·(p/(q − 1))^w·(1 − p)^(n−w).
    ///
    /// # Errors
    ///
    /// If the probability is not from 0 to 1.
    pub fn undetected_error_probability(
        &self,
        symbol_error_probability: f64,
    ) -> Result<f64, Error> {
        let p = check_probability("the symbol error probability", symbol_error_probability)?;
        let n = self.counts.len() - 1;
        let term = |weight: usize| {
            let right = if weight == n { 0.0 } else { (n - weight) as f64 * (-p).ln_1p() };
            (ln(&self.counts[weight]) + weight as f64 * (p.ln() - ln(&(&self.q - 1u8))) + right)
                .exp()
        };
        Ok((1..=n).fold(0.0, |sum, weight| sum + term(weight)))
    }
}

/// The weight enumerator, such as `1 + 7x^3 + 7x^4 + x^7`.
impl fmt::Display for WeightDistribution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Only the zero word has weight 0.
        f.write_str("1")?;
        for (weight, count) in
            self.counts.iter().enumerate().skip(1).filter(|(_, count)| **count > 0)
        {
            f.write_str(" + ")?;
            if *count > 1 {
                write!(f, "{count}")?;
            }
            if weight == 1 { f.write_str("x") } else { write!(f, "x^{weight}") }?;
        }
        Ok(())
    }
}
