//! Channels: the traits, and the usual models.
//!
//! ```
//! use evariste_algebra::Gf2;
//! use evariste_experiments::{Noise, channel::Channel};
//!
//! /// The Z channel, which only turns ones into zeros.
//! struct Z(f64);
//!
//! impl Channel<Gf2> for Z {
//!     fn transmit(&self, _: &Gf2, word: &mut [u8], _erasures: &mut Vec<usize>, noise: &mut Noise) {
//!         word.iter_mut().filter(|_| noise.chance(self.0)).for_each(|bit| *bit = 0);
//!     }
//! }
//!
//! let mut word = [1, 0, 1];
//! Z(1.0).transmit(&Gf2, &mut word, &mut Vec::new(), &mut Noise::new(0));
//! assert_eq!(word, [0, 0, 0]);
//! ```

mod bpsk;
mod rank;

use evariste_algebra::FiniteField;
use evariste_codes::Code;

pub(crate) use self::bpsk::Fading;
pub use self::bpsk::{Awgn, Rayleigh};
pub use self::rank::RankErrors;
use super::noise::{Events, Noise};
use crate::error::{Error, check_probability};
use crate::statistics::binomial_tail;

/// What happens to a word on its way. Write your own, and hand it to a
/// [`Simulation`](crate::Simulation).
pub trait Channel<F: FiniteField>: Send + Sync {
    /// Damages a word, and pushes the positions that it erases, each once. All randomness must
    /// come from `noise`, so that a seed gives the same counts on any number of threads.
    fn transmit(
        &self,
        field: &F,
        word: &mut [F::Symbol],
        erasures: &mut Vec<usize>,
        noise: &mut Noise,
    );

    /// Whether the channel only adds errors, which don't depend on the word, and erases nothing.
    /// A simulation can then draw the errors first and encode many words at once. The counts are
    /// the same either way.
    fn is_additive(&self) -> bool {
        false
    }

    /// Checks that the channel fits a code, before a simulation starts.
    ///
    /// # Errors
    ///
    /// If it doesn't.
    fn check(&self, _code: &dyn Code<Field = F>) -> Result<(), Error> {
        Ok(())
    }

    /// The probability that 2e + s ≥ `distance`, if it is known. That is the exact word error
    /// rate of a bounded-distance decoder.
    fn exact_word_error_rate(&self, _code: &dyn Code<Field = F>, _distance: usize) -> Option<f64> {
        None
    }
}

/// What a receiver learns of the bits of a word. Write your own, and hand it to
/// [`Simulation::run_soft`](crate::Simulation::run_soft).
///
/// ```
/// use evariste_experiments::{Noise, channel::SoftChannel};
///
/// /// Each bit is lost with one probability, and otherwise certain.
/// struct Lossy(f64);
///
/// impl SoftChannel for Lossy {
///     fn receive(&self, bits: &[bool], ratios: &mut [f64], noise: &mut Noise) {
///         for (ratio, &bit) in ratios.iter_mut().zip(bits) {
///             let certain = if bit { f64::NEG_INFINITY } else { f64::INFINITY };
///             *ratio = if noise.chance(self.0) { 0.0 } else { certain };
///         }
///     }
/// }
///
/// let mut ratios = [1.0; 2];
/// Lossy(1.0).receive(&[true, false], &mut ratios, &mut Noise::new(0));
/// assert_eq!(ratios, [0.0, 0.0]);
/// ```
pub trait SoftChannel: Send + Sync {
    /// Writes the log-likelihood ratio ln P(0)/P(1) of each bit that was sent. All randomness must
    /// come from `noise`.
    fn receive(&self, bits: &[bool], ratios: &mut [f64], noise: &mut Noise);

    /// Checks that the channel fits a code of this rate, before a simulation starts.
    ///
    /// # Errors
    ///
    /// If it doesn't.
    fn check_rate(&self, _rate: f64) -> Result<(), Error> {
        Ok(())
    }
}

fn too_many_errors(length: usize, probability: f64, distance: usize) -> Option<f64> {
    Some(binomial_tail(length as u64, probability, distance.div_ceil(2) as u64))
}

fn check_fits(what: &str, size: usize, length: usize) -> Result<(), Error> {
    if size <= length {
        Ok(())
    } else {
        Err(Error::Settings(format!(
            "{what} {size} is above the code's length; it can be at most {length}"
        )))
    }
}

/// Each symbol is wrong with one probability, and then equally likely to be any other.
#[derive(Clone, Debug)]
pub struct Symmetric(Events);

impl Symmetric {
    /// The channel with this symbol error probability.
    ///
    /// # Errors
    ///
    /// If it is not from 0 to 1.
    pub fn new(probability: f64) -> Result<Self, Error> {
        Ok(Self(Events::new(check_probability("the symbol error probability", probability)?)))
    }

    pub(super) fn probability(&self) -> f64 {
        self.0.probability
    }
}

impl<F: FiniteField> Channel<F> for Symmetric {
    fn is_additive(&self) -> bool {
        true
    }

    fn transmit(&self, field: &F, word: &mut [F::Symbol], _: &mut Vec<usize>, noise: &mut Noise) {
        self.0.each(word.len(), noise, |position, noise| noise.corrupt(field, &mut word[position]));
    }

    fn exact_word_error_rate(&self, code: &dyn Code<Field = F>, distance: usize) -> Option<f64> {
        too_many_errors(code.length(), self.0.probability, distance)
    }
}

/// Each symbol is erased with one probability, and then reads as 0.
#[derive(Clone, Debug)]
pub struct Erasure(Events);

impl Erasure {
    /// The channel with this erasure probability.
    ///
    /// # Errors
    ///
    /// If it is not from 0 to 1.
    pub fn new(probability: f64) -> Result<Self, Error> {
        Ok(Self(Events::new(check_probability("the erasure probability", probability)?)))
    }
}

impl<F: FiniteField> Channel<F> for Erasure {
    fn transmit(
        &self,
        field: &F,
        word: &mut [F::Symbol],
        erasures: &mut Vec<usize>,
        noise: &mut Noise,
    ) {
        self.0.each(word.len(), noise, |position, _| {
            word[position] = field.zero();
            erasures.push(position);
        });
    }

    fn exact_word_error_rate(&self, code: &dyn Code<Field = F>, distance: usize) -> Option<f64> {
        Some(binomial_tail(code.length() as u64, self.0.probability, distance as u64))
    }
}

/// An exact number of errors, with uniform positions and values.
#[derive(Clone, Copy, Debug)]
pub struct Errors(usize);

impl Errors {
    /// The channel with this many errors in every word.
    pub fn new(count: usize) -> Self {
        Self(count)
    }
}

impl<F: FiniteField> Channel<F> for Errors {
    fn is_additive(&self) -> bool {
        true
    }

    /// Floyd's sampling: one draw for each position.
    fn transmit(&self, field: &F, word: &mut [F::Symbol], _: &mut Vec<usize>, noise: &mut Noise) {
        let mut inline = [0u64; 16];
        let mut heap = Vec::new();
        let taken = inline.get_mut(..word.len().div_ceil(64)).unwrap_or_else(|| {
            heap.resize(word.len().div_ceil(64), 0);
            &mut heap
        });
        for last in word.len().saturating_sub(self.0)..word.len() {
            let drawn = noise.below(last + 1);
            let position = if taken[drawn / 64] >> (drawn % 64) & 1 == 1 { last } else { drawn };
            taken[position / 64] |= 1 << (position % 64);
            noise.corrupt(field, &mut word[position]);
        }
    }

    fn check(&self, code: &dyn Code<Field = F>) -> Result<(), Error> {
        check_fits("the number of errors", self.0, code.length())
    }

    fn exact_word_error_rate(&self, _: &dyn Code<Field = F>, distance: usize) -> Option<f64> {
        Some(f64::from(2 * self.0 >= distance))
    }
}

/// One burst at a uniform place inside the word. Both its ends are wrong, and the errors between
/// them are uniform, zero included.
#[derive(Clone, Copy, Debug)]
pub struct ErrorBurst(usize);

impl ErrorBurst {
    /// The channel with a burst of this length in every word.
    pub fn new(length: usize) -> Self {
        Self(length)
    }
}

impl<F: FiniteField> Channel<F> for ErrorBurst {
    fn transmit(&self, field: &F, word: &mut [F::Symbol], _: &mut Vec<usize>, noise: &mut Noise) {
        let length = self.0.min(word.len());
        let start = noise.below(word.len() - length + 1);
        match &mut word[start..start + length] {
            [] => {}
            [only] => noise.corrupt(field, only),
            [first, inner @ .., last] => {
                noise.corrupt(field, first);
                noise.fill(field, inner);
                noise.corrupt(field, last);
            }
        }
    }

    fn check(&self, code: &dyn Code<Field = F>) -> Result<(), Error> {
        check_fits("the burst length", self.0, code.length())
    }

    fn exact_word_error_rate(&self, code: &dyn Code<Field = F>, distance: usize) -> Option<f64> {
        let ends = self.0.min(2);
        too_many_errors(
            self.0 - ends,
            1.0 - 1.0 / code.field().order().to_f64(),
            distance.saturating_sub(2 * ends),
        )
    }
}

/// The Gilbert-Elliott channel: a Markov chain between a good and a bad state, each a symmetric
/// channel. Every word starts in the stationary law.
#[derive(Clone, Copy, Debug)]
pub struct GilbertElliott {
    /// For the good state and the bad: the probability of leaving it after a symbol.
    leave: [f64; 2],
    error: [f64; 2],
}

impl GilbertElliott {
    /// The channel that turns bad and good with these probabilities after each symbol, and has
    /// these symbol error probabilities in the two states.
    ///
    /// # Errors
    ///
    /// If a probability is not from 0 to 1, or the state never changes.
    pub fn new(
        to_bad: f64,
        to_good: f64,
        error_when_good: f64,
        error_when_bad: f64,
    ) -> Result<Self, Error> {
        let leave = [check_probability("to_bad", to_bad)?, check_probability("to_good", to_good)?];
        if to_bad + to_good == 0.0 {
            return Err(Error::Settings("to_bad and to_good are both 0, so the chain has no stationary law; make one positive".into()));
        }
        let error = [
            check_probability("the error probability when good", error_when_good)?,
            check_probability("the error probability when bad", error_when_bad)?,
        ];
        Ok(Self { leave, error })
    }

    fn share_of_bad(&self) -> f64 {
        self.leave[0] / (self.leave[0] + self.leave[1])
    }
}

impl<F: FiniteField> Channel<F> for GilbertElliott {
    fn is_additive(&self) -> bool {
        true
    }

    fn transmit(&self, field: &F, word: &mut [F::Symbol], _: &mut Vec<usize>, noise: &mut Noise) {
        let mut state = usize::from(noise.chance(self.share_of_bad()));
        for symbol in word {
            if noise.chance(self.error[state]) {
                noise.corrupt(field, symbol);
            }
            state ^= usize::from(noise.chance(self.leave[state]));
        }
    }

    /// Follows the law of the state and the error count along the word.
    fn exact_word_error_rate(&self, code: &dyn Code<Field = F>, distance: usize) -> Option<f64> {
        let too_many = Some(distance.div_ceil(2))
            .filter(|too_many| (1..1 << 28).contains(&too_many.saturating_mul(code.length())))?;
        let mut law = vec![[0.0; 2]; too_many];
        let mut beyond = 0.0;
        law[0] = [1.0 - self.share_of_bad(), self.share_of_bad()];
        for _ in 0..code.length() {
            let mut carried = [0.0; 2];
            for states in &mut law {
                let [good, bad] =
                    [0, 1].map(|state| states[state] * (1.0 - self.error[state]) + carried[state]);
                carried = [0, 1].map(|state| states[state] * self.error[state]);
                *states = [
                    good * (1.0 - self.leave[0]) + bad * self.leave[1],
                    bad * (1.0 - self.leave[1]) + good * self.leave[0],
                ];
            }
            beyond += carried[0] + carried[1];
        }
        Some(beyond)
    }
}
