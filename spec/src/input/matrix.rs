//! A matrix or a list: a table of rows, or the literal of Python, MATLAB, Sage or GAP.

use std::io::Cursor;
use std::path::Path;

use evariste::algebra::{FiniteField, Natural};

use super::dialects::plain;
use super::lines::{Lines, named_file};
use super::rows::{Content, Opened, Rows};
use super::sparse::read_sparse;
use super::table::Table;
use crate::entries::{Entries, bytes, check_size};
use crate::error::{Result, bad, refuse};
use crate::field::{Alphabet, symbol_bytes};
use crate::host::{Host, Reading, Source};

/// Reads the text itself, or after `@` the file that it names. `transpose` is what the user has
/// said, if anything.
pub(crate) fn read_matrix(
    field: &Alphabet,
    value: &str,
    transpose: Option<bool>,
    host: &dyn Host,
) -> Result<Entries> {
    let matrix = match named_file(value) {
        Some(path) => match host.matrix(&path) {
            Some(matrix) => matrix.checked(field)?,
            None => {
                let source = host.open(&path)?;
                if host.reading().is_hexadecimal {
                    host.note(&format!("{} is read as hexadecimal", source.name));
                }
                read(field, source, host.reading(), transpose.is_some(), host)?
            }
        },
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
