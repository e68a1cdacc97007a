//! The search of families for a distance.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU64, Ordering};

use evariste::experiments::{DistanceSearch, FamilySearch};

use super::{Effort, Front, Row};
use crate::error::{Error, Result};
use crate::family::Skipped;
use crate::host::Quiet;
use crate::syntax::Spec;

/// Gives each member of the families with a proved distance of `at_least`, under a spec that needs
/// no seed. It takes one `shard` of so many, and returns the number of members if it has tried them
/// all.
pub fn search(
    families: &[String],
    at_least: usize,
    effort: Effort,
    (shard, shards): (u64, u64),
    front: &dyn Front,
) -> Result<Option<u64>> {
    let mut members: Box<dyn Iterator<Item = Spec>> = Box::new(std::iter::empty());
    let mut total = Some(0.0);
    for family in families {
        let family = Spec::parse(family)?.stream()?;
        total = total.zip(family.count).map(|(total, count)| total + count as f64 / shards as f64);
        members = Box::new(members.chain(family.specs));
    }
    let finds = AtomicU64::new(0);
    let show = |tried: u64| {
        let status = format!("{tried} tried, {} found", finds.load(Ordering::Relaxed));
        front.show(&status, total.map(|total| tried as f64 / total));
    };
    let search = FamilySearch::new(at_least).settings(effort.settings(front)?);
    let search = search.shard(shard, shards).on_progress(&show);
    let judge = |spec: &Spec, search: &DistanceSearch<'_>| {
        if spec.is_quantum() {
            // Most members of a family encode nothing, and nobody searches for those.
            let code = spec.stabilizer(&Quiet(front))?;
            let found = (code.shape()[1] > 0).then(|| code.distance(search, None)).transpose()?;
            let Some(found) = found.filter(|found| found.lower >= at_least) else {
                return Ok(None);
            };
            return Ok(Some(
                Row::of_stabilizer(&spec.without_seeds(&Quiet(front))?, &*code)
                    .with_quantum_proof(found, code.has_equal_sides()),
            ));
        }
        let code = spec.code(&Quiet(front))?;
        let found = (code.dimension() > 0).then(|| code.distance(search, None)).transpose()?;
        let Some(found) = found.filter(|found| found.lower >= at_least) else { return Ok(None) };
        let row = Row::of_code(&spec.without_seeds(&Quiet(front))?, &*code);
        Ok(Some(row.with_proof(code.designed_distance(), found)))
    };
    let (mut skipped, mut taken, mut fault) = (Skipped::default(), 0, None);
    let searched = search.run_by(&mut members, &judge, &mut |spec, outcome: Result<_>| {
        taken += 1;
        match outcome {
            Ok(Some(row)) => {
                finds.fetch_add(1, Ordering::Relaxed);
                return front.take(row);
            }
            Ok(None) => {}
            Err(Error::NoSuchObject(reason)) => skipped.push(&spec, &reason),
            Err(error) => fault = Some(error),
        }
        if fault.is_none() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    fault.map_or(Ok(()), Err)?;
    // What is true of one shard may not be of the family.
    skipped.conclude(&families.join(" "), if shards == 1 { taken } else { u64::MAX }, front)?;
    let (tried, finds) = (searched.members, finds.load(Ordering::Relaxed));
    if !searched.is_complete {
        front.note(&format!("stopped after the first {tried} members, with {finds} found"));
    }
    Ok(searched.is_complete.then_some(tried))
}
