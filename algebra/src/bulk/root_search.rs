//! The roots of a short polynomial among many points that fill much of a field of characteristic 2.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use crate::budget::may_tabulate;
use crate::field::Field;
use crate::kernel::batch::VACANT;
use crate::kernel::planar::Aligned;
use crate::kernel::rows::{Direction, ROW_MULTIPLE};
use crate::kernel::sweep::{MOST_TERMS, PreparedSweep, Tables};
use crate::transform::rows::Rows;
use crate::transform::subspace::Subspace;

/// Copying and comparing the values costs as much as this many levels of the transform.
const OVERHEAD_LEVELS: usize = 3;

/// A search by additive transforms of the whole field, for the degrees at which it beats Chien's.
pub struct RootSearch<F: Field> {
    field: F,
    sweep: Box<dyn PreparedSweep<F::Symbol>>,
    order: usize,
    points: usize,
    most_terms: usize,
}

fn pays(order: usize, points: usize, terms: usize) -> bool {
    let levels = terms.saturating_sub(1).checked_ilog2();
    levels.is_some_and(|levels| order * (levels as usize + OVERHEAD_LEVELS) < 2 * points * terms)
}

impl<F: Field> RootSearch<F> {
    /// For distinct points, and polynomials of up to this many terms. `None` if it would never pay.
    pub fn new(field: &F, points: &[F::Symbol], terms: usize) -> Option<Self> {
        let planar = field.kernels().vector?.planar().filter(|_| size_of::<F::Symbol>() == 2)?;
        let elements: Vec<_> = (0..).map_while(|bit| planar.symbol(1 << bit)).collect();
        let order = 1 << elements.len();
        let most_terms = terms.min(MOST_TERMS).min(order / ROW_MULTIPLE);
        let rows = most_terms * (most_terms + 1) / 2;
        if !pays(order, points.len(), most_terms)
            || !may_tabulate((8 * order).max(2 * rows * ROW_MULTIPLE))
        {
            return None;
        }
        let subspace = Subspace::with_basis(field, &elements[ROW_MULTIPLE.ilog2() as usize..])?;
        let mut powers = Aligned::new(field.zero(), rows * ROW_MULTIPLE);
        for lane in 0..ROW_MULTIPLE {
            let low = planar.symbol(lane)?;
            let mut power = vec![field.one()];
            let mut slots = powers[lane..].iter_mut().step_by(ROW_MULTIPLE);
            for _ in 0..most_terms {
                let mut converted = power.clone();
                subspace.change_basis(Rows::single(field), Direction::Forward, &mut converted);
                converted.into_iter().zip(&mut slots).for_each(|(entry, slot)| *slot = entry);
                power = super::convolve(field, &power, &[low, field.one()]);
            }
        }
        planar.split_planes(&mut powers);
        let mut positions = vec![VACANT; order];
        (0..)
            .zip(points)
            .for_each(|(position, &point)| positions[planar.integer(point)] = position);
        let sweep = planar.prepare_sweep(Tables {
            powers,
            skews: subspace.skews(field, field.zero()),
            positions,
        });
        Some(Self { field: field.clone(), sweep, order, points: points.len(), most_terms })
    }

    /// Writes the indices of the points that are roots in increasing order, and returns how many
    /// there are; or `None` where Chien's search is faster. The polynomial is monic, and there is
    /// room for as many as its degree. It doesn't allocate.
    pub fn roots(&self, coefficients: &[F::Symbol], indices: &mut [usize]) -> Option<usize> {
        if coefficients.len() > self.most_terms
            || !pays(self.order, self.points, coefficients.len())
        {
            return None;
        }
        let mut roots = [self.field.zero(); MOST_TERMS];
        let roots = &mut roots[..coefficients.len() - 1];
        let found = if self.field.kernels().vector?.all_roots(coefficients, roots) {
            let positions = roots.iter().filter_map(|&root| self.sweep.position(root));
            indices.iter_mut().zip(positions).map(|(slot, position)| *slot = position).count()
        } else {
            self.sweep.roots(coefficients, indices)
        };
        // Counting the smaller ones sorts without a branch to mispredict.
        let mut unsorted = [i32::MAX; MOST_TERMS];
        unsorted.iter_mut().zip(&indices[..found]).for_each(|(slot, &index)| *slot = index as i32);
        let padded = &unsorted[..found.next_multiple_of(8)];
        for &index in &unsorted[..found] {
            indices[padded.iter().map(|&other| u32::from(other < index)).sum::<u32>() as usize] =
                index as usize;
        }
        Some(found)
    }
}

impl<F: Field> fmt::Debug for RootSearch<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "RootSearch({} terms)", self.most_terms)
    }
}
