//! The number-theoretic transform.

use alloc::format;
use alloc::vec::Vec;

use super::bit_reversed::bit_reversed_powers;
use super::shape::{Plan, check_size, plan_methods};
use crate::arch::Arc;
use crate::error::Error;
use crate::field::Field;
use crate::field::finite_field::FiniteField;
use crate::field::powers::powers;

/// The number-theoretic transform: the discrete Fourier transform over a finite field.
///
/// Its points are the powers of ω, the field's [`root_of_unity`](FiniteField::root_of_unity), or a coset
/// of them. It takes O(n log n) products if the order of ω is a power of two, and for any other
/// order one product of polynomials. Clones share the tables.
///
/// ```
/// use evariste_algebra::RuntimeField;
/// use evariste_algebra::transform::Ntt;
///
/// let baby_bear = RuntimeField::<u32>::new(2013265921, 1)?;
/// let trace = Ntt::new(&baby_bear, 1024)?;
/// let extended = Ntt::on_coset(&baby_bear, 4096, 31)?;
/// let polynomial = trace.interpolate(&[7; 1024])?;
/// assert_eq!(extended.evaluate(&polynomial)?, [7; 4096]);
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
#[derive(Clone)]
#[doc(alias("dft", "fft"))]
pub struct Ntt<F: Field>(Arc<Plan<F>>);

impl<F: FiniteField> Ntt<F> {
    /// On the points 1, ω, …, ω^(n−1), for ω of order n.
    ///
    /// # Errors
    ///
    /// If n doesn't divide q − 1, or is past [`POLYNOMIAL_DEGREE`](crate::limits::POLYNOMIAL_DEGREE).
    pub fn new(field: F, n: usize) -> Result<Self, Error> {
        let one = field.one();
        Self::on_coset(field, n, one)
    }

    /// On those points times `shift`.
    ///
    /// # Errors
    ///
    /// If the shift is 0 or not in the field, or as [`new`](Self::new).
    pub fn on_coset(field: F, n: usize, shift: F::Symbol) -> Result<Self, Error> {
        check_size(n)?;
        check_shift(&field, shift)?;
        let points: Vec<_> =
            powers(&field, shift, field.root_of_unity(n as u128)?).take(n).collect();
        Ok(Self(Arc::new(Plan::new(field, points))))
    }

    /// On any number n of points, at a cost that doesn't jump at a power of two. They are the first n of
    /// the coset of `shift` whose size is the next power of two, in bit-reversed order: s, −s, s·√−1, ….
    ///
    /// # Errors
    ///
    /// As [`on_coset`](Self::on_coset), for that power of two.
    pub fn truncated(field: F, n: usize, shift: F::Symbol) -> Result<Self, Error> {
        check_size(n)?;
        check_shift(&field, shift)?;
        let root = field.root_of_unity(n.next_power_of_two() as u128)?;
        let points = bit_reversed_powers(&field, shift, root, n);
        Ok(Self(Arc::new(Plan::new(field, points))))
    }
}

fn check_shift<F: Field>(field: &F, shift: F::Symbol) -> Result<(), Error> {
    field.check(&[shift])?;
    if shift == field.zero() {
        return Err(Error::RepeatedPoint(format!(
            "with the shift {shift:?} every point is 0; use 1 for the subgroup itself"
        )));
    }
    Ok(())
}

plan_methods!(Ntt);
