//! `distance`.

use std::ops::ControlFlow;
use std::time::Duration;

use evariste::experiments::DistanceSearch;
use evariste_spec::{LightestWord, Spec, excerpt};

use super::code::parameters;
use crate::arguments::{DistanceArguments, Effort};
use crate::host::{Shell, each_code, each_member};
use crate::output::progress;
use crate::output::rows::{Row, Rows, integer, integers, spaced};
use crate::signals::{INTERRUPTED, is_interrupted, wind_down_on_signals};
use crate::stop::{Result, Status, bad};

pub(super) fn settings(
    effort: &Effort,
    time_limit: Option<f64>,
) -> Result<DistanceSearch<'static>> {
    let mut search = DistanceSearch::new().interrupt(&INTERRUPTED).seed(effort.seed);
    if let Some(seconds) = time_limit {
        let limit = Duration::try_from_secs_f64(seconds);
        search = search.time_limit(
            limit.map_err(|_| bad(format!("--time-limit {seconds} is not a number of seconds")))?,
        );
    }
    Ok(effort.threads.map_or(search, |threads| search.threads(threads)))
}

pub(super) fn with_proof(
    row: Row,
    designed: Option<usize>,
    LightestWord { lower, upper, witness }: LightestWord,
) -> Row {
    let terms = witness.iter().enumerate().filter_map(|(position, symbol)| match symbol.to_u64() {
        Some(0) => None,
        Some(1) => Some(position.to_string()),
        _ => Some(format!("{position}:{symbol}")),
    });
    let support = format!("at {}", excerpt(&spaced(terms)));
    row.with("designed_distance", designed).with("lower", lower).with("upper", upper).with_text(
        "witness",
        integers(&witness),
        Some(support),
    )
}

fn with_progress<T>(
    spec: &Spec,
    search: DistanceSearch<'_>,
    run: impl FnOnce(&DistanceSearch<'_>) -> T,
) -> T {
    let bar = progress::bar(0, "{spinner} {prefix}: {msg} ({elapsed})")
        .with_prefix(excerpt(&spec.to_string()));
    let show = |lower, upper| bar.set_message(format!("{lower} ≤ d ≤ {upper}"));
    let found = run(&search.on_progress(&show));
    bar.finish_and_clear();
    found
}

fn push_rows(
    text: &String,
    outside: Option<&Spec>,
    search: DistanceSearch<'_>,
    rows: &mut Rows,
) -> Result<()> {
    if Spec::parse(text)?.is_quantum() {
        if outside.is_some() {
            return Err(bad("--outside is for a classical code; css has its own subcodes"));
        }
        return each_member(text, &mut |spec| {
            let code = with_progress(spec, search, |search| spec.quantum(search, &Shell::Telling))?;
            let row = Row::of_spec(spec).with("q", integer(code.order)).with("n", code.length);
            rows.push(with_proof(row.with("k", code.dimension), None, code.distance))
        });
    }
    each_code(std::slice::from_ref(text), Shell::Telling, &mut |spec, code| {
        let found = with_progress(spec, search, |search| match outside {
            Some(subcode) => code.distance_outside(subcode, search, &Shell::Telling),
            None => code.distance(search),
        })?;
        rows.push(with_proof(parameters(spec, code), code.designed_distance(), found))?;
        Ok(if is_interrupted() { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
    })
}

pub(super) fn distance(arguments: &DistanceArguments) -> Result<Status> {
    let search = settings(&arguments.effort, arguments.time_limit)?;
    let outside = arguments.outside.as_deref().map(Spec::single).transpose()?;
    // A slip in the last spec shouldn't wait for the work on the first.
    arguments.sweep.codes.iter().try_for_each(|text| Spec::parse(text)?.members().map(drop))?;
    wind_down_on_signals()?;
    let mut rows = Rows::new(arguments.sweep.format);
    let mut texts = arguments
        .sweep
        .codes
        .iter()
        .enumerate()
        .take_while(|&(index, _)| index == 0 || !is_interrupted());
    let outcome =
        texts.try_for_each(|(_, text)| push_rows(text, outside.as_ref(), search, &mut rows));
    rows.finish().and(outcome)?;
    Ok(if is_interrupted() { Status::Interrupted } else { Status::Success })
}
