//! Eight 32-bit lanes in AVX2, which the AVX-512 tier uses too.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::avx2::Avx2;
use crate::arch::lanes::Lanes;
use crate::arch::residues::{Eight, LANES, Residues};

/// Copies the odd lanes over the even ones, or the reverse.
const ODD_TWICE: i32 = 0b11_11_01_01;
const EVEN_TWICE: i32 = 0b10_10_00_00;
const ODD_LANES: i32 = 0b1010_1010;

macro_rules! lanewise {
    ($($name:ident $intrinsic:ident)*) => {$(
        #[inline(always)]
        fn $name(self, a: __m256i, b: __m256i) -> __m256i {
            // SAFETY: `self` proves AVX2.
            unsafe { $intrinsic(a, b) }
        }
    )*};
}

impl Residues for Avx2 {
    type Vector = __m256i;

    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        Lanes::run(self, work)
    }

    #[inline(always)]
    fn load(self, integers: &Eight) -> __m256i {
        // SAFETY: both types are 32 bytes, of any value.
        unsafe { transmute(*integers) }
    }

    #[inline(always)]
    fn unload(self, vector: __m256i) -> Eight {
        // SAFETY: both types are 32 bytes, of any value.
        unsafe { transmute(vector) }
    }

    #[inline(always)]
    fn splat(self, integer: u32) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi32(integer.cast_signed()) }
    }

    lanewise! {
        add _mm256_add_epi32
        sub _mm256_sub_epi32
        min _mm256_min_epu32
        mul_low _mm256_mullo_epi32
    }

    #[inline(always)]
    fn dot<const N: usize>(self, a: [__m256i; N], b: [__m256i; N]) -> [__m256i; 2] {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let mut even = _mm256_setzero_si256();
            let mut odd = _mm256_setzero_si256();
            for term in 0..N {
                let odd_of_a = _mm256_shuffle_epi32::<ODD_TWICE>(a[term]);
                let odd_of_b = _mm256_shuffle_epi32::<ODD_TWICE>(b[term]);
                even = _mm256_add_epi64(even, _mm256_mul_epu32(a[term], b[term]));
                odd = _mm256_add_epi64(odd, _mm256_mul_epu32(odd_of_a, odd_of_b));
            }
            [
                _mm256_blend_epi32::<ODD_LANES>(even, _mm256_shuffle_epi32::<EVEN_TWICE>(odd)),
                _mm256_blend_epi32::<ODD_LANES>(_mm256_shuffle_epi32::<ODD_TWICE>(even), odd),
            ]
        }
    }

    /// Each total has the even lanes, then the odd ones.
    type Totals = [[__m256i; 2]; 2];

    #[inline(always)]
    fn zero_totals(self) -> Self::Totals {
        [[Lanes::zero(self); 2]; 2]
    }

    #[inline(always)]
    fn add_dot<const N: usize>(
        self,
        [mut wrapped, mut high]: Self::Totals,
        a: &[u32; N],
        b: [__m256i; N],
    ) -> Self::Totals {
        // SAFETY: `self` proves AVX2.
        unsafe {
            let mut sums = [_mm256_setzero_si256(); 2];
            for term in 0..N {
                let factor = Residues::splat(self, a[term]);
                let odd = _mm256_shuffle_epi32::<ODD_TWICE>(b[term]);
                sums[0] = _mm256_add_epi64(sums[0], _mm256_mul_epu32(factor, b[term]));
                sums[1] = _mm256_add_epi64(sums[1], _mm256_mul_epu32(factor, odd));
            }
            for half in 0..2 {
                wrapped[half] = _mm256_add_epi64(wrapped[half], sums[half]);
                high[half] = _mm256_add_epi64(high[half], _mm256_srli_epi64::<32>(sums[half]));
            }
        }
        [wrapped, high]
    }

    #[inline(always)]
    fn unload_totals(self, totals: Self::Totals) -> [[u64; LANES]; 2] {
        // SAFETY: both types are 128 bytes, of any value.
        let totals: [[[u64; LANES / 2]; 2]; 2] = unsafe { transmute(totals) };
        totals.map(|halves| core::array::from_fn(|lane| halves[lane % 2][lane / 2]))
    }
}
