//! The refusals that every representation shares.

use alloc::format;

use super::Matrix;
use crate::error::Error;
use crate::field::{Field, check_same};
use crate::limits::MATRIX_BYTES;

/// Refuses a matrix whose entries, of `bits` bits each, would pass the limit.
pub(crate) fn check_size(rows: usize, columns: usize, bits: usize) -> Result<(), Error> {
    if rows.max(1).saturating_mul(columns.max(1)).saturating_mul(bits) / 8 <= MATRIX_BYTES {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "a {rows} × {columns} matrix is past the limit of {} MiB",
        MATRIX_BYTES >> 20
    )))
}

pub(crate) fn check_shapes<M: Matrix>(action: &str, a: &M, b: &M, fit: bool) -> Result<(), Error> {
    check_same(a.field(), b.field())?;
    if fit {
        return Ok(());
    }
    let first = (a.row_count(), a.column_count());
    let second = (b.row_count(), b.column_count());
    Err(Error::Shape(format!(
        "can't {action} a {} × {} and a {} × {} matrix",
        first.0, first.1, second.0, second.1
    )))
}

pub(crate) fn check_square(matrix: &impl Matrix, what: &str) -> Result<usize, Error> {
    let rows = matrix.row_count();
    let columns = matrix.column_count();
    if rows == columns {
        Ok(rows)
    } else {
        Err(Error::Shape(format!("a {rows} × {columns} matrix is not square, so it has no {what}")))
    }
}

pub(super) fn check_vector<F: Field>(
    field: &F,
    vector: &[F::Symbol],
    expected: usize,
) -> Result<(), Error> {
    if vector.len() != expected {
        return Err(Error::Shape(format!(
            "the vector has length {}, and the matrix needs {expected}",
            vector.len()
        )));
    }
    field.check(vector)
}

pub(super) fn check_indices(indices: &[usize], count: usize, what: &str) -> Result<(), Error> {
    match indices.iter().find(|&&index| index >= count) {
        Some(index) => Err(Error::Shape(format!(
            "there is no {what} {index}: the matrix has {count}, counted from 0"
        ))),
        None => Ok(()),
    }
}
