//! Keeping, joining and plotting the points of a simulation.

pub(crate) mod collection;
mod file;
mod merge;
pub(crate) mod plot;
mod svg;
