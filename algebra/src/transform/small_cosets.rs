//! A few power sums, or the roots of a short polynomial, on many roots of unity, without allocating.
//!
//! The points c·ω^i are taken in B cosets that fit the stack: coset b has the indices b, b + B, b + 2B, ….

use super::subgroup::{Subgroup, twist};
use crate::field::Field;
use crate::field::powers::powers;

/// The points in a coset, and so the most terms.
const SIZE: usize = 512;
/// With fewer terms, a product for each beats the transform.
const FEWEST_TERMS: usize = 8;

pub(crate) struct SmallCosets<'a, S> {
    subgroup: &'a Subgroup<S>,
    first: S,
    /// The points are the first this many of the whole coset.
    count: usize,
    size: usize,
}

impl<'a, S: Copy + Eq> SmallCosets<'a, S> {
    pub(super) fn new(
        subgroup: &'a Subgroup<S>,
        first: S,
        count: usize,
        terms: usize,
    ) -> Option<Self> {
        let size = subgroup.order().min(SIZE);
        (FEWEST_TERMS..=size).contains(&terms).then_some(Self { subgroup, first, count, size })
    }

    fn stride(&self) -> usize {
        self.subgroup.order() / self.size
    }

    /// The index and the value of each coset's first point.
    fn starts<F: Field<Symbol = S>>(&self, field: &F) -> impl Iterator<Item = (usize, S)> {
        powers(field, self.first, self.subgroup.root(self.subgroup.order()))
            .take(self.stride())
            .enumerate()
    }

    pub(crate) fn power_sums<F: Field<Symbol = S>>(
        &self,
        field: &F,
        weight: &dyn Fn(usize) -> S,
        sums: &mut [S],
    ) {
        let [weights, values] = &mut [[field.zero(); SIZE]; 2];
        sums.fill(field.zero());
        for (start, shift) in self.starts(field) {
            let indices = (start..self.count).step_by(self.stride());
            let weights = &mut weights[..indices.len()];
            weights.iter_mut().zip(indices).for_each(|(slot, index)| *slot = weight(index));
            self.subgroup.evaluate(field, field.one(), weights, &mut values[..self.size]);
            twist(field, &mut values[..sums.len()], field.one(), shift);
            field.add_scaled(sums, field.one(), &values[..sums.len()]);
        }
    }

    /// Writes the lowest indices of roots in increasing order, as many as fit, and returns how many.
    pub(crate) fn roots<F: Field<Symbol = S>>(
        &self,
        field: &F,
        coefficients: &[S],
        indices: &mut [usize],
    ) -> usize {
        let values = &mut [field.zero(); SIZE][..self.size];
        let mut found = 0;
        for (start, shift) in self.starts(field) {
            self.subgroup.evaluate(field, shift, coefficients, values);
            let pairs = (start..self.count).step_by(self.stride()).zip(&*values);
            for (index, _) in pairs.filter(|&(_, &value)| value == field.zero()) {
                let place = indices[..found].partition_point(|&other| other < index);
                found = indices.len().min(found + 1);
                if place < found {
                    indices.copy_within(place..found - 1, place + 1);
                    indices[place] = index;
                }
            }
        }
        found
    }
}
