//! Kernels for the extensions of odd primes that have at most 256 elements.

use super::VectorKernels;
use crate::arch::lanes::Lanes;

/// The symbols that one pass of the vectorised loop takes.
const BLOCK: usize = 32;

/// Below this length, look-ups cost less than the factor's matrix.
const SHORTEST_SCALED_SUM: usize = 12;

/// A *spread* symbol has each digit in this many bits, so that many of them add at once.
const DIGIT_BITS: usize = 12;
const TERMS_PER_SUM: usize = 256;

/// It is above the sum of two logarithms, and twice it is within the tables.
const LOG_OF_ZERO: u16 = 511;

pub(super) struct OddByteKernels<L, const M: usize> {
    lanes: L,
    p: u16,
    /// ⌈2^16/p^(i + 1)⌉.
    reciprocals: [u16; M],
    logarithms: [u16; 256],
    /// The spread powers for two periods, and then zeros.
    powers: [u64; 1024],
}

/// ⌊a/d⌋ from ⌈2^16/d⌉, for a·d below 2^16.
#[inline(always)]
fn quotient(a: u16, reciprocal: u16) -> u16 {
    ((u32::from(a) * u32::from(reciprocal)) >> 16) as u16
}

impl<L: Lanes, const M: usize> OddByteKernels<L, M> {
    /// From the p^`M` − 1 powers of a primitive element.
    pub(super) fn new(lanes: L, p: u16, powers: &[u16]) -> Self {
        let reciprocals = core::array::from_fn(|index| {
            0x1_0000u32.div_ceil(p.pow(index as u32 + 1).into()) as u16
        });
        let mut kernels =
            Self { lanes, p, reciprocals, logarithms: [LOG_OF_ZERO; 256], powers: [0; 1024] };
        for (exponent, &power) in powers.iter().enumerate() {
            let spread = (0..M)
                .map(|place| u64::from(power / p.pow(place as u32) % p) << (DIGIT_BITS * place))
                .sum();
            kernels.logarithms[usize::from(power)] = exponent as u16;
            kernels.powers[exponent] = spread;
            kernels.powers[exponent + powers.len()] = spread;
        }
        kernels
    }

    #[inline(always)]
    fn spread_product(&self, a: u8, b: u8) -> u64 {
        self.powers
            [usize::from(self.logarithms[usize::from(a)] + self.logarithms[usize::from(b)]) % 1024]
    }

    #[inline(always)]
    fn digits(spread: u64) -> [u16; M] {
        core::array::from_fn(|place| (spread >> (DIGIT_BITS * place)) as u16 % (1 << DIGIT_BITS))
    }

    /// The symbol whose digits are these modulo p. They are below 2^12.
    #[inline(always)]
    fn joined(p: u16, reciprocal: u16, digits: [u16; M]) -> u8 {
        let mut symbol = 0u16;
        for digit in digits.into_iter().rev() {
            symbol = symbol
                .wrapping_mul(p)
                .wrapping_add(digit.wrapping_sub(quotient(digit, reciprocal).wrapping_mul(p)));
        }
        symbol as u8
    }

    #[inline(always)]
    fn symbol(&self, spread: u64) -> u8 {
        Self::joined(self.p, self.reciprocals[0], Self::digits(spread))
    }

    /// A product is a linear map of the digits, and ⌊a/p^i⌋ is digit i modulo p.
    #[inline(always)]
    fn add_block(&self, target: &mut [u8; BLOCK], matrix: &[[u16; M]; M], source: &[u8; BLOCK]) {
        let (p, reciprocals) = (self.p, self.reciprocals);
        let digit = |symbol: u8, place: usize| match place {
            0 => symbol.into(),
            _ => quotient(symbol.into(), reciprocals[place - 1]),
        };
        for lane in 0..BLOCK {
            let mut sums: [u16; M] = core::array::from_fn(|place| digit(target[lane], place));
            for (place, row) in matrix.iter().enumerate() {
                let factor = digit(source[lane], place);
                sums.iter_mut()
                    .zip(row)
                    .for_each(|(sum, &entry)| *sum = sum.wrapping_add(factor.wrapping_mul(entry)));
            }
            target[lane] = Self::joined(p, reciprocals[0], sums);
        }
    }
}

impl<L: Lanes, const M: usize> VectorKernels<u8> for OddByteKernels<L, M> {
    fn add_scaled(&self, target: &mut [u8], factor: u8, source: &[u8]) {
        let whole = (target.len() + BLOCK - SHORTEST_SCALED_SUM) / BLOCK * BLOCK;
        let (target, rest) = target.split_at_mut(whole.min(source.len()));
        for (sum, &term) in rest.iter_mut().zip(&source[target.len()..]) {
            *sum = self.symbol(self.spread_product(*sum, 1) + self.spread_product(factor, term));
        }
        if target.is_empty() {
            return;
        }
        let matrix = core::array::from_fn(|place| {
            Self::digits(self.spread_product(factor, self.p.pow(place as u32) as u8))
        });
        self.lanes.run(
            #[inline(always)]
            || {
                for (target, source) in target.chunks_mut(BLOCK).zip(source.chunks(BLOCK)) {
                    let mut padded = [[0; BLOCK]; 2];
                    let is_short = target.len() < BLOCK;
                    if is_short {
                        padded[0][..target.len()].copy_from_slice(target);
                        padded[1][..target.len()].copy_from_slice(&source[..target.len()]);
                    }
                    let [sums, terms] = &mut padded;
                    let block = target.first_chunk_mut().unwrap_or(&mut *sums);
                    self.add_block(block, &matrix, source.first_chunk().unwrap_or(terms));
                    if is_short {
                        target.copy_from_slice(&sums[..target.len()]);
                    }
                }
            },
        );
    }

    fn dot(&self, a: &[u8], b: &[u8]) -> u8 {
        a.chunks(TERMS_PER_SUM).zip(b.chunks(TERMS_PER_SUM)).fold(0, |sum, (a, b)| {
            let products = a.iter().zip(b).map(|(&a, &b)| self.spread_product(a, b));
            self.symbol(self.spread_product(sum, 1) + products.sum::<u64>())
        })
    }
}
