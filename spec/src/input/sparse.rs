//! MatrixMarket and alist files, which give a matrix by the places of its entries.

use evariste::algebra::symbols::power;
use evariste::algebra::{Field, FiniteField, U1024};

use super::declared::check_modulus;
use super::literal::number;
use super::symbol::{Spelling, conway_root, read_symbol, whole_number};
use crate::entries::Entries;
use crate::error::{Result, bad, excerpt, refuse};
use crate::field::Alphabet;

/// The matrix, if the text is in one of these forms. `is_oriented` says that the user has chosen
/// whether to transpose it.
pub(super) fn read_sparse(
    field: &Alphabet,
    text: &str,
    is_oriented: bool,
) -> Option<Result<Entries>> {
    match matrix_market_kind(text) {
        Some(kind) => Some(matrix_market(field, &kind, text, false)),
        None => alist(field, text, is_oriented),
    }
}

/// The rest of the banner, if the text has that of MatrixMarket.
pub(super) fn matrix_market_kind(text: &str) -> Option<String> {
    let banner = text.trim_start().lines().next()?.to_lowercase();
    banner.trim_start_matches('%').strip_prefix("matrixmarket").map(String::from)
}

fn counts(line: &str) -> Option<Vec<usize>> {
    line.split_whitespace().map(|cell| cell.parse().ok()).collect()
}

/// An index that counts from 1, as one that counts from 0.
fn place(index: Option<usize>, count: usize) -> Result<usize> {
    let inside = index.filter(|index| (1..=count).contains(index));
    inside.map(|index| index - 1).ok_or_else(|| bad(format!("an index is not from 1 to {count}")))
}

type Reader<'a> = Box<dyn Fn(&str) -> Result<U1024> + 'a>;

/// How the entries are read. They are integer forms, unless QDistRnd's line names the field, as in
/// `% Field: GF(2^3) PrimitiveP(x): x^3+x+1 Format: PowerInt`.
fn entry_reader<'a>(field: &'a Alphabet, text: &str) -> Result<Reader<'a>> {
    let mut comments =
        text.lines().map(str::trim).take_while(|line| line.is_empty() || line.starts_with('%'));
    let Some(line) =
        comments.find_map(|line| line.trim_start_matches(['%', ' ']).strip_prefix("Field:"))
    else {
        return Ok(Box::new(|cell| read_symbol(field, cell)));
    };
    let record =
        |key: &str| line.split_once(key).and_then(|(_, rest)| rest.split_whitespace().next());
    let named = line.split_whitespace().next().unwrap_or_default();
    let order = named.strip_prefix("GF(").and_then(|order| number(order.strip_suffix(')')?));
    if order != Some(field.order()) {
        refuse!("it says that it is over {}, and the spec's field is {field}", excerpt(named));
    }
    let format =
        record("Format:").unwrap_or(if field.degree() == 1 { "AdditiveInt" } else { "PowerInt" });
    if format == "AdditiveInt" {
        return Ok(Box::new(|cell| {
            Spelling { is_modular: true, ..Spelling::default() }.read(field, cell)
        }));
    }
    let modulus =
        line.split_once("PrimitiveP(x):").and_then(|(_, rest)| rest.split("Format:").next());
    let root = match modulus.zip(field.symbol(&field.characteristic())) {
        Some((modulus, x)) => check_modulus(field, modulus.trim()).map(|()| x)?,
        None => conway_root(field, &field.order(), named)?,
    };
    match format {
        "VectorInt" => Ok(Box::new(|cell| read_symbol(field, cell))),
        "PowerInt" => Ok(Box::new(move |cell| match whole_number(cell) {
            _ if cell == "-1" => Ok(field.zero()),
            Some(Ok(exponent)) => Ok(power(field, root, &exponent)),
            _ => Err(bad(format!("`{}` is no exponent, nor -1 for zero", excerpt(cell)))),
        })),
        _ => refuse!("the format `{}` is not AdditiveInt, PowerInt or VectorInt", excerpt(format)),
    }
}

/// If it `is_stabilizer`, the entries x + z·i of a complex matrix become rows (x | z).
pub(super) fn matrix_market(
    field: &Alphabet,
    kind: &str,
    text: &str,
    is_stabilizer: bool,
) -> Result<Entries> {
    let [
        "matrix",
        layout @ ("coordinate" | "array"),
        values @ ("integer" | "unsigned-integer" | "real" | "double" | "pattern" | "complex"),
        symmetry @ ("general" | "symmetric" | "skew-symmetric"),
    ] = kind.split_whitespace().collect::<Vec<_>>()[..]
    else {
        refuse!(
            "the MatrixMarket kind `{}` is not a matrix of whole numbers",
            excerpt(kind.trim())
        );
    };
    if values == "complex" && !(is_stabilizer && symmetry == "general") {
        refuse!(
            "a complex MatrixMarket file holds the generators of a quantum code; give a general one to `stabilizer`"
        );
    }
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
        refuse!("the MatrixMarket file is {symmetry}, and is not square");
    }
    let mut matrix =
        Entries::zero(field, rows, columns.saturating_mul(1 + usize::from(is_stabilizer)))?;
    // An array runs down the columns, and gives only the lower triangle of a symmetric matrix.
    let top = |column: usize| {
        if symmetry == "general" { 0 } else { column + usize::from(symmetry != "symmetric") }
    };
    let mut places =
        (0..columns).flat_map(|column| (top(column)..rows).map(move |row| (row, column)));
    let due = listed.unwrap_or_else(|| (0..columns).map(|column| rows - top(column)).sum());
    let read_value = entry_reader(field, text)?;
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
            if (column..matrix.columns)
                .step_by(columns)
                .any(|column| !matrix.entry(row, column).is_zero())
            {
                refuse!("row {} and column {} already have an entry", row + 1, column + 1);
            }
            let symbol = match (values, &cells.collect::<Vec<_>>()[..]) {
                ("pattern", []) => U1024::ONE,
                ("complex", [x, z]) => {
                    matrix.set(row, columns + column, read_value(z)?);
                    read_value(x)?
                }
                (_, [value]) if !matches!(values, "pattern" | "complex") => read_value(value)?,
                _ => return Err(bad("the line is not one entry")),
            };
            if symmetry != "general" {
                let mirrored = if symmetry == "symmetric" { symbol } else { field.neg(symbol) };
                matrix.set(column, row, mirrored);
            }
            matrix.set(row, column, symbol);
            Ok(())
        };
        read_entry().map_err(|error| error.at(format!("line {number}")))?;
        found += 1;
    }
    if found != due {
        refuse!(
            "the MatrixMarket file promises {due} entries and has {found}; it may be cut short"
        );
    }
    Ok(matrix)
}

/// The sizes, the largest weights, the weights of the columns and of the rows, and then the places
/// in each column and in each row, which zeros may pad. No plain matrix has rows of those lengths,
/// unless all are 2.
fn alist(field: &Alphabet, text: &str, is_oriented: bool) -> Option<Result<Entries>> {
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
            refuse!("its lists of columns and of rows give different matrices");
        }
        if columns < rows && !is_oriented {
            refuse!(
                "it has {columns} columns and {rows} rows, and some tools list the rows first; add transpose=true to the spec if this one did, or else transpose=false"
            );
        }
        Ok(matrix)
    };
    Some(read().map_err(|error| error.at("read as an alist file")))
}
