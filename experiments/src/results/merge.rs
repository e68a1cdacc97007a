//! Adds up the shards of a run.

use std::collections::BTreeMap;

use super::collection::{Point, Results};
use crate::error::Error;

/// Everything about a point that its shards share, by name.
fn identity(point: &Point) -> [(&'static str, String); 6] {
    let estimate = &point.estimate;
    let strata = estimate.stratification.map(|split| {
        (
            split.guaranteed_below,
            estimate.strata.iter().map(|stratum| stratum.errors).collect::<Vec<_>>(),
        )
    });
    [
        ("the spec", point.code.clone()),
        ("the decoder", point.decoder.clone()),
        ("the channel", point.channel.clone()),
        ("`at`", point.at.to_string()),
        ("the code's length", estimate.length.to_string()),
        ("the stratification", format!("{strata:?}")),
    ]
}

impl Results {
    fn shared_settings(&self) -> impl Iterator<Item = (&'static str, String)> {
        let settings = self.settings;
        let own = [
            ("the seed", settings.seed.to_string()),
            ("the number of trials", settings.trials.to_string()),
            ("the stop on the error count", format!("{:?}", settings.enough_errors)),
            ("the number of shards", settings.shards.to_string()),
            ("the number of points", self.planned.to_string()),
        ];
        own.into_iter().chain(self.points.iter().flat_map(identity))
    }

    /// Adds up the shards of one run, each with a name for messages. The result equals that of
    /// the same run without shards.
    ///
    /// # Errors
    ///
    /// If they differ in their settings, a shard is repeated or missing, or one is cut short.
    pub fn merge<'a>(shards: impl IntoIterator<Item = (&'a str, &'a Self)>) -> Result<Self, Error> {
        let refuse = |reason: String| Err(Error::Results(reason));
        let mut seen = BTreeMap::new();
        let mut merged: Option<(&str, Self)> = None;
        for (name, shard) in shards {
            if !shard.is_complete() && shard.settings.shards > 1 {
                return refuse(format!(
                    "{name} is cut short: it has {} of {} points; run shard {} again",
                    shard.points.len(),
                    shard.planned,
                    shard.settings.shard
                ));
            }
            if let Some((first, sum)) = &mut merged {
                if let Some(((what, one), (_, other))) =
                    sum.shared_settings().zip(shard.shared_settings()).find(|(a, b)| a != b)
                {
                    return refuse(format!(
                        "{first} and {name} differ in their settings: {what} is {one} in one and {other} in the other"
                    ));
                }
                for (total, point) in sum.points.iter_mut().zip(&shard.points) {
                    total
                        .estimate
                        .strata
                        .iter_mut()
                        .zip(&point.estimate.strata)
                        .for_each(|(total, part)| total.counts = total.counts.plus(part.counts));
                }
            }
            if let Some(earlier) = seen.insert(shard.settings.shard, name) {
                return refuse(format!(
                    "shard {} is repeated, in {earlier} and {name}",
                    shard.settings.shard
                ));
            }
            merged.get_or_insert_with(|| (name, shard.clone()));
        }
        let Some((name, mut sum)) = merged else {
            return refuse("there is nothing to merge".into());
        };
        if !sum.is_complete() {
            return refuse(format!(
                "{name} is cut short: it has {} of {} points",
                sum.points.len(),
                sum.planned
            ));
        }
        let missing: Vec<String> = (0..sum.settings.shards)
            .filter(|shard| !seen.contains_key(shard))
            .map(|shard| shard.to_string())
            .collect();
        if !missing.is_empty() {
            let more = if missing.len() > 50 {
                format!(" and {} more", missing.len() - 50)
            } else {
                String::new()
            };
            return refuse(format!(
                "of {} shards, these are missing: {}{more}",
                sum.settings.shards,
                missing[..missing.len().min(50)].join(", ")
            ));
        }
        (sum.settings.shard, sum.settings.shards) = (0, 1);
        Ok(sum)
    }
}
