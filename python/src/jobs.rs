//! The jobs of the `spec` crate. Each leaves its rows in the call.

use std::ops::ControlFlow;

use evariste::experiments;
use evariste_spec::jobs::{self, Front, Sweep, Trials};
use evariste_spec::{DecoderChoice, LawSettings, REGISTRY, Spec};
use pyo3::prelude::*;

use crate::call::{Call, detached, in_own_pool, locked};

/// The seed, the threads and the seconds of a search.
type Effort = (u64, Option<usize>, Option<f64>);

fn effort((seed, threads, time_limit): Effort) -> jobs::Effort {
    jobs::Effort { seed, threads, time_limit }
}

#[pyfunction]
pub(crate) fn distance(
    py: Python<'_>,
    call: &Call,
    codes: Vec<String>,
    outside: Option<&str>,
    settings: Effort,
) -> PyResult<()> {
    in_own_pool(py, || jobs::distance(&codes, outside, effort(settings), call))
}

#[pyfunction]
pub(crate) fn weights(
    py: Python<'_>,
    call: &Call,
    codes: Vec<String>,
    undetected_at: Option<f64>,
) -> PyResult<()> {
    in_own_pool(py, || jobs::weights(&codes, undetected_at, call))
}

#[pyfunction]
pub(crate) fn bounds(
    py: Python<'_>,
    call: &Call,
    codes: Vec<String>,
    shapes: Option<[String; 3]>,
) -> PyResult<()> {
    detached(py, || jobs::bounds(shapes.as_ref().map(|[q, n, k]| [&**q, n, k]), &codes, call))
}

#[pyfunction]
pub(crate) fn search(
    py: Python<'_>,
    call: &Call,
    codes: Vec<String>,
    at_least: usize,
    settings: Effort,
    shard: (u64, u64),
) -> PyResult<()> {
    in_own_pool(py, || jobs::search(&codes, at_least, effort(settings), shard, call).map(drop))
}

#[pyfunction]
pub(crate) fn verify(
    py: Python<'_>,
    call: &Call,
    codes: Vec<String>,
    decoder: Option<&str>,
    settings: (u64, u32, Option<String>),
) -> PyResult<()> {
    detached(py, || {
        let (seed, samples, theorem) = settings;
        let decoder = decoder.map(DecoderChoice::single).transpose()?;
        jobs::verify(
            &codes,
            decoder,
            &LawSettings { seed, samples, theorem },
            call,
            &mut |spec, report| {
                jobs::finding_rows(spec, report, seed).try_for_each(|row| call.take(row))
            },
        )
    })
}

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings {
    channel: String,
    at: Vec<f64>,
    decoders: String,
    trials: u64,
    seed: u64,
    shard: (u64, u64),
    threads: Option<usize>,
    stop_after_errors: Option<u64>,
    stratified: bool,
}

/// It leaves the finished points in the call, and as its one row the trials of the point under way.
#[pyfunction]
pub(crate) fn simulate(
    py: Python<'_>,
    call: &Call,
    codes: Vec<String>,
    settings: Settings,
) -> PyResult<()> {
    in_own_pool(py, || {
        let Settings {
            trials: count,
            seed,
            threads,
            stop_after_errors,
            stratified: is_stratified,
            ..
        } = settings;
        let sweep = Sweep {
            codes: &codes,
            decoders: DecoderChoice::list(&settings.decoders)?,
            channel: Spec::single_channel(&settings.channel)?,
            values: settings.at,
            trials: Trials {
                count,
                seed,
                shard: Some(settings.shard),
                stop_after_errors,
                is_stratified,
                threads,
            },
        };
        let planned = sweep.plan(call, &mut |_, _| Ok(()))?;
        *locked(&call.points) = experiments::Results::planned(planned);
        let hold = |point| *locked(&call.rows) = vec![jobs::point_row(&point)];
        sweep.run([0, planned], call, &hold, &mut |point| {
            locked(&call.rows).clear();
            locked(&call.points).push(point);
            ControlFlow::Continue(())
        })
    })
}

/// The numbers of a list or a range, as `--at` takes them.
#[pyfunction]
pub(crate) fn numbers(py: Python<'_>, text: &str) -> PyResult<Vec<f64>> {
    detached(py, || evariste_spec::numbers(text))
}

/// The samples of every family and construction, for the tests.
#[pyfunction]
pub(crate) fn samples() -> Vec<&'static str> {
    REGISTRY.iter().flat_map(|entry| entry.samples).copied().collect()
}
