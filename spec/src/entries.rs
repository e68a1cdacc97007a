//! A matrix over any field, as front ends give and take it.

use std::fmt;

use evariste::algebra::limits::MATRIX_BYTES;
use evariste::algebra::symbols::digit_symbol;
use evariste::algebra::text::write_cells;
use evariste::algebra::{DenseMatrix, Element, FiniteField, Matrix, Natural, U1024};

use crate::error::{Result, bad, refuse};
use crate::field::{Alphabet, symbol_bytes};

/// Integer forms, row after row.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Entries {
    /// The number of rows.
    pub rows: usize,
    /// The number of columns.
    pub columns: usize,
    /// Each in `width` bytes, lowest first.
    pub(crate) bytes: Vec<u8>,
    pub(crate) width: usize,
}

pub(crate) fn check_size(bytes: Option<usize>) -> Result<usize> {
    bytes
        .filter(|&bytes| bytes <= MATRIX_BYTES)
        .ok_or_else(|| bad(format!("the matrix is past the limit of {} MiB", MATRIX_BYTES >> 20)))
}

/// The lowest first.
pub(crate) fn bytes(symbol: U1024, count: usize) -> impl Iterator<Item = u8> {
    (0..count).map(move |index| symbol.limbs()[index / 8].to_le_bytes()[index % 8])
}

/// As a matrix of the library displays.
impl fmt::Display for Entries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cell = |row, column| self.entry(row, column).to_string();
        write_cells([self.rows, self.columns], &cell, f)
    }
}

impl Entries {
    /// Takes integers of one width, the lowest byte first, that fill this shape.
    pub fn from_bytes([rows, columns]: [usize; 2], bytes: Vec<u8>) -> Result<Self> {
        let count = rows.saturating_mul(columns);
        match bytes
            .len()
            .checked_div(count)
            .filter(|&width| width > 0 && width * count == bytes.len())
        {
            Some(width) => Ok(Self { rows, columns, bytes, width }),
            None => Err(bad("the matrix has no row or no column, or its entries don't fill it")),
        }
    }

    /// Refuses an entry outside the field.
    pub(crate) fn checked(self, field: &Alphabet) -> Result<Self> {
        let largest = (0..self.rows).flat_map(|row| self.row(row)).max().unwrap_or_default();
        Element::from_integer(field.clone(), largest)?;
        Ok(self)
    }

    pub(crate) fn zero(field: &Alphabet, rows: usize, columns: usize) -> Result<Self> {
        if rows == 0 || columns == 0 {
            refuse!("the matrix has no row or no column");
        }
        let width = symbol_bytes(&field.order());
        let size =
            check_size(rows.checked_mul(columns).and_then(|count| count.checked_mul(width)))?;
        Ok(Self { rows, columns, bytes: vec![0; size], width })
    }

    pub(crate) fn of<M: Matrix<Field: FiniteField>>(matrix: &M) -> Self {
        let field = matrix.field();
        let [rows, columns] = [matrix.row_count(), matrix.column_count()];
        let width = symbol_bytes(&field.order());
        let integer =
            |index| U1024::try_from(&field.integer(matrix.entry(index / columns, index % columns)));
        let symbols =
            (0..rows * columns).map(|index| integer(index).expect("the field is within the limit"));
        let bytes = symbols.flat_map(|symbol| bytes(symbol, width)).collect();
        Self { rows, columns, bytes, width }
    }

    /// Its entries must be in the field.
    pub(crate) fn over<F: FiniteField>(&self, field: &F) -> Result<DenseMatrix<F>> {
        let entry = |row, column| match self.bytes[(row * self.columns + column) * self.width] {
            0 if self.width == 1 => field.zero(),
            _ => digit_symbol(field, &self.entry(row, column)),
        };
        Ok(DenseMatrix::from_fn(field.clone(), self.rows, self.columns, entry)?)
    }

    /// The columns x₁ z₁ x₂ z₂ … in the order (x | z).
    pub(crate) fn unpaired(mut self) -> Self {
        for row in self.bytes.chunks_mut(self.columns * self.width) {
            let cells = || row.chunks(self.width);
            let blocks: Vec<u8> =
                cells().step_by(2).chain(cells().skip(1).step_by(2)).flatten().copied().collect();
            row.copy_from_slice(&blocks);
        }
        self
    }

    pub(crate) fn set(&mut self, row: usize, column: usize, symbol: U1024) {
        let slots = &mut self.bytes[(row * self.columns + column) * self.width..];
        slots.iter_mut().zip(bytes(symbol, self.width)).for_each(|(slot, byte)| *slot = byte);
    }

    /// The integer form at an index.
    pub fn entry(&self, row: usize, column: usize) -> Natural {
        let bytes = &self.bytes[(row * self.columns + column) * self.width..][..self.width];
        match self.width {
            ..=16 => bytes.iter().rfold(0, |integer, &byte| integer << 8 | u128::from(byte)).into(),
            _ => Natural::from_le_bytes(bytes),
        }
    }

    /// The integer forms of a row.
    pub fn row(&self, row: usize) -> impl Iterator<Item = Natural> {
        (0..self.columns).map(move |column| self.entry(row, column))
    }

    pub(crate) fn transposed(self) -> Self {
        let cell = |index: usize| {
            &self.bytes[(index % self.rows * self.columns + index / self.rows) * self.width..]
                [..self.width]
        };
        let bytes = (0..self.rows * self.columns).flat_map(cell).copied().collect();
        Self { rows: self.columns, columns: self.rows, bytes, width: self.width }
    }
}
