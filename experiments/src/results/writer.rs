//! Writes a result file. The format is specified in the manual's page on experiments.

use super::collection::{Point, Results};
use crate::simulate::estimate::Stratum;

pub(super) const FORMAT: u32 = 1;

/// A spreadsheet would take a cell that begins with one of these as a formula. The apostrophe
/// that guards them is among them, so that guarding can be undone.
const FORMULA_STARTS: [char; 7] = ['=', '+', '-', '@', '\t', '\r', '\''];

fn guarded(text: &str) -> String {
    if text.starts_with(FORMULA_STARTS) { format!("'{text}") } else { text.into() }
}

/// The shortest text that reads back as the same float.
pub(super) fn float(value: f64) -> String {
    format!("{value:?}")
}

/// Which of the optional columns a file has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Columns {
    pooled: bool,
    bits: bool,
    soft: bool,
}

/// Keeps a result file up to date with results that grow, at a cost that is linear in their points.
///
/// ```
/// use evariste_algebra::Gf2;
/// use evariste_codes::{Hamming, decode::Best};
/// use evariste_experiments::{CsvUpdate, CsvWriter, Point, Results, Simulation, channel::Symmetric};
///
/// let (decoder, simulation) = (Best::new(Hamming::new(Gf2, 3)?), Simulation::new().trials(100));
/// let (mut results, mut writer, mut file) = (Results::planned(2), CsvWriter::new(), String::new());
/// for p in [0.1, 0.2] {
///     results.push(Point::new("Hamming", "best", "symmetric", p, simulation.run(&decoder, &Symmetric::new(p)?)?));
///     match writer.update(&results) {
///         CsvUpdate::Replace(text) => file = text,
///         CsvUpdate::Append(rows) => file += &rows,
///     }
/// }
/// assert_eq!(file, results.to_csv());
/// # Ok::<(), evariste_experiments::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct CsvWriter {
    columns: Columns,
    /// The points that the file has, and those that its rows say are planned.
    written: usize,
    planned: usize,
}

/// What brings a result file up to date.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum CsvUpdate {
    /// This is the whole file: it is new, or has gained a column or planned points.
    Replace(String),
    /// These rows go at its end.
    Append(String),
}

impl CsvWriter {
    /// For a file that is empty.
    pub fn new() -> Self {
        Self::default()
    }

    /// Takes the results of the last call with any points that were pushed since.
    pub fn update(&mut self, results: &Results) -> CsvUpdate {
        let new = results.points.get(self.written..).unwrap_or_default();
        let columns = new.iter().fold(self.columns, |columns, Point { estimate, .. }| Columns {
            pooled: columns.pooled || !estimate.pooled.is_empty(),
            bits: columns.bits || estimate.symbol_bits.is_some(),
            soft: columns.soft || estimate.is_soft,
        });
        let is_alike = (columns, results.planned) == (self.columns, self.planned);
        let first = if is_alike { self.written } else { 0 };
        *self = Self { columns, written: results.points.len(), planned: results.planned };
        let mut writer = csv::Writer::from_writer(Vec::new());
        for (index, point) in results.points.iter().enumerate().skip(first) {
            let row = self.row(index, point);
            // Rows of one length, written to memory, can't fail.
            if index == 0 {
                let _ = writer.write_record(row.iter().map(|(column, _)| column));
            }
            let _ = writer.write_record(row.iter().map(|(_, cell)| cell));
        }
        let bytes = writer.into_inner().expect("memory takes every write");
        let text = String::from_utf8(bytes).expect("every cell is text");
        if first == 0 { CsvUpdate::Replace(text) } else { CsvUpdate::Append(text) }
    }

    /// The cells of one point's row, with their columns.
    fn row(&self, index: usize, point: &Point) -> Vec<(&'static str, String)> {
        let settings = point.estimate.settings;
        let estimate = &point.estimate;
        let totals = estimate.totals();
        let (low, high) = estimate.interval();
        let stratification = estimate.stratification;
        let stratum = |Stratum { errors, probability, counts }: &Stratum| {
            format!(
                "{errors}:{probability:?}:{}:{}:{}:{}",
                counts.trials, counts.failures, counts.miscorrections, counts.symbol_errors
            )
        };
        let strata: Vec<String> =
            estimate.strata.iter().filter(|_| stratification.is_some()).map(stratum).collect();
        let mut row = vec![
            ("format", FORMAT.to_string()),
            ("spec", guarded(&point.code)),
            ("decoder", guarded(&point.decoder)),
            ("channel", guarded(&point.channel)),
            ("at", float(point.at)),
            ("trials", totals.trials.to_string()),
            ("failures", totals.failures.to_string()),
            ("miscorrections", totals.miscorrections.to_string()),
            ("word_error_rate", float(estimate.word_error_rate())),
            ("low", float(low)),
            ("high", float(high)),
            ("bounded_distance_rate", estimate.exact.map(float).unwrap_or_default()),
            ("symbol_errors", totals.symbol_errors.to_string()),
            ("symbol_error_rate", float(estimate.symbol_error_rate())),
            ("length", estimate.length.to_string()),
            ("fingerprint", format!("{:#018x}", estimate.fingerprint)),
            ("seed", settings.seed.to_string()),
            ("planned_trials", settings.trials.to_string()),
            (
                "stop_after_errors",
                settings.enough_errors.map(|errors| errors.to_string()).unwrap_or_default(),
            ),
            ("shard", settings.shard.to_string()),
            ("shards", settings.shards.to_string()),
            ("point", index.to_string()),
            ("points", self.planned.to_string()),
            (
                "guaranteed_below",
                stratification.map(|split| split.guaranteed_below.to_string()).unwrap_or_default(),
            ),
            ("unsampled", stratification.map(|split| float(split.unsampled)).unwrap_or_default()),
            ("strata", strata.join(" ")),
        ];
        if self.columns.pooled {
            // A spreadsheet would take `7:10` for a time, and `7/10` for a date.
            let runs = estimate.pooled.iter().map(|(seed, trials)| format!("{seed}={trials}"));
            row.push(("pooled", runs.collect::<Vec<_>>().join(" ")));
        }
        if self.columns.bits {
            let counts =
                estimate.strata.iter().map(|stratum| stratum.counts.bit_errors.to_string());
            // A spreadsheet would take numbers with spaces between them for one with its digits in groups.
            let counts = || counts.collect::<Vec<_>>().join("+");
            row.extend([
                (
                    "symbol_bits",
                    estimate.symbol_bits.map(|bits| bits.to_string()).unwrap_or_default(),
                ),
                ("bit_errors", estimate.symbol_bits.map(|_| counts()).unwrap_or_default()),
                ("bit_error_rate", estimate.bit_error_rate().map(float).unwrap_or_default()),
            ]);
        }
        if self.columns.soft {
            let count = estimate.is_soft.then(|| totals.likelier_errors.to_string());
            row.push(("likelier_errors", count.unwrap_or_default()));
            row.push(("ml_lower_bound", estimate.ml_lower_bound().map(float).unwrap_or_default()));
        }
        row.push(("end", "end".into()));
        row
    }
}

impl Results {
    /// A header and a row for each point; nothing if there is no point yet. Every later release
    /// reads it back.
    #[doc(alias = "save")]
    pub fn to_csv(&self) -> String {
        let (CsvUpdate::Replace(text) | CsvUpdate::Append(text)) = CsvWriter::new().update(self);
        text
    }
}
