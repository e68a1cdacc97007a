//! A quantum code.

use evariste_spec::{AnyStabilizer, Entries, Spec};
use pyo3::prelude::*;

use crate::arrays::{Integer, entries};
use crate::call::{Call, detached};
use crate::field::spec_of;

#[pyclass(frozen, module = "evariste_codes._native")]
pub(crate) struct Stabilizer {
    code: Box<dyn AnyStabilizer>,
    #[pyo3(get)]
    spec: String,
}

#[pymethods]
impl Stabilizer {
    /// `None` if the spec is not of a quantum code.
    #[staticmethod]
    fn of(py: Python<'_>, call: &Call, spec: &str) -> PyResult<Option<Self>> {
        detached(py, || {
            if !Spec::parse(spec)?.is_quantum() {
                return Ok(None);
            }
            let spec = Spec::single(spec)?;
            Ok(Some(Self { spec: spec.to_string(), code: spec.stabilizer(call)? }))
        })
    }

    /// The spec of the field, n and k.
    fn parameters(&self) -> (String, [usize; 2]) {
        (spec_of(&self.code.alphabet()), self.code.shape())
    }

    /// Those of `generators`, `css_checks` or `logical_operators`.
    fn matrices(&self, py: Python<'_>, which: &str) -> PyResult<Vec<Vec<Vec<Integer>>>> {
        let matrices: Vec<Entries> = detached(py, || {
            Ok(match which {
                "generators" => vec![self.code.generators()?],
                "css_checks" => self.code.css_checks().into_iter().flatten().collect(),
                _ => self.code.logical_operators()?.into(),
            })
        })?;
        Ok(matrices.iter().map(entries).collect())
    }
}

#[pyfunction]
pub(crate) fn is_quantum(spec: &str) -> bool {
    Spec::parse(spec).is_ok_and(|spec| spec.is_quantum())
}
