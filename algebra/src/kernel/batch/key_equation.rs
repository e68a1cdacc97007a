//! Berlekamp and Massey's algorithm in every lane, with masks for its branches and no inversion.
//!
//! A lane with s erasures spends its first s steps on the factors 1 − X·x, which are steps of the
//! same shape. A lane's length never falls, so one that passes the reach has failed, and the
//! locators are cut off there.

use alloc::vec;
use alloc::vec::Vec;

use super::Batch;
use super::products::{Multiples, Products};
use crate::arch::lanes::{Lanes, WIDEST};
use crate::kernel::planar::{Aligned, Planar, plus};

pub(super) struct KeyEquation<L: Lanes, S> {
    /// The most errors and erasures that a word can have in all.
    pub(super) reach: usize,
    /// The locator of the first erasure of each lane, then of the second.
    erased: Vec<S>,
    /// The number of erasures in each lane.
    erased_counts: [u8; WIDEST],
    /// The multiples of each syndrome.
    syndromes: Vec<Multiples<L>>,
    /// Λ, up to a factor.
    pub(super) locator: Aligned<u8>,
    /// Λ before the last change of length, times a power of x: it starts a cell earlier at each
    /// step.
    previous: Aligned<u8>,
    /// Ω, with the same factor. Until Λ is found, it holds each step's correction.
    pub(super) evaluator: Aligned<u8>,
    /// The length in each lane, or more than the reach if it has failed.
    pub(super) lengths: [usize; WIDEST],
    /// The longest of them that hasn't.
    pub(super) degree: usize,
}

impl<L: Lanes, S: Planar> Batch<L, S> {
    pub(super) fn key_equation(&self, reach: usize) -> KeyEquation<L, S> {
        let count = self.layout.count;
        let blank = Products::new(self.multipliers.lookup(), self.multipliers.bits).blank();
        KeyEquation {
            reach,
            erased: Vec::new(),
            erased_counts: [0; WIDEST],
            syndromes: vec![blank; count],
            locator: Self::buffer(reach + 1),
            previous: Self::buffer(count + reach + 1),
            evaluator: Self::buffer(reach + 1),
            lengths: [0; WIDEST],
            degree: 0,
        }
    }

    /// The lanes in `clean` are codewords, so their erasures don't matter. Nor do those of a word
    /// that has too many.
    pub(super) fn load_erasures(
        &self,
        equation: &mut KeyEquation<L, S>,
        erasures: &[&[usize]],
        clean: u64,
    ) {
        let count = self.layout.count;
        equation.erased_counts.fill(0);
        for (lane, list) in erasures.iter().enumerate() {
            if clean >> lane & 1 == 0 && list.len() < count {
                equation.erased.resize(count * L::WIDTH, S::default());
                equation.erased_counts[lane] = list.len() as u8;
                for (slots, &position) in equation.erased.chunks_exact_mut(L::WIDTH).zip(*list) {
                    slots[lane % L::WIDTH] = self.layout.locators[position];
                }
            }
        }
    }

    pub(super) fn solve(&self, equation: &mut KeyEquation<L, S>, syndromes: &[u8]) {
        let count = self.layout.count;
        let reach = equation.reach;
        let (erased, erased_counts) = (&equation.erased[..], &equation.erased_counts[..L::WIDTH]);
        let most_erased = erased_counts.iter().max().map_or(0, |&most| usize::from(most));
        let least_erased = erased_counts.iter().min().map_or(0, |&least| usize::from(least));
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
                let mut factor = products.blank();
                // The steps done and the erasures, less twice the length, as a signed byte.
                let mut slack = lanes.zero();
                let mut length = lanes.zero();
                let mut by_lane = [0; WIDEST];
                let mut degree = 0;
                for step in 0..count {
                    let mut discrepancy = [lanes.zero(); 2];
                    if step >= least_erased {
                        discrepancy = product_term!(step, degree);
                    }
                    let mut erases = lanes.zero();
                    if step < most_erased {
                        let (all, done) = (lanes.load(erased_counts), lanes.splat(step as u8));
                        erases = lanes.min(lanes.xor(lanes.min(all, done), all), one[0]);
                        let locators = S::load(lanes, &erased[step * L::WIDTH..]);
                        discrepancy = products.select(erases, locators, discrepancy);
                    }
                    let is_wrong = products.nonzero(discrepancy);
                    let searches = lanes.xor(erases, one[0]);
                    let mirrored = lanes.xor(slack, lanes.splat(0xff));
                    let grows = lanes.where_set(mirrored, 0x80, lanes.min(is_wrong, searches));
                    let advanced = lanes.add(slack, searches);
                    length =
                        lanes.add(lanes.add(length, erases), lanes.where_set(grows, 1, advanced));
                    slack = lanes
                        .xor(advanced, lanes.where_set(grows, 1, lanes.xor(advanced, mirrored)));
                    if step >= most_erased
                        && lanes.zero_lanes(is_wrong).count_ones() as usize == L::WIDTH
                    {
                        continue;
                    }
                    lanes.store(&mut by_lane, length);
                    degree = reach.min(
                        by_lane[..L::WIDTH].iter().fold(0, |most, &length| length.max(most)).into(),
                    );

                    // Each loop has one factor, whose multiples then stay in registers.
                    let locator = &mut locator[..(degree + 1) * Self::CELL];
                    let shifted = &mut previous[(count - 1 - step) * Self::CELL..]
                        [..(reach + 1) * Self::CELL];
                    let (shifted, beyond) = shifted.split_at_mut(locator.len());
                    products.prepare(&mut factor, discrepancy);
                    let terms =
                        locator.chunks_exact(Self::CELL).zip(shifted.chunks_exact_mut(Self::CELL));
                    for ((term, earlier), product) in
                        terms.zip(evaluator.chunks_exact_mut(Self::CELL))
                    {
                        let before = S::get(lanes, earlier, 0);
                        S::set(lanes, product, 0, products.product(&factor, before));
                        S::set(
                            lanes,
                            earlier,
                            0,
                            products.select(grows, S::get(lanes, term, 0), before),
                        );
                    }
                    for earlier in beyond.chunks_exact_mut(Self::CELL) {
                        let kept =
                            products.select(grows, [lanes.zero(); 2], S::get(lanes, earlier, 0));
                        S::set(lanes, earlier, 0, kept);
                    }
                    let sums = locator
                        .chunks_exact_mut(Self::CELL)
                        .zip(evaluator.chunks_exact(Self::CELL));
                    // Until some lane has seen an error, the scale is 1.
                    if step > least_erased {
                        products.prepare(&mut factor, previous_discrepancy);
                        for (term, product) in sums {
                            let next = products.add_product(
                                S::get(lanes, product, 0),
                                &factor,
                                S::get(lanes, term, 0),
                            );
                            S::set(lanes, term, 0, next);
                        }
                    } else {
                        for (term, product) in sums {
                            let next =
                                plus(lanes, S::get(lanes, product, 0), S::get(lanes, term, 0));
                            S::set(lanes, term, 0, next);
                        }
                    }
                    previous_discrepancy =
                        products.select(grows, discrepancy, previous_discrepancy);
                    if step < most_erased {
                        for (term, earlier) in locator
                            .chunks_exact(Self::CELL)
                            .zip(shifted.chunks_exact_mut(Self::CELL))
                        {
                            let kept = products.select(
                                erases,
                                S::get(lanes, term, 0),
                                S::get(lanes, earlier, 0),
                            );
                            S::set(lanes, earlier, 0, kept);
                        }
                    }
                }

                lanes.store(&mut by_lane, length);
                degree = 0;
                for ((slot, &length), &erased) in
                    lengths.iter_mut().zip(&by_lane).zip(erased_counts)
                {
                    let length = usize::from(length);
                    let is_within = 2 * length <= count + usize::from(erased);
                    *slot = if is_within { length } else { usize::MAX };
                    degree = degree.max(if is_within { length } else { 0 });
                }
                for index in 0..degree {
                    S::set(lanes, evaluator, index, product_term!(index, index));
                }
                degree
            },
        );
    }
}
