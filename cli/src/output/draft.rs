//! A file that takes the place of another once it is whole.

use std::fs::{self, File};
use std::io::{self, Seek};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use tempfile::NamedTempFile;

/// The draft that a signal must remove. It is locked while a draft is made or put in place.
static CURRENT: Mutex<Option<PathBuf>> = Mutex::new(None);

fn current() -> MutexGuard<'static, Option<PathBuf>> {
    CURRENT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Removes the draft. No other is made until the guard is dropped.
pub(crate) fn abandon() -> impl Sized {
    let current = current();
    let _ = current.as_ref().map(fs::remove_file);
    current
}

/// As [`abandon`], for a thread that may hold the lock itself.
pub(crate) fn abandon_unless_busy() {
    if let Ok(current) = CURRENT.try_lock() {
        let _ = current.as_ref().map(fs::remove_file);
    }
}

pub(super) fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// The name beside a file for what must not replace it. Number 1 has no number in its name.
pub(crate) fn partial(path: &Path, number: usize) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(if number == 1 { ".partial".into() } else { format!(".partial.{number}") });
    name.into()
}

/// The first such name that is not in use.
pub(crate) fn free_partial(path: &Path) -> PathBuf {
    let mut names = (1..).map(|number| partial(path, number));
    names.find(|name| name.symlink_metadata().is_err()).expect("a folder holds finitely many")
}

/// Puts a file on its disk. Some network and virtual file systems have no way to, and the file is no worse for it.
pub(crate) fn sync(file: &File) -> io::Result<()> {
    match file.sync_all() {
        Err(error)
            if matches!(error.kind(), io::ErrorKind::Unsupported | io::ErrorKind::InvalidInput) =>
        {
            Ok(())
        }
        outcome => outcome,
    }
}

pub(super) struct Draft {
    pub(super) file: NamedTempFile,
    target: PathBuf,
    /// Renaming would part the file from its other names or its owner, or the folder forbids it.
    is_copied: bool,
}

/// Gives the draft the owner of the old file, and returns whether it can stand in for that.
#[cfg(unix)]
fn take_over(draft: &File, old: &fs::Metadata) -> bool {
    use std::os::unix::fs::{MetadataExt, fchown};
    old.nlink() == 1 && fchown(draft, Some(old.uid()), Some(old.gid())).is_ok()
}

#[cfg(not(unix))]
fn take_over(_: &File, _: &fs::Metadata) -> bool {
    true
}

impl Draft {
    /// `target` is no link.
    pub(super) fn new(target: &Path) -> io::Result<Self> {
        let mut builder = tempfile::Builder::new();
        builder.prefix(".evariste-");
        let mut current = current();
        let (file, is_copied) = match target.metadata() {
            Ok(old) if old.is_dir() => return Err(io::ErrorKind::IsADirectory.into()),
            Ok(old) if old.permissions().readonly() => {
                return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
            }
            Ok(old) => {
                File::options().write(true).open(target)?;
                match builder.tempfile_in(folder_of(target)) {
                    Ok(file) => {
                        let is_alike = take_over(file.as_file(), &old)
                            && file.as_file().set_permissions(old.permissions()).is_ok();
                        (file, !is_alike)
                    }
                    Err(_) => (builder.tempfile()?, true),
                }
            }
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                folder_of(target).metadata()?;
                // Made as any other file is, so that it has the usual permissions.
                (builder.make_in(folder_of(target), |draft| File::create_new(draft))?, false)
            }
            Err(error) => return Err(error),
        };
        *current = Some(file.path().into());
        Ok(Self { file, target: target.into(), is_copied })
    }

    /// Takes the place of its target.
    pub(super) fn finish(self) -> io::Result<()> {
        let (target, is_copied) = (self.target.clone(), self.is_copied);
        self.put(&target, is_copied)
    }

    /// Leaves its target as it is, and returns the name that it takes instead.
    pub(super) fn finish_beside(self) -> io::Result<PathBuf> {
        let name = free_partial(&self.target);
        self.put(&name, false).map(|()| name)
    }

    /// The work is done by now, so a draft that can't be put in place is kept.
    fn put(self, path: &Path, is_copied: bool) -> io::Result<()> {
        let (mut file, draft) = self.file.into_parts();
        let synced = sync(&file);
        let _current = current();
        let copy = |file: &mut File| {
            file.rewind()?;
            let mut old = File::create(path)?;
            io::copy(file, &mut old).and_then(|_| sync(&old))
        };
        let placed = match synced {
            Ok(()) if is_copied => copy(&mut file).map_err(|error| (error, draft)),
            Ok(()) => draft.persist(path).map_err(|failure| (failure.error, failure.path)),
            Err(error) => Err((error, draft)),
        };
        placed.map_err(|(error, draft)| match draft.keep() {
            Ok(draft) => {
                io::Error::other(format!("{error}; the output is kept in {}", draft.display()))
            }
            Err(_) => error,
        })
    }
}
