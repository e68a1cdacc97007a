//! What decides the counts of a simulation.

use evariste_algebra::{FiniteField, RandomSource, SplitMix64};
use evariste_codes::Code;

use crate::error::Error;
use crate::limits::{SHARDS, TRIALS};

/// The number of threads is not among them, since it changes no count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Settings {
    pub(crate) seed: u64,
    pub(crate) trials: u64,
    pub(crate) enough_errors: Option<u64>,
    pub(crate) shard: u64,
    pub(crate) shards: u64,
}

impl Settings {
    /// What the shards of a run share, by name.
    pub(crate) fn named(self) -> [(&'static str, String); 4] {
        [
            ("the seed", self.seed.to_string()),
            ("the number of trials", self.trials.to_string()),
            (
                "the stop on the error count",
                self.enough_errors.map_or("none".into(), |errors| errors.to_string()),
            ),
            ("the number of shards", self.shards.to_string()),
        ]
    }

    pub(crate) fn check(self) -> Result<(), Error> {
        let Self { trials, enough_errors, shard, shards, .. } = self;
        if trials > TRIALS || shards > SHARDS {
            return Err(Error::Limit(format!(
                "a simulation has a limit of {TRIALS} trials at a point, and of {SHARDS} shards"
            )));
        }
        let fault = match enough_errors {
            _ if trials == 0 => "the number of trials is 0; it must be positive".into(),
            _ if shard >= shards => format!("there is no shard {shard} of {shards}; shards count from 0 to N - 1"),
            Some(0) => "the number of errors to stop at is 0; it must be positive".into(),
            Some(_) if shards > 1 => "a stop on the error count needs every batch in order, so it can't be used with a shard; set the number of trials instead".into(),
            _ => return Ok(()),
        };
        Err(Error::Settings(fault))
    }
}

/// A hash of the codewords of a few fixed messages. Two linear encoders that differ agree on
/// them with a probability of at most 2^−32. It is stored, so the method is fixed.
pub(crate) fn fingerprint<F: FiniteField>(code: &dyn Code<Field = F>) -> Result<u64, Error> {
    let field = code.field();
    let mut random = SplitMix64::new(0);
    let mut hash = 0;
    for _ in 0..32u64.div_ceil(field.order().bits().saturating_sub(1).max(1)) {
        let message: Vec<_> =
            (0..code.dimension()).map(|_| field.random_symbol(&mut random)).collect();
        for symbol in code.encode(&message)? {
            let residue = (field.integer(symbol) % u64::MAX)
                .to_u64()
                .expect("a remainder is below its modulus");
            hash = SplitMix64::new(hash ^ residue).next_u64();
        }
    }
    Ok(hash)
}
