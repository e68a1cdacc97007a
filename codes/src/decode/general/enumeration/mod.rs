//! The enumeration of light words by information sets. It proves a distance, and finds the errors
//! in a word. It starts no thread: a `Driver` may share out its tasks.

mod brouwer_zimmermann;
mod combinations;
mod packing;
mod symmetry;

pub use brouwer_zimmermann::{Alphabet, InformationSets, Step};
pub use combinations::{Driver, Lightest, in_order};
pub use packing::{PackedWork, Packing, Shape};
