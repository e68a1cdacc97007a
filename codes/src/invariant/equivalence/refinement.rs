//! Colours that tell points apart by the words that pass through them.
//!
//! A colour is a hash, and a sum of hashes stands for a set of colours. Two that collide only leave
//! more to the search, since what it compares in the end is matrices.

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::{RandomSource, SplitMix64};

#[inline]
pub(super) fn mix(colour: u64, more: u64) -> u64 {
    SplitMix64::new(colour.rotate_left(29) ^ more).next_u64()
}

/// The supports of some words. A point has one column, or two in a stabilizer code.
#[derive(Clone, Debug, Default)]
pub(super) struct Supports {
    pub(super) points: usize,
    /// The columns of all the words, and where each word ends among them.
    pub(super) columns: Vec<u32>,
    pub(super) ends: Vec<usize>,
    /// The colour that each word starts with.
    pub(super) kinds: Vec<u64>,
}

/// A colour for each point.
#[derive(Clone, Debug)]
pub(super) struct Colouring {
    pub(super) colours: Vec<u64>,
    /// The number of different ones.
    pub(super) cells: usize,
}

impl Colouring {
    pub(super) fn new(colours: Vec<u64>) -> Self {
        let mut sorted = colours.clone();
        sorted.sort_unstable();
        Self { colours, cells: sorted.chunk_by(u64::eq).count() }
    }

    pub(super) fn is_discrete(&self) -> bool {
        self.cells == self.colours.len()
    }

    /// The points, by their colours.
    pub(super) fn sorted(&self) -> Vec<usize> {
        let mut points: Vec<usize> = (0..self.colours.len()).collect();
        points.sort_unstable_by_key(|&point| (self.colours[point], point));
        points
    }

    /// The most points of one colour.
    pub(super) fn largest_cell(&self) -> Vec<usize> {
        let points = self.sorted();
        let cells = points.chunk_by(|&a, &b| self.colours[a] == self.colours[b]);
        cells.max_by_key(|cell| cell.len()).unwrap_or_default().to_vec()
    }

    /// Mixes in a mark for each column, and says whether that splits a cell.
    pub(super) fn split(&mut self, marks: &[u64]) -> bool {
        let mut colours = core::mem::take(&mut self.colours);
        for marks in marks.chunks(colours.len()) {
            colours.iter_mut().zip(marks).for_each(|(colour, &mark)| *colour = mix(*colour, mark));
        }
        let before = self.cells;
        *self = Self::new(colours);
        self.cells > before
    }
}

impl Supports {
    pub(super) fn words(&self) -> impl Iterator<Item = core::ops::Range<usize>> {
        [0].into_iter()
            .chain(self.ends.iter().copied())
            .zip(&self.ends)
            .map(|(start, &end)| start..end)
    }

    /// Colours words by their points and points by their words, until no cell splits. Returns the
    /// colours of the words, and counts its steps.
    pub(super) fn refine(&self, colouring: &mut Colouring, steps: &mut u64) -> Vec<u64> {
        let mut of_words = self.kinds.clone();
        while !colouring.is_discrete() {
            let of_part = |part| colouring.colours.iter().map(move |&colour| mix(colour, part));
            let of_columns: Vec<u64> = of_part(0).chain(of_part(1)).collect();
            let mut marks = vec![0u64; of_columns.len()];
            for ((word, &kind), colour) in self.words().zip(&self.kinds).zip(&mut of_words) {
                let columns = self.columns[word].iter().map(|&column| column as usize);
                *colour = mix(
                    kind,
                    columns.clone().map(|column| of_columns[column]).fold(0, u64::wrapping_add),
                );
                columns.for_each(|column| marks[column] = marks[column].wrapping_add(*colour));
            }
            *steps += (2 * self.columns.len() + 32 * self.points) as u64;
            if !colouring.split(&marks) {
                break;
            }
        }
        of_words
    }

    /// Marks each point of a cell by how many words hold all the anchors, that point and one or two
    /// others of the cell. The words of a t-design are spread evenly over any t points, so this
    /// sees through it two levels before `refine` does. It spends no more than some rounds of that.
    pub(super) fn marks_by_triples(&self, anchors: &[usize], cell: &[usize]) -> Vec<u64> {
        let (mut marks, mut is_anchor) = (vec![0u64; self.points], vec![false; 2 * self.points]);
        anchors.iter().for_each(|&anchor| is_anchor[anchor] = true);
        let has_anchors = |columns: &&[u32]| {
            columns.iter().filter(|&&column| is_anchor[column as usize]).count() == anchors.len()
        };
        let words: Vec<&[u32]> =
            self.words().map(|word| &self.columns[word]).filter(has_anchors).collect();
        let (limbs, budget) = (words.len().div_ceil(64), 8 * self.columns.len() + 20_000);
        let pair_steps = (cell.len() * cell.len() / 2).saturating_mul(limbs + 2);
        if words.len() < 2 || pair_steps > budget {
            return marks;
        }
        let thirds = if pair_steps * cell.len() / 3 <= budget { cell } else { &[] };
        let mut holders = vec![0u64; 2 * self.points * limbs];
        for (index, word) in words.iter().enumerate() {
            word.iter().for_each(|&column| {
                holders[column as usize * limbs + index / 64] |= 1 << (index % 64)
            });
        }
        let holders = |point: usize| &holders[point * limbs..][..limbs];
        let common = |a: &[u64], b: &[u64]| {
            a.iter().zip(b).map(|(a, b)| u64::from((a & b).count_ones())).sum()
        };
        let mut add = |points: &[usize], count: u64| {
            let mark = mix(points.len() as u64, count);
            points.iter().for_each(|&point| marks[point] = marks[point].wrapping_add(mark));
        };
        let mut both = vec![0; limbs];
        for (index, &second) in cell.iter().enumerate() {
            for &first in &cell[..index] {
                both.iter_mut()
                    .zip(holders(first))
                    .zip(holders(second))
                    .for_each(|((both, a), b)| *both = a & b);
                add(&[first, second], common(&both, &both));
                for &third in thirds.iter().skip(index + 1) {
                    add(&[first, second, third], common(&both, holders(third)));
                }
            }
        }
        marks
    }
}
