//! Many words of a code at once, one in each lane, in characteristic 2.
//!
//! The checks are Σ r_i·u_i·X_i^j = 0 for j below some count. The field is cut into cosets of a
//! subspace with at least that many elements, and position i sits at its locator X_i. Then the
//! transposed additive transforms of the cosets add up to the syndromes, in the transform's own
//! basis of polynomials, and the transforms themselves search for roots. Both multiply only by
//! constants.

mod errors;
mod key_equation;
mod products;
mod transpose;

use alloc::vec::Vec;
use core::ops::Range;

use self::transpose::{columns_of_words, transpose};
use super::binary_map::{Lookup, Multipliers};
use super::planar::{Aligned, Planar, plus};
use super::rows::{Direction, transform};
use crate::arch::Arc;
use crate::arch::lanes::{GROUP, Lanes};

/// The length of a recurrence is kept in a byte.
pub(crate) const MOST_CHECKS: usize = 128;

/// The position at a point that is no locator.
pub(crate) const VACANT: u32 = u32::MAX;

pub(crate) struct Layout<S> {
    pub(crate) count: usize,
    /// The points in a coset.
    pub(crate) size: usize,
    pub(crate) locators: Vec<S>,
    pub(crate) multipliers: Vec<S>,
    pub(crate) inverse_multipliers: Vec<S>,
    /// For each coset that holds a locator, the position at each of its points.
    pub(crate) positions: Vec<u32>,
    /// For the same cosets, the skews of their transforms.
    pub(crate) skews: Vec<S>,
    /// Row j, of `count` entries, is x^j in the transform's basis. It ends in zeros after entry j.
    pub(crate) powers: Vec<S>,
}

/// What the syndromes of a word show.
#[derive(Debug)]
pub enum Finding<'a, S> {
    /// These errors, by increasing position.
    Errors(&'a [(usize, S)]),
    /// Twice the length of their recurrence is more than their number and that of the erasures.
    LocatorTooLong,
    /// The word has as many erasures as syndromes, or more. Its locator doesn't fit the lanes.
    TooManyErasures,
    /// The locator has too few nonzero roots among the locators.
    MissingRoots,
}

/// Is told of each word in turn.
pub type Report<'a, S> = &'a mut dyn FnMut(Finding<'_, S>);

pub(crate) trait PreparedBatch<S>: Send + Sync {
    fn lanes(&self) -> usize;
    fn layout(&self) -> &Layout<S>;

    /// Writes each message and its parity, which is at the beginning or the end of a codeword. Row
    /// i of `matrix` gives parity symbol i from the syndromes of the rest, in the transform's
    /// basis.
    fn encode(&self, parity: Range<usize>, matrix: &[S], messages: &[S], codewords: &mut [S]);

    /// `erasures` is empty, or has a list for each word.
    fn find_errors(&self, words: &[S], erasures: &[&[usize]], report: Report<'_, S>);
}

pub(super) struct Batch<L: Lanes, S> {
    multipliers: Arc<Multipliers<L, S>>,
    layout: Layout<S>,
}

/// The cells that every use of a batch works in.
struct Cells {
    /// One for each position.
    columns: Aligned<u8>,
    /// One for each point of a coset.
    coset: Aligned<u8>,
    /// One for each check.
    syndromes: Aligned<u8>,
    /// Words on their way to `columns`, if they can't be read in place.
    staged: Vec<u8>,
}

impl<L: Lanes, S: Planar> Batch<L, S> {
    const CELL: usize = S::PLANES * L::WIDTH;

    pub(super) fn new(multipliers: Arc<Multipliers<L, S>>, layout: Layout<S>) -> Self {
        debug_assert!((2..=MOST_CHECKS.min(layout.size)).contains(&layout.count));
        Self { multipliers, layout }
    }

    fn length(&self) -> usize {
        self.layout.locators.len()
    }

    fn buffer(cells: usize) -> Aligned<u8> {
        Aligned::new(0, cells * Self::CELL)
    }

    fn cells(&self) -> Cells {
        Cells {
            columns: Self::buffer(self.length()),
            coset: Self::buffer(self.layout.size),
            syndromes: Self::buffer(self.layout.count),
            staged: Vec::new(),
        }
    }

    /// Runs `work` on the tier. Each stage is a call of its own, which keeps the registers for its
    /// loops.
    #[inline(always)]
    fn run<R>(&self, work: impl FnOnce(Lookup<'_, L, S>) -> R) -> R {
        self.multipliers.lanes.run(
            #[inline(always)]
            move || work(self.multipliers.lookup()),
        )
    }

    /// From the columns to the syndromes in the transform's basis. Returns the lanes of the
    /// codewords.
    fn sum_transforms(&self, Cells { columns, coset, syndromes, .. }: &mut Cells) -> u64 {
        let layout = &self.layout;
        let columns = &**columns;
        let coset = &mut **coset;
        let syndromes = &mut **syndromes;
        let multipliers = &layout.multipliers[..];
        syndromes.fill(0);
        self.run(
            #[inline(always)]
            move |lookup| {
                let lanes = lookup.lanes;
                let cosets =
                    layout.positions.chunks(layout.size).zip(layout.skews.chunks(layout.size));
                for (positions, skews) in cosets {
                    for (cell, &position) in coset.chunks_exact_mut(Self::CELL).zip(positions) {
                        let weighted = match multipliers.get(position as usize) {
                            Some(&multiplier) => lookup.product(
                                &lookup.of(multiplier),
                                S::get(lanes, columns, position as usize),
                            ),
                            None => [lanes.zero(); 2],
                        };
                        S::set(lanes, cell, 0, weighted);
                    }
                    transform(lookup, Direction::Transposed, coset, Self::CELL, skews);
                    for (sum, term) in
                        syndromes.chunks_exact_mut(Self::CELL).zip(coset.chunks_exact(Self::CELL))
                    {
                        let total = plus(lanes, S::get(lanes, sum, 0), S::get(lanes, term, 0));
                        S::set(lanes, sum, 0, total);
                    }
                }
                let mut clean = u64::MAX;
                for plane in syndromes.chunks_exact(L::WIDTH) {
                    clean &= lanes.zero_lanes(lanes.load(plane));
                }
                clean
            },
        )
    }

    /// Sets output i to row i of the matrix times the inputs. If `is_triangular`, the row ends at
    /// entry i.
    fn apply_matrix(&self, matrix: &[S], is_triangular: bool, inputs: &[u8], outputs: &mut [u8]) {
        const ROWS: usize = 4;
        let count = self.layout.count;
        self.run(
            #[inline(always)]
            move |lookup| {
                let lanes = lookup.lanes;
                for first in (0..count).step_by(ROWS) {
                    let terms = if is_triangular { count.min(first + ROWS) } else { count };
                    let mut rows = [matrix; ROWS];
                    for (index, row) in rows.iter_mut().enumerate() {
                        *row = &matrix[(first + index).min(count - 1) * count..][..terms];
                    }
                    let mut sums = [[lanes.zero(); 2]; ROWS];
                    let inputs = &inputs[..terms * Self::CELL];
                    for term in 0..terms {
                        let input = S::get(lanes, inputs, term);
                        for (sum, row) in sums.iter_mut().zip(rows) {
                            lookup.add_product(sum, &lookup.of(row[term]), input);
                        }
                    }
                    for (index, sum) in sums.into_iter().enumerate() {
                        S::set(lanes, outputs, (first + index).min(count - 1), sum);
                    }
                }
            },
        );
    }
}

impl<L: Lanes, S: Planar> PreparedBatch<S> for Batch<L, S> {
    fn lanes(&self) -> usize {
        L::WIDTH
    }

    fn layout(&self) -> &Layout<S> {
        &self.layout
    }

    fn encode(&self, parity: Range<usize>, matrix: &[S], messages: &[S], codewords: &mut [S]) {
        let lanes = self.multipliers.lanes;
        let length = self.length();
        let dimension = length - parity.len();
        let message_start = if parity.start == 0 { parity.end } else { 0 };
        let mut cells = self.cells();
        let mut parities = Self::buffer(parity.len().next_multiple_of(L::WIDTH));
        let mut by_word = Self::buffer(L::WIDTH);
        let runs =
            messages.chunks(L::WIDTH * dimension).zip(codewords.chunks_mut(L::WIDTH * length));
        for (messages, codewords) in runs {
            let columns = &mut cells.columns[message_start * Self::CELL..];
            columns_of_words(lanes, messages, dimension, &mut cells.staged, columns);
            self.sum_transforms(&mut cells);
            self.apply_matrix(matrix, false, &cells.syndromes, &mut parities);
            for (message, codeword) in messages.chunks(dimension).zip(codewords.chunks_mut(length))
            {
                codeword[message_start..][..dimension].copy_from_slice(message);
            }
            for (start, square) in
                parity.clone().step_by(L::WIDTH).zip(parities.chunks(L::WIDTH * Self::CELL))
            {
                for plane in 0..S::PLANES {
                    let at = plane * L::WIDTH;
                    transpose(
                        lanes,
                        &square[at..],
                        Self::CELL,
                        L::WIDTH,
                        &mut by_word[at..],
                        Self::CELL,
                    );
                }
                let end = parity.end.min(start + L::WIDTH);
                lanes.run(
                    #[inline(always)]
                    || {
                        for (lane, codeword) in codewords.chunks_mut(length).enumerate() {
                            S::store(
                                lanes,
                                &mut codeword[start..end],
                                S::get(lanes, &by_word, lane),
                            );
                        }
                    },
                );
            }
        }
    }

    fn find_errors(&self, words: &[S], erasures: &[&[usize]], report: Report<'_, S>) {
        const { assert!(L::WIDTH.is_multiple_of(GROUP)) };
        let length = self.length();
        let mut cells = self.cells();
        let mut search = None;
        let most_erased = erasures.iter().map(|list| list.len()).max().unwrap_or(0);
        let reach = (self.layout.count + most_erased.min(self.layout.count - 1)) / 2;
        let mut erasures = erasures.chunks(L::WIDTH);
        for words in words.chunks(L::WIDTH * length) {
            let (count, erasures) = (words.len() / length, erasures.next().unwrap_or_default());
            columns_of_words(
                self.multipliers.lanes,
                words,
                length,
                &mut cells.staged,
                &mut cells.columns,
            );
            let clean = self.sum_transforms(&mut cells);
            if clean.count_ones() as usize == L::WIDTH && most_erased < self.layout.count {
                (0..count).for_each(|_| report(Finding::Errors(&[])));
            } else {
                let search = search.get_or_insert_with(|| self.search(reach));
                self.find_from_syndromes(&mut cells, search, clean, count, erasures, report);
            }
        }
    }
}
