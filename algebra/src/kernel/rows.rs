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
use super::sweep::{PreparedSweep, Sweep, Tables};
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

    fn prepare_sweep(&self, tables: Tables<S>) -> Box<dyn PreparedSweep<S>>;
}

/// A call, since a closure would capture a variable, and its loops would then divide by it.
#[inline(always)]
const fn cell_bytes<L: Lanes, S: Planar>() -> usize {
    S::PLANES * L::WIDTH
}

/// A node's constant: a symbol, or its multiplier where that is worth keeping.
pub(super) trait Skew<L: Lanes, S> {
    fn multiplier(&self, lookup: Lookup<'_, L, S>) -> Multiplier<L>;
}

impl<L: Lanes, S: Planar> Skew<L, S> for S {
    #[inline(always)]
    fn multiplier(&self, lookup: Lookup<'_, L, S>) -> Multiplier<L> {
        lookup.of(*self)
    }
}

#[inline(always)]
fn butterflies<L: Lanes, S: Planar>(
    lookup: Lookup<'_, L, S>,
    direction: Direction,
    low: &mut [u8],
    high: &mut [u8],
    skew: &impl Skew<L, S>,
) {
    let lanes = lookup.lanes;
    let multiplier = skew.multiplier(lookup);
    let cell = cell_bytes::<L, S>();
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
    skews: &[impl Skew<L, S>],
) {
    let levels = skews.len().ilog2();
    for step in 0..levels {
        let half = 1 << if direction == Direction::Forward { levels - 1 - step } else { step };
        macro_rules! nodes {
            ($half:expr) => {{
                let mut rest = &mut *rows;
                let mut middle = $half;
                while let Some(skew) = skews.get(middle) {
                    let (node, later) = rest.split_at_mut(2 * $half * row_bytes);
                    let (low, high) = node.split_at_mut($half * row_bytes);
                    butterflies(lookup, direction, low, high, skew);
                    rest = later;
                    middle += 2 * $half;
                }
            }};
        }
        // For narrow rows, the shortest loops are spelled out.
        match half {
            1 if row_bytes <= 2 * ROW_MULTIPLE => nodes!(1),
            2 if row_bytes <= 2 * ROW_MULTIPLE => nodes!(2),
            _ => nodes!(half),
        }
    }
}

/// The forward transform of a polynomial that has more than half of the rows. Where the upper half is zero,
/// the first level only copies.
#[inline(always)]
pub(super) fn evaluate<L: Lanes, S: Planar>(
    lookup: Lookup<'_, L, S>,
    polynomial: &[u8],
    values: &mut [u8],
    row_bytes: usize,
    skews: &[impl Skew<L, S>],
) {
    let half = skews.len() / 2;
    let (lower, upper) = polynomial.split_at(half * row_bytes);
    let (low, high) = values[..2 * lower.len()].split_at_mut(lower.len());
    let lanes = lookup.lanes;
    let cell = cell_bytes::<L, S>();
    let multiplier = skews[half].multiplier(lookup);
    let mut upper = upper.chunks_exact(cell);
    let pairs = low.chunks_exact_mut(cell).zip(high.chunks_exact_mut(cell));
    for ((low, high), lower) in pairs.zip(lower.chunks_exact(cell)) {
        let mut left = S::get(lanes, lower, 0);
        let mut right = left;
        if let Some(upper) = upper.next() {
            let upper = S::get(lanes, upper, 0);
            lookup.add_product(&mut left, &multiplier, upper);
            right = plus(lanes, left, upper);
        }
        S::set(lanes, low, 0, left);
        S::set(lanes, high, 0, right);
    }
    for (values, skews) in [(low, &skews[..half]), (high, &skews[half..])] {
        transform(lookup, Direction::Forward, values, row_bytes, skews);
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

#[inline(always)]
fn cell_of_bytes<L: Lanes, S: Planar>(lanes: L, bytes: &[u8]) -> Planes<L> {
    let vectors = S::get(lanes, bytes, 0);
    if S::PLANES == 1 { vectors } else { lanes.deinterleave(vectors) }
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
        let (whole, rest) = bytes_of_mut(row)
            .split_at_mut(bytes.len() / cell_bytes::<L, S>() * cell_bytes::<L, S>());
        lanes.run(
            #[inline(always)]
            move || {
                let multiplier = lookup.of(factor);
                for (cell, bytes) in whole
                    .chunks_exact_mut(cell_bytes::<L, S>())
                    .zip(bytes.chunks_exact(cell_bytes::<L, S>()))
                {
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
        let cells = bytes.len() / cell_bytes::<L, S>();
        let (whole, rest) = bytes.split_at_mut(cells * cell_bytes::<L, S>());
        lanes.run(
            #[inline(always)]
            move || {
                let multiplier = lookup.of(factor);
                for (bytes, cell) in whole
                    .chunks_exact_mut(cell_bytes::<L, S>())
                    .zip(bytes_of(row).chunks_exact(cell_bytes::<L, S>()))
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
                for cell in bytes_of_mut(row).chunks_exact_mut(cell_bytes::<L, S>()) {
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
        lanes.run(
            #[inline(always)]
            move || {
                let multiplier = lookup.of(factor);
                let sources = bytes_of(source).chunks_exact(cell_bytes::<L, S>());
                for (cell, source) in
                    bytes_of_mut(target).chunks_exact_mut(cell_bytes::<L, S>()).zip(sources)
                {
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
            butterflies(lookup, direction, bytes_of_mut(low), bytes_of_mut(high), &skew)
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

    fn prepare_sweep(&self, tables: Tables<S>) -> Box<dyn PreparedSweep<S>> {
        Box::new(Sweep::new(self.clone(), tables))
    }

    fn prepare_batch(&self, layout: Layout<S>) -> Option<Box<dyn PreparedBatch<S>>> {
        L::HAS_INSTRUCTIONS.then(|| Box::new(Batch::new(self.clone(), layout)) as _)
    }
}
