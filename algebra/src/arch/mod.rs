//! Vector code: one trait of lanes, a file for each tier, and algorithms written once over it.
#![allow(unsafe_code, reason = "intrinsics are unsafe to call; each block says why it is sound")]

#[cfg(target_arch = "x86_64")]
mod aes_field;
#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod binary;
mod binary_map;
mod binary_short;
pub(crate) mod carryless;
mod lanes;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod neon;
mod ntt;
mod portable;
mod prime;
pub(crate) mod select;
pub(crate) mod tier;
