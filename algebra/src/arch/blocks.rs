//! Vectors of 128-bit blocks that multiply without carries: what a tier supplies for large binary
//! fields.

use super::carryless::{Carryless, Software};
use crate::number::unsigned::Unsigned;

/// Which 64-bit half of each block a product takes: that of a, and that of b.
pub(crate) const LOW_LOW: i32 = 0x00;
pub(crate) const HIGH_LOW: i32 = 0x01;
pub(crate) const LOW_HIGH: i32 = 0x10;
pub(crate) const HIGH_HIGH: i32 = 0x11;

/// Holding a value of the type proves that the processor has its instructions. As for `Lanes`,
/// whatever calls the methods is inlined into [`run`](Self::run).
pub(crate) trait Blocks: Copy + Send + Sync + 'static {
    const BYTES: usize;
    type Vector: Copy;

    fn run<R>(self, work: impl FnOnce() -> R) -> R;

    /// Reads the first `BYTES` bytes of symbols, the first symbol lowest, and panics if there are fewer.
    fn load<S: Unsigned>(self, symbols: &[S]) -> Self::Vector;
    fn store<S: Unsigned>(self, symbols: &mut [S], vector: Self::Vector);
    fn splat(self, block: u128) -> Self::Vector;

    fn xor(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn mul<const HALVES: i32>(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    /// In each block, the low half of a and above it that of b.
    fn lows(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn highs(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
}

impl Blocks for Software {
    const BYTES: usize = 16;
    type Vector = u128;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn load<S: Unsigned>(self, symbols: &[S]) -> u128 {
        let places = (0..).step_by(8 * size_of::<S>());
        symbols[..16 / size_of::<S>()]
            .iter()
            .zip(places)
            .fold(0, |block, (&symbol, place)| block | symbol.into() << place)
    }

    #[inline(always)]
    fn store<S: Unsigned>(self, symbols: &mut [S], block: u128) {
        for (index, symbol) in symbols[..16 / size_of::<S>()].iter_mut().enumerate() {
            *symbol = S::truncate(block >> (8 * size_of::<S>() * index));
        }
    }

    #[inline(always)]
    fn splat(self, block: u128) -> u128 {
        block
    }

    #[inline(always)]
    fn xor(self, a: u128, b: u128) -> u128 {
        a ^ b
    }

    #[inline(always)]
    fn and(self, a: u128, b: u128) -> u128 {
        a & b
    }

    #[inline(always)]
    fn mul<const HALVES: i32>(self, a: u128, b: u128) -> u128 {
        Carryless::mul(self, (a >> (64 * (HALVES & 1))) as u64, (b >> (64 * (HALVES >> 4))) as u64)
    }

    #[inline(always)]
    fn lows(self, a: u128, b: u128) -> u128 {
        u128::from(a as u64) | b << 64
    }

    #[inline(always)]
    fn highs(self, a: u128, b: u128) -> u128 {
        a >> 64 | b >> 64 << 64
    }
}
