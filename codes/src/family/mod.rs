//! The families of codes.

pub(crate) mod alternant;
pub(crate) mod bch;
pub(crate) mod block_search;
mod constacyclic;
pub(crate) mod gabidulin;
mod golay;
pub(crate) mod hamming;
pub(crate) mod one_point;
pub(crate) mod quadratic_residue;
mod quasi_cyclic;
pub(crate) mod reed_muller;
pub(crate) mod reed_solomon;
mod repetition;
pub(crate) mod tamo_barg;
pub(crate) mod twisted_reed_solomon;
