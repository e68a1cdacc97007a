//! Berlekamp and Massey's algorithm in every lane, with masks for its branches and no inversion.
//!
//! A lane's length never falls, so one that passes the radius has failed. The locators are therefore
//! cut off at the radius.

use alloc::vec;
use alloc::vec::Vec;

use super::Batch;
use super::products::{Multiples, Products};
use crate::arch::lanes::{Lanes, WIDEST};
use crate::kernel::planar::{Aligned, Planar};

pub(super) struct KeyEquation<L: Lanes> {
    /// The multiples of each syndrome.
    syndromes: Vec<Multiples<L>>,
    /// Λ, up to a factor.
    pub(super) locator: Aligned<u8>,
    /// Λ before the last change of length, times a power of x: it starts a cell earlier at each step.
    previous: Aligned<u8>,
    /// Ω, with the same factor.
    pub(super) evaluator: Aligned<u8>,
    /// The length in each lane, or more than the radius.
    pub(super) lengths: [usize; WIDEST],
    /// The longest of them within the radius.
    pub(super) degree: usize,
}

impl<L: Lanes, S: Planar> Batch<L, S> {
    pub(super) fn key_equation(&self) -> KeyEquation<L> {
        let count = self.layout.count;
        let blank = Products::new(self.multipliers.lookup(), self.multipliers.bits).blank();
        KeyEquation {
            syndromes: vec![blank; count],
            locator: Self::buffer(count / 2 + 1),
            previous: Self::buffer(count + count / 2 + 1),
            evaluator: Self::buffer(count / 2),
            lengths: [0; WIDEST],
            degree: 0,
        }
    }

    /// `clean` has the lanes whose syndromes are all zero.
    pub(super) fn solve(&self, equation: &mut KeyEquation<L>, syndromes: &[u8], clean: u64) {
        let count = self.layout.count;
        let radius = count / 2;
        let multiples = &mut equation.syndromes[..];
        let locator = &mut *equation.locator;
        let previous = &mut *equation.previous;
        let evaluator = &mut *equation.evaluator;
        let lengths = &mut equation.lengths;
        locator.fill(0);
        previous.fill(0);
        equation.degree = self.run(
            #[inline(always)]
            move |lookup| {
                let lanes = lookup.lanes;
                let products = Products::new(lookup, self.multipliers.bits);
                for (index, multiples) in multiples.iter_mut().enumerate() {
                    products.prepare(multiples, S::get(lanes, syndromes, index));
                }
                // Coefficient `index` of Λ·S, for a Λ of at most this degree.
                macro_rules! product_term {
                    ($index:expr, $degree:expr) => {{
                        let mut sum = [lanes.zero(); 2];
                        let terms = locator.chunks_exact(Self::CELL).take($degree + 1);
                        for (term, syndrome) in terms.zip(multiples[..=$index].iter().rev()) {
                            sum = products.add_product(sum, syndrome, S::get(lanes, term, 0));
                        }
                        sum
                    }};
                }

                let one = [lanes.splat(1), lanes.zero()];
                S::set(lanes, locator, 0, one);
                S::set(lanes, previous, count, one);
                let mut previous_discrepancy = one;
                let mut scale = products.blank();
                let mut factor = products.blank();
                // The steps done, less twice the length, as a signed byte.
                let mut slack = lanes.zero();
                let mut slacks = [0; WIDEST];
                let mut degree = 0;
                for step in 0..count {
                    let discrepancy = product_term!(step, degree);
                    let is_wrong = products.nonzero(discrepancy);
                    let mirrored = lanes.xor(slack, lanes.splat(0xff));
                    let grows = lanes.where_set(mirrored, 0x80, is_wrong);
                    let advanced = lanes.add(slack, one[0]);
                    slack = lanes
                        .xor(advanced, lanes.where_set(grows, 1, lanes.xor(advanced, mirrored)));
                    if lanes.zero_lanes(is_wrong).count_ones() as usize == L::WIDTH {
                        continue;
                    }
                    lanes.store(&mut slacks, slack);
                    let least = slacks[..L::WIDTH]
                        .iter()
                        .fold(i8::MAX, |least, &slack| least.min(slack.cast_signed()));
                    degree = radius.min((step + 1).saturating_add_signed(-isize::from(least)) / 2);

                    products.prepare(&mut scale, previous_discrepancy);
                    products.prepare(&mut factor, discrepancy);
                    previous_discrepancy =
                        products.select(grows, discrepancy, previous_discrepancy);
                    let shifted =
                        previous[(count - 1 - step) * Self::CELL..].chunks_exact_mut(Self::CELL);
                    for (index, (term, earlier)) in
                        locator.chunks_exact_mut(Self::CELL).zip(shifted).enumerate()
                    {
                        let current = S::get(lanes, term, 0);
                        let before = S::get(lanes, earlier, 0);
                        S::set(lanes, earlier, 0, products.select(grows, current, before));
                        if index <= degree {
                            let next = products.add_product(
                                products.product(&scale, current),
                                &factor,
                                before,
                            );
                            S::set(lanes, term, 0, next);
                        }
                    }
                }

                lanes.store(&mut slacks, slack);
                degree = 0;
                for (lane, (length, slack)) in
                    lengths.iter_mut().zip(&slacks[..L::WIDTH]).enumerate()
                {
                    // Twice the length is known modulo 256, which confuses only 0 and 128.
                    *length = match (count as u8).wrapping_sub(*slack) / 2 {
                        0 if clean >> lane & 1 == 0 => count,
                        length => length.into(),
                    };
                    degree = degree.max(if *length <= radius { *length } else { 0 });
                }
                for index in 0..degree {
                    S::set(lanes, evaluator, index, product_term!(index, index));
                }
                degree
            },
        );
    }
}
