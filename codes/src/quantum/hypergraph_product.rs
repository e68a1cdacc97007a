//! Hypergraph products.
//!
//! See Tillich and Zémor, "Quantum LDPC codes with positive rate and minimum distance proportional
//! to the square root of the blocklength" (2014).

use evariste_algebra::{DenseMatrix, Field, Matrix};

use super::css::check_one_field;
use super::stabilizer::Stabilizer;
use crate::error::Error;
use crate::word::check_shape;

impl<F: Field> Stabilizer<F> {
    /// The code with X = \[a ⊗ I | I ⊗ bᵀ\] and Z = \[I ⊗ b | −aᵀ ⊗ I\]. The rows of a and b may be
    /// dependent.
    ///
    /// # Errors
    ///
    /// If the fields differ, or the checks are too large.
    pub fn hypergraph_product(a: &DenseMatrix<F>, b: &DenseMatrix<F>) -> Result<Self, Error> {
        let field = a.field();
        check_one_field(field, b.field())?;
        let [a_rows, a_columns, b_rows, b_columns] =
            [a.row_count(), a.column_count(), b.row_count(), b.column_count()];
        // A qubit is a pair of columns or a pair of rows, and a check is a row of one with a column
        // of the other.
        let left = a_columns.saturating_mul(b_columns);
        let n = left.saturating_add(a_rows.saturating_mul(b_rows));
        check_shape(n, 0)?;
        let x = DenseMatrix::from_fn(
            field.clone(),
            a_rows.saturating_mul(b_columns),
            n,
            |check, qubit| {
                let [row, column] = [check / b_columns, check % b_columns];
                match qubit.checked_sub(left) {
                    None if qubit % b_columns == column => a.entry(row, qubit / b_columns),
                    Some(qubit) if qubit / b_rows == row => b.entry(qubit % b_rows, column),
                    _ => field.zero(),
                }
            },
        )?;
        let z = DenseMatrix::from_fn(
            field.clone(),
            a_columns.saturating_mul(b_rows),
            n,
            |check, qubit| {
                let [column, row] = [check / b_rows, check % b_rows];
                match qubit.checked_sub(left) {
                    None if qubit / b_columns == column => b.entry(row, qubit % b_columns),
                    Some(qubit) if qubit % b_rows == row => {
                        field.neg(a.entry(qubit / b_rows, column))
                    }
                    _ => field.zero(),
                }
            },
        )?;
        Self::commuting_css([x, z])
    }
}
