//! 16 lanes, with a linear map as two nibble-table lookups.
//!
//! This file is compiled only for targets that always have NEON.

use core::arch::aarch64::*;

use crate::arch::lanes::{Division, Lanes, nibble_tables};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Neon;

impl Lanes for Neon {
    const WIDTH: usize = 16;
    type Vector = uint8x16_t;
    type Map = [uint8x16_t; 2];

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    fn map(images: [u8; 8]) -> Self::Map {
        nibble_tables(images).map(|table| Self.load(&table))
    }

    #[inline(always)]
    fn add_maps(self, a: &Self::Map, b: &Self::Map) -> Self::Map {
        [self.xor(a[0], b[0]), self.xor(a[1], b[1])]
    }

    #[inline(always)]
    fn apply(self, &[low, high]: &Self::Map, bytes: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe {
            veorq_u8(
                vqtbl1q_u8(low, vandq_u8(bytes, vdupq_n_u8(15))),
                vqtbl1q_u8(high, vshrq_n_u8::<4>(bytes)),
            )
        }
    }

    #[inline(always)]
    fn zero(self) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vdupq_n_u8(0) }
    }

    #[inline(always)]
    fn xor(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { veorq_u8(a, b) }
    }

    #[inline(always)]
    fn add(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vaddq_u8(a, b) }
    }

    #[inline(always)]
    fn min(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vminq_u8(a, b) }
    }

    #[inline(always)]
    fn interleave(self, a: uint8x16_t, b: uint8x16_t) -> [uint8x16_t; 2] {
        // SAFETY: the target has NEON.
        unsafe { [vzip1q_u8(a, b), vzip2q_u8(a, b)] }
    }

    #[inline(always)]
    fn load_groups(self, bytes: &[u8], _: usize) -> uint8x16_t {
        self.load(bytes)
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vdupq_n_u8(byte) }
    }

    #[inline(always)]
    fn where_set(self, selector: uint8x16_t, mask: u8, bytes: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vandq_u8(vtstq_u8(selector, self.splat(mask)), bytes) }
    }

    #[inline(always)]
    fn count_equal(self, counts: uint8x16_t, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vsubq_u8(counts, vceqq_u8(a, b)) }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], indices: uint8x16_t) -> uint8x16_t {
        // SAFETY: the target has NEON.
        unsafe { vqtbl1q_u8(self.load(table), indices) }
    }

    #[inline(always)]
    fn zero_lanes(self, bytes: uint8x16_t) -> u64 {
        let weights = self.load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
        // SAFETY: the target has NEON.
        unsafe {
            let bits = vandq_u8(vceqzq_u8(bytes), weights);
            u64::from(vaddv_u8(vget_low_u8(bits))) | u64::from(vaddv_u8(vget_high_u8(bits))) << 8
        }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> uint8x16_t {
        // SAFETY: the target has NEON, and the slice has the 16 bytes that are read.
        unsafe { vld1q_u8(bytes[..16].as_ptr()) }
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8], vector: uint8x16_t) {
        // SAFETY: the target has NEON, and the slice has the 16 bytes that are written.
        unsafe { vst1q_u8(bytes[..16].as_mut_ptr(), vector) }
    }

    #[inline(always)]
    fn load_words(self, words: &[u16]) -> [uint8x16_t; 2] {
        // SAFETY: the target has NEON, and the 16 words are the 32 bytes that are read.
        let uint8x16x2_t(first, second) = unsafe { vld2q_u8(words[..16].as_ptr().cast()) };
        if cfg!(target_endian = "little") { [first, second] } else { [second, first] }
    }

    #[inline(always)]
    fn store_words(self, words: &mut [u16], [low, high]: [uint8x16_t; 2]) {
        let planes = if cfg!(target_endian = "little") {
            uint8x16x2_t(low, high)
        } else {
            uint8x16x2_t(high, low)
        };
        // SAFETY: the target has NEON, and the 16 words are the 32 bytes that are written.
        unsafe { vst2q_u8(words[..16].as_mut_ptr().cast(), planes) }
    }
}

impl Division for Neon {
    #[inline(always)]
    fn div_rem(self, bytes: uint8x16_t, divisor: u8) -> [uint8x16_t; 2] {
        let reciprocal = 0x8000u16.div_ceil(divisor.into()).cast_signed();
        // SAFETY: the target has NEON.
        unsafe {
            let divide = |words| {
                vreinterpretq_u16_s16(vqdmulhq_n_s16(vreinterpretq_s16_u16(words), reciprocal))
            };
            let quotients = vmovn_high_u16(
                vmovn_u16(divide(vmovl_u8(vget_low_u8(bytes)))),
                divide(vmovl_high_u8(bytes)),
            );
            [quotients, vmlsq_u8(bytes, quotients, vdupq_n_u8(divisor))]
        }
    }
}
