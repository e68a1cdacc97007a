//! Simulations, and their points.

use evariste::experiments::{self, Point, Simulation};
use evariste_spec::{ChannelAt, Drawing, Drawn, Error, Lines, Source, Spec};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::arrays::row;
use crate::call::{Call, detached, in_own_pool};
use crate::code::{Code, Decoder};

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

#[pyclass(frozen, module = "evariste_codes._native")]
pub(crate) struct Results(experiments::Results);

/// The numbers of a list or a range, as `--at` takes them.
#[pyfunction]
pub(crate) fn numbers(py: Python<'_>, text: &str) -> PyResult<Vec<f64>> {
    detached(py, || evariste_spec::numbers(text))
}

#[pymethods]
impl Results {
    #[new]
    fn new(planned: usize) -> Self {
        Self(experiments::Results::planned(planned))
    }

    #[staticmethod]
    fn read(py: Python<'_>, name: String, bytes: Vec<u8>) -> PyResult<Self> {
        detached(py, || {
            let text = Lines::new(Source {
                name: name.clone(),
                reader: Box::new(std::io::Cursor::new(bytes)),
            })
            .read_all()?;
            if text.contains(char::REPLACEMENT_CHARACTER) {
                return Err(Error::BadCall(format!(
                    "{name} has bytes that are not UTF-8; save it as UTF-8"
                )));
            }
            experiments::Results::from_csv(&text)
                .map(Self)
                .map_err(|error| Error::from(error).at(name))
        })
    }

    /// `how` is `merge`, `pool`, or `chain` for a plot of them all.
    #[staticmethod]
    fn join(py: Python<'_>, how: &str, parts: Vec<(String, PyRef<'_, Self>)>) -> PyResult<Self> {
        let parts: Vec<_> = parts.iter().map(|(name, part)| (name.as_str(), &part.0)).collect();
        detached(py, || {
            Ok(Self(match how {
                "merge" => experiments::Results::merge(parts)?,
                "pool" => experiments::Results::pool(parts)?,
                _ => parts.iter().flat_map(|(_, part)| part.points()).cloned().collect(),
            }))
        })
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

    /// These points and one more.
    fn with_point(
        &self,
        py: Python<'_>,
        call: &Call,
        code: &Code,
        decoder: &Decoder,
        settings: Settings,
        at: f64,
    ) -> PyResult<Self> {
        in_own_pool(py, || {
            let Settings { channel, trials, seed, shard, threads, stop_after_errors, stratified } =
                settings;
            let decoder = decoder.get();
            let spec = Spec::single_channel(&channel)?;
            let done = self.0.points().len() as f64;
            let show = |share| call.show_share((done + share) / self.0.planned_points() as f64);
            call.show_status(format!("{} at {at}", decoder.label()));
            let mut simulation =
                Simulation::new().trials(trials).seed(seed).shard(shard.0, shard.1);
            simulation = simulation.interrupt(&call.interrupt).on_progress(&show);
            simulation = threads.map_or(simulation, |threads| simulation.threads(threads));
            simulation =
                stop_after_errors.map_or(simulation, |errors| simulation.stop_after_errors(errors));
            let estimate = match stratified {
                true => decoder.simulate_stratified(&simulation, at)?,
                false => decoder.simulate(&simulation, ChannelAt { spec: &spec, at })?,
            };
            let mut results = self.0.clone();
            results.push(Point::new(&code.spec, &decoder.label(), &spec.to_string(), at, estimate));
            Ok(Self(results))
        })
    }

    #[getter]
    fn planned(&self) -> usize {
        self.0.planned_points()
    }

    fn csv(&self, py: Python<'_>) -> PyResult<String> {
        detached(py, || Ok(self.0.to_csv()))
    }

    fn svg(
        &self,
        py: Python<'_>,
        call: &Call,
        title: Option<&str>,
        drawn: [bool; 3],
    ) -> PyResult<String> {
        let [bit_error_rate, uncoded, union_bound] = drawn;
        let mut drawing =
            Drawing::new(Drawn { bit_error_rate, uncoded, union_bound }, &call.interrupt);
        in_own_pool(py, || drawing.svg(&self.0, title, &call.quiet()))
    }

    fn rows<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyDict>>> {
        let row = |point: &Point| {
            let estimate = point.estimate();
            let (low, high) = estimate.interval();
            Ok(row! { py;
                spec: point.code(),
                decoder: point.decoder(),
                channel: point.channel(),
                at: point.at(),
                trials: estimate.trials(),
                failures: estimate.failures(),
                miscorrections: estimate.miscorrections(),
                word_error_rate: estimate.word_error_rate(),
                low: low,
                high: high,
                bounded_distance_rate: estimate.bounded_distance_rate(),
                symbol_error_rate: estimate.symbol_error_rate(),
                guaranteed_below: estimate.guaranteed_below(),
                bit_error_rate: estimate.bit_error_rate(),
                ml_lower_bound: estimate.ml_lower_bound(),
            })
        };
        self.0.points().iter().map(row).collect()
    }
}
