//! The threads that experiments share.

use std::error::Error as _;
use std::sync::OnceLock;

use crate::error::Error;
use crate::limits::{SHARDS, THREADS};

/// Starts Rayon's global pool, which would otherwise start on first use and panic if it can't.
pub(crate) fn start_threads() -> Result<(), Error> {
    static FAULT: OnceLock<Option<String>> = OnceLock::new();
    // Without threads Rayon works on the calling one, but only if it is left to start itself.
    if rayon::current_thread_index().is_some() || cfg!(target_family = "wasm") {
        return Ok(());
    }
    // An error without a source says that the pool is there already.
    let start =
        || Some(rayon::ThreadPoolBuilder::new().build_global().err()?.source()?.to_string());
    match FAULT.get_or_init(start) {
        None => Ok(()),
        Some(cause) => Err(Error::Settings(format!(
            "can't start the threads: {cause}; RAYON_NUM_THREADS sets their number"
        ))),
    }
}

/// A given number of threads, or the global ones.
pub(crate) struct Pool(Option<rayon::ThreadPool>);

impl Pool {
    pub(crate) fn new(threads: Option<usize>) -> Result<Self, Error> {
        match threads {
            None => start_threads().map(|()| Self(None)),
            // The caller's own pool may be just that.
            Some(threads)
                if rayon::current_thread_index().is_some()
                    && threads == rayon::current_num_threads() =>
            {
                Ok(Self(None))
            }
            Some(threads @ 1..=THREADS) => {
                match rayon::ThreadPoolBuilder::new().num_threads(threads).build() {
                    Ok(pool) => Ok(Self(Some(pool))),
                    Err(error) => {
                        Err(Error::Settings(format!("can't start {threads} threads: {error}")))
                    }
                }
            }
            Some(threads) => Err(Error::Limit(format!(
                "the number of threads is {threads}; it is from 1 to the limit of {THREADS}"
            ))),
        }
    }

    pub(crate) fn run<T: Send>(&self, work: &(dyn Fn() -> T + Sync)) -> T {
        self.0.as_ref().map_or_else(work, |pool| pool.install(work))
    }
}

pub(crate) fn check_shard(shard: u64, shards: u64) -> Result<(), Error> {
    if shard < shards && shards <= SHARDS {
        return Ok(());
    }
    Err(Error::Settings(format!(
        "there is no shard {shard}/{shards}: they count from 0, and are at most the limit of {SHARDS}"
    )))
}
