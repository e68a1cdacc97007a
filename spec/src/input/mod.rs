//! Words and matrices, as people type, paste and save them. What could be read in two ways is
//! refused.
//!
//! `lines` gives text, and `rows` cuts it into cells: by `cells` for a table, and by `literal` for
//! a list in brackets. `table` takes off the header and the index. `words`, `ratios` and `matrix`
//! read the cells.

pub(crate) mod bivariate;
pub(crate) mod brackets;
mod cells;
mod declared;
mod dialects;
pub(crate) mod generators;
pub(crate) mod lines;
mod literal;
pub(crate) mod matrix;
mod npy;
pub(crate) mod polynomial;
pub(crate) mod ratios;
mod rows;
mod sparse;
pub(crate) mod symbol;
mod table;
pub(crate) mod words;
