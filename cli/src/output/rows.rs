//! Rows of named values, as a table, as CSV or as JSON.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use comfy_table::{Table, presets};
use evariste_spec::visible;
use serde_json::{Map, Value};

use crate::arguments::Format;
use crate::output::progress::Stdout;
use crate::stop::Result;

/// An exact integer of any size.
pub(crate) fn integer(integer: impl Display) -> Value {
    integer.to_string().parse().map_or(Value::Null, Value::Number)
}

pub(crate) fn integers<T: Display>(integers: impl IntoIterator<Item = T>) -> Value {
    integers.into_iter().map(integer).collect()
}

pub(crate) fn spaced<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(" ")
}

/// A key, its value for programs, and its text for people; either may be absent.
#[derive(Debug, Default)]
pub(crate) struct Row(Vec<(&'static str, Value, Option<String>)>);

/// Lists become cells with spaces between the entries, and semicolons between rows.
fn plain(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(items) => items
            .iter()
            .map(plain)
            .collect::<Vec<_>>()
            .join(if items.iter().any(Value::is_array) { "; " } else { " " }),
        other => other.to_string(),
    }
}

impl Row {
    pub(crate) fn with(self, key: &'static str, value: impl Into<Value>) -> Self {
        let value = value.into();
        let text = Some(plain(&value)).filter(|_| !value.is_null());
        self.with_text(key, value, text)
    }

    pub(crate) fn with_text(
        mut self,
        key: &'static str,
        value: impl Into<Value>,
        text: Option<String>,
    ) -> Self {
        self.0.push((key, value.into(), text.as_deref().map(visible)));
        self
    }

    fn keys(&self) -> Vec<&'static str> {
        self.0.iter().map(|&(key, ..)| key).collect()
    }

    pub(crate) fn in_one_line(&self) -> String {
        let cells =
            self.0.iter().filter_map(|(key, _, text)| Some(format!("{key} {}", text.as_ref()?)));
        cells.collect::<Vec<_>>().join(", ")
    }

    /// A key without a value is left out.
    pub(crate) fn into_object(self) -> Value {
        let cells = self.0.into_iter().filter(|(_, value, _)| !value.is_null());
        Value::Object(cells.map(|(key, value, _)| (key.into(), value)).collect::<Map<_, _>>())
    }

    pub(crate) fn write_json(self, out: &mut impl Write) -> io::Result<()> {
        let line = self.into_object().to_string();
        if line.bytes().all(|byte| byte < 0x7f) {
            return writeln!(out, "{line}");
        }
        // JSON itself escapes only the first 32 control characters.
        let escape = |c: char| match c.to_string() {
            plain if visible(&plain) == plain => plain,
            _ => format!("\\u{:04x}", u32::from(c)),
        };
        writeln!(out, "{}", line.chars().map(escape).collect::<String>())
    }
}

/// What is yet to be printed, which is here so that a signal can print it. CSV and JSON rows are
/// printed as they come, and a table waits for its widths.
#[derive(Default)]
struct Waiting {
    format: Format,
    /// The keys of the last row of CSV.
    header: Vec<&'static str>,
    table: Vec<Row>,
    /// The row of work that is under way, as far as it has got.
    unfinished: Option<Row>,
}

static WAITING: LazyLock<Mutex<Waiting>> = LazyLock::new(Mutex::default);

fn waiting() -> MutexGuard<'static, Waiting> {
    WAITING.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(crate) fn write_table(
    header: Option<Vec<String>>,
    rows: impl IntoIterator<Item = Vec<String>>,
) -> Result<()> {
    let mut table = Table::new();
    table.load_style(presets::NOTHING).add_rows(header.into_iter().chain(rows));
    table.column_iter_mut().for_each(|column| _ = column.set_padding((0, 2)));
    Ok(writeln!(Stdout, "{}", table.trim_fmt())?)
}

pub(crate) fn write_csv(cells: impl IntoIterator<Item = String>) -> Result<()> {
    // A spreadsheet would run text that begins like a formula.
    let guarded = |cell: String| {
        if cell.starts_with(['=', '+', '-', '@', '\t', '\r']) && cell.parse::<f64>().is_err() {
            format!("'{cell}")
        } else {
            cell
        }
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer
        .write_record(cells.into_iter().map(guarded).map(|cell| visible(&cell)))
        .map_err(io::Error::from)?;
    Ok(Stdout.write_all(&writer.into_inner().map_err(csv::IntoInnerError::into_error)?)?)
}

impl Waiting {
    fn push(&mut self, row: Row) -> Result<()> {
        self.unfinished = None;
        if self.format.json {
            return Ok(row.write_json(&mut Stdout)?);
        }
        if !self.format.csv {
            self.table.push(row);
            return Ok(());
        }
        // Classical and quantum codes have different keys.
        if self.header != row.keys() {
            self.header = row.keys();
            write_csv(self.header.iter().map(|&key| key.into()))?;
        }
        write_csv(row.0.iter().map(|(_, value, _)| plain(value)))
    }
}

pub(crate) fn begin(format: Format) {
    *waiting() = Waiting { format, ..Waiting::default() };
}

pub(crate) fn push(row: Row) -> Result<()> {
    waiting().push(row)
}

/// Holds a row that is printed last, unless the next one takes its place.
pub(crate) fn hold_unfinished(row: Option<Row>) {
    waiting().unfinished = row;
}

/// One row is printed downwards, a key to a line; so are rows whose keys differ, or whose cells are
/// too large to line up.
pub(crate) fn print_waiting() -> Result<()> {
    let mut waiting = waiting();
    if let Some(row) = waiting.unfinished.take() {
        waiting.push(row)?;
    }
    let rows = std::mem::take(&mut waiting.table);
    let heading = |key: &str| key.replace('_', " ");
    let is_large = |text: &String| text.len() > 160 || text.contains('\n');
    if rows.len() > 1
        && rows.iter().all(|row| row.keys() == rows[0].keys())
        && !rows.iter().flat_map(|row| &row.0).any(|(.., text)| text.as_ref().is_some_and(is_large))
    {
        let shown: Vec<usize> = (0..rows[0].0.len())
            .filter(|&column| rows.iter().any(|row| row.0[column].2.is_some()))
            .collect();
        let cells = |row: &Row| {
            shown.iter().map(|&column| row.0[column].2.clone().unwrap_or_default()).collect()
        };
        return write_table(
            Some(shown.iter().map(|&column| heading(rows[0].0[column].0)).collect()),
            rows.iter().map(cells),
        );
    }
    let mut out = io::BufWriter::new(Stdout);
    for (index, Row(cells)) in rows.iter().enumerate() {
        let shown: Vec<_> = cells
            .iter()
            .filter_map(|(key, _, text)| Some((heading(key), text.as_ref()?)))
            .collect();
        let width = shown.iter().map(|(key, _)| key.len() + 2).max().unwrap_or(0);
        write!(out, "{}", if index == 0 { "" } else { "\n" })?;
        for (key, text) in shown {
            writeln!(out, "{key:width$}{}", text.replace('\n', &format!("\n{:width$}", "")))?;
        }
    }
    Ok(out.flush()?)
}
