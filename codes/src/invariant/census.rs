//! Work whose plan is fixed before it starts, so that it can be cut into slices, left and taken up
//! again: a count of words by weight, or the proof that none is lighter than a bound.

use alloc::format;
use alloc::vec::Vec;

use evariste_algebra::{RandomSource, SplitMix64};

use super::brouwer_zimmermann::{InformationSets, Plan, cost_of};
use super::distribution::Distribution;
use super::packing::Words;
use super::planner::{COSTLY, Planner, Proof, Settings, cost_to};
use super::side::{Side, Step};
use super::space::Space;
use super::stage::{BATCH, CHEAP, Driver, Finds, Progress, Sought, Stage, run_batch};
use super::subject::{Rows, Searchable};
use super::symmetry::Monomial;
use super::systematic::Systematic;
use crate::error::Error;
use crate::limits::{CENSUS_STEPS, ENUMERATED_WORDS, LISTED_SYMBOLS};

/// What every slice spends on the same first steps, which settle a small code, in about
/// nanoseconds.
const PRELUDE: f64 = 2e8;

/// What weighing a limb of a whole distribution costs.
const LIMB: f64 = 0.2;

/// What is asked of some subjects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Question {
    /// Whether none has a word lighter than this.
    AtLeast(usize),
    /// How many words the one subject has of each weight up to this.
    Weights(usize),
    /// Which words those are.
    Words(usize),
}

/// What one slice has found so far.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Count {
    /// A hash of the plan, which all the slices of a run share. It is 0 until there is one.
    pub plan: u64,
    /// The stage and the task that come next.
    pub next: [u64; 2],
    /// Whether the slice needs no more work.
    pub is_finished: bool,
    /// The words of each weight, one for all its scalar multiples.
    pub counts: Vec<u128>,
    /// Whether those are the dual's, which has fewer words.
    pub is_of_dual: bool,
    /// The words whose first nonzero symbol is 1.
    pub words: Vec<Vec<u32>>,
    /// What this slice knows by itself. A word that refutes the bound is that of the task `next`.
    pub proof: Proof,
    /// The lower bound that all the slices prove together, if none finds a lighter word.
    pub joint_bound: usize,
}

type Save<'a> = &'a mut dyn FnMut(&Count);

/// One slice under way. It takes the tasks whose numbers, plus that of their stage, leave one
/// remainder.
struct Slice<'a> {
    slice: [u64; 2],
    driver: &'a dyn Driver,
    count: Count,
    save: Save<'a>,
}

/// Answers a question, or the slice of this index and number of slices. It goes on from `earlier`,
/// and tells `save` what it has every few hundred tasks.
///
/// # Errors
///
/// If the work is past the [`limits`](crate::limits), `earlier` had another plan, or as
/// [`prove`](super::prove).
pub fn count(
    subjects: &[&dyn Searchable],
    question: Question,
    settings: Settings,
    (slice, earlier): ([u64; 2], Count),
    driver: &dyn Driver,
    save: &mut dyn FnMut(&Count),
) -> Result<Count, Error> {
    let mut slice = Slice { slice, driver, count: earlier, save };
    match question {
        _ if slice.count.is_finished => {}
        Question::AtLeast(bound) => slice.prove(subjects, bound, settings)?,
        Question::Weights(heaviest) => slice.weigh(subjects[0], heaviest, false, settings)?,
        Question::Words(heaviest) => slice.weigh(subjects[0], heaviest, true, settings)?,
    }
    Ok(slice.count)
}

impl Slice<'_> {
    /// Settles the plan, whose stages have these costs. They follow from all that decides their
    /// tasks.
    fn begin(&mut self, costs: &[f64], settings: Settings) -> Result<(), Error> {
        let version = env!("CARGO_PKG_VERSION").bytes().map(u64::from);
        let parts =
            costs.iter().map(|cost| cost.to_bits()).chain([settings.memory as u64]).chain(version);
        let plan = parts.fold(0, |hash, part| SplitMix64::new(hash ^ part).next_u64()) | 1;
        if ![0, plan].contains(&core::mem::replace(&mut self.count.plan, plan)) {
            let refusal =
                "the earlier run had another plan, as another release may have; start afresh";
            return Err(Error::Parameters(refusal.into()));
        }
        Ok(())
    }

    /// Runs what is left of one stage. Returns whether to go on.
    fn run(
        &mut self,
        stage: &dyn Stage,
        (number, costs): (usize, &[f64]),
        heaviest: usize,
        refute: &mut dyn FnMut(Vec<u128>) -> Result<Proof, Error>,
    ) -> Result<bool, Error> {
        let ([index, slices], tasks, driver) = (self.slice, stage.task_count(), self.driver);
        let bounds =
            Some((self.count.proof.lower, self.count.proof.upper)).filter(|bounds| bounds.1 > 0);
        let [before, all] =
            [&costs[..number], costs].map(|costs| costs.iter().sum::<f64>() / slices as f64);
        let report = |task: u64| {
            let spent = before + costs[number] / slices as f64 * (task + 1) as f64 / tasks as f64;
            driver.report(Progress { bounds, spent, left: all - spent });
        };
        let first = (index + number as u64) % slices;
        let mut own = (first.max(self.count.next[1])..tasks).step_by(slices as usize).peekable();
        while own.peek().is_some() {
            let batch: Vec<u64> = own.by_ref().take(BATCH).collect();
            let sought = Sought { heaviest, enough: heaviest };
            let results = run_batch(stage, &batch, sought, driver, costs[number] < CHEAP, &report);
            for (task, finds) in batch.into_iter().zip(results) {
                self.count.next = [number as u64, task];
                if finds.is_cut {
                    return Ok(false);
                }
                if let Some((_, word)) = finds.lightest {
                    (self.count.proof, self.count.is_finished) = (refute(word)?, true);
                    return Ok(false);
                }
                self.count
                    .counts
                    .iter_mut()
                    .zip(finds.counts)
                    .for_each(|(sum, count)| *sum += u128::from(count));
                self.count.words.extend(finds.words);
                self.count.next[1] += slices;
                check_listed(self.count.words.len(), self.count.words.first().map_or(0, Vec::len))?;
            }
            (self.save)(&self.count);
        }
        self.count.next = [number as u64 + 1, 0];
        Ok(true)
    }

    fn prove(
        &mut self,
        subjects: &[&dyn Searchable],
        bound: usize,
        settings: Settings,
    ) -> Result<(), Error> {
        let driver = self.driver;
        let mut planner =
            Planner::new(subjects, Settings { at_least: Some(bound), ..settings }, driver)?;
        planner.run(PRELUDE)?;
        let is_open = |proof: &Proof| proof.lower < bound && bound <= proof.upper;
        let (mut steps, mut costs) = (Vec::new(), Vec::new());
        for index in 0..subjects.len() {
            while is_open(&planner.proof) && planner.prepare(index, f64::INFINITY, bound - 1)? {}
            let side = &mut planner.sides[index];
            if !is_open(&planner.proof) || side.lower >= bound {
                continue;
            }
            let [levels, columns, mut clusters] =
                side.routes(bound, side.weights.at_most(bound - 1));
            // The search for the heaviest clusters finds the lighter ones too.
            clusters.drain(..clusters.len().saturating_sub(1));
            let routes = [levels, columns, clusters].map(|route| (cost_to(&route, bound), route));
            let (cost, route) =
                routes.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).expect("there are three");
            // Where a proof would never end, a lighter word still settles the question.
            let stern =
                side.stern(settings.seed, &|| driver.should_stop()).filter(|_| cost > COSTLY);
            let tries =
                stern.map(|stern| (libm::ceil(cost.min(1e18) / 16.0 / stern.cost), stern.cost));
            if tries.is_none() && cost.is_infinite() {
                return Err(Error::Limit(format!(
                    "no method could prove a distance of {bound} in a lifetime"
                )));
            }
            let tries = tries.map(|(tasks, each)| (Step::Stern(tasks as u64), tasks * each, 0));
            for (step, cost, _) in tries.into_iter().chain(route) {
                steps.push((index, step));
                costs.push(cost);
            }
            if cost.is_infinite() {
                costs.push(cost);
            }
        }
        self.count.proof = planner.proof.clone();
        if driver.should_stop() {
            return Ok(());
        }
        self.begin(&costs, settings)?;
        let joint =
            planner.sides.iter().map(|side| side.lower.max(side.weights.at_least(bound))).min();
        let is_provable = is_open(&planner.proof) && costs.iter().all(|cost| cost.is_finite());
        self.count.joint_bound =
            joint.filter(|_| is_provable).unwrap_or(0).min(planner.proof.upper);
        for (number, &(index, step)) in steps.iter().enumerate().skip(self.count.next[0] as usize) {
            let side = &planner.sides[index];
            let heaviest = side.weights.at_most(bound - 1);
            let (outline, lower) = (side.source.outline(), planner.proof.lower);
            let mut refute = |witness: Vec<u128>| Proof::by_word(outline, lower, witness, index);
            let stage = side.stage(step, heaviest, &|| driver.should_stop())?;
            if driver.should_stop()
                || !self.run(&*stage, (number, &costs), heaviest, &mut refute)?
            {
                return Ok(());
            }
        }
        self.count.is_finished = true;
        Ok(())
    }

    fn weigh(
        &mut self,
        subject: &dyn Searchable,
        heaviest: usize,
        lists: bool,
        settings: Settings,
    ) -> Result<(), Error> {
        let (driver, outline) = (self.driver, subject.outline());
        let should_stop = || driver.should_stop();
        let heaviest = heaviest.min(outline.length);
        let [k, checks] = [outline.dimension, outline.length * outline.parts - outline.dimension];
        let space =
            Space::of(subject).filter(|space| !lists || space.packing.order() <= u32::MAX.into());
        let limbs = |space| Distribution::limbs(space, k.min(checks));
        let is_within =
            |&limbs: &f64| !lists && limbs <= ENUMERATED_WORDS as f64 * self.slice[1] as f64;
        let whole =
            space.as_ref().map(limbs).filter(is_within).map_or(f64::INFINITY, |limbs| LIMB * limbs);
        let mut side = Side::new(subject, settings.memory);
        let mut plan = None;
        if space.is_some()
            && k > 0
            && (lists || (heaviest < outline.length && whole > 10.0 * CHEAP))
        {
            plan = side
                .plan_count(heaviest, &should_stop)
                .or_else(|error| if whole.is_finite() { Ok(None) } else { Err(error) })?;
        }
        let plan = plan
            .filter(|plan| cost_of(plan) < whole.min(CENSUS_STEPS as f64 * self.slice[1] as f64));
        if should_stop() {
            return Ok(());
        }
        self.count.counts.resize(outline.length + 1, 0);
        self.count.is_finished = match (space, plan) {
            _ if k == 0 || (checks == 0 && !lists) => {
                self.count.is_of_dual = k > 0;
                self.begin(&[], settings).map(|()| true)?
            }
            (None, _) if k == 1 && !lists => {
                let row = subject.lightest_row()?.expect("there is one");
                self.count.counts[outline.weight(&row)] = u128::from(self.slice[0] == 0);
                self.begin(&[], settings).map(|()| true)?
            }
            (Some(space), Some(plan)) => {
                self.weigh_light(&side, &space, (&plan, heaviest, lists), settings)?
            }
            (Some(space), None) if whole.is_finite() => {
                self.count.is_of_dual = checks < k;
                let rows = subject
                    .pack(if checks < k { Rows::Checks } else { Rows::Generator }, &space)?;
                let Some(mut form) = Systematic::new(&space, rows, 0..space.length, &should_stop)
                else {
                    return Ok(());
                };
                form.rows.all.truncate(form.pivots.len() * space.limbs);
                self.begin(&[whole], settings)?;
                self.count.next[0] > 0
                    || self.run(
                        &Distribution::new(&space, &form.rows),
                        (0, &[whole]),
                        0,
                        &mut no_word,
                    )?
            }
            _ => {
                return Err(past_the_limit(
                    outline.p,
                    outline.degree,
                    [k, checks],
                    heaviest < outline.length || lists,
                ));
            }
        };
        Ok(())
    }

    fn weigh_light(
        &mut self,
        side: &Side<'_>,
        space: &Space<'_>,
        (plan, heaviest, lists): (&Plan, usize, bool),
        settings: Settings,
    ) -> Result<bool, Error> {
        let sets = side.sets.as_ref().expect("there is a plan");
        let costs: Vec<f64> = plan.iter().map(|step| step.1).collect();
        self.begin(&costs, settings)?;
        let levels = |steps: &[(usize, f64, usize)], matrix| {
            steps.iter().filter(|step| step.0 == matrix).count()
        };
        let last_levels: Vec<usize> =
            (0..sets.matrices.len()).map(|matrix| levels(plan, matrix)).collect();
        let heaviest = side.weights.at_most(heaviest);
        for (number, &(matrix, ..)) in plan.iter().enumerate().skip(self.count.next[0] as usize) {
            let counter = |word: &[u64], finds: &mut Finds| {
                let weight = space.weight(word);
                if weight <= heaviest {
                    let orbit = orbit_if_first(
                        space,
                        sets,
                        &last_levels[..=matrix],
                        side.symmetries.first(),
                        word,
                    );
                    finds.counts.resize(heaviest + 1, 0);
                    finds.counts[weight] += orbit.len() as u64;
                    let numbers =
                        |word| space.unpack(word).into_iter().map(|number| number as u32).collect();
                    finds.words.extend(orbit.iter().filter(|_| lists).map(numbers));
                }
                // One task that is past the limit makes the whole list so.
                finds.words.len() * space.length * space.packing.parts <= LISTED_SYMBOLS
            };
            let mut level = sets.level(matrix, levels(&plan[..=number], matrix), heaviest);
            level.counter = Some(&counter);
            if !self.run(&level, (number, &costs), heaviest, &mut no_word)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn no_word(_: Vec<u128>) -> Result<Proof, Error> {
    unreachable!("a count keeps no lightest word")
}

/// The orbit of a word that the last of some matrices has given, if that is the one time that the
/// orbit is counted: no earlier matrix gives a word of it, and this one gives none that sorts
/// before. Each matrix goes through the sums of up to its `last_levels` rows.
fn orbit_if_first(
    space: &Space<'_>,
    sets: &InformationSets<'_>,
    last_levels: &[usize],
    symmetry: Option<&Monomial<u64>>,
    word: &[u64],
) -> Words {
    let own = last_levels.len() - 1;
    let word = space.normalised(word);
    let (mut orbit, mut image) = (Words::zeros(0, word.len()), word.clone());
    loop {
        let gives = |matrix: usize| {
            sets.matrices[matrix].form.groups_in(space, &image) <= last_levels[matrix]
        };
        if (0..own).any(gives) || (image < word && gives(own)) {
            return Words::zeros(0, word.len());
        }
        orbit.all.extend(&image);
        match symmetry.map(|map| space.normalised(&map.apply(space, &image))) {
            Some(next) if next != word => image = next,
            _ => return orbit,
        }
    }
}

fn check_listed(words: usize, length: usize) -> Result<(), Error> {
    if words * length <= LISTED_SYMBOLS {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "the list of words is past the limit of 2^{} symbols; count them, list fewer weights, or take it in shards",
        LISTED_SYMBOLS.ilog2()
    )))
}

fn past_the_limit(p: u64, degree: u32, [k, checks]: [usize; 2], is_partial: bool) -> Error {
    let q = u128::from(p).checked_pow(degree).map_or(format!("({p}^{degree})"), |q| format!("{q}"));
    Error::Limit(match is_partial {
        true => format!(
            "finding the words up to this weight is past the limit of 2^{} steps in a shard, or of its memory; try a lower weight",
            CENSUS_STEPS.ilog2()
        ),
        false => format!(
            "the code has {q}^{k} codewords and its dual {q}^{checks}, and going through either is past the limit of 2^{} words of 64 bits \
             in a shard; count the light words alone, or try the minimum distance with a time limit",
            ENUMERATED_WORDS.ilog2()
        ),
    })
}
