//! What a job works for in the command: it prints the rows, and shows the progress.

use std::ops::ControlFlow;
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};

use evariste_spec::jobs::{self, Front};
use evariste_spec::{Error, Host, Reading, Source};

use super::cells::Look;
use super::progress;
use super::rows::{self, print_waiting};
use crate::host::Shell;
use crate::signals::{INTERRUPTED, is_interrupted};
use crate::stop::{Result, Status, Stop};

pub(crate) struct Terminal {
    look: Look,
    pub(crate) rows: AtomicU64,
    /// Why a row could not be printed.
    stop: OnceLock<Stop>,
}

impl Terminal {
    pub(crate) fn new(look: Look) -> Self {
        rows::begin(look.format);
        Self { look, rows: 0.into(), stop: OnceLock::new() }
    }

    /// Prints the table of the rows so far, whatever became of the job.
    pub(crate) fn finish(self, outcome: evariste_spec::Result<()>) -> Result<Status> {
        progress::end();
        self.stop.into_inner().map_or_else(print_waiting, Err)?;
        match outcome {
            Ok(()) | Err(Error::Interrupted) if is_interrupted() => Ok(Status::Interrupted),
            other => Ok(other.map(|()| Status::Success)?),
        }
    }
}

impl Host for Terminal {
    fn open(&self, path: &Path) -> evariste_spec::Result<Source> {
        Shell.open(path)
    }

    fn is_file(&self, path: &Path) -> bool {
        Shell.is_file(path)
    }

    fn note(&self, note: &str) {
        Shell.note(note);
    }

    fn reading(&self) -> Reading {
        Shell.reading()
    }
}

impl Front for Terminal {
    fn interrupt(&self) -> &AtomicBool {
        &INTERRUPTED
    }

    fn show(&self, status: &str, share: Option<f64>) {
        progress::show(status, share);
    }

    fn take(&self, row: jobs::Row) -> ControlFlow<()> {
        self.rows.fetch_add(1, Ordering::Relaxed);
        match rows::push(self.look.row(row)) {
            Ok(()) => ControlFlow::Continue(()),
            Err(stop) => ControlFlow::Break(_ = self.stop.set(stop)),
        }
    }
}
