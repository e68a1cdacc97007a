//! The values of a polynomial on a coset of 2^k roots of unity, in their natural order.
//!
//! Lane l takes every eighth point from z_l, which is a coset of a subgroup of size m. There f has the
//! values of f(z_l·x) modulo x^m − 1, so all lanes run the same transform.

use alloc::vec::Vec;
use core::array::from_fn;
use core::iter::successors;

use super::ring::{Factor, Ring};
use super::{Arithmetic, forward, reverse_bits};
use crate::arch::casts::{same, same_mut};
use crate::arch::residues::{LANES, Residues};
use crate::kernel::PreparedSubgroup;
use crate::number::unsigned::Unsigned;

pub(crate) struct Subgroup<R> {
    ring: Ring<R>,
    /// Entry k has order 2^k.
    roots: Vec<u32>,
    twiddles: Vec<Factor>,
}

impl<R: Residues> Subgroup<R> {
    pub(crate) fn new(ring: Ring<R>, root: u32, order: usize) -> Self {
        let square = |root: u32| ring.modulus.mul(root.into(), root.into()) as u32;
        let mut roots: Vec<u32> = successors(Some(root), |&root| Some(square(root)))
            .take(order.ilog2() as usize + 1)
            .collect();
        roots.reverse();
        Self { ring, twiddles: ring.twiddles(&roots, order / LANES / 2), roots }
    }

    fn evaluate_narrow(&self, shift: u64, coefficients: &[u32], values: &mut [u32]) {
        let ring = self.ring;
        let lanes = ring.lanes;
        let p = ring.modulus;
        let root = self.roots[values.len().ilog2() as usize].into();
        let values = values.as_chunks_mut::<LANES>().0;
        let size = values.len();
        let starts: [u64; LANES] = from_fn(|lane| p.mul(shift, p.pow(root, lane as u64)));
        let ratios = starts.map(|start| ring.raised(start));
        let wraps = starts.map(|start| ring.raised(p.pow(start, size as u64)));
        let one = [ring.raised(1); LANES];
        values.fill([0; LANES]);
        ring.run(
            #[inline(always)]
            || {
                let mut weight = one;
                for rows in coefficients.chunks(4 * size) {
                    let mut weights = [lanes.splat(0); 4];
                    for slot in &mut weights {
                        *slot = lanes.load(&weight);
                        weight = ring.dot([*slot], [lanes.load(&wraps)]);
                    }
                    for (column, value) in values.iter_mut().enumerate() {
                        let mut terms = weights;
                        for (row, term) in terms.iter_mut().enumerate() {
                            *term =
                                lanes.splat(rows.get(row * size + column).copied().unwrap_or(0));
                        }
                        *value = ring.add(*value, ring.dot(terms, weights));
                    }
                }
                // Two chains of powers, so that a product needn't wait for the one before.
                let mut powers = [lanes.load(&one), lanes.load(&ratios)];
                let step = lanes.load(&ring.dot([powers[1]], [powers[1]]));
                for pair in values.chunks_mut(2) {
                    for (value, power) in pair.iter_mut().zip(&mut powers) {
                        *value = ring.dot([lanes.load(value)], [*power]);
                        *power = lanes.load(&ring.dot([*power], [step]));
                    }
                }
            },
        );
        forward(ring, &self.twiddles, 0, values);
        reverse_bits(values);
    }
}

impl<R: Residues, S: Unsigned> PreparedSubgroup<S> for Subgroup<R> {
    fn evaluate(&self, shift: S, coefficients: &[S], values: &mut [S]) {
        debug_assert!(values.len().is_power_of_two() && values.len() >= LANES);
        let (Some(coefficients), Some(values)) = (same(coefficients), same_mut(values)) else {
            unreachable!("only fields on `u32` prepare a subgroup")
        };
        self.evaluate_narrow(shift.into() as u64, coefficients, values);
    }
}
