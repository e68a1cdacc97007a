//! The best member of a search that finds nothing.

use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use super::distance::DistanceSearch;

/// The time that one member may take, and that all may take on top of a quarter of the search's
/// own.
const FOR_ONE: Duration = Duration::from_millis(250);
const FOR_ALL: Duration = Duration::from_millis(500);

/// The greatest distance that is proved among the members that fall short.
///
/// A search drops a member at its first light word, which says little of its distance. This looks
/// again at those that could beat the best so far, as long as that slows the search by about a
/// quarter at most.
#[derive(Debug)]
pub struct RunnerUp {
    best: AtomicUsize,
    began: Instant,
    spent_micros: AtomicU64,
}

impl Default for RunnerUp {
    fn default() -> Self {
        Self { best: 0.into(), began: Instant::now(), spent_micros: 0.into() }
    }
}

impl RunnerUp {
    /// The lower bound of a member with these bounds, after a second search if that is worth it.
    pub fn second_look(
        &self,
        [lower, upper]: [usize; 2],
        search: &DistanceSearch<'_>,
        lower_bound: &dyn Fn(&DistanceSearch<'_>) -> Option<usize>,
    ) -> usize {
        let (best, spent) =
            (self.best.load(Relaxed), Duration::from_micros(self.spent_micros.load(Relaxed)));
        if upper <= best.max(lower) || spent > FOR_ALL + self.began.elapsed() / 4 {
            return lower;
        }
        let began = Instant::now();
        let proved = lower_bound(&search.time_limit(FOR_ONE).at_least(best + 1));
        self.spent_micros.fetch_add(began.elapsed().as_micros() as u64, Relaxed);
        proved.map_or(lower, |proved| proved.max(lower))
    }

    /// Takes the lower bound of the next member in order, and says whether it is the best so far.
    pub fn record(&self, lower: usize) -> bool {
        self.best.fetch_max(lower, Relaxed) < lower
    }
}
