//! One call into the library: its files, notes, progress, interrupt and errors.

use std::collections::HashMap;
use std::io::Cursor;
use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use evariste::algebra::interrupt::Interrupt;
use evariste::experiments;
use evariste::experiments::limits::THREADS;
use evariste_spec::jobs::{Front, Row};
use evariste_spec::{Control, Entries, Error, Host, NoFiles, Result, Source, Spec};
use pyo3::exceptions::{PyException, PyKeyboardInterrupt, PyRuntimeError, PyValueError};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::PyDict;

use crate::arrays::dictionary;
use crate::results::Results;

pyo3::create_exception!(
    evariste_codes._native,
    Abandoned,
    PyException,
    "The work was left unfinished, since its call asked for that."
);

pub(crate) fn raised(error: Error) -> PyErr {
    match error {
        Error::Interrupted => PyKeyboardInterrupt::new_err(()),
        other => {
            let mut message = other.to_string();
            if ["--header", "--index", "--hex"].iter().any(|flag| message.contains(flag)) {
                message += "\nthose are the command's flags; here, read the file with pandas or NumPy, and give the array to `code` as generator= or check=";
            }
            PyValueError::new_err(message)
        }
    }
}

/// Does the work without the GIL. A panic is a fault of the library, and becomes an ordinary
/// exception.
pub(crate) fn detached<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T> + Send,
) -> PyResult<T> {
    match py.detach(|| catch_unwind(AssertUnwindSafe(work))) {
        Ok(outcome) => outcome.map_err(raised),
        Err(_) if Interrupt::current().is_some_and(|interrupt| interrupt.is_due()) => {
            Err(Abandoned::new_err(()))
        }
        Err(panic) => {
            let text = panic.downcast_ref::<String>().map(String::as_str);
            let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
            Err(PyRuntimeError::new_err(format!("a fault in Evariste: {text}")))
        }
    }
}

/// As [`detached`], on so many threads, which end with the work. A global pool would hang in a
/// process that was forked. The job refuses a number that is out of range.
pub(crate) fn in_own_pool<T: Send>(
    py: Python<'_>,
    threads: Option<usize>,
    work: impl FnOnce() -> Result<T> + Send,
) -> PyResult<T> {
    let interrupt = Interrupt::current().unwrap_or_else(|| Interrupt::when(|| false));
    let start = |thread: rayon::ThreadBuilder| {
        let interrupt = interrupt.clone();
        let builder = std::thread::Builder::new().stack_size(STACK_BYTES);
        builder.spawn(move || interrupt.run(|| thread.run())).map(drop)
    };
    let threads =
        threads.map_or(0, |threads| if (1..=THREADS).contains(&threads) { threads } else { 1 });
    detached(py, || {
        let pool =
            rayon::ThreadPoolBuilder::new().num_threads(threads).spawn_handler(start).build();
        pool.map_err(|error| Error::BadCall(format!("can't start the threads: {error}")))?
            .install(work)
    })
}

/// As much as a main thread has, since symbols of 1024 bits make large frames.
const STACK_BYTES: usize = 8 << 20;

pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The contents of a file, or the shape and the entries of a matrix that stands in for one.
#[derive(FromPyObject)]
enum File {
    Contents(PyBackedBytes),
    Matrix([usize; 2], PyBackedBytes),
}

/// What the thread that waits shares with the one that works.
#[pyclass(frozen, module = "evariste_codes._native")]
#[derive(Default)]
pub(crate) struct Call {
    files: HashMap<PathBuf, File>,
    pub(crate) rows: Mutex<Vec<Row>>,
    pub(crate) points: Mutex<experiments::Results>,
    /// Asks a job to end with what it has.
    pub(crate) interrupt: AtomicBool,
    /// Ends any work at once.
    is_abandoned: Arc<AtomicBool>,
    /// The bits of a float.
    share: AtomicU64,
    status: Mutex<String>,
    notes: Mutex<Vec<String>>,
}

#[pymethods]
impl Call {
    #[new]
    fn new(files: HashMap<PathBuf, File>) -> Self {
        Self { files, ..Self::default() }
    }

    fn stop(&self) {
        self.interrupt.store(true, Ordering::Relaxed);
    }

    fn abandon(&self) {
        self.is_abandoned.store(true, Ordering::Relaxed);
    }

    /// Calls the work with this call. It raises `Abandoned` once the call is, or after so many
    /// seconds.
    fn perform<'py>(
        this: &Bound<'py, Self>,
        work: &Bound<'py, PyAny>,
        seconds: Option<f64>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let is_abandoned = this.get().is_abandoned.clone();
        let deadline = seconds.map(|seconds| Instant::now() + Duration::from_secs_f64(seconds));
        let interrupt = Interrupt::when(move || {
            is_abandoned.load(Ordering::Relaxed) || deadline.is_some_and(|end| Instant::now() > end)
        });
        interrupt.run(|| work.call1((this,))).unwrap_or_else(|| Err(Abandoned::new_err(())))
    }

    fn progress(&self) -> (f64, String) {
        (f64::from_bits(self.share.load(Ordering::Relaxed)), locked(&self.status).clone())
    }

    /// Takes the rows so far.
    fn rows<'py>(&self, py: Python<'py>) -> PyResult<Vec<Bound<'py, PyDict>>> {
        let rows = std::mem::take(&mut *locked(&self.rows));
        rows.into_iter().map(|row| dictionary(py, row)).collect()
    }

    fn points(&self) -> Results {
        Results(locked(&self.points).clone())
    }

    fn notes(&self) -> Vec<String> {
        std::mem::take(&mut locked(&self.notes))
    }
}

impl Call {
    fn show_share(&self, share: f64) {
        self.share.store(share.to_bits(), Ordering::Relaxed);
    }

    pub(crate) fn controlled<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(Control<'_>) -> Result<T> + Send,
    ) -> PyResult<T> {
        detached(py, || {
            work(Control {
                interrupt: &self.interrupt,
                on_progress: &|share| self.show_share(share),
            })
        })
    }
}

impl Host for Call {
    fn open(&self, path: &Path) -> Result<Source> {
        let Some(File::Contents(bytes)) = self.files.get(path) else { return NoFiles.open(path) };
        Ok(Source {
            name: path.display().to_string(),
            reader: Box::new(Cursor::new(bytes.to_vec())),
        })
    }

    fn matrix(&self, path: &Path) -> Option<Entries> {
        let File::Matrix(shape, bytes) = self.files.get(path)? else { return None };
        Entries::from_bytes(*shape, bytes.to_vec()).ok()
    }

    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    fn note(&self, note: &str) {
        locked(&self.notes).push(note.into());
    }
}

impl Front for Call {
    fn interrupt(&self) -> &AtomicBool {
        &self.interrupt
    }

    fn show(&self, status: &str, share: Option<f64>) {
        status.clone_into(&mut locked(&self.status));
        self.show_share(share.unwrap_or(0.0));
    }

    fn take(&self, row: Row) -> ControlFlow<()> {
        locked(&self.rows).push(row);
        ControlFlow::Continue(())
    }
}

/// The files that a spec names.
#[pyfunction]
pub(crate) fn spec_files(py: Python<'_>, spec: &str) -> PyResult<Vec<String>> {
    detached(py, || {
        Ok(Spec::parse(spec)?.files().iter().map(|path| path.display().to_string()).collect())
    })
}
