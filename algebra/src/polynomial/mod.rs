//! Polynomials in one variable: the trait, three representations, and factoring.

pub(crate) mod binary;
pub(crate) mod dense;
pub(crate) mod euclid;
pub(crate) mod factor;
mod frobenius;
mod operators;
pub(crate) mod ring;
pub(crate) mod sparse;
mod splitting;
