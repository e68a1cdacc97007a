//! Work in numbered tasks, and whoever runs them.

use alloc::vec::Vec;
use core::sync::atomic::{AtomicUsize, Ordering};

use evariste_algebra::interrupt::checkpoint;

/// The tasks between two updates of what is sought. It is fixed, so that the threads change no
/// result.
pub(super) const BATCH: usize = 256;

/// Work this cheap, in about nanoseconds, stays on the calling thread.
pub(super) const CHEAP: f64 = 1e5;

/// The most tasks at once that each hold their full share of the memory.
pub(super) const SHARES: usize = 32;

/// What one task found. Opaque.
#[derive(Debug, Default)]
pub struct Finds {
    /// With its weight.
    pub(super) lightest: Option<(usize, Vec<u128>)>,
    /// For each weight, the words up to scalar multiples.
    pub(super) counts: Vec<u64>,
    pub(super) words: Vec<Vec<u32>>,
    /// What a method measures of its own work.
    pub(super) steps: u64,
    /// Whether the task was left unfinished.
    pub(super) is_cut: bool,
}

/// How far a search is.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// No word is lighter than the first, and one weighs the second. A count of weights has none.
    pub bounds: Option<(usize, usize)>,
    /// The work that is done, in about nanoseconds of one core.
    pub spent: f64,
    /// An estimate of the work that is left, which is infinite if there is no end in sight.
    pub left: f64,
}

/// Runs the tasks of a search, and says when it is to stop.
pub trait Driver: Sync {
    /// The results of the tasks below `count`, in their order. At most `at_once` run together.
    fn run(
        &self,
        count: usize,
        _at_once: usize,
        task: &(dyn Fn(usize) -> Finds + Sync),
    ) -> Vec<Finds> {
        (0..count).map(task).collect()
    }

    /// Whether the search is to end with what it has. Once it says so, it must go on saying so.
    fn should_stop(&self) -> bool {
        false
    }

    /// Is told the progress now and then, from any thread.
    fn report(&self, _progress: Progress) {}
}

/// The driver that has no threads, and stops only for an `Interrupt` of the thread.
#[derive(Clone, Copy, Debug)]
pub struct InOrder;

impl Driver for InOrder {
    fn should_stop(&self) -> bool {
        checkpoint();
        false
    }
}

/// The weights that a search looks for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sought {
    pub(super) heaviest: usize,
    /// A word this light ends the search.
    pub(super) enough: usize,
}

/// One task under way.
pub(super) struct Task<'a> {
    pub(super) sought: Sought,
    pub(super) finds: Finds,
    pub(super) should_stop: &'a dyn Fn() -> bool,
}

impl Task<'_> {
    /// Keeps a word that is light enough, and then seeks only lighter ones. Returns whether to go
    /// on.
    pub(super) fn offer(&mut self, weight: usize, word: impl FnOnce() -> Vec<u128>) -> bool {
        if (1..=self.sought.heaviest).contains(&weight) {
            self.finds.lightest = Some((weight, word()));
            self.sought.heaviest = weight - 1;
        }
        !self.has_enough()
    }

    pub(super) fn has_enough(&self) -> bool {
        self.finds.lightest.as_ref().is_some_and(|&(weight, _)| weight <= self.sought.enough)
    }
}

/// A search through some words, in tasks that don't depend on each other.
pub(super) trait Stage: Sync {
    fn task_count(&self) -> u64;

    fn run(&self, index: u64, task: &mut Task<'_>);

    /// How many tasks the memory has room for.
    fn at_once(&self) -> usize {
        usize::MAX
    }
}

/// Runs some tasks of a stage. Those after one that finds enough are cut, and those before it are
/// not, so the first such word is the same on any number of threads.
pub(super) fn run_batch(
    stage: &dyn Stage,
    tasks: &[u64],
    sought: Sought,
    driver: &dyn Driver,
    is_cheap: bool,
    on_finish: &(dyn Fn(u64) + Sync),
) -> Vec<Finds> {
    let first_finisher = AtomicUsize::new(usize::MAX);
    let run = |place: usize| {
        let should_stop = || first_finisher.load(Ordering::Relaxed) < place || driver.should_stop();
        let mut task = Task { sought, finds: Finds::default(), should_stop: &should_stop };
        if !should_stop() {
            stage.run(tasks[place], &mut task);
        }
        let is_cut = should_stop();
        // A race may leave a later finisher here, which only saves less work.
        if task.has_enough() && !is_cut {
            first_finisher.store(place, Ordering::Relaxed);
        } else if !is_cut && !is_cheap {
            on_finish(tasks[place]);
        }
        Finds { is_cut, ..task.finds }
    };
    if is_cheap {
        InOrder.run(tasks.len(), 1, &run)
    } else {
        driver.run(tasks.len(), stage.at_once(), &run)
    }
}

/// The lightest word of a whole stage, and the sum of its steps. It is cut unless every task has
/// run. `on_progress` is told the share that is done.
pub(super) fn lightest(
    stage: &dyn Stage,
    mut sought: Sought,
    driver: &dyn Driver,
    cost: f64,
    on_progress: &(dyn Fn(f64) + Sync),
) -> Finds {
    let count = stage.task_count();
    let on_finish = |task: u64| on_progress((task + 1) as f64 / count as f64);
    let mut all = Finds::default();
    for first in (0..count).step_by(BATCH) {
        let tasks: Vec<u64> = (first..count).take(BATCH).collect();
        for finds in run_batch(stage, &tasks, sought, driver, cost < CHEAP, &on_finish) {
            all.steps += finds.steps;
            all.is_cut |= finds.is_cut;
            if let Some((weight, word)) = finds.lightest.filter(|found| found.0 <= sought.heaviest)
            {
                (all.lightest, sought.heaviest) = (Some((weight, word)), weight.saturating_sub(1));
                if weight <= sought.enough {
                    return Finds { is_cut: true, ..all };
                }
            }
        }
        if all.is_cut {
            break;
        }
    }
    all
}
