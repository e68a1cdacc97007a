//! The laws of a field.

mod axioms;
mod finite;
mod kernels;

pub use axioms::*;
pub use finite::*;
pub use kernels::*;
