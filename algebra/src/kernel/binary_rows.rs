//! A matrix times long rows, in characteristic 2.

use super::binary_map::{Lookup, Multipliers};
use super::planar::Planar;
use crate::arch::casts::bytes_of;
use crate::arch::lanes::{Lanes, WIDEST};
use crate::arch::prefetch::prefetch;

/// The targets whose sums stay in registers while the sources pass.
const MOST_ROWS: usize = 4;

/// With more targets than that, the sources are cut into pieces of about this size in all, which stay in
/// the cache from one pass to the next.
const PIECES_BYTES: usize = 1 << 17;

/// Rows of this length outgrow the cache, and the hardware loses track of so many streams. So each source
/// is fetched some symbols ahead.
const DISTANT_SYMBOLS: usize = 1 << 16;
const AHEAD: usize = 256;

/// Rows from one allocator tend to share their offset in a cache line. From this length on, a short first
/// piece that aligns them all pays for itself.
const ALIGNED_SYMBOLS: usize = 1 << 12;

/// Computes `VECTORS` vectors of each target at a time, from `start` for as long as they fit before
/// `end`, and returns where it stopped. A single vector may reach past the end.
#[inline(always)]
fn combine_block<
    L: Lanes,
    S: Planar,
    const ROWS: usize,
    const VECTORS: usize,
    const IS_DISTANT: bool,
>(
    lookup: Lookup<'_, L, S>,
    weights: &[S],
    sources: &[&[S]],
    targets: &mut [&mut [S]; ROWS],
    mut start: usize,
    end: usize,
) -> usize {
    let lanes = lookup.lanes;
    let mut rows = [weights; ROWS];
    for (index, row) in rows.iter_mut().enumerate() {
        *row = &weights[index * sources.len()..][..sources.len()];
    }
    while start + if VECTORS == 1 { 1 } else { VECTORS * L::WIDTH } <= end {
        let stop = if VECTORS == 1 { end } else { start + VECTORS * L::WIDTH };
        let mut sums = [[[lanes.zero(); 2]; VECTORS]; ROWS];
        for index in 0..sources.len() {
            let source = sources[index];
            if IS_DISTANT && let Some(later) = source.get(start + AHEAD..stop + AHEAD) {
                prefetch(bytes_of(later));
            }
            let source = &source[start..stop];
            let mut loaded = [[lanes.zero(); 2]; VECTORS];
            for (vector, symbols) in loaded.iter_mut().enumerate() {
                *symbols = S::load(lanes, &source[vector * L::WIDTH..]);
            }
            for row in 0..ROWS {
                let multiplier = lookup.of(rows[row][index]);
                for vector in 0..VECTORS {
                    lookup.add_product(&mut sums[row][vector], &multiplier, loaded[vector]);
                }
            }
        }
        for (target, sums) in targets.iter_mut().zip(sums) {
            let target = &mut target[start..stop];
            for (vector, sum) in sums.into_iter().enumerate() {
                S::store(lanes, &mut target[vector * L::WIDTH..], sum);
            }
        }
        start += VECTORS * L::WIDTH;
    }
    start
}

fn combine_piece<L: Lanes, S: Planar, const ROWS: usize>(
    multipliers: &Multipliers<L, S>,
    weights: &[S],
    sources: &[&[S]],
    targets: &mut [&mut [S]],
    mut start: usize,
    end: usize,
) {
    let targets: &mut [&mut [S]; ROWS] = targets.try_into().expect("there are `ROWS` targets");
    multipliers.lanes.run(
        #[inline(always)]
        move || {
            let lookup = multipliers.lookup();
            macro_rules! blocks {
                ($vectors:literal, $is_distant:literal) => {
                    combine_block::<L, S, ROWS, $vectors, $is_distant>(
                        lookup, weights, sources, targets, start, end,
                    )
                };
            }
            // Only the widest tier has the registers for sixteen sums.
            start = match (L::WIDTH == WIDEST || ROWS == 1, targets[0].len() >= DISTANT_SYMBOLS) {
                _ if S::PLANES > 1 => start,
                (true, _) => blocks!(4, false),
                (false, false) => blocks!(2, false),
                (false, true) => blocks!(2, true),
            };
            blocks!(1, false);
        },
    );
}

/// Sets target i to the sum over j of weights\[i·sources + j\] times source j.
pub(super) fn combine<L: Lanes, S: Planar>(
    multipliers: &Multipliers<L, S>,
    weights: &[S],
    sources: &[&[S]],
    targets: &mut [&mut [S]],
) {
    debug_assert_eq!(weights.len(), sources.len() * targets.len());
    let length = targets[0].len();
    let piece = (PIECES_BYTES / size_of::<S>() / sources.len().max(1))
        .max(1)
        .next_multiple_of(4 * L::WIDTH);
    let head = if length >= ALIGNED_SYMBOLS {
        targets[0].as_ptr().align_offset(WIDEST).min(WIDEST)
    } else {
        0
    };
    let pieces = (head..length).step_by(piece).map(|start| (start, length.min(start + piece)));
    for (start, end) in (head > 0).then_some((0, head)).into_iter().chain(pieces) {
        for (group, targets) in targets.chunks_mut(MOST_ROWS).enumerate() {
            let combine = match targets.len() {
                1 => combine_piece::<L, S, 1>,
                2 => combine_piece::<L, S, 2>,
                3 => combine_piece::<L, S, 3>,
                _ => combine_piece::<L, S, MOST_ROWS>,
            };
            let weights = &weights[group * MOST_ROWS * sources.len()..];
            combine(multipliers, weights, sources, targets, start, end);
        }
    }
}
