//! Proved bounds on minimum distances.

use std::time::Duration;

use evariste::experiments::{Census, Css, DistanceSearch, Status, Tallies};

use super::census::Book;
use super::{Front, Ledger, Row, give, row_for_each, tally_row};
use crate::build::entry::CSS;
use crate::build::keys::Keys;
use crate::code::LightestWord;
use crate::error::{Result, bad, excerpt, refuse};
use crate::family::each_member;
use crate::field::{Width, with_symbol_type};
use crate::host::Host;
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
    /// In MiB.
    pub memory: Option<usize>,
}

impl Effort {
    pub(super) fn settings(self, front: &dyn Front) -> Result<DistanceSearch<'_>> {
        let mut search = DistanceSearch::new().interrupt(front.interrupt()).seed(self.seed);
        if let Some(seconds) = self.time_limit {
            let refusal = |_| bad(format!("the time limit {seconds} is not a number of seconds"));
            search = search.time_limit(Duration::try_from_secs_f64(seconds).map_err(refusal)?);
        }
        search = self
            .memory
            .map_or(search, |mebibytes| search.memory(mebibytes.saturating_mul(1 << 20)));
        Ok(self.threads.map_or(search, |threads| search.threads(threads)))
    }

    /// Shows the bounds and the time left.
    pub(super) fn observer<'a>(
        spec: &Spec,
        front: &'a dyn Front,
    ) -> impl Fn(Status) + Sync + use<'a> {
        let name = excerpt(&spec.to_string());
        move |Status { bounds, time_left, .. }| {
            let bounds = bounds.map(|(lower, upper)| format!("{lower} ≤ d ≤ {upper}, "));
            front.show(
                &format!("{}{}: {name}", bounds.unwrap_or_default(), time_in_words(time_left)),
                None,
            );
        }
    }
}

fn time_in_words(left: Option<Duration>) -> String {
    let units = [(1, "s"), (60, "min"), (3600, "h"), (86_400, "days"), (31_557_600, "years")];
    let Some(seconds) = left.map(|left| left.as_secs().saturating_add(1)) else {
        return "no end in sight".into();
    };
    let (size, unit) =
        units.into_iter().rfind(|&(size, _)| seconds >= 2 * size).unwrap_or(units[0]);
    format!("about {} {unit} left", seconds / size)
}

/// Which words a search is about.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sought<'a> {
    /// Only the codewords outside the subcode of this spec.
    pub outside: Option<&'a str>,
    /// It stops once this distance is proved or refuted.
    pub at_least: Option<usize>,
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
/// Returns the tallies, which it has under `at_least`.
pub fn distance(
    codes: &[String],
    Sought { outside, at_least }: Sought<'_>,
    effort: Effort,
    ledger: Ledger<'_>,
    front: &dyn Front,
) -> Result<Tallies> {
    let (search, outside) = (effort.settings(front)?, outside.map(Spec::single).transpose()?);
    if at_least.is_none() && (ledger.shard.1 > 1 || ledger.resumes) {
        refuse!(
            "shards need a distance to prove, since they can't share the lightest word so far; give `at_least`"
        );
    }
    let book = Book::new(ledger);
    // A slip in the last spec shouldn't wait for the work on the first.
    codes.iter().try_for_each(|text| Spec::parse(text)?.members().map(drop))?;
    for text in codes {
        let flow = if !Spec::parse(text)?.is_quantum() {
            row_for_each(std::slice::from_ref(text), front, &|spec, code, row| {
                let subcode = outside.as_ref().map(|subcode| (subcode, front as &dyn Host));
                if let Some(bound) = at_least {
                    let taker = |census: &Census<'_>| code.census(census, subcode);
                    return tally_row(
                        &book.take(Census::at_least(bound), spec, effort, front, &taker)?,
                        None,
                    );
                }
                let found =
                    code.distance(&search.on_progress(&Effort::observer(spec, front)), subcode)?;
                Ok(row.with_proof(code.designed_distance(), found))
            })
        } else if outside.is_some() {
            refuse!("`outside` is for a classical code; css has its own subcodes");
        } else {
            each_member(text, front, &mut |spec, _| {
                spec.check_forms(&[CSS])?;
                let show = Effort::observer(spec, front);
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
    Ok(book.close())
}
