//! Matrices over GF(2), 64 entries to a word.

use core::fmt;

use super::Gf2;
use crate::error::{Error, or_panic};
use crate::field::Field;
use crate::field::element::Element;
use crate::matrix::Matrix;
use crate::matrix::checks::{check_shapes, check_square};
use crate::matrix::elimination::Echelon;
use crate::matrix::four_russians::Bits;
use crate::matrix::operators::{matrix_operators, write_rows};
use crate::operators::{binary_operators, element_operators, negation};

/// A matrix over [`Gf2`], packed into words. Products and elimination use the method of the
/// Four Russians.
///
/// ```
/// use evariste_algebra::{BinaryMatrix, Gf2, Matrix};
///
/// let a = BinaryMatrix::from_rows(Gf2, &[[1, 1, 0], [0, 1, 1], [1, 0, 1]])?;
/// assert_eq!(a.null_space()?.to_rows(), [[1, 1, 1]]);
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct BinaryMatrix(Bits);

impl Matrix for BinaryMatrix {
    type Field = Gf2;

    fn field(&self) -> &Gf2 {
        &Gf2
    }

    fn row_count(&self) -> usize {
        self.0.rows
    }

    fn column_count(&self) -> usize {
        self.0.columns
    }

    #[inline]
    fn entry(&self, row: usize, column: usize) -> u8 {
        assert!(
            row < self.0.rows && column < self.0.columns,
            "({row}, {column}) is outside the matrix"
        );
        (self.0.word(row, column / 64) >> (column % 64) & 1) as u8
    }

    fn from_fn(
        field: Gf2,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> u8,
    ) -> Result<Self, Error> {
        let mut bits = Bits::zeros(rows, columns)?;
        for row in 0..rows {
            for column in 0..columns {
                let bit = entry(row, column);
                field.check(&[bit])?;
                *bits.word_mut(row, column / 64) |= u64::from(bit) << (column % 64);
            }
        }
        Ok(Self(bits))
    }

    fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        let is_alike = (self.0.rows, self.0.columns) == (other.0.rows, other.0.columns);
        check_shapes("add or subtract", self, other, is_alike)?;
        Ok(Self(self.0.plus(&other.0)))
    }

    fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.checked_add(other)
    }

    fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        check_shapes("multiply", self, other, self.0.columns == other.0.rows)?;
        self.0.times(&other.0).map(Self)
    }

    fn echelon(&self) -> Echelon<Self> {
        let mut matrix = self.clone();
        Echelon { pivots: matrix.0.reduce(), matrix }
    }

    fn determinant(&self) -> Result<u8, Error> {
        Ok((check_square(self, "determinant")? == self.rank()).into())
    }
}

matrix_operators!([] BinaryMatrix, Gf2);
