//! Error rates by simulation.

pub mod channel;
pub(crate) mod estimate;
pub(crate) mod noise;
pub(crate) mod settings;
pub(crate) mod simulation;

mod soft_trials;
mod strata;
mod trials;
