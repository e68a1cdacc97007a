//! Experiments on codes: distances, weights, bounds, and simulated error rates.
//!
//! ```
//! use evariste_algebra::Gf2;
//! use evariste_codes::{Bch, decode::Best};
//! use evariste_experiments::{DistanceSearch, Simulation, channel::Symmetric};
//!
//! let code = Bch::builder(Gf2, 31).designed_distance(7).build()?;
//! assert_eq!(DistanceSearch::new().run(&code)?.exact(), Some(7));
//!
//! let rare = Simulation::new().trials(1000).run_stratified(&Best::new(&code), &Symmetric::new(1e-5)?)?;
//! assert!((rare.word_error_rate() / 3.146e-16 - 1.0).abs() < 1e-3);
//! # Ok::<(), evariste_experiments::Error>(())
//! ```
//!
//! Everything takes your own codes, decoders and channels as well as the built-in ones.
//!
//! | For | See |
//! |---|---|
//! | Exact properties | [`DistanceSearch`], [`WeightDistribution`], [`covering_radius`], [`Bounds`] |
//! | Light words, and long runs in shards | [`Census`], [`Tally`] |
//! | Quantum distances, and good codes of a family | [`DistanceSearch::run_quantum`], [`FamilySearch`] |
//! | Whether a code is new, and its automorphisms | [`EquivalenceSearch`] |
//! | Error rates | [`Simulation`], [`Estimate`], [`channel`] |
//! | Files, shards and plots | [`Results`], [`Plot`] |

mod analysis;
mod error;
pub mod limits;
mod results;
mod simulate;
mod statistics;
mod threads;

pub use analysis::bounds::Bounds;
pub use analysis::census::Census;
pub use analysis::census::tally::{Operators, Tallies, Tally};
pub use analysis::covering::covering_radius;
pub use analysis::distance::{Distance, DistanceSearch, Status};
pub use analysis::equivalence::EquivalenceSearch;
pub use analysis::family_search::{FamilySearch, Searched};
pub use analysis::runner_up::RunnerUp;
pub use analysis::weights::WeightDistribution;
pub use error::Error;
pub use results::collection::{Point, Results};
pub use results::plot::Plot;
pub use results::writer::{CsvUpdate, CsvWriter};
pub use simulate::channel;
pub use simulate::estimate::Estimate;
pub use simulate::noise::Noise;
pub use simulate::simulation::Simulation;
