//! Intrinsics and nothing else: one trait of lanes, and a file for each tier.
#![allow(unsafe_code, reason = "intrinsics are unsafe to call; each block says why it is sound")]

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
pub(crate) mod aarch64;
pub(crate) mod blocks;
pub(crate) mod carryless;
pub(crate) mod casts;
pub(crate) mod lanes;
#[cfg(any(test, not(target_has_atomic = "ptr")))]
mod no_compare_and_swap;
pub(crate) mod portable;
pub(crate) mod prefetch;
pub(crate) mod residues;
pub(crate) mod tier;
#[cfg(all(target_arch = "wasm32", target_feature = "simd128"))]
pub(crate) mod wasm32;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(crate) mod x86_64;

#[cfg(target_has_atomic = "ptr")]
pub use {alloc::sync::Arc, once_cell::race::OnceBox};

#[cfg(not(target_has_atomic = "ptr"))]
pub use no_compare_and_swap::{Arc, OnceBox};
