//! GF(2), and its polynomials and matrices packed into words.

pub(crate) mod matrix;
pub(crate) mod polynomial;

use crate::builtin::definition::Definition;
use crate::builtin::static_field::Alpha;
use crate::number::u1024::U1024;

/// GF(2), the field of the bit-packed [`BinaryPolynomial`](crate::BinaryPolynomial) and
/// [`BinaryMatrix`](crate::BinaryMatrix). It is what `#[gf(p = 2)]` makes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Gf2;

crate::__static_field!(
    Gf2,
    Definition::prime(U1024::from_u128(2)),
    Alpha::Smallest(U1024::ONE),
    integer(u8, 0)
);
