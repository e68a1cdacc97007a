//! Gauss-Jordan elimination that clears a block of pivot columns at a time, by one matrix product.
//!
//! The pivot rows of a block are kept reduced against each other. So what any other row still owes
//! is its entries in their pivot columns, times those rows.

use alloc::vec;
use alloc::vec::Vec;

use crate::bulk::rows::{add_by_scaled_sums, matrix_kernel};
use crate::field::Field;
use crate::interrupt::checkpoint;

/// More pivots to a block spread the reductions of the product, and cost more to keep reduced.
const BLOCK: usize = 96;

/// On a smaller matrix, most of the work is inside the blocks.
pub(crate) const SMALLEST_SIDE: usize = 2 * BLOCK;

struct Elimination<'a, F: Field> {
    field: &'a F,
    rows: Vec<&'a mut [F::Symbol]>,
    /// Row i has its leading 1 in column `pivots[i]`.
    pivots: Vec<usize>,
    /// The pivots from this one on are the block, and are not yet cleared from the other rows.
    cleared: usize,
}

impl<F: Field> Elimination<'_, F> {
    /// The entry that a row below the block will have once the block is cleared.
    fn entry(&self, row: usize, column: usize) -> F::Symbol {
        let (field, row) = (self.field, &self.rows[row]);
        let block = self.pivots.iter().zip(&self.rows).skip(self.cleared);
        block.fold(row[column], |entry, (&pivot, source)| {
            field.sub(entry, field.mul(row[pivot], source[column]))
        })
    }

    /// Makes the row just below the block a part of it.
    fn join(&mut self, column: usize, inverse: F::Symbol) {
        let field = self.field;
        let (above, below) = self.rows.split_at_mut(self.pivots.len());
        let (block, row) = (&mut above[self.cleared..], &mut *below[0]);
        for (source, &pivot) in block.iter().zip(&self.pivots[self.cleared..]) {
            let factor = field.neg(row[pivot]);
            field.add_scaled(&mut row[pivot..], factor, &source[pivot..]);
        }
        let mut scaled = vec![field.zero(); row.len() - column];
        field.add_scaled(&mut scaled, inverse, &row[column..]);
        row[column..].copy_from_slice(&scaled);
        for target in block {
            let factor = field.neg(target[column]);
            field.add_scaled(&mut target[column..], factor, &scaled);
        }
        self.pivots.push(column);
    }

    /// Subtracts from every other row what it owes the block.
    fn clear(&mut self) {
        let (field, pivots) = (self.field, &self.pivots[self.cleared..]);
        let Some(&start) = pivots.first() else { return };
        let (above, rest) = self.rows.split_at_mut(self.cleared);
        let (block, below) = rest.split_at_mut(pivots.len());
        let (mut weights, mut targets) = (Vec::new(), Vec::new());
        for row in above.iter_mut().chain(below) {
            if pivots.iter().any(|&pivot| row[pivot] != field.zero()) {
                weights.extend(pivots.iter().map(|&pivot| field.neg(row[pivot])));
                targets.push(&mut row[start..]);
            }
        }
        let sources: Vec<_> = block.iter().map(|row| &row[start..]).collect();
        match matrix_kernel(field, sources.len().min(targets.len())) {
            Some(kernel) => kernel.add_product(&weights, &sources, &mut targets),
            None => add_by_scaled_sums(field, &weights, &sources, &mut targets),
        }
        self.cleared = self.pivots.len();
    }
}

/// As [`eliminate`](super::elimination::eliminate).
pub(super) fn eliminate<F: Field>(
    field: &F,
    entries: &mut [F::Symbol],
    columns: usize,
) -> (Vec<usize>, F::Symbol) {
    let rows = entries.chunks_exact_mut(columns).collect();
    let mut state = Elimination { field, rows, pivots: Vec::new(), cleared: 0 };
    let mut determinant = field.one();
    for column in 0..columns {
        checkpoint();
        let top = state.pivots.len();
        let mut candidates = (top..state.rows.len()).map(|row| (row, state.entry(row, column)));
        let found = candidates.find_map(|(row, entry)| Some((row, entry, field.inverse(entry)?)));
        if let Some((row, entry, inverse)) = found {
            determinant = field.mul(determinant, entry);
            if row != top {
                let (upper, lower) = state.rows.split_at_mut(row);
                upper[top].swap_with_slice(lower[0]);
                determinant = field.neg(determinant);
            }
            state.join(column, inverse);
        }
        // A search that fails has gone through every row, and is cheaper with an empty block.
        if found.is_none() || state.pivots.len() - state.cleared == BLOCK {
            state.clear();
        }
    }
    state.clear();
    (state.pivots, determinant)
}
