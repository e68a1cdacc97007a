//! The butterflies of the additive transform, on rows that are kept as planes.
//!
//! A row of two-byte symbols is split into planes once, and not for each product. It stays a slice of
//! symbols, which only these kernels can read. Its length is a multiple of [`ROW_MULTIPLE`].

use alloc::boxed::Box;
use core::any::Any;

use super::batch::{Batch, Layout, PreparedBatch};
use super::binary_map::{Lookup, Multiplier, Multipliers};
use super::binary_rows;
use super::planar::{Planar, Planes, plus};
use crate::arch::Arc;
use crate::arch::casts::{bytes_of, bytes_of_mut};
use crate::arch::lanes::{Lanes, WIDEST};

pub(crate) const ROW_MULTIPLE: usize = WIDEST;

/// With a node's skew t, the forward butterfly is l += t·h and then h += l.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Direction {
    Forward,
    Inverse,
    Transposed,
}

pub(crate) trait PlanarRows<S>: Send + Sync {
    /// The symbol with this integer form, if the field has one.
    fn symbol(&self, integer: usize) -> Option<S>;
    fn integer(&self, symbol: S) -> usize;

    fn split_planes(&self, row: &mut [S]);
    fn join_planes(&self, row: &mut [S]);

    /// Sets the row to `factor` times the symbols in `bytes`, low byte first, and then zeros. Their
    /// order in the row is one that only [`write`](Self::write) undoes.
    fn read(&self, row: &mut [S], factor: S, bytes: &[u8]);
    fn write(&self, bytes: &mut [u8], factor: S, row: &[S]);

    /// As `VectorKernels::combine_rows`, for a field whose symbols are bytes.
    fn combine_bytes(&self, weights: &[u8], sources: &[&[u8]], targets: &mut [&mut [u8]]);

    fn scale(&self, row: &mut [S], factor: S);
    fn add_scaled(&self, target: &mut [S], factor: S, source: &[S]);

    fn butterflies(&self, direction: Direction, low: &mut [S], high: &mut [S], skew: S);
    /// A whole transform, with a row for each entry of `skews`. That of a node stands at its middle.
    fn transform(&self, direction: Direction, rows: &mut [S], skews: &[S]);

    /// `None` if a word at a time is as fast.
    fn prepare_batch(&self, layout: Layout<S>) -> Option<Box<dyn PreparedBatch<S>>>;
}

#[inline(always)]
fn butterflies<L: Lanes, S: Planar>(
    lookup: Lookup<'_, L, S>,
    direction: Direction,
    low: &mut [u8],
    high: &mut [u8],
    skew: S,
) {
    let lanes = lookup.lanes;
    let multiplier = lookup.of(skew);
    let cell = S::PLANES * L::WIDTH;
    for (low_cell, high_cell) in low.chunks_exact_mut(cell).zip(high.chunks_exact_mut(cell)) {
        let mut low = S::get(lanes, low_cell, 0);
        let mut high = S::get(lanes, high_cell, 0);
        match direction {
            Direction::Forward => {
                lookup.add_product(&mut low, &multiplier, high);
                high = plus(lanes, high, low);
            }
            Direction::Inverse => {
                high = plus(lanes, high, low);
                lookup.add_product(&mut low, &multiplier, high);
            }
            Direction::Transposed => {
                low = plus(lanes, low, high);
                lookup.add_product(&mut high, &multiplier, low);
            }
        }
        S::set(lanes, low_cell, 0, low);
        S::set(lanes, high_cell, 0, high);
    }
}

/// Level by level, on rows of `row_bytes`.
#[inline(always)]
pub(super) fn transform<L: Lanes, S: Planar>(
    lookup: Lookup<'_, L, S>,
    direction: Direction,
    rows: &mut [u8],
    row_bytes: usize,
    skews: &[S],
) {
    let levels = skews.len().ilog2();
    for step in 0..levels {
        let half = 1 << if direction == Direction::Forward { levels - 1 - step } else { step };
        macro_rules! nodes {
            ($half:expr) => {{
                let mut rest = &mut *rows;
                let mut middle = $half;
                while let Some(&skew) = skews.get(middle) {
                    let (node, later) = rest.split_at_mut(2 * $half * row_bytes);
                    let (low, high) = node.split_at_mut($half * row_bytes);
                    butterflies(lookup, direction, low, high, skew);
                    rest = later;
                    middle += 2 * $half;
                }
            }};
        }
        // For rows of one cell, the shortest loops are spelled out.
        match half {
            1 if row_bytes == S::PLANES * L::WIDTH => nodes!(1),
            2 if row_bytes == S::PLANES * L::WIDTH => nodes!(2),
            _ => nodes!(half),
        }
    }
}

/// Runs `$body` on the tier, compiled for each direction.
macro_rules! in_direction {
    ($lookup:expr, $direction:ident, $body:expr) => {
        in_direction!($lookup, $direction, $body; Forward Inverse Transposed)
    };
    ($lookup:expr, $direction:ident, $body:expr; $($each:ident)*) => {
        match $direction {
            $(Direction::$each => $lookup.lanes.run(
                #[inline(always)]
                move || {
                    let $direction = Direction::$each;
                    $body
                },
            ),)*
        }
    };
}

/// Interleaving rotates the five bits of a byte's index, so four times undo once.
#[inline(always)]
fn cell_of_bytes<L: Lanes, S: Planar>(lanes: L, bytes: &[u8]) -> Planes<L> {
    let mut planes = S::get(lanes, bytes, 0);
    for _ in 0..4 * (S::PLANES - 1) {
        planes = lanes.interleave(planes[0], planes[1]);
    }
    planes
}

#[inline(always)]
fn write_cell<L: Lanes, S: Planar>(lanes: L, bytes: &mut [u8], planes: Planes<L>) {
    S::set(
        lanes,
        bytes,
        0,
        if S::PLANES == 1 { planes } else { lanes.interleave(planes[0], planes[1]) },
    );
}

/// A product that is skipped for the factor 1.
#[inline(always)]
fn scaled<L: Lanes, S: Planar>(
    lookup: Lookup<'_, L, S>,
    factor: S,
    multiplier: &Multiplier<L>,
    symbols: Planes<L>,
) -> Planes<L> {
    if factor == S::truncate(1) { symbols } else { lookup.product(multiplier, symbols) }
}

impl<L: Lanes, S: Planar> PlanarRows<S> for Arc<Multipliers<L, S>> {
    fn symbol(&self, integer: usize) -> Option<S> {
        (integer >> self.bits == 0).then(|| S::truncate(integer as u128))
    }

    fn integer(&self, symbol: S) -> usize {
        symbol.into() as usize
    }

    fn split_planes(&self, row: &mut [S]) {
        let lanes = self.lanes;
        lanes.run(
            #[inline(always)]
            || {
                for cell in row.chunks_exact_mut(L::WIDTH).filter(|_| S::PLANES > 1) {
                    let planes = S::load(lanes, cell);
                    S::set(lanes, bytes_of_mut(cell), 0, planes);
                }
            },
        );
    }

    fn join_planes(&self, row: &mut [S]) {
        let lanes = self.lanes;
        lanes.run(
            #[inline(always)]
            || {
                for cell in row.chunks_exact_mut(L::WIDTH).filter(|_| S::PLANES > 1) {
                    let planes = S::get(lanes, bytes_of(cell), 0);
                    S::store(lanes, cell, planes);
                }
            },
        );
    }

    fn read(&self, row: &mut [S], factor: S, bytes: &[u8]) {
        let lookup = self.lookup();
        let lanes = self.lanes;
        let size = S::PLANES * L::WIDTH;
        let (whole, rest) = bytes_of_mut(row).split_at_mut(bytes.len() / size * size);
        lanes.run(
            #[inline(always)]
            move || {
                let multiplier = lookup.of(factor);
                for (cell, bytes) in whole.chunks_exact_mut(size).zip(bytes.chunks_exact(size)) {
                    let symbols = cell_of_bytes::<L, S>(lanes, bytes);
                    S::set(lanes, cell, 0, scaled(lookup, factor, &multiplier, symbols));
                }
                if !rest.is_empty() {
                    rest.fill(0);
                    rest[..bytes.len() - whole.len()].copy_from_slice(&bytes[whole.len()..]);
                    let symbols = cell_of_bytes::<L, S>(lanes, rest);
                    S::set(lanes, rest, 0, lookup.product(&multiplier, symbols));
                }
            },
        );
    }

    fn write(&self, bytes: &mut [u8], factor: S, row: &[S]) {
        let lookup = self.lookup();
        let lanes = self.lanes;
        let size = S::PLANES * L::WIDTH;
        let cells = bytes.len() / size;
        let (whole, rest) = bytes.split_at_mut(cells * size);
        lanes.run(
            #[inline(always)]
            move || {
                let multiplier = lookup.of(factor);
                for (bytes, cell) in
                    whole.chunks_exact_mut(size).zip(bytes_of(row).chunks_exact(size))
                {
                    let symbols = scaled(lookup, factor, &multiplier, S::get(lanes, cell, 0));
                    write_cell::<L, S>(lanes, bytes, symbols);
                }
                if !rest.is_empty() {
                    let mut last = [0; 2 * WIDEST];
                    let symbols = lookup.product(&multiplier, S::get(lanes, bytes_of(row), cells));
                    write_cell::<L, S>(lanes, &mut last, symbols);
                    rest.copy_from_slice(&last[..rest.len()]);
                }
            },
        );
    }

    fn combine_bytes(&self, weights: &[u8], sources: &[&[u8]], targets: &mut [&mut [u8]]) {
        let multipliers = (&**self as &dyn Any).downcast_ref::<Multipliers<L, u8>>();
        binary_rows::combine(
            multipliers.expect("the symbols are bytes"),
            weights,
            sources,
            targets,
        );
    }

    fn scale(&self, row: &mut [S], factor: S) {
        let lookup = self.lookup();
        let lanes = self.lanes;
        lanes.run(
            #[inline(always)]
            move || {
                let multiplier = lookup.of(factor);
                for cell in bytes_of_mut(row).chunks_exact_mut(S::PLANES * L::WIDTH) {
                    let product = lookup.product(&multiplier, S::get(lanes, cell, 0));
                    S::set(lanes, cell, 0, product);
                }
            },
        );
    }

    fn add_scaled(&self, target: &mut [S], factor: S, source: &[S]) {
        debug_assert!(target.len() == source.len() && target.len().is_multiple_of(ROW_MULTIPLE));
        let lookup = self.lookup();
        let lanes = self.lanes;
        let size = S::PLANES * L::WIDTH;
        lanes.run(
            #[inline(always)]
            move || {
                let multiplier = lookup.of(factor);
                let sources = bytes_of(source).chunks_exact(size);
                for (cell, source) in bytes_of_mut(target).chunks_exact_mut(size).zip(sources) {
                    let term = scaled(lookup, factor, &multiplier, S::get(lanes, source, 0));
                    let sum = plus(lanes, S::get(lanes, cell, 0), term);
                    S::set(lanes, cell, 0, sum);
                }
            },
        );
    }

    fn butterflies(&self, direction: Direction, low: &mut [S], high: &mut [S], skew: S) {
        let lookup = self.lookup();
        in_direction!(lookup, direction, {
            butterflies(lookup, direction, bytes_of_mut(low), bytes_of_mut(high), skew)
        });
    }

    fn transform(&self, direction: Direction, rows: &mut [S], skews: &[S]) {
        let lookup = self.lookup();
        let row_bytes = size_of_val(rows) >> skews.len().ilog2();
        in_direction!(
            lookup,
            direction,
            transform(lookup, direction, bytes_of_mut(rows), row_bytes, skews)
        );
    }

    fn prepare_batch(&self, layout: Layout<S>) -> Option<Box<dyn PreparedBatch<S>>> {
        L::HAS_INSTRUCTIONS.then(|| Box::new(Batch::new(self.clone(), layout)) as _)
    }
}
