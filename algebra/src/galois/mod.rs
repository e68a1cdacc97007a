//! Building fields, and the relations between them. This rests on polynomials and matrices.

pub(crate) mod basis;
mod conjugates;
pub(crate) mod construct;
mod conway;
pub(crate) mod embedding;
pub(crate) mod extension;
pub(crate) mod runtime;
pub mod tables;
