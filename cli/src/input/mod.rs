//! Words and matrices, as people type, paste and save them.

mod cells;
pub(crate) mod lines;
pub(crate) mod matrix;
pub(crate) mod symbol;
pub(crate) mod words;
