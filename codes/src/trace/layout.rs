//! Prints a trace as a worked example.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt;

use evariste_algebra::Natural;

use super::data::{Cell, Step, Trace, Value};

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.written {
            Some(written) => f.pad(written),
            None => self.integer.fmt(f),
        }
    }
}

/// Lowest degree first, as locators are written.
fn polynomial(coefficients: &[Value]) -> String {
    let terms = coefficients.iter().enumerate().filter(|(_, value)| !value.integer.is_zero()).map(
        |(exponent, value)| {
            let written = value.to_string();
            let factor = match &written {
                _ if exponent == 0 => return written,
                _ if value.integer == 1 => String::new(),
                _ if written.contains('x') => format!("({written})·"),
                _ if written.bytes().all(|byte| byte.is_ascii_digit()) => written,
                _ => format!("{written}·"),
            };
            if exponent == 1 { format!("{factor}x") } else { format!("{factor}x^{exponent}") }
        },
    );
    Some(terms.collect::<Vec<_>>().join(" + "))
        .filter(|sum| !sum.is_empty())
        .unwrap_or_else(|| "0".into())
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match self {
            Self::Text(text) => text.clone(),
            Self::Number(number) => number.to_string(),
            Self::Element(value) => value.to_string(),
            Self::Vector(values) => {
                format!("({})", values.iter().map(Value::to_string).collect::<Vec<_>>().join(", "))
            }
            Self::Polynomial(coefficients) => polynomial(coefficients),
        })
    }
}

fn write_table(
    f: &mut fmt::Formatter<'_>,
    rows: &[Vec<String>],
    indent: &str,
    gap: &str,
) -> fmt::Result {
    let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
    for row in rows {
        widths
            .iter_mut()
            .zip(row)
            .for_each(|(width, cell)| *width = cell.chars().count().max(*width));
    }
    rows.iter().try_for_each(|row| {
        let padded = row
            .iter()
            .zip(&widths)
            .map(|(cell, width)| cell.clone() + &" ".repeat(width - cell.chars().count()));
        writeln!(f, "{indent}{}", padded.collect::<Vec<_>>().join(gap).trim_end())
    })
}

impl fmt::Display for Step {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", self.title)?;
        let headings = Some(self.columns.iter().map(|&heading| heading.into()).collect())
            .filter(|_| !self.columns.is_empty());
        let rows = self.rows.iter().map(|row| row.iter().map(Cell::to_string).collect());
        write_table(
            f,
            &headings.into_iter().chain(rows).collect::<Vec<_>>(),
            "   ",
            if self.columns.is_empty() { " " } else { "   " },
        )
    }
}

impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let labelled = |label: &str, cells: &mut dyn Iterator<Item = String>| {
            [label.into()].into_iter().chain(cells).collect::<Vec<String>>()
        };
        let received = labelled(
            "Received",
            &mut self
                .received
                .iter()
                .map(|symbol| symbol.as_ref().map_or("?".into(), Natural::to_string)),
        );
        write_table(f, core::slice::from_ref(&received), "", " ")?;
        for (number, step) in (1..).zip(&self.steps) {
            write!(f, "\n{number}. {step}")?;
        }
        writeln!(f)?;
        match &self.outcome {
            Err(failure) => writeln!(f, "Failed: {failure}."),
            Ok(codeword) => {
                let corrected = labelled("Codeword", &mut codeword.iter().map(Natural::to_string));
                let mut marks = received
                    .iter()
                    .zip(&corrected)
                    .skip(1)
                    .map(|(before, after)| if before == after { "" } else { "^" }.into());
                let marks = labelled("", &mut marks);
                let rows = [received, corrected, marks];
                write_table(
                    f,
                    if rows[2].iter().all(String::is_empty) { &rows[1..2] } else { &rows },
                    "",
                    " ",
                )
            }
        }
    }
}
