//! Error rates: each code under each decoder, at each value of a channel's parameter.

use std::fmt;
use std::ops::ControlFlow;

use evariste::experiments::{Point, Simulation};

use super::{Front, Row};
use crate::channel::ChannelAt;
use crate::code::AnyCode;
use crate::decoder::{AnyDecoder, DecoderChoice};
use crate::error::{Error, Result, bad, excerpt, refuse};
use crate::family::each_code;
use crate::host::{Host, Quiet};
use crate::syntax::Spec;

/// The trials at each point.
#[derive(Clone, Copy, Debug)]
pub struct Trials {
    /// Their number, over all shards.
    pub count: u64,
    /// The seed of their messages and noise.
    pub seed: u64,
    /// Which slice is run, and of how many.
    pub shard: Option<(u64, u64)>,
    /// A point ends early after so many word errors.
    pub stop_after_errors: Option<u64>,
    /// Whether each number of errors is sampled on its own.
    pub is_stratified: bool,
    /// By default, one for each core.
    pub threads: Option<usize>,
}

/// A simulation of many points.
#[derive(Debug)]
pub struct Sweep<'a> {
    /// Specs and families.
    pub codes: &'a [String],
    /// The decoders of each.
    pub decoders: Vec<DecoderChoice>,
    /// The channel.
    pub channel: Spec,
    /// The values of its parameter.
    pub values: Vec<f64>,
    /// The trials.
    pub trials: Trials,
}

/// A point that is yet to be simulated.
pub struct Planned<'a> {
    /// The spec of its code.
    pub spec: &'a Spec,
    /// That code.
    pub code: &'a dyn AnyCode,
    /// Its place among the points of that code, from 0.
    pub index_in_code: usize,
    decoder: &'a dyn AnyDecoder,
    at: f64,
}

impl fmt::Debug for Planned<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} at {}", excerpt(&self.spec.to_string()), self.at)
    }
}

type Visitor<'a> = dyn FnMut(&Planned<'_>) -> Result<ControlFlow<()>> + 'a;

impl Sweep<'_> {
    fn simulation<'a>(&self) -> Simulation<'a> {
        let Trials { count, seed, shard, stop_after_errors, threads, .. } = self.trials;
        let (index, shards) = shard.unwrap_or((0, 1));
        let simulation = Simulation::new().trials(count).seed(seed).shard(index, shards);
        let simulation =
            stop_after_errors.map_or(simulation, |errors| simulation.stop_after_errors(errors));
        threads.map_or(simulation, |threads| simulation.threads(threads))
    }

    fn each_point(&self, host: &dyn Host, visit: &mut Visitor<'_>) -> Result<()> {
        let walk = each_code(self.codes, host, &mut |spec, code| {
            let named = |error: Error| error.at(excerpt(&spec.to_string()));
            let decoders = self.decoders.iter().map(|&choice| code.decoder(choice).map_err(named));
            let decoders: Vec<_> = decoders.collect::<Result<_>>()?;
            let check = |&at| code.check_channel(ChannelAt { spec: &self.channel, at });
            self.values.iter().try_for_each(check)?;
            let pairs =
                decoders.iter().flat_map(|decoder| self.values.iter().map(|&at| (&**decoder, at)));
            for (index_in_code, (decoder, at)) in pairs.enumerate() {
                if visit(&Planned { spec, code, index_in_code, decoder, at })?.is_break() {
                    return Ok(ControlFlow::Break(()));
                }
            }
            Ok(ControlFlow::Continue(()))
        });
        walk.map(drop)
    }

    /// The number of points, once all of them are known to be possible. `inspect` sees each, with
    /// its index.
    pub fn plan(
        &self,
        host: &dyn Host,
        inspect: &mut dyn FnMut(usize, &Planned<'_>) -> Result<()>,
    ) -> Result<usize> {
        if let Some(soft) = self.decoders.iter().find(|choice| choice.name.is_soft()) {
            self.channel.check_soft_channel(&soft.to_string())?;
        }
        let mut count = 0;
        self.each_point(host, &mut |planned| {
            inspect(count, planned)?;
            count += 1;
            Ok(ControlFlow::Continue(()))
        })?;
        if self.trials.is_stratified && self.channel.name() != "symmetric" {
            refuse!(
                "a stratified run weights by the binomial law, so it needs the symmetric channel"
            );
        }
        if count == 0 {
            refuse!("there is no code, no decoder or no value to simulate at");
        }
        Ok(count)
    }

    /// The first way in which a stored point is not the planned one, if there is any.
    pub fn difference(&self, stored: &Point, planned: &Planned<'_>) -> Option<String> {
        let method = |is_stratified| if is_stratified { "stratified" } else { "plain" }.to_owned();
        let is_stratified = stored.estimate().guaranteed_below().is_some();
        let pairs = [
            ("the spec", stored.code().into(), planned.spec.to_string()),
            ("the decoder", stored.decoder().into(), planned.decoder.label()),
            ("the channel", stored.channel().into(), self.channel.to_string()),
            ("`at`", stored.at().to_string(), planned.at.to_string()),
            ("the method", method(is_stratified), method(self.trials.is_stratified)),
        ];
        if let Some((what, there, here)) = pairs.iter().find(|(_, there, here)| there != here) {
            return Some(format!("{what} is {} there and {} here", excerpt(there), excerpt(here)));
        }
        planned
            .decoder
            .check_same(&self.simulation(), stored.estimate())
            .err()
            .map(|error| error.to_string())
    }

    /// Simulates the `planned` points after the first `skipped`, until an interrupt or until
    /// `finish` breaks. That takes each finished point, and `hold` the trials so far of the one
    /// under way.
    pub fn run(
        &self,
        [skipped, planned]: [usize; 2],
        front: &dyn Front,
        hold: &(dyn Fn(Point) + Sync),
        finish: &mut dyn FnMut(Point) -> ControlFlow<()>,
    ) -> Result<()> {
        let mut indices = 0..;
        self.each_point(&Quiet(front), &mut |due @ &Planned { spec, decoder, at, .. }| {
            let Some(index) = indices.next().filter(|&index| index >= skipped) else {
                return Ok(ControlFlow::Continue(()));
            };
            let (name, channel, status) =
                (spec.to_string(), self.channel.to_string(), format!("{due:?}"));
            let point = |estimate| Point::new(&name, &decoder.label(), &channel, at, estimate);
            let show = |share| front.show(&status, Some((index as f64 + share) / planned as f64));
            show(0.0);
            let hold = |estimate| hold(point(estimate));
            let simulation = self.simulation().interrupt(front.interrupt());
            let simulation = simulation.on_progress(&show).on_estimate(&hold);
            let outcome = match self.trials.is_stratified {
                true => decoder.simulate_stratified(&simulation, at),
                false => decoder.simulate(&simulation, ChannelAt { spec: &self.channel, at }),
            };
            match outcome {
                Ok(estimate) => Ok(finish(point(estimate))),
                Err(Error::Interrupted) => Ok(ControlFlow::Break(())),
                // The member exists, so its family must not skip it.
                Err(error) => Err(bad(error.to_string())),
            }
        })
    }
}

/// The counts and the rates of a point.
pub fn point_row(point: &Point) -> Row {
    let estimate = point.estimate();
    let (low, high) = estimate.interval();
    Row::default()
        .with("spec", point.code())
        .with("decoder", point.decoder())
        .with("channel", point.channel())
        .with("at", point.at())
        .with("trials", estimate.trials())
        .with("failures", estimate.failures())
        .with("miscorrections", estimate.miscorrections())
        .with("word_error_rate", estimate.word_error_rate())
        .with("low", low)
        .with("high", high)
        .with("bounded_distance_rate", estimate.bounded_distance_rate())
        .with("symbol_error_rate", estimate.symbol_error_rate())
        .with("guaranteed_below", estimate.guaranteed_below())
        .with("bit_error_rate", estimate.bit_error_rate())
        .with("ml_lower_bound", estimate.ml_lower_bound())
}
