//! Results on standard output, notes and progress on standard error, and files.

pub(crate) mod cells;
pub(crate) mod draft;
pub(crate) mod file;
pub(crate) mod progress;
pub(crate) mod rows;
pub(crate) mod terminal;

use std::io::Write;

use evariste_spec::visible;

/// Prints `kind: message` on standard error, with further lines indented under the first.
pub(crate) fn tell(kind: &str, message: &str) {
    let indented = visible(message).replace('\n', &format!("\n{}", " ".repeat(kind.len() + 2)));
    // With standard error closed there is nobody left to tell.
    let _ = progress::aside(|| writeln!(std::io::stderr(), "{kind}: {indented}"));
}
