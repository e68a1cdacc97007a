//! Words as they travel: bytes, packed bits and shards.

pub(crate) mod bytes;
pub(crate) mod packed;
pub(crate) mod pairs;
pub(crate) mod shards;
