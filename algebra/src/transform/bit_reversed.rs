//! A coset of 2^k roots of unity in bit-reversed order, or its first points.
//!
//! In that order every aligned block is a coset too, so the transform can be truncated.

use alloc::vec;
use alloc::vec::Vec;

use super::subgroup::{Subgroup, finish_interpolation, twist};
use crate::field::Field;
use crate::field::powers::powers;
use crate::kernel::ntt::{reverse_bits, reversed};
use crate::kernel::truncated::{self, Node, Step, Tree};

pub(crate) struct BitReversed<S> {
    shift: S,
    subgroup: Subgroup<S>,
}

struct Blocks<'a, F: Field> {
    field: &'a F,
    coset: &'a BitReversed<F::Symbol>,
}

impl<F: Field> Blocks<'_, F> {
    fn first_point(&self, node: Node) -> F::Symbol {
        let BitReversed { shift, subgroup } = self.coset;
        let order = subgroup.order();
        self.field
            .mul(*shift, self.field.pow(subgroup.root(order), reversed(node.start, order) as u128))
    }
}

impl<F: Field> Tree<F::Symbol> for Blocks<'_, F> {
    fn step(&self, step: Step, node: Node, low: &mut [F::Symbol], high: &mut [F::Symbol]) {
        if low.is_empty() {
            return;
        }
        let field = self.field;
        let twiddle = field.pow(self.first_point(node), node.size as u128 / 2);
        // R − L is this times h.
        let gap = field.neg(field.add(twiddle, twiddle));
        match step {
            Step::Fold => field.add_scaled(low, twiddle, high),
            Step::Unfold => field.add_scaled(low, field.neg(twiddle), high),
            Step::Split | Step::Cross => {
                for (low, high) in low.iter_mut().zip(high) {
                    let turned = field.mul(*high, twiddle);
                    let difference = field.sub(*low, turned);
                    (*low, *high) = match step {
                        Step::Split => (field.add(*low, turned), difference),
                        _ => (difference, field.sub(difference, turned)),
                    };
                }
            }
            Step::Join => {
                let inverse = field.inverse(gap).expect("the points differ");
                for (high, &low) in high.iter_mut().zip(&*low) {
                    *high = field.mul(field.sub(*high, low), inverse);
                }
                field.add_scaled(low, field.neg(twiddle), high);
            }
        }
    }

    fn forward(&self, node: Node, entries: &mut [F::Symbol]) {
        let coefficients = entries.to_vec();
        self.coset.subgroup.evaluate(self.field, self.first_point(node), &coefficients, entries);
        reverse_bits(entries);
    }

    fn inverse(&self, node: Node, entries: &mut [F::Symbol]) {
        let mut values = entries.to_vec();
        reverse_bits(&mut values);
        self.coset.subgroup.evaluate(self.field, self.field.one(), &values, entries);
        finish_interpolation(self.field, self.first_point(node), entries);
    }
}

/// The first `count` powers of a root of unity, whose order is the next power of two, in bit-reversed
/// order.
pub(super) fn bit_reversed_powers<F: Field>(
    field: &F,
    first: F::Symbol,
    root: F::Symbol,
    count: usize,
) -> Vec<F::Symbol> {
    let mut points: Vec<_> = powers(field, first, root).take(count.next_power_of_two()).collect();
    reverse_bits(&mut points);
    points.truncate(count);
    points
}

impl<S: Copy + Eq> BitReversed<S> {
    pub(super) fn new<F: Field<Symbol = S>>(field: &F, shift: S, root: S, order: usize) -> Self {
        Self { shift, subgroup: Subgroup::new(field, root, order) }
    }

    pub(super) fn recognize<F: Field<Symbol = S>>(field: &F, points: &[S]) -> Option<Self> {
        let [shift, opposite, ..] = *points else { return None };
        if opposite != field.neg(shift) || opposite == shift {
            return None;
        }
        let order = points.len().next_power_of_two();
        let root = field.div(points[order / 2], shift)?;
        // The second point shows that the root's power of half the order is −1.
        (bit_reversed_powers(field, shift, root, points.len()) == points)
            .then(|| Self::new(field, shift, root, order))
    }

    pub(super) fn evaluate<F: Field<Symbol = S>>(
        &self,
        field: &F,
        coefficients: &[S],
        values: &mut [S],
    ) {
        let order = self.subgroup.order();
        let mut entries = vec![field.zero(); order];
        let wrap = field.pow(self.shift, order as u128);
        for (block, weight) in coefficients.chunks(order).zip(powers(field, field.one(), wrap)) {
            field.add_scaled(&mut entries[..block.len()], weight, block);
        }
        // Copying a short polynomial down the tree would end in many small transforms.
        let filled = coefficients.len().clamp(order / 4, order);
        truncated::forward(
            &Blocks { field, coset: self },
            Node::root(order),
            &mut entries,
            filled,
            values.len(),
        );
        values.copy_from_slice(&entries[..values.len()]);
    }

    pub(super) fn interpolate<F: Field<Symbol = S>>(&self, field: &F, values: &[S]) -> Vec<S> {
        let mut entries = values.to_vec();
        entries.resize(self.subgroup.order(), field.zero());
        truncated::inverse(
            &Blocks { field, coset: self },
            Node::root(entries.len()),
            &mut entries,
            values.len(),
        );
        entries.truncate(values.len());
        entries
    }

    pub(super) fn power_sums<F: Field<Symbol = S>>(
        &self,
        field: &F,
        mut weights: Vec<S>,
        sums: &mut [S],
    ) {
        let mut period = vec![field.zero(); self.subgroup.order()];
        weights.resize(period.len(), field.zero());
        reverse_bits(&mut weights);
        self.subgroup.evaluate(field, field.one(), &weights, &mut period);
        sums.chunks_mut(period.len()).for_each(|sums| sums.copy_from_slice(&period[..sums.len()]));
        twist(field, sums, field.one(), self.shift);
    }
}
