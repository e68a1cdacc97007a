//! The tiers of x86-64.

pub(crate) mod avx2;
pub(crate) mod avx512;
pub(crate) mod pclmul;
#[cfg(any(test, target_feature = "avx2"))]
pub(crate) mod quartic;
mod residues;
