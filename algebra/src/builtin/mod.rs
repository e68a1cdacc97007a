//! How GF(q) is made: what `#[gf]` types, `RuntimeField` and `WideField` share.

pub(crate) mod arithmetic;
pub(crate) mod constant;
pub(crate) mod construct;
pub(crate) mod conway;
pub(crate) mod definition;
pub(crate) mod engine;
pub(crate) mod gf2;
mod packing;
pub(crate) mod runtime;
pub(crate) mod static_field;
pub(crate) mod tower;
pub(crate) mod wide;

#[cfg(test)]
mod tier_tests;
