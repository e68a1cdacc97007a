//! Exact properties of a code.

pub(crate) mod bounds;
pub(crate) mod census;
pub(crate) mod covering;
pub(crate) mod distance;
pub(crate) mod equivalence;
pub(crate) mod family_search;
mod linear_programming;
mod macwilliams;
pub(crate) mod runner_up;
pub(crate) mod weights;
