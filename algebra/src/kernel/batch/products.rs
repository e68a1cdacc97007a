//! Products lane by lane: a·b is the sum, over the bits of a, of b times that bit's symbol.

use crate::arch::lanes::Lanes;
use crate::kernel::binary_map::Lookup;
use crate::kernel::planar::{Planar, Planes};

/// A factor times the symbol of each bit, by plane. Those past the field's bits stay zero.
pub(super) type Multiples<L> = [[<L as Lanes>::Vector; 8]; 4];

#[derive(Clone, Copy)]
pub(super) struct Products<'a, L: Lanes, S> {
    lookup: Lookup<'a, L, S>,
    /// Of the second plane.
    high_bits: usize,
}

#[allow(
    clippy::needless_range_loop,
    reason = "a bit indexes the rows of `Multiples`, and not the rows' list"
)]
impl<'a, L: Lanes, S: Planar> Products<'a, L, S> {
    #[inline(always)]
    pub(super) fn new(lookup: Lookup<'a, L, S>, bits: u32) -> Self {
        Self { lookup, high_bits: if S::PLANES == 1 { 0 } else { (bits as usize - 8).min(8) } }
    }

    #[inline(always)]
    pub(super) fn blank(self) -> Multiples<L> {
        [[self.lookup.lanes.zero(); 8]; 4]
    }

    /// Entry 2·i + j has plane j of the multiples by the bits of plane i.
    #[inline(always)]
    pub(super) fn prepare(self, multiples: &mut Multiples<L>, factor: Planes<L>) {
        for plane in 0..S::PLANES {
            for bit in 0..if plane == 0 { 8 } else { self.high_bits } {
                let unit = self.lookup.of(S::truncate(1 << (8 * plane + bit)));
                let product = self.lookup.product(&unit, factor);
                for output in 0..S::PLANES {
                    multiples[2 * plane + output][bit] = product[output];
                }
            }
        }
    }

    /// sum + factor·symbols.
    #[inline(always)]
    pub(super) fn add_product(
        self,
        mut sum: Planes<L>,
        factor: &Multiples<L>,
        symbols: Planes<L>,
    ) -> Planes<L> {
        let lanes = self.lookup.lanes;
        for plane in 0..S::PLANES {
            for bit in 0..8 {
                if plane == 1 && bit >= self.high_bits {
                    break;
                }
                for output in 0..S::PLANES {
                    let term = lanes.where_constant_set(
                        symbols[plane],
                        1 << bit,
                        factor[2 * plane + output][bit],
                    );
                    sum[output] = lanes.xor(sum[output], term);
                }
            }
        }
        sum
    }

    #[inline(always)]
    pub(super) fn product(self, factor: &Multiples<L>, symbols: Planes<L>) -> Planes<L> {
        self.add_product([self.lookup.lanes.zero(); 2], factor, symbols)
    }

    /// 1 in the lanes that are not zero, and 0 in the others.
    #[inline(always)]
    pub(super) fn nonzero(self, symbols: Planes<L>) -> L::Vector {
        let lanes = self.lookup.lanes;
        let one = lanes.splat(1);
        let low = lanes.min(symbols[0], one);
        if S::PLANES == 1 {
            low
        } else {
            lanes.min(lanes.add(low, lanes.min(symbols[1], one)), one)
        }
    }

    /// `chosen` in the lanes where `flags` is 1, and `other` where it is 0.
    #[inline(always)]
    pub(super) fn select(
        self,
        flags: L::Vector,
        chosen: Planes<L>,
        mut other: Planes<L>,
    ) -> Planes<L> {
        let lanes = self.lookup.lanes;
        for plane in 0..S::PLANES {
            let change = lanes.where_constant_set(flags, 1, lanes.xor(chosen[plane], other[plane]));
            other[plane] = lanes.xor(other[plane], change);
        }
        other
    }
}
