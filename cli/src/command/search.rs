//! `search`.

use std::ops::ControlFlow;

use evariste::algebra::FiniteField;
use evariste::experiments::FamilySearch;
use evariste_spec::{Find, Spec};

use super::distance::{settings, with_proof};
use super::simulate::shard;
use crate::arguments::SearchArguments;
use crate::host::Shell;
use crate::output::rows::{Row, Rows, integer};
use crate::output::{progress, tell};
use crate::signals::{is_interrupted, wind_down_on_signals};
use crate::stop::{Result, Status};

/// The spec is whole even in a table, since it is all that is left of a find.
fn row_of(Find { spec, code, distance }: Find) -> Row {
    let row =
        Row::default().with("spec", spec.to_string()).with("q", integer(code.alphabet().order()));
    with_proof(
        row.with("n", code.length()).with("k", code.dimension()),
        code.designed_distance(),
        distance,
    )
}

pub(super) fn search(arguments: &SearchArguments) -> Result<Status> {
    let families = arguments.sweep.codes.iter().map(|text| Spec::parse(text));
    let families: Vec<Spec> = families.collect::<evariste_spec::Result<_>>()?;
    let (index, shards) = arguments.shard.as_deref().map_or(Ok((0, 1)), shard)?;
    let mut total = Some(0u128);
    for family in &families {
        total =
            total.zip(family.member_count()?).and_then(|(total, count)| total.checked_add(count));
    }
    let bar = match total.and_then(|total| u64::try_from(total).ok()) {
        Some(total) => {
            progress::bar(total / shards.max(1), "{bar:30} {pos} of {len}, {eta} left  {msg}")
        }
        None => progress::bar(0, "{spinner} {pos} tried ({elapsed})  {msg}"),
    };
    let show = |tried| bar.set_position(tried);
    let search = FamilySearch::new(arguments.at_least)
        .settings(settings(&arguments.effort, arguments.time_limit)?)
        .shard(index, shards)
        .on_progress(&show);
    wind_down_on_signals()?;
    let mut rows = Rows::new(arguments.sweep.format);
    let mut finds = 0u64;
    let mut printed = Ok(());
    let searched = evariste_spec::search(
        &families,
        &search,
        arguments.at_least,
        shards == 1,
        &Shell::Quiet,
        &Shell::Telling,
        &mut |find| {
            finds += 1;
            bar.set_message(format!("{finds} found"));
            printed = bar.suspend(|| rows.push(row_of(find)));
            if printed.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        },
    );
    bar.finish_and_clear();
    printed.and(rows.finish())?;
    let searched = searched?;
    if !searched.is_complete {
        tell(
            "note",
            &format!("stopped after the first {} members, with {finds} found", searched.members),
        );
    } else if finds == 0 {
        tell(
            "note",
            &format!(
                "none of the {} members has a distance of {} or more",
                searched.members, arguments.at_least
            ),
        );
    }
    Ok(match finds {
        _ if is_interrupted() => Status::Interrupted,
        0 => Status::SomethingFailed,
        _ => Status::Success,
    })
}
