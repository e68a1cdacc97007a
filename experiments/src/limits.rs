//! Sizes past which an experiment gives [`Error::Limit`](crate::Error::Limit).
//!
//! A later release may raise them.

pub use evariste_codes::limits::{CENSUS_STEPS, ENUMERATED_WORDS, LISTED_SYMBOLS};

/// The least memory that a search for a distance or for light words can be held to.
pub const LEAST_MEMORY: usize = 1 << 20;

/// The most bits in all the counts of a weight distribution: n·k·log₂ q.
pub const DISTRIBUTION_BITS: u64 = 1 << 30;

/// The most bits in a word, n·log₂ q, for which bounds are computed.
pub const BOUND_BITS: u64 = 1 << 18;

/// The longest code for which Delsarte's linear program is solved.
pub(crate) const PROGRAM_LENGTH: usize = 1 << 7;

/// And the most bits in its word, n·⌈log₂ q⌉.
pub(crate) const PROGRAM_BITS: u64 = 1 << 8;

/// The most threads of one simulation or search.
pub const THREADS: usize = 1 << 10;

/// The most trials at one point of a simulation.
pub const TRIALS: u64 = 1 << 40;

/// The most shards of one simulation or search.
pub const SHARDS: u64 = 1 << 20;

/// The lines above the header of a result file.
pub(crate) const TITLE_LINES: u64 = 1 << 3;

/// The most products to decide one rank of a distance in the rank metric, without a time limit.
pub const RANK_STEPS: u64 = 1 << 44;
