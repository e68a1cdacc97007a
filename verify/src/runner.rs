//! Tries a property on a space of cases.

use std::fmt::Debug;

use evariste_algebra::interrupt::checkpoint;
use evariste_algebra::{RandomSource, SplitMix64};
use proptest::strategy::{Strategy, ValueTree};
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::cases::Dice;
use crate::panics::{caught, printing_the_first};
use crate::report::{Evidence, Finding, Verdict};
use crate::space::Space;

/// Why a case, or the preparation of a law, stopped.
pub(crate) enum Stop {
    Broken(String),
    Skipped(String),
}

pub(crate) type Outcome = Result<(), Stop>;

impl From<evariste_codes::Error> for Stop {
    fn from(error: evariste_codes::Error) -> Self {
        match error {
            evariste_codes::Error::Limit(reason)
            | evariste_codes::Error::Algebra(evariste_algebra::Error::Limit(reason)) => {
                Self::Skipped(reason)
            }
            other => Self::Broken(format!("an unexpected error: {other}")),
        }
    }
}

impl From<evariste_algebra::Error> for Stop {
    fn from(error: evariste_algebra::Error) -> Self {
        evariste_codes::Error::from(error).into()
    }
}

pub(crate) fn skip(reason: &str) -> Stop {
    Stop::Skipped(reason.into())
}

/// Stops with the formatted counterexample unless the condition holds. The variables in
/// `[field => a, b]` hold symbols, which are printed as the field writes them.
macro_rules! ensure {
    ($condition:expr, [$field:expr => $($symbols:ident),+], $($counterexample:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            let ($($symbols,)+) = ($($crate::shown::shown($field, &$symbols),)+);
            return Err($crate::runner::Stop::Broken(format!($($counterexample)+)));
        }
    };
    ($condition:expr, $($counterexample:tt)+) => {
        let holds: bool = $condition;
        if !holds {
            return Err($crate::runner::Stop::Broken(format!($($counterexample)+)));
        }
    };
}
pub(crate) use ensure;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Effort {
    pub(crate) seed: u64,
    pub(crate) samples: u32,
    /// Field operations, roughly, that one law may spend on going through every case.
    pub(crate) budget: u64,
}

const DEFAULT_SAMPLES: u32 = 256;
const DEFAULT_BUDGET: u64 = 1 << 24;

impl Default for Effort {
    fn default() -> Self {
        Self { seed: 0, samples: DEFAULT_SAMPLES, budget: DEFAULT_BUDGET }
    }
}

fn guarded(case: &dyn Debug, property: &dyn Fn() -> Outcome) -> Outcome {
    checkpoint();
    let fault = match caught(property) {
        Ok(Err(Stop::Broken(fault))) => fault,
        Ok(outcome) => return outcome,
        Err(message) => {
            let case = shortened(format!("{case:?}"), LONGEST_TEXT / 2);
            format!("it panics ({message}) on the case {case}")
        }
    };
    let is_passing = !fault.starts_with(NEEDS_HISTORY) && matches!(caught(property), Ok(Ok(())));
    Err(Stop::Broken(match is_passing {
        true => format!("{NEEDS_HISTORY}, since it passes when it is repeated: {fault}"),
        false => fault,
    }))
}

/// How the counterexample begins if the case alone doesn't show the fault.
pub(crate) const NEEDS_HISTORY: &str = "this needs an earlier call";

/// The most steps towards a smaller counterexample.
const MOST_SHRINKS: u32 = 1 << 14;

/// Why the smallest case fails that `steps` steps reach from the tree's own, which failed so.
fn shrunk<T: Debug>(
    tree: &mut dyn ValueTree<Value = T>,
    mut stop: Stop,
    steps: u32,
    property: &dyn Fn(&T) -> Outcome,
) -> Stop {
    let mut has_failed = true;
    for _ in 0..steps {
        if !(if has_failed { tree.simplify() } else { tree.complicate() }) {
            break;
        }
        let case = tree.current();
        let outcome = guarded(&case, &|| property(&case));
        has_failed = outcome.is_err();
        stop = outcome.err().unwrap_or(stop);
    }
    stop
}

fn verdict(outcome: Outcome, evidence: Evidence) -> Verdict {
    match outcome {
        Ok(()) => Verdict::Holds(evidence),
        Err(Stop::Broken(counterexample)) => {
            Verdict::Fails(evidence, shortened(counterexample, LONGEST_TEXT))
        }
        Err(Stop::Skipped(reason)) => Verdict::Skipped(reason),
    }
}

/// The most characters of a counterexample.
const LONGEST_TEXT: usize = 4000;

fn shortened(mut text: String, longest: usize) -> String {
    if let Some((end, _)) = text.char_indices().nth(longest) {
        text.replace_range(end.., "…");
    }
    text
}

/// The verdict on a statement with a single case.
pub(crate) const PROVED: Verdict = Verdict::Holds(Evidence::Exhaustive { cases: 1 });

pub(crate) fn law(
    name: &'static str,
    statement: &'static str,
    test: &dyn Fn() -> Result<Verdict, Stop>,
) -> Finding {
    let outcome = printing_the_first(test)
        .unwrap_or_else(|message| Err(Stop::Broken(format!("it panics: {message}"))));
    Finding {
        name,
        statement,
        verdict: outcome
            .unwrap_or_else(|stop| verdict(Err(stop), Evidence::Exhaustive { cases: 1 })),
    }
}

fn product(factors: &[usize]) -> u64 {
    factors.iter().fold(1, |product, &factor| product.saturating_mul(factor.max(1) as u64))
}

impl Effort {
    /// Skips work whose cost, the product of the factors, is far past the budget even once.
    pub(crate) fn afford(self, cost: &[usize]) -> Outcome {
        if product(cost) / 16 <= self.budget.max(DEFAULT_BUDGET) {
            Ok(())
        } else {
            Err(skip("even one case is past the budget"))
        }
    }

    /// For a law whose samples add little once the first few hold: a quarter of them, where each
    /// costs this much or more.
    pub(crate) fn sparing(self, cost: &[usize]) -> Self {
        let is_costly = product(cost) >= 1 << 15;
        Self { samples: self.samples.div_ceil(if is_costly { 4 } else { 1 }), ..self }
    }

    pub(crate) fn fits<T>(self, space: &Space<T>, cost: &[usize]) -> bool {
        space.all.as_ref().is_some_and(|(count, _)| {
            *count < u64::MAX && count.saturating_mul(product(cost)) <= self.budget
        })
    }

    /// Goes through every case if that fits the budget, and otherwise samples and shrinks.
    pub(crate) fn for_all<T: Debug>(
        self,
        space: &Space<T>,
        cost: &[usize],
        property: &dyn Fn(&T) -> Outcome,
    ) -> Result<Verdict, Stop> {
        self.afford(cost)?;
        let Some((_, walk)) = space.all.as_ref().filter(|_| self.fits(space, cost)) else {
            return Ok(self.sample(space, product(cost), property));
        };
        let mut cases = 0;
        let mut outcome = Ok(());
        walk(&mut |case| {
            cases += 1;
            outcome = guarded(case, &|| property(case));
            outcome.is_ok()
        });
        if cases == 0 {
            Err(skip("there is no case to try"))
        } else {
            Ok(verdict(outcome, Evidence::Exhaustive { cases }))
        }
    }

    fn sample<T: Debug>(
        self,
        space: &Space<T>,
        cost: u64,
        property: &dyn Fn(&T) -> Outcome,
    ) -> Verdict {
        let generous = Self {
            samples: self.samples.max(DEFAULT_SAMPLES),
            budget: self.budget.max(DEFAULT_BUDGET),
            ..self
        };
        let affordable = u32::try_from(generous.work() / cost).unwrap_or(u32::MAX);
        let mut runner = self.runner();
        let mut cases = 0;
        while cases < self.samples.min(affordable).max(1).into() {
            let mut tree = match space.strategy.new_tree(&mut runner) {
                Ok(tree) => tree,
                Err(reason) => return Verdict::Skipped(format!("the strategy gave up: {reason}")),
            };
            cases += 1;
            let case = tree.current();
            if let Err(stop) = guarded(&case, &|| property(&case)) {
                let steps = affordable.saturating_mul(4).min(MOST_SHRINKS);
                let stop = shrunk(&mut tree, stop, steps, property);
                return verdict(Err(stop), Evidence::sampled(cases, self.seed));
            }
        }
        Verdict::Holds(Evidence::sampled(cases, self.seed))
    }

    /// Only the source of randomness is proptest's. Its loop over cases would be compiled for each
    /// type of case. Each setting that a strategy reads is fixed, whatever `PROPTEST_*` says.
    pub(crate) fn runner(self) -> TestRunner {
        // ChaCha, the default, is most of the time of a cheap law in a debug build.
        let mut mixer = SplitMix64::new(self.seed);
        let key = [(); 2].map(|()| mixer.next_u64().to_le_bytes()).concat();
        let config = Config {
            cases: DEFAULT_SAMPLES,
            max_local_rejects: 1 << 16,
            max_flat_map_regens: 1 << 20,
            rng_algorithm: RngAlgorithm::XorShift,
            verbose: 0,
            failure_persistence: None,
            ..Config::default()
        };
        TestRunner::new_with_rng(config, TestRng::from_seed(RngAlgorithm::XorShift, &key))
    }

    /// Field operations, roughly, that one law may spend on cases that it doesn't take in order.
    pub(crate) fn work(self) -> u64 {
        self.budget.saturating_mul(self.samples.into()) / u64::from(DEFAULT_SAMPLES / 4)
    }

    /// Tests the cases that `cases` builds: as many as the work allows, and at least `least`.
    pub(crate) fn build(self, least: u64, cases: &dyn Fn(&mut Built) -> Outcome) -> Verdict {
        let mut built = Built { dice: Dice::new(self.seed), work: self.work(), least, cases: 0 };
        let outcome = cases(&mut built);
        verdict(outcome, Evidence::sampled(built.cases.max(least.min(1)), self.seed))
    }

    /// Adds built cases to a verdict that rests on samples.
    pub(crate) fn and_built(
        self,
        first: Verdict,
        cases: &dyn Fn(&mut Built) -> Outcome,
    ) -> Verdict {
        let Verdict::Holds(Evidence::Sampled { cases: drawn, seed, built }) = first else {
            return first;
        };
        let total =
            |more: Evidence| Evidence::Sampled { cases: drawn, seed, built: built + more.cases() };
        match self.build(0, cases) {
            Verdict::Holds(built) => Verdict::Holds(total(built)),
            Verdict::Fails(built, counterexample) => Verdict::Fails(total(built), counterexample),
            Verdict::Skipped(_) => first,
        }
    }
}

/// A run through cases that are built to be hard, since chance would never draw them.
pub(crate) struct Built {
    pub(crate) dice: Dice,
    work: u64,
    least: u64,
    cases: u64,
}

impl Built {
    pub(crate) fn wants_more(&self) -> bool {
        self.work > 0 || self.cases < self.least
    }

    /// How many more cases of this cost will be tested.
    pub(crate) fn room(&self, cost: usize) -> usize {
        usize::try_from(self.work / cost as u64).unwrap_or(usize::MAX)
    }

    /// Tests one case, unless the work that is left doesn't cover its cost.
    pub(crate) fn test(
        &mut self,
        cost: usize,
        case: &dyn Debug,
        property: &dyn Fn() -> Outcome,
    ) -> Outcome {
        let is_covered = self.work >= cost as u64 || self.cases < self.least;
        self.work = self.work.saturating_sub(cost as u64);
        if !is_covered {
            return Ok(());
        }
        self.cases += 1;
        guarded(case, property)
    }
}
