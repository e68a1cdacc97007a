//! Cases that are built and not drawn.
//!
//! A lost carry is wrong on one input in 2^32, and a decoder that trips over a zero syndrome on one
//! word in q. Such faults lie at places that have a description, so the cases are made to fit it.

pub(crate) mod anatomy;
pub(crate) mod damage;
mod dice;
mod divsteps;
pub(crate) mod edges;
mod integers;
pub(crate) mod light_words;
mod locators;
pub(crate) mod matrices;
pub(crate) mod ratios;
pub(crate) mod raw_symbols;
pub(crate) mod reception;
mod sparse_locators;
pub(crate) mod words;

pub(crate) use dice::Dice;
pub(crate) use integers::two_to;

/// No word, one, a vector of up to 64 lanes that is part full, and a whole one with a few left
/// over.
pub(crate) const BATCH_SIZES: [usize; 4] = [0, 1, 27, 67];
