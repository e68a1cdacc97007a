//! A matrix or a list: a table of rows, or the literal of Python, MATLAB, Sage or GAP.

use std::fmt;
use std::io::Cursor;
use std::path::Path;

use evariste::algebra::__private::write_cells;
use evariste::algebra::limits::MATRIX_BYTES;
use evariste::algebra::{FiniteField, Matrix, Natural, U1024};

use super::dialects::plain;
use super::lines::{Lines, named_file};
use super::rows::{Content, Opened, Rows};
use super::sparse::read_sparse;
use super::table::Table;
use crate::error::{Result, bad, refuse};
use crate::field::{Alphabet, symbol_bytes};
use crate::host::{Host, Reading, Source};

/// Integer forms, row after row.
#[derive(Debug, PartialEq, Eq)]
pub struct Entries {
    /// The number of rows.
    pub rows: usize,
    /// The number of columns.
    pub columns: usize,
    /// Each in as many bytes as the field's symbols take, lowest first.
    bytes: Vec<u8>,
    width: usize,
}

fn check_size(bytes: Option<usize>) -> Result<usize> {
    bytes
        .filter(|&bytes| bytes <= MATRIX_BYTES)
        .ok_or_else(|| bad(format!("the matrix is past the limit of {} MiB", MATRIX_BYTES >> 20)))
}

/// The lowest first.
fn bytes(symbol: U1024, count: usize) -> impl Iterator<Item = u8> {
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
    pub(super) fn zero(field: &Alphabet, rows: usize, columns: usize) -> Result<Self> {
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

    pub(super) fn set(&mut self, row: usize, column: usize, symbol: U1024) {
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

    fn transposed(self) -> Self {
        let cell = |index: usize| {
            &self.bytes[(index % self.rows * self.columns + index / self.rows) * self.width..]
                [..self.width]
        };
        let bytes = (0..self.rows * self.columns).flat_map(cell).copied().collect();
        Self { rows: self.columns, columns: self.rows, bytes, width: self.width }
    }
}

/// Reads the text itself, or after `@` the file that it names. `transpose` is what the user has said, if anything.
pub(crate) fn read_matrix(
    field: &Alphabet,
    value: &str,
    transpose: Option<bool>,
    host: &dyn Host,
) -> Result<Entries> {
    let matrix = match named_file(value) {
        Some(path) => read(field, host.open(&path)?, host.reading(), transpose.is_some(), host)?,
        None => {
            let reader = Box::new(Cursor::new(value.to_owned()));
            let source = Source { name: "the matrix".into(), reader };
            match read(field, source, Reading::default(), transpose.is_some(), host) {
                Err(_) if host.is_file(Path::new(value)) => {
                    refuse!("to read the file, write @{value}")
                }
                matrix => matrix?,
            }
        }
    };
    Ok(if transpose == Some(true) { matrix.transposed() } else { matrix })
}

/// A list is a matrix of one row or one column.
pub(crate) fn read_list(field: &Alphabet, value: &str, host: &dyn Host) -> Result<Vec<Natural>> {
    let matrix = read_matrix(field, value, None, host)?;
    let Entries { rows, columns, .. } = matrix;
    if rows.min(columns) > 1 {
        refuse!("a list is one row or one column, and this has {rows} rows of {columns}");
    }
    Ok((0..rows * columns).map(|index| matrix.entry(0, index)).collect())
}

/// Reads the matrix of a source.
pub fn parse_matrix(field: &Alphabet, source: Source, host: &dyn Host) -> Result<Entries> {
    read(field, source, host.reading(), false, host)
}

fn read(
    field: &Alphabet,
    source: Source,
    reading: Reading,
    is_oriented: bool,
    host: &dyn Host,
) -> Result<Entries> {
    let name = source.name.clone();
    let mut opened = Opened::new(source)?;
    if let Opened::Text(lines) = &mut opened {
        let text = lines.read_all()?;
        if let Some(matrix) = read_sparse(field, &text, is_oriented) {
            return matrix.map_err(|error| error.at(name));
        }
        let reader = Box::new(Cursor::new(plain(text).map_err(|error| error.at(&name))?));
        *lines = Lines::new(Source { name: name.clone(), reader });
    }
    let mut table = Table::new(Rows::new(opened, field, Content::Matrix, reading), host);
    let mut matrix =
        Entries { rows: 0, columns: 0, bytes: Vec::new(), width: symbol_bytes(&field.order()) };
    while let Some(row) = table.next_row()? {
        let mut add_row = || {
            check_size(Some(matrix.bytes.len() + row.cells.count * matrix.width))?;
            for cell in row.cells.iter() {
                // GAP displays zero as a dot.
                let symbol = row.spelling.read(field, if cell == "." { "0" } else { cell })?;
                matrix.bytes.extend(bytes(symbol, matrix.width));
            }
            let (length, first) = (row.cells.count, matrix.columns);
            if matrix.rows > 0 && length != first {
                refuse!("this row has length {length}, and the first has length {first}");
            }
            (matrix.rows, matrix.columns) = (matrix.rows + 1, length);
            Ok(())
        };
        add_row().map_err(|error| error.at(table.rows.place(row.line)))?;
    }
    if matrix.columns == 0 {
        return Err(bad("there is no row of symbols; write a matrix like [[1,0,1],[0,1,1]], or name a file as @file").at(name));
    }
    Ok(matrix)
}
