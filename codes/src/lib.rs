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
//! | The traits | [`Code`], [`LinearCode`], [`Decoder`], [`ListDecoder`], [`SoftDecoder`] |
//! | Families | [`ReedSolomon`], [`Grs`], [`Bch`], [`Alternant`], [`Hamming`], [`Cyclic`], [`ReedMuller`], [`Linear`] |
//! | Beyond Reed-Solomon | [`ProjectiveGrs`], [`OnePoint`], [`Gabidulin`], [`TamoBarg`] |
//! | Codes from codes | [`construction`], [`Constructions`] |
//! | A family of your own | [`Linear::with_decoder`], [`structure`] |
//! | Quantum codes | [`quantum`] |
//! | Distances, weights and equivalence, without threads | [`invariant`], [`Hull`], [`Classification`] |
//! | Standards and files | [`standard`], [`ByteCode`], [`BytePairCode`], [`ShardCode`], and `FileCode` under the feature `files` |
//! | Other decoders, and the steps of a decode | [`decode`], [`trace`] |
#![no_std]

extern crate alloc;
#[cfg(feature = "files")]
extern crate std;

mod classification;
mod code;
pub mod construction;
mod correction;
mod corrections;
pub mod decode;
mod error;
mod family;
mod guarantee;
mod hull;
pub mod invariant;
pub mod limits;
pub mod quantum;
mod relabelled;
pub mod standard;
mod subject;
pub mod trace;
mod wire;
mod word;

pub use classification::{Class, Classes, Classification};
pub use code::codewords::Codewords;
pub use code::cyclic::Cyclic;
pub use code::cyclic::builder::CyclicBuilder;
pub use code::grs::Grs;
pub use code::grs::builder::GrsBuilder;
pub use code::grs::key_equation::KeySolution;
pub use code::grs::projective::ProjectiveGrs;
pub use code::linear::Linear;
pub use code::linear_code::{BoxedLinearCode, LinearCode, SharedCode};
pub use code::{Code, Symbol, structure};
pub use construction::methods::Constructions;
pub use correction::{Correction, Workspace};
pub use corrections::Corrections;
pub use decode::decoder::Decoder;
pub use decode::list::ListDecoder;
pub use decode::soft::SoftDecoder;
pub use error::{Error, Failure};
pub use family::alternant::Alternant;
pub use family::bch::{Bch, BchBuilder};
pub use family::block_search::BlockSearch;
pub use family::gabidulin::Gabidulin;
pub use family::hamming::Hamming;
pub use family::one_point::OnePoint;
pub use family::one_point::curve::Curve;
pub use family::reed_muller::ReedMuller;
pub use family::reed_solomon::{ReedSolomon, ReedSolomonBuilder};
pub use family::tamo_barg::TamoBarg;
pub use family::twisted_reed_solomon::{Twist, twisted_reed_solomon};
pub use guarantee::Guarantee;
pub use hull::Hull;
pub use relabelled::Relabelled;
pub use wire::bytes::ByteCode;
#[cfg(feature = "files")]
pub use wire::file::{FileCode, FileError, Loss, PROTECTED_FILE_START, Restored};
pub use wire::pairs::BytePairCode;
pub use wire::shards::{ShardCode, ShardFormat};
pub use word::{Encoding, Order};
