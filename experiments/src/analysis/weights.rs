//! Weight distributions.
//!
//! See MacWilliams, "A theorem on the distribution of weights in a systematic code" (1963).

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};

use evariste_algebra::number::binomials;
use evariste_algebra::symbols::prime_basis;
use evariste_algebra::{DenseMatrix, FiniteField, Matrix, Natural};
use evariste_codes::LinearCode;
use evariste_codes::enumeration::Shape;
use num_bigint::{BigInt, Sign};

use super::gray_code::count_weights;
use super::integer_forms::{integers, shape};
use crate::error::{Error, check_probability};
use crate::limits::{DISTRIBUTION_BITS, ENUMERATED_WORDS};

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
    q: Natural,
    dimension: usize,
    counts: Vec<Natural>,
}

fn signed(natural: &Natural) -> BigInt {
    BigInt::from_bytes_le(Sign::Plus, &natural.to_le_bytes())
}

fn magnitude(integer: &BigInt) -> Natural {
    Natural::from_le_bytes(&integer.to_bytes_le().1)
}

fn check_size(q: &Natural, n: usize, k: usize) -> Result<(), Error> {
    if n as u64 * k as u64 * (q - 1u8).bits() <= DISTRIBUTION_BITS {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "the weights of a [{n}, {k}] code are past the limit of 2^{} bits in all; try the minimum distance",
        DISTRIBUTION_BITS.ilog2()
    )))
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
    /// whichever is smaller. It uses every core.
    ///
    /// # Errors
    ///
    /// At once, if both are past [`ENUMERATED_WORDS`] or the result is past [`DISTRIBUTION_BITS`].
    pub fn of<F: FiniteField>(code: &dyn LinearCode<Field = F>) -> Result<Self, Error> {
        Self::unless_interrupted(code, &AtomicBool::new(false))
    }

    /// As [`of`](Self::of), and stops once the flag is set.
    ///
    /// # Errors
    ///
    /// [`Error::Interrupted`], or as that.
    pub fn unless_interrupted<F: FiniteField>(
        code: &dyn LinearCode<Field = F>,
        flag: &AtomicBool,
    ) -> Result<Self, Error> {
        let q = code.field().order();
        let n = code.length();
        let k = code.dimension();
        check_size(&q, n, k)?;
        if code.designed_distance() == Some(n - k + 1) {
            return Ok(Self::of_mds(q, n, k));
        }
        crate::threads::start_threads()?;
        let shape = shape(code.field(), n)?;
        let smaller = k.min(n - k);
        let work = (smaller <= 64).then(|| {
            q.pow(smaller as u32) / (&q - 1u8)
                * shape.bytes().div_ceil(if shape.p == 2 { 8 } else { 32 })
        });
        if work.is_none_or(|work| work > u128::from(ENUMERATED_WORDS)) {
            return Err(Error::Limit(format!(
                "the code has {q}^{k} codewords and its dual {q}^{}, and going through either is past the limit of 2^{} words of 64 bits; \
                 try the minimum distance with a time limit, or a simulation",
                n - k,
                ENUMERATED_WORDS.ilog2()
            )));
        }
        if k == smaller {
            Self::of_row_space(shape, &code.generator_matrix()?, flag)
        } else {
            Self::of_row_space(shape, &code.check_matrix()?, flag)?.dual()
        }
    }

    /// Scalar multiples weigh the same, so only messages whose first nonzero symbol is 1 are taken.
    fn of_row_space<F: FiniteField>(
        shape: Shape,
        matrix: &DenseMatrix<F>,
        flag: &AtomicBool,
    ) -> Result<Self, Error> {
        let field = matrix.field();
        let mut counts = vec![Natural::ZERO; shape.length + 1];
        let units = prime_basis(field)?;
        let scaled = |row: &[F::Symbol], unit| {
            integers(field, &row.iter().map(|&entry| field.mul(entry, unit)).collect::<Vec<_>>())
        };
        let basis: Vec<_> = matrix
            .rows()
            .flat_map(|row| units.iter().map(move |&unit| scaled(row, unit)))
            .collect();
        for leading in (0..basis.len()).step_by(units.len()) {
            let found =
                count_weights(shape, &basis[leading], &basis[leading + units.len()..], flag);
            if flag.load(Ordering::Relaxed) {
                return Err(Error::Interrupted);
            }
            counts
                .iter_mut()
                .zip(found)
                .for_each(|(count, found)| *count = (field.order() - 1u8) * found + &*count);
        }
        counts[0] = &counts[0] + 1u8;
        Ok(Self { q: field.order(), dimension: matrix.row_count(), counts })
    }

    /// A_w = C(n, w)·(q − 1)·T_w, where T_w = Σ_(j≤w−d) (−1)^j·C(w − 1, j)·q^(w−d−j). Pascal's rule
    /// gives T_(w+1) = (q − 1)·T_w ± C(w − 1, d − 2).
    fn of_mds(q: Natural, n: usize, k: usize) -> Self {
        let distance = n - k + 1;
        let units = signed(&q) - 1;
        // C(n, w) is C(n, n − w), and n − w is below k.
        let choices: Vec<Natural> = binomials(n).take(k).collect();
        let mut counts = vec![Natural::ZERO; n + 1];
        let mut sum = BigInt::from(1);
        let mut term = BigInt::from(-1) * (distance - 1);
        counts[0] = Natural::ONE;
        for (weight, count) in counts.iter_mut().enumerate().skip(distance) {
            *count = magnitude(&(&sum * &units)) * &choices[n - weight];
            sum = sum * &units + &term;
            term = -term * weight / (weight + 2 - distance);
        }
        Self { q, dimension: k, counts }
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

    /// The distribution of the dual code, by the MacWilliams identity B_j = Σ A_i·K_j(i)/q^k with
    /// the Krawtchouk polynomials K_j.
    ///
    /// # Errors
    ///
    /// If the result is past [`DISTRIBUTION_BITS`].
    pub fn dual(&self) -> Result<Self, Error> {
        let n = self.counts.len() - 1;
        let q = signed(&self.q);
        check_size(&self.q, n, n - self.dimension)?;
        let mut sums = vec![BigInt::ZERO; n + 1];
        let units = &q - 1;
        for (weight, count) in self.counts.iter().enumerate().filter(|(_, count)| !count.is_zero())
        {
            let mut previous = BigInt::ZERO;
            let mut current = signed(count);
            for (j, sum) in sums.iter_mut().enumerate() {
                *sum += &current;
                let next = ((&units * (n - j) + j - &q * weight) * &current
                    - &units * (n + 1 - j) * previous)
                    / (j + 1);
                previous = current;
                current = next;
            }
        }
        let size = self.q.pow(self.dimension as u32);
        Ok(Self {
            q: self.q.clone(),
            dimension: n - self.dimension,
            counts: sums.iter().map(|sum| magnitude(sum) / &size).collect(),
        })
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
