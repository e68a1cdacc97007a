//! `code`.

use std::ops::ControlFlow;

use evariste::algebra::FiniteField;
use evariste_spec::{AnyCode, AnyPolynomial, Entries, Properties, Spec, excerpt};
use serde_json::Value;

use crate::arguments::{CodeArguments, Format};
use crate::host::{Shell, each_code};
use crate::output::rows::{Row, Rows, integer, integers};
use crate::stop::{Result, Status, bad};

/// The most matrix entries that are printed: as text they take many times their own memory.
const PRINTED_ENTRIES: usize = 1 << 23;

/// The cells that begin every row about a code.
pub(super) fn parameters(spec: &Spec, code: &dyn AnyCode) -> Row {
    Row::of_spec(spec)
        .with("q", integer(code.alphabet().order()))
        .with("n", code.length())
        .with("k", code.dimension())
}

fn with_polynomial(row: Row, key: &'static str, polynomial: Option<AnyPolynomial>) -> Row {
    let text = polynomial.as_ref().map(|polynomial| excerpt(&polynomial.text));
    row.with_text(key, polynomial.map(|polynomial| integers(polynomial.coefficients)), text)
}

fn with_matrix(row: Row, key: &'static str, matrix: &Entries, format: Format) -> Row {
    if format.json || format.csv {
        row.with_text(
            key,
            (0..matrix.rows).map(|row| integers(matrix.row(row))).collect::<Value>(),
            None,
        )
    } else {
        row.with_text(key, Value::Null, Some(matrix.to_string()))
    }
}

fn row_of(spec: &Spec, code: &dyn AnyCode, arguments: &CodeArguments) -> Result<Row> {
    let mut row = parameters(spec, code).with("designed_distance", code.designed_distance());
    if arguments.covering_radius {
        row = row.with("covering_radius", code.covering_radius()?);
    }
    if arguments.properties {
        let Properties { hull, schur_square, hermitian_hull } = code.properties()?;
        row = row
            .with("hull_dimension", hull)
            .with("schur_square_dimension", schur_square)
            .with("hermitian_hull_dimension", hermitian_hull);
    }
    row = with_polynomial(row, "generator_polynomial", code.generator_polynomial());
    row = with_polynomial(row, "check_polynomial", code.check_polynomial());
    if arguments.matrices {
        let length = code.length();
        if length.saturating_mul(length) > PRINTED_ENTRIES {
            return Err(bad(format!(
                "the matrices of a code of length {length} are past the limit of {PRINTED_ENTRIES} \
                 printed entries"
            )));
        }
        let format = arguments.sweep.format;
        row = with_matrix(row, "generator_matrix", &code.generator_matrix()?, format);
        row = with_matrix(row, "check_matrix", &code.check_matrix()?, format);
        let (points, multipliers) = code.grs_form().unzip();
        row =
            row.with("points", points.map(integers)).with("multipliers", multipliers.map(integers));
    }
    Ok(row)
}

pub(super) fn describe(arguments: &CodeArguments) -> Result<Status> {
    let mut rows = Rows::new(arguments.sweep.format);
    let outcome = each_code(&arguments.sweep.codes, Shell::Telling, &mut |spec, code| {
        rows.push(row_of(spec, code, arguments)?).map(ControlFlow::Continue)
    });
    rows.finish().and(outcome).map(|()| Status::Success)
}
