//! Arithmetic that the compiler evaluates: for `const_mul` and its kin, and to check towers.
//!
//! A `const fn` can call neither a trait nor a closure, so what is generic here is a macro. The
//! compiler counts every call and every turn of a loop against the lint
//! `long_running_const_eval`, so this code makes few calls.

pub(super) mod berlekamp;
mod coefficients;
pub(crate) mod narrow;
mod primitive;
mod rabin;

/// What to do with a and b.
#[derive(Clone, Copy, Debug)]
pub enum Operation {
    /// a + b.
    Add,
    /// a − b.
    Sub,
    /// a·b.
    Mul,
    /// 1/a, for a nonzero a.
    Invert,
}
