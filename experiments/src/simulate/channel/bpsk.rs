//! BPSK over Gaussian noise, with or without fading.
//!
//! A soft word is drawn in two steps: which bits are wrong, exactly as a hard word is, and then
//! from a second stream how reliable each is, given that. So for one seed, hard and soft decoders
//! see one noise.

use evariste_algebra::symbols::digit_symbol;
use evariste_algebra::{FiniteField, Natural};
use evariste_codes::Code;

use super::{Channel, SoftChannel, too_many_errors};
use crate::analysis::weights::{WeightDistribution, ln};
use crate::error::Error;
use crate::simulate::noise::{Events, Noise};
use crate::statistics::binomial_tail;

/// Past this, no bit is ever wrong.
const HIGHEST_DB: f64 = 300.0;

/// The law of the amplitude of a bit. Its mean square is 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fading {
    None,
    Rayleigh,
}

/// Es/N0, as a ratio.
fn per_coded_bit(eb_n0_db: f64, rate: f64) -> f64 {
    rate * 10f64.powf(eb_n0_db.min(HIGHEST_DB) / 10.0)
}

/// √(1 + 1/γ) − 1, without cancelling.
fn excess(snr: f64) -> f64 {
    let inverse = 1.0 / snr.max(f64::MIN_POSITIVE);
    inverse / ((1.0 + inverse).sqrt() + 1.0)
}

impl Fading {
    fn flip_probability(self, snr: f64) -> f64 {
        match self {
            Self::None => statrs::function::erf::erfc(snr.sqrt()) / 2.0,
            Self::Rayleigh => excess(snr) / (2.0 * (excess(snr) + 1.0)),
        }
    }

    /// The bit error rate without a code.
    pub(crate) fn uncoded(self, eb_n0_db: f64) -> f64 {
        self.flip_probability(per_coded_bit(eb_n0_db, 1.0))
    }

    /// |L|, given whether its sign is wrong.
    ///
    /// Without fading L is 2a·(a + z) for a standard normal z and a = √(2γ). With it, L is a normal
    /// variable whose mean and variance are exponential, so each of its sides is exponential.
    fn reliability(self, snr: f64, is_wrong: bool, noise: &mut Noise) -> f64 {
        let amplitude = (2.0 * snr).sqrt();
        match self {
            Self::None if is_wrong => 2.0 * amplitude * noise.normal_excess(amplitude),
            Self::None => loop {
                let received = amplitude + noise.normal();
                if received > 0.0 {
                    break 2.0 * amplitude * received;
                }
            },
            Self::Rayleigh => {
                2.0 * noise.exponential() / (excess(snr) + if is_wrong { 2.0 } else { 0.0 })
            }
        }
    }

    /// The logarithm of the probability that a codeword at this distance is likelier than the sent
    /// one. Where that is too small for a float, Bhattacharyya's bound stands for it.
    fn ln_pairwise(self, snr: f64, distance: usize) -> f64 {
        let flip = self.flip_probability(snr);
        let (exact, for_each_bit) = match self {
            Self::None => (self.flip_probability(snr * distance as f64), -snr),
            Self::Rayleigh => {
                let distance = distance as u64;
                (binomial_tail(2 * distance - 1, flip, distance), -snr.ln_1p())
            }
        };
        if exact.is_normal() { exact.ln() } else { for_each_bit * distance as f64 }
    }

    /// Σ A_w·P(w)·`share`(w), up to 1.
    pub(crate) fn union_bound(
        self,
        eb_n0_db: f64,
        weights: &WeightDistribution,
        share: &dyn Fn(usize) -> f64,
    ) -> f64 {
        let snr = per_coded_bit(eb_n0_db, weights.rate());
        let present =
            weights.counts().iter().enumerate().skip(1).filter(|(_, count)| !count.is_zero());
        let terms = present.map(|(weight, count)| {
            (ln(count) + self.ln_pairwise(snr, weight)).exp() * share(weight)
        });
        terms.fold(0.0, |sum, term| sum + term).min(1.0)
    }
}

#[derive(Clone, Debug)]
struct Bpsk {
    fading: Fading,
    flips: Events,
    eb_n0_db: f64,
    rate: f64,
}

impl Bpsk {
    fn new(fading: Fading, eb_n0_db: f64, rate: f64) -> Result<Self, Error> {
        if !eb_n0_db.is_finite() {
            return Err(Error::Settings(format!(
                "Eb/N0 is {eb_n0_db}; give a finite number of dB"
            )));
        }
        let flips = Events::new(fading.flip_probability(per_coded_bit(eb_n0_db, rate)));
        Ok(Self { fading, flips, eb_n0_db, rate })
    }

    fn check_rate(&self, rate: f64) -> Result<(), Error> {
        if rate == self.rate {
            return Ok(());
        }
        Err(Error::Settings(format!(
            "the noise depends on the code's rate, and this channel is for {:.4}, not {rate:.4}; call `new` for each code",
            self.rate
        )))
    }

    fn check<F: FiniteField>(&self, code: &dyn Code<Field = F>) -> Result<(), Error> {
        self.check_rate(code.rate())?;
        if code.field().characteristic() == 2 {
            return Ok(());
        }
        Err(Error::Settings(format!(
            "BPSK sends bits, so q must be a power of 2, and it is {}; use the symmetric channel",
            code.field().order()
        )))
    }

    fn transmit<F: FiniteField>(&self, field: &F, word: &mut [F::Symbol], noise: &mut Noise) {
        let bits = field.degree() as usize;
        self.flips.each(bits * word.len(), noise, |bit, _| {
            let flip = digit_symbol(field, &Natural::from(2u8).pow((bit % bits) as u32));
            word[bit / bits] = field.add(word[bit / bits], flip);
        });
    }

    /// The flips count a symbol's bits from the least significant, and the ratios from the most.
    fn receive(&self, bits: &[bool], width: usize, ratios: &mut [f64], noise: &mut Noise) {
        ratios.fill(1.0);
        self.flips.each(ratios.len(), noise, |bit, _| {
            let start = bit - bit % width;
            let end = ratios.len().min(start + width);
            ratios[end - 1 - (bit - start)] = -1.0;
        });
        let snr = per_coded_bit(self.eb_n0_db, self.rate);
        let noise = noise.second_stream();
        for (ratio, &bit) in ratios.iter_mut().zip(bits) {
            *ratio *= self.fading.reliability(snr, *ratio < 0.0, noise).max(f64::MIN_POSITIVE);
            *ratio = if bit { -*ratio } else { *ratio };
        }
    }
}

macro_rules! channel {
    ($(#[$doc:meta])* $name:ident, $fading:expr) => {
        $(#[$doc])*
        #[derive(Clone, Debug)]
        pub struct $name {
            bpsk: Bpsk,
            /// The bits of a symbol.
            width: usize,
        }

        impl $name {
            /// The channel at this Eb/N0, in dB for each information bit of this code. It serves
            /// only codes of the same rate.
            ///
            /// # Errors
            ///
            /// If the ratio is not finite, or q is not a power of 2.
            pub fn new<F: FiniteField>(eb_n0_db: f64, code: &dyn Code<Field = F>) -> Result<Self, Error> {
                let bpsk = Bpsk::new($fading, eb_n0_db, code.rate())?;
                bpsk.check(code)?;
                Ok(Self { bpsk, width: code.field().degree() as usize })
            }

            /// The union bound on the word error rate of maximum likelihood, from the weights of
            /// the code's [binary image](evariste_codes::decode::binary_image).
            ///
            /// # Errors
            ///
            /// If the weights are not those of a binary code of the channel's rate.
            pub fn union_bound(&self, weights: &WeightDistribution) -> Result<f64, Error> {
                weights.check_binary()?;
                self.bpsk.check_rate(weights.rate())?;
                Ok(self.bpsk.fading.union_bound(self.bpsk.eb_n0_db, weights, &|_| 1.0))
            }
        }

        impl<F: FiniteField> Channel<F> for $name {
            fn is_additive(&self) -> bool {
                true
            }

            fn transmit(&self, field: &F, word: &mut [F::Symbol], _: &mut Vec<usize>, noise: &mut Noise) {
                self.bpsk.transmit(field, word, noise);
            }

            fn check(&self, code: &dyn Code<Field = F>) -> Result<(), Error> {
                self.bpsk.check(code)
            }

            fn exact_word_error_rate(&self, code: &dyn Code<Field = F>, distance: usize) -> Option<f64> {
                let symbol = binomial_tail(code.field().degree().into(), self.bpsk.flips.probability, 1);
                too_many_errors(code.length(), symbol, distance)
            }
        }

        impl SoftChannel for $name {
            fn receive(&self, bits: &[bool], ratios: &mut [f64], noise: &mut Noise) {
                self.bpsk.receive(bits, self.width, ratios, noise);
            }

            fn check_rate(&self, rate: f64) -> Result<(), Error> {
                self.bpsk.check_rate(rate)
            }
        }
    };
}

channel! {
    /// BPSK over additive white Gaussian noise, for q = 2^m. The hard decision on each bit of a
    /// symbol's integer form is wrong with probability Q(√(2·R·Eb/N0)) at the code rate R.
    ///
    /// For one seed, the signs of its soft values are its hard decisions.
    Awgn, Fading::None
}

channel! {
    /// As [`Awgn`], where each bit fades on its own by a Rayleigh amplitude that the receiver
    /// knows. A hard decision is wrong with probability (1 − √(γ/(1 + γ)))/2, for γ = R·Eb/N0.
    Rayleigh, Fading::Rayleigh
}
