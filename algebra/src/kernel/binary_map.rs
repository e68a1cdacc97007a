//! Products by constants in a field of characteristic 2, and a prepared matrix made of them.
//!
//! A product by a constant is linear over GF(2), whatever the modulus or the tower. So it is a
//! byte map for one-byte symbols, and a 2 × 2 block of byte maps for two-byte symbols.
//!
//! See Plank, Greenan and Miller, "Screaming fast Galois field arithmetic using Intel SIMD
//! instructions" (2013).

use crate::arch::Arc;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::PreparedMap;
use super::planar::{Planar, Planes};
use crate::arch::lanes::Lanes;

/// The product by one constant: entry 2·i + j maps input plane j to output plane i.
pub(super) type Multiplier<L> = [<L as Lanes>::Map; 4];

/// The multiplier of every symbol, as a sum over the symbol's bytes.
pub(super) struct Multipliers<L: Lanes, S> {
    pub(super) lanes: L,
    pub(super) bits: u32,
    /// For one-byte symbols.
    single: Box<[L::Map]>,
    /// For two-byte symbols: by the low byte, then by the high byte.
    blocks: Box<[Multiplier<L>]>,
    symbol: PhantomData<S>,
}

impl<L: Lanes, S: Planar> Multipliers<L, S> {
    /// An entry for every byte, in the field or not, spares the loops a check of the index. Portable
    /// maps are four times as large and so slow that the check doesn't count.
    const IS_PADDED: bool = L::HAS_INSTRUCTIONS;

    /// For GF(2^`bits`) with this product.
    pub(super) fn new(lanes: L, bits: u32, mul: impl Fn(S, S) -> S) -> Self {
        debug_assert_eq!(bits.div_ceil(8) as usize, S::PLANES);
        let map = |constant: usize, output: usize, input: usize| {
            L::map(core::array::from_fn(|bit| {
                let unit = 1 << (8 * input + bit);
                let in_field = (constant | unit) >> bits == 0;
                let symbol = |integer: usize| S::truncate(integer as u128);
                if in_field { mul(symbol(constant), symbol(unit)).byte(output) } else { 0 }
            }))
        };
        let block = |index: usize| {
            let constant = (index % 256) << (8 * (index / 256));
            core::array::from_fn(|entry| map(constant, entry / 2, entry % 2))
        };
        let entries = match (Self::IS_PADDED, S::PLANES) {
            (true, planes) => 256 * planes,
            (false, 1) => 1 << bits,
            (false, _) => 256 + (1 << (bits - 8)),
        };
        let count = |planes: usize| if planes == S::PLANES { entries } else { 0 };
        Self {
            lanes,
            bits,
            single: (0..count(1)).map(|constant| map(constant, 0, 0)).collect(),
            blocks: (0..count(2)).map(block).collect(),
            symbol: PhantomData,
        }
    }

    /// A copy of the table's address that loops can keep in a register.
    #[inline(always)]
    pub(super) fn lookup(&self) -> Lookup<'_, L, S> {
        Lookup {
            lanes: self.lanes,
            single: if Self::IS_PADDED && S::PLANES == 1 {
                &self.single[..256]
            } else {
                &self.single
            },
            blocks: if Self::IS_PADDED && S::PLANES == 2 {
                &self.blocks[..512]
            } else {
                &self.blocks
            },
            symbol: PhantomData,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Lookup<'a, L: Lanes, S> {
    pub(super) lanes: L,
    single: &'a [L::Map],
    blocks: &'a [Multiplier<L>],
    symbol: PhantomData<S>,
}

impl<L: Lanes, S: Planar> Lookup<'_, L, S> {
    #[inline(always)]
    pub(super) fn of(self, constant: S) -> Multiplier<L> {
        if S::PLANES == 1 {
            return [self.single[usize::from(constant.byte(0))]; 4];
        }
        let low = &self.blocks[usize::from(constant.byte(0))];
        let high = &self.blocks[256 + usize::from(constant.byte(1))];
        let mut sum = *low;
        for entry in 0..4 {
            sum[entry] = self.lanes.add_maps(&low[entry], &high[entry]);
        }
        sum
    }

    #[inline(always)]
    pub(super) fn product(self, multiplier: &Multiplier<L>, symbols: Planes<L>) -> Planes<L> {
        let mut product = [self.lanes.zero(); 2];
        self.add_product(&mut product, multiplier, symbols);
        product
    }

    /// sum += multiplier·symbols.
    #[inline(always)]
    pub(super) fn add_product(
        self,
        sum: &mut Planes<L>,
        multiplier: &Multiplier<L>,
        symbols: Planes<L>,
    ) {
        for output in 0..S::PLANES {
            for input in 0..S::PLANES {
                let term = self.lanes.apply(&multiplier[2 * output + input], symbols[input]);
                sum[output] = self.lanes.xor(sum[output], term);
            }
        }
    }
}

const TOP_FIRST: [u8; 8] = [128, 64, 32, 16, 8, 4, 2, 1];

/// A matrix in strips of `N` vectors' width, whose sums stay in registers while the rows pass.
pub(super) struct StripMap<L: Lanes, S, const N: usize> {
    multipliers: Arc<Multipliers<L, S>>,
    /// By strip, then by row, then by plane.
    strips: Vec<[L::Vector; N]>,
    inputs: usize,
    outputs: usize,
}

impl<L: Lanes, S: Planar, const N: usize> StripMap<L, S, N> {
    const STRIP: usize = N * L::WIDTH;

    pub(super) fn new(multipliers: Arc<Multipliers<L, S>>, rows: &[S], outputs: usize) -> Self {
        let lanes = multipliers.lanes;
        let inputs = rows.len() / outputs;
        let mut strips = Vec::with_capacity(outputs.div_ceil(Self::STRIP) * inputs * S::PLANES);
        for start in (0..outputs).step_by(Self::STRIP) {
            for row in rows.chunks_exact(outputs) {
                let loaded: [Planes<L>; N] = core::array::from_fn(|vector| {
                    S::load(lanes, &row[outputs.min(start + vector * L::WIDTH)..])
                });
                strips.extend((0..S::PLANES).map(|plane| loaded.map(|planes| planes[plane])));
            }
        }
        Self { multipliers, strips, inputs, outputs }
    }

    #[inline(always)]
    fn product(&self, strip: usize, input: &[S]) -> [Planes<L>; N] {
        let lookup = self.multipliers.lookup();
        let mut sums = [[self.multipliers.lanes.zero(); 2]; N];
        debug_assert!(input.len() <= self.inputs);
        let rows = self.strips[strip * self.inputs * S::PLANES..].chunks_exact(S::PLANES);
        for (&symbol, row) in input.iter().zip(rows) {
            let multiplier = lookup.of(symbol);
            for (vector, sum) in sums.iter_mut().enumerate() {
                lookup.add_product(sum, &multiplier, [row[0][vector], row[S::PLANES - 1][vector]]);
            }
        }
        sums
    }
}

impl<L: Lanes, S: Planar, const N: usize> PreparedMap<S> for StripMap<L, S, N> {
    fn apply(&self, input: &[S], output: &mut [S]) {
        let lanes = self.multipliers.lanes;
        lanes.run(
            #[inline(always)]
            || {
                for (strip, output) in output.chunks_mut(Self::STRIP).enumerate() {
                    for (sum, output) in
                        self.product(strip, input).into_iter().zip(output.chunks_mut(L::WIDTH))
                    {
                        S::store(lanes, output, sum);
                    }
                }
            },
        );
    }

    fn apply_to_bits(&self, packed: &[u8], output: &mut [S]) -> bool {
        let lanes = self.multipliers.lanes;
        lanes.run(
            #[inline(always)]
            || {
                for (rows, output) in
                    self.strips.chunks(self.inputs * S::PLANES).zip(output.chunks_mut(Self::STRIP))
                {
                    let mut sums = [[lanes.zero(); 2]; N];
                    for (rows, &byte) in rows.chunks(8 * S::PLANES).zip(packed) {
                        let byte = lanes.splat(byte);
                        for (bit, row) in rows.chunks_exact(S::PLANES).enumerate() {
                            for (vector, sum) in sums.iter_mut().enumerate() {
                                for plane in 0..S::PLANES {
                                    let term = lanes.where_set(
                                        byte,
                                        TOP_FIRST[bit % 8],
                                        row[plane][vector],
                                    );
                                    sum[plane] = lanes.xor(sum[plane], term);
                                }
                            }
                        }
                    }
                    for (sum, output) in sums.into_iter().zip(output.chunks_mut(L::WIDTH)) {
                        S::store(lanes, output, sum);
                    }
                }
            },
        );
        true
    }

    fn zeros(&self, input: &[S], indices: &mut [usize]) -> usize {
        let lanes = self.multipliers.lanes;
        lanes.run(
            #[inline(always)]
            || {
                let mut count = 0;
                for strip in 0..self.outputs.div_ceil(Self::STRIP) {
                    // One mask for up to 64 lanes: a loop for each would mispredict more often.
                    let mut masks = [0; N];
                    for (vector, sum) in self.product(strip, input).into_iter().enumerate() {
                        let zeros = lanes.zero_lanes(sum[0]) & lanes.zero_lanes(sum[S::PLANES - 1]);
                        masks[vector * L::WIDTH / 64] |= zeros << (vector * L::WIDTH % 64);
                    }
                    let start = strip * Self::STRIP;
                    count += list_bits(
                        &masks[..Self::STRIP.div_ceil(64)],
                        start,
                        self.outputs,
                        &mut indices[count..],
                    );
                    if count == indices.len() {
                        break;
                    }
                }
                count
            },
        )
    }
}

/// Lists `start` plus the index of each set bit of up to four words, as far as it is below `end`
/// and there is room.
///
/// The loop runs once for each bit and moves to the next word without a branch, so with a steady
/// number of errors its exit is predicted.
#[inline(always)]
pub(super) fn list_bits(masks: &[u64], start: usize, end: usize, indices: &mut [usize]) -> usize {
    debug_assert!(masks.len() <= 4);
    let mut words = [0; 8];
    let mut offsets = [0; 8];
    let mut kept = 0;
    let mut total = 0;
    for (index, &mask) in masks.iter().enumerate() {
        let offset = start + 64 * index;
        let inside = end.saturating_sub(offset);
        let mask = if inside < 64 { mask & ((1 << inside) - 1) } else { mask };
        words[kept] = mask;
        offsets[kept] = offset;
        kept += usize::from(mask != 0);
        total += mask.count_ones() as usize;
    }
    let mut current = 0;
    let mut word = words[0];
    let listed = total.min(indices.len());
    for index in &mut indices[..listed] {
        *index = offsets[current & 7] + word.trailing_zeros() as usize;
        word &= word.wrapping_sub(1);
        let next = words[(current + 1) & 7];
        current += usize::from(word == 0);
        word = core::hint::select_unpredictable(word == 0, next, word);
    }
    listed
}
