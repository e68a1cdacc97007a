//! Ctrl-C, and requests to terminate.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use crate::output::{draft, progress, rows, tell};
use crate::stop::{Result, Status, bad};

/// How long a command has to stop by itself, and then how long its table has to be printed.
const GRACE: Duration = Duration::from_millis(500);
const LAST_WORDS: Duration = Duration::from_millis(200);

/// Set by the first signal, so that a command can stop and report what it has.
pub(crate) static INTERRUPTED: AtomicBool = AtomicBool::new(false);

static IS_WATCHED: AtomicBool = AtomicBool::new(false);
static WINDS_DOWN: AtomicBool = AtomicBool::new(false);

pub(crate) fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// From now on a signal sets [`INTERRUPTED`], and ends the process only if that doesn't.
pub(crate) fn wind_down_on_signals() -> Result<()> {
    WINDS_DOWN.store(true, Ordering::Relaxed);
    control()
}

/// From now on a signal removes the draft of an output before it ends the process.
pub(crate) fn control() -> Result<()> {
    if IS_WATCHED.swap(true, Ordering::Relaxed) {
        return Ok(());
    }
    install()
        .map_err(|error| bad(format!("can't start the thread that waits for signals: {error}")))
}

/// `die` ends the process as the signal would have.
fn react(die: impl FnOnce()) {
    let winds_down = WINDS_DOWN.load(Ordering::Relaxed);
    if winds_down {
        INTERRUPTED.store(true, Ordering::Relaxed);
        thread::sleep(GRACE);
        // In another thread, because the output may be a full pipe.
        let _ = thread::Builder::new().spawn(|| {
            progress::end();
            let _ = rows::print_waiting();
            tell("note", "interrupted; what was finished is kept");
        });
        thread::sleep(LAST_WORDS);
    }
    let _no_new_draft = draft::abandon();
    if !winds_down {
        die();
    }
    std::process::exit(Status::Interrupted.code().into());
}

#[cfg(unix)]
fn install() -> io::Result<()> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
    let caught =
        [SIGHUP, SIGINT, SIGTERM].into_iter().filter(|&signal| !crate::arch::is_ignored(signal));
    let mut signals = signal_hook::iterator::Signals::new(caught)?;
    let wait = move || {
        if let Some(signal) = signals.forever().next() {
            react(|| _ = signal_hook::low_level::emulate_default_handler(signal));
        }
    };
    thread::Builder::new().spawn(wait).map(drop)
}

#[cfg(not(unix))]
fn install() -> io::Result<()> {
    ctrlc::set_handler(|| react(|| ())).map_err(io::Error::other)
}
