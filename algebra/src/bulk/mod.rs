//! Coarse operations on slices of symbols, which run on a field's vector kernels where it has
//! them and on its scalar operations where it doesn't.
//!
//! The codes are written over these alone, so an algorithm of your own gains the same speed.
//! Like the slice methods of [`Field`](crate::Field), they expect symbols of the field and
//! panic on lengths that don't fit. Polynomials are coefficients, lowest degree first.
//!
//! ```
//! use evariste_algebra::{RuntimeField, bulk};
//!
//! let gf7 = RuntimeField::<u8>::new(7, 1)?;
//! assert_eq!(bulk::convolve(&gf7, &[1, 1], &[6, 1]), [6, 0, 1]);
//!
//! let fibonacci = bulk::shortest_recurrence(&gf7, &[1, 1, 2, 3, 5, 1]);
//! assert_eq!(fibonacci.connection(), [1, 6, 6]); // 1 − x − x²
//! # Ok::<(), evariste_algebra::Error>(())
//! ```

pub(crate) mod batch;
pub(crate) mod bit_divisor;
pub(crate) mod bits;

pub(crate) mod division;
pub(crate) mod linear_map;
pub(crate) mod points;
mod progression;
pub(crate) mod ratios;
pub(crate) mod recurrence;
pub(crate) mod root_search;
pub(crate) mod rows;
mod slicing;
mod subproducts;

pub use crate::kernel::batch::Finding;
pub use crate::kernel::nibbles::{NibbleWords, count_bytes};
pub use crate::kernel::select::{LoopWork, vectorised};
pub use crate::transform::product::convolve;
pub use batch::BatchChecks;
pub use bit_divisor::BitDivisor;
pub use linear_map::{LinearMap, apply_to_bits, is_worth_preparing};
pub use points::{Points, evaluate, evaluate_freely, has_transform, transforms_in_place};
pub use ratios::scale_by_ratios;
pub use recurrence::{Recurrence, RecurrenceBuffers, shortest_recurrence, solve_recurrence};
pub use root_search::RootSearch;
pub use rows::combine_rows;
