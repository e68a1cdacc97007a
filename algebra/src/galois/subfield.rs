//! A subfield as it lies inside its field, and linear algebra over it.

use alloc::format;
use alloc::vec::Vec;

use crate::error::Error;
use crate::field::finite_field::FiniteField;
use crate::field::powers::power;
use crate::number::natural::Natural;

/// The elements of GF(q^m) with a^q = a. Unlike an [`Embedding`](crate::Embedding), it needs no
/// second field.
///
/// ```
/// use evariste_algebra::{RuntimeField, Subfield};
///
/// let bits = Subfield::new(RuntimeField::<u8>::new(2, 4)?, 2u8)?;
/// assert_eq!(bits.rank(&[1, 2, 3, 0, 2]), 2); // 3 is 1 + 2
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Subfield<F> {
    field: F,
    degree: u32,
    order: Natural,
}

impl<F: FiniteField> Subfield<F> {
    /// The subfield of this order.
    ///
    /// # Errors
    ///
    /// If there is none.
    pub fn new(field: F, order: impl Into<Natural>) -> Result<Self, Error> {
        let (order, p) = (order.into(), field.characteristic());
        match (1..=field.degree())
            .find(|&degree| field.degree().is_multiple_of(degree) && p.pow(degree) == order)
        {
            Some(degree) => Ok(Self { field, degree, order }),
            None => Err(Error::NoSolution(format!("GF({order}) is no subfield of {field:?}"))),
        }
    }

    /// The whole field.
    pub fn field(&self) -> &F {
        &self.field
    }

    /// q.
    pub fn order(&self) -> &Natural {
        &self.order
    }

    /// Its degree over the prime field.
    pub fn degree(&self) -> u32 {
        self.degree
    }

    /// The degree m of the whole field over it.
    pub fn index(&self) -> usize {
        (self.field.degree() / self.degree) as usize
    }

    /// a, a^q, a^(q²), … without end.
    pub fn conjugates(&self, a: F::Symbol) -> impl Iterator<Item = F::Symbol> {
        core::iter::successors(Some(a), |&a| Some(self.frobenius(a)))
    }

    /// a^q.
    pub fn frobenius(&self, a: F::Symbol) -> F::Symbol {
        power(&self.field, a, &self.order)
    }

    /// The sum of the m conjugates. It lies in the subfield, and takes each value there equally
    /// often.
    pub fn trace(&self, a: F::Symbol) -> F::Symbol {
        self.conjugates(a)
            .take(self.index())
            .fold(self.field.zero(), |sum, conjugate| self.field.add(sum, conjugate))
    }

    /// The indices of the symbols that are no combination of those before them.
    pub fn independent(&self, symbols: &[F::Symbol]) -> Vec<usize> {
        let (field, mut rest, mut indices) = (&self.field, symbols.to_vec(), Vec::new());
        for index in 0..rest.len() {
            // x^q − v^(q−1)·x is linear over the subfield, and 0 exactly on the multiples of v.
            let Some(factor) = field.div(self.frobenius(rest[index]), rest[index]) else {
                continue;
            };
            rest[index..]
                .iter_mut()
                .for_each(|x| *x = field.sub(self.frobenius(*x), field.mul(factor, *x)));
            indices.push(index);
        }
        indices
    }

    /// The dimension of the span of the symbols: a word's weight in the rank metric.
    pub fn rank(&self, symbols: &[F::Symbol]) -> usize {
        self.independent(symbols).len()
    }
}
