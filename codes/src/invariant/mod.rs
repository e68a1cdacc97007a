//! What is true of a code: its distance, its weights, its canonical form and its automorphisms.
//!
//! The searches here start no thread and read no clock: they are handed a [`Driver`], which does
//! both. Those for light words know a field only by the numbers of its elements, so they are
//! compiled once. `DistanceSearch`, `Census` and `EquivalenceSearch` in the experiments are their
//! usual front.
//!
//! ```
//! use evariste_algebra::Gf2;
//! use evariste_codes::Hamming;
//! use evariste_codes::invariant::{InOrder, Settings, Subject, prove};
//!
//! let code = Hamming::new(Gf2, 3)?;
//! let proof = prove(&[&Subject::of(&code)?], Settings::default(), &InOrder)?;
//! assert_eq!((proof.lower, proof.upper), (3, 3));
//! # Ok::<(), evariste_codes::Error>(())
//! ```

mod brouwer_zimmermann;
mod census;
mod chains;
mod clusters;
mod collisions;
mod column_sums;
pub(crate) mod coset;
mod covering;
mod distribution;
mod divisibility;
pub(crate) mod equivalence;
mod lanes;
mod level;
mod packing;
mod pairs;
mod planner;
mod side;
mod space;
mod stage;
mod stern;
pub(crate) mod subject;
mod sums;
pub(crate) mod supports;
mod symmetry;
mod systematic;
#[cfg(test)]
mod tests;
pub(crate) mod vectors;

pub use census::{Count, Question, count};
pub use equivalence::Canonical;
pub use equivalence::isometry::{Group, Isometry};
pub use equivalence::span::{Comparable, Span};
pub(crate) use planner::prove_within;
pub use planner::{Proof, Settings, prove};
pub use stage::{Driver, Finds, InOrder, Progress};
pub use subject::{Metric, Searchable, Subject};
pub use symmetry::{Monomial, Symmetries};
