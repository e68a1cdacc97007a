//! The one pipeline of RS, GRS, BCH and alternant codes: syndromes → key equation → roots → values.

pub(crate) mod algebraic;
mod berlekamp_massey;
pub(crate) mod checks;
pub(crate) mod euclid;
mod forney;
mod pgz;
pub(crate) mod stages;
pub(crate) mod subfield;
