//! A folder in which shell lines run, with the command on their path.

use std::fs;
use std::io::{BufRead, BufReader};
use std::process::{Child, Stdio};
use std::time::Duration;

use tempfile::TempDir;

use crate::*;

pub(crate) struct Folder(pub(crate) TempDir);

impl Folder {
    pub(crate) fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn bash(&self, script: &str) -> std::process::Command {
        let programs = std::path::Path::new(BINARY).parent().unwrap().display();
        let mut command = std::process::Command::new("bash");
        command.args(["-c", script]).current_dir(&self.0);
        command.env("PATH", format!("{programs}:{}", std::env::var("PATH").unwrap()));
        command
    }

    pub(crate) fn run(&self, script: &str) -> Run {
        finish(Command::from_std(self.bash(&format!("set -e -o pipefail; {script}"))), "")
    }

    pub(crate) fn start(&self, script: &str) -> Child {
        self.bash(script)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .unwrap()
    }

    /// Starts a simulation, and returns once it has printed a point.
    pub(crate) fn after_one_point(&self, setup: &str, command: &str) -> Child {
        let mut child = self.start(&format!("{setup} exec {command} --json"));
        BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
        child
    }

    pub(crate) fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    pub(crate) fn names(&self) -> Vec<String> {
        let mut names: Vec<_> = fs::read_dir(&self.0)
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }
}

/// Sends a signal, and returns the status. A process that outlasts the wait fails the test.
pub(crate) fn end(mut child: Child, signal: &str) -> Option<i32> {
    let kill = format!("kill -{signal} {}", child.id());
    assert!(std::process::Command::new("sh").args(["-c", &kill]).status().unwrap().success());
    for _ in 0..6000 {
        if let Some(status) = child.try_wait().unwrap() {
            return status.code();
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    child.kill().unwrap();
    panic!("the process ignored {signal}: {:?}", child.wait());
}
