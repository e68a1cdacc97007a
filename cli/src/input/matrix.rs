//! A matrix or a list: a table of rows, or the literal of Python, MATLAB, Sage or GAP.

use std::path::Path;

use evariste::algebra::limits::MATRIX_BYTES;
use evariste::algebra::{DenseMatrix, Field, Matrix, RuntimeField, Unsigned};

use super::cells::{Cells, Preamble, is_blank, without_comment};
use super::lines::{Lines, open};
use super::symbol::read_symbol;
use crate::output::tell;
use crate::stop::{Result, bad};

/// Reads the text itself, or after `@` the file that it names.
pub(crate) fn read_matrix<S: Unsigned>(
    field: &RuntimeField<S>,
    value: &str,
) -> Result<DenseMatrix<RuntimeField<S>>> {
    match value.strip_prefix('@') {
        Some(path) => {
            let mut lines =
                Lines::new(open(Some(Path::new(path.trim().trim_matches(['"', '\'']))))?);
            parse_matrix(field, &lines.read_all()?, &lines.name)
                .map_err(|stop| stop.at(&lines.name))
        }
        None => parse_matrix(field, value, "the matrix"),
    }
}

/// A list is a matrix of one row or one column.
pub(crate) fn read_list<S: Unsigned>(field: &RuntimeField<S>, value: &str) -> Result<Vec<S>> {
    let matrix = read_matrix(field, value)?;
    if matrix.row_count().min(matrix.column_count()) > 1 {
        return Err(bad(format!(
            "a list is one row or one column, and this has {} rows of {}",
            matrix.row_count(),
            matrix.column_count()
        )));
    }
    Ok(matrix.entries().to_vec())
}

/// Blanks out what other tools put around the entries, keeping the lines where they are: comments,
/// `G =`, `matrix(GF(2), …)` and GAP's factor after the last bracket, which is returned.
fn bare(text: &str) -> (String, Option<String>) {
    let lines = text.lines().map(|line| {
        let line = without_comment(line);
        let line = if line.contains('[') || line.trim_start().starts_with('%') {
            line.split('%').next().unwrap_or(line)
        } else {
            line
        };
        let is_name = |name: &str| {
            name.trim_start_matches("gap>")
                .trim_start_matches("sage:")
                .trim_start_matches(">>")
                .trim()
                .trim_end_matches(':')
                .trim()
                .chars()
                .all(|c| c.is_alphanumeric() || c == '_')
        };
        line.split_once('=')
            .filter(|(name, rest)| is_name(name) && rest.contains('['))
            .map_or(line, |(_, rest)| rest)
    });
    let mut text = lines.collect::<Vec<_>>().join("\n");
    let (Some(first), Some(last)) = (text.find('['), text.rfind(']')) else { return (text, None) };
    let after = text[last + 1..].trim_matches(|c| is_blank(c) || c == ';');
    let factor = after.strip_prefix('*').map(|factor| factor.trim().to_owned());
    let call = ["matrix(", "Matrix(", "np.array(", "array(", "gf("]
        .iter()
        .filter_map(|call| text[..first].rfind(call))
        .min();
    // A call with the shape before a flat list is left alone, and then refused.
    if let Some(start) = call.filter(|&start| text[start..first].matches(',').count() <= 1) {
        text.truncate(last + 1);
        let kept_lines = "\n".repeat(text[start..first].matches('\n').count());
        text.replace_range(start..first, &kept_lines);
    } else if factor.is_some() {
        text.truncate(last + 1);
    }
    (text, factor)
}

/// The text of each row with its line number. A row ends at a closing bracket, at a semicolon
/// inside brackets, and at the end of a line unless that is inside a row's own brackets.
fn rows(text: &str) -> impl Iterator<Item = (usize, &str)> {
    // Without brackets, semicolons part the rows only of a single line that has other separators.
    let is_bare_literal = !text.trim().contains(['\n', '['])
        && text.split(';').any(|part| Cells::of(part).cells.len() > 1)
        && text.contains("; ");
    let (mut depth, mut next_line) = (0usize, 1);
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

pub(crate) fn parse_matrix<S: Unsigned>(
    field: &RuntimeField<S>,
    text: &str,
    name: &str,
) -> Result<DenseMatrix<RuntimeField<S>>> {
    let (text, factor) = bare(text);
    let factor = match factor {
        Some(factor) if !factor.starts_with("One(") => read_symbol(field, &factor)?,
        _ => field.one(),
    };
    if text.matches('[').count() != text.matches(']').count() {
        return Err(bad("the square brackets don't pair up; the matrix may be cut short"));
    }
    let (mut preamble, mut entries, mut width) = (Preamble::default(), Vec::new(), None);
    for (line, row) in rows(&text) {
        let mut cells = Cells::of(row);
        // GAP displays zero as a dot.
        cells.cells.iter_mut().filter(|cell| **cell == ".").for_each(|cell| *cell = "0");
        if cells.cells.is_empty() || preamble.skips(field, line, row, &cells.cells) {
            continue;
        }
        let read_row = || {
            let cells =
                cells.into_data(field, |digits| digits <= evariste::codes::limits::LENGTH)?;
            if (entries.len() + cells.len()) * size_of::<S>() > MATRIX_BYTES {
                return Err(bad(format!(
                    "the matrix is past the limit of {} MiB",
                    MATRIX_BYTES >> 20
                )));
            }
            for cell in &cells {
                entries.push(field.mul(read_symbol(field, cell)?, factor));
            }
            match *width.get_or_insert(cells.len()) {
                width if width == cells.len() => Ok(()),
                width => Err(bad(format!(
                    "this row has {} entries, and the first has {width}",
                    cells.len()
                ))),
            }
        };
        read_row().map_err(|stop| stop.at(format!("line {line}")))?;
    }
    let Some(width) = width else {
        preamble.check_end(0)?;
        return Err(bad(
            "there is no row of symbols; write a matrix like [[1,0,1],[0,1,1]], or name a file as @file",
        ));
    };
    preamble.take_notes(name).iter().for_each(|note| tell("note", note));
    Ok(DenseMatrix::from_fn(field.clone(), entries.len() / width, width, |row, column| {
        entries[row * width + column]
    })?)
}
