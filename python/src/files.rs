//! Protected files and bare blocks.

use std::io::{self, Read, Write};

use evariste::algebra::interrupt::checkpoint;
use evariste::codes::{FileError, PROTECTED_FILE_START};
use evariste_spec::{Blocks, DecoderChoice, Error, FileJob, Spec};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyBytes;

use crate::call::{Call, detached};

/// A binary file of Python's.
struct Stream(Py<PyAny>);

impl Read for Stream {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        checkpoint();
        Python::attach(|py| {
            let bytes: PyBackedBytes = self
                .0
                .call_method1(py, "read", (buffer.len(),))?
                .extract(py)
                .map_err(PyErr::from)?;
            (&bytes[..]).read(buffer)
        })
    }
}

impl Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        checkpoint();
        Python::attach(|py| {
            let written = self.0.call_method1(py, "write", (PyBytes::new(py, bytes),))?;
            // A file that doesn't block answers `None` when it has taken nothing.
            written.extract::<Option<usize>>(py)?.ok_or(io::ErrorKind::WouldBlock.into())
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Protects the source, or decodes it with the decoder: to the original or not, and salvaging or
/// not. It gives the sectors that were mended, and the bytes that were no part of the file.
#[pyfunction]
pub(crate) fn protected(
    py: Python<'_>,
    call: &Call,
    spec: &str,
    streams: (Py<PyAny>, Py<PyAny>),
    decoding: Option<(String, bool, bool)>,
) -> PyResult<(u64, u64)> {
    let outcome = detached(py, || {
        let job = match decoding {
            None => FileJob::Protect,
            Some((decoder, gives_original, is_salvaging)) => FileJob::Decode {
                decoder: DecoderChoice::single(&decoder)?,
                gives_original,
                is_salvaging,
            },
        };
        Spec::single(spec)?.work_on_file(job, &mut Stream(streams.0), &mut Stream(streams.1), call)
    });
    match outcome? {
        Ok(found) => {
            Ok(found.map_or((0, 0), |found| (found.mended_sectors(), found.added_bytes())))
        }
        Err(FileError::Read(error) | FileError::Write(error)) => Err(error.into()),
        Err(error) => Err(PyValueError::new_err(error.to_string())),
    }
}

/// A code on bare blocks of bytes.
#[pyclass(frozen, module = "evariste_codes._native")]
pub(crate) struct ByteCode(Blocks);

/// Work is checked for an interrupt after this many blocks.
const BLOCKS_AT_ONCE: usize = 1 << 10;

#[pymethods]
impl ByteCode {
    #[new]
    fn new(py: Python<'_>, call: &Call, spec: &str) -> PyResult<Self> {
        detached(py, || Blocks::new(&Spec::single(spec)?, call).map(Self))
    }

    /// The bytes of a message, and those of its parity.
    fn sizes(&self) -> (usize, usize) {
        (self.0.message_bytes(), self.0.parity_bytes())
    }

    fn encode(&self, py: Python<'_>, data: &[u8]) -> PyResult<Vec<u8>> {
        let (message, parity) = self.sizes();
        detached(py, || {
            let mut blocks = vec![0; data.len() + data.len().div_ceil(message) * parity];
            let runs = blocks.chunks_mut(BLOCKS_AT_ONCE * (message + parity));
            for (messages, blocks) in data.chunks(BLOCKS_AT_ONCE * message).zip(runs) {
                checkpoint();
                self.0.encode_into(messages, blocks)?;
            }
            Ok(blocks)
        })
    }

    fn decode(&self, py: Python<'_>, data: &[u8], decoder: &str) -> PyResult<Vec<u8>> {
        let (message, parity) = self.sizes();
        let size = message + parity;
        detached(py, || {
            if let rest @ 1.. = data.len() % size
                && rest <= parity
            {
                return Err(Error::BadCall(format!(
                    "the data is cut short: its last block has {rest} bytes, and the parity alone takes {parity}"
                )));
            }
            let mut correct = self.0.corrector(DecoderChoice::single(decoder)?)?;
            let (mut blocks, mut changes) = (data.to_vec(), Vec::new());
            for run in blocks.chunks_mut(BLOCKS_AT_ONCE * size) {
                checkpoint();
                correct(run, &mut changes)?;
            }
            match changes.iter().position(Option::is_none) {
                Some(0) if data.starts_with(PROTECTED_FILE_START) => {
                    Err(Error::BadCall("this is a protected file; use FileCode".into()))
                }
                Some(index) => Err(Error::BadCall(format!(
                    "block {index} (counting from 0, at byte {}) has too many errors",
                    index * size
                ))),
                None => Ok(blocks
                    .chunks(size)
                    .flat_map(|block| &block[..block.len() - parity])
                    .copied()
                    .collect()),
            }
        })
    }
}
