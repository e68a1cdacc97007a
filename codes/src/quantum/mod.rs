//! Quantum stabilizer codes over any field.
//!
//! ```
//! use evariste_algebra::Gf2;
//! use evariste_codes::quantum::Stabilizer;
//!
//! let five = Stabilizer::from_paulis(Gf2, &["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])?;
//! assert_eq!((five.length(), five.dimension()), (5, 1));
//! # Ok::<(), evariste_codes::Error>(())
//! ```
//!
//! An operator is a row (x | z) of 2n symbols, and its weight counts the positions where either
//! half is nonzero. Signs and phases are left out, since no parameter depends on them. Nothing here
//! decodes.

mod bicycle;
mod css;
mod hermitian;
mod hypergraph_product;
mod logical;
mod pauli;
mod stabilizer;
mod subjects;

pub use bicycle::Term;
pub use pauli::pauli_row;
pub use stabilizer::Stabilizer;
pub use subjects::Side;
