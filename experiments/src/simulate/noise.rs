//! The randomness of a simulation.
//!
//! See Lemire, "Fast random integer generation in an interval" (2019).

use evariste_algebra::symbols::digit_symbol;
use evariste_algebra::{FiniteField, RandomSource};
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// The random stream of one batch of trials, which a channel draws from.
///
/// It is ChaCha8, keyed by the seed and the stratum, with the batch's number as the stream. So a
/// batch is the same on whichever thread or machine it runs.
#[derive(Debug)]
pub struct Noise {
    generator: ChaCha8Rng,
    /// Normal variables come in pairs.
    spare_normal: Option<f64>,
    second: Option<Box<Noise>>,
}

impl RandomSource for Noise {
    #[inline]
    fn next_u64(&mut self) -> u64 {
        self.generator.next_u64()
    }
}

/// A probability as a share of the 2^64 draws.
pub(super) fn threshold(probability: f64) -> u128 {
    (probability * 2f64.powi(64)) as u128
}

impl Noise {
    /// A stream for trying a channel on its own.
    pub fn new(seed: u64) -> Self {
        Self::for_batch(seed, 0, 0)
    }

    pub(super) fn for_batch(seed: u64, stratum: u64, batch: u64) -> Self {
        let mut key = [0; 32];
        key[..16].copy_from_slice([seed.to_le_bytes(), stratum.to_le_bytes()].as_flattened());
        Self::with_key(key, batch)
    }

    fn with_key(key: [u8; 32], stream: u64) -> Self {
        let mut generator = ChaCha8Rng::from_seed(key);
        generator.set_stream(stream);
        Self { generator, spare_normal: None, second: None }
    }

    /// An independent stream, whose draws leave this one's as they are.
    pub(super) fn second_stream(&mut self) -> &mut Self {
        self.second.get_or_insert_with(|| {
            let mut key = self.generator.get_seed();
            key[16] += 1;
            Box::new(Self::with_key(key, self.generator.get_stream()))
        })
    }

    /// True with this probability.
    #[inline]
    pub fn chance(&mut self, probability: f64) -> bool {
        u128::from(self.next_u64()) < threshold(probability)
    }

    /// A uniform index in `0..bound`.
    ///
    /// # Panics
    ///
    /// If the bound is 0.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        assert!(bound > 0, "no index is below 0");
        self.below_wide(bound as u64) as usize
    }

    /// A uniform multiple of 2^−53 from 0 up to but not including 1.
    #[inline]
    pub fn uniform(&mut self) -> f64 {
        (self.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// A standard normal variable, by Marsaglia's polar method. Its logarithm is computed in
    /// software, so a seed gives the same values on every platform.
    #[inline]
    pub fn normal(&mut self) -> f64 {
        if let Some(spare) = self.spare_normal.take() {
            return spare;
        }
        loop {
            let x = 2.0 * self.uniform() - 1.0;
            let y = 2.0 * self.uniform() - 1.0;
            let square = x * x + y * y;
            if square > 0.0 && square < 1.0 {
                let scale = (-2.0 * libm::log(square) / square).sqrt();
                self.spare_normal = Some(y * scale);
                return x * scale;
            }
        }
    }

    /// Of mean 1.
    pub(super) fn exponential(&mut self) -> f64 {
        -libm::log(1.0 - self.uniform())
    }

    /// How far a standard normal variable lies past a bound that is not negative, given that it
    /// does. It is drawn by rejection from the exponential law that fits best.
    pub(super) fn normal_excess(&mut self, bound: f64) -> f64 {
        let peak = 2.0 / (bound + (bound * bound + 4.0).sqrt());
        loop {
            let excess = self.exponential() / (bound + peak);
            if 2.0 * self.exponential() >= (excess - peak) * (excess - peak) {
                return excess;
            }
        }
    }

    /// Adds a uniformly random nonzero error to a symbol.
    #[inline]
    pub fn corrupt<F: FiniteField>(&mut self, field: &F, symbol: &mut F::Symbol) {
        let error = match field.order().to_u64() {
            Some(2) => field.one(),
            Some(q) => digit_symbol(field, &(1 + self.below_wide(q - 1)).into()),
            None => loop {
                let error = field.random_symbol(self);
                if error != field.zero() {
                    break error;
                }
            },
        };
        *symbol = field.add(*symbol, error);
    }

    /// Uniform below a positive bound, by Lemire's multiplication, which almost never draws twice.
    #[inline]
    fn below_wide(&mut self, bound: u64) -> u64 {
        loop {
            let product = u128::from(self.next_u64()) * u128::from(bound);
            if product as u64 >= bound || product as u64 >= bound.wrapping_neg() % bound {
                return (product >> 64) as u64;
            }
        }
    }

    /// Uniform symbols. In characteristic 2, one draw serves several.
    pub(super) fn fill<F: FiniteField>(&mut self, field: &F, symbols: &mut [F::Symbol]) {
        let symbol = |integer: u64| digit_symbol(field, &integer.into());
        match field.order().to_u64() {
            Some(256) => {
                for symbols in symbols.chunks_mut(256) {
                    let mut bytes = [0; 256];
                    self.generator.fill_bytes(&mut bytes[..symbols.len()]);
                    symbols
                        .iter_mut()
                        .zip(bytes)
                        .for_each(|(slot, byte)| *slot = symbol(byte.into()));
                }
            }
            Some(q) if q.is_power_of_two() => {
                for symbols in symbols.chunks_mut((64 / q.ilog2()) as usize) {
                    let draw = self.next_u64();
                    symbols.iter_mut().zip(0..).for_each(|(slot, index)| {
                        *slot = symbol(draw >> (index * q.ilog2()) & (q - 1))
                    });
                }
            }
            Some(q) => symbols.fill_with(|| symbol(self.below_wide(q))),
            None => symbols.fill_with(|| field.random_symbol(self)),
        }
    }
}

/// Independent events of one probability, found by drawing the gaps between them.
#[derive(Clone, Debug)]
pub(super) struct Events {
    pub(super) probability: f64,
    /// Entry g is the share of draws for which a gap is at most g.
    thresholds: [u128; Self::LONGEST_GAP],
}

impl Events {
    const LONGEST_GAP: usize = 64;

    pub(super) fn new(probability: f64) -> Self {
        let mut within = 0.0;
        let thresholds = [(); Self::LONGEST_GAP].map(|()| {
            within += (1.0 - within) * probability;
            threshold(within)
        });
        Self { probability, thresholds }
    }

    /// Calls `hit` for each index below `count` at which the event happens.
    #[inline]
    pub(super) fn each(
        &self,
        count: usize,
        noise: &mut Noise,
        mut hit: impl FnMut(usize, &mut Noise),
    ) {
        let mut index = 0;
        while index < count {
            let draw = u128::from(noise.next_u64());
            let gap = self.thresholds.partition_point(|&threshold| threshold <= draw);
            index += gap;
            // After the longest gap nothing has happened yet, and the law has no memory.
            if gap < Self::LONGEST_GAP && index < count {
                hit(index, noise);
                index += 1;
            }
        }
    }
}
