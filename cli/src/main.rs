//! The `evariste` command: it parses, calls the library, and prints.

#[cfg(unix)]
mod arch;
mod arguments;
mod command;
mod host;
mod output;
mod signals;
mod stop;

use std::process::ExitCode;

use clap::Parser;
use evariste_spec::visible;

use crate::arguments::Arguments;
use crate::stop::{Status, Stop};

/// Rust's own status for a panic.
const PANICKED: i32 = 101;

/// Where a panic doesn't unwind, no destructor removes the draft of an output.
fn clean_up_on_panic() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        report(panic);
        output::draft::abandon_unless_busy();
        std::process::exit(PANICKED);
    }));
}

fn main() -> ExitCode {
    if cfg!(panic = "abort") {
        clean_up_on_panic();
    }
    let Arguments { command, input } = Arguments::try_parse().unwrap_or_else(|error| {
        // Its message may quote an argument, which the terminal must not obey.
        let is_plain = |text: &str| visible(text) == text;
        if error.use_stderr() && !std::env::args_os().all(|word| is_plain(&word.to_string_lossy()))
        {
            output::tell("error", error.to_string().trim_start_matches("error: ").trim_end());
            std::process::exit(error.exit_code());
        }
        error.exit()
    });
    host::READING.get_or_init(|| input.into());
    let outcome = command::run(command);
    output::progress::end();
    ExitCode::from(match outcome {
        Ok(status) => status.code(),
        Err(Stop::ClosedPipe) => Status::Unfinished.code(),
        Err(Stop::Refused(error)) => {
            output::tell("error", &error.to_string());
            2
        }
    })
}
