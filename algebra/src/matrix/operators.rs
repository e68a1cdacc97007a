//! Operators and display for every representation.

use alloc::string::{String, ToString};
use core::fmt;

use super::Matrix;
use super::dense::DenseMatrix;
use crate::error::or_panic;
use crate::field::Field;
use crate::field::element::Element;
use crate::field::printing::Printed;
use crate::operators::{binary_operators, element_operators, negation};

pub(crate) fn write_rows(matrix: &impl Matrix, f: &mut fmt::Formatter<'_>) -> fmt::Result {
    let cell = |row, column| Printed(matrix.field(), matrix.entry(row, column)).to_string();
    write_cells([matrix.row_count(), matrix.column_count()], &cell, f)
}

/// A row to a line, in brackets, with the columns aligned.
///
/// # Errors
///
/// If the writer fails.
pub fn write_cells(
    [row_count, column_count]: [usize; 2],
    cell: &dyn Fn(usize, usize) -> String,
    f: &mut dyn fmt::Write,
) -> fmt::Result {
    let rows = 0..row_count;
    let columns = 0..column_count;
    let width = rows
        .clone()
        .flat_map(|row| columns.clone().map(move |column| cell(row, column).chars().count()))
        .max()
        .unwrap_or(0);
    for row in rows {
        f.write_str(if row == 0 { "[" } else { "\n[" })?;
        for column in columns.clone() {
            write!(f, "{}{:>width$}", if column == 0 { "" } else { " " }, cell(row, column))?;
        }
        f.write_str("]")?;
    }
    f.write_str(if row_count == 0 { "[]" } else { "" })
}

macro_rules! matrix_operators {
    ([$($generics:tt)*] $type:ty, $field:ty) => {
        element_operators! { [$($generics)*] $type, Element<$field>:
            Mul mul = Matrix::scale, Matrix::scale;
        }
        binary_operators! { [$($generics)*] $type:
            Add add AddAssign add_assign = Matrix::checked_add;
            Sub sub SubAssign sub_assign = Matrix::checked_sub;
            Mul mul MulAssign mul_assign = Matrix::checked_mul;
        }
        negation!([$($generics)*] $type = |a| or_panic(a.scale(a.field().neg(a.field().one()))));

        /// A row to a line, in brackets, with the columns aligned.
        impl<$($generics)*> fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write_rows(self, f)
            }
        }

        impl<$($generics)*> fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let rows = self.to_rows();
                let rows: alloc::vec::Vec<_> = rows.iter().map(|row| $crate::text::printed(self.field(), row)).collect();
                write!(f, "{} × {} {rows:?} over {:?}", self.row_count(), self.column_count(), self.field())
            }
        }
    };
}

matrix_operators!([F: Field] DenseMatrix<F>, F);
pub(crate) use matrix_operators;
