//! The additive transform.

use alloc::vec::Vec;
use alloc::{format, vec};

use super::product::is_binary;
use super::shape::{Plan, check_size, plan_methods};
use super::subspace::Subspace;
use crate::arch::Arc;
use crate::error::Error;
use crate::field::finite_field::FiniteField;
use crate::field::{Field, name};

/// The additive fast Fourier transform, for a field of characteristic 2.
///
/// Point i is an offset plus the sum of the basis elements at the bits of i. Their number n need not
/// be a power of two. Coefficients are those of the powers of x, and a transform takes O(n log² n)
/// products. Clones share the tables.
#[derive(Clone)]
pub struct AdditiveFft<F: Field>(Arc<Plan<F>>);

impl<F: Field> AdditiveFft<F> {
    /// On the elements whose integer forms are 0 to n − 1.
    ///
    /// # Errors
    ///
    /// If the characteristic is not 2, or n is 0, above q or past
    /// [`POLYNOMIAL_DEGREE`](crate::limits::POLYNOMIAL_DEGREE).
    pub fn new(field: F, n: usize) -> Result<Self, Error>
    where
        F: FiniteField,
    {
        check_size(n)?;
        let bits =
            (0..n.next_power_of_two().ilog2()).map_while(|bit| field.symbol(&(1u64 << bit).into()));
        let basis: Vec<_> = bits.collect();
        let zero = field.zero();
        Self::on_subspace(field, n, &basis, zero)
    }

    /// On the first n points of the affine subspace with this basis over GF(2) and this offset.
    ///
    /// # Errors
    ///
    /// If the basis is dependent or spans fewer than n points, a symbol is not in the field, or as
    /// [`new`](Self::new).
    pub fn on_subspace(
        field: F,
        n: usize,
        basis: &[F::Symbol],
        offset: F::Symbol,
    ) -> Result<Self, Error> {
        check_size(n)?;
        if !is_binary(&field) {
            return Err(Error::NoSolution(format!(
                "the additive transform needs characteristic 2, which {} doesn't have; use `Ntt`",
                name(&field)
            )));
        }
        field.check(basis)?;
        field.check(&[offset])?;
        if Subspace::with_basis(&field, basis).is_none() {
            return Err(Error::RepeatedPoint(
                "the basis is dependent over GF(2), so its sums repeat".into(),
            ));
        }
        if basis.len() < n.next_power_of_two().ilog2() as usize {
            return Err(Error::Shape(format!(
                "{n} points are more than the {} that there are",
                1 << basis.len()
            )));
        }
        let mut points = vec![offset; n];
        for index in 1..n {
            points[index] =
                field.add(points[index & (index - 1)], basis[index.trailing_zeros() as usize]);
        }
        Ok(Self(Arc::new(Plan::new(field, points))))
    }
}

plan_methods!(AdditiveFft);
