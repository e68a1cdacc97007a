//! Picks the kernels of a field for a tier.

use alloc::boxed::Box;

use super::VectorKernels;
use super::binary::BinaryKernels;
use super::carryless::CarrylessKernels;
use super::log_tables::LogTables;
use super::logarithms::{self, OnLogarithms};
use super::ntt::wide::Shares;
use super::odd_bytes::OddByteKernels;
use super::prime::PrimeKernels;
use crate::arch::Arc;
use crate::arch::carryless::Software;
use crate::arch::lanes::{Division, Lanes};
use crate::arch::portable::PORTABLE;
use crate::arch::tier::Tier;
use crate::number::modular::Modulus;
use crate::number::unsigned::Unsigned;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use super::aes_field::AesKernels;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
use crate::arch::aarch64::{neon::Neon, pmull::Pmull};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::arch::x86_64::{
    avx2::Avx2,
    avx512::Avx512,
    pclmul::{OneBlock, TwoBlocks},
};

/// Evaluates `$body` with `$lanes` bound to the tier's lanes, or to portable ones if the
/// processor lacks it.
macro_rules! on_tier {
    ($tier:expr, |$lanes:ident| $body:expr) => {
        'tier: {
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            if let (Tier::Avx512, Some($lanes)) =
                ($tier, crate::arch::x86_64::avx512::Avx512::detect())
            {
                break 'tier $body;
            } else if let (Tier::Avx2, Some($lanes)) =
                ($tier, crate::arch::x86_64::avx2::Avx2::detect())
            {
                break 'tier $body;
            }
            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            if let (Tier::Neon, $lanes) = ($tier, crate::arch::aarch64::neon::Neon) {
                break 'tier $body;
            }
            #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
            if let (Tier::Simd128, $lanes) = ($tier, crate::arch::wasm32::Simd128) {
                break 'tier $body;
            }
            #[cfg(test)]
            if let (Tier::Model, $lanes) = ($tier, crate::arch::portable::Portable::<64>) {
                break 'tier $body;
            }
            let _ = $tier;
            let $lanes = crate::arch::portable::PORTABLE;
            break 'tier $body;
        }
    };
}

pub(super) use on_tier;

/// Kernels for GF(2^`bits`) with `bits` ≤ 8.
pub(crate) fn byte_kernels(
    tier: Tier,
    bits: u32,
    primitive: u8,
    mul: impl Fn(u8, u8) -> u8 + Send + Sync + 'static,
) -> Box<dyn VectorKernels<u8>> {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let (Tier::Avx512, Some(lanes)) = (tier, Avx512::detect()) {
        return AesKernels::or_binary(lanes, bits, primitive, mul);
    }
    #[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
    let _ = primitive;
    on_tier!(tier, |lanes| Box::new(BinaryKernels::new(lanes, bits, mul)))
}

/// Kernels for GF(2^`bits`) with 8 < `bits` ≤ 16.
pub(crate) fn word_kernels(
    tier: Tier,
    bits: u32,
    tables: Arc<LogTables>,
) -> Box<dyn VectorKernels<u16>> {
    let own = tables.clone();
    let mul = move |a, b| own.mul(a, b);
    if tier == Tier::Portable && bits <= logarithms::MOST_BITS {
        let mut kernels = BinaryKernels::new(PORTABLE, bits, mul);
        kernels.scalar = Some(Box::new(OnLogarithms::new(tables, bits)));
        return Box::new(kernels);
    }
    on_tier!(tier, |lanes| Box::new(BinaryKernels::new(lanes, bits, mul)))
}

/// As [`Shares::of_product`], on the tier in use.
pub(crate) fn wide_product(operands: [&[u64]; 2], width: usize, bits: u32) -> Option<Shares> {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let (Tier::Avx512 | Tier::Avx2, Some(lanes)) = (Tier::active(), Avx2::detect()) {
        return Shares::of_product(lanes, operands, width, bits);
    }
    Shares::of_product(PORTABLE, operands, width, bits)
}

pub(crate) fn prime_kernels<S: Unsigned>(
    tier: Tier,
    modulus: Modulus,
) -> Box<dyn VectorKernels<S>> {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    match (tier, Avx512::detect(), Avx2::detect()) {
        (Tier::Avx512, Some(lanes), Some(residues)) => {
            return Box::new(PrimeKernels::new(lanes, residues, modulus));
        }
        (Tier::Avx2, _, Some(lanes)) => return Box::new(PrimeKernels::new(lanes, lanes, modulus)),
        _ => {}
    }
    // The compiler vectorises these loops with NEON unasked.
    let _ = tier;
    Box::new(PrimeKernels::new(PORTABLE, PORTABLE, modulus))
}

/// Kernels for an odd extension of up to 256 elements, from the powers of a primitive element.
pub(crate) fn odd_byte_kernels(
    tier: Tier,
    p: u64,
    degree: u32,
    powers: &[u16],
) -> Box<dyn VectorKernels<u8>> {
    fn on<L: Division>(lanes: L, field: (u64, u32), powers: &[u16]) -> Box<dyn VectorKernels<u8>> {
        macro_rules! fields {
            ($(($p:literal, $m:literal))*) => {
                match field {
                    $(($p, $m) => Box::new(OddByteKernels::<L, $p, $m>::new(lanes, powers)),)*
                    _ => unreachable!("no other odd extension has at most 256 elements"),
                }
            };
        }
        fields!((3, 2)(3, 3)(3, 4)(3, 5)(5, 2)(5, 3)(7, 2)(11, 2)(13, 2))
    }
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let (Tier::Avx2 | Tier::Avx512, Some(lanes)) = (tier, Avx2::detect()) {
        return on(lanes, (p, degree), powers);
    }
    #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
    if tier == Tier::Neon {
        return on(Neon, (p, degree), powers);
    }
    #[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
    if tier == Tier::Simd128 {
        return on(crate::arch::wasm32::Simd128, (p, degree), powers);
    }
    let _ = tier;
    on(PORTABLE, (p, degree), powers)
}

/// Kernels for GF(2^`degree`) modulo x^`degree` + `tail`, with 16 < `degree` ≤ 128.
pub(crate) fn carryless_kernels<S: Unsigned>(
    tier: Tier,
    degree: u32,
    tail: u128,
    mul: impl Fn(u128, u128) -> u128 + Send + Sync + 'static,
) -> Box<dyn VectorKernels<S>> {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    if let (Tier::Avx2 | Tier::Avx512, Some(blocks)) = (tier, TwoBlocks::detect()) {
        return Box::new(CarrylessKernels::new(blocks, degree, tail, mul));
    } else if let (Tier::Avx2 | Tier::Avx512, Some(blocks)) = (tier, OneBlock::detect()) {
        return Box::new(CarrylessKernels::new(blocks, degree, tail, mul));
    }
    #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
    if let (Tier::Neon, Some(blocks)) = (tier, Pmull::detect()) {
        return Box::new(CarrylessKernels::new(blocks, degree, tail, mul));
    }
    let _ = tier;
    Box::new(CarrylessKernels::new(Software, degree, tail, mul))
}

/// Plain loops that gain from being compiled for each tier.
pub trait LoopWork {
    /// Must be `#[inline(always)]`, so that it is compiled with the tier's instructions.
    fn run(self);
}

/// Runs the work with the active tier's instructions enabled.
pub fn vectorised(work: impl LoopWork) {
    let tier = Tier::active();
    on_tier!(tier, |lanes| lanes.run(
        #[inline(always)]
        || work.run()
    ));
}
