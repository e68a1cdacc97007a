//! Reads a result file. The format is specified in the manual's page on experiments.

use std::collections::BTreeMap;
use std::str::FromStr;

use csv::StringRecord;

use super::collection::{Point, Results};
use super::spreadsheet::{ADVICE, Header, real, whole};
use super::writer::{FORMAT, float};
use crate::error::Error;
use crate::limits::TRIALS;
use crate::simulate::estimate::{Counts, Estimate, Stratification, Stratum};
use crate::simulate::settings::Settings;

/// Rates are printed with four digits, so a file that has kept five gives the same tables.
const KEPT_PRECISION: f64 = 1e-4;
/// A spreadsheet sets the later digits of an integer to 0.
const SPREADSHEET_DIGITS: usize = 15;

impl Results {
    /// Reads what [`to_csv`](Self::to_csv) wrote, also after a spreadsheet has saved it. A file
    /// with fewer points than planned opens, as [incomplete](Self::is_complete).
    ///
    /// # Errors
    ///
    /// If the text is no result file, is of a later format, or has a row that is damaged, rounded,
    /// repeated or cut short. The message names the line.
    #[doc(alias = "load")]
    pub fn from_csv(text: &str) -> Result<Self, Error> {
        let Header { lines_above, text, separator } = Header::find(text, "format").ok_or_else(|| {
            Error::Results("line 1: this is not a result file: its header has no column `format`; `simulate --output` writes one".into())
        })?;
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(separator)
            .flexible(true)
            .from_reader(text.as_bytes());
        let unreadable =
            |error: csv::Error| Error::Results(format!("this is not a result file: {error}"));
        let header = reader.headers().map_err(unreadable)?.clone();
        let mut planned = None;
        let mut points = BTreeMap::new();
        for record in reader.records() {
            let record = record.map_err(unreadable)?;
            if record.iter().any(|cell| !cell.trim().is_empty()) {
                let line = lines_above + record.position().map_or(0, csv::Position::line);
                Row { header: &header, record: &record }
                    .add_to(&mut points, &mut planned)
                    .map_err(|fault| Error::Results(format!("line {line}: {fault}")))?;
            }
        }
        let planned = planned.ok_or_else(|| {
            Error::Results("the file is cut short: it has no finished point".into())
        })?;
        Ok(Self { planned, points: points.into_values().collect() })
    }
}

struct Row<'a> {
    header: &'a StringRecord,
    record: &'a StringRecord,
}

fn probability(what: &str, value: f64) -> Result<f64, String> {
    // Rounding may carry a sum of probabilities just past 1.
    if (0.0..1.001).contains(&value) {
        Ok(value)
    } else {
        Err(format!("{what} is {value}, which is no probability"))
    }
}

fn counts(cells: [&str; 4]) -> Result<Counts, String> {
    let [trials, failures, miscorrections, symbol_errors] =
        cells.map(|cell| whole("a count", cell));
    let counts = Counts {
        trials: trials?,
        failures: failures?,
        miscorrections: miscorrections?,
        symbol_errors: symbol_errors?,
        ..Counts::default()
    };
    if counts.word_errors() <= counts.trials && counts.trials <= TRIALS {
        Ok(counts)
    } else {
        Err("there are more errors than trials, or more trials than the limit".into())
    }
}

impl Row<'_> {
    fn cell(&self, column: &str) -> Result<&str, String> {
        let index = self
            .header
            .iter()
            .position(|name| name.trim().eq_ignore_ascii_case(column))
            .ok_or_else(|| format!("the header has no column `{column}`"))?;
        self.record.get(index).ok_or_else(|| "the row is cut short".into())
    }

    fn text(&self, column: &str) -> Result<String, String> {
        // A name keeps its spaces, unless the header shows that they follow every separator.
        let is_padded = self.header.iter().any(|name| name.starts_with(' '));
        let cell = self.cell(column).map(|cell| if is_padded { cell.trim() } else { cell })?;
        Ok(cell.strip_prefix('\'').unwrap_or(cell).into())
    }

    fn number<T: FromStr>(&self, column: &str) -> Result<T, String> {
        whole(column, self.cell(column)?)
    }

    fn real(&self, column: &str) -> Result<f64, String> {
        real(column, self.cell(column)?)
    }

    /// `high` follows from the counts, so it shows how many digits the other cells have kept.
    fn check_digits(&self, estimate: &Estimate) -> Result<(), String> {
        let Ok(text) = self.cell("high") else { return Ok(()) };
        let high = estimate.interval().1;
        if (real("high", text)? - high).abs() > KEPT_PRECISION * high {
            return Err(format!(
                "`high` is {text}, and the counts give {high}: either they were changed, or the numbers were rounded and digits are lost; {ADVICE}"
            ));
        }
        let seed = estimate.settings.seed;
        let digits = seed.to_string();
        let is_resaved = self.cell("at")? != float(self.real("at")?) || text != float(high);
        if is_resaved
            && digits.len() > SPREADSHEET_DIGITS
            && digits.trim_end_matches('0').len() <= SPREADSHEET_DIGITS
        {
            return Err(format!(
                "the seed {seed} seems to have lost digits in a spreadsheet; {ADVICE}"
            ));
        }
        Ok(())
    }

    fn optional<T: FromStr>(&self, column: &str) -> Result<Option<T>, String> {
        if self.cell(column)?.trim().is_empty() { Ok(None) } else { self.number(column).map(Some) }
    }

    fn add_to(
        &self,
        points: &mut BTreeMap<usize, Point>,
        first_planned: &mut Option<usize>,
    ) -> Result<(), String> {
        let format: u32 = self.number("format")?;
        if format != FORMAT {
            return Err(format!(
                "the format is {format}, and this release reads format {FORMAT}; use a later release"
            ));
        }
        if self.cell("end")?.trim() != "end" {
            return Err("the row is cut short".into());
        }
        let index: usize = self.number("point")?;
        let planned: usize = self.number("points")?;
        if *first_planned.get_or_insert(planned) != planned {
            return Err(
                "its number of points differs from the first row's; a file holds one run".into()
            );
        }
        if points.contains_key(&index) || index >= planned {
            return Err(format!(
                "point {index} of {planned} is repeated, or is past the last; a file holds one run"
            ));
        }
        let at = Some(self.real("at")?).filter(|at| at.is_finite()).ok_or("`at` is not finite")?;
        let estimate = self.estimate()?;
        self.check_digits(&estimate)?;
        points.insert(
            index,
            Point {
                code: self.text("spec")?,
                decoder: self.text("decoder")?,
                channel: self.text("channel")?,
                at,
                estimate,
            },
        );
        Ok(())
    }

    fn estimate(&self) -> Result<Estimate, String> {
        let totals = counts([
            self.cell("trials")?,
            self.cell("failures")?,
            self.cell("miscorrections")?,
            self.cell("symbol_errors")?,
        ])?;
        let stratum = |text: &str| match text.split(':').collect::<Vec<_>>()[..] {
            [errors, share, trials, failures, miscorrections, symbol_errors] => Ok(Stratum {
                errors: whole("a stratum", errors)?,
                probability: probability("a stratum's share", real("a stratum's share", share)?)?,
                counts: counts([trials, failures, miscorrections, symbol_errors])?,
            }),
            _ => Err(format!("the stratum `{text}` doesn't have six parts")),
        };
        let (strata, stratification) = match self.optional("guaranteed_below")? {
            None => (vec![Stratum { errors: 0, probability: 1.0, counts: totals }], None),
            Some(guaranteed_below) => (
                self.cell("strata")?.split_whitespace().map(stratum).collect::<Result<_, _>>()?,
                Some(Stratification {
                    guaranteed_below,
                    unsampled: probability("unsampled", self.real("unsampled")?)?,
                }),
            ),
        };
        let exact = match self.cell("bounded_distance_rate")?.trim() {
            "" => None,
            rate => {
                Some(probability("bounded_distance_rate", real("bounded_distance_rate", rate)?)?)
            }
        };
        let run = |text: &str| {
            let (seed, trials) = text.split_once('=').ok_or("a pooled run is not seed=trials")?;
            Ok((whole("a pooled seed", seed)?, whole("a pooled count", trials)?))
        };
        let pooled = self
            .cell("pooled")
            .unwrap_or_default()
            .split_whitespace()
            .map(run)
            .collect::<Result<_, String>>()?;
        let settings = Settings {
            seed: self.number("seed")?,
            trials: self.number("planned_trials")?,
            enough_errors: self.optional("stop_after_errors")?,
            shard: self.number("shard")?,
            shards: self.number("shards")?,
        };
        settings.check().map_err(|error| error.to_string())?;
        let fingerprint = self.cell("fingerprint")?.trim().strip_prefix("0x");
        let mut estimate = Estimate {
            settings,
            symbol_bits: None,
            is_soft: false,
            fingerprint: fingerprint
                .and_then(|digits| u64::from_str_radix(digits, 16).ok())
                .ok_or("the fingerprint is not a hexadecimal number")?,
            length: self.number::<std::num::NonZeroUsize>("length")?.get(),
            strata,
            stratification,
            exact,
            pooled,
        };
        if estimate.totals() != totals {
            return Err("the strata don't add up to the counts".into());
        }
        self.add_bit_errors(&mut estimate)?;
        self.add_likelier_errors(&mut estimate)?;
        Ok(estimate)
    }

    /// A cell that is not empty, of a column that a file may lack.
    fn filled(&self, column: &str) -> Option<&str> {
        self.cell(column).ok().filter(|cell| !cell.trim().is_empty())
    }

    fn add_bit_errors(&self, estimate: &mut Estimate) -> Result<(), String> {
        let Some(bits) = self.filled("symbol_bits") else { return Ok(()) };
        let bits = whole::<std::num::NonZeroU32>("symbol_bits", bits)?.get();
        estimate.symbol_bits = Some(bits);
        let cells: Vec<_> =
            self.filled("bit_errors").into_iter().flat_map(|cell| cell.split('+')).collect();
        // A rounded count has a `+` in its exponent, and gets the message for that.
        if cells.len() != estimate.strata.len() {
            whole::<u64>("bit_errors", self.cell("bit_errors")?)?;
            return Err("`bit_errors` doesn't have a count for each stratum".into());
        }
        for (Stratum { counts, .. }, cell) in estimate.strata.iter_mut().zip(cells) {
            counts.bit_errors = whole("bit_errors", cell)?;
            if counts.bit_errors > counts.symbol_errors.saturating_mul(bits.into()) {
                return Err("there are more wrong bits than the wrong symbols have".into());
            }
        }
        Ok(())
    }

    fn add_likelier_errors(&self, estimate: &mut Estimate) -> Result<(), String> {
        let Some(cell) = self.filled("likelier_errors") else { return Ok(()) };
        let count = whole("likelier_errors", cell)?;
        match &mut estimate.strata[..] {
            [Stratum { counts, .. }] if count <= counts.miscorrections => {
                counts.likelier_errors = count
            }
            _ => {
                return Err(
                    "there are more likelier errors than miscorrections, or the run is stratified"
                        .into(),
                );
            }
        }
        estimate.is_soft = true;
        Ok(())
    }
}
