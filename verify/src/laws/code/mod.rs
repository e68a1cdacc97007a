//! The theorems of a code. One that needs a structure that the code doesn't show (through
//! `as_linear`, `as_cyclic` or `as_grs`) is skipped.

mod basic;
mod composites;
mod constructions;
mod cyclic;
mod distance;
mod duality;
mod equivalence;
mod evaluation;
mod grs;
mod over_subfields;
mod parts;
mod refusals;
mod weights;

pub use basic::*;
pub use composites::*;
pub use constructions::*;
pub use cyclic::*;
pub(crate) use distance::{claims_mds, claims_perfect};
pub use distance::{designed_distance, mds, mds_columns, mds_dual, perfect, singleton};
pub use duality::*;
pub use equivalence::*;
pub use evaluation::*;
pub use grs::*;
pub use over_subfields::*;
pub use refusals::*;
pub use weights::*;
