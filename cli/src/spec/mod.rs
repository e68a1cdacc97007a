//! Specs: `name(key=value, …)` for a field, a code or a channel.

pub(crate) mod channel;
pub(crate) mod code;
pub(crate) mod decoder;
pub(crate) mod family;
pub(crate) mod field;
pub(crate) mod keys;
pub(crate) mod range;
pub(crate) mod syntax;
