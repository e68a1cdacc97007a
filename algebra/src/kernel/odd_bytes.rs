//! Kernels for GF(`P`^`M`), an extension of an odd prime with at most 256 elements.

use super::VectorKernels;
use crate::arch::lanes::Division;

/// Below this length, look-ups one at a time cost less than the factor's tables.
const SHORTEST_SCALED_SUM: usize = 24;

/// A *spread* symbol has each digit in this many bits, so that many of them add at once.
const DIGIT_BITS: usize = 12;
const TERMS_PER_SUM: usize = 256;

/// It is above the sum of two logarithms, and twice it is within the tables.
const LOG_OF_ZERO: u16 = 511;

/// No symbol has more chunks.
const MOST_CHUNKS: usize = 3;

/// For each chunk and each digit of the result, a table over the values of the chunk.
type Map<const M: usize> = [[[u8; 16]; M]; MOST_CHUNKS];

pub(super) struct OddByteKernels<L, const P: u8, const M: usize> {
    lanes: L,
    logarithms: [u16; 256],
    /// The spread powers for two periods, and then zeros.
    powers: [u64; 1024],
    identity: Map<M>,
    /// What a sum of digits in each place adds to the symbol.
    weights: [[u8; 16]; M],
}

impl<L: Division, const P: u8, const M: usize> OddByteKernels<L, P, M> {
    /// A *chunk* is as many digits as can index a table of 16.
    const DIGITS_PER_CHUNK: usize = 16u8.ilog(P) as usize;
    const RADIX: u8 = P.pow(Self::DIGITS_PER_CHUNK as u32);
    const CHUNKS: usize = M.div_ceil(Self::DIGITS_PER_CHUNK);

    /// From the q − 1 powers of a primitive element.
    pub(super) fn new(lanes: L, powers: &[u16]) -> Self {
        let weights = core::array::from_fn(|place| {
            core::array::from_fn(|sum| sum as u8 % P * P.pow(place as u32))
        });
        let identity = [[[0; 16]; M]; MOST_CHUNKS];
        let mut kernels =
            Self { lanes, logarithms: [LOG_OF_ZERO; 256], powers: [0; 1024], identity, weights };
        for (exponent, &power) in powers.iter().enumerate() {
            let spread = (0..M)
                .map(|place| {
                    u64::from(power as u8 / P.pow(place as u32) % P) << (DIGIT_BITS * place)
                })
                .sum();
            kernels.logarithms[usize::from(power)] = exponent as u16;
            kernels.powers[exponent] = spread;
            kernels.powers[exponent + powers.len()] = spread;
        }
        kernels.identity = kernels.map(1);
        kernels
    }

    #[inline(always)]
    fn spread_product(&self, a: u8, b: u8) -> u64 {
        self.powers
            [usize::from(self.logarithms[usize::from(a)] + self.logarithms[usize::from(b)]) % 1024]
    }

    /// The symbol whose digits are these modulo `P`.
    #[inline(always)]
    fn symbol(spread: u64) -> u8 {
        let digit =
            |place| (spread >> (DIGIT_BITS * place)) as u16 % (1 << DIGIT_BITS) % u16::from(P);
        (0..M).rfold(0, |symbol, place| symbol * P + digit(place) as u8)
    }

    /// The product by a factor is linear, so it is the sum of those of the chunks.
    fn map(&self, factor: u8) -> Map<M> {
        let mut map = [[[0; 16]; M]; MOST_CHUNKS];
        for (chunk, tables) in map.iter_mut().enumerate().take(Self::CHUNKS) {
            for value in 1..Self::RADIX {
                let spread =
                    self.spread_product(factor, value.wrapping_mul(Self::RADIX.pow(chunk as u32)));
                for (place, table) in tables.iter_mut().enumerate() {
                    table[usize::from(value)] = (spread >> (DIGIT_BITS * place)) as u8;
                }
            }
        }
        map
    }

    #[inline(always)]
    fn chunks(&self, mut symbols: L::Vector) -> [L::Vector; MOST_CHUNKS] {
        let mut chunks = [symbols; MOST_CHUNKS];
        for chunk in &mut chunks[..Self::CHUNKS - 1] {
            [symbols, *chunk] = self.lanes.div_rem(symbols, Self::RADIX);
        }
        chunks[Self::CHUNKS - 1] = symbols;
        chunks
    }

    #[inline(always)]
    fn scaled_sum(&self, target: L::Vector, map: &Map<M>, source: L::Vector) -> L::Vector {
        let lanes = self.lanes;
        let [target, source] = [self.chunks(target), self.chunks(source)];
        let mut symbols = lanes.zero();
        for place in 0..M {
            let own = place / Self::DIGITS_PER_CHUNK;
            let mut sum = lanes.look_up(&self.identity[own][place], target[own]);
            for (tables, &chunk) in map.iter().zip(&source).take(Self::CHUNKS) {
                sum = lanes.add(sum, lanes.look_up(&tables[place], chunk));
                if (Self::CHUNKS + 1) * usize::from(P - 1) >= 16 {
                    sum = lanes.min(sum, lanes.add(sum, lanes.splat(P.wrapping_neg())));
                }
            }
            symbols = lanes.add(symbols, lanes.look_up(&self.weights[place], sum));
        }
        symbols
    }
}

impl<L: Division, const P: u8, const M: usize> VectorKernels<u8> for OddByteKernels<L, P, M> {
    fn add_scaled(&self, target: &mut [u8], factor: u8, source: &[u8]) {
        if !L::HAS_INSTRUCTIONS || target.len() < SHORTEST_SCALED_SUM {
            for (sum, &term) in target.iter_mut().zip(source) {
                *sum =
                    Self::symbol(self.spread_product(*sum, 1) + self.spread_product(factor, term));
            }
            return;
        }
        let lanes = self.lanes;
        let map = self.map(factor);
        lanes.run(
            #[inline(always)]
            || {
                let mut targets = target.chunks_exact_mut(L::WIDTH);
                let mut sources = source.chunks_exact(L::WIDTH);
                for (target, source) in targets.by_ref().zip(sources.by_ref()) {
                    lanes.store(
                        target,
                        self.scaled_sum(lanes.load(target), &map, lanes.load(source)),
                    );
                }
                let rest = targets.into_remainder();
                if !rest.is_empty() {
                    lanes.store_short(
                        rest,
                        self.scaled_sum(
                            lanes.load_short(rest),
                            &map,
                            lanes.load_short(sources.remainder()),
                        ),
                    );
                }
            },
        );
    }

    fn dot(&self, a: &[u8], b: &[u8]) -> u8 {
        a.chunks(TERMS_PER_SUM).zip(b.chunks(TERMS_PER_SUM)).fold(0, |sum, (a, b)| {
            let products = a.iter().zip(b).map(|(&a, &b)| self.spread_product(a, b));
            Self::symbol(self.spread_product(sum, 1) + products.sum::<u64>())
        })
    }
}
