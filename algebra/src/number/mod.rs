//! Integers: big ones, modular arithmetic, primes and cosets.

mod baillie_psw;
pub(crate) mod binomial;
mod divsteps;
mod ecm;
pub(crate) mod expression;
pub(crate) mod factoring;
pub(crate) mod limbs;
pub(crate) mod modular;
pub(crate) mod natural;
pub(crate) mod primes;
pub(crate) mod radix;
pub(crate) mod shoup;
pub(crate) mod theory;
pub(crate) mod u1024;
pub(crate) mod unsigned;
pub(crate) mod wide_modular;

pub use binomial::{binomial, binomials, saturating_binomial};
pub use expression::evaluate;
pub use theory::residue;
