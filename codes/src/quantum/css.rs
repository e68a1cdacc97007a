//! The codes of Calderbank, Shor and Steane, whose checks are each of X alone or of Z alone.

use alloc::format;

use evariste_algebra::{DenseMatrix, Field, Matrix};

use super::stabilizer::{Checks, Stabilizer, first_clash, rank};
use crate::code::linear_code::LinearCode;
use crate::error::Error;
use crate::word::{check_reduction, check_shape};

pub(super) fn check_one_field<F: Field>(a: &F, b: &F) -> Result<(), Error> {
    if a == b {
        Ok(())
    } else {
        Err(evariste_algebra::Error::DifferentFields(format!("{a:?} and {b:?}")).into())
    }
}

impl<F: Field> Stabilizer<F> {
    /// The code with these X and Z checks, whose rows may be dependent.
    ///
    /// # Errors
    ///
    /// If the fields or the lengths differ, X·Zᵀ is not 0, or a matrix is too large to reduce.
    pub fn css(x: DenseMatrix<F>, z: DenseMatrix<F>) -> Result<Self, Error> {
        check_one_field(x.field(), z.field())?;
        if x.column_count() != z.column_count() {
            return Err(Error::Parameters(format!(
                "X has {} columns and Z has {}; each needs one for each qubit",
                x.column_count(),
                z.column_count()
            )));
        }
        check_reduction(&x).and_then(|()| check_reduction(&z))?;
        if let Some([of_x, of_z]) = first_clash(&x, &z) {
            return Err(Error::Parameters(format!(
                "row {of_x} of X and row {of_z} of Z (counting from 0) don't commute: X·Zᵀ must be 0"
            )));
        }
        Self::commuting_css([x, z])
    }

    /// The code whose X checks are those of A, and whose Z checks those of B. It has k = dim A +
    /// dim B − n.
    ///
    /// # Errors
    ///
    /// If the dual of A doesn't lie in B, or as [`css`](Self::css).
    pub fn css_of_codes(
        a: &dyn LinearCode<Field = F>,
        b: &dyn LinearCode<Field = F>,
    ) -> Result<Self, Error> {
        Self::css(a.check_matrix()?, b.check_matrix()?).map_err(|error| match error {
            Error::Parameters(cause) => Error::Parameters(format!(
                "the dual of the first code must lie in the second, but of their checks {cause}"
            )),
            other => other,
        })
    }

    pub(super) fn commuting_css(checks: [DenseMatrix<F>; 2]) -> Result<Self, Error> {
        check_shape(checks[0].column_count(), 0)?;
        let ranks = [rank(&checks[0])?, rank(&checks[1])?];
        Ok(Self { are_sides_alike: checks[0] == checks[1], ..Self::of(Checks::Css(checks, ranks)) })
    }
}
