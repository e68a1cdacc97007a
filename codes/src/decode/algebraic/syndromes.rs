//! The GRS core: parity checks of the form Σ r_i·u_i·X_i^j = 0.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt;

use evariste_algebra::bulk::{BatchChecks, LinearMap, Points, RootSearch, is_worth_preparing};
use evariste_algebra::sync::OnceBox;
use evariste_algebra::{DenseMatrix, Field, Matrix};

use crate::error::Error;

/// `count` checks on a word whose position i has the locator X_i and the multiplier u_i.
///
/// The locators differ, and one may be 0. Syndromes and the search for roots are products with
/// prepared matrices while those are small enough to pay.
pub(crate) struct Checks<F: Field> {
    pub(crate) field: F,
    pub(crate) locators: Points<F>,
    pub(crate) multipliers: Vec<F::Symbol>,
    pub(super) inverse_multipliers: Vec<F::Symbol>,
    pub(crate) count: usize,
    syndrome_map: Option<LinearMap<F>>,
    /// Row j holds X_i^j.
    pub(super) power_map: Option<LinearMap<F>>,
    /// Whether each multiplier is its locator.
    pub(super) is_narrow_sense: bool,
    root_search: OnceBox<Option<RootSearch<F>>>,
    batch: OnceBox<Option<BatchChecks<F>>>,
}

impl<F: Field> fmt::Debug for Checks<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} checks on {} positions", self.count, self.length())
    }
}

/// The rows first_i·X_i^j, for j below `rows`.
pub(crate) fn power_rows<F: Field>(
    field: &F,
    first: &[F::Symbol],
    points: &[F::Symbol],
    rows: usize,
) -> Result<DenseMatrix<F>, Error> {
    let mut row = first.to_vec();
    Ok(DenseMatrix::from_fn(field.clone(), rows, points.len(), |_, column| {
        let next = field.mul(row[column], points[column]);
        core::mem::replace(&mut row[column], next)
    })?)
}

pub(crate) fn prepared<F: Field>(matrix: &DenseMatrix<F>) -> LinearMap<F> {
    LinearMap::new(
        matrix.field().clone(),
        matrix.row_count(),
        matrix.column_count(),
        matrix.entries(),
    )
}

impl<F: Field> Checks<F> {
    /// The multipliers are not zero.
    pub(crate) fn new(
        field: F,
        locators: Points<F>,
        multipliers: Vec<F::Symbol>,
        count: usize,
    ) -> Result<Self, Error> {
        debug_assert!(multipliers.len() == locators.as_slice().len() && count <= multipliers.len());
        let mut inverse_multipliers = multipliers.clone();
        field.invert_all(&mut inverse_multipliers)?;
        let mut checks = Self {
            is_narrow_sense: multipliers == locators.as_slice(),
            root_search: OnceBox::new(),
            field,
            locators,
            multipliers,
            inverse_multipliers,
            count,
            syndrome_map: None,
            power_map: None,
            batch: OnceBox::new(),
        };
        if is_worth_preparing::<F>(checks.length(), count) {
            checks.syndrome_map = Some(prepared(&checks.matrix()?.transpose()));
            checks.power_map = Some(prepared(&DenseMatrix::vandermonde(
                checks.field.clone(),
                count + 1,
                checks.locators.as_slice(),
            )?));
        }
        Ok(checks)
    }

    pub(crate) fn length(&self) -> usize {
        self.multipliers.len()
    }

    /// Prepared on first use, for up to as many roots as there are errors in reach.
    #[inline]
    pub(super) fn root_search(&self) -> Option<&RootSearch<F>> {
        if size_of::<F::Symbol>() != 2 {
            return None;
        }
        let prepare = || RootSearch::new(&self.field, self.locators.as_slice(), self.count / 2 + 1);
        self.root_search.get_or_init(|| Box::new(prepare())).as_ref()
    }

    /// The same checks for a word in each lane, prepared on first use.
    pub(crate) fn batch(&self) -> Option<&BatchChecks<F>> {
        let prepare = || {
            BatchChecks::new(&self.field, self.locators.as_slice(), &self.multipliers, self.count)
        };
        self.batch.get_or_init(|| Box::new(prepare())).as_ref()
    }

    /// The check matrix, whose product with a word is its syndromes.
    pub(crate) fn matrix(&self) -> Result<DenseMatrix<F>, Error> {
        power_rows(&self.field, &self.multipliers, self.locators.as_slice(), self.count)
    }

    #[inline]
    pub(crate) fn write_syndromes(&self, word: &[F::Symbol], syndromes: &mut [F::Symbol]) {
        match &self.syndrome_map {
            Some(map) => map.apply(word, syndromes),
            None => self.locators.power_sums(
                |position| self.field.mul(word[position], self.multipliers[position]),
                syndromes,
            ),
        }
    }

    pub(crate) fn syndromes(&self, word: &[F::Symbol]) -> Vec<F::Symbol> {
        let mut syndromes = alloc::vec![self.field.zero(); self.count];
        self.write_syndromes(word, &mut syndromes);
        syndromes
    }
}
