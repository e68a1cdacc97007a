//! Counts the weights of a coset, one addition for each word.

use std::sync::atomic::{AtomicBool, Ordering};

use evariste_algebra::bulk::{LoopWork, vectorised};
use rayon::prelude::*;

use evariste_codes::enumeration::{PackedWork, Packing, Shape};

/// The most lanes in the table of the first rows' combinations, which stays in the first cache.
const TABLE_BYTES: usize = 1 << 14;
/// The most Gray-code steps in one parallel task.
const TASK_STEPS: u64 = 1 << 10;

/// The number of words of each weight in `offset` plus the span over GF(p) of `rows`. Once the flag
/// is set, the counts are worthless.
pub(super) fn count_weights(
    shape: Shape,
    offset: &[u128],
    rows: &[Vec<u128>],
    interrupt: &AtomicBool,
) -> Vec<u64> {
    shape.run(Coset { shape, offset, rows, interrupt })
}

struct Coset<'a> {
    shape: Shape,
    offset: &'a [u128],
    rows: &'a [Vec<u128>],
    interrupt: &'a AtomicBool,
}

impl PackedWork for Coset<'_> {
    type Output = Vec<u64>;

    /// The rows fall in three groups: tabulated, stepped through, and fixed for each task.
    fn run(self, packing: impl Packing) -> Vec<u64> {
        let p = self.shape.p;
        let rows = self.rows.iter().map(|row| packing.pack(row)).collect::<Vec<_>>();
        let (tabulated, rest) = rows.split_at(
            rows.len().min((TABLE_BYTES / self.shape.bytes()).max(1).ilog(p as usize) as usize),
        );
        let (stepped, fixed) = rest.split_at(rest.len().min(TASK_STEPS.ilog(p) as usize));
        let mut table = packing.pack(&[]);
        for row in tabulated {
            let mut shifted = table.clone();
            for _ in 1..p {
                shifted
                    .chunks_exact_mut(packing.lanes())
                    .for_each(|word| packing.add_to(word, row));
                table.extend(&shifted);
            }
        }
        let offset = packing.pack(self.offset);
        let empty = || vec![[0; 4]; self.shape.length + 1];
        let count_task = |mut counts: Vec<[u64; 4]>, task: u64| {
            let mut word = offset.clone();
            for (place, row) in (0..).zip(fixed) {
                add_multiple(packing, &mut word, row, task / p.pow(place) % p);
            }
            vectorised(Steps {
                packing,
                p,
                word: &mut word,
                stepped,
                table: &table,
                counts: &mut counts,
            });
            counts
        };
        let totals = (0..p.pow(fixed.len() as u32))
            .into_par_iter()
            .take_any_while(|_| !self.interrupt.load(Ordering::Relaxed))
            .fold(empty, count_task)
            .map(|counts| counts.iter().map(|parts| parts.iter().sum()).collect());
        totals.reduce(
            || vec![0; self.shape.length + 1],
            |a, b: Vec<u64>| a.iter().zip(b).map(|(a, b)| a + b).collect(),
        )
    }
}

fn add_multiple<P: Packing>(packing: P, word: &mut [P::Lane], row: &[P::Lane], mut times: u64) {
    let mut doubled = row.to_vec();
    while times != 0 {
        if times & 1 == 1 {
            packing.add_to(word, &doubled);
        }
        doubled.iter_mut().for_each(|lane| *lane = packing.add(*lane, *lane));
        times >>= 1;
    }
}

struct Steps<'a, P: Packing> {
    packing: P,
    p: u64,
    word: &'a mut [P::Lane],
    stepped: &'a [Vec<P::Lane>],
    table: &'a [P::Lane],
    /// Four counters for each weight, so that equal weights in a row don't wait for each other.
    counts: &'a mut [[u64; 4]],
}

impl<P: Packing> LoopWork for Steps<'_, P> {
    /// Step t of the p-ary Gray code adds the row whose index is the number of times p divides t.
    #[inline(always)]
    fn run(self) {
        let packing = self.packing;
        let lanes = self.packing.lanes();
        for step in 1u64.. {
            let fours = self.table.chunks_exact(4 * lanes);
            for other in fours.remainder().chunks_exact(lanes) {
                self.counts[packing.weight_of_sum(self.word, other)][0] += 1;
            }
            for four in fours {
                for index in 0..4 {
                    self.counts
                        [packing.weight_of_sum(self.word, &four[index * lanes..][..lanes])]
                        [index] += 1;
                }
            }
            let place = (1..)
                .take_while(|&power| {
                    self.p.checked_pow(power).is_some_and(|power| step.is_multiple_of(power))
                })
                .count();
            let Some(row) = self.stepped.get(place) else { return };
            packing.add_to(self.word, row);
        }
    }
}
