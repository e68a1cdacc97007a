//! Ranks over a subfield, by another way than the library's.

use evariste_algebra::{Field, Natural};

use crate::cases::Dice;
use crate::checker::{Checker, Finite};
use crate::naive::{Naive, Rows};
use crate::runner::{Stop, skip};

pub(crate) struct Ranks<'a, F: Field> {
    field: &'a F,
    finite: &'a Finite<F>,
    q: Natural,
    /// The degree of the field over the subfield.
    pub(crate) m: usize,
}

impl<'a, F: Field> Ranks<'a, F> {
    /// For the subfield of this degree over GF(p).
    pub(crate) fn new(checker: &'a Checker<F>, degree: u32) -> Result<Self, Stop> {
        let finite = checker.finite.as_ref().ok_or_else(|| skip("a rank needs a finite field"))?;
        if !finite.degree.is_multiple_of(degree) {
            return Err(Stop::Broken(format!("the field has no subfield of degree {degree}")));
        }
        let m = (finite.degree / degree) as usize;
        checker.effort.afford(&[m, m, finite.order().bits() as usize, checker.weight()])?;
        Ok(Self { field: &checker.field, finite, q: finite.characteristic.pow(degree), m })
    }

    /// Row j has the symbols to the power q^j.
    pub(crate) fn moore_matrix(&self, symbols: &[F::Symbol], rows: usize) -> Rows<F::Symbol> {
        let next = |row: &Vec<F::Symbol>| {
            Some(row.iter().map(|&symbol| Naive(self.field).pow(symbol, &self.q)).collect())
        };
        std::iter::successors(Some(symbols.to_vec()), next).take(rows).collect()
    }

    /// The Moore matrix has the rank of its symbols over the subfield.
    pub(crate) fn rank(&self, symbols: &[F::Symbol]) -> usize {
        Naive(self.field).rank(&self.moore_matrix(symbols, symbols.len().min(self.m)))
    }

    pub(crate) fn symbol(&self, dice: &mut Dice) -> F::Symbol {
        let order = self.finite.order();
        (self.finite.symbol)(self.field, &(dice.natural(order.bits() as usize + 8) % order))
            .unwrap_or(self.field.zero())
    }

    /// A word of at most this rank. Its coefficients are traces, which lie in the subfield.
    pub(crate) fn word(&self, length: usize, rank: usize, dice: &mut Dice) -> Vec<F::Symbol> {
        let mut word = vec![self.field.zero(); length];
        for _ in 0..rank {
            let drawn: Vec<_> = (0..=length).map(|_| self.symbol(dice)).collect();
            for conjugates in self.moore_matrix(&drawn[1..], self.m) {
                word.iter_mut().zip(conjugates).for_each(|(sum, conjugate)| {
                    *sum = self.field.add(*sum, self.field.mul(drawn[0], conjugate))
                });
            }
        }
        word
    }
}
