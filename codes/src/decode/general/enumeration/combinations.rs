//! The lightest combination of a given number of rows.

use alloc::vec;
use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};

use evariste_algebra::bulk::{LoopWork, vectorised};

use super::packing::{PackedWork, Packing, Shape};

/// Words weighed between two looks at the clock.
const WORDS_PER_CHECK: usize = 1 << 16;

/// The best that a task found. Of two, the lesser is kept.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Lightest {
    weight: usize,
    task: usize,
    multiples: Vec<usize>,
}

/// Runs the tasks below a count, and keeps the least result.
pub type Driver = fn(usize, &(dyn Fn(usize) -> Option<Lightest> + Sync)) -> Option<Lightest>;

/// The driver without threads.
pub fn in_order(
    count: usize,
    task: &(dyn Fn(usize) -> Option<Lightest> + Sync),
) -> Option<Lightest> {
    (0..count).filter_map(task).min()
}

/// A search among the sums of `size` multiples of different rows.
pub(super) struct Combinations<'a> {
    /// The multiples of one row after another, `scalars` for each, beginning with the row itself.
    pub(super) multiples: &'a (dyn Fn(usize) -> Vec<u128> + Sync),
    pub(super) rows: usize,
    /// How many of the rows may begin a sum.
    pub(super) firsts: usize,
    pub(super) scalars: usize,
    pub(super) size: usize,
    /// Only sums lighter than this are of interest.
    pub(super) to_beat: usize,
    /// No sum is lighter than this, so one that weighs it ends the search.
    pub(super) good_enough: usize,
    /// Whether a sum counts at all.
    pub(super) counts: &'a (dyn Fn(&[usize]) -> bool + Sync),
    pub(super) should_stop: &'a (dyn Fn() -> bool + Sync),
    pub(super) driver: Driver,
}

impl Combinations<'_> {
    /// The indices of the multiples in the lightest sum: the first in order, on any number of
    /// threads.
    pub(super) fn lightest(self, shape: Shape) -> Option<Vec<usize>> {
        shape.run(self)
    }
}

impl PackedWork for Combinations<'_> {
    type Output = Option<Vec<usize>>;

    fn run(self, packing: impl Packing) -> Self::Output {
        let count = self.rows * self.scalars;
        let scalars = self.scalars;
        let table: Vec<_> = (0..count)
            .take_while(|_| !(self.should_stop)())
            .flat_map(|index| packing.pack(&(self.multiples)(index)))
            .collect();
        if (self.should_stop)() {
            return None;
        }
        let first_finisher = AtomicUsize::new(usize::MAX);
        let zero = packing.pack(&[]);
        // Scalar multiples weigh the same, so the first row is taken as it is.
        let seconds = if self.size >= 4 { count } else { 1 };
        let best = (self.driver)(self.firsts * seconds, &|task| {
            let [first, second] = [task / seconds * scalars, task % seconds];
            if (self.size >= 4 && second < first + scalars)
                || first_finisher.load(Ordering::Relaxed) < task
            {
                return None;
            }
            let is_over = || first_finisher.load(Ordering::Relaxed) < task || (self.should_stop)();
            let mut walk = Walk {
                packing,
                table: &table,
                scalars,
                to_beat: self.to_beat,
                best: None,
                good_enough: self.good_enough,
                unchecked: WORDS_PER_CHECK,
                counts: self.counts,
                is_over: &is_over,
            };
            let mut path = if self.size >= 4 { vec![first, second] } else { vec![first] };
            let mut sum = zero.clone();
            path.iter().for_each(|&index| packing.add_to(&mut sum, walk.word(index)));
            if self.size == 1 {
                let weight = packing.weight_of_sum(&sum, &zero);
                if weight < walk.to_beat {
                    walk.offer(weight, &path, &[]);
                }
            } else {
                let remaining = self.size - path.len();
                sum.resize(zero.len() * (remaining + 1), Default::default());
                walk.descend(&mut sum, &mut path, remaining);
            }
            // A race may leave a later finisher here, which only saves less work.
            if walk.best.is_some()
                && walk.to_beat <= self.good_enough
                && task < first_finisher.load(Ordering::Relaxed)
            {
                first_finisher.store(task, Ordering::Relaxed);
            }
            Some(Lightest {
                weight: walk.to_beat.max(self.good_enough),
                task,
                multiples: walk.best?,
            })
        });
        best.map(|best| best.multiples)
    }
}

struct Walk<'a, P: Packing> {
    packing: P,
    table: &'a [P::Lane],
    scalars: usize,
    to_beat: usize,
    best: Option<Vec<usize>>,
    good_enough: usize,
    unchecked: usize,
    counts: &'a dyn Fn(&[usize]) -> bool,
    is_over: &'a dyn Fn() -> bool,
}

impl<'a, P: Packing> Walk<'a, P> {
    #[inline(always)]
    fn word(&self, index: usize) -> &'a [P::Lane] {
        &self.table[index * self.packing.lanes()..][..self.packing.lanes()]
    }

    #[cold]
    fn offer(&mut self, weight: usize, path: &[usize], last: &[usize]) {
        let multiples = [path, last].concat();
        if (self.counts)(&multiples) {
            self.to_beat = weight;
            self.best = Some(multiples);
        }
    }

    /// The multiples that may follow `index`, with room for `after` more rows.
    #[inline(always)]
    fn following(&self, index: usize, after: usize) -> core::ops::Range<usize> {
        let next_row =
            if self.scalars == 1 { index + 1 } else { (index / self.scalars + 1) * self.scalars };
        next_row..(self.table.len() / self.packing.lanes()).saturating_sub(after * self.scalars)
    }

    /// `sums` begins with the sum of `path`, and has room for a word at each level below. Returns
    /// whether to go on.
    fn descend(&mut self, sums: &mut [P::Lane], path: &mut Vec<usize>, remaining: usize) -> bool {
        if self.unchecked >= WORDS_PER_CHECK {
            if (self.is_over)() {
                return false;
            }
            self.unchecked = 0;
        }
        let (sum, below) = sums.split_at_mut(self.packing.lanes());
        if remaining <= 2 {
            vectorised(LastLevels { walk: self, sum, spare: below, path, remaining });
            return self.to_beat > self.good_enough;
        }
        self.following(path[path.len() - 1], remaining - 1).all(|index| {
            below[..sum.len()].copy_from_slice(sum);
            self.packing.add_to(below, self.word(index));
            path.push(index);
            let goes_on = self.descend(below, path, remaining - 1);
            path.pop();
            goes_on
        })
    }

    #[inline(always)]
    fn weigh_last(&mut self, sum: &[P::Lane], path: &[usize], previous: &[usize], after: usize) {
        let packing = self.packing;
        let range = self.following(after, 0);
        self.unchecked += range.len();
        for (index, word) in range
            .clone()
            .zip(self.table[range.start * packing.lanes()..].chunks_exact(packing.lanes()))
        {
            let weight = packing.weight_of_sum(sum, word);
            if weight < self.to_beat {
                self.offer(weight, path, &[previous, &[index]].concat());
            }
        }
    }
}

/// The innermost one or two loops, where the time goes.
struct LastLevels<'a, 'b, P: Packing> {
    walk: &'b mut Walk<'a, P>,
    sum: &'b [P::Lane],
    spare: &'b mut [P::Lane],
    path: &'b [usize],
    remaining: usize,
}

impl<P: Packing> LoopWork for LastLevels<'_, '_, P> {
    #[inline(always)]
    fn run(self) {
        let Self { walk, sum, spare, path, remaining } = self;
        let packing = walk.packing;
        let last = path[path.len() - 1];
        if remaining == 1 {
            return walk.weigh_last(sum, path, &[], last);
        }
        let spare = &mut spare[..packing.lanes()];
        for index in walk.following(last, 1) {
            spare
                .iter_mut()
                .zip(sum)
                .zip(walk.word(index))
                .for_each(|((slot, &a), &b)| *slot = packing.add(a, b));
            walk.weigh_last(spare, path, &[index], index);
        }
    }
}
