//! The command, run as a user runs it.

mod ambiguous;
mod equivalence;
mod experiments;
#[cfg(unix)]
mod folder;
mod forms;
mod input;
#[cfg(unix)]
mod keeping;
#[cfg(unix)]
mod long_runs;
#[cfg(unix)]
mod manual;
#[cfg(unix)]
mod protected;
mod quantum;
mod refusals;
mod research;
mod result_files;
mod soft;
mod streams;
mod upgrades;
mod vectors;
mod wide;

use serde_json::Value;
use snapbox::cmd::Command;

const BINARY: &str = env!("CARGO_BIN_EXE_evariste");

#[derive(Debug)]
struct Run {
    status: i32,
    stdout: Vec<u8>,
    stderr: String,
}

fn finish(command: Command, stdin: impl AsRef<[u8]>) -> Run {
    let output = command
        .stdin(stdin.as_ref())
        .timeout(std::time::Duration::from_secs(120))
        .output()
        .unwrap();
    Run {
        status: output.status.code().unwrap_or(-1),
        stdout: output.stdout,
        stderr: String::from_utf8(output.stderr).unwrap(),
    }
}

fn run(arguments: &[&str], stdin: impl AsRef<[u8]>) -> Run {
    finish(Command::new(BINARY).args(arguments), stdin)
}

impl Run {
    #[track_caller]
    fn text(&self) -> &str {
        assert_eq!(self.status, 0, "{}", self.stderr);
        std::str::from_utf8(&self.stdout).unwrap()
    }

    fn rows(&self) -> Vec<Value> {
        self.stdout
            .split(|&byte| byte == b'\n')
            .filter(|line| !line.is_empty())
            .map(|line| serde_json::from_slice(line).unwrap())
            .collect()
    }

    #[track_caller]
    fn column(&self, key: &str) -> Value {
        self.text();
        self.rows().iter().map(|row| row[key].clone()).collect()
    }

    #[track_caller]
    fn is_refused(&self, words: &[&str]) {
        assert!(
            self.status == 2 && words.iter().all(|word| self.stderr.contains(word)),
            "{words:?} in status {}: {}",
            self.status,
            self.stderr
        );
    }
}
