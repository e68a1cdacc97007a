//! A field, with its matrices and polynomials.

use std::sync::Mutex;

use evariste::algebra::{FiniteField, SplitMix64};
use evariste_spec::{Alphabet, AnyField, Spec, Table};
use pyo3::prelude::*;

use crate::arrays::{Flat, Integer, answered, integers, naturals};
use crate::call::{detached, locked};

#[pyclass(frozen, module = "evariste_codes._native")]
pub(crate) struct Field(Box<dyn AnyField>);

/// A spec of the field, which names its modulus.
pub(crate) fn spec_of(field: &Alphabet) -> String {
    let mut values = vec![("q", field.order().to_string())];
    values.extend(field.modulus().map(|modulus| ("poly", modulus.to_string())));
    Spec::new("gf", &values).to_string()
}

#[pymethods]
impl Field {
    #[new]
    fn new(py: Python<'_>, spec: &str) -> PyResult<Self> {
        detached(py, || Spec::single(spec)?.arithmetic().map(Self))
    }

    #[getter]
    fn spec(&self) -> String {
        spec_of(self.0.alphabet())
    }

    #[getter]
    fn name(&self) -> String {
        self.0.alphabet().to_string()
    }

    #[getter]
    fn characteristic(&self) -> Integer {
        Integer(self.0.alphabet().characteristic())
    }

    #[getter]
    fn degree(&self) -> u32 {
        self.0.alphabet().degree()
    }

    #[getter]
    fn modulus(&self) -> Option<Vec<Integer>> {
        let modulus = self.0.alphabet().modulus()?;
        Some(integers(modulus.coefficients().iter().map(|&coefficient| coefficient.into())))
    }

    /// `subject` is `arrays`, `matrices` or `polynomials`.
    fn apply<'py>(
        &self,
        py: Python<'py>,
        subject: &str,
        operation: &str,
        operands: Vec<(Flat<'py>, [usize; 2])>,
        integers: Vec<Integer>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let tables = operands
            .iter()
            .map(|(flat, shape)| Ok(Table { shape: *shape, symbols: flat.symbols()? }));
        let tables = tables.collect::<PyResult<Vec<_>>>()?;
        let integers = naturals(integers);
        let answer = detached(py, || match subject {
            "matrices" => self.0.on_matrices(operation, &tables, &integers),
            "polynomials" => self.0.on_polynomials(operation, &tables, &integers),
            _ => self.0.on_arrays(operation, &tables, &integers),
        });
        answered(py, answer?)
    }

    fn polynomial<'py>(&self, py: Python<'py>, text: &str) -> PyResult<Bound<'py, PyAny>> {
        answered(py, detached(py, || self.0.polynomial(text))?)
    }

    fn random<'py>(
        &self,
        py: Python<'py>,
        count: usize,
        stream: &Random,
    ) -> PyResult<Bound<'py, PyAny>> {
        answered(py, detached(py, || self.0.random(count, &mut locked(&stream.0)))?)
    }
}

/// A seeded stream, from which an array is drawn piece by piece.
#[pyclass(frozen, module = "evariste_codes._native")]
pub(crate) struct Random(Mutex<SplitMix64>);

#[pymethods]
impl Random {
    #[new]
    fn new(seed: u64) -> Self {
        Self(Mutex::new(SplitMix64::new(seed)))
    }
}
