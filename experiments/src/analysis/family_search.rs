//! The search of a family for codes of a given distance.

use std::collections::HashSet;
use std::fmt;
use std::ops::ControlFlow;
use std::time::{Duration, Instant};

use evariste_algebra::FiniteField;
use evariste_codes::invariant::Group;
use evariste_codes::{LinearCode, Symbol};
use rayon::prelude::*;

use super::distance::{Distance, DistanceSearch};
use super::equivalence::EquivalenceSearch;
use super::runner_up::RunnerUp;
use crate::error::Error;
use crate::threads::{Pool, check_shard};

/// Batches grow until one takes this long, and have at most this many members.
const BATCH_TIME: Duration = Duration::from_millis(50);
const LARGEST_BATCH: usize = 1 << 12;

/// Goes through a family of any size on every core, and drops a member as soon as it shows a light
/// word. The finds come in the order of the members, on any number of threads.
///
/// ```
/// use std::ops::ControlFlow;
///
/// use evariste_algebra::{DensePolynomial, Gf2, Polynomial};
/// use evariste_codes::Linear;
/// use evariste_experiments::FamilySearch;
///
/// let one = DensePolynomial::one(Gf2);
/// let double_circulant = |&seed: &u64| Linear::quasi_cyclic(&[Linear::random_blocks(&one, 12, 1, 2, seed)?], 12, 1);
/// let mut first = None;
/// FamilySearch::new(8).run(0..2000, double_circulant, |_seed, distance| {
///     first = distance.exact();
///     ControlFlow::Break(())
/// })?;
/// assert_eq!(first, Some(8)); // Golay's [24, 12, 8] code
/// # Ok::<(), evariste_experiments::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use = "call `run` to search"]
pub struct FamilySearch<'a> {
    at_least: usize,
    settings: DistanceSearch<'a>,
    shard: u64,
    shards: u64,
    on_progress: Option<&'a (dyn Fn(u64) + Sync)>,
    distinct: Option<Group>,
}

/// How far a [`FamilySearch`] got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Searched {
    /// This many of the first members were decided.
    pub members: u64,
    /// Whether those are all.
    pub is_complete: bool,
    /// If nothing was found, the member with the greatest proved distance: how many came before it,
    /// and that distance.
    pub best: Option<(u64, usize)>,
}

impl<'a> FamilySearch<'a> {
    /// A search for the members with a proved distance of `at_least` or more.
    pub fn new(at_least: usize) -> Self {
        Self {
            at_least,
            settings: DistanceSearch::new(),
            shard: 0,
            shards: 1,
            on_progress: None,
            distinct: None,
        }
    }

    /// The threads, the seed and the interrupt, and a time limit for the whole search. The distance
    /// to reach stays that of [`new`](Self::new).
    pub fn settings(self, settings: DistanceSearch<'a>) -> Self {
        Self { settings, ..self }
    }

    /// Takes only every `count`-th member, from that of this index on.
    pub fn shard(self, index: u64, count: u64) -> Self {
        Self { shard: index, shards: count, ..self }
    }

    /// Gives only the first find of each class under the group. Shards don't know of each other's
    /// finds.
    pub fn distinct(self, group: Group) -> Self {
        Self { distinct: Some(group), ..self }
    }

    /// Is told now and then how many members have been decided.
    pub fn on_progress(self, observer: &'a (dyn Fn(u64) + Sync)) -> Self {
        Self { on_progress: Some(observer), ..self }
    }

    /// Builds the code of each member, and gives `found` each that has the distance, with its
    /// proof, until that breaks. A code with k = 0 is passed over.
    ///
    /// # Errors
    ///
    /// The first error of `build` or of [`DistanceSearch::run`], or if there is no such shard.
    pub fn run<M: Sync, C: LinearCode<Field: FiniteField>>(
        &self,
        members: impl IntoIterator<Item = M>,
        build: impl Fn(&M) -> Result<C, evariste_codes::Error> + Sync,
        mut found: impl FnMut(M, Distance<Symbol<C>>) -> ControlFlow<()>,
    ) -> Result<Searched, Error> {
        let runner_up = RunnerUp::default();
        let judge = |member: &M, search: &DistanceSearch<'_>| {
            let code = build(member)?;
            let Some(distance) = (code.dimension() > 0).then(|| search.run(&code)).transpose()?
            else {
                return Ok(Err(0));
            };
            if distance.lower < self.at_least {
                let again = |search: &DistanceSearch<'_>| Some(search.run(&code).ok()?.lower);
                return Ok(Err(runner_up.second_look(
                    [distance.lower, distance.upper],
                    search,
                    &again,
                )));
            }
            let canonical =
                |group| EquivalenceSearch::new().group(group).settings(*search).canonical(&code);
            match self.distinct.map(canonical).transpose() {
                Err(_) if search.should_stop() => Ok(Err(0)),
                class => Ok(Ok((
                    distance,
                    class?.map(|class| {
                        (
                            format!("{:?}", code.field()),
                            code.length(),
                            class.matrix().entries().to_vec(),
                        )
                    }),
                ))),
            }
        };
        let (mut fault, mut best, mut taken, mut classes) = (Ok(()), None, 0, HashSet::new());
        let searched = self.run_by(&mut members.into_iter(), &judge, &mut |member, outcome| {
            taken += 1;
            match outcome {
                Ok(Ok((distance, class))) => {
                    (best, _) = (None, runner_up.record(usize::MAX));
                    if class.is_none_or(|class| classes.insert(class)) {
                        return found(member, distance);
                    }
                }
                Ok(Err(lower)) if runner_up.record(lower) => best = Some((taken - 1, lower)),
                Ok(Err(_)) => {}
                Err(error) => fault = Err(error),
            }
            if fault.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        fault.map(|()| Searched { best, ..searched })
    }

    /// As `run`, for a front end whose members differ in their type of field.
    ///
    /// # Errors
    ///
    /// As [`run`](Self::run).
    pub fn run_by<M: Sync, T: Send>(
        &self,
        members: &mut dyn Iterator<Item = M>,
        judge: &(dyn Fn(&M, &DistanceSearch<'_>) -> T + Sync),
        take: &mut dyn FnMut(M, T) -> ControlFlow<()>,
    ) -> Result<Searched, Error> {
        let Self { shard, shards, .. } = *self;
        check_shard(shard, shards)?;
        let pool = Pool::new(self.settings.threads)?;
        let mut size = pool.run(&rayon::current_num_threads);
        let mut search = self.settings.started().at_least(self.at_least);
        search.threads = None;
        let mut members = members.skip(shard as usize).step_by(shards as usize);
        let mut searched = Searched { members: 0, is_complete: false, best: None };
        loop {
            let began = Instant::now();
            let batch: Vec<M> = members.by_ref().take(size).collect();
            if batch.is_empty() {
                return Ok(Searched { is_complete: true, ..searched });
            }
            let judged = |member| (!search.should_stop()).then(|| judge(member, &search));
            let outcomes: Vec<Option<T>> = pool.run(&|| batch.par_iter().map(judged).collect());
            let is_cut = search.should_stop();
            for (member, outcome) in batch.into_iter().zip(outcomes) {
                if outcome.is_some_and(|outcome| take(member, outcome).is_break()) {
                    return Ok(searched);
                }
                searched.members += u64::from(!is_cut);
            }
            if is_cut {
                return Ok(searched);
            }
            self.on_progress.inspect(|observer| observer(searched.members));
            if began.elapsed() < BATCH_TIME && size < LARGEST_BATCH {
                size *= 2;
            }
        }
    }
}

impl fmt::Debug for FamilySearch<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FamilySearch").field("at_least", &self.at_least).finish_non_exhaustive()
    }
}
