//! A panic in the code under test is a counterexample. Only the first of each law is printed.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, set_hook, take_hook};
use std::sync::Once;

use evariste_algebra::interrupt::checkpoint;

/// Which of this thread's panics reach the hook that was there before ours.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Printing {
    All,
    Next,
    None,
}

thread_local! {
    static PRINTING: Cell<Printing> = const { Cell::new(Printing::All) };
}

fn install_hook() {
    static INSTALLED: Once = Once::new();
    // A thread that is unwinding may not change the hook.
    if std::thread::panicking() {
        return;
    }
    INSTALLED.call_once(|| {
        let previous = take_hook();
        set_hook(Box::new(move |panic| match PRINTING.get() {
            Printing::All => previous(panic),
            Printing::Next => {
                PRINTING.set(Printing::None);
                previous(panic);
            }
            Printing::None => {}
        }));
    });
}

/// The result of the work, or the message of its panic.
pub(crate) fn caught<T>(work: &dyn Fn() -> T) -> Result<T, String> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        text.or_else(|| payload.downcast_ref::<&str>().copied()).unwrap_or("no message").into()
    })
}

fn caught_printing<T>(printing: Printing, work: &dyn Fn() -> T) -> Result<T, String> {
    install_hook();
    let outer = PRINTING.replace(printing);
    let outcome = caught(work);
    PRINTING.set(outer);
    // An interrupt unwinds as a panic does, and is no fault of the subject.
    checkpoint();
    outcome
}

/// As [`caught`], for a whole law.
pub(crate) fn printing_the_first<T>(work: &dyn Fn() -> T) -> Result<T, String> {
    match PRINTING.get() {
        Printing::All => caught_printing(Printing::Next, work),
        Printing::Next | Printing::None => caught(work),
    }
}

/// For preparations that a faulty subject may break, and that a law can do without.
pub(crate) fn unless_it_panics<T>(work: &dyn Fn() -> T) -> Option<T> {
    caught_printing(Printing::None, work).ok()
}
