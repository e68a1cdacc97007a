//! Decoding a linear code that has no structure to use, by the cheapest of several searches.
//!
//! It knows nothing of `Code`, so that the structures there can hold it.

mod by_information_sets;
mod numbering;
pub(crate) mod odometer;
mod reach;
pub(crate) mod subfield;
pub(crate) mod table;

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::sync::{Arc, OnceBox};
use evariste_algebra::{DenseMatrix, Field, Matrix};

use self::by_information_sets::ByInformationSets;
use self::odometer::Odometer;
use self::reach::Reach;
use self::subfield::Subfield;
use self::table::{Table, table_size};
use crate::error::{Error, Failure};
use crate::invariant::supports::{self, Errors};
use crate::limits::{SEARCH_STEPS, SYNDROME_TABLE};
use crate::word::{known_positions, weight};

/// A decoder up to the code's true minimum distance, which it finds.
#[derive(Debug)]
pub(crate) struct Search<F: Field> {
    pub(crate) distance: usize,
    method: Method<F>,
}

#[derive(Debug)]
enum Method<F: Field> {
    /// For k ≤ 1: the row of the generator, or zeros.
    Vote(Vec<F::Symbol>),
    Table {
        check: DenseMatrix<F>,
        table: Table<F::Symbol>,
        nearest: bool,
    },
    Codewords {
        odometer: Odometer<F>,
        subfield: Subfield<F::Symbol>,
    },
    InformationSets(ByInformationSets<F>),
    Supports(DenseMatrix<F>),
}

/// A search that is set up on first use, and shared by clones of its code.
#[derive(Clone)]
pub(crate) struct LazySearch<F: Field>(Arc<OnceBox<Result<Search<F>, Error>>>);

impl<F: Field> LazySearch<F> {
    pub(crate) fn new() -> Self {
        Self(Arc::new(OnceBox::new()))
    }

    pub(crate) fn is_ready(&self) -> bool {
        self.0.get().is_some_and(Result::is_ok)
    }

    pub(crate) fn get(
        &self,
        set_up: impl FnOnce() -> Result<Search<F>, Error>,
    ) -> Result<&Search<F>, Error> {
        self.0.get_or_init(|| Box::new(set_up())).as_ref().map_err(Error::clone)
    }
}

/// A code's shape, and its matrices on demand.
pub(crate) struct Matrices<'a, F: Field> {
    pub(crate) length: usize,
    pub(crate) dimension: usize,
    pub(crate) generator: &'a dyn Fn() -> Result<DenseMatrix<F>, Error>,
    pub(crate) check: &'a dyn Fn() -> Result<DenseMatrix<F>, Error>,
}

/// What a search must offer to be worth setting up.
#[derive(Clone, Copy)]
pub(crate) struct Wanted {
    /// The code's distance is at least this, and another decoder reaches that far.
    pub(crate) past: usize,
    /// Whether information sets may be used.
    pub(crate) may_be_large: bool,
}

impl Wanted {
    pub(crate) const ANY: Self = Self { past: 0, may_be_large: true };
}

/// Up to this many steps for a word, information sets are not worth their eliminations.
const QUICK_STEPS: usize = 1 << 18;

/// The most products in the elimination of one information set, which each word repeats.
const SET_PRODUCTS: usize = 1 << 27;

/// A codeword costs at least this many steps, however short it is.
const FEWEST_STEPS: usize = 64;

/// With two rows or more, no search affords a larger field than this.
const LARGEST_ORDER: usize = SYNDROME_TABLE.isqrt();

/// Over a larger field the multiples of the rows cost more than sets of positions do.
const LARGEST_ENUMERATED: usize = 256;

/// A matrix, the field that its entries generate, and the cost of a search with them.
struct Plan<F: Field> {
    matrix: DenseMatrix<F>,
    subfield: Subfield<F::Symbol>,
    cost: usize,
}

impl<F: Field> Plan<F> {
    /// `cost` takes the order of the field, and gives `None` past the limit.
    fn new(
        matrix: &dyn Fn() -> Result<DenseMatrix<F>, Error>,
        cost: &dyn Fn(usize) -> Option<usize>,
    ) -> Option<Self> {
        let largest = (2..=LARGEST_ORDER).take_while(|&order| cost(order).is_some()).last()?;
        // A matrix that is too large to build is too large to search.
        let matrix = matrix().ok()?;
        let subfield = Subfield::generated(matrix.field(), matrix.entries(), largest)?;
        Some(Self { cost: cost(subfield.order())?, matrix, subfield })
    }
}

impl<F: Field> Search<F> {
    /// A table where that is small, else a pass over the codewords or information sets, else sets
    /// of positions.
    ///
    /// A `Field` can't list its elements, so all but the last work in the finite field that the
    /// entries of the matrix generate. The distance is the same there.
    pub(crate) fn cheapest(code: Matrices<'_, F>, wanted: Wanted) -> Result<Self, Error> {
        let Matrices { length, dimension, generator, check } = code;
        if dimension <= 1 {
            return Ok(Self::by_vote(&generator()?));
        }
        let redundancy = length - dimension;
        if redundancy > 1 {
            let pass = Plan::new(generator, &|order| {
                let steps =
                    order.checked_pow(dimension as u32)?.checked_mul(length.max(FEWEST_STEPS))?;
                (steps as u64 <= SEARCH_STEPS).then_some(steps)
            });
            let table = Plan::new(check, &|order| table_size(order, length, redundancy));
            if let Some(table) =
                table.filter(|table| pass.as_ref().is_none_or(|pass| table.cost <= pass.cost))
                && let Ok(search) = Self::table(table.matrix, table.subfield, false)
            {
                return Ok(search);
            }
            let by_supports = supports::most_steps(length, redundancy, redundancy);
            let otherwise = pass.as_ref().map_or(by_supports, |pass| pass.cost as u64);
            let is_worth_trying = (wanted.may_be_large || pass.is_some())
                && otherwise > QUICK_STEPS as u64
                && dimension.saturating_pow(2).saturating_mul(length) <= SET_PRODUCTS;
            let budget = otherwise.min(4 * SEARCH_STEPS) as f64;
            if is_worth_trying
                && let Some(plan) =
                    Plan::new(generator, &|order| (order <= LARGEST_ENUMERATED).then_some(0))
                && let Some((sets, distance)) =
                    ByInformationSets::new(plan.matrix, plan.subfield, wanted.past, budget)
            {
                return Ok(Self { distance, method: Method::InformationSets(sets) });
            }
            if let Some(pass) = pass {
                return Ok(Self::by_codewords(pass));
            }
        }
        supports::check_steps(length, (wanted.past + 1).min(redundancy), redundancy)?;
        let check = check()?;
        Ok(Self { distance: supports::distance(&check)?, method: Method::Supports(check) })
    }

    fn by_vote(generator: &DenseMatrix<F>) -> Self {
        let field = generator.field();
        let length = generator.column_count();
        match generator.rows().next() {
            Some(row) => Self { distance: weight(field, row), method: Method::Vote(row.to_vec()) },
            None => Self { distance: length + 1, method: Method::Vote(vec![field.zero(); length]) },
        }
    }

    fn by_codewords(Plan { matrix, subfield, .. }: Plan<F>) -> Self {
        let field = matrix.field().clone();
        let mut distance = matrix.column_count();
        let mut odometer =
            Odometer::new(matrix, subfield.characteristic as u128, subfield.basis.clone());
        odometer.advance();
        while let Some(codeword) = odometer.advance() {
            distance = distance.min(weight(&field, codeword));
        }
        Self { distance, method: Method::Codewords { odometer, subfield } }
    }

    pub(crate) fn table(
        check: DenseMatrix<F>,
        subfield: Subfield<F::Symbol>,
        nearest: bool,
    ) -> Result<Self, Error> {
        let table = Table::new(&check, subfield, nearest)?;
        Ok(Self { distance: table.distance, method: Method::Table { check, table, nearest } })
    }

    pub(crate) fn covering_radius(&self) -> Option<usize> {
        match &self.method {
            Method::Table { table, nearest: true, .. } => Some(table.heaviest_leader()),
            _ => None,
        }
    }

    pub(crate) fn find_errors(
        &self,
        field: &F,
        word: &[F::Symbol],
        erasures: &[usize],
    ) -> Result<Errors<F::Symbol>, Error> {
        if let Method::Table { check, table, nearest: true } = &self.method {
            let syndrome = check.mul_vector(word)?;
            return match table.leader(&syndrome, usize::MAX).filter(|_| erasures.is_empty()) {
                Some(leader) => Ok(leader),
                None => supports::fewest_errors(check, &syndrome, erasures, check.row_count()),
            };
        }
        let radius =
            (self.distance - 1).checked_sub(erasures.len()).ok_or(Failure::TooManyErasures)? / 2;
        let reach = || Reach { field, known: known_positions(word.len(), erasures), radius };
        let errors = match &self.method {
            Method::Vote(row) => reach().by_vote(row, word),
            Method::Table { check, table, .. } if erasures.is_empty() || table.is_binary() => {
                let syndrome = check.mul_vector(word)?;
                if let Some(errors) = table.errors(&syndrome, erasures, radius) {
                    return Ok(errors.ok_or(Failure::NoCodewordInReach)?);
                }
                let reach = reach();
                reach.by_components(&table.subfield, &syndrome, &|syndrome| {
                    let errors = table
                        .errors(syndrome, erasures, radius)
                        .expect("a component lies in the subfield");
                    Some(reach.spread(errors?))
                })
            }
            Method::Table { check, .. } | Method::Supports(check) => {
                return supports::fewest_errors(check, &check.mul_vector(word)?, erasures, radius);
            }
            Method::InformationSets(sets) => reach()
                .by_components(&sets.subfield, word, &|word| sets.error(word, erasures, radius)),
            Method::Codewords { odometer, subfield } => {
                let reach = reach();
                reach.by_components(subfield, word, &|word| reach.by_codewords(odometer, word))
            }
        };
        Ok(errors.ok_or(Failure::NoCodewordInReach)?.into_iter().enumerate().collect())
    }
}
