//! Finite fields and algebraic codes: code that reads like the textbook, vector speed, and the
//! theorems as tests.
//!
//! ```
//! use evariste::prelude::*;
//!
//! #[gf(p = 2, m = 3, poly = "x^3+x+1")]
//! struct Gf8;
//!
//! let a = Gf8::ALPHA;
//! assert_eq!(a * a * a, a + Gf8::ONE);
//!
//! let code = ReedSolomon::builder(Gf8, 7, 3).build()?;
//! let mut word = code.encode(&[7, 4, 5])?;
//! word[1] ^= 7;
//! code.correct(&mut word)?;
//! assert_eq!(code.message(&word)?, [7, 4, 5]);
//! # Ok::<(), evariste::Error>(())
//! ```
//!
//! | Module | Holds | Feature |
//! |---|---|---|
//! | [`macro@gf`] | A field as a zero-sized type | |
//! | [`algebra`] | Fields, polynomials and matrices | |
//! | [`codes`] | Code families, decoders and standards | |
//! | `verify` | Axioms and theorems as property tests | `verify` |
//! | `experiments` | Distances, weights, bounds and simulation | `experiments` |
//!
//! Their examples import from the crates behind them. With this one dependency, write
//! `evariste::algebra` for `evariste_algebra`, and so on.
//!
//! The feature `files` adds `codes::FileCode`, which protects files. The features `serde`, `rand`
//! and `bytemuck` implement those crates' traits for elements.
//!
//! Without the default feature `std`, the crate needs only `alloc`. Nothing here runs in
//! constant time, so it is not for secrets.
#![no_std]

#[doc(inline)]
pub use evariste_algebra as algebra;
#[doc(inline)]
pub use evariste_codes as codes;
/// The error of codes and decoders. `?` turns an [`algebra::Error`] into one.
#[doc(inline)]
pub use evariste_codes::Error;
#[cfg(feature = "experiments")]
#[doc(inline)]
pub use evariste_experiments as experiments;
pub use evariste_field_macros::gf;
#[cfg(feature = "verify")]
#[doc(inline)]
pub use evariste_verify as verify;

/// The macro, the traits and the common types, for `use evariste::prelude::*`.
pub mod prelude {
    pub use crate::algebra::{
        BinaryMatrix, BinaryPolynomial, DenseMatrix, DensePolynomial, Element, Elements, Embedding,
        Factor, Field, FiniteField, Gf2, Matrix, Natural, Notation, Polynomial, RandomSource,
        RuntimeField, SparsePolynomial, WideField,
    };
    pub use crate::codes::quantum::Stabilizer;
    pub use crate::codes::{
        Alternant, Bch, BoxedLinearCode, Code, Constructions, Correction, Cyclic, Decoder,
        Encoding, Failure, Grs, Guarantee, Hamming, Linear, LinearCode, ListDecoder, Order,
        ReedMuller, ReedSolomon, SharedCode, SoftDecoder, Symbol, Workspace,
    };
    pub use crate::gf;
}

/// Runs the Rust examples of the README and the manual as tests.
#[cfg(all(doctest, feature = "verify", feature = "experiments", feature = "files"))]
mod manual {
    macro_rules! pages {
        ($($name:ident $path:literal)*) => {$(
            #[doc = include_str!($path)]
            mod $name {}
        )*};
    }

    pages! {
        readme "../README.md"
        fields "../docs/fields.md"
        codes "../docs/codes.md"
        decoding "../docs/decoding.md"
        soft "../docs/soft.md"
        shards "../docs/shards.md"
        files "../docs/files.md"
        verify "../docs/verify.md"
        experiments "../docs/experiments.md"
        research "../docs/research.md"
        quantum "../docs/quantum.md"
        equivalence "../docs/equivalence.md"
        evaluation_codes "../docs/evaluation-codes.md"
        command "../docs/command.md"
        other_tools "../docs/other-tools.md"
        performance "../docs/performance.md"
        limits "../docs/limits.md"
        architecture "../docs/architecture.md"
        glossary "../docs/glossary.md"
    }
}
