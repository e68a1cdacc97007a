//! The checks Σ r_i·u_i·X_i^j = 0 of a code, prepared for many words at once.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::points::Points;
use crate::arch::OnceBox;
use crate::budget::may_tabulate;
use crate::error::or_panic;
use crate::field::Field;
use crate::kernel::batch::{Layout, MOST_CHECKS, PreparedBatch, Report, VACANT};
use crate::kernel::rows::{Direction, ROW_MULTIPLE};
use crate::transform::rows::Rows;
use crate::transform::subspace::Subspace;

/// A word at a time fills its vectors with checks, and costs as much for fewer than this.
const NARROWEST_ROW: usize = 32;
/// It also has a fixed cost, of about this many entries of its matrix.
const FIXED_COST: usize = 1 << 13;

/// A field of characteristic 2 with vector kernels has them.
pub struct BatchChecks<F: Field> {
    field: F,
    subspace: Subspace<F::Symbol>,
    prepared: Box<dyn PreparedBatch<F::Symbol>>,
    parity_matrix: OnceBox<Vec<F::Symbol>>,
}

impl<F: Field> BatchChecks<F> {
    /// `None` without kernels, or if the locators are so scattered that a word at a time is faster.
    pub fn new(
        field: &F,
        locators: &[F::Symbol],
        multipliers: &[F::Symbol],
        count: usize,
    ) -> Option<Self> {
        let planar = field.kernels().vector?.planar()?;
        let cell_bytes = ROW_MULTIPLE * size_of::<F::Symbol>();
        if !(2..=MOST_CHECKS).contains(&count) || !may_tabulate(locators.len() * cell_bytes) {
            return None;
        }
        let size = count.next_power_of_two();
        let mut starts: Vec<usize> =
            locators.iter().map(|&locator| planar.integer(locator) & !(size - 1)).collect();
        starts.sort_unstable();
        starts.dedup();
        let transforms = starts.len() * size * (size.ilog2() as usize + 2);
        if transforms > locators.len() * count.max(NARROWEST_ROW) + FIXED_COST {
            return None;
        }
        let symbol = |integer: usize| planar.symbol(integer).expect("a coset lies in the field");
        let basis: Vec<_> = (0..size.ilog2()).map(|bit| symbol(1 << bit)).collect();
        let subspace = Subspace::with_basis(field, &basis).expect("the bits are independent");
        let mut positions = vec![VACANT; starts.len() * size];
        for (position, &locator) in locators.iter().enumerate() {
            let integer = planar.integer(locator);
            positions
                [(starts.partition_point(|&start| start <= integer) - 1) * size + integer % size] =
                position as u32;
        }
        let mut powers = vec![field.zero(); count * count];
        for (exponent, row) in powers.chunks_mut(count).enumerate() {
            row[exponent] = field.one();
            subspace.change_basis(Rows::single(field), Direction::Forward, row);
        }
        let mut inverse_multipliers = multipliers.to_vec();
        or_panic(field.invert_all(&mut inverse_multipliers));
        let prepared = planar.prepare_batch(Layout {
            count,
            size,
            locators: locators.to_vec(),
            multipliers: multipliers.to_vec(),
            inverse_multipliers,
            positions,
            skews: starts.iter().flat_map(|&start| subspace.skews(field, symbol(start))).collect(),
            powers,
        })?;
        Some(Self { field: field.clone(), subspace, prepared, parity_matrix: OnceBox::new() })
    }

    /// The number of words that cost no more than one.
    pub fn lanes(&self) -> usize {
        self.prepared.lanes()
    }

    /// Writes each nonempty message and its parity. That has a symbol for each check, at the
    /// beginning or the end of a codeword, and in the same place for every call.
    pub fn encode(
        &self,
        parity: Range<usize>,
        messages: &[F::Symbol],
        codewords: &mut [F::Symbol],
    ) {
        let matrix =
            self.parity_matrix.get_or_init(|| Box::new(self.lagrange_rows(parity.clone())));
        self.prepared.encode(parity, matrix, messages, codewords);
    }

    /// The checks hold for any polynomial in place of X^j. The one that is 1/u_i at the locator of
    /// parity symbol i, and 0 at those of the others, therefore gives that symbol.
    fn lagrange_rows(&self, parity: Range<usize>) -> Vec<F::Symbol> {
        let field = &self.field;
        let layout = self.prepared.layout();
        debug_assert_eq!(parity.len(), layout.count);
        let points = or_panic(Points::new(field.clone(), layout.locators[parity.clone()].to_vec()));
        let row = |position: usize| {
            let mut values = vec![field.zero(); layout.count];
            values[position - parity.start] = layout.inverse_multipliers[position];
            let mut row = or_panic(points.interpolate(&values));
            self.subspace.change_basis(Rows::single(field), Direction::Forward, &mut row);
            row
        };
        parity.clone().flat_map(row).collect()
    }

    /// Reports what Berlekamp-Massey, the root search and Forney's formula find in each word. An
    /// error at the locator 0 shows as a missing root, and so does an erasure there.
    ///
    /// `erasures` is empty, or has for each word a list of distinct positions.
    pub fn find_errors(
        &self,
        words: &[F::Symbol],
        erasures: &[&[usize]],
        report: Report<'_, F::Symbol>,
    ) {
        self.prepared.find_errors(words, erasures, report);
    }
}

impl<F: Field> fmt::Debug for BatchChecks<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BatchChecks({} lanes)", self.lanes())
    }
}
