//! The axioms of fields and the theorems of codes, as tests to run on your own types.
//!
//! ```
//! use evariste_algebra::RuntimeField;
//! use evariste_codes::ReedSolomon;
//! use evariste_verify::Checker;
//!
//! let gf8 = RuntimeField::<u8>::new(2, 3)?;
//! let checker = Checker::new(gf8.clone());
//! assert!(checker.field().holds());
//!
//! let report = checker.code(&ReedSolomon::builder(gf8, 7, 3).build()?);
//! assert_eq!(report.finding("mds").unwrap().to_string(), "holds    mds                           exhaustive, 512 cases");
//! # Ok::<(), evariste_codes::Error>(())
//! ```
//!
//! A report says how strong its evidence is. *Exhaustive* means that every case was tried, so it
//! is a proof for that object. *Sampled* gives the count and the seed. A law that doesn't apply
//! is skipped, and never counted as holding. A failure shows a counterexample, and a panic counts
//! as one.
//!
//! | For | See |
//! |---|---|
//! | A `#[test]` for each law | [`field_laws!`], [`polynomial_laws!`], [`matrix_laws!`], [`code_laws!`], [`decoder_laws!`], [`soft_decoder_laws!`] |
//! | A report | [`Checker`], [`Report`] |
//! | One law | [`laws`] |
//! | Your own property tests | [`strategy`] |

mod cases;
mod checker;
mod keys;
pub mod laws;
mod long_words;
mod macros;
mod naive;
mod panics;
mod ranks;
mod report;
mod runner;
mod shown;
mod space;
pub mod strategy;
mod suites;

pub use checker::Checker;
pub use proptest;
pub use report::{Evidence, Finding, Report, Verdict};

/// For the macros. Not public API.
#[doc(hidden)]
pub mod __private {
    pub use evariste_field_macros::test_module;

    pub use crate::macros::{
        field_of, field_of_decoder, field_of_soft_decoder, run_as_test, run_until_tested,
    };
}
