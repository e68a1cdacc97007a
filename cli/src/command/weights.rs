//! `weights`.

use std::ops::ControlFlow;

use evariste_spec::{AnyCode, Spec, excerpt};

use super::code::parameters;
use crate::arguments::WeightsArguments;
use crate::host::{Shell, each_code};
use crate::output::progress;
use crate::output::rows::{Row, Rows, integers};
use crate::signals::{INTERRUPTED, is_interrupted, wind_down_on_signals};
use crate::stop::{Result, Status};

fn weights_row(spec: &Spec, code: &dyn AnyCode, undetected_at: Option<f64>) -> Result<Row> {
    let bar =
        progress::bar(0, "{spinner} {prefix} ({elapsed})").with_prefix(excerpt(&spec.to_string()));
    let weights = code.weights(&INTERRUPTED);
    bar.finish_and_clear();
    let weights = weights?;
    let counts = integers(weights.counts());
    let present =
        counts.as_array().into_iter().flatten().enumerate().filter(|(_, count)| **count != 0);
    let lines: Vec<_> = present.map(|(weight, count)| format!("A_{weight} = {count}")).collect();
    let undetected = undetected_at
        .map(|probability| weights.undetected_error_probability(probability))
        .transpose()?;
    Ok(parameters(spec, code)
        .with("distance", weights.minimum_distance())
        .with_text(
            "undetected_error_probability",
            undetected,
            undetected.map(|probability| format!("{probability:.4e}")),
        )
        .with_text("weights", counts, Some(lines.join("\n"))))
}

pub(super) fn weights(arguments: &WeightsArguments) -> Result<Status> {
    wind_down_on_signals()?;
    let mut rows = Rows::new(arguments.sweep.format);
    let outcome = each_code(&arguments.sweep.codes, Shell::Telling, &mut |spec, code| {
        match weights_row(spec, code, arguments.undetected_at) {
            Err(_) if is_interrupted() => {}
            row => rows.push(row?)?,
        }
        Ok(if is_interrupted() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    });
    rows.finish().and(outcome)?;
    Ok(if is_interrupted() { Status::Interrupted } else { Status::Success })
}
