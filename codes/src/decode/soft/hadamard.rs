//! The discrepancies of all codewords, by the Hadamard transform.
//!
//! Each position adds its reliability where a linear form of the changes has one value. The transform
//! keeps a sum for each of the two values, in place of their difference: so nothing cancels, and an
//! infinite term stays in its own sums.

use alloc::vec::Vec;

use super::tableau::{Tableau, has_bit, ones};

/// A transform is as long as the word, or a little more. Messages go through it a block at a time.
fn block_bits(length: usize, dimension: usize) -> usize {
    dimension.min(length.ilog2() as usize + 2)
}

pub(super) fn steps(length: usize, dimension: usize) -> u64 {
    let bits = block_bits(length, dimension);
    2u64.saturating_pow((dimension - bits) as u32)
        .saturating_mul((2 * length + (bits << bits)) as u64)
}

#[derive(Debug, Default)]
pub(super) struct Hadamard {
    /// For each position, the information slots that change it. The top bit is 1 if it differs at first.
    forms: Vec<u64>,
    sums: Vec<[f64; 2]>,
}

const CONSTANT: u64 = 1 << 63;

impl Hadamard {
    /// The mask of the information slots whose change gives the least discrepancy.
    pub(super) fn likeliest(&mut self, tableau: &Tableau, reliabilities: &[f64]) -> u64 {
        self.write_forms(tableau);
        let dimension = tableau.information.len();
        let bits = block_bits(reliabilities.len(), dimension);
        let mut best = (f64::INFINITY, 0);
        for block in (0..1u64 << dimension).step_by(1 << bits) {
            self.sums.clear();
            self.sums.resize(1 << bits, [0.0; 2]);
            for (&form, reliability) in self.forms.iter().zip(reliabilities) {
                let differs = (form & (block | CONSTANT)).count_ones() as usize % 2;
                self.sums[form as usize % (1 << bits)][1 - differs] += reliability;
            }
            transform(&mut self.sums);
            for (&[discrepancy, _], changes) in self.sums.iter().zip(block..) {
                if discrepancy < best.0 {
                    best = (discrepancy, changes);
                }
            }
        }
        best.1
    }

    fn write_forms(&mut self, tableau: &Tableau) {
        self.forms.clear();
        self.forms.resize(tableau.roles.len(), 0);
        for (slot, &position) in tableau.parity.iter().enumerate() {
            self.forms[position] = CONSTANT * u64::from(has_bit(tableau.syndrome(), slot));
        }
        for (slot, &position) in tableau.information.iter().enumerate() {
            self.forms[position] = 1 << slot;
            ones(tableau.row(slot))
                .for_each(|parity| self.forms[tableau.parity[parity]] |= 1 << slot);
        }
    }
}

/// Entry u becomes, at the index b, the sum over all v of entry v at the index b + u·v.
fn transform(sums: &mut [[f64; 2]]) {
    for half in (0..sums.len().ilog2()).map(|level| 1 << level) {
        for block in sums.chunks_exact_mut(2 * half) {
            let (low, high) = block.split_at_mut(half);
            for (low, high) in low.iter_mut().zip(high) {
                let (a, b) = (*low, *high);
                *low = [a[0] + b[0], a[1] + b[1]];
                *high = [a[0] + b[1], a[1] + b[0]];
            }
        }
    }
}
