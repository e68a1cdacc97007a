//! What a front end supplies.

use std::fmt;
use std::io::Read;
use std::path::Path;

use crate::entries::Entries;
use crate::error::{Error, Result, bad};

/// Files, and an ear for notes.
pub trait Host: Sync {
    /// Opens the file that a spec names as `@file`.
    fn open(&self, path: &Path) -> Result<Source>;

    /// The matrix that stands in for a file of this name, if one does.
    fn matrix(&self, _path: &Path) -> Option<Entries> {
        None
    }

    /// Whether there is such a file, for the hint that its `@` was forgotten.
    fn is_file(&self, path: &Path) -> bool;

    /// Takes something that the user should know, and that is no error.
    fn note(&self, note: &str);

    /// What the user has said about the files.
    fn reading(&self) -> Reading {
        Reading::default()
    }
}

/// What a file of words or a matrix can't say about itself.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reading {
    /// Symbols are hexadecimal, with or without `0x`.
    pub is_hexadecimal: bool,
    /// What the first row is.
    pub first_row: FirstRow,
    /// A comma inside a ratio is its decimal mark.
    pub has_decimal_comma: bool,
}

/// What the user has said of the first row of a table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FirstRow {
    /// Nothing, so a row that could be a header or data is refused.
    #[default]
    Unknown,
    /// It is data.
    Data,
    /// It is a header, and each column that it names is data.
    Header,
    /// It is a header, and the first column is an index.
    HeaderWithIndex,
}

/// Bytes to read.
pub struct Source {
    /// What messages call them.
    pub name: String,
    /// The bytes.
    pub reader: Box<dyn Read>,
}

impl Source {
    /// The refusal for bytes of this name that can't be read.
    pub fn unreadable(name: &str, error: &std::io::Error) -> Error {
        bad(format!("can't read {name}: {error}"))
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.name)
    }
}

/// A host without its notes, for a second pass over the same specs or for the members of a search.
#[derive(Clone, Copy)]
pub(crate) struct Quiet<'a>(pub(crate) &'a dyn Host);

impl Host for Quiet<'_> {
    fn open(&self, path: &Path) -> Result<Source> {
        self.0.open(path)
    }

    fn matrix(&self, path: &Path) -> Option<Entries> {
        self.0.matrix(path)
    }

    fn is_file(&self, path: &Path) -> bool {
        self.0.is_file(path)
    }

    fn note(&self, _: &str) {}

    fn reading(&self) -> Reading {
        self.0.reading()
    }
}

/// A host that has no files, and drops notes.
#[derive(Clone, Copy, Debug)]
pub struct NoFiles;

impl Host for NoFiles {
    fn open(&self, path: &Path) -> Result<Source> {
        Err(bad(format!("can't read {}: there are no files here", path.display())))
    }

    fn is_file(&self, _: &Path) -> bool {
        false
    }

    fn note(&self, _: &str) {}
}
