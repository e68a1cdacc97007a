//! The log-likelihood ratios of one word a line, or of words down one column.

use std::fmt;

use evariste::codes::decode::ratios::{bits_per_symbol, hard_decisions};

use super::cells::{Cells, is_blank, without_comment};
use super::index::{Index, counts_from, empty_cells, without_unnamed};
use super::lines::Lines;
use super::reals::{cells, is_annotation, ratios, real, unwrapped};
use super::words::{Word, WordSource};
use crate::code::AnyCode;
use crate::error::{Error, Result, bad, excerpt};
use crate::field::{Alphabet, widen};
use crate::host::{Host, Source};
use crate::limits::{HEADER_LINES, LINE_BYTES};

/// The soft words of a source.
pub struct Ratios<'a> {
    lines: Lines,
    host: &'a dyn Host,
    field: &'a Alphabet,
    /// The ratios of a word.
    count: usize,
    /// The ratios of a row: those of a word, or 1. It is known once the header has ended.
    width: Option<usize>,
    index: Option<Index>,
    /// Rows that were read to see where the header ends, with their line numbers, the next one last.
    ahead: Vec<(usize, String)>,
    /// The line of the last row.
    line: usize,
    is_first: bool,
    /// The cells of the last title or header.
    named: usize,
}

impl fmt::Debug for Ratios<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lines.fmt(f)
    }
}

/// Whether a cell that is no ratio was probably meant as one.
fn is_like_a_ratio(cell: &str) -> bool {
    let unsigned = cell.trim_start_matches(['-', '+', '−', '(']);
    real(cell).is_some()
        || unsigned.starts_with(|c: char| c.is_numeric() || matches!(c, '?' | '#' | '.'))
        || ["na", "true", "false", "none", "failed"]
            .iter()
            .any(|word| cell.eq_ignore_ascii_case(word))
}

impl<'a> Ratios<'a> {
    /// Reads words of this code, unless its field is not binary.
    pub fn new(source: Source, code: &'a dyn AnyCode, host: &'a dyn Host) -> Result<Self> {
        Ok(Self {
            lines: Lines::new(source),
            host,
            field: code.alphabet(),
            count: code.length() * bits_per_symbol(code.alphabet())?,
            width: None,
            index: None,
            ahead: Vec::new(),
            line: 0,
            is_first: true,
            named: 0,
        })
    }

    /// The next line that holds anything, with those onto which NumPy has wrapped it.
    fn next_row(&mut self) -> Result<Option<(usize, String)>> {
        if !self.ahead.is_empty() {
            return Ok(self.ahead.pop());
        }
        while let Some(line) = self.lines.next_line()? {
            let number = self.lines.number;
            let mut row = without_comment(&line).to_owned();
            let mut is_open = row.rfind('[') > row.rfind(']');
            let mut count = if is_open { cells(&unwrapped(&row), false).len() } else { 0 };
            while is_open
                && count < self.count
                && row.len() < LINE_BYTES
                && let Some(line) = self.lines.next_line()?
            {
                let line = without_comment(&line);
                row.extend([" ", line]);
                count += cells(line, false).len();
                is_open = !line.contains(']');
            }
            // NumPy puts the type on a line of its own where the last is full.
            if Cells::has_any(&row) && !is_annotation(&row) {
                return Ok(Some((number, unwrapped(&row))));
            }
        }
        Ok(None)
    }

    fn note(&self, line: usize, note: &str) {
        self.host.note(&format!("{}, line {line}: {note}", self.lines.name));
    }

    /// Whether the row below the last begins with a row number, and has this many cells after it.
    fn finds_index(&mut self, width: usize) -> Result<bool> {
        let below = self.next_row()?;
        self.ahead.extend(below);
        let below = cells(self.ahead.last().map_or("", |(_, row)| row), false);
        self.index = (below.len() == width + 1).then(|| Index::starting_at(below[0])).flatten();
        Ok(self.index.is_some())
    }

    /// Skips the titles and the header, and leaves the first row of data ahead.
    fn skip_preamble(&mut self) -> Result<()> {
        let mut is_told = self.host.reading().has_header;
        let mut title = None;
        for _ in 0..=HEADER_LINES {
            let Some((line, row)) = self.next_row()? else {
                return title.map_or(Ok(()), |title| {
                    Err(bad(format!("`{title}` is no row of numbers, and no data follows"))
                        .at(self.place()))
                });
            };
            self.line = line;
            let names = cells(without_unnamed(&row), false);
            if matches!(names[..], [_, "*"] | ["Columns", _, "through", _]) {
                let cause =
                    "MATLAB has wrapped or scaled this display; save the ratios with writematrix";
                return Err(bad(cause).at(self.place()));
            }
            let text = excerpt(row.trim_matches(is_blank));
            let fits = names.len() == self.count || names.len() == 1;
            let numbers = names.iter().filter(|name| is_like_a_ratio(name)).count();
            let is_text = numbers == 0 || (!fits && 2 * numbers <= names.len());
            let counts = |first| counts_from(first, names.iter().copied());
            let has_empty_cell = empty_cells(without_unnamed(&row)) > 0;
            let is_set_apart = has_empty_cell || row.starts_with([' ', '"']);
            let is_numbered =
                (counts(0) && (is_set_apart || names.len() > 2)) || (counts(1) && is_set_apart);
            let is_header = std::mem::take(&mut is_told) || is_text;
            if fits
                && (is_header || is_numbered)
                && (names.len() > 1 || has_empty_cell)
                && self.finds_index(names.len())?
            {
                self.note(
                    line,
                    &format!("skipped `{text}` as a header, and the first column as an index"),
                );
                self.width = Some(names.len());
                return Ok(());
            }
            if !is_header {
                if fits && (counts(0) || (counts(1) && names.len() > 2)) {
                    self.note(
                        line,
                        &format!("read `{text}` as data; if it numbers the columns, add --header"),
                    );
                }
                self.ahead.push((line, row));
                return Ok(());
            }
            self.note(line, &format!("skipped `{text}` as a header or title"));
            self.named = names.len();
            title = (names.len() != self.count).then_some(text);
        }
        Ok(())
    }

    /// Adds the ratios of a row to those of the word so far.
    fn read_row(&mut self, row: &str, word: &mut Vec<f64>) -> Result<()> {
        if row.split_once(']').is_some_and(|(_, after)| Cells::has_any(after)) {
            return Err(bad(
                "the line goes on after a closing bracket; give each word a line of its own",
            ));
        }
        let is_column = self.width == Some(1) && self.index.is_none();
        let mut found = cells(row, is_column);
        // Only the first row can tell a column with decimal commas from rows of two.
        if self.width.is_none()
            && self.count != 2
            && self.named != 2
            && found.len() == 2
            && !row.contains('.')
        {
            found = cells(row, true);
        }
        if let Some(index) = &mut self.index
            && !found.is_empty()
        {
            index.pass(found.remove(0))?;
        }
        let width = *self.width.get_or_insert(if found.len() == 1 { 1 } else { self.count });
        let ratios = ratios(&found, word.len())?;
        if ratios.len() != width {
            return Err(match width {
                1 if self.count > 1 => bad(format!(
                    "the line has {} ratios, and those above it have one each",
                    ratios.len()
                )),
                _ => self.wrong_count(&format!("the line has {}", ratios.len())),
            });
        }
        word.extend(ratios);
        Ok(())
    }

    fn wrong_count(&self, found: &str) -> Error {
        bad(format!("{found} ratios, and a word of this code has {}, one for each bit", self.count))
    }
}

impl WordSource for Ratios<'_> {
    fn next_word(&mut self) -> Result<Option<Word>> {
        let is_first = std::mem::take(&mut self.is_first);
        if is_first {
            self.skip_preamble()?;
        }
        let mut ratios = Vec::new();
        while ratios.len() < self.count {
            let Some((line, row)) = self.next_row()? else {
                let error = || self.wrong_count(&format!("the column ends after {}", ratios.len()));
                return if ratios.is_empty() { Ok(None) } else { Err(error().at(self.place())) };
            };
            if !ratios.is_empty() && line != self.line + 1 {
                self.line += 1;
                let cause =
                    "a cell of the column is empty; a bit that nothing is known of has the ratio 0";
                return Err(bad(cause).at(self.place()));
            }
            self.line = line;
            self.read_row(&row, &mut ratios).map_err(|error| error.at(self.place()))?;
        }
        if is_first && self.width != Some(self.count) {
            self.note(self.line, &format!("read a column, {} lines to a word", self.count));
        }
        if is_first
            && ratios.contains(&1.0)
            && ratios.iter().all(|&ratio| ratio == 0.0 || ratio == 1.0)
        {
            self.note(
                self.line,
                "these look like bits, and are read as ratios, where a 1 has a negative one",
            );
        }
        let symbols = widen(self.field, &hard_decisions(self.field, &ratios)?);
        Ok(Some(Word { symbols, erasures: Vec::new(), ratios }))
    }

    fn place(&self) -> String {
        format!("{}, line {}", self.lines.name, self.line)
    }

    fn is_drained(&self) -> bool {
        self.ahead.is_empty() && self.lines.is_drained()
    }
}
