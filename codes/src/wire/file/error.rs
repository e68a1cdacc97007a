//! Why a file was not protected or restored.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;
use std::io;

use super::format::VERSION;

/// Why a [`FileCode`](crate::FileCode) gave no whole file.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum FileError {
    /// The input can't be read.
    #[error("can't read the input: {0}")]
    Read(#[source] io::Error),
    /// The output can't be written.
    #[error("can't write the output: {0}")]
    Write(#[source] io::Error),
    /// The input has no trace of a protected file. Nothing was written.
    #[error("this is not a protected file, or nothing is left of it")]
    NotProtected,
    /// Most of the input is something else, such as an archive that holds the file. Its end was not written.
    #[error("this is not a protected file, though {file} of its {input} bytes are one")]
    InsideOtherData {
        /// The size of the protected file.
        file: u64,
        /// The size of the input.
        input: u64,
    },
    /// The file was protected with the code of this name. Nothing was written.
    #[error("the file was protected with another code: {0}")]
    OtherCode(String),
    /// The file has this version of the format. Nothing was written.
    #[error(
        "the file has format {0}, and this release reads format {VERSION}; use a later release"
    )]
    LaterFormat(u8),
    /// The damage is too great.
    #[error("{0}")]
    Damaged(Loss),
    /// The code or its decoder refused.
    #[error(transparent)]
    Code(#[from] crate::Error),
}

/// What can't be vouched for.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Loss {
    pub(super) ranges: Vec<Range<u64>>,
    pub(super) end_from: Option<u64>,
    pub(super) has_other_file: bool,
}

impl Loss {
    pub(super) fn add(&mut self, range: Range<u64>) {
        match self.ranges.last_mut() {
            Some(last) if last.end == range.start => last.end = range.end,
            _ => self.ranges.push(range),
        }
    }

    /// The offsets in the original of the bytes that may be wrong, in order.
    pub fn ranges(&self) -> &[Range<u64>] {
        &self.ranges
    }

    /// The offset past which nothing is known, unless the end of the original was found.
    pub fn end_from(&self) -> Option<u64> {
        self.end_from
    }

    /// Whether the input also holds so much of another protected file that either may be meant.
    pub fn has_other_file(&self) -> bool {
        self.has_other_file
    }
}

/// The ranges that a message lists.
const SHOWN: usize = 5;

impl fmt::Display for Loss {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ranges = self.ranges.iter().take(SHOWN).map(|Range { start, end }| {
            alloc::format!("bytes {start} to {end} of the original are damaged beyond repair")
        });
        let more = self.ranges.len().checked_sub(SHOWN).filter(|&more| more > 0);
        let causes = ranges
            .chain(more.map(|more| alloc::format!("so are {more} more stretches")))
            .chain(self.end_from.map(|end| alloc::format!("the file is cut short or its end is destroyed, so any bytes from {end} on are lost")))
            .chain(self.has_other_file.then(|| "the input holds parts of two protected files".into()));
        f.write_str(&causes.collect::<Vec<_>>().join("; "))
    }
}
