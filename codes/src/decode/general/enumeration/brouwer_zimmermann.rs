//! Brouwer and Zimmermann's systematic generator matrices, and the bound that they prove.
//!
//! Once every sum of up to w rows of such a matrix has been weighed, any other codeword has more
//! than w nonzero symbols on its information set. Over disjoint sets those counts add up.
//!
//! See Grassl, "Searching for linear codes with large minimum distance" (2006).

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use evariste_algebra::{DenseMatrix, Field, Matrix, echelon_until};

use super::combinations::{Combinations, Driver};
use super::packing::Shape;
use super::symmetry::{is_cyclic, reduce, weight_divisor};
use crate::error::Error;
use crate::word::known_positions;

/// The memory for all matrices, and for the multiples of one matrix's rows.
const MEMORY: usize = 1 << 27;
const MOST_MATRICES: usize = 32;
const QUICK_PRODUCTS: usize = 1 << 22;

/// A cost past which plans are not told apart.
const HOPELESS: f64 = 1e30;

/// A finite field that holds the entries, with numbers for its elements that add digit by digit.
#[derive(Clone, Copy)]
#[allow(missing_debug_implementations, reason = "it is made of closures")]
pub struct Alphabet<'a, S> {
    /// The characteristic.
    pub p: u64,
    /// The degree.
    pub digits: usize,
    /// An element's number.
    pub number: &'a (dyn Fn(S) -> u128 + Sync),
    /// The element of a number, where 1 is that of 1.
    pub symbol: &'a (dyn Fn(usize) -> S + Sync),
}

impl<S> Alphabet<'_, S> {
    fn order(&self) -> Option<usize> {
        usize::try_from(self.p).ok()?.checked_pow(self.digits as u32)
    }
}

type Counts<'a, S> = &'a (dyn Fn(&[S]) -> bool + Sync);

/// What one step of the enumeration looks for.
#[allow(missing_debug_implementations, reason = "it is made of closures")]
pub struct Step<'a, S> {
    /// A word must be lighter than the end, and one that weighs the start ends the step.
    pub weights: Range<usize>,
    /// Which words count, if not all do.
    pub counts: Option<Counts<'a, S>>,
    /// Ends the step early.
    pub should_stop: &'a (dyn Fn() -> bool + Sync),
    /// Runs its tasks.
    pub driver: Driver,
}

struct Systematic<F: Field> {
    generator: DenseMatrix<F>,
    pivots: Vec<usize>,
    /// The positions outside the information set that are weighed.
    redundant: Vec<usize>,
    /// How many positions of the information set earlier matrices use too.
    shared: usize,
    /// Sums of fewer rows than this have been weighed.
    next: usize,
}

/// The words of a code or of one of its cosets, from the lightest on an information set up.
#[allow(missing_debug_implementations, reason = "its alphabet is made of closures")]
pub struct InformationSets<'a, F: Field> {
    generator: &'a DenseMatrix<F>,
    alphabet: Alphabet<'a, F::Symbol>,
    /// A word of the coset, unless that is the code, whose zero word doesn't count.
    coset: Option<&'a [F::Symbol]>,
    known: Vec<bool>,
    matrices: Vec<Systematic<F>>,
    shape: Shape,
    /// q − 1, unless the multiples of the rows are too many to hold.
    scalars: Option<usize>,
    is_cyclic: bool,
    divisor: usize,
}

impl<'a, F: Field> InformationSets<'a, F> {
    /// With one matrix; `None` if it is stopped before it has that.
    ///
    /// # Errors
    ///
    /// If the rows are dependent.
    pub fn new(
        generator: &'a DenseMatrix<F>,
        alphabet: Alphabet<'a, F::Symbol>,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Option<Self>, Error> {
        let mut sets = Self::empty(generator, alphabet, None, &[]);
        // A small first matrix is worth its wait, since its rows are light.
        let is_quick = generator.row_count() * generator.entries().len() <= QUICK_PRODUCTS;
        Ok(sets.add_matrix(&|| !is_quick && should_stop())?.then_some(sets))
    }

    /// The coset of a word, weighed outside the erasures, which must be fewer than the distance.
    pub(crate) fn of_coset(
        generator: &'a DenseMatrix<F>,
        alphabet: Alphabet<'a, F::Symbol>,
        word: &'a [F::Symbol],
        erasures: &[usize],
    ) -> Result<Self, Error> {
        let mut sets = Self::empty(generator, alphabet, Some(word), erasures);
        sets.add_matrix(&|| false)?;
        Ok(sets)
    }

    fn empty(
        generator: &'a DenseMatrix<F>,
        alphabet: Alphabet<'a, F::Symbol>,
        coset: Option<&'a [F::Symbol]>,
        erasures: &[usize],
    ) -> Self {
        let [k, n] = [generator.row_count(), generator.column_count()];
        let shape = Shape { p: alphabet.p, digits: alphabet.digits, length: n - k };
        let scalars = alphabet.order().map(|order| order - 1);
        Self {
            generator,
            alphabet,
            coset,
            known: known_positions(n, erasures),
            matrices: Vec::new(),
            shape,
            scalars: scalars.filter(|scalars| scalars.saturating_mul(k * shape.bytes()) <= MEMORY),
            is_cyclic: false,
            divisor: 1,
        }
    }

    /// Whether there was a further information set, and time to find it.
    fn add_matrix(&mut self, should_stop: &dyn Fn() -> bool) -> Result<bool, Error> {
        let [k, n] = [self.generator.row_count(), self.generator.column_count()];
        let mut is_used = vec![false; n];
        self.matrices
            .iter()
            .flat_map(|matrix| &matrix.pivots)
            .for_each(|&pivot| is_used[pivot] = true);
        if (0..n).all(|position| is_used[position] || !self.known[position]) {
            return Ok(false);
        }
        let order = fresh_positions_first(&self.known, &is_used);
        let is_in_order = order.is_sorted();
        let arranged = if is_in_order {
            self.generator.clone()
        } else {
            self.generator.select_columns(&order)?
        };
        let Some(echelon) = echelon_until(arranged, should_stop) else { return Ok(false) };
        if echelon.pivots().len() < k {
            return Err(Error::Parameters("the code's generator matrix has dependent rows".into()));
        }
        let pivots: Vec<usize> = echelon.pivots().iter().map(|&place| order[place]).collect();
        let shared = pivots.iter().filter(|&&pivot| is_used[pivot]).count();
        if shared == k {
            return Ok(false);
        }
        let mut places = vec![0; n];
        order.iter().enumerate().for_each(|(place, &position)| places[position] = place);
        let generator = if is_in_order {
            echelon.matrix().clone()
        } else {
            echelon.matrix().select_columns(&places)?
        };
        let is_other = known_positions(n, &pivots);
        let redundant =
            (0..n).filter(|&position| is_other[position] && self.known[position]).collect();
        let next = usize::from(self.coset.is_none());
        self.matrices.push(Systematic { generator, pivots, redundant, shared, next });
        Ok(true)
    }

    /// Finds what raises the bound faster than one matrix does: divisible weights, and cyclic
    /// structure or further matrices. `may_shift` says that a word counts if its shifts do.
    ///
    /// # Errors
    ///
    /// If the generator has changed.
    pub fn complete(
        &mut self,
        may_shift: bool,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<(), Error> {
        if self.coset.is_none() {
            let first = &self.matrices[0];
            self.is_cyclic = may_shift && is_cyclic(&first.generator, &first.pivots, should_stop);
            self.divisor = weight_divisor(self.generator, self.alphabet.order(), should_stop);
        }
        let most = (MEMORY / size_of_val(self.generator.entries()).max(1)).min(MOST_MATRICES);
        while !self.is_cyclic && self.matrices.len() < most && self.add_matrix(should_stop)? {}
        Ok(())
    }

    /// A number that divides every weight.
    pub fn divisor(&self) -> usize {
        self.divisor
    }

    /// The least weight of a word not seen yet, if each matrix had got as far as `next` says.
    ///
    /// In a cyclic code any k consecutive positions are an information set, and shifts weigh the
    /// same. The n such windows cover each position k times.
    fn bound_at(&self, next: impl Fn(usize) -> usize) -> usize {
        let [k, n] = [self.generator.row_count(), self.generator.column_count()];
        let bound = match next(0) {
            weight if weight > k => n + 1,
            weight if self.is_cyclic => (weight * n).div_ceil(k),
            _ => self
                .matrices
                .iter()
                .enumerate()
                .map(|(index, matrix)| next(index).saturating_sub(matrix.shared))
                .sum(),
        };
        bound.next_multiple_of(self.divisor)
    }

    /// The least weight of a word not seen yet.
    pub fn lower_bound(&self) -> usize {
        self.bound_at(|index| self.matrices[index].next)
    }

    /// The time to weigh the sums of `size` rows, in about nanoseconds.
    fn cost(&self, size: usize) -> f64 {
        let scalars = self.scalars.map_or(f64::INFINITY, |scalars| scalars as f64);
        let rows = self.generator.row_count() as f64;
        let choices = |taken: usize| {
            let multiples = if taken == 0 && self.coset.is_none() { 1.0 } else { scalars };
            (rows - taken as f64).max(1.0) / (taken + 1) as f64 * multiples
        };
        (0..size).map(choices).product::<f64>() * (self.shape.bytes() as f64 / 16.0)
    }

    /// The matrix to advance next, and the cost of raising the bound to `target` that way. More
    /// matrices raise it in fewer rounds, at a higher cost for each, so every count is tried.
    pub fn plan(&self, target: usize) -> (usize, f64) {
        let with = |count: usize| {
            let mut next: Vec<usize> = self.matrices.iter().map(|matrix| matrix.next).collect();
            let behind = |next: &[usize]| {
                (0..count).min_by_key(|&index| next[index]).expect("a plan has a matrix")
            };
            let first = behind(&next);
            let mut total = 0.0;
            while total < HOPELESS && self.bound_at(|index| next[index]) < target {
                let index = behind(&next);
                total += self.cost(next[index]);
                next[index] += 1;
            }
            // Among hopeless plans, the one that raises the bound furthest is best.
            (
                total.min(HOPELESS),
                core::cmp::Reverse(self.bound_at(|index| next[index]).min(target)),
                first,
            )
        };
        let best = (1..=self.matrices.len())
            .map(with)
            .min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        best.map_or((0, f64::INFINITY), |(cost, _, first)| (first, cost))
    }

    /// The cost of one step on a matrix.
    pub fn next_cost(&self, index: usize) -> f64 {
        self.cost(self.matrices[index].next)
    }

    /// Weighs the sums of one more row of a matrix, and returns the lightest word that is wanted.
    pub fn advance(&mut self, index: usize, step: &Step<'_, F::Symbol>) -> Option<Vec<F::Symbol>> {
        let matrix = &self.matrices[index];
        let field = matrix.generator.field();
        let size = matrix.next;
        // The coset's word that is 0 on the information set goes first, as one more row.
        let leader = self.coset.map(|word| {
            let mut leader = word.to_vec();
            reduce(&mut leader, &matrix.generator, &matrix.pivots);
            leader
        });
        let leaders = usize::from(leader.is_some());
        let rows = leaders + matrix.pivots.len();
        let scalars = self.scalars.filter(|_| leaders + size > 1).unwrap_or(1);
        let alphabet = self.alphabet;
        let term = |multiple: usize| {
            let row = match &leader {
                Some(leader) if multiple < scalars => &leader[..],
                _ => matrix.generator.row(multiple / scalars - leaders),
            };
            ((alphabet.symbol)(1 + multiple % scalars), row)
        };
        let multiples = |multiple: usize| {
            let (scalar, row) = term(multiple);
            let scaled =
                |entry| if scalar == field.one() { entry } else { field.mul(scalar, entry) };
            matrix
                .redundant
                .iter()
                .map(|&position| (alphabet.number)(scaled(row[position])))
                .collect()
        };
        let word = |chosen: &[usize]| {
            let mut word = vec![field.zero(); matrix.generator.column_count()];
            chosen
                .iter()
                .map(|&multiple| term(multiple))
                .for_each(|(scalar, row)| field.add_scaled(&mut word, scalar, row));
            word
        };
        let lightest = Combinations {
            multiples: &multiples,
            rows,
            firsts: if leaders == 0 { rows } else { 1 },
            scalars,
            size: leaders + size,
            to_beat: step.weights.end.saturating_sub(size),
            good_enough: step.weights.start.saturating_sub(size),
            counts: &|chosen| step.counts.is_none_or(|counts| counts(&word(chosen))),
            should_stop: step.should_stop,
            driver: step.driver,
        }
        .lightest(self.shape);
        let found = lightest.map(|chosen| word(&chosen));
        self.matrices[index].next += usize::from(!(step.should_stop)());
        found
    }
}

/// The known positions that no matrix has as pivots, then the other known ones, then the erased.
fn fresh_positions_first(known: &[bool], is_used: &[bool]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..known.len()).collect();
    order.sort_by_key(|&position| (!known[position], is_used[position]));
    order
}
