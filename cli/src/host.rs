//! The files that the command reads, and its notes.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use evariste_spec::{FILE_BYTES, Host, Reading, Source};

use crate::output::tell;

pub(crate) static READING: OnceLock<Reading> = OnceLock::new();

/// A pipe can be read only once, and a family or a second pass reads its matrix again.
static PIPED: Mutex<BTreeMap<PathBuf, Arc<[u8]>>> = Mutex::new(BTreeMap::new());

/// The files of the machine, with notes on standard error.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Shell;

/// A file, or standard input for no path or `-`.
pub(crate) fn open(path: Option<&Path>) -> evariste_spec::Result<Source> {
    match path.filter(|path| path.as_os_str() != "-") {
        None => {
            Ok(Source { name: "standard input".into(), reader: Box::new(std::io::stdin().lock()) })
        }
        Some(path) => {
            let name = path.display().to_string();
            let file = File::open(path).map_err(|error| Source::unreadable(&name, &error))?;
            Ok(Source { name, reader: Box::new(file) })
        }
    }
}

impl Host for Shell {
    fn open(&self, path: &Path) -> evariste_spec::Result<Source> {
        let mut piped = PIPED.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(bytes) = piped.get(path) {
            return Ok(Source {
                name: path.display().to_string(),
                reader: Box::new(Cursor::new(bytes.clone())),
            });
        }
        let mut source = open(Some(path))?;
        if path.is_file() {
            return Ok(source);
        }
        let mut bytes = Vec::new();
        let read = source.reader.by_ref().take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes);
        read.map_err(|error| Source::unreadable(&source.name, &error))?;
        let bytes = Arc::<[u8]>::from(bytes);
        piped.insert(path.into(), bytes.clone());
        Ok(Source { name: source.name, reader: Box::new(Cursor::new(bytes)) })
    }

    fn reading(&self) -> Reading {
        READING.get().copied().unwrap_or_default()
    }

    fn is_file(&self, path: &Path) -> bool {
        path.is_file()
    }

    fn note(&self, note: &str) {
        tell("note", note);
    }
}
