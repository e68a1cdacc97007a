//! Text to a field, a code, a decoder, a channel, a matrix or a word.
//!
//! This is what Evariste's front ends share. They deal in integer forms: each code works on the
//! narrowest symbols that hold its field, and that type stays in here. Nothing is printed and no
//! file is opened, except through a [`Host`].
//!
//! **The crate promises no Rust API.** Depend on `evariste`. What stays the same is the language of
//! specs, which the manual's page on the command describes.
//!
//! ```
//! use evariste_spec::{NoFiles, Spec};
//!
//! let code = Spec::single("rs(q=8, n=7, k=3)")?.code(&NoFiles)?;
//! let message = [7u8, 4, 5].map(Into::into);
//! assert_eq!(code.message(&code.encode(&message)?)?, message);
//! # Ok::<(), evariste_spec::Error>(())
//! ```
#![allow(clippy::missing_errors_doc, reason = "every error here is a message for the user's text")]

mod arithmetic;
mod build;
mod channel;
mod code;
mod decoder;
mod drawing;
mod entries;
mod error;
mod expression;
mod family;
mod field;
mod host;
mod input;
pub mod jobs;
mod keys;
mod laws;
mod limits;
mod many;
mod members;
mod protected;
mod quantum;
mod range;
mod raw;
mod span;
mod symbols;
mod syntax;

pub use arithmetic::{Answer, AnyField, Table};
pub use build::entry::{Entry, forms_for_help};
pub use build::registry::{QUANTUM_REGISTRY, REGISTRY};
pub use channel::ChannelAt;
pub use code::{AnyCode, LightestWord};
pub use decoder::AnyDecoder;
pub use decoder::choice::{DecoderChoice, DecoderName};
pub use drawing::{Drawing, Drawn};
pub use entries::Entries;
pub use error::{Error, Result, excerpt, visible};
pub use expression::natural;
pub use family::each_member;
pub use field::{Alphabet, AnyPolynomial, Factors};
pub use host::{FirstRow, Host, NoFiles, Reading, Source};
pub use input::lines::Lines;
pub use input::matrix::parse_matrix;
pub use input::ratios::Ratios;
pub use input::words::{Word, WordKind, WordSource, Words, hexadecimal_width};
pub use keys::count;
pub use laws::LawSettings;
pub use limits::FILE_BYTES;
pub use many::{Control, Decoded, Received};
pub use protected::{FileJob, FileOutcome};
pub use quantum::AnyStabilizer;
pub use range::numbers;
pub use raw::{Blocks, Corrector};
pub use span::{AnySpan, Map};
pub use symbols::Symbols;
pub use syntax::Spec;
