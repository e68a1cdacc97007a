//! Tells the data of a table from its titles, its header and the column in which pandas and R number its rows.

use evariste::algebra::FiniteField;

use super::cells::Layout;
use super::ratios::real;
use super::rows::{Content, Row, Rows};
use super::symbol::{Spelling, is_hexadecimal, whole_number};
use super::words::hexadecimal_width;
use crate::error::{Error, Result, bad, excerpt, refuse};
use crate::host::{FirstRow, Host};
use crate::limits::{HEADER_LINES, ROWS_AHEAD};

/// What the first column is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum FirstColumn {
    Data,
    /// The user has said that it is an index.
    Index,
    /// It has no header and has counted so far, and this is due next.
    Counting(usize),
}

pub(super) struct Table<'a> {
    pub(super) rows: Rows<'a>,
    host: &'a dyn Host,
    has_begun: bool,
    /// The last row that was skipped.
    pub(super) header: Option<Row>,
    first_column: FirstColumn,
    /// The empty cells before the first row of data.
    margin: Option<usize>,
}

fn counts_from<'a>(first: usize, cells: impl IntoIterator<Item = &'a str>) -> bool {
    (first..).zip(cells).all(|(due, cell)| whole_number(cell) == Some(Ok(due.into())))
}

/// Whether a cell that is no value was probably meant as one. `a` is a symbol, and `a1` a name.
fn is_like_a_value(cell: &str) -> bool {
    let is_root = |c: char| matches!(c, 'a' | 'α' | 'w' | 'ω');
    let is_in_root =
        cell.contains(['+', '-', '*']) && cell.chars().filter(|c| c.is_alphabetic()).all(is_root);
    is_in_root
        || cell.starts_with("Z(")
        || cell
            .trim_start_matches(['-', '+', '−', '('])
            .starts_with(|c: char| c.is_numeric() || "?#.".contains(c))
        || (cell.contains('^') && !cell.starts_with(['x', 'X']))
        || ["nan", "na", "inf", "true", "false", "none", "failed"]
            .iter()
            .any(|word| cell.eq_ignore_ascii_case(word))
}

impl Row {
    pub(super) fn layout(&self) -> Layout {
        self.table.as_ref().map(|(_, layout)| *layout).unwrap_or_default()
    }

    fn text(&self) -> &str {
        self.table.as_ref().map_or("", |(text, _)| text)
    }

    pub(super) fn shown(&self) -> String {
        excerpt(self.text().trim())
    }

    /// Whether it has the look of a header's row of names, and not of a title or of data that lacks a symbol.
    fn names_columns(&self) -> bool {
        let Layout { delimiter, margin, .. } = self.layout();
        let is_set_apart = margin > 0 || self.text().starts_with([' ', '"']);
        let is_short = |cell: &str| cell.len() <= 2 || cell.ends_with(|c: char| c.is_ascii_digit());
        let counts = |first| counts_from(first, self.cells.iter());
        let is_laid_out = match self.cells.iter().any(|cell| whole_number(cell).is_some()) {
            true => {
                (counts(0) && delimiter.is_some()) || ((counts(0) || counts(1)) && is_set_apart)
            }
            false => is_set_apart || delimiter.is_some() || self.cells.iter().all(is_short),
        };
        is_laid_out
            && (self.cells.count > 1 || margin > 0)
            && !self.cells.iter().any(|cell| cell.contains(['=', ':']))
    }

    /// Whether the row below has a first cell that this one has no name for.
    fn leaves_first_unnamed(&self, below: &Row) -> bool {
        let has_empty_cell = self.layout().margin == below.layout().margin + 1;
        let is_alike = below.table.is_some() && self.layout().delimiter == below.layout().delimiter;
        is_alike
            && below.cells.count == self.cells.count + 1
            && (has_empty_cell || self.names_columns())
    }

    fn first_number(&self) -> Option<usize> {
        [0, 1].into_iter().find(|&first| counts_from(first, [self.cells.first()]))
    }
}

fn unnamed_column(fault: &str) -> Error {
    bad(format!(
        "the first column has no header, so it looks like an index, but {fault}; add --index to drop it, or give it a header"
    ))
}

impl<'a> Table<'a> {
    pub(super) fn new(rows: Rows<'a>, host: &'a dyn Host) -> Self {
        let has_index = rows.reading.first_row == FirstRow::HeaderWithIndex;
        let first_column = if has_index { FirstColumn::Index } else { FirstColumn::Data };
        Self { rows, host, has_begun: false, header: None, first_column, margin: None }
    }

    pub(super) fn note(&self, line: usize, note: &str) {
        self.host.note(&format!("{}: {note}", self.rows.place(line)));
    }

    fn is_value(&self, row: &Row, cell: &str) -> bool {
        match self.rows.content {
            Content::Ratios(_) => cell == "?" || real(cell).is_some(),
            _ => cell == "?" || cell == "." || row.spelling.read(self.rows.field, cell).is_ok(),
        }
    }

    /// Whether a row of names would be data under `--hex`.
    fn could_be_hexadecimal(&self, row: &Row, width: usize) -> bool {
        let field = self.rows.field;
        let spelling = Spelling { is_hexadecimal: true, ..Spelling::default() };
        let is_dump = row.cells.count == 1
            && row.cells.first().len() == width * hexadecimal_width(field)
            && field.order() > 10;
        let is_row = row.cells.count == width
            && row.cells.iter().all(|cell| spelling.read(field, cell).is_ok());
        !matches!(self.rows.content, Content::Ratios(_))
            && row.cells.iter().all(is_hexadecimal)
            && (is_dump || is_row)
    }

    /// Whether the next row, which is from a table, is a title or a header.
    fn is_heading(&mut self) -> Result<bool> {
        let row = self.rows.ahead(0).expect("it has been read");
        let are_values = row.cells.iter().all(|cell| self.is_value(row, cell));
        // Whoever types a word gets its answer at once, so only a possible header waits for the row below it.
        if !are_values || row.layout().margin > 0 || row.names_columns() {
            self.rows.look_ahead(2)?;
        }
        let (row, below) = (self.rows.ahead(0).expect("it has been read"), self.rows.ahead(1));
        let refusal = |cause: String| Err(bad(cause).at(self.rows.place(row.line)));
        if let [_, "*"] | ["Columns", _, "through", _] =
            row.cells.iter().take(5).collect::<Vec<_>>()[..]
        {
            return refusal(
                "MATLAB has wrapped or scaled this display; save it with writematrix".into(),
            );
        }
        let is_told = self.rows.reading.first_row != FirstRow::Unknown;
        let width = self.rows.content.width().unwrap_or(below.unwrap_or(row).cells.count);
        let is_headed =
            |count| self.header.as_ref().is_some_and(|header| header.cells.count == count);
        if below.is_some_and(|below| {
            row.leaves_first_unnamed(below)
                && below.first_number().is_some()
                && !is_headed(below.cells.count)
        }) {
            return Ok(true);
        }
        if row.cells.count > 1 && counts_from(0, row.cells.iter()) && !is_headed(row.cells.count) {
            let is_as_pandas_writes =
                row.layout().delimiter.is_some() && row.cells.first() == "0" && below.is_some();
            if are_values && is_as_pandas_writes && !is_told {
                return refusal(format!(
                    "`{}` could be data, or the header that pandas writes; add --header or --no-header, or --index if the first column is one",
                    row.shown()
                ));
            }
            return Ok(!are_values || is_as_pandas_writes);
        }
        // `a` and `w` are symbols, and are names too in `a,b,c` and `u,v,w`.
        let is_name = |cell: &str| {
            matches!(cell, "a" | "w" | "alpha")
                && row.cells.iter().filter(|other| *other == cell).nth(1).is_none()
        };
        let has_value = row.cells.iter().any(|cell| self.is_value(row, cell) && !is_name(cell));
        // Data with a slip in it, or over another field, is refused later, and not skipped.
        let like_values = row.cells.iter().filter(|cell| is_like_a_value(cell)).count();
        if are_values || has_value || 2 * like_values > row.cells.count {
            return Ok(false);
        }
        if self.could_be_hexadecimal(row, width) && (!is_told || is_headed(width)) {
            return refusal(format!(
                "`{}` could be a header or hexadecimal data; add --hex or --header, or write symbols like 0x1f",
                row.shown()
            ));
        }
        Ok(true)
    }

    /// Skips the titles and the header, and finds out what the first column is.
    fn begin(&mut self) -> Result<()> {
        let first_row = self.rows.reading.first_row;
        let mut named = None;
        for number in (0..HEADER_LINES).take_while(|_| first_row != FirstRow::Data) {
            self.rows.look_ahead(1)?;
            let is_in_table = self.rows.ahead(0).is_some_and(|row| row.table.is_some());
            if !is_in_table
                || !((number == 0 && first_row != FirstRow::Unknown) || self.is_heading()?)
            {
                break;
            }
            let header = self.rows.next()?.expect("it has been read");
            self.rows.look_ahead(1)?;
            let below = self.rows.ahead(0).filter(|below| {
                self.first_column == FirstColumn::Data && header.leaves_first_unnamed(below)
            });
            let first = below.and_then(Row::first_number);
            let skipped =
                if first.is_some() { ", and the first column as an index" } else { " or title" };
            self.note(header.line, &format!("skipped `{}` as a header{skipped}", header.shown()));
            let shape = (header.cells.count, header.layout().delimiter);
            named = header.names_columns().then_some(shape).or(named);
            self.header = Some(header);
            if let Some(first) = first {
                self.first_column = FirstColumn::Counting(first);
                return Ok(());
            }
        }
        self.rows.look_ahead(1)?;
        let Some(header) = &self.header else { return Ok(()) };
        let Some(row) = self.rows.ahead(0) else {
            // A header alone is a table of no words.
            if Some(header.cells.count) != self.rows.content.width() {
                let place = self.rows.place(header.line);
                refuse!("{place}: `{}` is no row of data, and no data follows", header.shown());
            }
            return Ok(());
        };
        let place = self.rows.place(row.line);
        if self.first_column == FirstColumn::Data && row.table.is_some() {
            if named == Some((row.cells.count - 1, row.layout().delimiter))
                && self.rows.content.width() != Some(row.cells.count)
            {
                return Err(
                    unnamed_column("it doesn't count from 0 or 1 right under the header").at(place)
                );
            }
            if row.layout().fields == header.layout().fields && row.cells.count < header.cells.count
            {
                refuse!("{place}: a cell under the header is empty; write 0, or ? for an erasure");
            }
            let is_named = row.cells.count == header.cells.count
                && row.cells.count > 1
                && !counts_from(0, header.cells.iter());
            if let Some(first) =
                row.first_number().filter(|_| is_named && first_row == FirstRow::Unknown)
                && self.goes_on_counting(first)?
            {
                return Err(bad("the first column counts the rows, so it may be an index; add --index to drop it, or --header to keep it as data").at(place));
            }
        }
        Ok(())
    }

    /// Whether the first cells count in three rows or more, to the end or as far as is looked ahead.
    fn goes_on_counting(&mut self, first: usize) -> Result<bool> {
        for index in 0..ROWS_AHEAD {
            self.rows.look_ahead(index + 1)?;
            match self.rows.ahead(index) {
                Some(row) if counts_from(first + index, [row.cells.first()]) => {}
                other => return Ok(other.is_none() && index >= 3),
            }
        }
        Ok(true)
    }

    /// The next row of data, without its index.
    pub(super) fn next_row(&mut self) -> Result<Option<Row>> {
        if !std::mem::replace(&mut self.has_begun, true) {
            self.begin()?;
        }
        let Some(mut row) = self.rows.next()? else { return Ok(None) };
        if row.table.is_none() {
            return Ok(Some(row));
        }
        let (margin, is_matrix) = (row.layout().margin, self.rows.content == Content::Matrix);
        let fault = match &mut self.first_column {
            _ if is_matrix && self.rows.has_had_list() => {
                Some(bad(format!("`{}` stands outside the brackets", row.shown())))
            }
            // An empty first cell would otherwise move its row to the left.
            _ if is_matrix && *self.margin.get_or_insert(margin) != margin => Some(bad(
                "this row and the first begin in different columns, so a cell is empty; write 0",
            )),
            FirstColumn::Counting(due) => {
                *due += 1;
                let (found, due) = (row.cells.first(), *due - 1);
                let fault = || format!("it has `{}` where {due} is due", excerpt(found));
                (!counts_from(due, [found])).then(|| unnamed_column(&fault()))
            }
            _ => None,
        };
        fault.map_or(Ok(()), |fault| Err(fault.at(self.rows.place(row.line))))?;
        if self.first_column != FirstColumn::Data {
            row.cells = row.cells.iter().skip(1).collect();
        }
        row.cells = self.rows.unpacked(row.cells);
        Ok(Some(row))
    }
}
