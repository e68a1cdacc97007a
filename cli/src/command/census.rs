//! `distance` and `weights`, and the files that their long runs keep.

use std::path::{Path, PathBuf};

use evariste::codes::invariant::Question;
use evariste::codes::quantum::Side;
use evariste::experiments::{Tallies, Tally};
use evariste_spec::jobs::{self, Counted, Front, Ledger, Sought, tally_rows};
use evariste_spec::{Error, Spec};

use super::jobs::effort;
use super::results::{check_file, read_text, would_be_lost};
use super::simulate::shard;
use crate::arguments::{DistanceArguments, LongRun, MergeArguments, Sweep, WeightsArguments};
use crate::output::cells::Look;
use crate::output::file::{self, Destination, is_taken};
use crate::output::terminal::Terminal;
use crate::signals::wind_down_on_signals;
use crate::stop::{Result, Status, Stop, bad};

fn read(path: &Path) -> Result<Tallies> {
    let (name, text) = read_text(path)?;
    Tallies::from_csv(&text).map_err(|error| bad(format!("{name}: {error}")))
}

/// A distance that is refuted fails, and so does a count that has no answer.
fn status(status: Status, tallies: &Tallies) -> Status {
    let has_failed = |tally: &Tally| match tally.question() {
        Question::AtLeast(_) => tally.is_refuted(),
        _ => !tally.is_finished(),
    };
    if status == Status::Success && tallies.0.iter().any(has_failed) {
        Status::SomethingFailed
    } else {
        status
    }
}

fn check_output(path: &Path, inputs: &[PathBuf]) -> Result<()> {
    if !matches!(Destination::of(path), Destination::File(_)) {
        return Err(bad(format!(
            "--output is written again and again, so it needs a file, and {} is none",
            path.display()
        )));
    }
    check_file(path, "csv", inputs)
}

type Job<'a> = &'a dyn Fn(Ledger<'_>, &Terminal) -> evariste_spec::Result<Tallies>;

fn run(
    sweep: &Sweep,
    subcode: Option<&String>,
    long_run: &LongRun,
    job: Job<'_>,
) -> Result<Status> {
    let &LongRun { ref output, resume: resumes, force: is_forced, .. } = long_run;
    let shard = long_run.shard.as_deref().map_or(Ok((0, 1)), shard)?;
    let mut earlier = Tallies::default();
    if let Some(path) = output {
        let specs = sweep.codes.iter().chain(subcode).map(|text| Ok(Spec::parse(text)?.files()));
        check_output(path, &specs.collect::<Result<Vec<_>>>()?.concat())?;
        match is_taken(path).then(|| read(path)) {
            Some(Ok(tallies)) => earlier = tallies,
            Some(Err(Stop::Refused(error))) if !is_forced => {
                return Err(would_be_lost(
                    path,
                    &format!("something other than this run ({error})"),
                ));
            }
            _ => {}
        }
    }
    let save = |tallies: &Tallies| match output
        .as_ref()
        .map(|path| file::replace(path, &tallies.to_csv()))
    {
        Some(Err(Stop::Refused(error))) => Err(error),
        _ => Ok(()),
    };
    wind_down_on_signals()?;
    let terminal = Terminal::new(Look::of(sweep.format));
    let outcome = job(Ledger { shard, earlier, resumes, is_forced, save: &save }, &terminal);
    if let (Err(Error::OtherRun(difference)), Some(path)) = (&outcome, output) {
        terminal.finish(Ok(()))?;
        return Err(would_be_lost(path, &format!("another run: {difference}")));
    }
    let finished = terminal.finish(outcome.as_ref().map(drop).map_err(Error::clone))?;
    Ok(status(finished, &outcome.unwrap_or_default()))
}

pub(super) fn weights(arguments: &WeightsArguments) -> Result<Status> {
    let &WeightsArguments { ref sweep, undetected_at, up_to, list: lists, time_limit, .. } =
        arguments;
    let (counted, effort) =
        (Counted { up_to, lists, undetected_at }, effort(&arguments.effort, time_limit));
    run(sweep, None, &arguments.long_run, &|ledger, terminal| {
        jobs::weights(&sweep.codes, counted, effort, ledger, terminal)
    })
}

pub(super) fn distance(arguments: &DistanceArguments) -> Result<Status> {
    let &DistanceArguments { ref sweep, ref outside, ref long_run, at_least, time_limit, .. } =
        arguments;
    if at_least.is_none() && (long_run.shard.is_some() || long_run.output.is_some()) {
        return Err(bad(
            "--shard and --output need a distance to prove; add --at-least D, with the upper bound of a short run",
        ));
    }
    let side = arguments
        .side
        .as_ref()
        .map(|side| if side.eq_ignore_ascii_case("x") { Side::X } else { Side::Z });
    let (sought, effort) = (
        Sought { outside: outside.as_deref(), at_least, side, metric: arguments.metric.as_deref() },
        effort(&arguments.effort, time_limit),
    );
    run(sweep, outside.as_ref(), long_run, &|ledger, terminal| {
        jobs::distance(&sweep.codes, sought, effort, ledger, terminal)
    })
}

/// Merges the names and the texts of files of tallies.
pub(super) fn merge(arguments: &MergeArguments, texts: &[(String, String)]) -> Result<Status> {
    if arguments.pool || arguments.keep.plot.is_some() {
        return Err(bad("--pool and --plot are for the files of `simulate`"));
    }
    let parts = texts.iter().map(|(name, text)| {
        Tallies::from_csv(text).map_err(|error| bad(format!("{name}: {error}")))
    });
    let merged = Tallies::merge(&parts.collect::<Result<Vec<_>>>()?)?;
    if let Some(path) = &arguments.keep.output {
        check_output(path, &arguments.files)?;
        if is_taken(path) && !arguments.keep.force && !read(path).is_ok_and(|old| old == merged) {
            return Err(would_be_lost(path, "something other than these results"));
        }
        file::replace(path, &merged.to_csv())?;
    }
    let terminal = Terminal::new(Look::of(arguments.format));
    let printed =
        tally_rows(&merged).map(|rows| _ = rows.into_iter().try_for_each(|row| terminal.take(row)));
    Ok(status(terminal.finish(printed)?, &merged))
}
