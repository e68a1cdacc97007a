//! Words as they travel: bytes, packed bits, shards and protected files.

pub(crate) mod bytes;
#[cfg(feature = "files")]
pub(crate) mod file;
pub(crate) mod packed;
pub(crate) mod pairs;
pub(crate) mod shards;
