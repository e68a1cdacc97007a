//! Raises the lower bound by whichever method is cheapest, and lowers the upper one on the way.
//!
//! Costs are in about nanoseconds. They are worked out from sizes and never timed, so a search
//! takes the same steps on every machine.

use alloc::format;
use alloc::vec::Vec;

use super::divisibility::Weights;
use super::side::{Readiness, Route, Side, Step};
use super::stage::{CHEAP, Driver, Progress, Sought, lightest};
use super::subject::{Outline, Searchable};
use crate::error::Error;

/// Levels this cheap come before the further matrices, where most codes are to be dropped.
const SCREENING: f64 = 2e4;

/// A step this costly waits for Stern's algorithm, which may find the word that makes it needless.
pub(super) const COSTLY: f64 = 2e7;

/// A search through clusters is tried if it costs less than this share of the next bound.
const TRIAL_SHARE: f64 = 1.0 / 16.0;

/// The tasks of one round of that.
const ROUND: u64 = 8;

/// What the exact distance may cost, once the one that was asked for is proved.
const AFTERTHOUGHT: f64 = 1e9;

/// A route this far past a budget is not saved by a lighter word turning up.
const HOPELESS: f64 = 4096.0;

/// How a search goes about its work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// That of the random search for light words.
    pub seed: u64,
    /// The bytes that its tables and lists may take, on all threads together.
    pub memory: usize,
    /// It stops as soon as a lighter word shows. Once this distance is proved, it goes on only if
    /// the exact one takes about a second or less.
    pub at_least: Option<usize>,
}

impl Settings {
    /// The default of `memory`.
    pub const MEMORY: usize = 512 << 20;
}

impl Default for Settings {
    fn default() -> Self {
        Self { seed: 0, memory: Self::MEMORY, at_least: None }
    }
}

/// Bounds on the least weight of some subjects.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    /// No word is lighter.
    pub lower: usize,
    /// The weight of the witness.
    pub upper: usize,
    /// The lightest word that was found, as the numbers of its symbols.
    pub witness: Vec<u128>,
    /// The index of the subject that it belongs to.
    pub subject: usize,
}

impl Proof {
    pub(super) fn by_word(
        outline: Outline,
        lower: usize,
        witness: Vec<u128>,
        subject: usize,
    ) -> Result<Self, Error> {
        let (designed, upper) = (outline.designed, outline.weight(&witness));
        if upper < designed {
            return Err(Error::Parameters(format!(
                "the code claims the distance {designed}, but it has a codeword of weight {upper}"
            )));
        }
        Ok(Self { lower, upper, witness, subject })
    }
}

/// The least weight of a word of any of the subjects, as far as the driver lets the search get.
/// They advance together, so a search that is stopped has a lower bound for all.
///
/// # Errors
///
/// If a subject has no word, a matrix is too large, or a word contradicts what a code says of
/// itself.
pub fn prove(
    subjects: &[&dyn Searchable],
    settings: Settings,
    driver: &dyn Driver,
) -> Result<Proof, Error> {
    prove_within(subjects, settings, driver, f64::INFINITY)
}

/// As `prove`, but it ends where the next step would take it past a budget.
pub(crate) fn prove_within(
    subjects: &[&dyn Searchable],
    settings: Settings,
    driver: &dyn Driver,
    budget: f64,
) -> Result<Proof, Error> {
    let mut planner = Planner::new(subjects, settings, driver)?;
    planner.run(budget).map(|()| planner.proof)
}

pub(super) struct Planner<'a> {
    pub(super) sides: Vec<Side<'a>>,
    settings: Settings,
    driver: &'a dyn Driver,
    pub(super) proof: Proof,
    spent_on_proof: f64,
    spent_on_stern: f64,
    rounds: u64,
}

/// The cost of a route as far as a bound, which is infinite if it falls short.
pub(super) fn cost_to(route: &Route, bound: usize) -> f64 {
    let steps = route.iter().position(|step| step.2 >= bound);
    steps.map_or(f64::INFINITY, |last| route[..=last].iter().map(|step| step.1).sum())
}

impl<'a> Planner<'a> {
    /// With a witness of each subject.
    pub(super) fn new(
        subjects: &[&'a dyn Searchable],
        settings: Settings,
        driver: &'a dyn Driver,
    ) -> Result<Self, Error> {
        let sides = subjects.iter().map(|&subject| Side::new(subject, settings.memory)).collect();
        let proof = Proof { upper: usize::MAX, ..Proof::default() };
        let mut planner = Self {
            sides,
            settings,
            driver,
            proof,
            spent_on_proof: 0.0,
            spent_on_stern: 0.0,
            rounds: 0,
        };
        for index in 0..subjects.len() {
            let side = &mut planner.sides[index];
            let outline = side.source.outline();
            let witness = if side.space.is_some() && side.long_elimination().is_none() {
                side.read(&|| driver.should_stop())?
            } else if outline.is_plain() && 2 * outline.dimension <= outline.length {
                if outline.dimension == 1 {
                    side.lower = outline.length + 1;
                }
                side.source.lightest_row()?
            } else {
                if outline.p == 2 && outline.degree == 1 && side.source.sums_to_zero()? {
                    side.weights = Weights::EVEN;
                }
                // Any n − k + 1 columns of the checks are dependent.
                let spare =
                    if outline.is_plain() { outline.dimension.saturating_sub(1) } else { 0 };
                side.source.word_on(&(0..outline.length - spare).collect::<Vec<_>>())?
            };
            side.raise();
            planner.take(index, witness)?;
        }
        if planner.proof.witness.is_empty() {
            return Err(Error::Parameters(
                "no nonzero word counts, so there is no least weight".into(),
            ));
        }
        Ok(planner)
    }

    fn take(&mut self, subject: usize, found: Option<Vec<u128>>) -> Result<(), Error> {
        let outline = self.sides[subject].source.outline();
        let proof = found.map(|word| Proof::by_word(outline, 0, word, subject)).transpose()?;
        if let Some(proof) = proof.filter(|proof| proof.upper < self.proof.upper) {
            self.proof = proof;
        }
        self.proof.lower =
            self.sides.iter().fold(self.proof.upper, |lower, side| lower.min(side.lower));
        Ok(())
    }

    pub(super) fn run(&mut self, budget: f64) -> Result<(), Error> {
        let wanted = self.settings.at_least.unwrap_or(0);
        while self.proof.upper >= wanted.max(self.proof.lower + 1) && !self.driver.should_stop() {
            if !self.step(budget - self.spent_on_proof - self.spent_on_stern)? {
                break;
            }
        }
        Ok(())
    }

    /// Sets up more of a side, if a step of this cost is worth that. Returns whether it has.
    pub(super) fn prepare(
        &mut self,
        index: usize,
        cost: f64,
        heaviest: usize,
    ) -> Result<bool, Error> {
        let (side, should_stop) = (&mut self.sides[index], || self.driver.should_stop());
        let mut witness = None;
        match side.readiness {
            // Without its generator, a long code still has its checks.
            Readiness::Unread if side.long_elimination() < Some(cost) => {
                match side.read(&should_stop) {
                    Err(Error::Limit(_) | Error::Algebra(evariste_algebra::Error::Limit(_))) => {}
                    other => witness = other?,
                }
            }
            Readiness::OneMatrix => side.complete(&should_stop),
            Readiness::AllMatrices if cost > 2.0 * CHEAP => side.refine(heaviest, &should_stop)?,
            _ => return Ok(false),
        }
        side.raise();
        self.take(index, witness).map(|()| true)
    }

    /// Takes the cheapest step on the side that is furthest behind. Returns whether it was worth
    /// taking.
    fn step(&mut self, budget: f64) -> Result<bool, Error> {
        let Proof { lower, upper, .. } = self.proof;
        let index = self
            .sides
            .iter()
            .position(|side| side.lower == lower)
            .expect("a side has the least bound");
        let wanted = self.settings.at_least;
        let target = wanted.filter(|&wanted| wanted > lower).unwrap_or(upper);
        let side = &mut self.sides[index];
        let heaviest = side.weights.at_most(upper - 1);
        if let (Readiness::OneMatrix, Some(sets)) = (side.readiness, &side.sets) {
            let (rows, cost) =
                (sets.matrices[0].next, sets.cost(0, sets.matrices[0].next, heaviest));
            return match wanted {
                Some(_) if cost < SCREENING => {
                    self.execute(index, Step::Level { matrix: 0, rows }, [cost; 2])
                }
                _ => self.prepare(index, cost, heaviest),
            };
        }
        let routes = side.routes(target, heaviest);
        // Cheap levels are always taken, since they lower the upper bound too.
        let is_cheap = routes[0].first().is_some_and(|step| step.1 < CHEAP);
        let urgency = |route: &Route| if is_cheap { 0.0 } else { cost_to(route, lower + 1) };
        let best = routes.iter().min_by(|a, b| urgency(a).total_cmp(&urgency(b)));
        let next = best.filter(|route| urgency(route).is_finite()).map(|route| route[0]);
        // Until clusters have been tried, their cost is a guess that ignores all pruning.
        let is_trifle = |trial: &(Step, f64, usize)| {
            !is_cheap && best.is_some_and(|route| trial.1 < TRIAL_SHARE * urgency(route))
        };
        let next = next.map(|next| routes[2].first().copied().filter(is_trifle).unwrap_or(next));
        let behind = self.sides.iter().filter(|side| side.lower < target).count() as f64;
        let total = behind
            * routes.iter().map(|route| cost_to(route, target)).fold(f64::INFINITY, f64::min);
        let cost = next.map_or(f64::INFINITY, |step| step.1);
        let level = routes[0].first().map_or(cost, |step| step.1);
        if self.prepare(index, cost.max(level), heaviest)? {
            return Ok(true);
        }
        let is_needless = wanted.is_some_and(|wanted| wanted <= lower) && total > AFTERTHOUGHT;
        if is_needless
            || cost > budget
            || (total > HOPELESS * budget && cost * HOPELESS > 16.0 * budget)
        {
            return Ok(false);
        }
        // A proof that is out of reach leaves the upper bound as the one that can still improve.
        let share = if total > 1e13 {
            3.0
        } else {
            (total / 32.0 / (self.spent_on_proof + cost)).clamp(1.0 / 16.0, 1.0)
        };
        let is_due = cost > COSTLY && self.spent_on_stern < share * (self.spent_on_proof + cost);
        if is_due && self.stern_round(total)? {
            return Ok(true);
        }
        let Some((step, ..)) = next else {
            return Err(Error::Limit(format!(
                "the distance is from {lower} to {upper}, and no method could get further in a lifetime"
            )));
        };
        self.execute(index, step, [cost, total])
    }

    /// Returns whether Stern's algorithm applies.
    fn stern_round(&mut self, total: f64) -> Result<bool, Error> {
        self.rounds += 1;
        let open: Vec<usize> =
            (0..self.sides.len()).filter(|&i| self.sides[i].lower < self.proof.upper).collect();
        let index = open[self.rounds as usize % open.len()];
        let seed = self.settings.seed ^ self.rounds << 32;
        let Some(stern) = self.sides[index].stern(seed, &|| self.driver.should_stop()) else {
            return Ok(false);
        };
        let cost = stern.cost * ROUND as f64;
        self.execute(index, Step::Stern(ROUND), [cost, total + cost])
    }

    fn execute(
        &mut self,
        index: usize,
        step: Step,
        [cost, total]: [f64; 2],
    ) -> Result<bool, Error> {
        let Proof { lower, upper, .. } = self.proof;
        let (side, driver) = (&mut self.sides[index], self.driver);
        let too_light = self.settings.at_least.map_or(0, |wanted| wanted.saturating_sub(1));
        let sought =
            Sought { heaviest: side.weights.at_most(upper - 1), enough: lower.max(too_light) };
        let spent = self.spent_on_proof + self.spent_on_stern;
        let report = |share: f64| {
            driver.report(Progress {
                bounds: Some((lower, upper)),
                spent: spent + share * cost,
                left: total - share * cost,
            });
        };
        report(0.0);
        let finds = lightest(
            &*side.stage(step, sought.heaviest, &|| driver.should_stop())?,
            sought,
            driver,
            cost,
            &report,
        );
        if !finds.is_cut && !driver.should_stop() {
            side.finish(step, finds.steps);
        }
        *if matches!(step, Step::Stern(_)) {
            &mut self.spent_on_stern
        } else {
            &mut self.spent_on_proof
        } += cost;
        self.take(index, finds.lightest.map(|(_, word)| word)).map(|()| true)
    }
}
