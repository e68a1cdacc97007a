//! The relations between fields: embeddings, bases, conjugates and extensions.

pub(crate) mod basis;
mod conjugates;
pub(crate) mod embedding;
pub(crate) mod extension;
mod images;
pub(crate) mod linearized;
pub(crate) mod subfield;
pub mod tables;
