//! Decoding a linear code that has no structure to use.

pub(crate) mod choice;
pub(crate) mod codewords;
pub(crate) mod supports;
pub(crate) mod table;
