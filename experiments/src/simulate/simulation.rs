//! The settings of a simulation, and the order of its batches.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use evariste_algebra::FiniteField;
use evariste_codes::{Code, Decoder, Guarantee, SoftDecoder};
use rayon::prelude::*;

use super::channel::{Channel, Errors, SoftChannel, Symmetric};
use super::estimate::{Counts, Estimate, Stratification, Stratum};
use super::noise::Noise;
use super::settings::{Settings, fingerprint};
use super::soft_trials::SoftBench;
use super::strata::stratify;
use super::trials::{Bench, symbol_bits};
use crate::error::Error;
use crate::threads::Pool;

/// Trials to a batch. Each batch has its own random stream, so this is part of what a seed means.
const BATCH: u64 = 64;
/// Rounds of batches grow until they take this long; progress is reported between them.
const ROUND: Duration = Duration::from_millis(100);

/// Reading the clock costs as much as a quick trial.
const TRIALS_PER_CLOCK: u64 = 16;

/// Runs the batch with this number, on the buffers of one thread. If it is slow, it also tells each
/// trial's counts as they come.
type Worker<'a> = Box<dyn FnMut(u64, Tally<'_>) -> Result<Counts, Error> + 'a>;

/// Is told the counts of a part so far.
type Tally<'a> = &'a (dyn Fn(Counts) + Sync);

/// A plain run, or one stratum of a stratified one.
#[derive(Clone, Copy)]
struct Part {
    /// Which noise of the seed it takes.
    stream: u64,
    trials: u64,
    /// The shares of the whole run that come before it, and that it is.
    before: f64,
    share: f64,
}

/// A Monte Carlo estimate of a decoder's error rates on a channel.
///
/// The same seed gives the same counts on any number of threads, and the counts of shards add
/// up to those of the whole run.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::{Code, Hamming, decode::Best};
/// use evariste_experiments::{Simulation, channel::Symmetric};
///
/// let decoder = Best::new(Hamming::new(Gf2, 3)?);
/// let estimate = Simulation::new().trials(20_000).run(&decoder, &Symmetric::new(0.05)?)?;
/// let ((low, high), exact) = (estimate.interval(), estimate.bounded_distance_rate().unwrap());
/// assert!(low < exact && exact < high);
/// # Ok::<(), evariste_experiments::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use = "call `run` to simulate"]
pub struct Simulation<'a> {
    settings: Settings,
    threads: Option<usize>,
    interrupt: Option<&'a AtomicBool>,
    on_progress: Option<&'a (dyn Fn(f64) + Sync)>,
    on_estimate: Option<&'a (dyn Fn(Estimate) + Sync)>,
}

impl Default for Simulation<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl<'a> Simulation<'a> {
    /// 100,000 trials from the seed 0, on every core.
    pub fn new() -> Self {
        let settings =
            Settings { seed: 0, trials: 100_000, enough_errors: None, shard: 0, shards: 1 };
        Self { settings, threads: None, interrupt: None, on_progress: None, on_estimate: None }
    }

    /// The number of words to send, over all shards.
    pub fn trials(mut self, trials: u64) -> Self {
        self.settings.trials = trials;
        self
    }

    /// The seed.
    pub fn seed(mut self, seed: u64) -> Self {
        self.settings.seed = seed;
        self
    }

    /// Stops early, after the first batch of 64 trials that brings the word errors to this count.
    pub fn stop_after_errors(mut self, errors: u64) -> Self {
        self.settings.enough_errors = Some(errors);
        self
    }

    /// Runs only slice `index` of `count`, counting from 0.
    /// [`Results::merge`](crate::Results::merge) adds the slices up.
    pub fn shard(mut self, index: u64, count: u64) -> Self {
        self.settings.shard = index;
        self.settings.shards = count;
        self
    }

    /// The number of threads.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Stops with [`Error::Interrupted`] once the flag is set.
    pub fn interrupt(self, flag: &'a AtomicBool) -> Self {
        Self { interrupt: Some(flag), ..self }
    }

    /// Is told the share of a run that is done, from 0 to 1, several times a second.
    pub fn on_progress(self, observer: &'a (dyn Fn(f64) + Sync)) -> Self {
        Self { on_progress: Some(observer), ..self }
    }

    /// Is given the estimate from the trials so far, several times a second and once more at an
    /// interrupt. In a stratified run, its interval allows for the strata that are yet to come.
    pub fn on_estimate(self, observer: &'a (dyn Fn(Estimate) + Sync)) -> Self {
        Self { on_estimate: Some(observer), ..self }
    }

    /// Sends random codewords through the channel, and decodes them.
    ///
    /// # Errors
    ///
    /// If the settings conflict, the channel doesn't fit the code, the decoder gives an error
    /// other than a failed decode, or the run is interrupted.
    pub fn run<F: FiniteField>(
        &self,
        decoder: &dyn Decoder<Field = F>,
        channel: &dyn Channel<F>,
    ) -> Result<Estimate, Error> {
        channel.check(decoder.code())?;
        let blank = Estimate { exact: exact_rate(decoder, channel), ..self.blank(decoder.code())? };
        self.plain(blank, &|part, tally| self.count(decoder, channel, part, tally))
    }

    /// As [`run`](Self::run), with soft values. For one seed, every decoder gets the same messages
    /// and the same noise; from the built-in channels, hard decoders do too.
    ///
    /// # Errors
    ///
    /// As `run`, or if q is no power of 2.
    pub fn run_soft<F: FiniteField>(
        &self,
        decoder: &dyn SoftDecoder<Field = F>,
        channel: &dyn SoftChannel,
    ) -> Result<Estimate, Error> {
        channel.check_rate(decoder.code().rate())?;
        self.plain(Estimate { is_soft: true, ..self.blank(decoder.code())? }, &|part, tally| {
            self.in_rounds(part, tally, &|| {
                let mut bench = SoftBench::new(decoder);
                Box::new(move |batch, tell| {
                    self.batch(part, batch, tell, &mut |noise| bench.trial(channel, noise))
                })
            })
        })
    }

    fn plain(
        &self,
        blank: Estimate,
        count: &(dyn Fn(Part, Tally<'_>) -> Result<Counts, Error> + Sync),
    ) -> Result<Estimate, Error> {
        let whole = Part { stream: 0, trials: self.settings.trials, before: 0.0, share: 1.0 };
        let with = |counts| Estimate {
            strata: vec![Stratum { errors: 0, probability: 1.0, counts }],
            ..blank.clone()
        };
        self.in_pool(&|| count(whole, &|counts| self.show(&|| with(counts))).map(with))
    }

    fn show(&self, estimate: &dyn Fn() -> Estimate) {
        self.on_estimate.inspect(|observer| observer(estimate()));
    }

    /// The estimate before any trial.
    fn blank<F: FiniteField>(&self, code: &dyn Code<Field = F>) -> Result<Estimate, Error> {
        Ok(Estimate {
            settings: self.settings,
            fingerprint: fingerprint(code)?,
            length: code.length(),
            symbol_bits: symbol_bits(code.field()),
            is_soft: false,
            strata: Vec::new(),
            pooled: Vec::new(),
            stratification: None,
            exact: None,
        })
    }

    /// Estimates rare errors on the symmetric channel: it samples words by their number of
    /// errors, and weights each number by its exact binomial probability.
    ///
    /// Numbers within the decoder's guarantee count as zero. The others share the trials by
    /// their probability, with at least 64 each.
    ///
    /// # Errors
    ///
    /// With a stop on the error count, or as [`run`](Self::run).
    pub fn run_stratified<F: FiniteField>(
        &self,
        decoder: &dyn Decoder<Field = F>,
        channel: &Symmetric,
    ) -> Result<Estimate, Error> {
        if self.settings.enough_errors.is_some() {
            return Err(Error::Settings("a stratified run can't stop on the error count, since most of its words fail; set the number of trials instead".into()));
        }
        let length = decoder.code().length();
        let (strata, stratification) = stratify(
            length,
            channel.probability(),
            decoder.guarantee().radius().map_or(0, |radius| radius + 1),
        );
        let total: f64 = strata.iter().map(|stratum| stratum.probability).sum();
        let trials: Vec<u64> = strata
            .iter()
            .map(|stratum| {
                ((stratum.probability / total * self.settings.trials as f64).round() as u64)
                    .max(BATCH)
            })
            .collect();
        let blank = Estimate {
            stratification: Some(stratification),
            exact: exact_rate(decoder, channel),
            ..self.blank(decoder.code())?
        };
        self.in_pool(&|| {
            let (mut estimate, mut done) = (blank.clone(), 0);
            let all = trials.iter().sum::<u64>() as f64;
            for (index, (&stratum, &trials)) in strata.iter().zip(&trials).enumerate() {
                let part = Part {
                    stream: 1 + stratum.errors as u64,
                    trials,
                    before: done as f64 / all,
                    share: trials as f64 / all,
                };
                let so_far = |counts| {
                    let later: f64 =
                        strata[index + 1..].iter().map(|later| later.probability).sum();
                    let unsampled = stratification.unsampled + later;
                    Estimate {
                        strata: [&estimate.strata[..], &[Stratum { counts, ..stratum }]].concat(),
                        stratification: Some(Stratification { unsampled, ..stratification }),
                        ..blank.clone()
                    }
                };
                let tally = |counts| self.show(&|| so_far(counts));
                let counts = self.count(decoder, &Errors::new(stratum.errors), part, &tally)?;
                estimate.strata.push(Stratum { counts, ..stratum });
                done += trials;
            }
            Ok(estimate)
        })
    }

    /// Checks that a stored estimate was made with these settings and this code, so that it can
    /// stand in for running again.
    ///
    /// # Errors
    ///
    /// If not. The message names the first difference.
    pub fn check_same<F: FiniteField>(
        &self,
        code: &dyn Code<Field = F>,
        stored: &Estimate,
    ) -> Result<(), Error> {
        if !stored.pooled.is_empty() {
            return Err(Error::Results("it was pooled from several runs".into()));
        }
        let named = |settings: Settings, fingerprint: u64| {
            settings.named().into_iter().chain([
                ("the shard", settings.shard.to_string()),
                ("the fingerprint of the code", format!("{fingerprint:#018x}")),
            ])
        };
        let mut pairs = named(stored.settings, stored.fingerprint)
            .zip(named(self.settings, fingerprint(code)?));
        match pairs.find(|(there, here)| there != here) {
            Some(((what, there), (_, here))) => {
                Err(Error::Results(format!("{what} is {there} there and {here} here")))
            }
            None => Ok(()),
        }
    }

    fn in_pool(
        &self,
        work: &(dyn Fn() -> Result<Estimate, Error> + Sync),
    ) -> Result<Estimate, Error> {
        self.settings.check()?;
        Pool::new(self.threads)?.run(work)
    }

    fn count<F: FiniteField>(
        &self,
        decoder: &dyn Decoder<Field = F>,
        channel: &dyn Channel<F>,
        part: Part,
        tally: Tally<'_>,
    ) -> Result<Counts, Error> {
        self.in_rounds(part, tally, &|| {
            let mut bench = Bench::new(decoder, channel, BATCH as usize);
            Box::new(move |batch, tell| {
                bench.clear();
                let counts = self
                    .batch(part, batch, tell, &mut |noise| bench.trial(decoder, channel, noise))?;
                Ok(counts.plus(bench.finish(decoder)?))
            })
        })
    }

    fn is_interrupted(&self) -> bool {
        self.interrupt.is_some_and(|flag| flag.load(Ordering::Relaxed))
    }

    /// An interrupt cuts it short.
    fn batch(
        &self,
        part: Part,
        batch: u64,
        tell: Tally<'_>,
        trial: &mut dyn FnMut(&mut Noise) -> Result<Counts, Error>,
    ) -> Result<Counts, Error> {
        let mut noise = Noise::for_batch(self.settings.seed, part.stream, batch);
        let (mut counts, mut untold) = (Counts::default(), Counts::default());
        let (began, mut is_slow) = (Instant::now(), false);
        for index in 0..BATCH.min(part.trials - batch * BATCH) {
            if self.is_interrupted() {
                break;
            }
            let new = trial(&mut noise)?;
            (counts, untold) = (counts.plus(new), untold.plus(new));
            is_slow = is_slow || (index % TRIALS_PER_CLOCK == 0 && began.elapsed() > ROUND);
            if is_slow && untold.trials > 0 {
                tell(std::mem::take(&mut untold));
            }
        }
        Ok(counts)
    }

    /// Adds up this shard's batches in their order, so an early stop doesn't depend on how many
    /// ran at once.
    fn in_rounds<'w>(
        &self,
        Part { trials, before, share, .. }: Part,
        tally: Tally<'_>,
        hire: &(dyn Fn() -> Worker<'w> + Sync),
    ) -> Result<Counts, Error> {
        let Settings { enough_errors, shard, shards, .. } = self.settings;
        let mut batches = (shard..trials.div_ceil(BATCH)).step_by(shards as usize);
        let mut totals = Counts::default();
        let mut round = rayon::current_num_threads();
        let show = |counts: Counts, done: u64| {
            let by_errors =
                enough_errors.map_or(0.0, |enough| counts.word_errors() as f64 / enough as f64);
            let own = by_errors.max(done as f64 / trials as f64).min(1.0);
            self.on_progress.inspect(|observer| observer(before + share * own));
        };
        loop {
            let began = Instant::now();
            let numbers = batches.by_ref().take(round).collect::<Vec<_>>();
            let Some(&last) = numbers.last() else { return Ok(totals) };
            let so_far = Mutex::new(totals);
            let tell = |new| {
                let mut counts = so_far.lock().unwrap_or_else(PoisonError::into_inner);
                *counts = counts.plus(new);
                tally(*counts);
                show(*counts, counts.trials.saturating_mul(shards));
            };
            let outcomes: Vec<_> =
                numbers.par_iter().map_init(hire, |worker, &batch| worker(batch, &tell)).collect();
            let is_cut = self.is_interrupted();
            for counts in outcomes {
                totals = totals.plus(counts?);
                if !is_cut && enough_errors.is_some_and(|enough| totals.word_errors() >= enough) {
                    return Ok(totals);
                }
            }
            if totals.trials > 0 {
                tally(totals);
            }
            if is_cut {
                return Err(Error::Interrupted);
            }
            show(totals, (last + 1) * BATCH);
            round *= if began.elapsed() < ROUND { 2 } else { 1 };
        }
    }
}

fn exact_rate<F: FiniteField>(
    decoder: &dyn Decoder<Field = F>,
    channel: &dyn Channel<F>,
) -> Option<f64> {
    let distance = match decoder.guarantee() {
        Guarantee::BoundedDistance { distance } => distance,
        // It corrects more than its distance says, by how much the symbols of an error depend on
        // each other.
        Guarantee::RankDistance { .. } => return None,
        _ => decoder.code().designed_distance()?,
    };
    channel.exact_word_error_rate(decoder.code(), distance)
}

impl fmt::Debug for Simulation<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Simulation")
            .field("settings", &self.settings)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}
