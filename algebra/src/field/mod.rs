//! The field traits, and elements with their operators and their theory.

pub(crate) mod element;
pub(crate) mod finite;
mod group;
pub(crate) mod notation;
pub(crate) mod numbering;
pub(crate) mod operations;
mod operators;
pub(crate) mod static_impl;
