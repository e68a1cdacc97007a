//! Keeping, joining and plotting the points of a simulation.

pub(crate) mod collection;
mod labels;
mod merge;
pub(crate) mod plot;
mod pool;
mod reader;
pub(crate) mod spreadsheet;
mod svg;
pub(crate) mod writer;
