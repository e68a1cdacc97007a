//! Every class of codes with given parameters.

use std::sync::atomic::Ordering;

use evariste::algebra::Natural;
use evariste::codes::invariant::{Driver, Group};
use evariste::codes::{Classification, LinearCode};
use evariste::experiments::DistanceSearch;

use super::{Effort, Front, Row};
use crate::build::written_rows;
use crate::code::LightestWord;
use crate::entries::Entries;
use crate::error::{Error, Result, refuse};
use crate::field::{Width, with_symbol_type};
use crate::syntax::Spec;

/// Which codes to classify, and what to tell of them.
#[derive(Clone, Copy, Debug)]
pub struct Classified<'a> {
    /// The order of the field.
    pub q: &'a str,
    /// n and k.
    pub shape: [usize; 2],
    /// The least distance.
    pub at_least: usize,
    /// Only the codes that lie in their duals.
    pub is_self_orthogonal: bool,
    /// By default the semilinear one.
    pub group: Option<Group>,
    /// One row with the numbers of classes and codes, in place of one for each class.
    pub counts: bool,
    /// The slice, and the number of slices.
    pub shard: (u64, u64),
}

struct Clock<'a>(DistanceSearch<'a>);

impl Driver for Clock<'_> {
    fn should_stop(&self) -> bool {
        self.0.should_stop()
    }
}

/// Gives a row for each class, or their count. Where the number of codes is known, it checks that
/// the classes have so many, and says so.
pub fn classify(wanted: Classified<'_>, effort: Effort, front: &dyn Front) -> Result<()> {
    let field = Spec::single(&Spec::new("gf", &[("q", wanted.q.into())]).to_string())?;
    with_symbol_type!(
        field.order()?,
        classify_over(&field, wanted, Clock(effort.settings(front)?.started()), front)
    )
}

fn classify_over<F: Width>(
    spec: &Spec,
    wanted: Classified<'_>,
    clock: Clock<'_>,
    front: &dyn Front,
) -> Result<()> {
    let (field, [n, k], (shard, shards)) = (spec.field_on::<F>()?, wanted.shape, wanted.shard);
    let mut classification = Classification::new(field.clone(), n, k).at_least(wanted.at_least);
    classification = classification.group(wanted.group.unwrap_or_default()).shard(shard, shards);
    if wanted.is_self_orthogonal {
        classification = classification.self_orthogonal();
    }
    let (mut classes, mut codes) = (0u64, Natural::default());
    front.show("no class yet", None);
    for class in classification.classes_under(&clock)? {
        let class = class?;
        (classes, codes) = (classes + 1, codes + class.size());
        front.show(&format!("{classes} classes"), None);
        if wanted.counts {
            continue;
        }
        let rows = written_rows(&Entries::of(&class.code().generator_matrix()?));
        let mut row = Row::of_spec(&spec.rewritten("linear", &[], "generator", rows));
        row = row.with_shape(field.order(), n, k).with("order", class.order().clone());
        if k > 0 {
            row = row.with_proof(None, LightestWord::new(&field, &clock.0.run(class.code())?));
        }
        if front.take(row).is_break() {
            return Ok(());
        }
    }
    if front.interrupt().load(Ordering::Relaxed) {
        return Err(Error::Interrupted);
    }
    if clock.should_stop() {
        refuse!(
            "the time limit came after {classes} classes, which may not be all; shards divide the work"
        );
    }
    match classification.mass() {
        Some(mass) if mass == codes => front
            .note(&format!("the classes hold {codes} codes, as the mass formula says they must")),
        Some(mass) => {
            refuse!("a fault in Evariste: the classes hold {codes} codes, and there are {mass}")
        }
        None => {}
    }
    if wanted.counts {
        let _ = front.take(
            Row::default()
                .with_shape(field.order(), n, k)
                .with("classes", classes)
                .with("codes", codes),
        );
    }
    Ok(())
}
