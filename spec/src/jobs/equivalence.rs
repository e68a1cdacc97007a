//! Automorphism groups, and whether two codes are equivalent.

use evariste::algebra::Natural;
use evariste::codes::invariant::Group;
use evariste::experiments::{DistanceSearch, EquivalenceSearch};

use super::{Effort, Front, Row, Value, row_for_each};
use crate::error::{Result, bad, excerpt};
use crate::keys::suggestion;
use crate::span::{AnySpan, Map};
use crate::syntax::Spec;

const GROUPS: [(&str, Group); 3] = [
    ("permutation", Group::Permutation),
    ("monomial", Group::Monomial),
    ("semilinear", Group::Semilinear),
];

/// The group of this name.
pub fn group(name: &str) -> Result<Group> {
    let known = GROUPS.iter().find(|(other, _)| other.eq_ignore_ascii_case(name));
    known.map(|&(_, group)| group).ok_or_else(|| {
        bad(format!(
            "there is no group `{}`; {}",
            excerpt(name),
            suggestion(name, GROUPS.map(|(name, _)| name))
        ))
    })
}

/// Under that group, or else under the usual one for the kind of code.
pub(super) fn under(group: Option<Group>, search: DistanceSearch<'_>) -> EquivalenceSearch<'_> {
    let equivalence = EquivalenceSearch::new().settings(search);
    group.map_or(equivalence, |group| equivalence.group(group))
}

/// Does some work on canonical forms, and shows its progress.
pub(super) fn watched<T>(
    spec: &Spec,
    (group, effort): (Option<Group>, Effort),
    front: &dyn Front,
    work: impl FnOnce(&EquivalenceSearch<'_>) -> Result<T>,
) -> Result<T> {
    front.show(&excerpt(&spec.to_string()), None);
    work(&under(group, effort.settings(front)?.on_progress(&Effort::observer(spec, front))))
}

impl Row {
    fn with_map(self, map: Option<Map>) -> Self {
        let images = |map: &Map| {
            map.permutation.iter().map(|&image| Natural::from(image)).collect::<Vec<_>>()
        };
        let (permutation, frobenius) =
            (map.as_ref().map(images), map.as_ref().map(|map| u64::from(map.frobenius)));
        self.with("permutation", permutation)
            .with("multipliers", map.map(|map| map.multipliers))
            .with("frobenius", frobenius)
    }
}

/// The order and the generators of each code's automorphism group.
pub fn automorphisms(
    codes: &[String],
    group: Option<Group>,
    effort: Effort,
    front: &dyn Front,
) -> Result<()> {
    let with_group = |spec: &Spec, span: Box<dyn AnySpan>, row: Row| {
        let (order, maps) =
            watched(spec, (group, effort), front, |equivalence| span.automorphisms(equivalence))?;
        let generators = maps.into_iter().map(|map| Row::default().with_map(Some(map)));
        Ok(row.with("order", order).with("generators", Value::Rows(generators.collect())))
    };
    row_for_each(
        codes,
        front,
        &|spec, code, row| with_group(spec, code.span()?, row),
        &|spec, code, row| with_group(spec, code.span()?, row),
    )
}

/// Gives one row, with a map from the first code to the second if there is one. Returns whether
/// there is.
pub fn equivalent(
    codes: [&str; 2],
    group: Option<Group>,
    effort: Effort,
    front: &dyn Front,
) -> Result<bool> {
    let specs = [Spec::single(codes[0])?, Spec::single(codes[1])?];
    let span = |spec: &Spec| {
        if spec.is_quantum() { spec.stabilizer(front)?.span() } else { spec.code(front)?.span() }
    };
    let [first, second] = [span(&specs[0])?, span(&specs[1])?];
    let map = watched(&specs[0], (group, effort), front, |equivalence| {
        first.map_to(&*second, equivalence)
    })?;
    let is_equivalent = map.is_some();
    let _ = front.take(Row::default().with("equivalent", is_equivalent).with_map(map));
    Ok(is_equivalent)
}
