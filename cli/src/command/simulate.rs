//! `simulate`.

use std::ops::ControlFlow;

use evariste::codes::decode::ratios::bits_per_symbol;
use evariste::experiments::Results;
use evariste_spec::jobs::{Planned, Sweep, Trials};
use evariste_spec::{DecoderChoice, DecoderName, Drawing, Error, Spec, excerpt, natural, numbers};

use super::journal::{Earlier, Journal};
use super::results::{Shown, check_files, conclude, drawing};
use crate::arguments::SimulateArguments;
use crate::host::Shell;
use crate::output::cells::Look;
use crate::output::file::Destination;
use crate::output::terminal::Terminal;
use crate::output::{progress, rows, tell};
use crate::signals::{is_interrupted, wind_down_on_signals};
use crate::stop::{Result, Status, bad};

/// A note, if the erasures that the code's own decoder fills are far fewer than the n − k that
/// elimination nearly does.
fn unfilled_erasures(
    sweep: &Sweep<'_>,
    Planned { spec, code, .. }: &Planned<'_>,
) -> Option<String> {
    let is_due = sweep.channel.name() == "erasure"
        && matches!(sweep.decoders[..], [only] if only.name == DecoderName::Best);
    let filled = is_due.then(|| code.erasures_filled())??;
    let (checks, name) = (code.length() - code.dimension(), excerpt(&spec.to_string()));
    (2 * checks > 3 * filled + 4).then(|| {
        format!(
            "the bounded-distance decoder of {name} fills at most {filled} erasures; --decoder elimination fills most sets of nearly n − k = {checks}"
        )
    })
}

/// The number of points. Each earlier file that is not of this run is left with the difference.
fn plan(
    sweep: &Sweep<'_>,
    draws_bits: bool,
    drawing: &mut Drawing<'_>,
    earlier: &mut [Earlier],
) -> Result<usize> {
    let mut hint = None;
    let count = sweep.plan(&Shell, &mut |index, planned| {
        for Earlier { results, .. } in earlier.iter_mut() {
            let stored = results.as_ref().ok().and_then(|results| results.points().get(index));
            if let Some(difference) = stored.and_then(|point| sweep.difference(point, planned)) {
                *results = Err(format!("in point {index}, {difference}"));
            }
        }
        if planned.index_in_code > 0 {
            return Ok(());
        }
        hint = hint.take().or_else(|| unfilled_erasures(sweep, planned));
        let name = planned.spec.to_string();
        if draws_bits && bits_per_symbol(planned.code.alphabet()).is_err() {
            let cause = format!(
                "--bit-error-rate needs a power of 2 for q, and {} has another",
                excerpt(&name)
            );
            return Err(Error::BadCall(cause));
        }
        drawing.prepare(&name, planned.code)
    })?;
    hint.inspect(|hint| tell("note", hint));
    for Earlier { results, .. } in earlier {
        if let Some(there) =
            results.as_ref().ok().map(Results::planned_points).filter(|&there| there != count)
        {
            *results = Err(format!(
                "the number of points, which the codes, --decoder and --at give, is {there} there and {count} here"
            ));
        }
    }
    Ok(count)
}

pub(super) fn shard(text: &str) -> Result<(u64, u64)> {
    let slice = text
        .split_once('/')
        .and_then(|(index, count)| index.trim().parse().ok().zip(count.trim().parse().ok()));
    slice.ok_or_else(|| bad(format!("--shard {}: write it as I/N, such as 0/4", excerpt(text))))
}

fn sweep(arguments: &SimulateArguments) -> Result<Sweep<'_>> {
    let &SimulateArguments { seed, stop_after_errors, stratified: is_stratified, threads, .. } =
        arguments;
    let count = natural(&arguments.trials)
        .map_err(|stop| stop.at("--trials"))?
        .to_u64()
        .unwrap_or(u64::MAX);
    let shard = arguments.shard.as_deref().map(shard).transpose()?;
    if shard.is_some() && stop_after_errors.is_some() {
        return Err(bad(
            "--stop-after-errors needs every batch in order, so it can't be used with --shard; set --trials instead",
        ));
    }
    let mut decoders = arguments.decoder.concat();
    DecoderChoice::set_radius(&mut decoders, arguments.radius)?;
    Ok(Sweep {
        codes: &arguments.sweep.codes,
        decoders,
        channel: Spec::single_channel(&arguments.channel)?,
        values: numbers(&arguments.at).map_err(|stop| stop.at("--at"))?,
        trials: Trials { count, seed, shard, stop_after_errors, is_stratified, threads },
    })
}

pub(super) fn simulate(arguments: &SimulateArguments) -> Result<Status> {
    let (sweep, keep, drawn) = (sweep(arguments)?, &arguments.keep, arguments.keep.drawn);
    let needs =
        [drawn.uncoded.then_some("--uncoded"), drawn.union_bound.then_some("--union-bound")];
    needs
        .into_iter()
        .flatten()
        .try_for_each(|needing| sweep.channel.check_soft_channel(needing))?;
    let specs = sweep.codes.iter().filter_map(|text| Spec::parse(text).ok());
    check_files(keep, &specs.flat_map(|spec| spec.files()).collect::<Vec<_>>())?;
    let shown = Shown::new(keep, arguments.sweep.format)?;
    let output = keep.output.as_deref();
    if arguments.resume && !matches!(output.map(Destination::of), Some(Destination::File(_))) {
        return Err(bad("--resume reads the file of --output, so that must be a regular file"));
    }
    let mut earlier = output.map(Earlier::all).unwrap_or_default();
    wind_down_on_signals()?;
    let mut drawing = drawing(drawn);
    let planned = plan(&sweep, drawn.bit_error_rate, &mut drawing, &mut earlier)?;
    let opened = output.map(|output| Journal::new(output, earlier, keep.force));
    let (mut journal, finished) = opened.transpose()?.unzip();

    let terminal = Terminal::new(Look::of(arguments.sweep.format));
    let mut results = Results::planned(planned);
    for point in finished.iter().filter(|_| arguments.resume).flat_map(Results::points) {
        results.push(point.clone());
        shown.push(point)?;
    }
    let (counts, mut kept) = ([results.points().len(), planned], Ok(()));
    let outcome =
        sweep.run(counts, &terminal, &|point| shown.hold_unfinished(&point), &mut |point| {
            results.push(point.clone());
            // A point that can't be saved is still printed.
            let saved = journal.iter_mut().try_for_each(|journal| journal.save(&results));
            kept = shown.push(&point).and(saved);
            if kept.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
    progress::end();
    let outcome =
        kept.and(outcome.map_err(Into::into)).inspect_err(|_| rows::hold_unfinished(None));
    let closed = journal.iter_mut().try_for_each(|journal| journal.close(&results));
    closed.and(conclude(&results, shown, keep, drawing))?;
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
