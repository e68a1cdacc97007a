//! Gives the searches of `invariant` their threads and their clock.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use evariste_codes::invariant::{Driver, Finds, Progress};
use rayon::prelude::*;

use super::DistanceSearch;
use crate::error::Error;
use crate::limits::LEAST_MEMORY;
use crate::threads::Pool;

/// How far a search for a distance or a count of words is.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Status {
    /// The lower and the upper bound on the distance. A count has none.
    pub bounds: Option<(usize, usize)>,
    /// An estimate of the time to the end, at the pace so far, if an end is in sight. It falls
    /// whenever a lighter word turns up.
    pub time_left: Option<Duration>,
}

struct Threads<'a> {
    search: DistanceSearch<'a>,
    began: Instant,
    /// The work that was done before this run, as its first report tells.
    spent_before: std::sync::OnceLock<f64>,
}

impl Driver for Threads<'_> {
    /// The workers take the tasks in order, so a run that is stopped has finished the first ones.
    fn run(
        &self,
        count: usize,
        at_once: usize,
        task: &(dyn Fn(usize) -> Finds + Sync),
    ) -> Vec<Finds> {
        let next = AtomicUsize::new(0);
        let take = || Some(next.fetch_add(1, Ordering::Relaxed)).filter(|&index| index < count);
        let workers = (0..count.min(at_once).min(rayon::current_num_threads())).into_par_iter();
        let work = |_| std::iter::from_fn(take).map(|index| (index, task(index)));
        let mut results: Vec<_> = workers.with_max_len(1).flat_map_iter(work).collect();
        results.sort_unstable_by_key(|&(index, _)| index);
        results.into_iter().map(|(_, finds)| finds).collect()
    }

    fn should_stop(&self) -> bool {
        self.search.should_stop()
    }

    fn report(&self, Progress { bounds, spent, left, .. }: Progress) {
        let Some(observer) = self.search.on_progress else { return };
        let pace =
            self.began.elapsed().as_secs_f64() / (spent - self.spent_before.get_or_init(|| spent));
        observer(Status {
            bounds,
            time_left: Duration::try_from_secs_f64(pace * left.max(0.0)).ok(),
        });
    }
}

type Work<'a, T> = &'a (dyn Fn(&dyn Driver) -> Result<T, evariste_codes::Error> + Sync);

impl DistanceSearch<'_> {
    pub(crate) fn driven<T: Send>(&self, work: Work<'_, T>) -> Result<T, Error> {
        if self.settings.memory < LEAST_MEMORY {
            let given = self.settings.memory;
            return Err(Error::Limit(format!(
                "a search needs at least 1 MiB of memory, and has {given} bytes"
            )));
        }
        let driver = Threads {
            search: self.started(),
            began: Instant::now(),
            spent_before: Default::default(),
        };
        Pool::new(self.threads)?.run(&|| work(&driver)).map_err(Error::of_search)
    }
}
