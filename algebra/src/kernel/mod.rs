//! Safe algorithms over the `Lanes` trait, and the traits by which a built-in field offers them.
//!
//! Those traits are private, so that kernels can change from release to release. Users reach them
//! through the slice methods of `Field` and the bulk operations, which all have a generic fallback.
//! Nothing here may change an answer: a user's own field has none of it.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod aes_field;
pub(crate) mod batch;
mod berlekamp_trace;
mod binary;
mod binary_map;
mod binary_rows;
mod binary_short;
mod carryless;
pub(crate) mod log_tables;
mod logarithms;
pub(crate) mod nibbles;
pub(crate) mod ntt;
mod odd_bytes;
pub(crate) mod planar;
mod prime;
pub(crate) mod prime_matrix;
pub(crate) mod rows;
pub(crate) mod select;
pub(crate) mod sweep;
pub(crate) mod truncated;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use self::rows::PlanarRows;
use crate::error::Error;
use crate::number::factoring::Effort;
use crate::number::natural::Natural;

/// A field's fast paths, if it has any. Opaque.
#[derive(Clone, Copy)]
pub struct Kernels<'a, S> {
    pub(crate) vector: Option<&'a dyn VectorKernels<S>>,
    pub(crate) cache: Option<&'a dyn FieldCache<S>>,
    pub(crate) wide: Option<&'a dyn WideProducts<S>>,
    /// Whether the user gave the primitive element, which then need not be the smallest.
    pub is_alpha_given: bool,
}

impl<S> Kernels<'_, S> {
    /// No fast paths: every operation takes its generic form.
    pub const NONE: Self = Self { vector: None, cache: None, wide: None, is_alpha_given: false };
}

impl<S> fmt::Debug for Kernels<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Kernels")
    }
}

/// Slice operations in vector instructions. Callers have checked the lengths. A method that
/// returns `None` or `false` leaves the work to the generic code.
pub(crate) trait VectorKernels<S>: Send + Sync {
    /// target += factor·source.
    fn add_scaled(&self, target: &mut [S], factor: S, source: &[S]);

    fn dot(&self, a: &[S], b: &[S]) -> S;

    /// The polynomial's value at each point.
    fn evaluate(&self, _coefficients: &[S], _points: &[S], _values: &mut [S]) -> bool {
        false
    }

    /// Prepares the product with a matrix given row by row, `outputs` entries to a row.
    fn prepare(&self, _rows: &[S], _outputs: usize) -> Option<Box<dyn PreparedMap<S>>> {
        None
    }

    /// Sets target i to the sum over j of weights\[i·sources + j\] times source j.
    fn combine_rows(&self, _weights: &[S], _sources: &[&[S]], _targets: &mut [&mut [S]]) -> bool {
        false
    }

    /// Whether the field has [`add_product`](Self::add_product).
    fn has_matrix_product(&self) -> bool {
        false
    }

    /// As `combine_rows`, but it adds to the targets, and may allocate.
    fn add_product(&self, _weights: &[S], _sources: &[&[S]], _targets: &mut [&mut [S]]) {
        unreachable!("the field has no matrix product")
    }

    /// The product of two nonempty polynomials, where that beats one more split by Karatsuba.
    fn convolve(&self, _a: &[S], _b: &[S]) -> Option<Vec<S>> {
        None
    }

    /// Prepares transforms on the subgroups of the powers of `root`, whose order is a power of two.
    fn prepare_subgroup(&self, _root: S, _order: usize) -> Option<Box<dyn PreparedSubgroup<S>>> {
        None
    }

    /// The kernels for additive transforms, which fields of characteristic 2 up to 2^16 have.
    fn planar(&self) -> Option<&dyn PlanarRows<S>> {
        None
    }

    /// Writes the roots of a monic polynomial that has as many as its degree, where that beats
    /// evaluating it on the whole field.
    fn all_roots(&self, _coefficients: &[S], _roots: &mut [S]) -> bool {
        false
    }

    /// Multiplies each value by its numerator over its denominator, which is not zero.
    fn scale_by_ratios(&self, _values: &mut [S], _numerators: &[S], _denominators: &[S]) -> bool {
        false
    }

    /// Berlekamp-Massey, as `bulk::recurrence` specifies it, up to a common factor of Λ and Ω.
    fn recurrence(
        &self,
        _sequence: &[S],
        _known_roots: &[S],
        _connection: &mut [S],
        _numerator: &mut [S],
    ) -> Option<usize> {
        None
    }
}

/// What a prime field past 2^64 does faster than symbol by symbol.
pub(crate) trait WideProducts<S>: Send + Sync {
    /// The product of two nonempty polynomials, unless it is too long for one transform.
    fn convolve(&self, a: &[S], b: &[S]) -> Option<Vec<S>>;
}

/// The product of a row vector with a fixed matrix. A short input counts as padded with zeros.
pub(crate) trait PreparedMap<S>: Send + Sync {
    fn apply(&self, input: &[S], output: &mut [S]);

    /// As `apply`, for inputs of 0 and 1 that are packed most significant first; or `false`.
    fn apply_to_bits(&self, _packed: &[u8], _output: &mut [S]) -> bool {
        false
    }

    /// Lists the zero outputs, as many as fit, and returns how many it listed.
    fn zeros(&self, input: &[S], indices: &mut [usize]) -> usize;
}

pub(crate) trait PreparedSubgroup<S>: Send + Sync {
    /// The values at shift·ω^i, for the ω whose order is their number: a power of two, from 8 up.
    fn evaluate(&self, shift: S, coefficients: &[S], values: &mut [S]);
}

/// What a built-in field keeps, to save time or to word a message. Any other field gets the same
/// answers through the traits.
pub(crate) trait FieldCache<S>: Send + Sync {
    /// `GF(2^8)`.
    fn name(&self) -> &dyn fmt::Display;

    /// q − 1.
    fn largest(&self) -> Natural;

    /// The primes that divide q − 1.
    fn group_primes(&self, effort: Effort) -> Result<&[Natural], Error>;

    /// The logarithm of a nonzero symbol to the primitive element, where a table holds it.
    fn tabulated_logarithm(&self, symbol: S) -> Option<u32>;

    /// The product of two long polynomials, where the field can pack it into one over its prime
    /// field.
    fn packed_product(&self, _a: &[S], _b: &[S]) -> Option<Vec<S>> {
        None
    }
}
