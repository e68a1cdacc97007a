//! The one error type of this crate.

use alloc::string::String;

/// Why an algebraic operation was refused. The message gives the cause, the evidence and,
/// where there is one, the way out.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// No field has this characteristic, degree or order.
    #[error("{0}")]
    NoSuchField(String),
    /// A modulus is missing, reducible, or of the wrong degree.
    #[error("{0}")]
    Modulus(String),
    /// Text is not a number, an element or a polynomial.
    #[error("{0}")]
    Syntax(String),
    /// Text could be read in two ways.
    #[error("{0}")]
    Ambiguous(String),
    /// A symbol or an integer stands for no element of the field.
    #[error("{0}")]
    NotInField(String),
    /// The operands belong to different fields.
    #[error("the operands belong to different fields, {0}")]
    DifferentFields(String),
    /// The divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// A matrix is singular, or a polynomial shares a factor with the modulus.
    #[error("{0}")]
    NotInvertible(String),
    /// Lengths, shapes or indices don't fit together.
    #[error("{0}")]
    Shape(String),
    /// Points that must differ don't.
    #[error("{0}")]
    RepeatedPoint(String),
    /// What was asked for doesn't exist: a logarithm, a root of unity, an embedding.
    #[error("{0}")]
    NoSolution(String),
    /// The work or the memory would pass one of the [`limits`](crate::limits).
    #[error("{0}")]
    Limit(String),
}

/// The value of an operator, which panics where its checked method gives an error.
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T, Error>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}
