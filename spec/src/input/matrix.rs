//! A matrix or a list: a table of rows, or the literal of Python, MATLAB, Sage or GAP.

use std::fmt;
use std::path::Path;

use evariste::algebra::__private::write_cells;

use evariste::algebra::limits::MATRIX_BYTES;
use evariste::algebra::{Field, FiniteField, Matrix, Natural, U1024};

use super::cells::{Cells, is_blank};
use super::index::{Index, empty_cells, without_unnamed};
use super::lines::{Lines, named_file};
use super::literal::Literal;
use super::preamble::Preamble;
use super::sparse::read_sparse;
use super::symbol::Spelling;
use crate::error::{Result, bad};
use crate::field::{Alphabet, symbol_bytes};
use crate::host::{Host, Reading};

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
        write_cells(
            [self.rows, self.columns],
            &|row, column| self.entry(row, column).to_string(),
            f,
        )
    }
}

impl Entries {
    pub(super) fn zero(field: &Alphabet, rows: usize, columns: usize) -> Result<Self> {
        if rows == 0 || columns == 0 {
            return Err(bad("the matrix has no row or no column"));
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
        Self {
            rows,
            columns,
            bytes: symbols.flat_map(|symbol| bytes(symbol, width)).collect(),
            width,
        }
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

/// Reads the text itself, or after `@` the file that it names.
pub(crate) fn read_matrix(field: &Alphabet, value: &str, host: &dyn Host) -> Result<Entries> {
    match named_file(value) {
        Some(path) => {
            let mut lines = Lines::new(host.open(&path)?);
            parse(field, &lines.read_all()?, &lines.name, host.reading(), host)
                .map_err(|error| error.at(&lines.name))
        }
        None => parse(field, value, "the matrix", Reading::default(), host).map_err(|error| {
            if host.is_file(Path::new(value)) {
                bad(format!("to read the file, write @{value}"))
            } else {
                error
            }
        }),
    }
}

/// A list is a matrix of one row or one column.
pub(crate) fn read_list(field: &Alphabet, value: &str, host: &dyn Host) -> Result<Vec<Natural>> {
    let matrix = read_matrix(field, value, host)?;
    let Entries { rows, columns, .. } = matrix;
    if rows.min(columns) > 1 {
        return Err(bad(format!(
            "a list is one row or one column, and this has {rows} rows of {columns}"
        )));
    }
    Ok((0..rows * columns).map(|index| matrix.entry(0, index)).collect())
}

/// The text of each row with its line number. A row ends at a closing bracket, at a semicolon
/// inside brackets, and at the end of a line unless that is inside a row's own brackets.
fn rows(text: &str) -> impl Iterator<Item = (usize, &str)> {
    // Without brackets, semicolons part the rows only of a single line that has other separators.
    let is_bare_literal = !text.trim().contains(['\n', '['])
        && text.split(';').any(|part| Cells::of(part).cells.len() > 1)
        && text.contains("; ");
    let mut depth = 0usize;
    let mut next_line = 1;
    let is_end = move |c: char| {
        let is_end =
            c == ']' || (c == ';' && (depth > 0 || is_bare_literal)) || (c == '\n' && depth < 2);
        depth = (depth + usize::from(c == '[')).saturating_sub(usize::from(c == ']'));
        is_end
    };
    text.split_inclusive(is_end).map(move |row| {
        let leading =
            row.len() - row.trim_start_matches(|c| is_blank(c) || matches!(c, ',' | '[')).len();
        let line = next_line + row[..leading].matches('\n').count();
        next_line += row.matches('\n').count();
        (line, row)
    })
}

/// Reads a matrix from text that notes call `name`.
pub fn parse_matrix(field: &Alphabet, text: &str, name: &str, host: &dyn Host) -> Result<Entries> {
    parse(field, text, name, host.reading(), host)
}

fn parse(
    field: &Alphabet,
    text: &str,
    name: &str,
    reading: Reading,
    host: &dyn Host,
) -> Result<Entries> {
    if let Some(matrix) = read_sparse(field, text) {
        return matrix;
    }
    let symbol_bytes = symbol_bytes(&field.order());
    let spelling = Spelling { is_hexadecimal: reading.is_hexadecimal, ..Spelling::default() };
    let Literal { text, spelling, factor, is_transposed, shape } =
        Literal::read(field, text, spelling)?;
    // Sage fills a given shape from a flat list, however its lines are broken.
    let brackets = text.matches('[').count();
    let is_flat = shape != [None; 2] && brackets == 1;
    let mut preamble = Preamble::new(reading.has_header && brackets == 0);
    let mut index = None;
    let mut entries = Vec::new();
    let mut width = None;
    let mut indent = None;
    let mut rows = rows(&text)
        .map(|(line, row)| (line, without_unnamed(row)))
        .map(|(line, row)| (line, row, Cells::of(row)))
        .filter(|(.., cells)| !cells.cells.is_empty())
        .peekable();
    while let Some((line, row, mut cells)) = rows.next() {
        // GAP displays zero as a dot.
        cells.cells.iter_mut().filter(|cell| **cell == ".").for_each(|cell| *cell = "0");
        let place = || format!("line {line}");
        if let Some((below, next, _)) = rows.peek().filter(|_| !preamble.has_ended && brackets == 0)
        {
            index = Index::under(preamble.last_width, row, next)
                .map_err(|error| error.at(format!("line {below}")))?;
            if index.is_some() {
                preamble.end_at_index(line, row);
                continue;
            }
        }
        if preamble
            .skips(field, &spelling, line, row, &cells.cells)
            .map_err(|error| error.at(place()))?
        {
            continue;
        }
        let read_row = || {
            // An empty first cell would otherwise move its row to the left.
            if brackets == 0 && *indent.get_or_insert(empty_cells(row)) != empty_cells(row) {
                return Err(bad(
                    "this row and the first begin in different columns, so a cell is empty; write 0",
                ));
            }
            index.iter_mut().try_for_each(|index: &mut Index| index.strip(&mut cells))?;
            let cells =
                cells.into_data(field, |digits| digits <= evariste::codes::limits::LENGTH)?;
            check_size(Some(entries.len() + cells.len() * symbol_bytes))?;
            for cell in &cells {
                let symbol = spelling.read(field, cell)?;
                let scaled = if factor == U1024::ONE { symbol } else { field.mul(symbol, factor) };
                entries.extend(bytes(scaled, symbol_bytes));
            }
            match *width.get_or_insert(cells.len()) {
                width if width == cells.len() || is_flat => Ok(()),
                width => Err(bad(format!(
                    "this row has length {}, and the first has length {width}",
                    cells.len()
                ))),
            }
        };
        read_row().map_err(|error| error.at(place()))?;
    }
    let Some(width) = width else {
        preamble.check_end(0)?;
        return Err(bad(
            "there is no row of symbols; write a matrix like [[1,0,1],[0,1,1]], or name a file as @file",
        ));
    };
    preamble.take_notes(name).iter().for_each(|note| host.note(note));
    let count = entries.len() / symbol_bytes;
    let width = match shape {
        [_, Some(columns)] if is_flat => columns.max(1),
        [Some(rows), None] if is_flat => count.div_ceil(rows.max(1)),
        _ => width,
    };
    let height = count / width;
    let fits = shape
        .into_iter()
        .zip([height, width])
        .all(|(given, found)| given.is_none_or(|given| given == found));
    if !fits || height * width != count {
        return Err(bad(format!(
            "its {count} entries don't have the shape that its call or its heading gives"
        )));
    }
    let matrix = Entries { rows: height, columns: width, bytes: entries, width: symbol_bytes };
    Ok(if is_transposed { matrix.transposed() } else { matrix })
}
