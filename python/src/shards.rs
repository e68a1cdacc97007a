//! Shards as bytes.

use evariste::codes::{Failure, ShardCode, ShardFormat};
use evariste_spec::Error;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;

use crate::call::detached;

const FORMATS: [(&str, ShardFormat); 4] = [
    ("backblaze", ShardFormat::Backblaze),
    ("isa-l", ShardFormat::IsaL),
    ("zfec", ShardFormat::Zfec),
    ("wide", ShardFormat::Wide),
];

#[pyclass(frozen, module = "evariste_codes._native")]
pub(crate) struct Shards(ShardCode);

type List<'py> = Vec<Bound<'py, PyBytes>>;

fn list<'py>(py: Python<'py>, shards: Vec<Vec<u8>>) -> List<'py> {
    shards.into_iter().map(|shard| PyBytes::new(py, &shard)).collect()
}

#[pymethods]
impl Shards {
    #[new]
    fn new(py: Python<'_>, data: usize, parity: usize, format: Option<&str>) -> PyResult<Self> {
        detached(py, || {
            let Some(name) = format else { return Ok(Self(ShardCode::new(data, parity)?)) };
            let (_, format) =
                FORMATS.into_iter().find(|&(other, _)| other == name).ok_or_else(|| {
                    let names = FORMATS.map(|(name, _)| name).join(", ");
                    Error::BadCall(format!(
                        "`{name}` is no format of shards; the choices are {names}"
                    ))
                })?;
            Ok(Self(ShardCode::with_format(data, parity, format)?))
        })
    }

    #[getter]
    fn format(&self) -> Option<&str> {
        FORMATS.into_iter().find_map(|(name, format)| (format == self.0.format()).then_some(name))
    }

    fn encode<'py>(&self, py: Python<'py>, data: Vec<PyBackedBytes>) -> PyResult<List<'py>> {
        let parity = detached(py, || {
            let mut parity =
                vec![vec![0; data.first().map_or(0, |shard| shard.len())]; self.0.parity_shards()];
            self.0.encode(&data, &mut parity)?;
            Ok(parity)
        })?;
        Ok(list(py, parity))
    }

    /// All shards, and which were mended. `None` is a missing one.
    fn mend<'py>(
        &self,
        py: Python<'py>,
        shards: Vec<Option<PyBackedBytes>>,
        method: &str,
    ) -> PyResult<(List<'py>, Vec<usize>)> {
        let (shards, mended) = detached(py, || {
            let first = shards.iter().flatten().next();
            let length = first.ok_or(evariste::Error::from(Failure::TooManyMissingShards))?.len();
            let missing: Vec<_> =
                (0..shards.len()).filter(|&index| shards[index].is_none()).collect();
            let copy = |shard: &Option<PyBackedBytes>| {
                shard.as_ref().map_or_else(|| vec![0; length], |shard| shard.to_vec())
            };
            let mut shards: Vec<_> = shards.iter().map(copy).collect();
            let mended = match method {
                "correct" => self.0.correct(&mut shards, &missing)?,
                "reconstruct_unchecked" => {
                    self.0.reconstruct_unchecked(&mut shards, &missing).map(|()| missing)?
                }
                _ => self.0.reconstruct(&mut shards, &missing).map(|()| missing)?,
            };
            Ok((shards, mended))
        })?;
        Ok((list(py, shards), mended))
    }
}
