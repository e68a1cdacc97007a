//! MatrixMarket and alist files, which give a matrix by the places of its entries.

use evariste::algebra::Field;
use evariste::algebra::U1024;

use super::matrix::Entries;
use super::symbol::read_symbol;
use crate::error::{Result, bad, excerpt};
use crate::field::Alphabet;

/// The matrix, if the text is in one of these forms.
pub(super) fn read_sparse(field: &Alphabet, text: &str) -> Option<Result<Entries>> {
    let banner = text.trim_start().lines().next()?.to_lowercase();
    match banner
        .strip_prefix('%')
        .map(|banner| banner.trim_start_matches('%').strip_prefix("matrixmarket"))
    {
        Some(Some(kind)) => Some(matrix_market(field, kind, text)),
        _ => alist(field, text),
    }
}

fn counts(line: &str) -> Option<Vec<usize>> {
    line.split_whitespace().map(|cell| cell.parse().ok()).collect()
}

/// An index that counts from 1, as one that counts from 0.
fn place(index: Option<usize>, count: usize) -> Result<usize> {
    let inside = index.filter(|index| (1..=count).contains(index));
    inside.map(|index| index - 1).ok_or_else(|| bad(format!("an index is not from 1 to {count}")))
}

fn matrix_market(field: &Alphabet, kind: &str, text: &str) -> Result<Entries> {
    let [
        "matrix",
        layout @ ("coordinate" | "array"),
        values @ ("integer" | "unsigned-integer" | "real" | "double" | "pattern"),
        symmetry @ ("general" | "symmetric" | "skew-symmetric"),
    ] = kind.split_whitespace().collect::<Vec<_>>()[..]
    else {
        return Err(bad(format!(
            "the MatrixMarket kind `{}` is not a matrix of whole numbers",
            excerpt(kind.trim())
        )));
    };
    let mut lines = (1..)
        .zip(text.lines().map(str::trim))
        .filter(|(_, line): &(usize, _)| !line.is_empty() && !line.starts_with('%'));
    let (rows, columns, listed) =
        match (layout, lines.next().and_then(|(_, line)| counts(line)).as_deref()) {
            ("coordinate", Some(&[rows, columns, listed])) => (rows, columns, Some(listed)),
            ("array", Some(&[rows, columns])) if values != "pattern" => (rows, columns, None),
            _ => return Err(bad("the MatrixMarket file has no line of sizes that fits its kind")),
        };
    if symmetry != "general" && rows != columns {
        return Err(bad(format!("the MatrixMarket file is {symmetry}, and is not square")));
    }
    let mut matrix = Entries::zero(field, rows, columns)?;
    // An array runs down the columns, and gives only the lower triangle of a symmetric matrix.
    let top = |column: usize| {
        if symmetry == "general" { 0 } else { column + usize::from(symmetry != "symmetric") }
    };
    let mut places =
        (0..columns).flat_map(|column| (top(column)..rows).map(move |row| (row, column)));
    let due = listed.unwrap_or_else(|| (0..columns).map(|column| rows - top(column)).sum());
    let mut found = 0;
    for (number, line) in lines {
        let mut read_entry = || {
            let mut cells = line.split_whitespace();
            let mut index = |count| place(cells.next().and_then(|cell| cell.parse().ok()), count);
            let (row, column) = match listed {
                Some(_) => (index(rows)?, index(columns)?),
                None => places
                    .next()
                    .ok_or_else(|| bad(format!("there are more than {due} entries")))?,
            };
            let value = if values == "pattern" { Some("1") } else { cells.next() };
            let value = value.filter(|_| cells.next().is_none());
            let symbol =
                read_symbol(field, value.ok_or_else(|| bad("the line is not one entry"))?)?;
            if !matrix.entry(row, column).is_zero() {
                return Err(bad(format!(
                    "row {} and column {} already have an entry",
                    row + 1,
                    column + 1
                )));
            }
            if symmetry != "general" {
                matrix.set(
                    column,
                    row,
                    if symmetry == "symmetric" { symbol } else { field.neg(symbol) },
                );
            }
            matrix.set(row, column, symbol);
            Ok(())
        };
        read_entry().map_err(|error| error.at(format!("line {number}")))?;
        found += 1;
    }
    if found != due {
        return Err(bad(format!(
            "the MatrixMarket file promises {due} entries and has {found}; it may be cut short"
        )));
    }
    Ok(matrix)
}

/// The sizes, the largest weights, the weights of the columns and of the rows, and then the places
/// in each column and in each row, which zeros may pad. No plain matrix has rows of those lengths,
/// unless all are 2.
fn alist(field: &Alphabet, text: &str) -> Option<Result<Entries>> {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    let [columns, rows] = counts(lines.next()?)?[..] else { return None };
    let mut of_length = |length| counts(lines.next()?).filter(|counts| counts.len() == length);
    of_length(2).filter(|_| (columns, rows) != (2, 2))?;
    let weights = [of_length(columns)?, of_length(rows)?];
    let places = lines.flat_map(str::split_whitespace).map(|cell| cell.parse().ok());
    let mut places = places.filter(|place| *place != Some(0));
    let mut read = || {
        let mut matrices =
            [Entries::zero(field, rows, columns)?, Entries::zero(field, rows, columns)?];
        for (by_rows, (weights, matrix)) in
            [false, true].into_iter().zip(weights.iter().zip(&mut matrices))
        {
            for (line, &weight) in weights.iter().enumerate() {
                for _ in 0..weight {
                    let index = places.next().ok_or_else(|| bad("its lists are cut short"))?;
                    if by_rows {
                        matrix.set(line, place(index, columns)?, U1024::ONE);
                    } else {
                        matrix.set(place(index, rows)?, line, U1024::ONE);
                    }
                }
            }
        }
        let [matrix, again] = matrices;
        if matrix != again || places.next().is_some() {
            return Err(bad("its lists of columns and of rows give different matrices"));
        }
        Ok(matrix)
    };
    Some(read().map_err(|error| error.at("read as an alist file")))
}
