//! The points of simulations.

use evariste::experiments;
use evariste_spec::jobs::point_row;
use evariste_spec::{Drawing, Drawn, Error, Lines, Source};
use pyo3::prelude::*;
use pyo3::types::PyDict;

use crate::arrays::dictionary;
use crate::call::{Call, detached, in_own_pool};

#[pyclass(frozen, module = "evariste_codes._native")]
pub(crate) struct Results(pub(crate) experiments::Results);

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
        in_own_pool(py, None, || drawing.svg(&self.0, title, call))
    }

    fn rows<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyDict>>> {
        self.0.points().iter().map(|point| dictionary(py, point_row(point))).collect()
    }
}
