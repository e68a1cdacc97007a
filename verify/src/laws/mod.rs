//! Each law as a function of its own. The methods of [`Checker`](crate::Checker) run them as
//! suites.
//!
//! A law uses the public traits and naive oracles of its own, never the fast path that it checks.
//! Called directly, it is tested whether or not it is expected to hold.
//!
//! ```
//! use evariste_algebra::Gf2;
//! use evariste_codes::Hamming;
//! use evariste_verify::{Checker, laws};
//!
//! let finding = laws::code::mds(&Checker::new(Gf2), &Hamming::new(Gf2, 3)?);
//! assert!(finding.counterexample().unwrap().contains("weight 3"));
//! # Ok::<(), evariste_codes::Error>(())
//! ```

pub mod code;
pub mod decoder;
pub mod field;
pub mod matrix;
pub mod polynomial;
pub mod quantum;
pub mod soft;
