//! NumPy's arrays and Python's integers, as the library's symbols and back.

use evariste::algebra::Natural;
use evariste_spec::jobs::{Row, Value};
use evariste_spec::{Answer, Entries, Symbols};
use numpy::{IntoPyArray, PyReadonlyArray1};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyInt, PyList};

/// An integer that is not negative, of any size.
#[derive(Clone)]
pub(crate) struct Integer(pub(crate) Natural);

impl FromPyObject<'_, '_> for Integer {
    type Error = PyErr;

    fn extract(integer: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        if let Ok(narrow) = integer.extract::<u64>() {
            return Ok(Self(narrow.into()));
        }
        let bits: usize = integer.call_method0("bit_length")?.extract()?;
        let bytes = integer.call_method1("to_bytes", (bits.div_ceil(8), "little"))?;
        Ok(Self(Natural::from_le_bytes(bytes.extract()?)))
    }
}

impl<'py> IntoPyObject<'py> for Integer {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        match self.0.to_u64() {
            Some(narrow) => narrow.into_bound_py_any(py),
            None => py
                .get_type::<PyInt>()
                .call_method1("from_bytes", (PyBytes::new(py, &self.0.to_le_bytes()), "little")),
        }
    }
}

pub(crate) fn integers(naturals: impl IntoIterator<Item = Natural>) -> Vec<Integer> {
    naturals.into_iter().map(Integer).collect()
}

pub(crate) fn naturals(integers: Vec<Integer>) -> Vec<Natural> {
    integers.into_iter().map(|integer| integer.0).collect()
}

/// A long list is converted this many integers at a time. Between those, the thread that waits for
/// a signal gets the GIL.
const INTEGERS_AT_ONCE: usize = 1 << 14;

fn taking_turns<T>(py: Python<'_>, items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    items.zip(1usize..).map(move |(item, count)| {
        if count.is_multiple_of(INTEGERS_AT_ONCE) {
            py.detach(std::thread::yield_now);
        }
        item
    })
}

/// A flat and contiguous array, or a list of integers.
pub(crate) enum Flat<'py> {
    U8(PyReadonlyArray1<'py, u8>),
    U16(PyReadonlyArray1<'py, u16>),
    U32(PyReadonlyArray1<'py, u32>),
    U64(PyReadonlyArray1<'py, u64>),
    Wide(Vec<Natural>),
}

impl<'py> FromPyObject<'_, 'py> for Flat<'py> {
    type Error = PyErr;

    fn extract(flat: Borrowed<'_, 'py, PyAny>) -> PyResult<Self> {
        if let Ok(list) = flat.cast::<PyList>() {
            let natural = |integer: Bound<'_, PyAny>| Ok(integer.extract::<Integer>()?.0);
            return taking_turns(flat.py(), list.iter())
                .map(natural)
                .collect::<PyResult<_>>()
                .map(Self::Wide);
        }
        Ok(match flat.getattr("itemsize")?.extract()? {
            1usize => Self::U8(flat.extract()?),
            2 => Self::U16(flat.extract()?),
            4 => Self::U32(flat.extract()?),
            _ => Self::U64(flat.extract()?),
        })
    }
}

impl Flat<'_> {
    pub(crate) fn symbols(&self) -> PyResult<Symbols<'_>> {
        Ok(match self {
            Self::U8(array) => Symbols::U8(array.as_slice()?.into()),
            Self::U16(array) => Symbols::U16(array.as_slice()?.into()),
            Self::U32(array) => Symbols::U32(array.as_slice()?.into()),
            Self::U64(array) => Symbols::U64(array.as_slice()?.into()),
            Self::Wide(integers) => Symbols::Wide(integers.into()),
        })
    }
}

pub(crate) fn flat<'py>(py: Python<'py>, symbols: Symbols<'_>) -> PyResult<Bound<'py, PyAny>> {
    Ok(match symbols {
        Symbols::U8(symbols) => symbols.into_owned().into_pyarray(py).into_any(),
        Symbols::U16(symbols) => symbols.into_owned().into_pyarray(py).into_any(),
        Symbols::U32(symbols) => symbols.into_owned().into_pyarray(py).into_any(),
        Symbols::U64(symbols) => symbols.into_owned().into_pyarray(py).into_any(),
        Symbols::Wide(naturals) => {
            let integers = taking_turns(py, naturals.into_owned().into_iter())
                .map(|natural| Integer(natural).into_pyobject(py));
            PyList::new(py, integers.collect::<PyResult<Vec<_>>>()?)?.into_any()
        }
    })
}

/// A table is its flat entries and its shape.
pub(crate) fn answered(py: Python<'_>, answer: Answer) -> PyResult<Bound<'_, PyAny>> {
    match answer {
        Answer::Table(table) => (flat(py, table.symbols)?, table.shape).into_bound_py_any(py),
        Answer::Count(count) => count.into_bound_py_any(py),
        Answer::Truth(truth) => truth.into_bound_py_any(py),
        Answer::Text(text) => text.into_bound_py_any(py),
        Answer::List(answers) => answers
            .into_iter()
            .map(|answer| answered(py, answer))
            .collect::<PyResult<Vec<_>>>()?
            .into_bound_py_any(py),
    }
}

pub(crate) fn entries(matrix: &Entries) -> Vec<Vec<Integer>> {
    (0..matrix.rows).map(|row| integers(matrix.row(row))).collect()
}

pub(crate) fn dictionary(py: Python<'_>, row: Row) -> PyResult<Bound<'_, PyDict>> {
    let dictionary = PyDict::new(py);
    for (key, value) in row.0 {
        match value {
            Value::Absent => dictionary.set_item(key, py.None()),
            Value::Truth(truth) => dictionary.set_item(key, truth),
            Value::Integer(integer) => dictionary.set_item(key, Integer(integer)),
            Value::Real(real) => dictionary.set_item(key, real),
            Value::Text(text) => dictionary.set_item(key, text),
            Value::Integers(list) => dictionary.set_item(key, integers(list)),
            Value::Polynomial(g) => dictionary.set_item(key, integers(g.coefficients)),
            Value::Matrix(matrix) => dictionary.set_item(key, entries(&matrix)),
            Value::Rows(rows) => {
                let rows: PyResult<Vec<_>> =
                    rows.into_iter().map(|row| self::dictionary(py, row)).collect();
                dictionary.set_item(key, rows?)
            }
        }?;
    }
    Ok(dictionary)
}
