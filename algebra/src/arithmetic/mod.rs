//! Scalar arithmetic on integer forms, by the method that suits each field.

mod binary;
pub(crate) mod engine;
mod method;
mod quotient;
pub(crate) mod static_field;
mod tables;
