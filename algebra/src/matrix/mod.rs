//! Matrices: the trait and two representations.

pub(crate) mod binary;
pub(crate) mod dense;
pub(crate) mod elimination;
mod four_russians;
pub(crate) mod linear_algebra;
mod operators;
