//! The ways to raise the lower bound of one subject, each with its cost. Each is set up only once
//! the work at hand is worth it, so that a small code stays quick.

use alloc::boxed::Box;
use alloc::vec::Vec;

use super::brouwer_zimmermann::{InformationSets, Plan, cost_of};
use super::clusters::Clusters;
use super::column_sums::{self, ColumnSums};
use super::divisibility::Weights;
use super::space::Space;
use super::stage::{CHEAP, Stage};
use super::stern::Stern;
use super::subject::{Rows, Source};
use super::supports::Supports;
use super::symmetry::{Monomial, is_cyclic_shift, orbits, symmetries};
use super::systematic::Systematic;
use crate::error::Error;

/// Past this many products to reduce the generator, a code of high rate begins with its checks.
const LONG_ELIMINATION: usize = 1 << 28;

/// The most entries of a check matrix that is built only in case it helps.
const OPTIONAL_ENTRIES: usize = 1 << 26;

/// One stage of a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Step {
    /// The sums of so many rows of one matrix.
    Level { matrix: usize, rows: usize },
    /// The dependent sets of so many columns of the checks.
    Columns(usize),
    /// The clusters up to a weight.
    Clusters(usize),
    /// So many tasks of Stern's algorithm.
    Stern(u64),
}

/// The steps of one method, each with its cost and the lower bound after it.
pub(super) type Route = Vec<(Step, f64, usize)>;

/// How much of the information sets is set up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Readiness {
    Unread,
    OneMatrix,
    AllMatrices,
    /// With the symmetries, or without any matrix if the generator is out of reach.
    Final,
}

pub(super) struct Side<'a> {
    pub(super) source: &'a dyn Source,
    pub(super) space: Option<Space<'a>>,
    memory: usize,
    /// No word that counts is lighter, except for those that were found.
    pub(super) lower: usize,
    pub(super) weights: Weights,
    pub(super) readiness: Readiness,
    pub(super) sets: Option<InformationSets<'a>>,
    /// The last plan, with its target and its heaviest word.
    plan: Option<([usize; 2], Plan)>,
    pub(super) symmetries: Vec<Monomial<u64>>,
    clusters: Option<Option<Clusters<'a>>>,
    stern: Option<Option<Stern<'a>>>,
}

impl<'a> Side<'a> {
    pub(super) fn new(source: &'a dyn Source, memory: usize) -> Self {
        let space = Space::of(source);
        Self {
            source,
            space,
            memory,
            lower: source.outline().designed,
            weights: Weights::ANY,
            readiness: if space.is_some() { Readiness::Unread } else { Readiness::Final },
            sets: None,
            plan: None,
            symmetries: Vec::new(),
            clusters: None,
            stern: None,
        }
    }

    /// The cost of reducing the generator, if that is so high that the checks come first.
    pub(super) fn long_elimination(&self) -> Option<f64> {
        let outline = self.source.outline();
        let (n, k) = (outline.length, outline.dimension);
        let is_long = 2 * k > n && k.saturating_pow(2).saturating_mul(n) > LONG_ELIMINATION;
        (is_long && outline.is_plain()).then_some(k as f64 * n as f64 * (10.0 + k as f64 / 200.0))
    }

    /// Makes the first matrix, and returns the lightest of its rows that counts. If it is stopped,
    /// that is one of the generator's.
    pub(super) fn read(
        &mut self,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Option<Vec<u128>>, Error> {
        self.readiness = Readiness::Final;
        let Some(space) = self.space else { return Ok(None) };
        let rows = self.source.pack(Rows::Generator, &space)?;
        let lightest = |rows: core::slice::ChunksExact<'_, u64>| {
            let rows = rows.filter(|row| space.counts(row));
            rows.min_by_key(|row| space.weight(row)).map(|row| space.unpack(row))
        };
        let Some(form) = Systematic::new(&space, rows.clone(), 0..space.length, should_stop) else {
            return Ok(lightest(rows.iter()));
        };
        if form.pivots.len() < rows.len() {
            return Err(Error::Parameters("the code's generator matrix has dependent rows".into()));
        }
        let witness = lightest(form.rows.iter());
        let mut sets = InformationSets::new(space, None, self.memory);
        sets.push(form, &[]);
        // Where each group is one row, those are the whole first level.
        sets.matrices[0].next += usize::from(space.packing.parts == 1);
        (self.sets, self.readiness) = (Some(sets), Readiness::OneMatrix);
        Ok(witness)
    }

    /// Finds the further matrices, and what divides the weights.
    pub(super) fn complete(&mut self, should_stop: &dyn Fn() -> bool) {
        (self.readiness, self.plan) = (Readiness::AllMatrices, None);
        let (Some(space), Some(sets)) = (&self.space, &mut self.sets) else { return };
        let form = sets.matrices[0].form.clone();
        self.weights = Weights::of(space, &form.rows, should_stop);
        sets.fill(&form, &[], 0, should_stop);
    }

    /// Finds the symmetries, and the best information sets for the words up to a weight.
    pub(super) fn refine(
        &mut self,
        heaviest: usize,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<(), Error> {
        (self.readiness, self.plan, self.clusters) = (Readiness::Final, None, None);
        let (Some(space), Some(sets)) = (&self.space, self.sets.take()) else { return Ok(()) };
        let form = &sets.matrices[0].form;
        self.symmetries = symmetries(space, form, should_stop)?;
        if space.packing.parts == 1 && self.symmetries.iter().any(is_cyclic_shift) {
            // The last row is a shift of the generator polynomial.
            let bound = self.source.cyclic_bound(&space.unpack(&form.rows[form.pivots.len() - 1]));
            self.lower = self.lower.max(bound.unwrap_or(0));
        }
        let by_length = |mut cycles: Vec<Vec<usize>>| {
            cycles.sort_by_key(|cycle| core::cmp::Reverse(cycle.len()));
            cycles
        };
        let mut cycles =
            self.symmetries.iter().map(Monomial::cycles).min_by_key(Vec::len).map(by_length);
        if sets.is_counting {
            // A count goes through the orbit of each word, so it takes the powers of one map.
            self.symmetries.sort_by_cached_key(|map| map.cycles().len());
            self.symmetries.truncate(1);
            self.symmetries.retain(|map| map.has_short_orbits());
            cycles = None;
        }
        let orbits = if self.symmetries.is_empty() {
            Vec::new()
        } else {
            orbits(space.length, &self.symmetries)
        };
        self.sets =
            Some(sets.best_layout(&orbits, cycles.unwrap_or_default(), heaviest, should_stop));
        Ok(())
    }

    /// The levels that give every word up to a weight, if any do.
    pub(super) fn plan_count(
        &mut self,
        heaviest: usize,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Option<Plan>, Error> {
        self.read(should_stop)?;
        let Some(sets) = &mut self.sets else { return Ok(None) };
        (sets.is_counting, sets.matrices[0].next) = (true, 1);
        self.complete(should_stop);
        let heaviest = self.weights.at_most(heaviest);
        self.refine(heaviest, should_stop)?;
        let sets =
            self.sets.as_ref().filter(|sets| sets.cost_to(heaviest + 1, heaviest).is_finite());
        Ok(sets.map(|sets| sets.plan(heaviest + 1, heaviest)))
    }

    /// Takes in what the information sets have proved, and the weights that can't occur.
    pub(super) fn raise(&mut self) {
        let proved = self.sets.as_ref().map_or(0, InformationSets::lower_bound);
        self.lower = self.weights.at_least(self.lower.max(proved));
    }

    /// The levels that rule out the weights below a target, while they look for words up to
    /// `heaviest`.
    pub(super) fn by_levels(&mut self, target: usize, heaviest: usize) -> Route {
        let Some(sets) = &self.sets else { return Route::new() };
        let key = [self.weights.at_most(target - 1) + 1, heaviest];
        if self.plan.as_ref().is_none_or(|plan| plan.0 != key) {
            self.plan = Some((key, sets.plan(key[0], heaviest)));
        }
        let mut next: Vec<usize> = sets.matrices.iter().map(|matrix| matrix.next).collect();
        let step = |&(matrix, cost, bound): &(usize, f64, usize)| {
            next[matrix] += 1;
            (Step::Level { matrix, rows: next[matrix] - 1 }, cost, self.weights.at_least(bound))
        };
        self.plan.iter().flat_map(|plan| &plan.1).map(step).collect()
    }

    fn cost_of_columns(&self, weight: usize) -> [f64; 2] {
        let space = self.space.as_ref().filter(|_| self.source.outline().is_plain());
        [
            space.map_or(f64::INFINITY, |space| column_sums::cost(space, weight)),
            Supports::cost(self.source, weight),
        ]
    }

    /// A step for each possible weight from `first` up to a target, as far as one could ever end.
    fn by_weights(
        &self,
        first: usize,
        target: usize,
        step: impl Fn(usize) -> (Step, f64),
    ) -> Route {
        let above = |weight: &usize| self.weights.at_least(weight + 1);
        let weights = core::iter::successors(Some(self.weights.at_least(first)), |weight| {
            Some(above(weight))
        });
        let steps = weights
            .take_while(|&weight| weight < target)
            .map(|weight| (step(weight), above(&weight)));
        steps
            .map(|((step, cost), bound)| (step, cost, bound))
            .take_while(|step| step.1 < 1e30)
            .collect()
    }

    /// The routes of all methods to a target. Those with more to set up are left out while the
    /// information sets are cheap.
    pub(super) fn routes(&mut self, target: usize, heaviest: usize) -> [Route; 3] {
        let levels = self.by_levels(target, heaviest);
        let reach = |levels: &Route| levels.last().map_or(0, |step| step.2);
        if reach(&levels) >= target
            && self.plan.as_ref().is_some_and(|plan| cost_of(&plan.1) < CHEAP)
        {
            return [levels, Route::new(), Route::new()];
        }
        let columns = self.by_weights(self.lower, target, |weight| {
            let [sums, supports] = self.cost_of_columns(weight);
            (Step::Columns(weight), sums.min(supports))
        });
        let outline = self.source.outline();
        let entries = (outline.length * outline.parts)
            .saturating_mul(outline.length * outline.parts - outline.dimension);
        let next = levels.first().map_or(f64::INFINITY, |step| step.1);
        if let Some(space) =
            self.space.as_ref().filter(|_| entries <= OPTIONAL_ENTRIES && next > 2.0 * CHEAP)
        {
            self.clusters.get_or_insert_with(|| {
                Clusters::new(space, orbits(space.length, &self.symmetries), self.memory)
            });
        }
        let clusters = self.clusters.iter().flatten().flat_map(|clusters| {
            let done = clusters.measured[clusters.measured.len() - 1].0;
            self.by_weights(done + 1, target, |weight| {
                (Step::Clusters(weight), clusters.cost(weight))
            })
        });
        [levels, columns, clusters.collect()]
    }

    /// Stern's algorithm with this seed, if it applies.
    pub(super) fn stern(
        &mut self,
        seed: u64,
        should_stop: &dyn Fn() -> bool,
    ) -> Option<&mut Stern<'a>> {
        let set_up = || {
            let (space, outline) = (self.space.as_ref()?, self.source.outline());
            if let Some(sets) = &self.sets {
                return Stern::new(space, &sets.matrices[0].form, false, self.memory);
            }
            let checks =
                self.source.pack(Rows::Checks, space).ok().filter(|_| outline.is_plain())?;
            Stern::new(
                space,
                &Systematic::new(space, checks, 0..space.length, should_stop)?,
                true,
                self.memory,
            )
        };
        if self.stern.is_none() {
            self.stern = Some(set_up());
        }
        let stern = self.stern.as_mut()?.as_mut()?;
        stern.seed = seed;
        Some(stern)
    }

    pub(super) fn stage(
        &self,
        step: Step,
        heaviest: usize,
        should_stop: &dyn Fn() -> bool,
    ) -> Result<Box<dyn Stage + '_>, Error> {
        const IS_SET_UP: &str = "the step comes from a route";
        Ok(match step {
            Step::Level { matrix, rows } => {
                Box::new(self.sets.as_ref().expect(IS_SET_UP).level(matrix, rows, heaviest))
            }
            Step::Clusters(weight) => {
                Box::new(self.clusters.iter().flatten().next().expect(IS_SET_UP).up_to(weight))
            }
            Step::Stern(tasks) => {
                Box::new(self.stern.iter().flatten().next().expect(IS_SET_UP).tries(tasks))
            }
            Step::Columns(weight) => match (self.cost_of_columns(weight), &self.space) {
                ([sums, supports], Some(space)) if sums < supports => {
                    Box::new(ColumnSums::new(space, weight, should_stop)?)
                }
                _ => Box::new(Supports::new(self.source, weight)?),
            },
        })
    }

    /// Notes that a step has run to its end, in so many steps of its own.
    pub(super) fn finish(&mut self, step: Step, steps: u64) {
        match (step, &mut self.sets, &mut self.clusters) {
            (Step::Level { matrix, .. }, Some(sets), _) => {
                sets.matrices[matrix].next += 1;
                self.plan = self
                    .plan
                    .take()
                    .filter(|plan| plan.1.first().is_some_and(|step| step.0 == matrix));
                self.plan.iter_mut().for_each(|plan| _ = plan.1.remove(0));
            }
            (Step::Clusters(weight), _, Some(Some(clusters))) => {
                clusters.measured.push((weight, steps.max(1) as f64));
                self.lower = self.lower.max(weight + 1);
            }
            (Step::Columns(weight), ..) => self.lower = self.lower.max(weight + 1),
            _ => {}
        }
        self.raise();
    }
}
