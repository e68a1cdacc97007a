//! Proved bounds on minimum distances.

use std::time::Duration;

use evariste::experiments::{Css, DistanceSearch};

use super::{Front, Row, give, row_for_each};
use crate::build::entry::CSS;
use crate::build::keys::Keys;
use crate::code::LightestWord;
use crate::error::{Result, bad, excerpt, refuse};
use crate::family::each_member;
use crate::field::{Width, with_symbol_type};
use crate::syntax::Spec;

/// How a search goes about its work.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effort {
    /// The seed of its random steps.
    pub seed: u64,
    /// By default, one for each core.
    pub threads: Option<usize>,
    /// In seconds.
    pub time_limit: Option<f64>,
}

impl Effort {
    pub(super) fn settings(self, front: &dyn Front) -> Result<DistanceSearch<'_>> {
        let mut search = DistanceSearch::new().interrupt(front.interrupt()).seed(self.seed);
        if let Some(seconds) = self.time_limit {
            let refusal = |_| bad(format!("the time limit {seconds} is not a number of seconds"));
            search = search.time_limit(Duration::try_from_secs_f64(seconds).map_err(refusal)?);
        }
        Ok(self.threads.map_or(search, |threads| search.threads(threads)))
    }
}

impl Row {
    pub(super) fn with_proof(self, designed: Option<usize>, found: LightestWord) -> Self {
        let row = self.with("designed_distance", designed).with("lower", found.lower);
        row.with("upper", found.upper).with("witness", found.witness)
    }
}

/// The witness of a CSS code is a logical operator.
fn css_row<F: Width>(spec: &Spec, search: &DistanceSearch<'_>, front: &dyn Front) -> Result<Row> {
    let keys = Keys::<F>::new(spec, front);
    let field = keys.field()?;
    let code = Css::new(&keys.matrix("x", &field)?, &keys.matrix("z", &field)?)?;
    let row = Row::of_spec(spec).with_shape(field.order(), code.length(), code.dimension());
    Ok(row.with_proof(None, LightestWord::new(&field, &search.run_css(&code)?)))
}

/// The minimum distance of each code, classical or quantum, or its least weight outside a subcode.
pub fn distance(
    codes: &[String],
    outside: Option<&str>,
    effort: Effort,
    front: &dyn Front,
) -> Result<()> {
    let (search, outside) = (effort.settings(front)?, outside.map(Spec::single).transpose()?);
    let shown = |spec: &Spec| {
        let name = excerpt(&spec.to_string());
        move |lower, upper| front.show(&format!("{name}: {lower} ≤ d ≤ {upper}"), None)
    };
    // A slip in the last spec shouldn't wait for the work on the first.
    codes.iter().try_for_each(|text| Spec::parse(text)?.members().map(drop))?;
    for text in codes {
        let flow = if !Spec::parse(text)?.is_quantum() {
            row_for_each(std::slice::from_ref(text), front, &|spec, code, row| {
                let show = shown(spec);
                let found = match &outside {
                    Some(subcode) => {
                        code.distance_outside(subcode, &search.on_progress(&show), front)
                    }
                    None => code.distance(&search.on_progress(&show)),
                };
                Ok(row.with_proof(code.designed_distance(), found?))
            })
        } else if outside.is_some() {
            refuse!("`outside` is for a classical code; css has its own subcodes");
        } else {
            each_member(text, front, &mut |spec, _| {
                spec.check_forms(&[CSS])?;
                let show = shown(spec);
                let row = with_symbol_type!(
                    spec.order()?,
                    css_row(spec, &search.on_progress(&show), front)
                );
                Ok(give(front, row?))
            })
        };
        if flow?.is_break() {
            break;
        }
    }
    Ok(())
}
