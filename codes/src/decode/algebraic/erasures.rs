//! Many words with the same positions erased.
//!
//! If a word is wrong only at s known positions, its first s syndromes give the values there
//! through an inverse Vandermonde matrix, and those values predict the other syndromes. Both are
//! linear in the syndromes, so one prepared matrix gives the values and shows whether they explain
//! the word.

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::bulk::{LinearMap, is_worth_preparing};
use evariste_algebra::{DenseMatrix, Field, Matrix};

use super::Algebraic;
use super::syndromes::{Checks, power_rows, prepared};
use crate::correction::Workspace;
use crate::corrections::Outcome;
use crate::error::Error;
use crate::word::at_positions;

impl<F: Field> Checks<F> {
    /// From the syndromes to the values at the erasures, and then what those leave of the other
    /// syndromes.
    fn erasure_map(&self, erasures: &[usize]) -> Result<LinearMap<F>, Error> {
        let field = &self.field;
        let multipliers = at_positions(&self.multipliers, erasures);
        let locators = at_positions(self.locators.as_slice(), erasures);
        let erased = power_rows(field, &multipliers, &locators, self.count)?;
        // The syndromes are this matrix times the values and the leftovers.
        let syndromes =
            DenseMatrix::from_fn(field.clone(), self.count, self.count, |row, column| {
                match column < erasures.len() {
                    true => erased.entry(row, column),
                    false if row == column => field.one(),
                    false => field.zero(),
                }
            })?;
        Ok(prepared(&syndromes.inverse()?.transpose()))
    }

    /// Reports what [`Algebraic::find_errors`] finds in each word.
    pub(super) fn find_errors_with_shared_erasures(
        &self,
        words: &[F::Symbol],
        erasures: &[usize],
        report: &mut dyn FnMut(Outcome<'_, F::Symbol>),
    ) -> Result<(), Error> {
        let zero = self.field.zero();
        let mut erasures = erasures.to_vec();
        erasures.sort_unstable();
        // The inverse costs about as much as decoding one word for each check.
        let pays = words.len() / self.length() >= self.count
            && erasures.len() <= self.count
            && is_worth_preparing::<F>(self.count, self.count);
        let map = pays.then(|| self.erasure_map(&erasures)).transpose()?;
        let mut syndromes = vec![zero; self.count];
        let mut solution = syndromes.clone();
        let mut errors = Vec::with_capacity(erasures.len());
        let mut workspace = Workspace::new();
        for word in words.chunks(self.length()) {
            if let Some(map) = &map {
                self.write_syndromes(word, &mut syndromes);
                map.apply(&syndromes, &mut solution);
                let (values, leftovers) = solution.split_at(erasures.len());
                if leftovers.iter().all(|&leftover| leftover == zero) {
                    errors.clear();
                    errors.extend(erasures.iter().copied().zip(values.iter().copied()));
                    errors.retain(|&(_, value)| value != zero);
                    report(Ok(&errors));
                    continue;
                }
            }
            self.report_errors(word, &erasures, &mut workspace, report)?;
        }
        Ok(())
    }
}
