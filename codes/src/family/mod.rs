//! The families of codes.

pub(crate) mod alternant;
pub(crate) mod bch;
pub(crate) mod cyclic;
pub(crate) mod grs;
pub(crate) mod hamming;
mod linear;
pub(crate) mod quadratic_residue;
pub(crate) mod reed_muller;
pub(crate) mod reed_solomon;
pub(crate) mod views;
