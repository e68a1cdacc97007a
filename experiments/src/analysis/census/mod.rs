//! Counts of light words, and proofs of a given distance, as long runs.

mod file;
mod quantum;
pub(crate) mod tally;

use std::fmt;

use evariste_algebra::FiniteField;
use evariste_codes::LinearCode;
use evariste_codes::invariant::{Count, Question, Searchable, Subject, count};

use self::tally::{Operators, Run, Tally};
use super::distance::{DistanceSearch, check_dimension, outside};
use super::macwilliams::check_size;
use crate::error::Error;
use crate::simulate::settings::fingerprint;
use crate::threads::check_shard;

/// Goes through the light words of a code: to count them, to list them, or to prove that there are
/// none.
///
/// Its plan is fixed before it starts. So it can be stopped and taken up again, or cut into shards
/// that run anywhere, and the [`Tally`] is the same.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::{Constructions, Cyclic};
/// use evariste_experiments::{Census, Tally};
///
/// let code = Cyclic::quadratic_residue(Gf2, 47)?.extend()?;
/// let census = Census::up_to(12);
/// assert_eq!(census.run(&code)?.weights().unwrap()[12], 17296);
///
/// let shards = [census.shard(0, 2).run(&code)?, census.shard(1, 2).run(&code)?];
/// assert_eq!(shards[0].weights(), None);
/// assert_eq!(Tally::merge(&shards)?.weights().unwrap()[12], 17296);
/// # Ok::<(), evariste_experiments::Error>(())
/// ```
#[derive(Clone, Copy)]
#[must_use = "call `run` to count"]
pub struct Census<'a> {
    question: Question,
    settings: DistanceSearch<'a>,
    shard: [u64; 2],
    label: &'a str,
    earlier: Option<&'a Tally>,
    on_tally: Option<&'a (dyn Fn(&Tally) + Sync)>,
}

impl<'a> Census<'a> {
    fn new(question: Question) -> Self {
        let settings = DistanceSearch::new();
        Self { question, settings, shard: [0, 1], label: "", earlier: None, on_tally: None }
    }

    /// Counts the words of every weight.
    pub fn weights() -> Self {
        Self::up_to(usize::MAX)
    }

    /// Counts the words of each weight up to this, without going through the heavier ones.
    pub fn up_to(weight: usize) -> Self {
        Self::new(Question::Weights(weight))
    }

    /// As [`up_to`](Self::up_to), and lists those whose first nonzero symbol is 1.
    pub fn words(weight: usize) -> Self {
        Self::new(Question::Words(weight))
    }

    /// Proves that no nonzero word is lighter than this, or finds one.
    pub fn at_least(distance: usize) -> Self {
        Self::new(Question::AtLeast(distance))
    }

    /// The threads, the seed, the memory, the time limit, the interrupt and the observer of
    /// progress.
    pub fn settings(self, settings: DistanceSearch<'a>) -> Self {
        Self { settings, ..self }
    }

    /// Takes only the slice of this index, of `count` that [`Tally::merge`] joins.
    pub fn shard(self, index: u64, count: u64) -> Self {
        Self { shard: [index, count], ..self }
    }

    /// The name of the code in the tally.
    pub fn label(self, label: &'a str) -> Self {
        Self { label, ..self }
    }

    /// Goes on from where this tally of the same run has got to.
    pub fn resume(self, earlier: &'a Tally) -> Self {
        Self { earlier: Some(earlier), ..self }
    }

    /// Is told the tally so far every few hundred tasks, so that it can be saved.
    pub fn on_tally(self, observer: &'a (dyn Fn(&Tally) + Sync)) -> Self {
        Self { on_tally: Some(observer), ..self }
    }

    /// Takes the census of one code. If it is stopped, the tally is unfinished.
    ///
    /// # Errors
    ///
    /// If the work is past the [`limits`](crate::limits), there is no such shard, or the tally to
    /// resume is of another run.
    pub fn run<F: FiniteField>(&self, code: &dyn LinearCode<Field = F>) -> Result<Tally, Error> {
        let run = self.run_of(code)?;
        match self.question {
            Question::AtLeast(_) => check_dimension(code.dimension())?,
            Question::Weights(heaviest) | Question::Words(heaviest) => {
                check_size(&run.q, [run.length, run.dimension], heaviest)?;
            }
            _ => {}
        }
        let mut tally = self.start(run)?;
        if tally.has_closed_form() {
            tally.count.is_finished = true;
        } else if let (Question::AtLeast(_), Some(_)) = (self.question, code.as_grs()) {
            let (found, proof) = (self.settings.run(code)?, &mut tally.count.proof);
            let number = |&symbol| code.field().integer(symbol).to_u128();
            let refusal = || Error::Limit("the analysis of a code has a limit of q ≤ 2^128".into());
            proof.witness =
                found.witness.iter().map(number).collect::<Option<_>>().ok_or_else(refusal)?;
            (proof.lower, proof.upper) = (found.lower, found.upper);
            tally.count.is_finished = found.exact().is_some();
        } else {
            return self.finish(tally, &[&Subject::of(code).map_err(Error::of_search)?], &|_| {});
        }
        Ok(tally)
    }

    /// As [`run`](Self::run) under [`at_least`](Self::at_least), for the codewords outside a
    /// subcode.
    ///
    /// # Errors
    ///
    /// If it is a count, or as that and [`DistanceSearch::run_outside`].
    pub fn run_outside<F: FiniteField>(
        &self,
        code: &dyn LinearCode<Field = F>,
        subcode: &dyn LinearCode<Field = F>,
    ) -> Result<Tally, Error> {
        if !matches!(self.question, Question::AtLeast(_)) {
            return Err(Error::Settings(
                "to count the words outside a subcode, subtract its counts".into(),
            ));
        }
        let (subject, mut run) = (outside(code, subcode)?, self.run_of(code)?);
        run.fingerprint ^= fingerprint(subcode)?.rotate_left(1);
        self.finish(self.start(run)?, &[&subject], &|_| {})
    }

    fn run_of<F: FiniteField>(&self, code: &dyn LinearCode<Field = F>) -> Result<Run, Error> {
        Ok(Run {
            designed: code.designed_distance(),
            fingerprint: fingerprint(code)?,
            ..self.run_with(code.field().order(), [code.length(), code.dimension()])
        })
    }

    fn run_with(&self, q: evariste_algebra::Natural, [length, dimension]: [usize; 2]) -> Run {
        let question = match self.question {
            Question::Weights(heaviest) => Question::Weights(heaviest.min(length)),
            Question::Words(heaviest) => Question::Words(heaviest.min(length)),
            other => other,
        };
        let (seed, memory) = (self.settings.settings.seed, self.settings.settings.memory);
        Run {
            question,
            q,
            length,
            dimension,
            designed: None,
            operators: Operators::Codewords,
            fingerprint: 0,
            seed,
            memory,
            shards: self.shard[1],
        }
    }

    fn start(&self, run: Run) -> Result<Tally, Error> {
        let [shard, shards] = self.shard;
        check_shard(shard, shards)?;
        let tally = Tally { label: self.label.into(), run, shard, count: Count::default() };
        let Some(earlier) = self.earlier else { return Ok(tally) };
        match earlier.difference(&tally, true) {
            Some(difference) => Err(Error::Results(difference)),
            None => Ok(Tally { count: earlier.count.clone(), ..tally }),
        }
    }

    fn finish(
        &self,
        tally: Tally,
        subjects: &[&dyn Searchable],
        amend: &(dyn Fn(&mut Count) + Sync),
    ) -> Result<Tally, Error> {
        let with = |mut count| {
            amend(&mut count);
            Tally { label: tally.label.clone(), run: tally.run.clone(), shard: tally.shard, count }
        };
        let counted = self.settings.driven(&|driver| {
            let mut save = |count: &Count| {
                _ = self.on_tally.inspect(|observer| observer(&with(count.clone())))
            };
            let start = (self.shard, tally.count.clone());
            count(subjects, tally.run.question, self.settings.settings, start, driver, &mut save)
        });
        counted.map(with)
    }
}

impl fmt::Debug for Census<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Census").field("question", &self.question).finish_non_exhaustive()
    }
}
