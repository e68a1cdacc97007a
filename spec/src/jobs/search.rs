//! The search of families for a distance.

use std::collections::HashSet;
use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use evariste::codes::invariant::Group;
use evariste::experiments::{Bounds, DistanceSearch, FamilySearch, RunnerUp};

use super::equivalence::under;
use super::properties::{Conditions, Described};
use super::{Effort, Front, Row};
use crate::build::guided::AnyGuide;
use crate::entries::Entries;
use crate::error::{Error, Result, refuse};
use crate::family::{Skipped, each_member};
use crate::field::Alphabet;
use crate::host::Quiet;
use crate::syntax::Spec;

/// The most guided searches in one, since each holds a table.
const GUIDES: usize = 16;

/// Which members a search gives.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wanted<'a> {
    /// The distance to prove.
    pub at_least: usize,
    /// Values of the keys of `code --properties`, as `k=12, lcd=true`.
    pub conditions: Option<&'a str>,
    /// Only the first find of each class.
    pub is_distinct: bool,
    /// The group of those classes.
    pub group: Option<Group>,
    /// It stops after so many; by default after 1 in a guided search, and never in another.
    pub finds: Option<u64>,
    /// Whether these members are a part of a longer search, so that no note sums them up. A
    /// distinct find then has its `field` and `canonical_matrix`, to be compared with those of
    /// other parts.
    pub is_part: bool,
}

enum Member {
    Listed(Spec),
    /// With its seed.
    Walk(Arc<dyn AnyGuide>, u64),
}

/// Unlike `map`, it lets a shard skip members without making them.
struct Listed(Box<dyn Iterator<Item = Spec>>);

impl Iterator for Listed {
    type Item = Member;

    fn next(&mut self) -> Option<Member> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<Member> {
        self.0.nth(skipped).map(Member::Listed)
    }
}

enum Verdict {
    /// With its class, if that is asked for.
    Found(Row, Option<(Alphabet, bool, Entries)>),
    /// With the distance that is proved.
    Short(Spec, usize),
    Unwanted,
}

struct Judge<'a> {
    wanted: Wanted<'a>,
    conditions: Conditions,
    runner_up: RunnerUp,
    host: Quiet<'a>,
}

impl Judge<'_> {
    fn member(&self, member: &Member, search: &DistanceSearch<'_>) -> Result<Verdict> {
        let (spec, dimension) = match member {
            Member::Listed(spec) => (spec.clone(), None),
            Member::Walk(guide, seed) => (
                guide.walk(self.wanted.at_least, *seed, &|| search.should_stop())?,
                Some(guide.shape().2),
            ),
        };
        if spec.is_quantum() {
            let code = spec.stabilizer(&self.host)?;
            // Most members of a family encode nothing, and nobody searches for those.
            return if code.shape()[1] == 0 {
                Ok(Verdict::Unwanted)
            } else {
                self.code(spec, Described::Quantum(&*code), search)
            };
        }
        let code = spec.code(&self.host)?;
        if code.dimension() == 0 || dimension.is_some_and(|dimension| code.dimension() < dimension)
        {
            return Ok(Verdict::Unwanted);
        }
        self.code(spec, Described::Classical(&*code), search)
    }

    fn code(
        &self,
        spec: Spec,
        code: Described<'_>,
        search: &DistanceSearch<'_>,
    ) -> Result<Verdict> {
        if !self.conditions.hold(code)? {
            return Ok(Verdict::Unwanted);
        }
        let distance = |search: &DistanceSearch<'_>| match code {
            Described::Classical(code) => code.distance(search, None),
            Described::Quantum(code) => code.distance(search, None),
        };
        let found = distance(search)?;
        if found.lower < self.wanted.at_least {
            let again = |search: &DistanceSearch<'_>| Some(distance(search).ok()?.lower);
            return Ok(Verdict::Short(
                spec,
                self.runner_up.second_look([found.lower, found.upper], search, &again),
            ));
        }
        let (spec, is_distinct) = (spec.without_seeds(&self.host)?, self.wanted.is_distinct);
        let (row, span) = match code {
            Described::Classical(code) => (
                Row::of_code(&spec, code).with_proof(code.designed_distance(), found),
                is_distinct.then(|| code.span()),
            ),
            Described::Quantum(code) => (
                Row::of_stabilizer(&spec, code).with_quantum_proof(found, code.has_equal_sides()),
                is_distinct.then(|| code.span()),
            ),
        };
        let Some(span) = span.transpose()? else { return Ok(Verdict::Found(row, None)) };
        match span.canonical_matrix(&under(self.wanted.group, *search)) {
            Err(_) if search.should_stop() => Ok(Verdict::Unwanted),
            matrix => Ok(Verdict::Found(row, Some((span.alphabet(), spec.is_quantum(), matrix?)))),
        }
    }
}

/// Adds the guided searches of a family, but for those that a bound rules out.
fn add_guides(
    family: &str,
    at_least: usize,
    front: &dyn Front,
    guides: &mut Vec<Arc<dyn AnyGuide>>,
) -> Result<()> {
    let added = each_member::<()>(family, front, &mut |spec, _| {
        if guides.len() == GUIDES {
            refuse!("one search takes up to the limit of {GUIDES} guided ones");
        }
        front.show("tabulating the weights of the blocks", None);
        let guide = spec.guide()?;
        let (q, n, k) = guide.shape();
        match Bounds::new(&q, n, k).map(|bounds| bounds.upper()) {
            Ok(most) if most < at_least => {
                front.note(&format!("no [{n}, {k}] code over GF({q}) has a distance above {most}"))
            }
            _ => {
                if !guide.is_guided() {
                    front.note(&format!("{q}^{k} messages are too many to guide a search, so the blocks are drawn at random"));
                }
                guides.push(guide);
            }
        }
        Ok(ControlFlow::Continue(()))
    });
    added.map(drop)
}

/// Gives each wanted member of the families, under a spec that needs no seed. It takes one `shard`
/// of so many. The guided searches come last, and take turns.
pub fn search(
    families: &[String],
    wanted: Wanted<'_>,
    effort: Effort,
    (shard, shards): (u64, u64),
    front: &dyn Front,
) -> Result<()> {
    let (settings, at_least) = (effort.settings(front)?.started(), wanted.at_least);
    let conditions = wanted.conditions.map(Conditions::parse).transpose()?.unwrap_or_default();
    if wanted.finds == Some(0) {
        refuse!("a search for 0 finds would have nothing to do");
    }
    let mut members: Box<dyn Iterator<Item = Spec>> = Box::new(std::iter::empty());
    let (mut total, mut guides) = (Some(0.0), Vec::new());
    for text in families {
        let family = Spec::parse(text)?;
        if family.is_guided() {
            add_guides(text, at_least, front, &mut guides)?;
            continue;
        }
        let family = family.stream()?;
        total = total.zip(family.count).map(|(total, count)| total + count as f64 / shards as f64);
        members = Box::new(members.chain(family.specs));
    }
    let (total, enough) =
        (total.filter(|_| guides.is_empty()), wanted.finds.or(guides.first().map(|_| 1)));
    let walks = (0..if guides.is_empty() { 0 } else { u64::MAX }).map(|number| {
        let [round, turn] = [number / guides.len() as u64, number % guides.len() as u64];
        Member::Walk(guides[turn as usize].clone(), effort.seed.rotate_left(32) ^ round)
    });
    let mut members = Listed(members).chain(walks);
    let finds = AtomicU64::new(0);
    let show = |tried: u64| {
        let status = format!("{tried} tried, {} found", finds.load(Ordering::Relaxed));
        front.show(&status, total.map(|total| tried as f64 / total));
    };
    let search =
        FamilySearch::new(at_least).settings(settings).shard(shard, shards).on_progress(&show);
    let judge = Judge { wanted, conditions, runner_up: RunnerUp::default(), host: Quiet(front) };
    let (mut skipped, mut taken, mut fault, mut best, mut classes) =
        (Skipped::default(), 0, None, None, HashSet::new());
    let searched = search.run_by(
        &mut members,
        &|member, search| judge.member(member, search),
        &mut |member, verdict| {
            taken += 1;
            match (verdict, member) {
                (Ok(Verdict::Found(row, class)), _) => {
                    judge.runner_up.record(usize::MAX);
                    let row = match class.as_ref().filter(|_| wanted.is_part) {
                        Some((alphabet, _, matrix)) => row
                            .with("field", format!("{alphabet:?}"))
                            .with("canonical_matrix", matrix.clone()),
                        None => row,
                    };
                    if class.is_none_or(|class| classes.insert(class)) {
                        let count = finds.fetch_add(1, Ordering::Relaxed) + 1;
                        front.take(row)?;
                        if enough == Some(count) {
                            return ControlFlow::Break(());
                        }
                    }
                }
                (Ok(Verdict::Short(spec, lower)), _) if judge.runner_up.record(lower) => {
                    best = Some((spec, lower))
                }
                (Ok(_), _) => {}
                (Err(Error::NoSuchObject(reason)), Member::Listed(spec)) => {
                    skipped.push(&spec, &reason)
                }
                (Err(error), _) => fault = Some(error),
            }
            if fault.is_none() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        },
    )?;
    fault.map_or(Ok(()), Err)?;
    // What is true of one shard or part may not be of the family.
    skipped.conclude(
        &families.join(" "),
        if shards == 1 && !wanted.is_part { taken } else { u64::MAX },
        front,
    )?;
    if wanted.is_part {
        return Ok(());
    }
    let (tried, finds) = (searched.members, finds.load(Ordering::Relaxed));
    if !searched.is_complete && enough != Some(finds) {
        front.note(&format!("stopped after the first {tried} members, with {finds} found"));
    } else if finds == 0 && tried > 0 {
        let conditions = if wanted.conditions.is_some() { "meets the conditions and " } else { "" };
        front.note(&format!(
            "none of the {tried} members {conditions}has a distance of {at_least} or more"
        ));
    }
    if let Some((spec, lower)) = best.filter(|_| finds == 0) {
        front.note(&format!(
            "the best that was proved is {lower}, for {}",
            spec.without_seeds(&judge.host)?
        ));
    }
    Ok(())
}
