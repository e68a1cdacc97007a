//! The members of a family, one at a time.

use crate::error::{Result, bad, excerpt};
use crate::limits::FAMILY;
use crate::range::{Choices, choices, too_many};
use crate::syntax::Spec;

/// The most text in all the specs of a family that is listed.
const LISTED_BYTES: u128 = 1 << 27;

/// A spec with the values that each of its keys takes.
struct Grid {
    name: String,
    parts: Vec<Grid>,
    values: Vec<(String, Choices)>,
    count: u128,
}

impl Grid {
    fn new(spec: &Spec) -> Result<Self> {
        let parts: Vec<Self> = spec.parts.iter().map(Self::new).collect::<Result<_>>()?;
        let values = spec
            .values
            .iter()
            .map(|(key, value)| Ok((key.clone(), choices(&spec.name, key, value)?)));
        let values: Vec<_> = values.collect::<Result<_>>()?;
        let counts = parts
            .iter()
            .map(|part| part.count)
            .chain(values.iter().map(|(_, choices)| choices.count()));
        let count = counts.fold(1, u128::saturating_mul);
        Ok(Self { name: spec.name.clone(), parts, values, count })
    }

    /// The last key counts fastest.
    fn get(&self, mut index: u128) -> Spec {
        let mut digit = |count: u128| {
            let digit = index % count;
            index /= count;
            digit
        };
        let value =
            |(key, choices): &(String, Choices)| (key.clone(), choices.get(digit(choices.count())));
        let mut values: Vec<_> = self.values.iter().rev().map(value).collect();
        let mut parts: Vec<_> =
            self.parts.iter().rev().map(|part| part.get(digit(part.count))).collect();
        values.reverse();
        parts.reverse();
        Spec { name: self.name.clone(), parts, values }
    }
}

/// It skips members without making them, as a shard does.
struct InOrder {
    grid: Grid,
    next: u128,
}

impl Iterator for InOrder {
    type Item = Spec;

    fn next(&mut self) -> Option<Spec> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<Spec> {
        let index = self.next.saturating_add(skipped as u128);
        self.next = index.saturating_add(1);
        (index < self.grid.count).then(|| self.grid.get(index))
    }
}

pub(crate) struct Members {
    pub(crate) specs: Box<dyn Iterator<Item = Spec>>,
    /// Unless only going through them tells.
    pub(crate) count: Option<u128>,
}

impl Spec {
    fn has_open_generator(&self) -> bool {
        self.is_every_generator() || self.parts.iter().any(Self::has_open_generator)
    }

    /// With each generator polynomial in turn, wherever all are meant. One that can't be listed is
    /// left open, and says why when it is built.
    fn with_each_generator(self) -> Box<dyn Iterator<Item = Self>> {
        self.with_each_generator_from(0)
    }

    fn with_each_generator_from(self, first: usize) -> Box<dyn Iterator<Item = Self>> {
        if self.is_every_generator()
            && let Ok(generators) = self.generators()
        {
            return Box::new(generators.map(move |g| self.rewritten(&self.name, &["k"], "g", g)));
        }
        let Some(part) = self.parts.get(first) else { return Box::new([self].into_iter()) };
        Box::new(part.clone().with_each_generator().flat_map(move |part| {
            let mut spec = self.clone();
            spec.parts[first] = part;
            spec.with_each_generator_from(first + 1)
        }))
    }

    /// The members of a family of any size.
    pub(crate) fn stream(&self) -> Result<Members> {
        let grid = Grid::new(self)?;
        let count = grid.count;
        let specs = InOrder { grid, next: 0 };
        Ok(match self.has_open_generator() {
            true => {
                Members { specs: Box::new(specs.flat_map(Self::with_each_generator)), count: None }
            }
            false => Members { specs: Box::new(specs), count: Some(count) },
        })
    }

    /// The spec with each range or list replaced by each of its members; the last counts fastest.
    pub fn members(&self) -> Result<Vec<Self>> {
        let least = Grid::new(self)?.count;
        let refusal = || too_many("the family, unless `search` takes it,");
        if least > FAMILY as u128 {
            return Err(refusal());
        }
        if least * self.to_string().len() as u128 > LISTED_BYTES {
            return Err(bad(
                "the specs of this family are past the limit of 128 MiB in all; put long lists in files, as @file",
            ));
        }
        let members: Vec<Self> = self.stream()?.specs.take(FAMILY + 1).collect();
        if members.len() > FAMILY { Err(refusal()) } else { Ok(members) }
    }

    /// The one member of a spec that must not be a family.
    pub fn single(text: &str) -> Result<Self> {
        let spec = Self::parse(text)?;
        match <[Self; 1]>::try_from(spec.members()?) {
            Ok([only]) => Ok(only),
            Err(members) => Err(bad(format!(
                "`{}` is a family of {}, where one member is needed; {}",
                excerpt(text),
                members.len(),
                if spec.has_open_generator() {
                    "give the key `g`"
                } else {
                    "replace the range or list by a number"
                }
            ))),
        }
    }
}
