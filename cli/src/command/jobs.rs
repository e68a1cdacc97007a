//! The commands that print the rows of one job.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::atomic::Ordering;

use evariste::verify::{Report, Verdict};
use evariste_spec::jobs::{self, Details};
use evariste_spec::{DecoderChoice, LawSettings, Spec, excerpt};

use super::simulate::shard;
use crate::arguments::{
    BoundsArguments, CodeArguments, Effort, Format, SearchArguments, VerifyArguments,
};
use crate::host::Shell;
use crate::output::cells::Look;
use crate::output::tell;
use crate::output::terminal::Terminal;
use crate::signals::wind_down_on_signals;
use crate::stop::{Result, Status};

fn print(
    format: Format,
    job: impl FnOnce(&Terminal) -> evariste_spec::Result<()>,
) -> Result<Status> {
    let terminal = Terminal::new(Look::of(format));
    let outcome = job(&terminal);
    terminal.finish(outcome)
}

pub(super) fn effort(
    &Effort { seed, threads, memory }: &Effort,
    time_limit: Option<f64>,
) -> jobs::Effort {
    jobs::Effort { seed, threads, time_limit, memory }
}

pub(super) fn describe(arguments: &CodeArguments) -> Result<Status> {
    let &CodeArguments { ref sweep, covering_radius, properties, matrices } = arguments;
    let details = Details { covering_radius, properties, matrices };
    print(sweep.format, |terminal| jobs::describe(&sweep.codes, details, terminal))
}

pub(super) fn bounds(
    BoundsArguments { q, n, k, codes, format }: &BoundsArguments,
) -> Result<Status> {
    let shapes = q.as_deref().zip(n.as_deref()).zip(k.as_deref()).map(|((q, n), k)| [q, n, k]);
    print(*format, |terminal| jobs::bounds(shapes, codes, terminal))
}

pub(super) fn search(arguments: &SearchArguments) -> Result<Status> {
    let (least, effort) = (arguments.at_least, effort(&arguments.effort, arguments.time_limit));
    let shard = arguments.shard.as_deref().map_or(Ok((0, 1)), shard)?;
    wind_down_on_signals()?;
    let terminal = Terminal::new(Look { format: arguments.sweep.format, has_whole_specs: true });
    let outcome = jobs::search(&arguments.sweep.codes, least, effort, shard, &terminal);
    let has_found = terminal.rows.load(Ordering::Relaxed) > 0;
    let members = outcome.clone().unwrap_or_default().filter(|_| !has_found);
    let status = terminal.finish(outcome.map(drop))?;
    if let Some(members) = members {
        tell("note", &format!("none of the {members} members has a distance of {least} or more"));
    }
    Ok(if status == Status::Success && !has_found { Status::SomethingFailed } else { status })
}

fn print_findings(spec: &Spec, report: &Report, seed: u64) -> io::Result<()> {
    let look = Look::of(Format { json: true, ..Format::default() });
    for row in jobs::finding_rows(spec, report, seed) {
        look.row(row).write_json(&mut io::stdout())?;
    }
    let skipped =
        report.findings().iter().filter(|law| matches!(law.verdict(), Verdict::Skipped(_)));
    let skipped: Vec<_> = skipped.map(|law| law.name()).collect();
    if !skipped.is_empty() {
        tell(
            "note",
            &format!("not tested for {}: {}", excerpt(&spec.to_string()), skipped.join(", ")),
        );
    }
    Ok(())
}

pub(super) fn verify(arguments: &VerifyArguments) -> Result<Status> {
    let &VerifyArguments { seed, samples, mut decoder, .. } = arguments;
    let settings = LawSettings { seed, samples, theorem: arguments.theorem.clone() };
    DecoderChoice::set_radius(decoder.as_mut_slice(), arguments.radius)?;
    let (mut has_failed, mut gap, mut printed) = (false, "", Ok(()));
    jobs::verify(&arguments.specs, decoder, &settings, &Shell, &mut |spec, report| {
        has_failed |= !report.holds();
        printed = match arguments.json {
            true => print_findings(spec, report, seed),
            false => writeln!(io::stdout(), "{gap}{}\n{report}", excerpt(&spec.to_string())),
        };
        gap = "\n";
        if printed.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    Status::after(printed.map_err(Into::into), has_failed)
}
