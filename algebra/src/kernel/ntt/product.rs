//! Polynomial products modulo a prime that has the roots of unity.
//!
//! The transform stops at the factors x^8 − c, so a leaf is one vector. No butterfly then crosses
//! lanes, and a prime serves for eight times as many terms.

use alloc::vec::Vec;

use super::ring::{Factor, Ring};
use super::{Arithmetic, backward, forward, minus_inverse};
use crate::arch::residues::{Eight, LANES, Residues};
use crate::kernel::truncated::{self, Node, Step, Tree};

/// Leaves whose rotations are stored before any is loaded, since a load across two recent stores stalls.
const STAGED_LEAVES: usize = 16;

/// Leaves are computed in multiples of this share of the tree, up to `COARSEST_CUT` of them: a finer
/// cut costs more in steps than it saves.
const CUTS: usize = 8;
const COARSEST_CUT: usize = 64;

struct Transform<R> {
    ring: Ring<R>,
    twiddles: Vec<Factor>,
    minus_one: Factor,
    half: Factor,
}

impl<R: Residues> Tree<Eight> for Transform<R> {
    fn step(&self, step: Step, node: Node, low: &mut [Eight], high: &mut [Eight]) {
        let ring = self.ring;
        let index = node.start / node.size;
        let twiddle = self.twiddles[index];
        let backward = minus_inverse(&self.twiddles, self.minus_one, index);
        ring.run(
            #[inline(always)]
            || {
                for (low, high) in low.iter_mut().zip(high) {
                    if step == Step::Join {
                        let difference = ring.mul(ring.sub(*high, *low), self.half);
                        *low = ring.add(*low, difference);
                        *high = ring.mul(difference, backward);
                        continue;
                    }
                    let turned = ring.mul(*high, twiddle);
                    let sum = ring.add(*low, turned);
                    let difference = ring.sub(*low, turned);
                    match step {
                        Step::Fold => *low = sum,
                        Step::Unfold => *low = difference,
                        Step::Split => (*low, *high) = (sum, difference),
                        _ => (*low, *high) = (difference, ring.sub(difference, turned)),
                    }
                }
            },
        );
    }

    fn forward(&self, node: Node, entries: &mut [Eight]) {
        forward(self.ring, &self.twiddles, node.start / node.size, entries);
    }

    /// It also undoes the division by 2^32 in the products of the leaves.
    fn inverse(&self, node: Node, entries: &mut [Eight]) {
        let ring = self.ring;
        backward(ring, &self.twiddles, self.minus_one, node.start / node.size, entries);
        // The size divides p − 1, so −(p − 1)/size is its inverse.
        let p = ring.modulus.get();
        let scale = ring.factor(ring.raised(p - (p - 1) / node.size as u64).into());
        ring.run(
            #[inline(always)]
            || {
                for entry in entries {
                    *entry = ring.mul(*entry, scale);
                }
            },
        );
    }
}

impl<R: Residues> Transform<R> {
    /// Leaf i is modulo x^8 − c, for c = ±t_(i/2). So x^j·b is a window of c·b followed by b.
    fn multiply_leaves(&self, products: &mut [Eight], factors: &[Eight]) {
        let ring = self.ring;
        let lanes = ring.lanes;
        let mut staged = [[[0; LANES]; 2]; STAGED_LEAVES];
        ring.run(
            #[inline(always)]
            || {
                let runs = products.chunks_mut(STAGED_LEAVES).zip(factors.chunks(STAGED_LEAVES));
                for (run, (products, factors)) in runs.enumerate() {
                    for (leaf, (pair, &factor)) in staged.iter_mut().zip(factors).enumerate() {
                        let turned =
                            ring.mul(factor, self.twiddles[(run * STAGED_LEAVES + leaf) / 2]);
                        let wrapped =
                            if leaf % 2 == 0 { turned } else { ring.sub([0; LANES], turned) };
                        *pair = [wrapped, factor];
                    }
                    for (product, pair) in products.iter_mut().zip(&staged) {
                        let mut terms = [[lanes.splat(0); 4]; 2];
                        let mut windows = terms;
                        for shift in 0..LANES {
                            let window = pair.as_flattened()[LANES - shift..].first_chunk();
                            terms[shift / 4][shift % 4] = lanes.splat(product[shift]);
                            windows[shift / 4][shift % 4] =
                                lanes.load(window.expect("two leaves hold it"));
                        }
                        *product = ring
                            .add(ring.dot(terms[0], windows[0]), ring.dot(terms[1], windows[1]));
                    }
                }
            },
        );
    }
}

/// The leaves that a product of this many terms takes, of which the tree is the next power of two.
pub(super) fn leaves(terms: usize) -> usize {
    let leaves = terms.div_ceil(LANES).max(2);
    leaves.next_multiple_of((leaves.next_power_of_two() / CUTS).clamp(1, COARSEST_CUT))
}

/// Multiplies polynomials of these lengths, which have been padded with zeros to the size of the tree.
/// The first becomes the product, which wraps around if it is longer than that. `roots[k]` has order 2^k.
pub(super) fn multiply<R: Residues>(
    ring: Ring<R>,
    roots: &[u32],
    [product, factor]: [&mut [Eight]; 2],
    lengths: [usize; 2],
) {
    let wanted = leaves(lengths[0] + lengths[1] - 1).min(product.len());
    let root = Node::root(wanted);
    debug_assert!(product.len() == root.size && factor.len() == root.size);
    let p = ring.modulus.get();
    let transform = Transform {
        ring,
        twiddles: ring.twiddles(roots, root.size / 2),
        minus_one: ring.factor(p - 1),
        half: ring.factor(p.div_ceil(2)),
    };
    truncated::forward(&transform, root, product, lengths[0].div_ceil(LANES), wanted);
    truncated::forward(&transform, root, factor, lengths[1].div_ceil(LANES), wanted);
    transform.multiply_leaves(&mut product[..wanted], &factor[..wanted]);
    product[wanted..].fill([0; LANES]);
    truncated::inverse(&transform, root, product, wanted);
}
