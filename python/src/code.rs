//! A code, and its decoders.

use std::sync::Arc;

use evariste::algebra::Notation;
use evariste_spec::{AnyCode, AnyDecoder, Decoded, DecoderChoice, Error, Received, Spec, Word};
use numpy::{IntoPyArray, PyArray1, PyReadonlyArray1};
use pyo3::prelude::*;

use crate::arrays::{Flat, Integer, entries, flat, integers, naturals};
use crate::call::{Call, detached};
use crate::field::spec_of;

#[pyclass(frozen, module = "evariste_codes._native")]
pub(crate) struct Code {
    #[pyo3(get)]
    pub(crate) spec: String,
    pub(crate) code: Arc<dyn AnyCode>,
}

#[pymethods]
impl Code {
    #[new]
    fn new(py: Python<'_>, call: &Call, spec: &str) -> PyResult<Self> {
        detached(py, || {
            let spec = Spec::single(spec)?;
            Ok(Self { spec: spec.to_string(), code: spec.code(call)?.into() })
        })
    }

    #[getter]
    fn field(&self) -> String {
        spec_of(self.code.alphabet())
    }

    #[getter]
    fn n(&self) -> usize {
        self.code.length()
    }

    #[getter]
    fn k(&self) -> usize {
        self.code.dimension()
    }

    fn designed_distance(&self, py: Python<'_>) -> PyResult<Option<usize>> {
        detached(py, || Ok(self.code.designed_distance()))
    }

    fn polynomial(&self, py: Python<'_>, is_check: bool) -> PyResult<Option<Vec<Integer>>> {
        detached(py, || {
            let polynomial = if is_check {
                self.code.check_polynomial()
            } else {
                self.code.generator_polynomial()
            };
            Ok(polynomial.map(|polynomial| integers(polynomial.coefficients)))
        })
    }

    fn matrix(&self, py: Python<'_>, is_check: bool) -> PyResult<Vec<Integer>> {
        detached(py, || {
            let matrix =
                if is_check { self.code.check_matrix() } else { self.code.generator_matrix() };
            Ok(entries(&matrix?).concat())
        })
    }

    fn encode<'py>(
        &self,
        py: Python<'py>,
        call: &Call,
        messages: Flat<'py>,
        count: usize,
    ) -> PyResult<Bound<'py, PyAny>> {
        let messages = messages.symbols()?;
        flat(py, call.controlled(py, |control| self.code.encode_all(&messages, count, control))?)
    }

    fn messages<'py>(
        &self,
        py: Python<'py>,
        call: &Call,
        codewords: Flat<'py>,
        wanted: PyReadonlyArray1<'py, bool>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let codewords = codewords.symbols()?;
        let wanted = wanted.as_slice()?;
        flat(py, call.controlled(py, |control| self.code.messages(&codewords, wanted, control))?)
    }

    fn contains(&self, py: Python<'_>, word: Vec<Integer>) -> PyResult<bool> {
        detached(py, || self.code.contains(&naturals(word)))
    }

    fn decoder(&self, py: Python<'_>, spec: &str) -> PyResult<Decoder> {
        detached(py, || {
            let choice = DecoderChoice::single(spec)?;
            Held::try_new(self.code.clone(), |code| code.decoder(choice)).map(Decoder)
        })
    }
}

type Borrowing<'a> = Box<dyn AnyDecoder + 'a>;

self_cell::self_cell!(
    pub(crate) struct Held {
        owner: Arc<dyn AnyCode>,
        #[covariant]
        dependent: Borrowing,
    }
);

#[pyclass(frozen, module = "evariste_codes._native")]
pub(crate) struct Decoder(Held);

type Outcome<'py> = (Bound<'py, PyAny>, Bound<'py, PyArray1<bool>>);

impl Decoder {
    fn get(&self) -> &dyn AnyDecoder {
        &**self.0.borrow_dependent()
    }

    fn correct_all<'py>(
        &self,
        py: Python<'py>,
        call: &Call,
        received: Received<'_>,
    ) -> PyResult<Outcome<'py>> {
        let Decoded { codewords, ok } =
            call.controlled(py, |control| self.get().correct_all(received, control))?;
        Ok((flat(py, codewords)?, ok.into_pyarray(py)))
    }
}

fn word(symbols: Vec<Integer>, erasures: Vec<usize>) -> Word {
    Word { symbols: naturals(symbols), erasures, ratios: Vec::new() }
}

#[pymethods]
impl Decoder {
    fn correct<'py>(
        &self,
        py: Python<'py>,
        call: &Call,
        words: Flat<'py>,
        erased: PyReadonlyArray1<'py, bool>,
    ) -> PyResult<Outcome<'py>> {
        self.correct_all(py, call, Received::Hard(&words.symbols()?, erased.as_slice()?))
    }

    fn correct_soft<'py>(
        &self,
        py: Python<'py>,
        call: &Call,
        ratios: PyReadonlyArray1<'py, f64>,
    ) -> PyResult<Outcome<'py>> {
        self.correct_all(py, call, Received::Soft(ratios.as_slice()?))
    }

    fn listed(
        &self,
        py: Python<'_>,
        symbols: Vec<Integer>,
        erasures: Vec<usize>,
    ) -> PyResult<Vec<Integer>> {
        detached(py, || {
            Ok(integers(self.get().list(&word(symbols, erasures))?.into_iter().flatten().flatten()))
        })
    }

    fn trace(
        &self,
        py: Python<'_>,
        symbols: Vec<Integer>,
        erasures: Vec<usize>,
        notation: &str,
    ) -> PyResult<String> {
        detached(py, || {
            let notation = match notation {
                "integer" => Notation::Integer,
                "power" => Notation::Power,
                "polynomial" => Notation::Polynomial,
                "vector" => Notation::Vector,
                _ => {
                    return Err(Error::BadCall(format!(
                        "`{notation}` is no notation; the choices are integer, power, polynomial, vector"
                    )));
                }
            };
            Ok(self.get().trace(&word(symbols, erasures), notation)?.to_string())
        })
    }
}
