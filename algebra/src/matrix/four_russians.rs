//! The method of the Four Russians: tabulate all sums of eight rows, then add eight at a time.
//!
//! See Albrecht, Bard and Hart, "Algorithm 898: Efficient multiplication of dense matrices over
//! GF(2)" (2010).

use alloc::vec;
use alloc::vec::Vec;

use super::checks::check_size;
use crate::error::Error;
use crate::interrupt::checkpoint;
use crate::kernel::select::{LoopWork, vectorised};

/// Words in one strip of columns: a cache line.
const STRIP: usize = 8;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[repr(align(64))]
struct Strip([u64; STRIP]);

impl Strip {
    #[inline(always)]
    fn plus(mut self, other: &Self) -> Self {
        for word in 0..STRIP {
            self.0[word] ^= other.0[word];
        }
        self
    }
}

/// A matrix of bits.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Bits {
    pub(crate) rows: usize,
    pub(crate) columns: usize,
    /// The first 512 columns of every row, then the next 512: row operations sweep one strip of
    /// all rows at a time. Bits past the last column are zero.
    strips: Vec<Strip>,
}

impl Bits {
    pub(crate) fn zeros(rows: usize, columns: usize) -> Result<Self, Error> {
        let strips = columns.div_ceil(64 * STRIP);
        // Measured for the transpose too, so that `transpose` can't fail.
        let padded = |count: usize| count.div_ceil(64 * STRIP).saturating_mul(64 * STRIP);
        check_size(padded(rows), padded(columns), 1)?;
        Ok(Self { rows, columns, strips: vec![Strip::default(); rows * strips] })
    }

    #[inline]
    pub(crate) fn word_mut(&mut self, row: usize, word: usize) -> &mut u64 {
        &mut self.strips[word / STRIP * self.rows + row].0[word % STRIP]
    }

    #[inline]
    pub(crate) fn word(&self, row: usize, word: usize) -> u64 {
        self.strips[word / STRIP * self.rows + row].0[word % STRIP]
    }

    fn swap_rows(&mut self, a: usize, b: usize) {
        self.strips.chunks_exact_mut(self.rows).for_each(|strip| strip.swap(a, b));
    }

    /// Moves rows that are independent within one word of columns up to `top`, and counts them.
    fn raise_independent_rows(&mut self, top: usize, word: usize) -> usize {
        let mut basis = [0u64; 65];
        let mut count = 0;
        for row in top..self.rows {
            let mut bits = self.word(row, word);
            while basis[bits.trailing_zeros() as usize] != 0 {
                bits ^= basis[bits.trailing_zeros() as usize];
            }
            if bits != 0 {
                basis[bits.trailing_zeros() as usize] = bits;
                self.swap_rows(top + count, row);
                count += 1;
            }
            if count == 64 {
                break;
            }
        }
        count
    }

    /// Reduces the rows from `top` to `end` against each other, and records their pivots.
    fn reduce_block(&mut self, top: usize, end: usize, word: usize, pivots: &mut Vec<usize>) {
        for bit in 0..64 {
            let Some(found) = (pivots.len()..end).find(|&row| self.word(row, word) >> bit & 1 == 1)
            else {
                continue;
            };
            let pivot_row = pivots.len();
            self.swap_rows(pivot_row, found);
            let others = (top..end)
                .fold(0u64, |mask, row| mask | (self.word(row, word) >> bit & 1) << (row - top))
                ^ 1 << (pivot_row - top);
            for strip in self.strips.chunks_exact_mut(self.rows).skip(word / STRIP) {
                let pivot = strip[pivot_row];
                let mut left = others;
                while left != 0 {
                    let row = &mut strip[top + left.trailing_zeros() as usize];
                    *row = row.plus(&pivot);
                    left = left & (left - 1);
                }
            }
            pivots.push(64 * word + bit);
        }
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        let strips = self.strips.iter().zip(&other.strips).map(|(a, b)| a.plus(b)).collect();
        Self { strips, ..*self }
    }

    pub(crate) fn times(&self, other: &Self) -> Result<Self, Error> {
        let mut product = Self::zeros(self.rows, other.columns)?;
        let mut tables = Tables::new();
        for word in 0..self.columns.div_ceil(64) {
            checkpoint();
            let selectors: Vec<u64> = (0..self.rows).map(|row| self.word(row, word)).collect();
            for (targets, sources) in product
                .strips
                .chunks_exact_mut(self.rows.max(1))
                .zip(other.strips.chunks_exact(other.rows))
            {
                tables.add_selected(
                    &sources[64 * word..other.rows.min(64 * word + 64)],
                    &selectors,
                    targets,
                );
            }
        }
        Ok(product)
    }

    /// Brings the matrix to reduced row echelon form, and returns the pivot columns.
    pub(crate) fn reduce(&mut self) -> Vec<usize> {
        let mut pivots = Vec::new();
        let mut tables = Tables::new();
        for word in 0..self.columns.div_ceil(64) {
            checkpoint();
            let top = pivots.len();
            let block = top..top + self.raise_independent_rows(top, word);
            if block.is_empty() {
                continue;
            }
            self.reduce_block(top, block.end, word, &mut pivots);
            let mask = pivots[top..].iter().fold(0, |mask, pivot| mask | 1 << (pivot % 64));
            let mut selectors: Vec<u64> =
                (0..self.rows).map(|row| self.word(row, word) & mask).collect();
            selectors[block.clone()].fill(0);
            for strip in self.strips.chunks_exact_mut(self.rows).skip(word / STRIP) {
                let mut sources = [Strip::default(); 64];
                block.clone().for_each(|row| sources[pivots[row] % 64] = strip[row]);
                tables.add_selected(&sources, &selectors, strip);
            }
        }
        pivots
    }
}

/// Room for the tables, reused from one block of rows to the next.
struct Tables(Vec<[Strip; 256]>);

impl Tables {
    fn new() -> Self {
        Self(vec![[Strip::default(); 256]; 8])
    }

    /// Adds to each target the sum of the up to 64 `sources` that its selector's bits pick.
    fn add_selected(&mut self, sources: &[Strip], selectors: &[u64], targets: &mut [Strip]) {
        vectorised(Sums { tables: &mut self.0[..8], sources, selectors, targets });
    }
}

struct Sums<'a> {
    tables: &'a mut [[Strip; 256]],
    sources: &'a [Strip],
    selectors: &'a [u64],
    targets: &'a mut [Strip],
}

impl LoopWork for Sums<'_> {
    #[inline(always)]
    fn run(self) {
        let tables = &mut self.tables[..8];
        for (table, sources) in tables.iter_mut().zip(self.sources.chunks(8)) {
            for (bit, source) in sources.iter().enumerate() {
                for lower in 0..1 << bit {
                    table[(lower | 1 << bit) % 256] = table[lower % 256].plus(source);
                }
            }
        }
        for (target, selector) in self.targets.iter_mut().zip(self.selectors) {
            let mut sum = *target;
            for (table, byte) in tables.iter().zip(selector.to_le_bytes()) {
                sum = sum.plus(&table[usize::from(byte)]);
            }
            *target = sum;
        }
    }
}
