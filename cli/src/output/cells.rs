//! How the values in a job's rows look, to programs and to people.

use evariste::algebra::Natural;
use evariste_spec::excerpt;
use evariste_spec::jobs::{self, Value};

use super::rows::{Row, integer, integers, spaced};
use crate::arguments::Format;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Look {
    pub(crate) format: Format,
    /// Whether a spec is whole even in a table, as it must be where it is all that is left of a
    /// find.
    pub(crate) has_whole_specs: bool,
}

/// The positions of a word's nonzero symbols, each with its symbol unless that is 1.
fn support(word: &[Natural]) -> String {
    let terms = word.iter().enumerate().filter(|(_, symbol)| !symbol.is_zero());
    let term = |(position, symbol): (usize, &Natural)| match symbol.to_u64() {
        Some(1) => position.to_string(),
        _ => format!("{position}:{symbol}"),
    };
    format!("at {}", excerpt(&spaced(terms.map(term))))
}

fn distribution(counts: &[Natural]) -> String {
    let present = counts.iter().enumerate().filter(|(_, count)| !count.is_zero());
    present.map(|(weight, count)| format!("A_{weight} = {count}")).collect::<Vec<_>>().join("\n")
}

impl Look {
    pub(crate) fn of(format: Format) -> Self {
        Self { format, has_whole_specs: false }
    }

    pub(crate) fn row(self, row: jobs::Row) -> Row {
        row.0.into_iter().fold(Row::default(), |row, (key, value)| self.with_cell(row, key, value))
    }

    fn with_cell(self, row: Row, key: &'static str, value: Value) -> Row {
        let is_for_programs = self.format.json || self.format.csv;
        match (key, value) {
            (_, Value::Absent) => row.with(key, ()),
            (_, Value::Truth(truth)) => row.with(key, truth),
            (_, Value::Integer(number)) => row.with(key, integer(number)),
            // A count or a length is an integer to whoever reads it.
            ("at", Value::Real(at)) if at.fract() == 0.0 && at.abs() < 1e15 => {
                row.with(key, at as i64)
            }
            ("at", Value::Real(at)) => row.with(key, at),
            ("undetected_error_probability", Value::Real(rate)) => {
                row.with_text(key, rate, Some(format!("{rate:.4e}")))
            }
            (_, Value::Real(0.0)) => row.with_text(key, 0.0, Some("0".into())),
            (_, Value::Real(rate)) => row.with_text(key, rate, Some(format!("{rate:.3e}"))),
            ("channel", Value::Text(text)) => row.with_text(key, text, None),
            ("spec", Value::Text(text)) if !self.has_whole_specs => {
                row.with_text(key, &*text, Some(excerpt(&text)))
            }
            (_, Value::Text(text)) => row.with(key, text),
            ("witness", Value::Integers(word)) if !is_for_programs => row.with(key, support(&word)),
            ("weights" | "normalizer_weights", Value::Integers(counts)) if !is_for_programs => {
                row.with(key, distribution(&counts))
            }
            (_, Value::Integers(list)) => row.with(key, integers(list)),
            (_, Value::Polynomial(g)) => {
                row.with_text(key, integers(g.coefficients), Some(excerpt(&g.text)))
            }
            (_, Value::Rows(rows)) => {
                let rows: Vec<Row> = rows.into_iter().map(|row| self.row(row)).collect();
                let lines: Vec<String> = rows.iter().map(Row::in_one_line).collect();
                row.with_text(
                    key,
                    rows.into_iter().map(Row::into_object).collect::<Vec<_>>(),
                    Some(lines.join("\n")),
                )
            }
            (_, Value::Matrix(matrix)) if !is_for_programs => row.with(key, matrix.to_string()),
            (_, Value::Matrix(matrix)) => {
                let rows: Vec<_> =
                    (0..matrix.rows).map(|index| integers(matrix.row(index))).collect();
                row.with_text(key, rows, None)
            }
        }
    }
}
