//! The tier of 64-bit ARM.

pub(crate) mod neon;
pub(crate) mod pmull;
