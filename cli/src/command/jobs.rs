//! The commands that print the rows of one job.

use std::io::{self, Write};
use std::ops::ControlFlow;
use std::sync::atomic::Ordering;

use evariste::verify::{Report, Verdict};
use evariste_spec::jobs::{self, Classified, Details, Wanted};
use evariste_spec::{DecoderChoice, Host, LawSettings, Spec, excerpt};

use super::simulate::shard;
use crate::arguments::{
    AutomorphismsArguments, BoundsArguments, ClassifyArguments, CodeArguments, Effort,
    EquivalentArguments, Format, SearchArguments, VerifyArguments,
};
use crate::host::Shell;
use crate::output::cells::Look;
use crate::output::progress::Stdout;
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
    let &CodeArguments { ref sweep, covering_radius, properties, matrices, canonical, comparison } =
        arguments;
    let (group, effort) = (comparison.group, comparison.effort());
    let details = Details { covering_radius, properties, matrices, canonical, group, effort };
    print(sweep.format, |terminal| jobs::describe(&sweep.codes, details, terminal))
}

pub(super) fn bounds(
    BoundsArguments { q, n, k, codes, format }: &BoundsArguments,
) -> Result<Status> {
    let shapes = q.as_deref().zip(n.as_deref()).zip(k.as_deref()).map(|((q, n), k)| [q, n, k]);
    print(*format, |terminal| jobs::bounds(shapes, codes, terminal))
}

/// Runs a job whose rows are finds. The status is 1 if it says that it has none.
fn print_finds(
    format: Format,
    job: impl FnOnce(&Terminal) -> evariste_spec::Result<bool>,
) -> Result<Status> {
    wind_down_on_signals()?;
    let terminal = Terminal::new(Look { format, has_whole_specs: true });
    let outcome = job(&terminal);
    let has_none = outcome == Ok(false);
    let status = terminal.finish(outcome.map(drop))?;
    Ok(if status == Status::Success && has_none { Status::SomethingFailed } else { status })
}

pub(super) fn search(arguments: &SearchArguments) -> Result<Status> {
    let &SearchArguments {
        at_least,
        distinct: is_distinct,
        group,
        finds,
        time_limit,
        ref sweep,
        ..
    } = arguments;
    let conditions = arguments.conditions.first().map(|_| arguments.conditions.join(","));
    let wanted = Wanted {
        at_least,
        conditions: conditions.as_deref(),
        is_distinct,
        group,
        finds,
        is_part: false,
    };
    let shard = arguments.shard.as_deref().map_or(Ok((0, 1)), shard)?;
    print_finds(sweep.format, |terminal| {
        jobs::search(&sweep.codes, wanted, effort(&arguments.effort, time_limit), shard, terminal)?;
        Ok(terminal.rows.load(Ordering::Relaxed) > 0)
    })
}

pub(super) fn automorphisms(
    AutomorphismsArguments { sweep, comparison }: &AutomorphismsArguments,
) -> Result<Status> {
    print(sweep.format, |terminal| {
        jobs::automorphisms(&sweep.codes, comparison.group, comparison.effort(), terminal)
    })
}

pub(super) fn equivalent(
    EquivalentArguments { first, second, comparison, format }: &EquivalentArguments,
) -> Result<Status> {
    print_finds(*format, |terminal| {
        jobs::equivalent([first, second], comparison.group, comparison.effort(), terminal)
    })
}

pub(super) fn classify(arguments: &ClassifyArguments) -> Result<Status> {
    let &ClassifyArguments { ref q, n, k, at_least, comparison, .. } = arguments;
    let wanted = Classified {
        q,
        shape: [n, k],
        at_least,
        is_self_orthogonal: arguments.self_orthogonal,
        group: comparison.group,
        counts: arguments.count,
        shard: arguments.shard.as_deref().map_or(Ok((0, 1)), shard)?,
    };
    print_finds(arguments.format, |terminal| {
        jobs::classify(wanted, comparison.effort(), terminal)?;
        if terminal.rows.load(Ordering::Relaxed) == 0 {
            terminal.note(if wanted.shard.1 == 1 {
                "there is no such code"
            } else {
                "this shard has no class"
            });
        }
        Ok(true)
    })
}

fn print_findings(spec: &Spec, report: &Report, seed: u64) -> io::Result<()> {
    let look = Look::of(Format { json: true, ..Format::default() });
    for row in jobs::finding_rows(spec, report, seed) {
        look.row(row).write_json(&mut Stdout)?;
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
            false => writeln!(Stdout, "{gap}{}\n{report}", excerpt(&spec.to_string())),
        };
        gap = "\n";
        if printed.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    Status::after(printed.map_err(Into::into), has_failed)
}
