//! Matrices that store every entry.

use alloc::vec::Vec;
use core::hash::{Hash, Hasher};
use core::ops::Index;

use super::Matrix;
use super::checks::{check_size, check_vector};
use super::elimination::{Echelon, eliminate};
use crate::error::Error;
use crate::field::Field;

/// A matrix that stores a symbol for each entry, row after row.
///
/// ```
/// use evariste_algebra::{DenseMatrix, Matrix, RuntimeField};
///
/// let gf7 = RuntimeField::<u8>::new(7, 1)?;
/// let a = DenseMatrix::from_rows(&gf7, &[[1, 2], [3, 4]])?;
/// assert_eq!(a.determinant()?, 5);
/// assert_eq!(&a * a.inverse()?, DenseMatrix::identity(&gf7, 2)?);
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
#[derive(Clone, PartialEq)]
pub struct DenseMatrix<F: Field> {
    field: F,
    rows: usize,
    columns: usize,
    entries: Vec<F::Symbol>,
}

type FillRow<'a, S> = dyn FnMut(usize, &mut [S]) + 'a;

impl<F: Field> Eq for DenseMatrix<F> {}

impl<F: Field<Symbol: Hash>> Hash for DenseMatrix<F> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.columns, &self.entries).hash(state);
    }
}

impl<F: Field> DenseMatrix<F> {
    /// `from_fn`, compiled once for each field and not for each closure.
    fn by_rows(
        field: F,
        rows: usize,
        columns: usize,
        fill: &mut FillRow<'_, F::Symbol>,
    ) -> Result<Self, Error> {
        check_size(rows, columns, 8 * size_of::<F::Symbol>())?;
        let mut entries = Vec::with_capacity(rows * columns);
        for row in 0..rows {
            entries.resize((row + 1) * columns, field.zero());
            fill(row, &mut entries[row * columns..]);
            field
                .check(&entries[row * columns..])
                .map_err(|error| Error::NotInField(alloc::format!("in row {row}, {error}")))?;
        }
        Ok(Self { field, rows, columns, entries })
    }

    /// One row, counting from 0.
    ///
    /// # Panics
    ///
    /// If there is no such row.
    #[inline]
    pub fn row(&self, row: usize) -> &[F::Symbol] {
        assert!(row < self.rows, "there is no row {row} in a matrix of {} rows", self.rows);
        &self.entries[row * self.columns..][..self.columns]
    }

    /// The rows, from the top.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[F::Symbol]> + DoubleEndedIterator {
        (0..self.rows).map(|row| self.row(row))
    }

    /// Every entry, row after row.
    pub fn entries(&self) -> &[F::Symbol] {
        &self.entries
    }

    /// Replaces one entry.
    ///
    /// # Errors
    ///
    /// If there is no such entry, or the symbol is not in the field.
    pub fn set(&mut self, row: usize, column: usize, symbol: F::Symbol) -> Result<(), Error> {
        if row >= self.rows || column >= self.columns {
            return Err(Error::Shape(alloc::format!(
                "there is no entry ({row}, {column}) in a {} × {} matrix; they count from 0",
                self.rows,
                self.columns
            )));
        }
        self.field.check(&[symbol])?;
        self.entries[row * self.columns + column] = symbol;
        Ok(())
    }
}

/// `matrix[(row, column)]`, which panics if there is no such entry.
impl<F: Field> Index<(usize, usize)> for DenseMatrix<F> {
    type Output = F::Symbol;

    fn index(&self, (row, column): (usize, usize)) -> &F::Symbol {
        &self.row(row)[column]
    }
}

impl<F: Field> Matrix for DenseMatrix<F> {
    type Field = F;

    fn field(&self) -> &F {
        &self.field
    }

    fn row_count(&self) -> usize {
        self.rows
    }

    fn column_count(&self) -> usize {
        self.columns
    }

    #[inline]
    fn entry(&self, row: usize, column: usize) -> F::Symbol {
        self.row(row)[column]
    }

    fn from_fn(
        field: F,
        rows: usize,
        columns: usize,
        mut entry: impl FnMut(usize, usize) -> F::Symbol,
    ) -> Result<Self, Error> {
        Self::by_rows(field, rows, columns, &mut |row, entries| {
            for (column, slot) in (0..).zip(entries) {
                *slot = entry(row, column);
            }
        })
    }

    fn mul_vector(&self, vector: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        check_vector(&self.field, vector, self.columns)?;
        Ok(self.rows().map(|row| self.field.dot(row, vector)).collect())
    }

    fn vector_mul(&self, vector: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        check_vector(&self.field, vector, self.rows)?;
        let mut sum = alloc::vec![self.field.zero(); self.columns];
        self.rows()
            .zip(vector)
            .for_each(|(row, &factor)| self.field.add_scaled(&mut sum, factor, row));
        Ok(sum)
    }

    fn echelon(&self) -> Echelon<Self> {
        let mut matrix = self.clone();
        Echelon { pivots: eliminate(&self.field, &mut matrix.entries, self.columns).0, matrix }
    }
}
