//! What a simulation counted, and the rates that follow.

use std::fmt;

use evariste_algebra::FiniteField;
use evariste_codes::Code;

use super::settings::{Settings, fingerprint};
use crate::error::Error;
use crate::statistics::clopper_pearson;

/// The share of runs in which an interval may miss the true rate.
const RISK: f64 = 0.05;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Counts {
    pub(crate) trials: u64,
    pub(crate) failures: u64,
    pub(crate) miscorrections: u64,
    pub(crate) symbol_errors: u64,
    pub(crate) bit_errors: u64,
    /// The miscorrections that were likelier than the sent word.
    pub(crate) likelier_errors: u64,
}

impl Counts {
    pub(crate) fn word_errors(self) -> u64 {
        self.failures.saturating_add(self.miscorrections)
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        Self {
            trials: self.trials.saturating_add(other.trials),
            failures: self.failures.saturating_add(other.failures),
            miscorrections: self.miscorrections.saturating_add(other.miscorrections),
            symbol_errors: self.symbol_errors.saturating_add(other.symbol_errors),
            bit_errors: self.bit_errors.saturating_add(other.bit_errors),
            likelier_errors: self.likelier_errors.saturating_add(other.likelier_errors),
        }
    }
}

/// The trials under one condition, and the probability of that condition.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stratum {
    pub(crate) errors: usize,
    pub(crate) probability: f64,
    pub(crate) counts: Counts,
}

/// How a stratified run split the words by their number of errors.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Stratification {
    /// Fewer errors than this are within the decoder's guarantee.
    pub(crate) guaranteed_below: usize,
    /// The probability of the other strata that were too rare to sample.
    pub(crate) unsampled: f64,
}

/// The error rates at one point.
#[derive(Clone, Debug, PartialEq)]
pub struct Estimate {
    pub(crate) settings: Settings,
    pub(crate) fingerprint: u64,
    pub(crate) length: usize,
    /// The bits of a symbol, if bit errors were counted.
    pub(crate) symbol_bits: Option<u32>,
    /// Whether the decoder had soft values, so that likelier errors were counted.
    pub(crate) is_soft: bool,
    /// A plain run has one, of probability 1.
    pub(crate) strata: Vec<Stratum>,
    pub(crate) stratification: Option<Stratification>,
    pub(crate) exact: Option<f64>,
    /// If it was pooled: the seed of each run in it, and the trials that this run made.
    pub(crate) pooled: Vec<(u64, u64)>,
}

impl Estimate {
    pub(crate) fn totals(&self) -> Counts {
        self.strata.iter().fold(Counts::default(), |totals, stratum| totals.plus(stratum.counts))
    }

    /// Adds the counts of another estimate with the same strata. What only one has counted is
    /// dropped.
    pub(crate) fn add(&mut self, other: &Self) {
        self.symbol_bits.take_if(|bits| other.symbol_bits != Some(*bits));
        self.is_soft &= other.is_soft;
        for (total, part) in self.strata.iter_mut().zip(&other.strata) {
            total.counts = total.counts.plus(part.counts);
            total.counts.bit_errors *= u64::from(self.symbol_bits.is_some());
            total.counts.likelier_errors *= u64::from(self.is_soft);
        }
    }

    fn weighted(&self, count: impl Fn(Counts) -> u64) -> f64 {
        self.strata.iter().fold(0.0, |sum, stratum| {
            sum + stratum.probability * count(stratum.counts) as f64
                / stratum.counts.trials.max(1) as f64
        })
    }

    /// The number of words that were sent.
    pub fn trials(&self) -> u64 {
        self.totals().trials
    }

    /// The number of words that the decoder declared uncorrectable.
    pub fn failures(&self) -> u64 {
        self.totals().failures
    }

    /// The number of words that it turned into another codeword than the one sent.
    pub fn miscorrections(&self) -> u64 {
        self.totals().miscorrections
    }

    /// The rate of failures and miscorrections together. A stratified run weights each stratum
    /// by its probability, so this is then not a ratio of the counts.
    pub fn word_error_rate(&self) -> f64 {
        self.weighted(Counts::word_errors).min(1.0)
    }

    /// The share of codeword symbols that are wrong or still erased after decoding.
    pub fn symbol_error_rate(&self) -> f64 {
        self.weighted(|counts| counts.symbol_errors) / self.length as f64
    }

    /// The share of codeword bits that are wrong after decoding, if q is a power of 2. A word that
    /// fails counts as it was received. Results stored without this count give `None`.
    pub fn bit_error_rate(&self) -> Option<f64> {
        let bits = f64::from(self.symbol_bits?) * self.length as f64;
        Some(self.weighted(|counts| counts.bit_errors) / bits)
    }

    /// For a soft decoder, the rate of the wrong codewords that were likelier than the sent one.
    /// Maximum likelihood errs on those words too, so its word error rate on this noise is at least
    /// this.
    pub fn ml_lower_bound(&self) -> Option<f64> {
        self.is_soft.then(|| self.weighted(|counts| counts.likelier_errors))
    }

    /// Whether it was made with this code and its encoder, as far as a hash can tell.
    ///
    /// # Errors
    ///
    /// If the encoder gives one.
    pub fn is_of<F: FiniteField>(&self, code: &dyn Code<Field = F>) -> Result<bool, Error> {
        Ok(self.length == code.length() && self.fingerprint == fingerprint(code)?)
    }

    /// A 95% Clopper-Pearson interval for the word error rate. With no error seen it runs from 0
    /// to an upper bound.
    ///
    /// A stratified run shares the 5% among its strata and adds their intervals, so it allows
    /// for errors in those that showed none. Strata too rare to sample count as always failing
    /// at the upper end.
    pub fn interval(&self) -> (f64, f64) {
        let start =
            (0.0, self.stratification.map_or(0.0, |stratification| stratification.unsampled));
        let (low, high) =
            self.strata.iter().fold(start, |(low, high), Stratum { probability, counts, .. }| {
                let interval = clopper_pearson(
                    counts.word_errors(),
                    counts.trials,
                    RISK / self.strata.len() as f64,
                );
                (low + probability * interval.0, high + probability * interval.1)
            });
        (low, high.min(1.0))
    }

    /// The exact word error rate of a bounded-distance decoder for this code, where the channel
    /// has a formula for it. The distance is the decoder's own, or else the code's designed one.
    pub fn bounded_distance_rate(&self) -> Option<f64> {
        self.exact
    }

    /// For a stratified run, the number of errors below which words were not simulated, because
    /// the decoder guarantees to correct them: they count as zero.
    pub fn guaranteed_below(&self) -> Option<usize> {
        self.stratification.map(|stratification| stratification.guaranteed_below)
    }
}

/// The word error rate, with its interval and the trials.
impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rate = self.word_error_rate();
        let (low, high) = self.interval();
        write!(f, "{rate:.3e} (95%: {low:.3e} to {high:.3e}; trials: {})", self.trials())
    }
}
