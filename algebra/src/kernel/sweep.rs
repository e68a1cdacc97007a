//! The roots of one short polynomial f, by its values on the whole field.
//!
//! A point is v + c, where v has the low bits and picks a lane. So each lane holds f(v + c) as a
//! polynomial in c, and the additive transform evaluates them all. That takes O(log deg f) products
//! for each point, where Chien's search takes deg f.

use alloc::vec::Vec;

use super::batch::VACANT;
use super::binary_map::{Lookup, Multiplier, Multipliers};
use super::planar::{Aligned, Planar};
use super::rows::{ROW_MULTIPLE, Skew, evaluate};
use crate::arch::Arc;
use crate::arch::casts::bytes_of;
use crate::arch::lanes::Lanes;

/// The rows live on the stack.
pub(crate) const MOST_TERMS: usize = 64;
/// Up to this many terms take a smaller buffer, which is quicker to clear.
const FEW_TERMS: usize = 16;

const ROW_BYTES: usize = 2 * ROW_MULTIPLE;

#[repr(align(64))]
struct Buffer<const TERMS: usize>([[u8; ROW_BYTES]; TERMS]);

/// The symbols have two bytes.
pub(crate) struct Tables<S> {
    /// For each j, the j + 1 rows of (v + c)^j in the transform's basis, as planes.
    pub(crate) powers: Aligned<S>,
    /// One for each c.
    pub(crate) skews: Vec<S>,
    /// The position of each element of the field.
    pub(crate) positions: Vec<u32>,
}

pub(crate) trait PreparedSweep<S>: Send + Sync {
    /// Writes the positions of the roots, in no order, and returns how many there are. The
    /// polynomial is monic, its degree is positive and within the tables, and there is room for
    /// that many.
    fn roots(&self, coefficients: &[S], positions: &mut [usize]) -> usize;

    /// The position of an element, if it is a point.
    fn position(&self, element: S) -> Option<usize>;
}

/// A row is too short to repay summing a multiplier from the two bytes of its skew.
struct Ready<L: Lanes>(Multiplier<L>);

impl<L: Lanes, S: Planar> Skew<L, S> for Ready<L> {
    #[inline(always)]
    fn multiplier(&self, _: Lookup<'_, L, S>) -> Multiplier<L> {
        self.0
    }
}

pub(super) struct Sweep<L: Lanes, S> {
    multipliers: Arc<Multipliers<L, S>>,
    powers: Aligned<S>,
    skews: Vec<Ready<L>>,
    positions: Vec<u32>,
}

impl<L: Lanes, S: Planar> PreparedSweep<S> for Sweep<L, S> {
    fn position(&self, element: S) -> Option<usize> {
        let position = self.positions[element.into() as usize];
        (position != VACANT).then_some(position as usize)
    }

    fn roots(&self, coefficients: &[S], positions: &mut [usize]) -> usize {
        assert!(S::PLANES == 2);
        if coefficients.len() <= FEW_TERMS {
            let [polynomial, values] = &mut [const { Buffer([[0; ROW_BYTES]; FEW_TERMS]) }; 2];
            self.run_in(
                coefficients,
                [polynomial.0.as_flattened_mut(), values.0.as_flattened_mut()],
                positions,
            )
        } else {
            let [polynomial, values] = &mut [const { Buffer([[0; ROW_BYTES]; MOST_TERMS]) }; 2];
            self.run_in(
                coefficients,
                [polynomial.0.as_flattened_mut(), values.0.as_flattened_mut()],
                positions,
            )
        }
    }
}

impl<L: Lanes, S: Planar> Sweep<L, S> {
    pub(super) fn new(
        multipliers: Arc<Multipliers<L, S>>,
        Tables { powers, skews, positions }: Tables<S>,
    ) -> Self {
        let skews = skews.into_iter().map(|skew| Ready(multipliers.lookup().of(skew))).collect();
        Self { multipliers, powers, skews, positions }
    }

    fn run_in(
        &self,
        coefficients: &[S],
        [polynomial, values]: [&mut [u8]; 2],
        positions: &mut [usize],
    ) -> usize {
        let size = coefficients.len().next_power_of_two();
        let polynomial = &mut polynomial[..coefficients.len() * ROW_BYTES];
        let values = &mut values[..size * ROW_BYTES];
        self.multipliers.lanes.run(
            #[inline(always)]
            move || {
                let lookup = self.multipliers.lookup();
                let lanes = lookup.lanes;
                let cell = 2 * L::WIDTH;
                let mut powers = bytes_of(&self.powers);
                for (exponent, &coefficient) in coefficients.iter().enumerate() {
                    let (power, later) = powers.split_at((exponent + 1) * ROW_BYTES);
                    powers = later;
                    let multiplier = lookup.of(coefficient);
                    for (target, term) in
                        polynomial.chunks_exact_mut(cell).zip(power.chunks_exact(cell))
                    {
                        let mut sum = S::get(lanes, target, 0);
                        lookup.add_product(&mut sum, &multiplier, S::get(lanes, term, 0));
                        S::set(lanes, target, 0, sum);
                    }
                }
                let degree = coefficients.len() - 1;
                // The roots add up to the second coefficient, so the last one need not be searched
                // for.
                let mut last = coefficients[degree - 1].into() as usize;
                let mut found = 0;
                for (block, skews) in self.skews.chunks(size).enumerate() {
                    evaluate(lookup, polynomial, values, ROW_BYTES, skews);
                    for (row, cells) in (block * size..).zip(values.chunks_exact(ROW_BYTES)) {
                        let mut zeros = 0;
                        for index in 0..ROW_MULTIPLE / L::WIDTH {
                            let [low, high] = S::get(lanes, cells, index);
                            zeros |= (lanes.zero_lanes(low) & lanes.zero_lanes(high))
                                << (index * L::WIDTH);
                        }
                        while zeros != 0 {
                            let root = row * ROW_MULTIPLE + zeros.trailing_zeros() as usize;
                            zeros &= zeros - 1;
                            if self.positions[root] != VACANT {
                                positions[found] = self.positions[root] as usize;
                                found += 1;
                                last ^= root;
                            }
                        }
                    }
                    if found + 1 >= degree {
                        let is_unseen = found < degree && last >= (block + 1) * size * ROW_MULTIPLE;
                        if is_unseen && self.positions[last] != VACANT {
                            positions[found] = self.positions[last] as usize;
                            found += 1;
                        }
                        break;
                    }
                }
                found
            },
        )
    }
}
