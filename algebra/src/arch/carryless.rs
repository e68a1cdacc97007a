//! Carry-less multiplication: the product of polynomials over GF(2) packed into words.

use core::ops::Range;

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
use super::{aarch64::pmull::Pmull, blocks::Blocks, tier::Tier};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::{
    tier::Tier,
    x86_64::pclmul::{with_built_in_instruction, with_instruction},
};

/// Up to this many terms above x, shifts multiply by a constant faster than the instruction does.
pub(crate) const SPARSE_TERMS: u32 = 3;

/// A way to multiply 64-bit polynomials.
pub(crate) trait Carryless: Copy {
    /// Whether a product costs so much that tables beat it.
    const IS_SOFTWARE: bool = false;

    fn mul(self, a: u64, b: u64) -> u128;

    /// The sum of the products of the pairs.
    #[inline(always)]
    fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u128 {
        pairs.fold(0, |sum, (a, b)| sum ^ self.mul(a, b))
    }

    /// The low and the high half of a times the first `terms` limbs of b. Only the products of
    /// limbs that begin in `columns` count.
    #[inline(always)]
    fn product<const N: usize>(
        self,
        a: &[u64; N],
        b: &[u64; N],
        terms: usize,
        columns: Range<usize>,
    ) -> [[u64; N]; 2] {
        let mut halves = [[0; N]; 2];
        let limbs = halves.as_flattened_mut();
        for column in columns.start..columns.end.min(2 * N - 1) {
            let rows = (column + 1).saturating_sub(N)..terms.min(column + 1).min(N);
            let sum = self.dot(rows.map(|row| (a[column - row], b[row])));
            limbs[column] ^= sum as u64;
            limbs[column + 1] = (sum >> 64) as u64;
        }
        halves
    }

    /// a·b modulo x^64 + `tail`, by Barrett's method, where x^64 + `reciprocal` is
    /// ⌊x^128/(x^64 + `tail`)⌋.
    #[inline(always)]
    fn mul_mod(self, a: u64, b: u64, tail: u64, reciprocal: u64) -> u64 {
        let product = self.mul(a, b);
        let high = (product >> 64) as u64;
        let quotient = high ^ (self.mul(high, reciprocal) >> 64) as u64;
        (product ^ self.mul(quotient, tail)) as u64
    }

    /// The same, for a constant `tail` of few terms that serves as its own reciprocal.
    #[inline(always)]
    fn mul_mod_sparse(self, a: u64, b: u64, tail: u64) -> u64 {
        self.mul_mod(a, b, tail, tail)
    }
}

/// Work that is generic over the way to multiply.
pub(crate) trait CarrylessWork {
    type Output;

    /// Must be `#[inline(always)]`, so that it is compiled with the instruction enabled.
    fn run(self, carryless: impl Carryless) -> Self::Output;
}

/// Whether the program is built for processors that have the instruction, so that it is inlined.
pub(crate) const IS_INLINE: bool =
    cfg!(all(target_arch = "x86_64", target_feature = "pclmulqdq", target_feature = "avx2"));

/// Runs `work` on the processor's instruction if the build or the active tier has one.
#[inline(always)]
pub(crate) fn with_carryless<W: CarrylessWork>(work: W) -> W::Output {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if IS_INLINE {
        return with_built_in_instruction(work);
    } else if Tier::active() >= Tier::Avx2 {
        // SAFETY: the active tier is supported, and both x86 tiers include PCLMULQDQ and AVX2.
        return unsafe { with_instruction(work) };
    }
    #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
    if let Some(pmull) = Pmull::detect().filter(|_| Tier::active() == Tier::Neon) {
        return pmull.run(
            #[inline(always)]
            || work.run(pmull),
        );
    }
    with_software(work)
}

/// Whether [`with_carryless`] has no instruction to run on.
pub(crate) fn is_software() -> bool {
    struct Question;

    impl CarrylessWork for Question {
        type Output = bool;

        fn run(self, carryless: impl Carryless) -> bool {
            fn answer<C: Carryless>(_: C) -> bool {
                C::IS_SOFTWARE
            }
            answer(carryless)
        }
    }
    with_carryless(Question)
}

#[inline(never)]
fn with_software<W: CarrylessWork>(work: W) -> W::Output {
    work.run(Software)
}

#[derive(Clone, Copy)]
pub(crate) struct Software;

impl Carryless for Software {
    const IS_SOFTWARE: bool = true;

    /// Integer products of every fifth bit: at most 13 terms meet in a bit, so their carries
    /// stay within the four bits above it, which are masked off.
    fn mul(self, a: u64, b: u64) -> u128 {
        const EVERY_FIFTH: u128 = u128::MAX / 31 * 4 + 1;
        let part = |word: u64, offset: usize| u128::from(word & (EVERY_FIFTH << offset) as u64);
        (0..5).fold(0, |product, offset| {
            let sum = (0..5)
                .fold(0, |sum, first| sum ^ (part(a, first) * part(b, (offset + 5 - first) % 5)));
            product | sum & EVERY_FIFTH << offset
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{RandomSource, SplitMix64};

    struct Product(u64, u64);

    impl CarrylessWork for Product {
        type Output = u128;

        fn run(self, carryless: impl Carryless) -> u128 {
            carryless.mul(self.0, self.1)
        }
    }

    #[test]
    fn both_products_match_shift_and_add() {
        let mut random = SplitMix64::new(1);
        let pairs = (0..1000).map(|_| (random.next_u64(), random.next_u64()));
        for (a, b) in pairs.chain([(u64::MAX, u64::MAX), (0, 5), (1 << 63, 1 << 63)]) {
            let expected = (0..64)
                .filter(|bit| b >> bit & 1 == 1)
                .fold(0, |sum, bit| sum ^ u128::from(a) << bit);
            assert_eq!(with_software(Product(a, b)), expected);
            assert_eq!(with_carryless(Product(a, b)), expected);
        }
    }
}
