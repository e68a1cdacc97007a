//! Carry-less products by the instruction PCLMULQDQ, and by its form on two blocks at once.

use core::arch::x86_64::*;

use crate::arch::blocks::Blocks;
use crate::arch::carryless::{Carryless, CarrylessWork, IS_INLINE, SPARSE_TERMS};
use crate::arch::tier::Tier;
use crate::number::unsigned::Unsigned;

#[target_feature(enable = "pclmulqdq,avx2")]
#[inline]
pub(crate) fn with_instruction<W: CarrylessWork>(work: W) -> W::Output {
    work.run(Instruction(()))
}

/// The compiler inlines `with_instruction` too late to fold constants into the work.
#[inline(always)]
pub(crate) fn with_built_in_instruction<W: CarrylessWork>(work: W) -> W::Output {
    if !IS_INLINE {
        unreachable!("only a build for the instruction calls this");
    }
    work.run(Instruction(()))
}

/// Made only by these two functions, so a value proves that the processor has PCLMULQDQ.
#[derive(Clone, Copy)]
struct Instruction(());

impl Instruction {
    #[inline(always)]
    fn vector(self, word: u64) -> __m128i {
        // SAFETY: every x86-64 processor has SSE2.
        unsafe { _mm_cvtsi64_si128(word.cast_signed()) }
    }
}

impl Carryless for Instruction {
    #[inline(always)]
    fn mul(self, a: u64, b: u64) -> u128 {
        self.dot(core::iter::once((a, b)))
    }

    #[inline(always)]
    fn dot(self, pairs: impl Iterator<Item = (u64, u64)>) -> u128 {
        // SAFETY: `self` proves PCLMULQDQ, and any 16 bytes are a valid `u128`.
        unsafe {
            let mut sum = _mm_setzero_si128();
            for (a, b) in pairs {
                sum = _mm_xor_si128(sum, _mm_clmulepi64_si128::<0>(self.vector(a), self.vector(b)));
            }
            core::mem::transmute::<__m128i, u128>(sum)
        }
    }

    /// The same steps, without leaving the vector registers.
    #[inline(always)]
    fn mul_mod(self, a: u64, b: u64, tail: u64, reciprocal: u64) -> u64 {
        // SAFETY: `self` proves PCLMULQDQ.
        unsafe {
            let product = _mm_clmulepi64_si128::<0>(self.vector(a), self.vector(b));
            let quotient =
                _mm_xor_si128(product, _mm_clmulepi64_si128::<1>(product, self.vector(reciprocal)));
            let remainder =
                _mm_xor_si128(product, _mm_clmulepi64_si128::<1>(quotient, self.vector(tail)));
            _mm_cvtsi128_si64(remainder).cast_unsigned()
        }
    }

    #[inline(always)]
    fn mul_mod_sparse(self, a: u64, b: u64, tail: u64) -> u64 {
        // SAFETY: `self` proves PCLMULQDQ.
        unsafe {
            let product = _mm_clmulepi64_si128::<0>(self.vector(a), self.vector(b));
            let mut quotient = product;
            // A product has 127 bits, so the terms 1 and x add nothing to the quotient.
            let mut terms = tail & !3;
            for _ in 0..SPARSE_TERMS {
                if terms != 0 {
                    let shift = self.vector((64 - terms.trailing_zeros()).into());
                    quotient = _mm_xor_si128(quotient, _mm_srl_epi64(product, shift));
                    terms &= terms - 1;
                }
            }
            let remainder =
                _mm_xor_si128(product, _mm_clmulepi64_si128::<1>(quotient, self.vector(tail)));
            _mm_cvtsi128_si64(remainder).cast_unsigned()
        }
    }
}

cpufeatures::new!(has_vpclmulqdq, "vpclmulqdq");

macro_rules! blocks {
    ($name:ident, $vector:ty, $features:literal, $is_supported:expr, $splat:expr,
     $load:ident $store:ident $xor:ident $and:ident $mul:ident $lows:ident $highs:ident) => {
        #[derive(Clone, Copy)]
        pub(crate) struct $name(());

        impl $name {
            pub(crate) fn detect() -> Option<Self> {
                (Tier::Avx2.is_supported() && $is_supported).then_some(Self(()))
            }
        }

        impl Blocks for $name {
            const BYTES: usize = size_of::<$vector>();
            type Vector = $vector;

            #[inline(always)]
            fn run<R>(self, work: impl FnOnce() -> R) -> R {
                #[target_feature(enable = $features)]
                fn enabled<R>(work: impl FnOnce() -> R) -> R {
                    work()
                }
                // SAFETY: `self` proves that the processor has these features.
                unsafe { enabled(work) }
            }

            #[inline(always)]
            fn load<S: Unsigned>(self, symbols: &[S]) -> $vector {
                let symbols = &symbols[..Self::BYTES / size_of::<S>()];
                // SAFETY: `self` proves AVX2, and the slice has the bytes that are read.
                unsafe { $load(symbols.as_ptr().cast()) }
            }

            #[inline(always)]
            fn store<S: Unsigned>(self, symbols: &mut [S], vector: $vector) {
                let symbols = &mut symbols[..Self::BYTES / size_of::<S>()];
                // SAFETY: as for `load`, and any bytes are a valid integer.
                unsafe { $store(symbols.as_mut_ptr().cast(), vector) }
            }

            #[inline(always)]
            fn splat(self, block: u128) -> $vector {
                // SAFETY: `self` proves AVX2.
                unsafe { $splat(_mm_set_epi64x((block >> 64) as i64, block as i64)) }
            }

            #[inline(always)]
            fn xor(self, a: $vector, b: $vector) -> $vector {
                // SAFETY: `self` proves AVX2.
                unsafe { $xor(a, b) }
            }

            #[inline(always)]
            fn and(self, a: $vector, b: $vector) -> $vector {
                // SAFETY: `self` proves AVX2.
                unsafe { $and(a, b) }
            }

            #[inline(always)]
            fn mul<const HALVES: i32>(self, a: $vector, b: $vector) -> $vector {
                // SAFETY: `self` proves this form of PCLMULQDQ.
                unsafe { $mul::<HALVES>(a, b) }
            }

            #[inline(always)]
            fn lows(self, a: $vector, b: $vector) -> $vector {
                // SAFETY: `self` proves AVX2.
                unsafe { $lows(a, b) }
            }

            #[inline(always)]
            fn highs(self, a: $vector, b: $vector) -> $vector {
                // SAFETY: `self` proves AVX2.
                unsafe { $highs(a, b) }
            }
        }
    };
}

blocks!(OneBlock, __m128i, "avx2,pclmulqdq", true, core::convert::identity,
    _mm_loadu_si128 _mm_storeu_si128 _mm_xor_si128 _mm_and_si128 _mm_clmulepi64_si128
    _mm_unpacklo_epi64 _mm_unpackhi_epi64);
blocks!(TwoBlocks, __m256i, "avx2,pclmulqdq,vpclmulqdq", has_vpclmulqdq::get(), _mm256_broadcastsi128_si256,
    _mm256_loadu_si256 _mm256_storeu_si256 _mm256_xor_si256 _mm256_and_si256 _mm256_clmulepi64_epi128
    _mm256_unpacklo_epi64 _mm256_unpackhi_epi64);
