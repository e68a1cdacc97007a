//! Sizes past which an operation gives [`Error::Limit`](crate::Error::Limit).
//!
//! A later release may raise them.

/// A built-in field has at most 2 to this power of elements.
pub const FIELD_BITS: u32 = 1 << 10;

/// The highest degree of a dense polynomial, and the most terms of a sparse one.
pub const POLYNOMIAL_DEGREE: usize = 1 << 24;

/// The highest degree of a polynomial that is factored, tested for irreducibility or searched
/// for roots in a large field.
pub const FACTORING_DEGREE: usize = 1 << 14;

/// The most bytes that the entries of one matrix take.
pub const MATRIX_BYTES: usize = 1 << 27;

/// The largest field whose elements or conjugacy classes are tabulated.
pub const LISTED_ORDER: usize = 1 << 16;

/// The largest field whose addition or multiplication table is built.
pub const OPERATION_TABLE_ORDER: usize = 1 << 10;

/// The largest modulus whose cyclotomic cosets are listed.
pub const COSET_MODULUS: usize = 1 << 24;

/// The largest prime factor of the base's order in a discrete logarithm.
pub const LOGARITHM_PRIME: u64 = 1 << 40;

/// The most steps of Pollard's rho spent on one integer. They find prime factors up to about
/// 2^48.
pub(crate) const RHO_STEPS: u64 = 1 << 25;

/// The same past 2^128, at 256 bits. They find prime factors up to about 2^32.
pub(crate) const WIDE_RHO_STEPS: u64 = 1 << 17;

/// The degree of a product or a power that text asks to have multiplied out.
pub(crate) const EXPANDED_DEGREE: usize = 1 << 16;

/// The nesting of parentheses in a polynomial.
pub(crate) const PARENTHESES: usize = 1 << 6;
