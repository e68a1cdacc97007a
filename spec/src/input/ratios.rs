//! The log-likelihood ratios of one word a line, or of words down one column.

use std::fmt;

use evariste::codes::decode::ratios::{bits_per_symbol, hard_decisions};

use super::rows::{Content, Opened, Row, Rows};
use super::table::Table;
use super::words::{Word, WordSource};
use crate::code::AnyCode;
use crate::error::{Error, Result, bad, excerpt, refuse};
use crate::field::widen;
use crate::host::{Host, Reading, Source};
use crate::limits::ROWS_AHEAD;

/// The soft words of a source.
pub struct Ratios<'a> {
    table: Table<'a>,
    /// The ratios of a word.
    count: usize,
    /// Whether a row has one ratio, and not a word. It is known from the first row on.
    is_column: Option<bool>,
    /// Whether the user or a cell has shown that commas are decimal marks.
    has_decimal_comma: bool,
    /// The line of the last row.
    line: usize,
}

impl fmt::Debug for Ratios<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.place())
    }
}

/// A number, which may be infinite or NaN.
pub(super) fn real(cell: &str) -> Option<f64> {
    cell.parse().ok().or_else(|| {
        let scalar =
            cell.strip_prefix("np.float").and_then(|rest| rest.strip_suffix(')')?.split_once('('));
        let cell = scalar.map_or(cell, |(_, inside)| inside);
        cell.replace(',', ".").replace(['−', '–'], "-").replace('∞', "inf").parse().ok()
    })
}

/// Whether a cell has a comma that can't be the one of `1,250` for 1250.
fn has_sure_decimal_comma(cell: &str) -> bool {
    let digits = cell.trim_start_matches(['-', '+', '−', '–']);
    digits.split_once(',').is_some_and(|(whole, fraction)| {
        let leads = (1..=3).contains(&whole.len()) && !whole.starts_with('0');
        !leads || fraction.len() != 3 || fraction.contains(['e', 'E'])
    })
}

/// `?` is an erasure, of which nothing is known.
fn ratio(cell: &str, position: usize) -> Result<f64> {
    match (real(cell), cell) {
        (Some(ratio), _) if ratio.is_nan() => Err(evariste::Error::NotANumber(position).into()),
        (Some(ratio), _) => Ok(ratio),
        (_, "?") => Ok(0.0),
        (_, "") => Err(bad(format!(
            "the cell at position {position} is empty; a bit that nothing is known of has the ratio 0"
        ))),
        (_, "..." | "…") => {
            Err(bad("`...` stands for ratios that were not printed; save them with numpy.save"))
        }
        _ => Err(bad(format!("`{}` at position {position} is not a number", excerpt(cell)))),
    }
}

impl<'a> Ratios<'a> {
    /// Reads words of this code, unless its field is not binary.
    pub fn new(source: Source, code: &'a dyn AnyCode, host: &'a dyn Host) -> Result<Self> {
        let count = code.length() * bits_per_symbol(code.alphabet())?;
        let reading @ Reading { has_decimal_comma, .. } = host.reading();
        let rows =
            Rows::new(Opened::new(source)?, code.alphabet(), Content::Ratios(count), reading);
        let table = Table::new(rows, host);
        Ok(Self { table, count, is_column: None, has_decimal_comma, line: 0 })
    }

    /// In a column, two cells with a comma between them are one number.
    fn cells_of(&self, row: &Row) -> Vec<String> {
        let cells: Vec<String> = row.cells.iter().map(Into::into).collect();
        let has_two_columns = self.count == 2
            || self.table.header.as_ref().is_some_and(|header| header.cells.count == 2);
        let is_split = row.layout().delimiter == Some(',')
            && cells.len() == 2
            && !cells.concat().contains('.');
        if is_split && self.is_column.unwrap_or(!has_two_columns) {
            vec![cells.join(",")]
        } else {
            cells
        }
    }

    /// Refuses commas that could be digit groups, unless a cell nearby shows that they aren't.
    fn check_commas(&mut self, cells: &[String]) -> Result<()> {
        let Some(cell) = cells.iter().find(|cell| cell.contains(',')).map(|cell| excerpt(cell))
        else {
            return Ok(());
        };
        if cells.iter().any(|cell| cell.contains('.') && !cell.starts_with("np.")) {
            refuse!(
                "the line has both points and commas inside numbers, as in `{cell}`; save them with one decimal mark, and without digit groups"
            );
        }
        self.has_decimal_comma |= cells.iter().any(|cell| has_sure_decimal_comma(cell));
        for index in 0..ROWS_AHEAD {
            if self.has_decimal_comma {
                return Ok(());
            }
            self.table.rows.look_ahead(index + 1)?;
            let later = self.table.rows.ahead(index).map(|row| self.cells_of(row));
            self.has_decimal_comma =
                later.iter().flatten().any(|cell| has_sure_decimal_comma(cell));
        }
        Err(bad(format!(
            "the comma in `{cell}` could mark thousands or decimals; add --decimal-comma, or save the numbers without digit groups"
        )))
    }

    /// Adds the cells of a row to those of the word so far.
    fn read_row(&mut self, row: &Row, word: &mut Vec<String>) -> Result<()> {
        let cells = self.cells_of(row);
        let is_column = *self.is_column.get_or_insert(cells.len() == 1);
        if row.spelling.factor.is_some() || row.spelling.is_modular {
            refuse!("a factor or a field could change the ratios; paste the result");
        }
        self.check_commas(&cells)?;
        (word.len()..)
            .zip(&cells)
            .try_for_each(|(position, cell)| ratio(cell, position).map(drop))?;
        match cells.len() {
            found @ 2.. if is_column => {
                Err(bad(format!("the line has {found} ratios, and those above it have one each")))
            }
            found if !is_column && found != self.count => {
                Err(self.wrong_count(&format!("the line has {found}")))
            }
            _ => {
                word.extend(cells);
                Ok(())
            }
        }
    }

    fn wrong_count(&self, found: &str) -> Error {
        bad(format!("{found} ratios, and a word of this code has {}, one for each bit", self.count))
    }
}

impl WordSource for Ratios<'_> {
    fn next_word(&mut self) -> Result<Option<Word>> {
        let is_first = self.is_column.is_none();
        let mut cells = Vec::new();
        while cells.len() < self.count {
            let Some(row) = self.table.next_row()? else {
                let error = || self.wrong_count(&format!("the column ends after {}", cells.len()));
                return if cells.is_empty() { Ok(None) } else { Err(error().at(self.place())) };
            };
            if !cells.is_empty() && row.table.is_some() && row.line != self.line + 1 {
                self.line += 1;
                let cause =
                    "a cell of the column is empty; a bit that nothing is known of has the ratio 0";
                return Err(bad(cause).at(self.place()));
            }
            self.line = row.line;
            self.read_row(&row, &mut cells).map_err(|error| error.at(self.place()))?;
        }
        let has = |bit: &str| cells.iter().any(|cell| cell == bit);
        if is_first && has("0") && has("1") && cells.iter().all(|cell| cell == "0" || cell == "1") {
            let cause = "these are bits, and the ratio of a 1 is negative; leave out --soft, or write 1.0 if they are ratios";
            return Err(bad(cause).at(self.place()));
        }
        if is_first && self.is_column == Some(true) && self.count > 1 {
            self.table.note(self.line, &format!("read a column, {} lines to a word", self.count));
        }
        let ratios: Vec<f64> = cells.iter().map(|cell| real(cell).unwrap_or(0.0)).collect();
        let field = self.table.rows.field;
        let symbols = widen(field, &hard_decisions(field, &ratios)?);
        Ok(Some(Word { symbols, erasures: Vec::new(), ratios }))
    }

    fn place(&self) -> String {
        self.table.rows.place(self.line)
    }

    fn is_drained(&self) -> bool {
        self.table.rows.is_drained()
    }
}
