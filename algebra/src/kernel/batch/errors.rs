//! The positions and the values of the errors in every lane.
//!
//! All lanes reverse Λ and Ω at one degree, into L and W. A lane with fewer errors gains only roots
//! at 0, and e·u = W(X)/L′(X) still holds at its others.

use alloc::vec;
use alloc::vec::Vec;

use super::key_equation::KeyEquation;
use super::products::Products;
use super::transpose::transpose;
use super::{Batch, Cells, Finding, Report};
use crate::arch::lanes::{Lanes, WIDEST};
use crate::kernel::planar::{Aligned, Planar, plus};
use crate::kernel::rows::evaluate;

/// Roots are listed this many at a time, so each list has room for that many more.
const SPARE: usize = 8;

/// What only words with errors need.
pub(super) struct Search<L: Lanes, S> {
    equation: KeyEquation<L, S>,
    /// A cell for each point of a coset: the syndromes, and later L in the transform's basis.
    polynomial: Aligned<u8>,
    /// A vector for every eight positions, with a bit for each root.
    flags: Aligned<u8>,
    /// The same by lane, in squares of `WIDTH` bytes.
    flags_by_lane: Aligned<u8>,
    /// The positions that each lane found, `reach` + `SPARE` apart.
    positions: Vec<usize>,
    /// For the first root of each lane, then for the second: its locator, and 1/u and then the
    /// value.
    roots: Vec<S>,
    values: Vec<S>,
    /// A cell for each root.
    denominators: Aligned<u8>,
    errors: Vec<(usize, S)>,
}

impl<L: Lanes, S: Planar> Batch<L, S> {
    /// For words with up to `reach` errors and erasures in all.
    pub(super) fn search(&self, reach: usize) -> Search<L, S> {
        let flag_bytes = self.length().div_ceil(8).next_multiple_of(L::WIDTH) * L::WIDTH;
        Search {
            equation: self.key_equation(reach),
            polynomial: Self::buffer(self.layout.size),
            flags: Aligned::new(0, flag_bytes),
            flags_by_lane: Aligned::new(0, flag_bytes),
            positions: vec![0; (reach + SPARE) * L::WIDTH],
            roots: vec![S::default(); reach * L::WIDTH],
            values: vec![S::default(); reach * L::WIDTH],
            denominators: Self::buffer(reach),
            errors: vec![(0, S::default()); reach],
        }
    }

    /// Reports the first `words` lanes, of which those in `clean` have no errors.
    pub(super) fn find_from_syndromes(
        &self,
        cells: &mut Cells,
        search: &mut Search<L, S>,
        clean: u64,
        words: usize,
        erasures: &[&[usize]],
        report: Report<'_, S>,
    ) {
        let reach = search.equation.reach;
        self.apply_matrix(&self.layout.powers, true, &cells.syndromes, &mut search.polynomial);
        self.load_erasures(&mut search.equation, erasures, clean);
        self.solve(&mut search.equation, &search.polynomial);
        let mut found = [0; WIDEST];
        if search.equation.degree > 0 {
            self.flag_roots(cells, search);
            self.list_roots(search, &mut found[..words]);
            self.find_values(search);
        }
        for (lane, (&length, &found)) in
            search.equation.lengths.iter().zip(&found[..words]).enumerate()
        {
            let erased = erasures.get(lane).map_or(0, |list| list.len());
            report(if erased >= self.layout.count {
                Finding::TooManyErasures
            } else if length > reach {
                Finding::LocatorTooLong
            } else if found < length {
                Finding::MissingRoots
            } else {
                let positions = &search.positions[lane * (reach + SPARE)..][..length];
                let values = search.values.chunks_exact(L::WIDTH);
                let (errors, mut kept) = (&mut search.errors[..], 0);
                for (&position, values) in positions.iter().zip(values) {
                    let value = values[lane % L::WIDTH];
                    errors[kept] = (position, value);
                    // An erased symbol may have been right.
                    kept += usize::from(value != S::default());
                }
                Finding::Errors(&errors[..kept])
            });
        }
    }

    /// Evaluates L at every locator, over the columns, which are no longer needed.
    fn flag_roots(&self, cells: &mut Cells, search: &mut Search<L, S>) {
        let layout = &self.layout;
        let degree = search.equation.degree;
        let locator = &*search.equation.locator;
        let polynomial = &mut *search.polynomial;
        let flags = &mut *search.flags;
        let coset = &mut *cells.coset;
        let nonzero = &mut cells.columns[..self.length() * L::WIDTH];
        // Blocks of this size are cosets too, and L is short enough for them.
        let size = (degree + 1).next_power_of_two();
        let locators = &layout.locators[..];
        polynomial.fill(0);
        self.run(
            #[inline(always)]
            move |lookup| {
                let lanes = lookup.lanes;
                let products = Products::new(lookup, self.multipliers.bits);
                for exponent in 0..=degree {
                    let term = S::get(lanes, locator, degree - exponent);
                    let power = &layout.powers[exponent * layout.count..][..=exponent];
                    for (cell, &entry) in polynomial.chunks_exact_mut(Self::CELL).zip(power) {
                        let mut sum = S::get(lanes, cell, 0);
                        lookup.add_product(&mut sum, &lookup.of(entry), term);
                        S::set(lanes, cell, 0, sum);
                    }
                }
                let coset = &mut coset[..size * Self::CELL];
                for (positions, skews) in
                    layout.positions.chunks(size).zip(layout.skews.chunks(size))
                {
                    evaluate(
                        lookup,
                        &polynomial[..(degree + 1) * Self::CELL],
                        coset,
                        Self::CELL,
                        skews,
                    );
                    for (cell, &position) in coset.chunks_exact(Self::CELL).zip(positions) {
                        if let Some(&locator) = locators.get(position as usize) {
                            let value = if locator == S::default() {
                                [lanes.splat(1); 2]
                            } else {
                                S::get(lanes, cell, 0)
                            };
                            lanes.store(
                                &mut nonzero[position as usize * L::WIDTH..],
                                products.nonzero(value),
                            );
                        }
                    }
                }
                for (byte, eight) in
                    flags.chunks_exact_mut(L::WIDTH).zip(nonzero.chunks(8 * L::WIDTH))
                {
                    let mut bits = lanes.splat(0xff);
                    for flag in eight.chunks_exact(L::WIDTH).rev() {
                        bits = lanes.add(lanes.add(bits, bits), lanes.load(flag));
                    }
                    lanes.store(byte, lanes.xor(bits, lanes.splat(0xff)));
                }
            },
        );
    }

    /// Counts the roots of each lane that hasn't failed, and gathers what their values need.
    fn list_roots(&self, search: &mut Search<L, S>, found: &mut [usize]) {
        let lanes = self.multipliers.lanes;
        let layout = &self.layout;
        let reach = search.equation.reach;
        let square = L::WIDTH * L::WIDTH;
        for (flags, by_lane) in
            search.flags.chunks(square).zip(search.flags_by_lane.chunks_mut(square))
        {
            transpose(lanes, flags, L::WIDTH, L::WIDTH, by_lane, L::WIDTH);
        }
        let flags = &*search.flags_by_lane;
        let (locators, inverses) = (&layout.locators[..], &layout.inverse_multipliers[..]);
        let (roots, values) = (&mut search.roots[..], &mut search.values[..]);
        let lists =
            search.positions.chunks_mut(reach + SPARE).zip(&search.equation.lengths).zip(found);
        let words = self.length().div_ceil(64);
        lanes.run(
            #[inline(always)]
            move || {
                for (lane, ((positions, &length), found)) in lists.enumerate() {
                    if length > reach {
                        continue;
                    }
                    // L has no more roots than the length, so they fit.
                    let mut count = 0;
                    for word in 0..words {
                        let at =
                            8 * word / L::WIDTH * square + lane * L::WIDTH + 8 * word % L::WIDTH;
                        let mut mask = u64::from_le_bytes(
                            *flags[at..].first_chunk().expect("squares are whole"),
                        );
                        let end = count + mask.count_ones() as usize;
                        // Writing a fixed number, wanted or not, spares a branch for each root.
                        while count < end {
                            for slot in &mut positions[count..][..SPARE] {
                                *slot = 64 * word + mask.trailing_zeros() as usize;
                                mask &= mask.wrapping_sub(1);
                            }
                            count += SPARE;
                        }
                        count = end;
                    }
                    *found = count;
                    let slots =
                        roots.chunks_exact_mut(L::WIDTH).zip(values.chunks_exact_mut(L::WIDTH));
                    for ((roots, values), &position) in slots.zip(&positions[..count]) {
                        roots[lane % L::WIDTH] = locators[position];
                        values[lane % L::WIDTH] = inverses[position];
                    }
                }
            },
        );
    }

    /// Forney's formula. Montgomery's trick leaves one inversion, which is a power.
    fn find_values(&self, search: &mut Search<L, S>) {
        let degree = search.equation.degree;
        let locator = &search.equation.locator[..degree * Self::CELL];
        let evaluator = &search.equation.evaluator[..degree * Self::CELL];
        let roots = &search.roots[..degree * L::WIDTH];
        let values = &mut search.values[..degree * L::WIDTH];
        let denominators = &mut search.denominators[..degree * Self::CELL];
        self.run(
            #[inline(always)]
            move |lookup| {
                let lanes = lookup.lanes;
                let products = Products::new(lookup, self.multipliers.bits);
                let zero = [lanes.zero(); 2];
                let one = [lanes.splat(1), lanes.zero()];
                let mut factor = products.blank();
                let mut square = products.blank();
                let mut total = one;
                let slots = values
                    .chunks_exact_mut(L::WIDTH)
                    .zip(denominators.chunks_exact_mut(Self::CELL));
                for (roots, (values, denominator)) in roots.chunks_exact(L::WIDTH).zip(slots) {
                    let root = S::load(lanes, roots);
                    products.prepare(&mut factor, root);
                    products.prepare(&mut square, products.product(&factor, root));
                    // Horner's rule in X², on the odd and the even part of W, and on L′.
                    let [mut odd, mut even, mut slope] = [zero; 3];
                    let mut terms = evaluator
                        .rchunks(2 * Self::CELL)
                        .zip(locator.rchunks(2 * Self::CELL))
                        .rev();
                    if !degree.is_multiple_of(2) {
                        let (first, leading) = terms.next().expect("the degree is odd");
                        (even, slope) = (S::get(lanes, first, 0), S::get(lanes, leading, 0));
                    }
                    for (pair, of_locator) in terms {
                        odd = products.add_product(S::get(lanes, pair, 0), &square, odd);
                        even = products.add_product(S::get(lanes, pair, 1), &square, even);
                        slope = products.add_product(S::get(lanes, of_locator, 1), &square, slope);
                    }
                    let numerator = products.add_product(even, &factor, odd);
                    // A lane that has no such root must not spoil the product.
                    let slope = plus(
                        lanes,
                        slope,
                        [lanes.xor(products.nonzero(slope), one[0]), lanes.zero()],
                    );
                    S::set(lanes, denominator, 0, slope);
                    products.prepare(&mut factor, total);
                    total = products.product(&factor, slope);
                    let scaled = products.product(&factor, numerator);
                    products.prepare(&mut factor, S::load(lanes, values));
                    S::store(lanes, values, products.product(&factor, scaled));
                }
                // The power q − 2 is the product of the powers 2, 4, 8, ….
                let mut inverse = one;
                products.prepare(&mut factor, total);
                for _ in 1..self.multipliers.bits {
                    total = products.product(&factor, total);
                    products.prepare(&mut factor, total);
                    inverse = products.product(&factor, inverse);
                }
                let slots =
                    values.chunks_exact_mut(L::WIDTH).zip(denominators.chunks_exact(Self::CELL));
                for (values, denominator) in slots.rev() {
                    products.prepare(&mut factor, inverse);
                    let value = products.product(&factor, S::load(lanes, values));
                    S::store(lanes, values, value);
                    inverse = products.product(&factor, S::get(lanes, denominator, 0));
                }
            },
        );
    }
}
