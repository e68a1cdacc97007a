//! A simulation under way.

use std::sync::Mutex;

use evariste::experiments::{self, Point, Simulation};
use evariste_spec::{ChannelAt, Error, Spec};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::call::{Call, detached, in_own_pool, locked};
use crate::code::{Code, Decoder};
use crate::results::{Results, row_of};

#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub(crate) struct Settings {
    channel: String,
    trials: u64,
    seed: u64,
    shard: (u64, u64),
    threads: Option<usize>,
    stop_after_errors: Option<u64>,
    stratified: bool,
}

#[derive(Clone)]
struct Points {
    finished: experiments::Results,
    /// The trials so far at the next point.
    unfinished: Option<Point>,
}

#[pyclass(frozen, module = "evariste_codes._native")]
pub(crate) struct Sweep(Mutex<Points>);

/// The numbers of a list or a range, as `--at` takes them.
#[pyfunction]
pub(crate) fn numbers(py: Python<'_>, text: &str) -> PyResult<Vec<f64>> {
    detached(py, || evariste_spec::numbers(text))
}

#[pymethods]
impl Sweep {
    #[new]
    fn new(planned: usize) -> Self {
        Self(Mutex::new(Points {
            finished: experiments::Results::planned(planned),
            unfinished: None,
        }))
    }

    /// Checks that a point can be simulated, before any is.
    #[staticmethod]
    fn check(
        py: Python<'_>,
        code: &Code,
        soft_decoder: Option<&str>,
        settings: Settings,
        at: f64,
    ) -> PyResult<()> {
        detached(py, || {
            let spec = Spec::single_channel(&settings.channel)?;
            code.code.check_channel(ChannelAt { spec: &spec, at })?;
            if settings.stratified && spec.name() != "symmetric" {
                return Err(Error::BadCall("a stratified run weights by the binomial law, so it needs the symmetric channel".into()));
            }
            soft_decoder.map_or(Ok(()), |decoder| spec.check_soft_channel(decoder))
        })
    }

    /// Simulates the next point.
    fn add_point(
        &self,
        py: Python<'_>,
        call: &Call,
        code: &Code,
        decoder: &Decoder,
        settings: Settings,
        at: f64,
    ) -> PyResult<()> {
        in_own_pool(py, || {
            let Settings { channel, trials, seed, shard, threads, stop_after_errors, stratified } =
                settings;
            let decoder = decoder.get();
            let spec = Spec::single_channel(&channel)?;
            let finished = locked(&self.0).finished.points().len() as f64;
            let planned = locked(&self.0).finished.planned_points() as f64;
            let point = |estimate| {
                Point::new(&code.spec, &decoder.label(), &spec.to_string(), at, estimate)
            };
            let hold = |estimate| locked(&self.0).unfinished = Some(point(estimate));
            let show = |share| call.show_share((finished + share) / planned);
            call.show_status(format!("{} at {at}", decoder.label()));
            let mut simulation =
                Simulation::new().trials(trials).seed(seed).shard(shard.0, shard.1);
            simulation =
                simulation.interrupt(&call.interrupt).on_progress(&show).on_estimate(&hold);
            simulation = threads.map_or(simulation, |threads| simulation.threads(threads));
            simulation =
                stop_after_errors.map_or(simulation, |errors| simulation.stop_after_errors(errors));
            let estimate = match stratified {
                true => decoder.simulate_stratified(&simulation, at)?,
                false => decoder.simulate(&simulation, ChannelAt { spec: &spec, at })?,
            };
            let mut points = locked(&self.0);
            points.unfinished = None;
            points.finished.push(point(estimate));
            Ok(())
        })
    }

    fn so_far<'py>(&self, py: Python<'py>) -> PyResult<(Results, Option<Bound<'py, PyDict>>)> {
        let Points { finished, unfinished } = locked(&self.0).clone();
        Ok((Results(finished), unfinished.map(|point| row_of(py, &point)).transpose()?))
    }
}
