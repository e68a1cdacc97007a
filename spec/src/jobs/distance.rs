//! Proved bounds on minimum distances.

use std::time::Duration;

use evariste::algebra::Natural;
use evariste::codes::quantum::Side;
use evariste::experiments::{Census, DistanceSearch, Operators, Status, Tallies};

use super::census::{Book, Taker, tally_row};
use super::{Front, Ledger, Row, row_for_each};
use crate::code::{AnyCode, LightestWord};
use crate::error::{Result, bad, excerpt, refuse};
use crate::host::Host;
use crate::quantum::AnyStabilizer;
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
    /// Only the logical operators of one kind, in a CSS code.
    pub side: Option<Side>,
    /// `hamming`, which is the default, or `rank(q=…)`.
    pub metric: Option<&'a str>,
}

impl Row {
    pub(super) fn with_proof(self, designed: Option<usize>, found: LightestWord) -> Self {
        let row = self.with("designed_distance", designed).with("lower", found.lower);
        row.with("upper", found.upper).with("witness", found.witness)
    }

    /// A witness (x | z) of one side is given as its n symbols, with that side unless it serves for
    /// both.
    pub(super) fn with_quantum_proof(self, mut found: LightestWord, has_equal_sides: bool) -> Self {
        let n = found.witness.len() / 2;
        let is_zero = |half: &usize| found.witness[half * n..][..n].iter().all(Natural::is_zero);
        let zero_half = (0..2).find(is_zero);
        zero_half.inspect(|half| _ = found.witness.drain(half * n..(half + 1) * n));
        self.with_proof(None, found)
            .with("side", zero_half.filter(|_| !has_equal_sides).map(|half| ["z", "x"][half]))
    }
}

/// The spec of a metric, if it is a rank.
fn rank_metric(text: &str) -> Result<Option<Spec>> {
    let spec = Spec::single(text)?;
    match spec.name() {
        "hamming" => spec.allow(&[], 0).map(|()| None),
        "rank" if spec.text("q").is_some() => spec.allow(&["q"], 0).map(|()| Some(spec)),
        _ => refuse!(
            "`{}` is not a metric; write hamming, or rank(q=2) with the order of a subfield",
            excerpt(text)
        ),
    }
}

/// The minimum distance of each code, classical or quantum, or its least weight outside a subcode.
/// Returns the tallies, which it has under `at_least`.
pub fn distance(
    codes: &[String],
    Sought { outside, at_least, side, metric }: Sought<'_>,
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
    let rank = metric.map(rank_metric).transpose()?.flatten();
    if rank.is_some() && (outside.is_some() || at_least.is_some()) {
        refuse!(
            "`outside` and `at_least` are for Hamming's metric; a time limit gives bounds on a rank"
        );
    }
    let book = Book::new(ledger);
    let tallied = |spec: &Spec, bound, taker: Taker<'_>| {
        tally_row(&[book.take(Census::at_least(bound), spec, effort, front, taker)?], None)
    };
    let classical = |spec: &Spec, code: &dyn AnyCode, row: Row| {
        if side.is_some() {
            refuse!("`side` is for a CSS code, and {} is a classical one", spec.name());
        }
        if let Some(metric) = &rank {
            let found =
                code.rank_distance(&search.on_progress(&Effort::observer(spec, front)), metric)?;
            return Ok(row.with("metric", metric.to_string()).with_proof(None, found));
        }
        let subcode = outside.as_ref().map(|subcode| (subcode, front as &dyn Host));
        if let Some(bound) = at_least {
            return tallied(spec, bound, &|census| code.census(census, subcode));
        }
        let found = code.distance(&search.on_progress(&Effort::observer(spec, front)), subcode)?;
        Ok(row.with_proof(code.designed_distance(), found))
    };
    let quantum = |spec: &Spec, code: &dyn AnyStabilizer, row: Row| {
        if rank.is_some() {
            refuse!("the rank metric is for classical codes");
        }
        if outside.is_some() {
            refuse!(
                "`outside` is for a classical code; a quantum code has its own subcode, the stabilizer"
            );
        }
        let operators = side.map_or(Operators::Logical, |side| {
            if side == Side::X { Operators::LogicalX } else { Operators::LogicalZ }
        });
        match at_least {
            Some(bound) => tallied(spec, bound, &|census| code.census(census, operators)),
            None => Ok(row.with_quantum_proof(
                code.distance(&search.on_progress(&Effort::observer(spec, front)), side)?,
                code.has_equal_sides(),
            )),
        }
    };
    row_for_each(codes, front, &classical, &quantum).map(|()| book.close())
}
