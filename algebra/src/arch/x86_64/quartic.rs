//! One product in an extension of degree 4, with a coefficient in each 64-bit lane. The compiler
//! doesn't find these instructions from plain code.

use core::arch::x86_64::*;

use super::avx2::Avx2;

impl Avx2 {
    /// Subtracts p from the lanes that reach it.
    #[inline(always)]
    fn settled(self, values: __m256i, p: u64) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_min_epu32(values, _mm256_sub_epi32(values, _mm256_set1_epi64x(p as i64))) }
    }

    /// Shoup's product of the low half of each lane by a constant, in that half.
    #[inline(always)]
    fn times(self, values: __m256i, factor: u64, p: u64) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let by = |values, constant: u64| {
                _mm256_mul_epu32(values, _mm256_set1_epi64x(constant as i64))
            };
            let quotients = _mm256_srli_epi64::<32>(by(values, (factor << 32) / p));
            let products = if factor == 1 { values } else { by(values, factor) };
            self.settled(_mm256_sub_epi32(products, by(quotients, p)), p)
        }
    }

    /// a·b modulo x^4 − `twist` and a prime p < 2^31, both of them constants.
    #[inline(always)]
    pub(crate) fn quartic_product(self, p: u64, twist: u64, a: [u32; 4], b: [u32; 4]) -> [u32; 4] {
        // SAFETY: `self` proves AVX2, and four `u32`s are any 16 bytes.
        unsafe {
            let b = _mm256_cvtepu32_epi64(core::mem::transmute::<[u32; 4], __m128i>(b));
            let twisted = self.times(b, twist, p);
            // b·x^i: the top i coefficients come round, times the twist.
            let rows = [
                b,
                _mm256_permute4x64_epi64::<0b10_01_00_11>(_mm256_blend_epi32::<0b1100_0000>(
                    b, twisted,
                )),
                _mm256_permute4x64_epi64::<0b01_00_11_10>(_mm256_blend_epi32::<0b1111_0000>(
                    b, twisted,
                )),
                _mm256_permute4x64_epi64::<0b00_11_10_01>(_mm256_blend_epi32::<0b1111_1100>(
                    b, twisted,
                )),
            ];
            let mut sums = _mm256_setzero_si256();
            for (row, factor) in rows.into_iter().zip(a) {
                sums = _mm256_add_epi64(
                    sums,
                    _mm256_mul_epu32(row, _mm256_set1_epi32(factor.cast_signed())),
                );
            }
            let highs = self.times(_mm256_srli_epi64::<32>(sums), (1 << 32) % p, p);
            let residues = self.settled(_mm256_add_epi32(highs, self.times(sums, 1, p)), p);
            let packed =
                _mm256_permutevar8x32_epi32(residues, _mm256_setr_epi32(0, 2, 4, 6, 0, 2, 4, 6));
            core::mem::transmute::<__m128i, [u32; 4]>(_mm256_castsi256_si128(packed))
        }
    }
}
