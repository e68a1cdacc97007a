//! The laws of a field.

mod axioms;
mod blame;
mod elements;
mod finite;
mod group;
mod integer_forms;
mod kernels;
mod provided;
mod tables;

pub use axioms::*;
pub use finite::*;
pub use group::*;
pub use integer_forms::*;
pub use kernels::*;
pub use provided::*;
