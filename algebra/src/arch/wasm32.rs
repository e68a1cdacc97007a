//! WebAssembly's 16 lanes, with a linear map as two nibble-table lookups.
//!
//! A module can't ask its host what it has, so this file is compiled only with `simd128`.

use core::arch::wasm32::*;

use crate::arch::lanes::{Division, Lanes, nibble_tables};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Simd128;

impl Lanes for Simd128 {
    const WIDTH: usize = 16;
    type Vector = v128;
    type Map = [v128; 2];

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    fn map(images: [u8; 8]) -> Self::Map {
        nibble_tables(images).map(|table| Self.load(&table))
    }

    #[inline(always)]
    fn add_maps(self, a: &Self::Map, b: &Self::Map) -> Self::Map {
        [v128_xor(a[0], b[0]), v128_xor(a[1], b[1])]
    }

    #[inline(always)]
    fn apply(self, &[low, high]: &Self::Map, bytes: v128) -> v128 {
        let of_low = u8x16_swizzle(low, v128_and(bytes, u8x16_splat(15)));
        v128_xor(of_low, u8x16_swizzle(high, u8x16_shr(bytes, 4)))
    }

    #[inline(always)]
    fn zero(self) -> v128 {
        u8x16_splat(0)
    }

    #[inline(always)]
    fn xor(self, a: v128, b: v128) -> v128 {
        v128_xor(a, b)
    }

    #[inline(always)]
    fn add(self, a: v128, b: v128) -> v128 {
        u8x16_add(a, b)
    }

    #[inline(always)]
    fn min(self, a: v128, b: v128) -> v128 {
        u8x16_min(a, b)
    }

    #[inline(always)]
    fn interleave(self, a: v128, b: v128) -> [v128; 2] {
        [
            u8x16_shuffle::<0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23>(a, b),
            u8x16_shuffle::<8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31>(a, b),
        ]
    }

    #[inline(always)]
    fn deinterleave(self, [a, b]: [v128; 2]) -> [v128; 2] {
        [
            u8x16_shuffle::<0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30>(a, b),
            u8x16_shuffle::<1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31>(a, b),
        ]
    }

    #[inline(always)]
    fn load_groups(self, bytes: &[u8], _: usize) -> v128 {
        self.load(bytes)
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> v128 {
        u8x16_splat(byte)
    }

    #[inline(always)]
    fn where_set(self, selector: v128, mask: u8, bytes: v128) -> v128 {
        v128_andnot(bytes, u8x16_eq(v128_and(selector, u8x16_splat(mask)), self.zero()))
    }

    #[inline(always)]
    fn count_equal(self, counts: v128, a: v128, b: v128) -> v128 {
        u8x16_sub(counts, u8x16_eq(a, b))
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], indices: v128) -> v128 {
        u8x16_swizzle(self.load(table), indices)
    }

    #[inline(always)]
    fn zero_lanes(self, bytes: v128) -> u64 {
        u8x16_bitmask(u8x16_eq(bytes, self.zero())).into()
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> v128 {
        // SAFETY: the slice has the 16 bytes that are read, and the load needs no alignment.
        unsafe { v128_load(bytes[..16].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8], vector: v128) {
        // SAFETY: the slice has the 16 bytes that are written, and the store needs no alignment.
        unsafe { v128_store(bytes[..16].as_mut_ptr().cast(), vector) }
    }

    #[inline(always)]
    fn load_words(self, words: &[u16]) -> [v128; 2] {
        let bytes = super::casts::bytes_of(&words[..16]);
        self.deinterleave([self.load(bytes), self.load(&bytes[16..])])
    }

    #[inline(always)]
    fn store_words(self, words: &mut [u16], [low, high]: [v128; 2]) {
        let bytes = super::casts::bytes_of_mut(&mut words[..16]);
        let [first, second] = self.interleave(low, high);
        self.store(bytes, first);
        self.store(&mut bytes[16..], second);
    }
}

impl Division for Simd128 {
    #[inline(always)]
    fn div_rem(self, bytes: v128, divisor: u8) -> [v128; 2] {
        let reciprocal = u16x8_splat(0x8000u16.div_ceil(divisor.into()));
        let divide = |words| {
            let low = u32x4_shr(u32x4_extmul_low_u16x8(words, reciprocal), 15);
            u16x8_narrow_i32x4(low, u32x4_shr(u32x4_extmul_high_u16x8(words, reciprocal), 15))
        };
        let quotients = [u16x8_extend_low_u8x16(bytes), u16x8_extend_high_u8x16(bytes)].map(divide);
        let [low, high] = quotients.map(|words| u16x8_mul(words, u16x8_splat(divisor.into())));
        [
            u8x16_narrow_i16x8(quotients[0], quotients[1]),
            u8x16_sub(bytes, u8x16_narrow_i16x8(low, high)),
        ]
    }
}
