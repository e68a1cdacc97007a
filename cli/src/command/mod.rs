//! The commands.

mod census;
mod field;
mod jobs;
mod journal;
mod protected;
mod raw;
mod results;
mod simulate;
mod words;

use std::io::{IsTerminal, Write};
use std::path::Path;

use clap::CommandFactory;
use evariste_spec::Spec;

use crate::arguments::{Arguments, Command, Stream};
use crate::output::{file, progress};
use crate::stop::{Result, Status};

fn with_output(
    stream: &Stream,
    work: impl FnOnce(&mut dyn Write) -> Result<Status>,
) -> Result<Status> {
    let output = stream.output.as_deref().unwrap_or(Path::new("-"));
    let mut inputs = Spec::parse(&stream.code)?.files();
    inputs.push(stream.file.clone().unwrap_or("-".into()));
    file::check_not_input(output, &inputs)?;
    // A word that failed says so in its line, and wrong bytes don't.
    let marks_failures = !stream.bytes && !stream.raw;
    file::write_to(Some(output), work, |&status| {
        status == Status::Success || (marks_failures && !file::is_taken(output))
    })
}

pub(crate) fn run(command: Command) -> Result<Status> {
    evariste::algebra::simd_tier()?;
    // A command that reads the keyboard is only waiting.
    let stream = match &command {
        Command::Encode(stream) => Some(stream),
        Command::Decode(arguments) => Some(&arguments.stream),
        _ => None,
    };
    let has_file =
        |stream: &Stream| stream.file.as_deref().is_some_and(|path| path != Path::new("-"));
    if stream.is_none_or(|stream| has_file(stream) || !std::io::stdin().is_terminal()) {
        progress::begin();
    }
    match command {
        Command::Field(arguments) => field::describe(&arguments),
        Command::Factor(arguments) => field::factor(&arguments),
        Command::Code(arguments) => jobs::describe(&arguments),
        Command::Encode(stream) => with_output(&stream, |out| match stream {
            Stream { bytes: true, .. } => protected::encode(&stream, out),
            Stream { raw: true, .. } => raw::encode(&stream, out),
            _ => words::encode(&stream, out),
        }),
        Command::Decode(arguments) => {
            with_output(&arguments.stream, |out| match arguments.stream {
                Stream { bytes: true, .. } => protected::decode(&arguments, out),
                Stream { raw: true, .. } => raw::decode(&arguments, out),
                _ => words::decode(&arguments, out),
            })
        }
        Command::Verify(arguments) => jobs::verify(&arguments),
        Command::Distance(arguments) => census::distance(&arguments),
        Command::Search(arguments) => jobs::search(&arguments),
        Command::Automorphisms(arguments) => jobs::automorphisms(&arguments),
        Command::Equivalent(arguments) => jobs::equivalent(&arguments),
        Command::Classify(arguments) => jobs::classify(&arguments),
        Command::Weights(arguments) => census::weights(&arguments),
        Command::Bounds(arguments) => jobs::bounds(&arguments),
        Command::Simulate(arguments) => simulate::simulate(&arguments),
        Command::Merge(arguments) => results::merge(&arguments),
        Command::Plot(arguments) => results::plot(&arguments),
        Command::Completions { shell } => {
            // The generator panics if its writer fails, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "evariste", &mut script);
            std::io::stdout().write_all(&script)?;
            Ok(Status::Success)
        }
    }
}
