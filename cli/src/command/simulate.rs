//! `simulate`.

use std::ops::ControlFlow;

use evariste::codes::decode::ratios::bits_per_symbol;
use evariste::experiments::{Point, Results, Simulation};
use evariste_spec::{
    AnyCode, AnyDecoder, ChannelAt, DecoderChoice, DecoderName, Drawing, Spec, excerpt, natural,
    numbers,
};
use indicatif::ProgressBar;

use super::journal::{Earlier, Journal};
use super::results::{Shown, check_files, conclude, drawing};
use crate::arguments::SimulateArguments;
use crate::host::{Shell, each_code};
use crate::output::file::Destination;
use crate::output::{progress, tell};
use crate::signals::{INTERRUPTED, is_interrupted, wind_down_on_signals};
use crate::stop::{Result, Status, bad};

/// Steps of the progress bar for each point.
const STEPS: u64 = 1000;

/// What is simulated for each code.
struct Sweep<'a> {
    arguments: &'a SimulateArguments,
    decoders: Vec<DecoderChoice>,
    channel: Spec,
    values: Vec<f64>,
}

struct Run {
    simulation: Simulation<'static>,
    /// The points that need not be run again.
    resumed: Results,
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

    /// Checks that a stored point is the one that is due, or names the first difference.
    fn check_stored(
        &self,
        point: &Point,
        spec: &Spec,
        decoder: &dyn AnyDecoder,
        at: f64,
        simulation: &Simulation<'_>,
    ) -> std::result::Result<(), String> {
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
            return Err(format!("{what} is {} there and {} here", excerpt(there), excerpt(here)));
        }
        decoder.check_same(simulation, point.estimate()).map_err(|error| error.to_string())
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

    /// The number of points, once all of them are known to be possible. Each earlier file that is not of this
    /// run is left with the difference.
    fn plan(
        &self,
        simulation: &Simulation<'_>,
        drawing: &mut Drawing<'_>,
        earlier: &mut [Earlier],
    ) -> Result<usize> {
        let mut planned = 0;
        let mut hint = None;
        each_code(&self.arguments.sweep.codes, Shell::Telling, &mut |spec, code| {
            hint = hint.take().or_else(|| self.unfilled_erasures(spec, code));
            for decoder in self.decoders(spec, code)? {
                for &at in &self.values {
                    for Earlier { results, .. } in earlier.iter_mut() {
                        if let Some(point) =
                            results.as_ref().ok().and_then(|results| results.points().get(planned))
                            && let Err(difference) =
                                self.check_stored(point, spec, &*decoder, at, simulation)
                        {
                            *results = Err(format!("in point {planned}, {difference}"));
                        }
                    }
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
        for Earlier { results, .. } in earlier {
            if let Some(there) =
                results.as_ref().ok().map(Results::planned_points).filter(|&there| there != planned)
            {
                *results = Err(format!(
                    "the number of points, which the codes, --decoder and --at give, is {there} there and {planned} here"
                ));
            }
        }
        Ok(planned)
    }

    fn run(&self, spec: &Spec, code: &dyn AnyCode, run: &mut Run) -> Result<ControlFlow<()>> {
        let Run { simulation, resumed, results, shown, journal, bar } = run;
        let name = spec.to_string();
        for decoder in self.decoders(spec, code)? {
            for &at in &self.values {
                if let Some(point) = resumed.points().get(results.points().len()) {
                    results.push(point.clone());
                    bar.suspend(|| shown.push(point))?;
                    continue;
                }
                let start = STEPS * results.points().len() as u64;
                let show = |share: f64| bar.set_position(start + (share * STEPS as f64) as u64);
                bar.set_message(format!("{} at {at}", excerpt(&name)));
                let point_of = |estimate| {
                    Point::new(&name, &decoder.label(), &self.channel.to_string(), at, estimate)
                };
                let hold = |estimate| shown.hold_unfinished(Some(&point_of(estimate)));
                let simulation = simulation.on_progress(&show).on_estimate(&hold);
                let outcome = if self.arguments.stratified {
                    decoder.simulate_stratified(&simulation, at)
                } else {
                    decoder.simulate(&simulation, ChannelAt { spec: &self.channel, at })
                };
                let estimate = match outcome {
                    Err(evariste_spec::Error::Interrupted) => return Ok(ControlFlow::Break(())),
                    // The member exists, so its family must not skip it.
                    other => {
                        shown.hold_unfinished(None);
                        other.map_err(|error| bad(error.to_string()))?
                    }
                };
                let point = point_of(estimate);
                results.push(point.clone());
                // A point that can't be saved is still printed.
                let saved = journal.iter_mut().try_for_each(|journal| journal.save(results));
                bar.suspend(|| shown.push(&point)).and(saved)?;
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
    let output = arguments.keep.output.as_deref();
    if arguments.resume && !matches!(output.map(Destination::of), Some(Destination::File(_))) {
        return Err(bad("--resume reads the file of --output, so that must be a regular file"));
    }
    let mut earlier = output.map(Earlier::all).unwrap_or_default();
    let sweep = Sweep { arguments, decoders, channel, values };
    wind_down_on_signals()?;
    let mut drawing = drawing(drawn);
    let planned = sweep.plan(&simulation, &mut drawing, &mut earlier)?;
    if arguments.stratified && sweep.channel.name() != "symmetric" {
        return Err(bad(
            "--stratified weights by the binomial law, so it needs --channel symmetric",
        ));
    }
    let opened = output.map(|output| Journal::new(output, earlier, arguments.keep.force));
    let (journal, finished) = opened.transpose()?.unzip();

    let mut run = Run {
        simulation,
        resumed: finished.filter(|_| arguments.resume).unwrap_or_default(),
        results: Results::planned(planned),
        shown,
        journal,
        bar: progress::bar(STEPS * planned as u64, "{bar:30} {percent:>3}% {eta} left  {wide_msg}"),
    };
    let outcome = each_code(&arguments.sweep.codes, Shell::Quiet, &mut |spec, code| {
        sweep.run(spec, code, &mut run)
    });
    let Run { results, shown, mut journal, bar, .. } = run;
    bar.finish_and_clear();
    let closed = journal.iter_mut().try_for_each(|journal| journal.close(&results));
    closed.and(conclude(&results, shown, &arguments.keep, drawing))?;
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
