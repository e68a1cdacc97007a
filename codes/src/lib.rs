//! Algebraic error-correcting codes over any field, and their decoders.
//!
//! ```
//! use evariste_algebra::RuntimeField;
//! use evariste_codes::{Code, ReedSolomon};
//!
//! let code = ReedSolomon::builder(RuntimeField::<u8>::new(2, 3)?, 7, 3).build()?;
//! let mut word = code.encode(&[7, 4, 5])?;
//! word[1] ^= 7;
//! word[3] ^= 1;
//! assert_eq!(code.correct(&mut word)?.errors(), [(1, 7), (3, 1)]);
//! assert_eq!(code.message(&word)?, [7, 4, 5]);
//! # Ok::<(), evariste_codes::Error>(())
//! ```
//!
//! **The decoding contract.** With e errors and s erasures, a bounded-distance decoder returns
//! the one codeword with 2e + s < d. If there is none it fails, and the word is untouched. It
//! never returns a non-codeword, a symbol outside the alphabet, or a correction in the shortened
//! part.
//!
//! Most programs depend on `evariste`, which re-exports this crate. Without the default `std`
//! feature it needs only `alloc`.
//!
//! | For | See |
//! |---|---|
//! | The traits | [`Code`], [`LinearCode`], [`Decoder`], [`ListDecoder`] |
//! | Families | [`ReedSolomon`], [`Grs`], [`Bch`], [`Alternant`], [`Hamming`], [`Cyclic`], [`ReedMuller`], [`Linear`] |
//! | Standards and files | [`standard`], [`ByteCode`] |
//! | Other decoders, and the steps of a decode | [`decode`], [`trace`] |
#![no_std]

extern crate alloc;

mod bytes;
mod code;
mod correction;
pub mod decode;
mod error;
mod family;
mod guarantee;
pub mod limits;
mod packed;
mod pipeline;
mod pointers;
mod search;
pub mod standard;
mod structure;
pub mod trace;
mod word;

pub use bytes::ByteCode;
pub use code::{BoxedLinearCode, Code, LinearCode, Symbol};
pub use correction::{Correction, Workspace};
pub use decode::decoder::{Decoder, ListDecoder};
pub use error::{Error, Failure};
pub use family::alternant::{Alternant, subfield_subcode};
pub use family::bch::{Bch, BchBuilder};
pub use family::cyclic::CyclicBuilder;
pub use family::grs::{GrsBuilder, KeySolution};
pub use family::hamming::Hamming;
pub use family::reed_muller::ReedMuller;
pub use family::reed_solomon::{ReedSolomon, ReedSolomonBuilder};
pub use guarantee::Guarantee;
pub use search::codewords::Codewords;
pub use structure::cyclic::Cyclic;
pub use structure::grs::Grs;
pub use structure::linear::Linear;
pub use word::{Encoding, Order};

/// For the sibling crates, which are pinned to this exact version. Not public API.
#[doc(hidden)]
pub mod __private {
    pub use crate::search::supports::dependent_columns;
    pub use crate::structure::linear::check_elimination;
}
