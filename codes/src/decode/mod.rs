//! Decoders, as values that hold their code.
//!
//! ```
//! use evariste_algebra::RuntimeField;
//! use evariste_codes::decode::Euclid;
//! use evariste_codes::{Decoder, ReedSolomon};
//!
//! let code = ReedSolomon::builder(RuntimeField::<u8>::new(7, 1)?, 6, 2).build()?;
//! let mut word = [0, 6, 4, 3, 5, 2];
//! assert_eq!(Euclid::new(&code)?.correct(&mut word)?.errors(), [(1, 5), (3, 4)]);
//! # Ok::<(), evariste_codes::Error>(())
//! ```
//!
//! | Decoder | Codes | Corrects |
//! |---|---|---|
//! | [`Best`] | Any | What the code's own `correct` does |
//! | [`BerlekampMassey`], [`Euclid`], [`Pgz`] | RS, GRS, BCH, alternant, Goppa | 2e + s < d |
//! | [`Gao`] | RS, GRS | 2e + s < d |
//! | [`Burst`] | RS | 2e + s < d, and then most bursts of up to d − 2 symbols |
//! | [`GuruswamiSudan`] | RS, GRS | Lists every codeword within a radius below the Johnson bound |
//! | [`SyndromeTable`] | Small linear codes | 2e + s < d, or to a nearest codeword |
//! | [`Elimination`] | Linear | Erasures alone, as many as any decoder can |
//! | [`Trapping`] | Cyclic | Up to t errors that lie within n − k positions |
//!
//! These are [`SoftDecoder`](crate::SoftDecoder)s. They read the [`ratios`] of a word over GF(2^m), and
//! choose the likeliest of their candidates.
//!
//! | Decoder | Codes | Candidates |
//! |---|---|---|
//! | [`MaximumLikelihood`] | Short linear codes | All codewords |
//! | [`OrderedStatistics`] | Linear | Those near the hard decisions on the most reliable information set |
//! | [`Chase`] | Any | What its own decoder finds with weak bits flipped |
//! | [`Gmd`] | Any | What it finds with weak symbols erased |
//! | [`KoetterVardy`] | RS, GRS | Those on a curve through the likely symbols |
//! | [`ChasePyndiah`] | Products | What turbo decoding of the rows and columns finds |

pub(crate) mod algebraic;
mod best;
mod burst;
pub(crate) mod decoder;
mod elimination;
mod gao;
pub(crate) mod general;
pub(crate) mod list;
mod pointers;
pub(crate) mod soft;
mod solvers;
mod syndrome_table;
mod trapping;

pub use algebraic::berlekamp_massey::BerlekampMassey;
pub use algebraic::euclid::Euclid;
pub use algebraic::pgz::Pgz;
pub use best::Best;
pub use burst::{Burst, BurstCandidate};
pub use elimination::Elimination;
pub use gao::Gao;
pub use list::guruswami_sudan::GuruswamiSudan;
pub use soft::chase::Chase;
pub use soft::chase_pyndiah::ChasePyndiah;
pub use soft::gmd::Gmd;
pub use soft::image::binary_image;
pub use soft::koetter_vardy::KoetterVardy;
pub use soft::maximum_likelihood::MaximumLikelihood;
pub use soft::ordered_statistics::OrderedStatistics;
pub use soft::ratios;
pub use syndrome_table::SyndromeTable;
pub use trapping::Trapping;
