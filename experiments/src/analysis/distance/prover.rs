//! Raises the lower bound by whichever proof is cheapest, and lowers the upper one on the way.

use std::cell::OnceCell;

use evariste_algebra::symbols::digit_symbol;
use evariste_algebra::{DenseMatrix, FiniteField, Matrix};
use evariste_codes::LinearCode;
use evariste_codes::enumeration::{
    Alphabet, InformationSets, Lightest, Step, check_elimination, dependent_columns, in_order,
};
use rayon::prelude::*;

use super::collisions::{self, Collisions};
use super::stern::Stern;
use super::{Distance, DistanceSearch};
use crate::analysis::integer_forms::{integer, shape};
use crate::error::Error;
use crate::statistics::ln_choose;

// Costs are in about nanoseconds.

/// Steps this cheap are always taken, since they lower the upper bound, and on one thread.
const CHEAP_STEP: f64 = 1e5;

/// Steps this cheap come before the further matrices, where most codes are to be dropped.
const SCREENING_STEP: f64 = 3e3;

/// A step this costly waits for Stern's algorithm, which may find the word that makes it needless.
const COSTLY_STEP: f64 = 2e7;

/// That takes a ninth of the time, or half if the whole proof costs more than this.
const LONG_PROOF: f64 = 3e10;

/// What the exact distance may cost, once the one that was asked for is proved.
const AFTERTHOUGHT: f64 = 1e9;

/// Past this many products to reduce the generator, a code of high rate begins with its checks.
const LONG_ELIMINATION: usize = 1 << 28;

fn on_every_core(
    count: usize,
    task: &(dyn Fn(usize) -> Option<Lightest> + Sync),
) -> Option<Lightest> {
    (0..count).into_par_iter().with_max_len(1).filter_map(task).min()
}

pub(super) struct Prover<'a, F: FiniteField> {
    search: DistanceSearch<'a>,
    code: &'a dyn LinearCode<Field = F>,
    /// The checks of a subcode whose words don't count.
    subcode: Option<&'a DenseMatrix<F>>,
    distance: Distance<F::Symbol>,
    /// The columns of the check matrix, as rows.
    columns: OnceCell<DenseMatrix<F>>,
    stern: Option<Option<Stern<F>>>,
    spent_on_proof: f64,
    spent_on_stern: f64,
}

fn is_outside<F: FiniteField>(subcode: Option<&DenseMatrix<F>>, word: &[F::Symbol]) -> bool {
    subcode.is_none_or(|check| {
        check.rows().any(|row| check.field().dot(row, word) != check.field().zero())
    })
}

impl<'a, F: FiniteField> Prover<'a, F> {
    pub(super) fn new(
        search: DistanceSearch<'a>,
        code: &'a dyn LinearCode<Field = F>,
        subcode: Option<&'a DenseMatrix<F>>,
    ) -> Self {
        let lower = code.designed_distance().unwrap_or(1);
        Self {
            search,
            code,
            subcode,
            distance: Distance { lower, upper: code.length() + 1, witness: Vec::new() },
            columns: OnceCell::new(),
            stern: None,
            spent_on_proof: 0.0,
            spent_on_stern: 0.0,
        }
    }

    pub(super) fn run(mut self) -> Result<Distance<F::Symbol>, Error> {
        let code = self.code;
        let field = code.field();
        let [n, k] = [code.length(), code.dimension()];
        let is_long = 2 * k > n && k.saturating_pow(2).saturating_mul(n) > LONG_ELIMINATION;
        if is_long && self.subcode.is_none() {
            self.take(self.word_on(&(0..=n - k).collect::<Vec<_>>())?)?;
            let is_for_columns = |lower| lower == 1 || collisions::cost(code, lower).is_finite();
            let divisor = if self.is_even()? { 2 } else { 1 };
            while !self.is_over() && is_for_columns(self.distance.lower) {
                self.step(None)?;
                self.distance.lower =
                    self.distance.lower.next_multiple_of(divisor).min(self.distance.upper);
            }
            if self.is_over() {
                return Ok(self.distance);
            }
        }
        let generator = check_elimination(k, n).and_then(|()| code.generator_matrix());
        let generator = match generator {
            Err(_) if !self.distance.witness.is_empty() => return self.finish(None),
            generator => generator?,
        };
        let shape = shape(field, n - k)?;
        let alphabet = Alphabet {
            p: shape.p,
            digits: shape.digits,
            number: &|symbol| integer(field, symbol),
            symbol: &|number| digit_symbol(field, &number.into()),
        };
        let search = self.search;
        let Some(mut sets) = InformationSets::new(&generator, alphabet, &|| search.should_stop())?
        else {
            self.take(generator.rows().find(|row| is_outside(self.subcode, row)).map(Vec::from))?;
            return Ok(self.distance);
        };
        // The rows themselves are always weighed, so that there is a witness.
        self.advance(&mut sets, 0, &|| false)?;
        while search.at_least.is_some() && !self.is_over() && sets.next_cost(0) < SCREENING_STEP {
            self.advance(&mut sets, 0, &|| search.should_stop())?;
        }
        if !self.is_over() {
            sets.complete(self.subcode.is_none(), &|| search.should_stop())?;
            self.raise_to(&sets);
        }
        self.finish(Some(sets))
    }

    fn finish(
        mut self,
        mut sets: Option<InformationSets<'_, F>>,
    ) -> Result<Distance<F::Symbol>, Error> {
        while !self.is_over() && self.step(sets.as_mut())? {}
        Ok(self.distance)
    }

    fn is_over(&self) -> bool {
        let Distance { lower, upper, .. } = self.distance;
        self.search.on_progress.inspect(|observer| observer(lower, upper));
        lower == upper
            || self.search.ceiling.is_some_and(|ceiling| lower >= ceiling)
            || self.search.at_least.is_some_and(|wanted| upper < wanted)
            || self.search.should_stop()
    }

    /// Takes the cheapest step, and returns whether it was worth taking.
    fn step(&mut self, sets: Option<&mut InformationSets<'_, F>>) -> Result<bool, Error> {
        let Distance { lower, upper, .. } = self.distance;
        let wanted = self.search.at_least;
        let target = wanted
            .filter(|&wanted| wanted > lower)
            .or(self.search.ceiling)
            .map_or(upper, |target| target.min(upper));
        let by_columns: f64 = (lower..target).map(|weight| self.cost_by_columns(weight)).sum();
        let rows = sets.and_then(|sets| {
            let (matrix, total) = sets.plan(target);
            let cost = sets.next_cost(matrix);
            (cost.is_finite() && (cost < CHEAP_STEP || total <= by_columns))
                .then_some((sets, matrix, cost, total))
        });
        let [cost, total] = rows
            .as_ref()
            .map_or([self.cost_by_columns(lower), by_columns], |&(.., cost, total)| [cost, total]);
        if wanted.is_some_and(|wanted| wanted <= lower) && total > AFTERTHOUGHT {
            return Ok(false);
        }
        if rows.is_none() && self.subcode.is_some() {
            return Err(Error::Limit(
                "over this field, the multiples of the rows are past the limit of 128 MiB".into(),
            ));
        }
        let share = if total > LONG_PROOF { 1.0 } else { 0.125 };
        if cost > COSTLY_STEP
            && self.spent_on_stern < share * (self.spent_on_proof + cost)
            && self.stern_round()?
        {
            return Ok(true);
        }
        self.spent_on_proof += cost;
        let search = self.search;
        match rows {
            Some((sets, matrix, ..)) => self.advance(sets, matrix, &|| search.should_stop())?,
            None => {
                let found = self.word_of_weight(lower)?;
                self.distance.lower += usize::from(found.is_none() && !search.should_stop());
                self.take(found)?;
            }
        }
        Ok(true)
    }

    fn take(&mut self, found: Option<Vec<F::Symbol>>) -> Result<(), Error> {
        let Some(word) = found else { return Ok(()) };
        let weight = word.iter().filter(|&&symbol| symbol != self.code.field().zero()).count();
        if let Some(designed) = self.code.designed_distance().filter(|&designed| weight < designed)
        {
            return Err(Error::Settings(format!(
                "the code claims the distance {designed}, but it has a codeword of weight {weight}"
            )));
        }
        if weight < self.distance.upper {
            self.distance.upper = weight;
            self.distance.witness = word;
        }
        Ok(())
    }

    fn raise_to(&mut self, sets: &InformationSets<'_, F>) {
        let lower = self.distance.lower.max(sets.lower_bound());
        self.distance.lower = lower.next_multiple_of(sets.divisor()).min(self.distance.upper);
    }

    fn advance(
        &mut self,
        sets: &mut InformationSets<'_, F>,
        matrix: usize,
        should_stop: &(dyn Fn() -> bool + Sync),
    ) -> Result<(), Error> {
        let Distance { lower, upper, .. } = self.distance;
        let subcode = self.subcode;
        let counts = |word: &[F::Symbol]| is_outside(subcode, word);
        let too_light = self.search.at_least.map_or(0, |wanted| wanted.saturating_sub(1));
        let step = Step {
            weights: lower.max(too_light)..upper,
            counts: subcode.map(|_| &counts as _),
            should_stop,
            driver: if sets.next_cost(matrix) < CHEAP_STEP { in_order } else { on_every_core },
        };
        self.take(sets.advance(matrix, &step))?;
        // A step that ends at a word which is merely too light has proved nothing.
        if self.distance.upper > too_light {
            self.raise_to(sets);
        }
        Ok(())
    }

    /// Whether Stern's algorithm applies to this code.
    fn stern_round(&mut self) -> Result<bool, Error> {
        let search = self.search;
        let subcode = self.subcode;
        if self.stern.is_none() {
            self.stern = Some(Stern::new(self.code, search.seed, &|| search.should_stop())?);
        }
        let Some(Some(stern)) = &mut self.stern else { return Ok(false) };
        self.spent_on_stern += stern.round_cost;
        let found = stern.round(self.distance.upper, &|word| is_outside(subcode, word), &|| {
            search.should_stop()
        });
        self.take(found).map(|()| true)
    }

    fn cost_of_subsets(&self, weight: usize) -> f64 {
        let n = self.code.length();
        ln_choose(n as u64, weight as u64).exp() * (8 + n - self.code.dimension()) as f64
    }

    fn cost_by_columns(&self, weight: usize) -> f64 {
        match self.subcode {
            None => self.cost_of_subsets(weight).min(collisions::cost(self.code, weight)),
            Some(_) => f64::INFINITY,
        }
    }

    fn columns(&self) -> Result<&DenseMatrix<F>, Error> {
        if let Some(columns) = self.columns.get() {
            return Ok(columns);
        }
        let columns = self.code.check_matrix()?.transpose();
        Ok(self.columns.get_or_init(|| columns))
    }

    /// Whether the code is binary, and the sum of all its symbols is one of its checks.
    fn is_even(&self) -> Result<bool, Error> {
        let field = self.code.field();
        Ok(field.order() == 2
            && self.columns()?.solve(&vec![field.one(); self.code.length()]).is_ok())
    }

    /// A codeword that is 0 outside these positions, if there is one.
    fn word_on(&self, support: &[usize]) -> Result<Option<Vec<F::Symbol>>, Error> {
        let solutions = self.columns()?.select_rows(support)?.transpose().null_space()?;
        Ok(solutions.rows().next().map(|values| {
            let mut codeword = vec![self.code.field().zero(); self.code.length()];
            support.iter().zip(values).for_each(|(&position, &value)| codeword[position] = value);
            codeword
        }))
    }

    /// A codeword of this weight, given that none is lighter.
    fn word_of_weight(&self, weight: usize) -> Result<Option<Vec<F::Symbol>>, Error> {
        let columns = self.columns()?;
        let search = self.search;
        let should_stop = || search.should_stop();
        let support = if collisions::cost(self.code, weight) < self.cost_of_subsets(weight) {
            Collisions::dependent_columns(self.code, columns, weight, &should_stop)?
        } else {
            first_found(columns.row_count(), &|first| {
                (!should_stop()).then(|| dependent_columns(columns, first, weight, &should_stop))?
            })
        };
        support.map_or(Ok(None), |support| self.word_on(&support))
    }
}

/// What `search` finds for the least index below `count`, on every core.
pub(super) fn first_found(
    count: usize,
    search: &(dyn Fn(usize) -> Option<Vec<usize>> + Sync),
) -> Option<Vec<usize>> {
    (0..count).into_par_iter().with_max_len(1).find_map_first(search)
}
