//! Files that are written whole or not at all.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::stop::{Result, bad};

/// Where a link leads, so that the link is kept.
fn target(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}

/// A device or a pipe must be written to, not replaced.
fn is_special(path: &Path) -> bool {
    path.metadata().is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
}

fn draft_beside(path: &Path) -> io::Result<NamedTempFile> {
    if path.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    folder.metadata()?;
    // Made as any other file is, so that it has the usual permissions.
    tempfile::Builder::new()
        .prefix(".evariste-")
        .make_in(folder, |draft| std::fs::File::create_new(draft))
}

fn named<T>(path: &Path, outcome: io::Result<T>) -> Result<T> {
    outcome.map_err(|error| bad(format!("can't write {}: {error}", path.display())))
}

/// Finds out before a long run whether its file can be written.
pub(crate) fn check_writable(path: &Path) -> Result<()> {
    if is_special(path) { Ok(()) } else { named(path, draft_beside(&target(path)).map(drop)) }
}

/// Runs `work` on the file, or on standard output if there is none. The file appears only if
/// the work ends well.
pub(crate) fn write_to<T>(
    path: Option<&Path>,
    work: impl FnOnce(&mut dyn Write) -> Result<T>,
) -> Result<T> {
    let Some(path) = path else { return work(&mut io::stdout().lock()) };
    if is_special(path) {
        return work(&mut named(path, std::fs::File::create(path))?);
    }
    let mut draft = named(path, draft_beside(&target(path)))?;
    let outcome = work(&mut draft)?;
    named(path, draft.as_file().sync_all())?;
    named(path, draft.persist(target(path)).map_err(|error| error.error)).map(|_| outcome)
}

pub(crate) fn replace(path: &Path, contents: &str) -> Result<()> {
    write_to(Some(path), |file| named(path, file.write_all(contents.as_bytes())))
}

pub(crate) fn check_not_input(output: &Path, inputs: &[PathBuf]) -> Result<()> {
    if output.is_file() && inputs.iter().any(|input| target(input) == target(output)) {
        return Err(bad(format!(
            "{} is an input, and would be lost; write to another file",
            output.display()
        )));
    }
    Ok(())
}
