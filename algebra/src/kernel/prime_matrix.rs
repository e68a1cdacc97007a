//! Matrix products modulo a prime below 2^31, with one reduction for each long sum.
//!
//! Four products fit 64 bits. The sums of four are added with wrap-around, and their high halves
//! apart, which tells the carries that were lost.

use alloc::vec;
use alloc::vec::Vec;

use crate::arch::residues::{Eight, LANES, Residues};
use crate::interrupt::checkpoint;
use crate::number::modular::Modulus;
use crate::number::unsigned::Unsigned;

/// The products that fit one sum.
const TERMS: usize = 4;
/// A tile of the product has this many rows of one vector, whose sums stay in registers.
const TILE_ROWS: usize = 2;
/// The weights of this many rows stay in the second cache while the strips of the sources pass.
const BLOCK_ROWS: usize = 64;

/// With fewer sources or targets, laying the operands out costs more than it saves.
pub(crate) const SMALLEST_SIDE: usize = 16;

/// Some rows of the sources, cut to the columns of a tile.
type Strip = [Eight; TERMS];

/// For each row of a tile, its wrapped sums and the sums of their high halves.
#[inline(always)]
fn tile<R: Residues>(
    lanes: R,
    weights: [&[[u32; TERMS]]; TILE_ROWS],
    strip: &[Strip],
) -> [[[u64; LANES]; 2]; TILE_ROWS] {
    let [mut upper, mut lower] = [lanes.zero_totals(); TILE_ROWS];
    for ([a, b, c, d], (first, second)) in strip.iter().zip(weights[0].iter().zip(weights[1])) {
        let sources = [lanes.load(a), lanes.load(b), lanes.load(c), lanes.load(d)];
        upper = lanes.add_dot(upper, first, sources);
        lower = lanes.add_dot(lower, second, sources);
    }
    [lanes.unload_totals(upper), lanes.unload_totals(lower)]
}

/// As `VectorKernels::add_product`.
pub(super) fn add_product<R: Residues, S: Unsigned>(
    lanes: R,
    modulus: Modulus,
    weights: &[S],
    sources: &[&[S]],
    targets: &mut [&mut [S]],
) {
    let steps = sources.len().div_ceil(TERMS);
    let mut strips: Vec<Strip> = vec![Strip::default(); steps * sources[0].len().div_ceil(LANES)];
    for (index, source) in sources.iter().enumerate() {
        for (strip, symbols) in strips.chunks_mut(steps).zip(source.chunks(LANES)) {
            let slots = strip[index / TERMS][index % TERMS].iter_mut();
            slots.zip(symbols).for_each(|(slot, &symbol)| *slot = symbol.into() as u32);
        }
    }
    let radix = modulus.reduce(1 << 32);
    let mut padded = vec![[0; TERMS]; BLOCK_ROWS * steps];
    for (targets, weights) in
        targets.chunks_mut(BLOCK_ROWS).zip(weights.chunks(BLOCK_ROWS * sources.len()))
    {
        checkpoint();
        for (padded, weights) in padded.chunks_mut(steps).zip(weights.chunks(sources.len())) {
            let slots = padded.as_flattened_mut().iter_mut();
            slots.zip(weights).for_each(|(slot, &weight)| *slot = weight.into() as u32);
        }
        for (index, strip) in strips.chunks(steps).enumerate() {
            for (targets, weights) in
                targets.chunks_mut(TILE_ROWS).zip(padded.chunks(TILE_ROWS * steps))
            {
                let totals = lanes.run(
                    #[inline(always)]
                    || tile(lanes, weights.split_at(steps).into(), strip),
                );
                for (target, [wrapped, high]) in targets.iter_mut().zip(totals) {
                    let sums = target[index * LANES..].iter_mut();
                    for (sum, (wrapped, high)) in sums.zip(wrapped.iter().zip(high)) {
                        let low = wrapped.wrapping_sub(high << 32) + (*sum).into() as u64;
                        *sum =
                            S::truncate(modulus.reduce(low + modulus.reduce(high) * radix).into());
                    }
                }
            }
        }
    }
}
