//! A binary code in systematic form, on an information set that can be exchanged.

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::{BinaryMatrix, Matrix};

use super::ratios::Ranking;
use crate::word::complement;

pub(super) fn has_bit(words: &[u64], index: usize) -> bool {
    words[index / 64] >> (index % 64) & 1 == 1
}

pub(super) fn toggle(words: &mut [u64], index: usize) {
    words[index / 64] ^= 1 << (index % 64);
}

#[inline]
pub(super) fn add(sum: &mut [u64], term: &[u64]) {
    sum.iter_mut().zip(term).for_each(|(sum, term)| *sum ^= term);
}

pub(super) fn ones(words: &[u64]) -> impl Iterator<Item = usize> {
    words.iter().enumerate().flat_map(|(index, &word)| {
        let rests = core::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests
            .take_while(|&rest| rest != 0)
            .map(move |rest| 64 * index + rest.trailing_zeros() as usize)
    })
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Role {
    Information(usize),
    Parity(usize),
}

/// A change of the information bit in slot i changes the parity slots that row i names. The row after
/// the last is the syndrome: the parity slots in which the hard decisions are no codeword.
#[derive(Clone, Debug, Default)]
pub(super) struct Tableau {
    /// The position in each slot.
    pub(super) information: Vec<usize>,
    pub(super) parity: Vec<usize>,
    /// The slot of each position.
    pub(super) roles: Vec<Role>,
    rows: Vec<u64>,
    /// The words of a row: at least one.
    pub(super) width: usize,
}

impl Tableau {
    pub(super) fn new(generator: &BinaryMatrix) -> Self {
        let echelon = generator.echelon();
        let information = echelon.pivots().to_vec();
        let parity = complement(&information, generator.column_count());
        let width = parity.len().div_ceil(64).max(1);
        let mut rows = vec![0; (information.len() + 1) * width];
        let mut roles = vec![Role::Information(0); generator.column_count()];
        for (slot, (row, &position)) in rows.chunks_mut(width).zip(&information).enumerate() {
            roles[position] = Role::Information(slot);
            for (index, &column) in parity.iter().enumerate() {
                row[index / 64] |= u64::from(echelon.matrix().entry(slot, column)) << (index % 64);
            }
        }
        parity
            .iter()
            .enumerate()
            .for_each(|(slot, &position)| roles[position] = Role::Parity(slot));
        Self { information, parity, roles, rows, width }
    }

    pub(super) fn row(&self, slot: usize) -> &[u64] {
        &self.rows[slot * self.width..][..self.width]
    }

    pub(super) fn syndrome(&self) -> &[u64] {
        self.row(self.information.len())
    }

    /// Becomes a copy of `code`, with the syndrome of these ratios' hard decisions.
    pub(super) fn receive(&mut self, code: &Self, ratios: &[f64]) {
        self.information.clone_from(&code.information);
        self.parity.clone_from(&code.parity);
        self.roles.clone_from(&code.roles);
        self.rows.clone_from(&code.rows);
        self.width = code.width;
        let (rows, syndrome) = self.rows.split_at_mut(code.information.len() * code.width);
        for (row, &position) in rows.chunks(code.width).zip(&code.information) {
            let mask = 0u64.wrapping_sub((ratios[position] < 0.0).into());
            syndrome.iter_mut().zip(row).for_each(|(sum, term)| *sum ^= term & mask);
        }
        for (slot, &position) in code.parity.iter().enumerate() {
            syndrome[slot / 64] ^= u64::from(ratios[position] < 0.0) << (slot % 64);
        }
    }

    /// Moves to the most reliable information set. Its complement is the least reliable basis among the
    /// columns of the check matrix, which the greedy rule finds.
    ///
    /// A position enters in place of the most reliable one that it depends on. That one is the greatest of
    /// a circuit and never returns, so there are at most min(k, n − k) exchanges.
    pub(super) fn make_reliable(&mut self, ranking: &Ranking, spare: &mut Spare) {
        let Spare { leaving, pivot } = spare;
        leaving.clear();
        leaving.extend(ranking.iter().filter_map(|(position, _)| match self.roles[position] {
            Role::Parity(slot) => Some(slot),
            Role::Information(_) => None,
        }));
        // The parity slots of `leaving` before this one hold less reliable positions, and stay.
        let mut settled = 0;
        for (position, _) in ranking.iter() {
            if settled == leaving.len() {
                return;
            }
            let Role::Information(slot) = self.roles[position] else {
                settled += 1;
                continue;
            };
            let row = self.row(slot);
            if let Some(index) = leaving[settled..].iter().rposition(|&parity| has_bit(row, parity))
            {
                self.exchange(slot, leaving.remove(settled + index), pivot);
            }
        }
    }

    fn exchange(&mut self, information: usize, parity: usize, pivot: &mut Vec<u64>) {
        pivot.clear();
        pivot.extend_from_slice(self.row(information));
        toggle(pivot, parity);
        if let [pivot] = pivot[..] {
            // Without a branch, so that it is vectorised.
            self.rows
                .iter_mut()
                .for_each(|row| *row ^= pivot & (*row >> parity & 1).wrapping_neg());
        } else {
            let rows = self.rows.chunks_exact_mut(self.width);
            rows.filter(|row| has_bit(row, parity)).for_each(|row| add(row, pivot));
        }
        add(&mut self.rows[information * self.width..], pivot);
        core::mem::swap(&mut self.information[information], &mut self.parity[parity]);
        self.roles[self.information[information]] = Role::Information(information);
        self.roles[self.parity[parity]] = Role::Parity(parity);
    }

    /// The positions that change when these information slots do, so that a codeword results.
    pub(super) fn write_flips(&self, slots: &[usize], spare: &mut Spare, flips: &mut Vec<usize>) {
        let parity = &mut spare.pivot;
        parity.clear();
        parity.extend_from_slice(self.syndrome());
        slots.iter().for_each(|&slot| add(parity, self.row(slot)));
        flips.clear();
        flips.reserve(self.roles.len());
        flips.extend(slots.iter().map(|&slot| self.information[slot]));
        flips.extend(ones(parity).map(|slot| self.parity[slot]));
    }
}

/// Memory for a tableau's work.
#[derive(Debug, Default)]
pub(super) struct Spare {
    leaving: Vec<usize>,
    pivot: Vec<u64>,
}
