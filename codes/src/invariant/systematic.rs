//! A generator matrix in systematic form, on packed rows.

use alloc::vec::Vec;

use super::packing::{Spot, Words};
use super::space::Space;

/// The rows whose pivots lie at one position: one, or two under the symplectic weight. A word is
/// nonzero at that position if it takes any of them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Group {
    pub(super) position: usize,
    pub(super) first_row: usize,
    pub(super) rows: usize,
}

#[derive(Clone, Debug)]
pub(super) struct Systematic {
    pub(super) rows: Words,
    /// The position and the part of each row's pivot.
    pub(super) pivots: Vec<(usize, usize)>,
    pub(super) groups: Vec<Group>,
}

impl Systematic {
    /// Gauss-Jordan elimination, with the pivots as early in `order` as they can be. Rows without a
    /// pivot come last. `None` if it is stopped.
    pub(super) fn new(
        space: &Space<'_>,
        mut rows: Words,
        order: impl IntoIterator<Item = usize>,
        should_stop: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let (packing, count) = (space.packing, rows.len());
        let (mut pivots, mut groups) = (Vec::with_capacity(count), Vec::with_capacity(count));
        let mut pivot_row = alloc::vec![0; rows.limbs];
        for position in order {
            let first_row = pivots.len();
            if first_row == count {
                break;
            }
            // A small matrix is worth its wait, since its rows are light words.
            if count * rows.all.len() > 1 << 20 && should_stop() {
                return None;
            }
            for part in 0..packing.parts {
                let (spot, top) = (packing.spot(position, part), pivots.len());
                let Some(found) = (top..count).find(|&row| packing.get(&rows[row], spot) != 0)
                else {
                    continue;
                };
                pivot_row.fill(0);
                let inverse = space.inverse(packing.get(&rows[found], spot));
                space.add_scaled(&mut pivot_row, inverse, &rows[found]);
                rows.all.copy_within(top * rows.limbs..(top + 1) * rows.limbs, found * rows.limbs);
                rows.iter_mut().for_each(|row| clear(space, row, spot, &pivot_row));
                rows[top].copy_from_slice(&pivot_row);
                pivots.push((position, part));
            }
            if pivots.len() > first_row {
                groups.push(Group { position, first_row, rows: pivots.len() - first_row });
            }
        }
        Some(Self { rows, pivots, groups })
    }

    /// Takes from a word the codeword that agrees with it at the pivots.
    pub(super) fn reduce(&self, space: &Space<'_>, word: &mut [u64]) {
        for (row, &(position, part)) in self.rows.iter().zip(&self.pivots) {
            clear(space, word, space.packing.spot(position, part), row);
        }
    }

    /// The number of groups that a codeword takes rows of.
    pub(super) fn groups_in(&self, space: &Space<'_>, word: &[u64]) -> usize {
        let is_set = |&(position, part): &(usize, usize)| {
            space.packing.get(word, space.packing.spot(position, part)) != 0
        };
        let is_taken =
            |group: &&Group| self.pivots[group.first_row..][..group.rows].iter().any(is_set);
        self.groups.iter().filter(is_taken).count()
    }
}

/// Subtracts the multiple of a row with a 1 at the spot that makes the word 0 there.
#[inline]
fn clear(space: &Space<'_>, word: &mut [u64], spot: Spot, row: &[u64]) {
    let entry = space.packing.get(word, spot);
    if space.packing.p == 2 && space.packing.degree == 1 && row.len() <= 4 {
        // Without a branch, which would be guessed wrong for every other row.
        word.iter_mut().zip(row).for_each(|(limb, &other)| *limb ^= entry * other);
    } else if entry != 0 {
        space.add_scaled(word, space.neg(entry), row);
    }
}
