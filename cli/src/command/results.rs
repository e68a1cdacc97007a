//! `merge` and `plot`, and how results are shown and kept.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use evariste::experiments::{Point, Results, Tallies};
use evariste_spec::jobs::point_row;
use evariste_spec::{Drawing, Lines};

use crate::arguments::{Drawn, Format, Keep, MergeArguments, PlotArguments};
use crate::host::{Shell, open};
use crate::output::cells::Look;
use crate::output::draft::partial;
use crate::output::file::{Destination, is_taken};
use crate::output::rows::{self, Row};
use crate::output::{file, tell};
use crate::signals::INTERRUPTED;
use crate::stop::{Result, Status, Stop, bad};

/// The endings that promise another format than the one written.
const ENDINGS: [&str; 10] =
    ["csv", "svg", "png", "jpg", "jpeg", "pdf", "eps", "json", "xlsx", "mat"];

/// The start of a file that tells whether it is a plot.
const PLOT_START_BYTES: u64 = 1 << 16;

pub(super) fn check_file(path: &Path, format: &str, inputs: &[PathBuf]) -> Result<()> {
    file::check_not_input(path, inputs)?;
    let ending = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
    if ending != format && ENDINGS.contains(&ending.as_str()) {
        return Err(bad(format!(
            "{} would hold {}, which its name denies; end it in .{format}",
            path.display(),
            format.to_uppercase()
        )));
    }
    file::check_writable(path)
}

pub(super) fn would_be_lost(path: &Path, what: &str) -> Stop {
    bad(format!(
        "{} holds {what}; write to another file, or add --force to replace it",
        path.display()
    ))
}

/// A plot can be drawn again, so it gives way to the next. Nothing else does, unless it is forced
/// to.
fn check_plot(path: &Path, inputs: &[PathBuf], is_forced: bool) -> Result<()> {
    check_file(path, "svg", inputs)?;
    let is_plot = || {
        let mut start = Vec::new();
        let read =
            File::open(path).and_then(|file| file.take(PLOT_START_BYTES).read_to_end(&mut start));
        read.is_ok()
            && start.starts_with(b"<svg width=")
            && String::from_utf8_lossy(&start).contains(" error rate")
    };
    if is_forced || !is_taken(path) || is_plot() {
        return Ok(());
    }
    Err(would_be_lost(path, "something other than a plot of error rates"))
}

/// Whether every trial in the file is among the merged ones.
fn is_part_of(path: &Path, merged: &Results) -> bool {
    let Ok((name, old)) = read(path) else { return false };
    let pooled = Results::pool([("", merged)]);
    pooled.is_ok() && Results::pool([("", merged), (&name, &old)]) == pooled
}

pub(super) fn check_files(keep: &Keep, inputs: &[PathBuf]) -> Result<()> {
    if let (Some(output), Some(plot)) = (&keep.output, &keep.plot)
        && file::collide(output, plot)
    {
        return Err(bad("--output and --plot name the same file"));
    }
    let Drawn { bit_error_rate, uncoded, union_bound } = keep.drawn;
    if keep.plot.is_none() && (bit_error_rate || uncoded || union_bound) {
        return Err(bad(
            "--bit-error-rate, --uncoded and --union-bound say what a plot shows; add --plot FILE.svg",
        ));
    }
    keep.output.iter().try_for_each(|path| check_file(path, "csv", inputs))?;
    keep.plot.iter().try_for_each(|path| check_plot(path, inputs, keep.force))
}

/// The points as they are printed.
pub(super) struct Shown {
    look: Look,
    /// It doesn't where a file takes the standard output, or once its reader has left.
    is_printing: AtomicBool,
    /// With a file to write, the work goes on after the reader has left.
    has_file: bool,
}

impl Shown {
    pub(super) fn new(keep: &Keep, format: Format) -> Result<Self> {
        let mut paths = keep.output.iter().chain(&keep.plot);
        let taken = paths.find(|path| Destination::of(path) == Destination::StandardOutput);
        if let Some(path) = taken.filter(|_| format.json || format.csv) {
            return Err(bad(format!(
                "{} is the standard output, the same file that --json or --csv prints to; give them a file each",
                path.display()
            )));
        }
        rows::begin(format);
        Ok(Self {
            look: Look::of(format),
            is_printing: taken.is_none().into(),
            has_file: keep.output.is_some() || keep.plot.is_some(),
        })
    }

    fn despite_closed_pipe(&self, outcome: Result<()>) -> Result<()> {
        if !(self.has_file && matches!(outcome, Err(Stop::ClosedPipe))) {
            return outcome;
        }
        self.is_printing.store(false, Ordering::Relaxed);
        Ok(())
    }

    fn row(&self, point: &Point, is_finished: bool) -> Option<Row> {
        let row =
            || self.look.row(point_row(point)).with("interrupted", (!is_finished).then_some(true));
        self.is_printing.load(Ordering::Relaxed).then(row)
    }

    /// Holds the point that is under way, which an interrupt prints as far as it has got.
    pub(super) fn hold_unfinished(&self, point: &Point) {
        rows::hold_unfinished(self.row(point, false));
    }

    pub(super) fn push(&self, point: &Point) -> Result<()> {
        self.despite_closed_pipe(self.row(point, true).map_or(Ok(()), rows::push))
    }
}

pub(super) fn drawing(Drawn { bit_error_rate, uncoded, union_bound }: Drawn) -> Drawing<'static> {
    Drawing::new(evariste_spec::Drawn { bit_error_rate, uncoded, union_bound }, &INTERRUPTED)
}

pub(super) fn conclude(
    results: &Results,
    shown: Shown,
    keep: &Keep,
    mut drawing: Drawing<'_>,
) -> Result<()> {
    let printed = rows::print_waiting();
    if let Some(path) = keep.plot.as_ref().filter(|_| !results.points().is_empty()) {
        let path =
            if results.is_complete() || !is_taken(path) { path.clone() } else { partial(path, 1) };
        file::replace(&path, &drawing.svg(results, None, &Shell)?)?;
    }
    shown.despite_closed_pipe(printed)?;
    if results.points().iter().any(|point| point.estimate().guaranteed_below().is_some()) {
        let meaning = "stratified: words with fewer errors than `guaranteed_below` are within the decoder's guarantee, and count as zero\n\
            the counts are those of the other strata, which the rates weight by their probability";
        tell("note", meaning);
    }
    Ok(())
}

/// The name of a file for messages, and its text.
pub(super) fn read_text(path: &Path) -> Result<(String, String)> {
    let source = open(Some(path))?;
    let name = source.name.clone();
    let text = Lines::new(source).read_all()?;
    if text.contains(char::REPLACEMENT_CHARACTER) {
        return Err(bad(format!("{} has bytes that are not UTF-8; save it as UTF-8", name)));
    }
    Ok((name, text))
}

fn parse((name, text): (String, String)) -> Result<(String, Results)> {
    if Tallies::is_csv(&text) {
        return Err(bad(format!(
            "{name} is a file of `weights` or `distance`, and not of `simulate`"
        )));
    }
    let results = Results::from_csv(&text).map_err(|error| bad(format!("{name}: {error}")))?;
    Ok((name, results))
}

/// The results in a file, with its name for messages.
fn read(path: &Path) -> Result<(String, Results)> {
    parse(read_text(path)?)
}

pub(super) fn merge(arguments: &MergeArguments) -> Result<Status> {
    check_files(&arguments.keep, &arguments.files)?;
    let texts = arguments.files.iter().map(|path| read_text(path)).collect::<Result<Vec<_>>>()?;
    if texts.first().is_some_and(|(_, text)| Tallies::is_csv(text)) {
        return super::census::merge(arguments, &texts);
    }
    let shards = texts.into_iter().map(parse).collect::<Result<Vec<_>>>()?;
    let shown = Shown::new(&arguments.keep, arguments.format)?;
    let named = shards.iter().map(|(name, results)| (name.as_str(), results));
    let merged = if arguments.pool { Results::pool(named)? } else { Results::merge(named)? };
    if let Some(path) = &arguments.keep.output {
        if is_taken(path) && !arguments.keep.force && !is_part_of(path, &merged) {
            return Err(would_be_lost(path, "something that is not among these results"));
        }
        file::replace(path, &merged.to_csv())?;
    }
    merged.points().iter().try_for_each(|point| shown.push(point))?;
    conclude(&merged, shown, &arguments.keep, drawing(arguments.keep.drawn))
        .map(|()| Status::Success)
}

pub(super) fn plot(arguments: &PlotArguments) -> Result<Status> {
    arguments
        .output
        .iter()
        .try_for_each(|path| check_plot(path, &arguments.files, arguments.force))?;
    let mut all = Results::new();
    for path in &arguments.files {
        let (name, results) = read(path)?;
        if !results.is_complete() {
            let found = results.points().len();
            let planned = results.planned_points();
            tell(
                "note",
                &format!(
                    "{name} is cut short, or rows were removed; its {found} of {planned} points are drawn"
                ),
            );
        }
        all.extend(results.points().iter().cloned());
    }
    let svg = drawing(arguments.drawn).svg(&all, arguments.title.as_deref(), &Shell)?;
    file::replace(arguments.output.as_deref().unwrap_or(Path::new("-")), &svg)?;
    Ok(Status::Success)
}
