//! The three structures that the traits can find again in any code: linear, cyclic and GRS.
//!
//! They come before the traits, which name them; their trait impls are in `family`.

pub(crate) mod construction;
pub(crate) mod cyclic;
pub(crate) mod grs;
pub(crate) mod linear;
