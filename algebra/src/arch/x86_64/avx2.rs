//! 32 lanes, with a linear map as two nibble-table shuffles.

use core::arch::x86_64::*;

use crate::arch::lanes::{Division, GROUP, Lanes, nibble_tables};
use crate::arch::tier::Tier;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

impl Avx2 {
    /// For a build that is only for such processors. It vouches for AVX2 alone, so not for `run`.
    #[cfg(target_feature = "avx2")]
    pub(crate) const BUILT_IN: Self = Self(());

    pub(crate) fn detect() -> Option<Self> {
        Tier::Avx2.is_supported().then_some(Self(()))
    }
}

#[derive(Clone, Copy)]
#[repr(align(32))]
pub(crate) struct Tables([[u8; 16]; 2]);

#[target_feature(enable = "avx2,pclmulqdq,popcnt,bmi1,bmi2")]
fn enabled<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Puts the 64-bit quarters in the order 0, 2, 1, 3, which undoes packing within halves.
const ACROSS_HALVES: i32 = 0b11_01_10_00;

impl Lanes for Avx2 {
    const WIDTH: usize = 32;
    type Vector = __m256i;
    type Map = Tables;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        // SAFETY: `self` proves that the processor has these features.
        unsafe { enabled(work) }
    }

    fn map(images: [u8; 8]) -> Tables {
        Tables(nibble_tables(images))
    }

    #[inline(always)]
    fn add_maps(self, a: &Tables, b: &Tables) -> Tables {
        let mut sum = [[0; 16]; 2];
        let vector = self.xor(self.load(a.0.as_flattened()), self.load(b.0.as_flattened()));
        self.store(sum.as_flattened_mut(), vector);
        Tables(sum)
    }

    #[inline(always)]
    fn apply(self, Tables([low, high]): &Tables, bytes: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2, and each table has the 16 bytes that are read.
        unsafe {
            let low = _mm256_broadcastsi128_si256(_mm_loadu_si128(low.as_ptr().cast()));
            let high = _mm256_broadcastsi128_si256(_mm_loadu_si128(high.as_ptr().cast()));
            let nibble = _mm256_set1_epi8(15);
            _mm256_xor_si256(
                _mm256_shuffle_epi8(low, _mm256_and_si256(bytes, nibble)),
                _mm256_shuffle_epi8(high, _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), nibble)),
            )
        }
    }

    #[inline(always)]
    fn zero(self) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_setzero_si256() }
    }

    #[inline(always)]
    fn xor(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_xor_si256(a, b) }
    }

    #[inline(always)]
    fn add(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_add_epi8(a, b) }
    }

    #[inline(always)]
    fn min(self, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_min_epu8(a, b) }
    }

    #[inline(always)]
    fn interleave(self, a: __m256i, b: __m256i) -> [__m256i; 2] {
        // SAFETY: `self` proves AVX2.
        unsafe { [_mm256_unpacklo_epi8(a, b), _mm256_unpackhi_epi8(a, b)] }
    }

    #[inline(always)]
    fn deinterleave(self, [a, b]: [__m256i; 2]) -> [__m256i; 2] {
        const EVEN_THEN_ODD: [u8; 16] = [0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15];
        let order = self.load([EVEN_THEN_ODD; 2].as_flattened());
        // SAFETY: `self` proves AVX2.
        unsafe {
            let a = _mm256_shuffle_epi8(a, order);
            let b = _mm256_shuffle_epi8(b, order);
            [_mm256_unpacklo_epi64(a, b), _mm256_unpackhi_epi64(a, b)]
        }
    }

    #[inline(always)]
    fn load_groups(self, bytes: &[u8], stride: usize) -> __m256i {
        let second = bytes[stride..][..GROUP].as_ptr();
        // SAFETY: `self` proves AVX2. The second group is inside the slice, and so the first is.
        unsafe { _mm256_loadu2_m128i(second.cast(), bytes.as_ptr().cast()) }
    }

    #[inline(always)]
    fn splat(self, byte: u8) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi8(byte.cast_signed()) }
    }

    #[inline(always)]
    fn where_set(self, selector: __m256i, mask: u8, bytes: __m256i) -> __m256i {
        let mask = self.splat(mask);
        // SAFETY: `self` proves AVX2.
        unsafe {
            _mm256_and_si256(_mm256_cmpeq_epi8(_mm256_and_si256(selector, mask), mask), bytes)
        }
    }

    #[inline(always)]
    fn where_constant_set(self, selector: __m256i, mask: u8, bytes: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            // The sign instruction keeps a byte for a positive selector, and clears it for zero.
            match mask {
                0x80 => _mm256_and_si256(_mm256_cmpgt_epi8(self.zero(), selector), bytes),
                _ => _mm256_sign_epi8(bytes, _mm256_and_si256(selector, self.splat(mask))),
            }
        }
    }

    #[inline(always)]
    fn count_equal(self, counts: __m256i, a: __m256i, b: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_sub_epi8(counts, _mm256_cmpeq_epi8(a, b)) }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16], indices: __m256i) -> __m256i {
        // SAFETY: `self` proves AVX2, and the table has the 16 bytes that are read.
        unsafe {
            _mm256_shuffle_epi8(
                _mm256_broadcastsi128_si256(_mm_loadu_si128(table.as_ptr().cast())),
                indices,
            )
        }
    }

    #[inline(always)]
    fn zero_lanes(self, bytes: __m256i) -> u64 {
        // SAFETY: `self` proves AVX2.
        unsafe {
            _mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, self.zero())).cast_unsigned().into()
        }
    }

    #[inline(always)]
    fn load(self, bytes: &[u8]) -> __m256i {
        // SAFETY: `self` proves AVX2, and the slice has the 32 bytes that are read.
        unsafe { _mm256_loadu_si256(bytes[..32].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, bytes: &mut [u8], vector: __m256i) {
        // SAFETY: `self` proves AVX2, and the slice has the 32 bytes that are written.
        unsafe { _mm256_storeu_si256(bytes[..32].as_mut_ptr().cast(), vector) }
    }

    #[inline(always)]
    fn load_words(self, words: &[u16]) -> [__m256i; 2] {
        let start: *const __m256i = words[..32].as_ptr().cast();
        // SAFETY: `self` proves AVX2, and the 32 words fill the two vectors that are read.
        unsafe {
            let first = _mm256_loadu_si256(start);
            let second = _mm256_loadu_si256(start.add(1));
            let byte = _mm256_set1_epi16(255);
            let low =
                _mm256_packus_epi16(_mm256_and_si256(first, byte), _mm256_and_si256(second, byte));
            let high =
                _mm256_packus_epi16(_mm256_srli_epi16::<8>(first), _mm256_srli_epi16::<8>(second));
            [
                _mm256_permute4x64_epi64::<ACROSS_HALVES>(low),
                _mm256_permute4x64_epi64::<ACROSS_HALVES>(high),
            ]
        }
    }

    #[inline(always)]
    fn store_words(self, words: &mut [u16], [low, high]: [__m256i; 2]) {
        let start: *mut __m256i = words[..32].as_mut_ptr().cast();
        // SAFETY: `self` proves AVX2, and the 32 words hold the two vectors that are written.
        unsafe {
            let low = _mm256_permute4x64_epi64::<ACROSS_HALVES>(low);
            let high = _mm256_permute4x64_epi64::<ACROSS_HALVES>(high);
            _mm256_storeu_si256(start, _mm256_unpacklo_epi8(low, high));
            _mm256_storeu_si256(start.add(1), _mm256_unpackhi_epi8(low, high));
        }
    }
}

impl Division for Avx2 {
    /// Each byte of a word is multiplied by the reciprocal where it stands.
    #[inline(always)]
    fn div_rem(self, bytes: __m256i, divisor: u8) -> [__m256i; 2] {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let reciprocal = _mm256_set1_epi16(0x1_0000u32.div_ceil(divisor.into()) as i16);
            let low = _mm256_set1_epi16(0xff);
            let quotients = _mm256_or_si256(
                _mm256_mulhi_epu16(_mm256_and_si256(low, bytes), reciprocal),
                _mm256_andnot_si256(
                    low,
                    _mm256_mulhi_epu16(_mm256_andnot_si256(low, bytes), reciprocal),
                ),
            );
            [
                quotients,
                _mm256_sub_epi8(
                    bytes,
                    _mm256_mullo_epi16(quotients, _mm256_set1_epi16(divisor.into())),
                ),
            ]
        }
    }
}
