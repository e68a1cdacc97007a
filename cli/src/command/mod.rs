//! A file for each command.

mod analysis;
mod bytes;
mod code;
mod field;
mod simulate;
mod verify;
mod words;

use std::io::Write;

use clap::CommandFactory;

use crate::arguments::{Arguments, Command};
use crate::stop::{Result, Status};

pub(crate) fn run(command: Command) -> Result<Status> {
    evariste::algebra::simd_tier()?;
    match command {
        Command::Field(arguments) => field::describe(&arguments),
        Command::Factor(arguments) => field::factor(&arguments),
        Command::Code(arguments) => code::describe(&arguments),
        Command::Encode(stream) if stream.bytes => bytes::encode(&stream),
        Command::Encode(stream) => words::encode(&stream),
        Command::Decode(arguments) if arguments.stream.bytes => bytes::decode(&arguments),
        Command::Decode(arguments) => words::decode(&arguments),
        Command::Verify(arguments) => verify::verify(&arguments),
        Command::Distance(arguments) => analysis::distance(&arguments),
        Command::Weights(arguments) => analysis::weights(&arguments),
        Command::Bounds(arguments) => analysis::bounds(&arguments),
        Command::Simulate(arguments) => simulate::simulate(&arguments),
        Command::Merge(arguments) => simulate::merge(&arguments),
        Command::Completions { shell } => {
            // The generator panics if its writer fails, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "evariste", &mut script);
            std::io::stdout().write_all(&script)?;
            Ok(Status::Success)
        }
    }
}
