//! The one line on standard error that shows that work goes on. It is drawn only on a terminal.

use std::io::{self, IsTerminal, Write};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

/// The steps of the bar.
const STEPS: u64 = 1 << 20;

/// Work that says nothing of itself gets a spinner once it has taken this long.
const QUIET: Duration = Duration::from_secs(1);
const TICK: Duration = Duration::from_millis(200);

static BAR: LazyLock<ProgressBar> =
    LazyLock::new(|| ProgressBar::new(STEPS).with_style(style("{spinner} {elapsed} {wide_msg}")));
static IS_TICKING: AtomicBool = AtomicBool::new(false);
static HAS_SHARE: AtomicBool = AtomicBool::new(false);

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar())
}

fn tick() {
    if !IS_TICKING.swap(true, Ordering::Relaxed) {
        BAR.enable_steady_tick(TICK);
    }
}

/// Shows the time that has passed, if the command is still at work in a second.
pub(crate) fn begin() {
    if !BAR.is_hidden() {
        // Without a thread there is only no spinner.
        let _ = thread::Builder::new().spawn(|| {
            thread::sleep(QUIET);
            tick();
        });
    }
}

/// Shows what is under way, and the share of the work that is done if that is known.
pub(crate) fn show(status: &str, share: Option<f64>) {
    if BAR.is_hidden() {
        return;
    }
    tick();
    let share = share.unwrap_or(0.0);
    if share > 0.0 && !HAS_SHARE.swap(true, Ordering::Relaxed) {
        BAR.set_style(style("{spinner} {bar:30} {percent:>3}% {eta} left  {wide_msg}"));
    }
    BAR.set_position((share * STEPS as f64) as u64);
    BAR.set_message(status.to_owned());
}

/// Takes the line away while something is printed. The printing must not call this again.
pub(super) fn aside<T>(print: impl FnOnce() -> T) -> T {
    if IS_TICKING.load(Ordering::Relaxed) && !BAR.is_finished() {
        BAR.suspend(print)
    } else {
        print()
    }
}

/// Takes the line away for good.
pub(crate) fn end() {
    IS_TICKING.store(true, Ordering::Relaxed);
    BAR.finish_and_clear();
}

/// Standard output, which doesn't write into the line.
pub(crate) struct Stdout;

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        static IS_TERMINAL: LazyLock<bool> = LazyLock::new(|| io::stdout().is_terminal());
        let write = || io::stdout().write(bytes);
        if *IS_TERMINAL { aside(write) } else { write() }
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
