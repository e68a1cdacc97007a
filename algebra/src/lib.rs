//! Finite fields, polynomials and matrices.
//!
//! ```
//! use evariste_algebra::{DensePolynomial, Factor, Gf2, Polynomial, RuntimeField};
//!
//! let gf16 = RuntimeField::<u8>::new(2, 4)?;
//! let alpha = gf16.element(2)?;
//! assert_eq!(alpha.pow(3).minimal_polynomial(Gf2)?.to_string(), "x^4+x^3+x^2+x+1");
//! assert_eq!(DensePolynomial::parse(&gf16, "x^2+x+1")?.roots()?, [6, 7]);
//! # Ok::<(), evariste_algebra::Error>(())
//! ```
//!
//! Each algorithm is written once, over a trait, and the field supplies the speed. Most programs
//! depend on `evariste`, which re-exports this crate along with the `#[gf]` macro. Without the
//! default `std` feature it needs only `alloc`. Nothing here runs in constant time.
//!
//! | For | See |
//! |---|---|
//! | Fields | [`Field`], [`FiniteField`], [`Element`], [`Elements`], [`Adapter`], [`RuntimeField`], [`WideField`], [`Extension`], [`tables`] |
//! | Subfields | [`Embedding`], [`Basis`], [`cyclotomic_cosets`] |
//! | Polynomials | [`Polynomial`], [`Factor`], [`DensePolynomial`], [`SparsePolynomial`], [`BinaryPolynomial`] |
//! | Matrices | [`Matrix`], [`DenseMatrix`], [`BinaryMatrix`] |
//! | Speed | [`bulk`], [`transform`], [`simd_tier`], [`limit_tables`] |
//! | Ending long work | [`interrupt`] |
//! | Building on this crate | [`symbols`], [`number`], [`text`], [`sync`] |
#![no_std]

extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod arch;
mod budget;
mod builtin;
pub mod bulk;
mod error;
mod field;
#[cfg(any(feature = "serde", feature = "rand", feature = "bytemuck"))]
mod foreign;
mod galois;
pub mod interrupt;
mod kernel;
pub mod limits;
mod matrix;
pub mod number;
mod operators;
mod polynomial;
mod random;
pub mod text;
pub mod transform;

pub use arch::tier::simd_tier;
pub use budget::limit_tables;
pub use builtin::gf2::Gf2;
pub use builtin::gf2::matrix::BinaryMatrix;
pub use builtin::gf2::polynomial::BinaryPolynomial;
pub use builtin::runtime::{RuntimeField, widened};
pub use builtin::wide::WideField;
pub use error::Error;
pub use field::Field;
pub use field::adapter::Adapter;
pub use field::conversions::Handle;
pub use field::element::Element;
pub use field::elements::Elements;
pub use field::finite_field::{ConstField, FiniteField};
pub use field::notation::Notation;
pub use field::over::Over;
pub use galois::basis::Basis;
pub use galois::embedding::Embedding;
pub use galois::extension::Extension;
pub use galois::linearized::LinearizedPolynomial;
pub use galois::subfield::Subfield;
pub use galois::tables;
pub use matrix::Matrix;
pub use matrix::dense::DenseMatrix;
pub use matrix::elimination::Echelon;
pub use number::natural::{Integer, Natural};
pub use number::theory::cyclotomic_cosets;
pub use number::u1024::U1024;
pub use number::unsigned::Unsigned;
pub use polynomial::Polynomial;
pub use polynomial::dense::DensePolynomial;
pub use polynomial::euclid::EuclidRow;
pub use polynomial::factor::Factor;
pub use polynomial::half_gcd::row_below;
pub use polynomial::sparse::SparsePolynomial;
pub use random::{RandomSource, SplitMix64};

/// Operations on one symbol that a field's own methods don't cover.
pub mod symbols {
    pub use crate::field::finite_field::digit_symbol;
    pub use crate::field::levels::prime_basis;
    pub use crate::field::powers::{power, powers};
}

/// Shared and lazy values that work without `std`, and on processors without compare-and-swap.
pub mod sync {
    pub use crate::arch::{Arc, OnceBox};
}

/// For `#[gf]` and the code that it writes. Not public API.
#[doc(hidden)]
pub mod __private {
    pub use crate::builtin::arithmetic::ring::Ring;
    pub use crate::builtin::constant::Operation;
    pub use crate::builtin::definition::{Definition, pop_digit};
    pub use crate::builtin::static_field::*;
    pub use crate::builtin::tower::{TowerModulus, report, report_alpha};
    pub use crate::builtin::wide::construct::{check_wide_order, define};
    pub use crate::field::element::unchecked_element;
    pub use crate::kernel::Kernels;
    pub use crate::number::u1024::parse_literal;
}
