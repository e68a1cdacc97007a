//! The one error within reach of a word, by each search. Errors are whole words here.

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::Field;

use super::odometer::Odometer;
use super::subfield::{Component, Subfield};
use crate::invariant::supports::Errors;
use crate::word::disagreements;

/// The errors with at most `radius` nonzero symbols at the `known` positions. With the erasures
/// they stay below the distance, so a word has at most one.
pub(super) struct Reach<'a, F: Field> {
    pub(super) field: &'a F,
    pub(super) known: Vec<bool>,
    pub(super) radius: usize,
}

type Found<F> = Option<Vec<<F as Field>::Symbol>>;

impl<F: Field> Reach<'_, F> {
    fn within(&self, error: Vec<F::Symbol>) -> Found<F> {
        let zeros = vec![self.field.zero(); error.len()];
        (disagreements(&error, &zeros, &self.known) <= self.radius).then_some(error)
    }

    /// word − factor·row.
    fn difference(
        &self,
        word: &[F::Symbol],
        factor: F::Symbol,
        row: &[F::Symbol],
    ) -> Vec<F::Symbol> {
        let mut difference = word.to_vec();
        self.field.add_scaled(&mut difference, self.field.neg(factor), row);
        difference
    }

    /// For the multiples of one row. More than half the ratios r_i/g_i are the right factor, so it
    /// is what remains when unequal ones cancel in pairs.
    pub(super) fn by_vote(&self, row: &[F::Symbol], word: &[F::Symbol]) -> Found<F> {
        let mut leader = self.field.zero();
        let mut lead = 0usize;
        for position in (0..word.len()).filter(|&position| self.known[position]) {
            let Some(ratio) = self.field.div(word[position], row[position]) else { continue };
            if lead == 0 {
                leader = ratio;
            }
            lead = if ratio == leader { lead + 1 } else { lead - 1 };
        }
        self.within(self.difference(word, leader, row))
    }

    pub(super) fn by_codewords(&self, odometer: &Odometer<F>, word: &[F::Symbol]) -> Found<F> {
        let mut odometer = odometer.clone();
        while let Some(codeword) = odometer.advance() {
            if disagreements(word, codeword, &self.known) <= self.radius {
                return Some(self.difference(word, self.field.one(), codeword));
            }
        }
        None
    }

    pub(super) fn spread(&self, errors: Errors<F::Symbol>) -> Vec<F::Symbol> {
        let mut error = vec![self.field.zero(); self.known.len()];
        errors.into_iter().for_each(|(position, value)| error[position] = value);
        error
    }

    /// The code is defined over the subfield, so each component of a word or a syndrome has the
    /// matching component of the error as its own, and `solve` finds that.
    pub(super) fn by_components(
        &self,
        subfield: &Subfield<F::Symbol>,
        vector: &[F::Symbol],
        solve: &dyn Fn(&[F::Symbol]) -> Found<F>,
    ) -> Found<F> {
        let mut error = vec![self.field.zero(); self.known.len()];
        for Component { scale, vector } in subfield.components(self.field, vector) {
            self.field.add_scaled(&mut error, scale, &solve(&vector)?);
        }
        self.within(error)
    }
}
