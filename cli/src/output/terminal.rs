//! What a job works for in the command: it prints the rows, and shows the progress.

use std::ops::ControlFlow;
use std::path::Path;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;

use evariste_spec::jobs::{self, Front};
use evariste_spec::{Error, Host, Reading, Source};
use indicatif::{ProgressBar, ProgressStyle};

use super::cells::Look;
use super::rows::{self, print_waiting};
use crate::host::Shell;
use crate::signals::{INTERRUPTED, is_interrupted};
use crate::stop::{Result, Status, Stop};

/// The steps of the bar.
const STEPS: u64 = 1 << 20;

pub(crate) struct Terminal {
    look: Look,
    /// It is drawn only if standard error is a terminal.
    pub(crate) bar: ProgressBar,
    has_share: AtomicBool,
    pub(crate) rows: AtomicU64,
    /// Why a row could not be printed.
    stop: OnceLock<Stop>,
}

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar())
}

impl Terminal {
    pub(crate) fn new(look: Look) -> Self {
        rows::begin(look.format);
        let bar = ProgressBar::new(STEPS).with_style(style("{spinner} {elapsed} {wide_msg}"));
        Self { look, bar, has_share: false.into(), rows: 0.into(), stop: OnceLock::new() }
    }

    /// Prints the table of the rows so far, whatever became of the job.
    pub(crate) fn finish(self, outcome: evariste_spec::Result<()>) -> Result<Status> {
        self.bar.finish_and_clear();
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
        self.bar.suspend(|| Shell.note(note));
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
        if self.bar.is_hidden() {
            return;
        }
        if self.bar.message().is_empty() {
            self.bar.enable_steady_tick(Duration::from_millis(200));
        }
        if share.is_some() && !self.has_share.swap(true, Ordering::Relaxed) {
            self.bar.set_style(style("{bar:30} {percent:>3}% {eta} left  {wide_msg}"));
        }
        self.bar.set_position((share.unwrap_or(0.0) * STEPS as f64) as u64);
        self.bar.set_message(status.to_owned());
    }

    fn take(&self, row: jobs::Row) -> ControlFlow<()> {
        self.rows.fetch_add(1, Ordering::Relaxed);
        match self.bar.suspend(|| rows::push(self.look.row(row))) {
            Ok(()) => ControlFlow::Continue(()),
            Err(stop) => ControlFlow::Break(_ = self.stop.set(stop)),
        }
    }
}
