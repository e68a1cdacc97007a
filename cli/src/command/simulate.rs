//! `simulate`.

use std::fmt::Display;
use std::ops::ControlFlow;

use evariste::codes::decode::ratios::bits_per_symbol;
use evariste::experiments::{Point, Results, Simulation};
use evariste_spec::{
    AnyCode, AnyDecoder, ChannelAt, DecoderChoice, DecoderName, Drawing, Spec, excerpt, natural,
    numbers,
};
use indicatif::ProgressBar;

use super::journal::Journal;
use super::results::{Shown, check_files, conclude, drawing};
use crate::arguments::SimulateArguments;
use crate::host::{Shell, each_code};
use crate::output::{progress, tell};
use crate::signals::{INTERRUPTED, is_interrupted, wind_down_on_signals};
use crate::stop::{Result, Status, Stop, bad};

/// Steps of the progress bar for each point.
const STEPS: u64 = 1000;

/// What is simulated for each code.
struct Sweep<'a> {
    arguments: &'a SimulateArguments,
    decoders: Vec<DecoderChoice>,
    channel: Spec,
    values: Vec<f64>,
    /// What an earlier run left, with the name of its file.
    stored: Option<(String, Results)>,
}

struct Run {
    simulation: Simulation<'static>,
    results: Results,
    shown: Shown,
    journal: Option<Journal>,
    bar: ProgressBar,
}

impl Sweep<'_> {
    /// The code's decoders, once they and the channels are known to fit it.
    fn decoders<'c>(
        &self,
        spec: &Spec,
        code: &'c dyn AnyCode,
    ) -> Result<Vec<Box<dyn AnyDecoder + 'c>>> {
        let mut decoders = Vec::new();
        for &choice in &self.decoders {
            let decoder = code.decoder(choice);
            decoders.push(decoder.map_err(|error| error.at(excerpt(&spec.to_string())))?);
        }
        for &at in &self.values {
            code.check_channel(ChannelAt { spec: &self.channel, at })?;
        }
        Ok(decoders)
    }

    fn stored(&self, index: usize) -> Option<&Point> {
        self.stored.as_ref()?.1.points().get(index)
    }

    fn other_settings(&self, difference: impl Display) -> Stop {
        let name = self.stored.as_ref().map_or("", |(name, _)| name);
        bad(format!("can't resume from {name}, which has other settings: {difference}"))
    }

    /// Checks that the stored point of this index, if there is one, is the one that is due.
    fn check_stored(
        &self,
        index: usize,
        spec: &Spec,
        decoder: &dyn AnyDecoder,
        at: f64,
        simulation: &Simulation<'_>,
    ) -> Result<()> {
        let Some(point) = self.stored(index) else { return Ok(()) };
        let method = |is_stratified| if is_stratified { "stratified" } else { "plain" }.to_owned();
        let pairs = [
            ("the spec", point.code().into(), spec.to_string()),
            ("the decoder", point.decoder().into(), decoder.label()),
            ("the channel", point.channel().into(), self.channel.to_string()),
            ("`at`", point.at().to_string(), at.to_string()),
            (
                "the method",
                method(point.estimate().guaranteed_below().is_some()),
                method(self.arguments.stratified),
            ),
        ];
        if let Some((what, there, here)) = pairs.iter().find(|(_, there, here)| there != here) {
            return Err(self.other_settings(format!(
                "in point {index}, {what} is {} there and {} here",
                excerpt(there),
                excerpt(here)
            )));
        }
        decoder.check_same(simulation, point.estimate()).map_err(|error| self.other_settings(error))
    }

    /// A note, if the erasures that the code's own decoder fills are far fewer than the n − k that
    /// elimination nearly does.
    fn unfilled_erasures(&self, spec: &Spec, code: &dyn AnyCode) -> Option<String> {
        let is_due = self.channel.name() == "erasure"
            && matches!(self.decoders[..], [only] if only.name == DecoderName::Best);
        let filled = is_due.then(|| code.erasures_filled())??;
        let checks = code.length() - code.dimension();
        (2 * checks > 3 * filled + 4).then(|| {
            format!(
                "the bounded-distance decoder of {} fills at most {filled} erasures; --decoder elimination fills most sets of nearly n − k = {checks}",
                excerpt(&spec.to_string())
            )
        })
    }

    /// The number of points, once all of them are known to be possible.
    fn plan(&self, simulation: &Simulation<'_>, drawing: &mut Drawing<'_>) -> Result<usize> {
        let mut planned = 0;
        let mut hint = None;
        each_code(&self.arguments.sweep.codes, Shell::Telling, &mut |spec, code| {
            hint = hint.take().or_else(|| self.unfilled_erasures(spec, code));
            for decoder in self.decoders(spec, code)? {
                for &at in &self.values {
                    self.check_stored(planned, spec, &*decoder, at, simulation)?;
                    planned += 1;
                }
            }
            if self.arguments.keep.drawn.bit_error_rate {
                bits_per_symbol(code.alphabet()).map_err(|_| {
                    bad(format!(
                        "--bit-error-rate needs a power of 2 for q, and {} has another",
                        excerpt(&spec.to_string())
                    ))
                })?;
            }
            drawing.prepare(&spec.to_string(), code)?;
            Ok(ControlFlow::Continue(()))
        })?;
        hint.inspect(|hint| tell("note", hint));
        match self.stored.as_ref().map(|(_, results)| results.planned_points()) {
            Some(there) if there != planned => Err(self.other_settings(format!(
                "the number of points, which the codes, --decoder and --at give, is {there} there and {planned} here"
            ))),
            _ => Ok(planned),
        }
    }

    fn run(&self, spec: &Spec, code: &dyn AnyCode, run: &mut Run) -> Result<ControlFlow<()>> {
        let Run { simulation, results, shown, journal, bar } = run;
        let name = spec.to_string();
        for decoder in self.decoders(spec, code)? {
            for &at in &self.values {
                if let Some(point) = self.stored(results.points().len()) {
                    results.push(point.clone());
                    bar.suspend(|| shown.push(point))?;
                    continue;
                }
                let start = STEPS * results.points().len() as u64;
                let show = |share: f64| bar.set_position(start + (share * STEPS as f64) as u64);
                bar.set_message(format!("{} at {at}", excerpt(&name)));
                let simulation = simulation.on_progress(&show);
                let outcome = if self.arguments.stratified {
                    decoder.simulate_stratified(&simulation, at)
                } else {
                    decoder.simulate(&simulation, ChannelAt { spec: &self.channel, at })
                };
                let estimate = match outcome {
                    Err(evariste_spec::Error::Interrupted) => return Ok(ControlFlow::Break(())),
                    // The member exists, so its family must not skip it.
                    other => other.map_err(|error| bad(error.to_string()))?,
                };
                let point =
                    Point::new(&name, &decoder.label(), &self.channel.to_string(), at, estimate);
                results.push(point.clone());
                journal.iter_mut().try_for_each(|journal| journal.save(results))?;
                bar.suspend(|| shown.push(&point))?;
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}

pub(super) fn shard(text: &str) -> Result<(u64, u64)> {
    let slice = text
        .split_once('/')
        .and_then(|(index, count)| index.trim().parse().ok().zip(count.trim().parse().ok()));
    slice.ok_or_else(|| bad(format!("--shard {}: write it as I/N, such as 0/4", excerpt(text))))
}

fn configure(arguments: &SimulateArguments) -> Result<Simulation<'static>> {
    let trials = natural(&arguments.trials)
        .map_err(|stop| stop.at("--trials"))?
        .to_u64()
        .unwrap_or(u64::MAX);
    let mut simulation =
        Simulation::new().trials(trials).seed(arguments.seed).interrupt(&INTERRUPTED);
    if let Some(text) = &arguments.shard {
        let (index, count) = shard(text)?;
        if arguments.stop_after_errors.is_some() {
            return Err(bad(
                "--stop-after-errors needs every batch in order, so it can't be used with --shard; set --trials instead",
            ));
        }
        simulation = simulation.shard(index, count);
    }
    let simulation = arguments
        .stop_after_errors
        .map_or(simulation, |errors| simulation.stop_after_errors(errors));
    Ok(arguments.threads.map_or(simulation, |threads| simulation.threads(threads)))
}

pub(super) fn simulate(arguments: &SimulateArguments) -> Result<Status> {
    let simulation = configure(arguments)?;
    let channel = Spec::single_channel(&arguments.channel)?;
    let values = numbers(&arguments.at).map_err(|stop| stop.at("--at"))?;
    let mut decoders = arguments.decoder.concat();
    DecoderChoice::set_radius(&mut decoders, arguments.radius)?;
    let drawn = arguments.keep.drawn;
    let soft = decoders.iter().find(|choice| choice.name.is_soft()).map(ToString::to_string);
    let needs = [
        soft.as_deref(),
        drawn.uncoded.then_some("--uncoded"),
        drawn.union_bound.then_some("--union-bound"),
    ];
    needs.into_iter().flatten().try_for_each(|needing| channel.check_soft_channel(needing))?;
    let specs = arguments.sweep.codes.iter().filter_map(|text| Spec::parse(text).ok());
    check_files(&arguments.keep, &specs.flat_map(|spec| spec.files()).collect::<Vec<_>>())?;
    let shown = Shown::new(&arguments.keep, arguments.sweep.format)?;
    let mut journal = arguments.keep.output.as_deref().map(Journal::new).transpose()?;
    let stored = match &mut journal {
        Some(journal) if arguments.resume => journal.resume()?,
        _ => None,
    };
    journal.iter().filter(|_| !arguments.resume).for_each(Journal::warn_of_earlier_run);
    let sweep = Sweep { arguments, decoders, channel, values, stored };
    wind_down_on_signals()?;
    let mut drawing = drawing(drawn);
    let planned = sweep.plan(&simulation, &mut drawing)?;
    if arguments.stratified && sweep.channel.name() != "symmetric" {
        return Err(bad(
            "--stratified weights by the binomial law, so it needs --channel symmetric",
        ));
    }

    let mut run = Run {
        simulation,
        results: Results::planned(planned),
        shown,
        journal,
        bar: progress::bar(STEPS * planned as u64, "{bar:30} {percent:>3}% {eta} left  {wide_msg}"),
    };
    let outcome = each_code(&arguments.sweep.codes, Shell::Quiet, &mut |spec, code| {
        sweep.run(spec, code, &mut run)
    });
    let Run { results, shown, journal, bar, .. } = run;
    bar.finish_and_clear();
    journal.iter().try_for_each(|journal| journal.close(&results))?;
    conclude(&results, shown, &arguments.keep, drawing)?;
    if is_interrupted() && !results.is_complete() {
        let finished = results.points().len();
        let kept = journal.and_then(|journal| journal.progress).filter(|_| finished > 0);
        let kept = kept.map(|path| {
            format!(", and are kept in {}; --resume goes on from there", path.display())
        });
        tell(
            "note",
            &format!(
                "interrupted; {finished} of {planned} points were finished{}",
                kept.unwrap_or_default()
            ),
        );
        return Ok(Status::Interrupted);
    }
    outcome.map(|()| Status::Success)
}
