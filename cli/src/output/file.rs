//! Where an output goes. A file is written whole or not at all, and anything else as it comes.

use std::fs::File;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use evariste_spec::visible;
use same_file::Handle;

use super::draft::{Draft, folder_of};
use super::tell;
use crate::signals;
use crate::stop::{Result, bad};

/// As many links as Linux follows.
const MOST_LINKS: usize = 40;

#[derive(Debug, PartialEq, Eq)]
pub(crate) enum Destination {
    StandardOutput,
    StandardError,
    /// A device, a pipe, or a file that the shell has opened.
    Stream(PathBuf),
    /// With its links followed, so that they are kept.
    File(PathBuf),
}

/// Tells whether two names or streams are one file. Opening a named pipe would wait for its other
/// end, so only a regular file has one.
fn handle(path: &Path) -> Option<Handle> {
    path.is_file().then(|| Handle::from_path(path).ok())?
}

fn are_one_file(one: &Path, other: &Path) -> bool {
    handle(one).is_some_and(|one| handle(other) == Some(one))
}

/// Whether the path names what a standard stream is open on, which may be a pipe or a terminal.
#[cfg(unix)]
fn is_open_as(stream: io::Result<Handle>, path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let opened = stream.map(|stream| (stream.dev(), stream.ino()));
    path.metadata().is_ok_and(|file| opened.is_ok_and(|opened| opened == (file.dev(), file.ino())))
}

#[cfg(not(unix))]
fn is_open_as(stream: io::Result<Handle>, path: &Path) -> bool {
    stream.is_ok_and(|stream| handle(path) == Some(stream))
}

fn is_null(path: &Path) -> bool {
    path.canonicalize().is_ok_and(|path| path == Path::new("/dev/null"))
}

/// Whether writing there would replace something.
pub(crate) fn is_taken(path: &Path) -> bool {
    matches!(Destination::of(path), Destination::File(_))
        && path.metadata().is_ok_and(|file| file.len() > 0)
}

impl Destination {
    pub(crate) fn of(path: &Path) -> Self {
        if path.as_os_str() == "-" {
            return Self::StandardOutput;
        }
        match path.metadata() {
            Ok(_) if is_null(path) => return Self::Stream(path.into()),
            Ok(_) if is_open_as(Handle::stdout(), path) => return Self::StandardOutput,
            Ok(_) if is_open_as(Handle::stderr(), path) => return Self::StandardError,
            Ok(metadata) if !metadata.is_file() && !metadata.is_dir() => {
                return Self::Stream(path.into());
            }
            _ => {}
        }
        let mut target = path.to_owned();
        for _ in 0..MOST_LINKS {
            let (Ok(folder), Some(name)) = (folder_of(&target).canonicalize(), target.file_name())
            else {
                break;
            };
            if folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev"))
            {
                return Self::Stream(path.into());
            }
            match target.read_link() {
                Ok(next) => target = folder.join(next),
                // A name that ends in a slash is a folder's.
                Err(_) if target.to_string_lossy().ends_with('/') => break,
                Err(_) => return Self::File(folder.join(name)),
            }
        }
        Self::File(target)
    }
}

/// Whether what is written to one would replace or be mixed with what is written to the other.
pub(crate) fn collide(one: &Path, other: &Path) -> bool {
    !is_null(one) && (Destination::of(one) == Destination::of(other) || are_one_file(one, other))
}

pub(crate) fn named<T>(path: &Path, outcome: io::Result<T>) -> Result<T> {
    outcome.map_err(|error| bad(format!("can't write {}: {error}", path.display())))
}

fn draft(path: &Path, target: &Path) -> Result<Draft> {
    signals::control()?;
    named(path, Draft::new(target))
}

/// Finds out before a long run whether its file can be written.
pub(crate) fn check_writable(path: &Path) -> Result<()> {
    match Destination::of(path) {
        Destination::File(target) => draft(path, &target).map(drop),
        _ => Ok(()),
    }
}

/// Runs `work` on the destination, or on standard output if there is none. A file appears only if
/// the work ends without an error. It takes its name if `is_good` approves of the outcome, and
/// otherwise one beside it.
pub(crate) fn write_to<T>(
    path: Option<&Path>,
    work: impl FnOnce(&mut dyn Write) -> Result<T>,
    is_good: impl FnOnce(&T) -> bool,
) -> Result<T> {
    let path = path.unwrap_or(Path::new("-"));
    match Destination::of(path) {
        Destination::StandardOutput => {
            let mut out = super::progress::Stdout;
            let outcome = work(&mut out)?;
            Ok(out.flush().map(|()| outcome)?)
        }
        Destination::StandardError => work(&mut io::stderr()),
        Destination::Stream(path) => {
            // After `3>>log`, opening /dev/fd/3 anew must not wipe the log.
            work(&mut named(&path, File::options().write(true).append(path.is_file()).open(&path))?)
        }
        Destination::File(target) => {
            let mut draft = draft(path, &target)?;
            let outcome = work(&mut draft.file)?;
            if is_good(&outcome) {
                return named(path, draft.finish()).map(|()| outcome);
            }
            let state = if path.exists() { "is untouched" } else { "was not written" };
            let saved = match named(path, draft.file.as_file().metadata())?.len() {
                0 => "nothing could be saved".into(),
                _ => format!(
                    "what could be saved is in {}",
                    named(path, draft.finish_beside())?.display()
                ),
            };
            tell("note", &format!("{} {state}; {saved}", path.display()));
            Ok(outcome)
        }
    }
}

pub(crate) fn replace(path: &Path, contents: &str) -> Result<()> {
    let is_shown =
        Destination::of(path) == Destination::StandardOutput && io::stdout().is_terminal();
    let contents = if is_shown { &visible(contents) } else { contents };
    let write = |file: &mut dyn Write| match file.write_all(contents.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Err(error.into()),
        outcome => named(path, outcome),
    };
    write_to(Some(path), write, |()| true)
}

/// `-` is the standard output or input, which the shell may have opened on any file.
pub(crate) fn check_not_input(output: &Path, inputs: &[PathBuf]) -> Result<()> {
    let of = |path: &Path, standard: fn() -> io::Result<Handle>| match path.as_os_str() == "-" {
        true => standard()
            .ok()
            .filter(|stream| stream.as_file().metadata().is_ok_and(|file| file.is_file())),
        false => handle(path),
    };
    let written = of(output, Handle::stdout);
    if written.is_none() || inputs.iter().all(|input| of(input, Handle::stdin) != written) {
        return Ok(());
    }
    let name = if output.as_os_str() == "-" {
        "the standard output".into()
    } else {
        output.display().to_string()
    };
    Err(bad(format!("{name} is an input, and would be lost; write to another file")))
}
