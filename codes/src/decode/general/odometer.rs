//! Every codeword, one row operation after another.

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::interrupt::checkpoint;
use evariste_algebra::{DenseMatrix, Field, Matrix};

/// Counts through the messages over a finite field, lowest symbol first, and keeps their codeword.
#[derive(Clone, Debug)]
pub(crate) struct Odometer<F: Field> {
    generator: DenseMatrix<F>,
    characteristic: u128,
    /// A basis of that field over GF(p).
    basis: Vec<F::Symbol>,
    /// The coordinates of each symbol of the message.
    digits: Vec<u128>,
    codeword: Vec<F::Symbol>,
    started: bool,
}

impl<F: Field> Odometer<F> {
    pub(crate) fn new(
        generator: DenseMatrix<F>,
        characteristic: u128,
        basis: Vec<F::Symbol>,
    ) -> Self {
        let digits = vec![0; generator.row_count() * basis.len()];
        let codeword = vec![generator.field().zero(); generator.column_count()];
        Self { generator, characteristic, basis, digits, codeword, started: false }
    }

    /// The next codeword; after the last it gives `None` once, and starts again.
    pub(crate) fn advance(&mut self) -> Option<&[F::Symbol]> {
        if !core::mem::replace(&mut self.started, true) {
            return Some(&self.codeword);
        }
        let field = self.generator.field();
        let rows = self.digits.chunks_exact_mut(self.basis.len()).zip(self.generator.rows());
        for (index, (digits, row)) in rows.enumerate() {
            // A carry gets this far seldom enough to cost nothing, and often enough.
            if index == 2 {
                checkpoint();
            }
            // A digit that goes from p − 1 to 0 also gains 1, since p is 0.
            let mut step = field.zero();
            let has_carried = digits.iter_mut().zip(&self.basis).all(|(digit, &unit)| {
                step = field.add(step, unit);
                *digit = if *digit + 1 == self.characteristic { 0 } else { *digit + 1 };
                *digit == 0
            });
            field.add_scaled(&mut self.codeword, step, row);
            if !has_carried {
                return Some(&self.codeword);
            }
        }
        self.started = false;
        None
    }
}
