//! Goes through the distinct codes of families.

use std::collections::HashSet;
use std::ops::ControlFlow;

use crate::code::AnyCode;
use crate::error::{Error, Result, bad, excerpt};
use crate::host::Host;
use crate::syntax::Spec;

/// The members of a family that don't exist, which get one note in all.
#[derive(Default)]
pub(crate) struct Skipped {
    count: u64,
    first: String,
}

impl Skipped {
    pub(crate) fn push(&mut self, member: &Spec, reason: &str) {
        if self.count == 0 {
            self.first = format!("{}: {reason}", excerpt(&member.to_string()));
        }
        self.count += 1;
    }

    /// Refuses a family of which nothing is left.
    pub(crate) fn conclude(&self, family: &str, members: u64, host: &dyn Host) -> Result<()> {
        let Self { count, first } = self;
        match *count {
            0 => {}
            _ if *count >= members => {
                return Err(bad(format!(
                    "every member of `{}` was skipped; the first is {first}",
                    excerpt(family)
                )));
            }
            1 => host.note(&format!("skipped {first}")),
            _ => host.note(&format!("skipped {count} members, the first being {first}")),
        }
        Ok(())
    }
}

/// Runs `work` on each member, with whether there are several. In a family, one that doesn't exist
/// is noted and skipped. `work` breaks to end the whole walk, with any value.
pub fn each_member<B>(
    text: &str,
    host: &dyn Host,
    work: &mut dyn FnMut(&Spec, bool) -> Result<ControlFlow<B>>,
) -> Result<ControlFlow<B>> {
    let members = Spec::parse(text)?.members()?;
    let is_family = members.len() > 1;
    let mut skipped = Skipped::default();
    let mut outcome = Ok(ControlFlow::Continue(()));
    for member in &members {
        match work(member, is_family) {
            Err(Error::NoSuchObject(reason)) if is_family => skipped.push(member, &reason),
            Ok(ControlFlow::Continue(())) => {}
            other => {
                outcome = other;
                break;
            }
        }
    }
    skipped.conclude(text, members.len() as u64, host).and(outcome)
}

/// What is done with each code.
type Visitor<'a, B> = dyn FnMut(&Spec, &dyn AnyCode) -> Result<ControlFlow<B>> + 'a;

/// A BCH code is met first at the least d that gives it, and is known by the greatest.
fn truly_named(spec: &Spec, code: &dyn AnyCode) -> Spec {
    let mut spec = spec.clone();
    if let Some(distance) =
        code.designed_distance().filter(|_| spec.name == "bch" && code.dimension() > 0)
        && let Some((_, value)) = spec.values.iter_mut().find(|(key, _)| key == "d")
    {
        *value = distance.to_string();
    }
    spec
}

/// The values of the keys that lay a code's words out.
fn layout(spec: &Spec) -> Vec<String> {
    let own = ["order", "encoding", "basis"].into_iter().filter_map(|key| spec.text(key));
    own.map(str::to_lowercase).chain(spec.parts.iter().flat_map(layout)).collect()
}

/// Visits the codes of one spec. A family gives each set of codewords once in each layout.
fn each_code_of<B>(
    text: &str,
    host: &dyn Host,
    visit: &mut Visitor<'_, B>,
) -> Result<ControlFlow<B>> {
    let mut seen = HashSet::new();
    each_member(text, host, &mut |spec, is_family| {
        let code = spec.code(host)?;
        if !is_family {
            return visit(spec, &*code);
        }
        if code.fingerprint().is_some_and(|fingerprint| !seen.insert((fingerprint, layout(spec)))) {
            return Ok(ControlFlow::Continue(()));
        }
        visit(&truly_named(spec, &*code), &*code)
    })
}

/// Visits the codes of several specs.
pub(crate) fn each_code<B>(
    texts: &[String],
    host: &dyn Host,
    visit: &mut Visitor<'_, B>,
) -> Result<ControlFlow<B>> {
    // A slip in the last spec shouldn't wait for the work on the first.
    texts.iter().try_for_each(|text| Spec::parse(text)?.members().map(drop))?;
    for text in texts {
        if let ControlFlow::Break(value) = each_code_of(text, host, visit)? {
            return Ok(ControlFlow::Break(value));
        }
    }
    Ok(ControlFlow::Continue(()))
}
