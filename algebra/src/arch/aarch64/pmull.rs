//! Carry-less products by the instruction PMULL, which comes with the AES extension.

use core::arch::aarch64::*;

use crate::arch::blocks::Blocks;
use crate::arch::carryless::Carryless;
use crate::number::unsigned::Unsigned;

/// Made only by `detect`, so a value proves that the processor has PMULL.
#[derive(Clone, Copy)]
pub(crate) struct Pmull(());

impl Pmull {
    /// Without `std`, only a build for the extension knows of it.
    #[inline]
    pub(crate) fn detect() -> Option<Self> {
        #[cfg(feature = "std")]
        let is_supported = std::arch::is_aarch64_feature_detected!("aes");
        #[cfg(not(feature = "std"))]
        let is_supported = cfg!(target_feature = "aes");
        (is_supported && cfg!(target_endian = "little")).then_some(Self(()))
    }
}

#[target_feature(enable = "neon,aes")]
#[inline]
fn enabled<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// The intrinsics are inlined only into a function that has their features.
#[target_feature(enable = "neon,aes")]
#[inline]
fn product(a: u64, b: u64) -> uint64x2_t {
    vreinterpretq_u64_p128(vmull_p64(a, b))
}

impl Carryless for Pmull {
    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u128 {
        // SAFETY: `self` proves PMULL and a little-endian target, and any 16 bytes are a valid `u128`.
        unsafe { core::mem::transmute::<uint64x2_t, u128>(product(a, b)) }
    }
}

impl Blocks for Pmull {
    const BYTES: usize = 16;
    type Vector = uint64x2_t;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        // SAFETY: `self` proves that the processor has these features.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn load<S: Unsigned>(self, symbols: &[S]) -> uint64x2_t {
        let symbols = &symbols[..Self::BYTES / size_of::<S>()];
        // SAFETY: the target has NEON, and the slice has the bytes that are read.
        unsafe { vreinterpretq_u64_u8(vld1q_u8(symbols.as_ptr().cast())) }
    }

    #[inline(always)]
    fn store<S: Unsigned>(self, symbols: &mut [S], vector: uint64x2_t) {
        let symbols = &mut symbols[..Self::BYTES / size_of::<S>()];
        // SAFETY: as for `load`, and any bytes are a valid integer.
        unsafe { vst1q_u8(symbols.as_mut_ptr().cast(), vreinterpretq_u8_u64(vector)) }
    }

    #[inline(always)]
    fn splat(self, block: u128) -> uint64x2_t {
        self.load(&[block])
    }

    #[inline(always)]
    fn xor(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        // SAFETY: the target has NEON.
        unsafe { veorq_u64(a, b) }
    }

    #[inline(always)]
    fn and(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        // SAFETY: the target has NEON.
        unsafe { vandq_u64(a, b) }
    }

    #[inline(always)]
    fn mul<const HALVES: i32>(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        // SAFETY: `self` proves PMULL.
        unsafe {
            let a = if HALVES & 1 == 0 { vgetq_lane_u64::<0>(a) } else { vgetq_lane_u64::<1>(a) };
            let b = if HALVES >> 4 == 0 { vgetq_lane_u64::<0>(b) } else { vgetq_lane_u64::<1>(b) };
            product(a, b)
        }
    }

    #[inline(always)]
    fn lows(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        // SAFETY: the target has NEON.
        unsafe { vzip1q_u64(a, b) }
    }

    #[inline(always)]
    fn highs(self, a: uint64x2_t, b: uint64x2_t) -> uint64x2_t {
        // SAFETY: the target has NEON.
        unsafe { vzip2q_u64(a, b) }
    }
}
