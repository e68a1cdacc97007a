//! The jobs of the `spec` crate. Each leaves its rows in the call.

use std::io::Cursor;
use std::ops::ControlFlow;

use evariste::codes::invariant::Group;
use evariste::codes::quantum::Side;
use evariste::experiments::{self, Tallies};
use evariste_spec::jobs::{
    self, Classified, Counted, Details, Front, Ledger, Sought, Sweep, Trials, Wanted,
};
use evariste_spec::{DecoderChoice, Error, LawSettings, Lines, REGISTRY, Result, Source, Spec};
use pyo3::prelude::*;

use crate::call::{Call, detached, in_own_pool, locked};
use crate::results::Results;

/// The seed, the threads, the seconds and the MiB of a search.
type Effort = (u64, Option<usize>, Option<f64>, Option<usize>);

fn effort((seed, threads, time_limit, memory): Effort) -> jobs::Effort {
    jobs::Effort { seed, threads, time_limit, memory }
}

/// The name of a group, and the effort.
type Comparison = (Option<String>, Effort);

fn named(group: Option<String>) -> Result<Option<Group>> {
    group.as_deref().map(jobs::group).transpose()
}

/// The shard, the text of the tallies to go on from, and what is called with the text of each save.
type LongRun = ((u64, u64), Option<String>, Py<PyAny>);

fn saved_by(save: &Py<PyAny>, text: String) -> Result<()> {
    Python::attach(|py| {
        save.call1(py, (text,)).map(drop).map_err(|error| Error::BadCall(error.to_string()))
    })
}

fn with_ledger(
    py: Python<'_>,
    threads: Option<usize>,
    (shard, earlier, save): LongRun,
    job: impl FnOnce(Ledger<'_>) -> Result<Tallies> + Send,
) -> PyResult<()> {
    let save = |tallies: &Tallies| saved_by(&save, tallies.to_csv());
    in_own_pool(py, threads, || {
        let resumes = earlier.is_some();
        let earlier = earlier.map(|text| Tallies::from_csv(&text)).transpose()?.unwrap_or_default();
        job(Ledger { shard, earlier, resumes, is_forced: false, save: &save }).map(drop)
    })
}

#[pyfunction]
pub(crate) fn distance(
    py: Python<'_>,
    call: &Call,
    codes: Vec<String>,
    sought: (Option<String>, Option<usize>, Option<bool>, Option<String>),
    settings: Effort,
    long_run: LongRun,
) -> PyResult<()> {
    let side = sought.2.map(|is_x| if is_x { Side::X } else { Side::Z });
    let sought = Sought {
        outside: sought.0.as_deref(),
        at_least: sought.1,
        side,
        metric: sought.3.as_deref(),
    };
    with_ledger(py, settings.1, long_run, |ledger| {
        jobs::distance(&codes, sought, effort(settings), ledger, call)
    })
}

#[pyfunction]
pub(crate) fn weights(
    py: Python<'_>,
    call: &Call,
    codes: Vec<String>,
    counted: (Option<usize>, bool, Option<f64>),
    settings: Effort,
    long_run: LongRun,
) -> PyResult<()> {
    let counted = Counted { up_to: counted.0, lists: counted.1, undetected_at: counted.2 };
    with_ledger(py, settings.1, long_run, |ledger| {
        jobs::weights(&codes, counted, effort(settings), ledger, call)
    })
}

/// Reads the names and the bytes of files of tallies, and gives the text of their sum, or of the
/// only one as it is. It gives `None` if the first is no such file.
#[pyfunction]
pub(crate) fn tallies(
    py: Python<'_>,
    call: &Call,
    files: Vec<(String, Vec<u8>)>,
    merges: bool,
) -> PyResult<Option<String>> {
    detached(py, || {
        let mut parts = Vec::new();
        for (name, bytes) in files {
            let text =
                Lines::new(Source { name: name.clone(), reader: Box::new(Cursor::new(bytes)) })
                    .read_all()?;
            if parts.is_empty() && !Tallies::is_csv(&text) {
                return Ok(None);
            }
            parts.push(Tallies::from_csv(&text).map_err(|error| Error::from(error).at(name))?);
        }
        let whole = if merges { Tallies::merge(&parts)? } else { parts.pop().unwrap_or_default() };
        *locked(&call.rows) = jobs::tally_rows(&whole)?;
        Ok(Some(whole.to_csv()))
    })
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
    wanted: (usize, Option<String>, bool, Option<u64>, bool),
    comparison: Comparison,
    shard: (u64, u64),
) -> PyResult<()> {
    let ((at_least, conditions, is_distinct, finds, is_part), (group, settings)) =
        (wanted, comparison);
    in_own_pool(py, settings.1, || {
        let wanted = Wanted {
            at_least,
            conditions: conditions.as_deref(),
            is_distinct,
            group: named(group)?,
            finds,
            is_part,
        };
        jobs::search(&codes, wanted, effort(settings), shard, call)
    })
}

#[pyfunction]
pub(crate) fn describe(
    py: Python<'_>,
    call: &Call,
    codes: Vec<String>,
    details: [bool; 4],
    comparison: Comparison,
) -> PyResult<()> {
    let ([properties, canonical, covering_radius, matrices], (group, settings)) =
        (details, comparison);
    in_own_pool(py, settings.1, || {
        let (group, effort) = (named(group)?, effort(settings));
        jobs::describe(
            &codes,
            Details { covering_radius, properties, canonical, matrices, group, effort },
            call,
        )
    })
}

#[pyfunction]
pub(crate) fn automorphisms(
    py: Python<'_>,
    call: &Call,
    codes: Vec<String>,
    comparison: Comparison,
) -> PyResult<()> {
    in_own_pool(py, comparison.1.1, || {
        jobs::automorphisms(&codes, named(comparison.0)?, effort(comparison.1), call)
    })
}

#[pyfunction]
pub(crate) fn equivalent(
    py: Python<'_>,
    call: &Call,
    codes: [String; 2],
    comparison: Comparison,
) -> PyResult<()> {
    in_own_pool(py, comparison.1.1, || {
        jobs::equivalent([&codes[0], &codes[1]], named(comparison.0)?, effort(comparison.1), call)
            .map(drop)
    })
}

#[pyfunction]
pub(crate) fn classify(
    py: Python<'_>,
    call: &Call,
    wanted: (String, [usize; 2], usize, bool, bool),
    comparison: Comparison,
    shard: (u64, u64),
) -> PyResult<()> {
    let (q, shape, at_least, is_self_orthogonal, counts) = wanted;
    in_own_pool(py, Some(1), || {
        let wanted = Classified {
            q: &q,
            shape,
            at_least,
            is_self_orthogonal,
            group: named(comparison.0)?,
            counts,
            shard,
        };
        jobs::classify(wanted, effort(comparison.1), call)
    })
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
/// It goes on after the `earlier` points, and calls `save` with the text of the file after each new
/// one.
#[pyfunction]
pub(crate) fn simulate(
    py: Python<'_>,
    call: &Call,
    codes: Vec<String>,
    settings: Settings,
    earlier: Option<&Results>,
    save: Option<Py<PyAny>>,
) -> PyResult<()> {
    let stored = earlier.map_or(&[][..], |earlier| earlier.0.points());
    in_own_pool(py, settings.threads, || {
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
        let another_run = |cause| Error::BadCall(format!("`resume` has another run: {cause}"));
        let mut difference = None;
        let planned = sweep.plan(call, &mut |index, planned| {
            let found = stored.get(index).and_then(|point| sweep.difference(point, planned));
            difference =
                difference.take().or(found.map(|found| format!("in point {index}, {found}")));
            Ok(())
        })?;
        difference.map(another_run).map_or(Ok(()), Err)?;
        let begun = earlier
            .map_or_else(|| experiments::Results::planned(planned), |earlier| earlier.0.clone());
        if begun.planned_points() != planned {
            return Err(another_run(format!(
                "it has {} points, and this one {planned}",
                begun.planned_points()
            )));
        }
        *locked(&call.points) = begun;
        let hold = |point| *locked(&call.rows) = vec![jobs::point_row(&point)];
        let mut saved = Ok(());
        sweep.run([stored.len(), planned], call, &hold, &mut |point| {
            locked(&call.rows).clear();
            locked(&call.points).push(point);
            if let Some(save) = &save {
                let text = locked(&call.points).to_csv();
                saved = saved_by(save, text);
            }
            if saved.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        saved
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
