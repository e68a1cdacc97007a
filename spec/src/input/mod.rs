//! Words and matrices, as people type, paste and save them.

mod cells;
mod declared;
mod dialects;
mod index;
pub(crate) mod lines;
mod literal;
pub(crate) mod matrix;
mod preamble;
pub(crate) mod ratios;
mod reals;
mod sparse;
pub(crate) mod symbol;
pub(crate) mod words;
