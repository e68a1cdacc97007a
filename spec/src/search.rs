//! The search of families for a distance.

use std::ops::ControlFlow;

use evariste::experiments::{DistanceSearch, FamilySearch, Searched};

use crate::code::{AnyCode, LightestWord};
use crate::error::{Error, Result};
use crate::family::Skipped;
use crate::host::Host;
use crate::syntax::Spec;

/// A member that has the distance.
pub struct Find {
    /// It builds the member without a seed.
    pub spec: Spec,
    /// The code.
    pub code: Box<dyn AnyCode>,
    /// The proof.
    pub distance: LightestWord,
}

impl std::fmt::Debug for Find {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} with d ≥ {}", self.spec, self.distance.lower)
    }
}

impl Spec {
    /// The number of members, unless only going through them tells.
    pub fn member_count(&self) -> Result<Option<u128>> {
        Ok(self.stream()?.count)
    }
}

/// Gives `found` each member of the families with a proved distance of `at_least`, until it breaks.
/// The members are built through `quiet`, and `host` takes the note on those that don't exist.
pub fn search(
    families: &[Spec],
    search: &FamilySearch<'_>,
    at_least: usize,
    is_whole: bool,
    quiet: &(dyn Host + Sync),
    host: &dyn Host,
    found: &mut dyn FnMut(Find) -> ControlFlow<()>,
) -> Result<Searched> {
    let mut members: Box<dyn Iterator<Item = Spec>> = Box::new(std::iter::empty());
    for family in families {
        members = Box::new(members.chain(family.stream()?.specs));
    }
    let judge = |spec: &Spec, search: &DistanceSearch<'_>| {
        let code = spec.code(quiet)?;
        let distance = (code.dimension() > 0).then(|| code.distance(search)).transpose()?;
        let Some(distance) = distance.filter(|distance| distance.lower >= at_least) else {
            return Ok(None);
        };
        Ok(Some(Find { spec: spec.without_seeds(quiet)?, code, distance }))
    };
    let mut skipped = Skipped::default();
    let mut taken = 0;
    let mut fault = None;
    let searched = search.run_by(&mut members, &judge, &mut |spec, outcome: Result<_>| {
        taken += 1;
        match outcome {
            Ok(Some(find)) => return found(find),
            Ok(None) => {}
            Err(Error::NoSuchObject(reason)) => skipped.push(&spec, &reason),
            Err(error) => fault = Some(error),
        }
        if fault.is_none() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    fault.map_or(Ok(()), Err)?;
    let names: Vec<_> = families.iter().map(Spec::to_string).collect();
    // What is true of one shard may not be of the family.
    let members = if is_whole { taken } else { u64::MAX };
    skipped.conclude(&names.join(" "), members, host).map(|()| searched)
}
