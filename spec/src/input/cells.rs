//! Cuts a row into cells.

use std::collections::{BTreeMap, VecDeque};

use super::brackets::split;
use crate::error::{Result, refuse};
use crate::limits::ROW_CELLS;

/// The cells of a row, each ended by a line feed, so that they take no more memory than their text.
#[derive(Clone, Debug, Default)]
pub(super) struct Cells {
    text: String,
    pub(super) count: usize,
}

impl Cells {
    pub(super) fn push(&mut self, cell: &str) {
        self.text.extend(cell.split('\n').chain(["\n"]));
        self.count += 1;
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = &str> + Clone {
        self.text.split_terminator('\n')
    }

    pub(super) fn first(&self) -> &str {
        self.iter().next().unwrap_or_default()
    }

    /// Adds the cells between spaces. A sum keeps those around its signs, but a dash between two numbers is
    /// more likely a missing cell than a difference.
    fn push_spaced(&mut self, text: &str) {
        let mut parts =
            split(text, |_, c| c.is_whitespace()).filter(|part| !part.is_empty()).peekable();
        let has_name = |part: &str| part.contains(char::is_alphabetic);
        let mut cell = String::new();
        while let Some(part) = parts.next() {
            let is_sign =
                |term: &&&str| part == "+" || (part == "-" && (has_name(&cell) || has_name(term)));
            if let Some(term) = parts.peek().filter(is_sign).filter(|_| !cell.is_empty()) {
                cell.extend([" ", part, " ", term]);
                parts.next();
            } else {
                self.extend((!cell.is_empty()).then(|| unquoted(&cell)));
                part.clone_into(&mut cell);
            }
        }
        self.extend((!cell.is_empty()).then(|| unquoted(&cell)));
    }

    /// Adds what stands between two delimiters: one cell, or numbers with spaces between them.
    fn push_field(&mut self, field: &str) {
        let is_number =
            |part: &str| !part.contains(char::is_alphabetic) || part.parse::<f64>().is_ok();
        let field = unquoted(field);
        let is_row = field.contains(char::is_whitespace) && field.split_whitespace().all(is_number);
        if is_row { self.push_spaced(field) } else { self.push(field) }
    }

    /// Those of a list, given without its brackets.
    pub(super) fn of_list(text: &str) -> Self {
        let mut cells = Self::default();
        let text = text.trim().trim_end_matches(',');
        match split(text, |_, c| c == ',').nth(1) {
            Some(_) => split(text, |_, c| c == ',').for_each(|field| cells.push_field(field)),
            None => cells.push_spaced(text),
        }
        cells
    }
}

impl<'a> Extend<&'a str> for Cells {
    fn extend<I: IntoIterator<Item = &'a str>>(&mut self, cells: I) {
        cells.into_iter().for_each(|cell| self.push(cell));
    }
}

impl<'a> FromIterator<&'a str> for Cells {
    fn from_iter<I: IntoIterator<Item = &'a str>>(cells: I) -> Self {
        let mut all = Self::default();
        all.extend(cells);
        all
    }
}

pub(super) fn unquoted(cell: &str) -> &str {
    cell.trim().trim_matches(['"', '\'', '“', '”', '‘', '’']).trim()
}

/// How a row of a table is laid out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Layout {
    /// `None` for spaces.
    pub(super) delimiter: Option<char>,
    /// The empty cells before the first that isn't, and all cells, the empty ones included.
    pub(super) margin: usize,
    pub(super) fields: usize,
}

/// A reader for each delimiter, since a reader is slow to make.
#[derive(Default)]
pub(super) struct Splitter(BTreeMap<char, csv::Reader<VecDeque<u8>>>, csv::StringRecord);

impl Splitter {
    /// The cells of a line of a table, without the empty ones at its ends. `is_decimal` says whether the commas
    /// of a text are decimal marks.
    pub(super) fn split(
        &mut self,
        line: &str,
        is_decimal: &dyn Fn(&str) -> bool,
    ) -> Result<(Cells, Layout)> {
        if line.bytes().filter(|byte| b",;\t ".contains(byte)).count() > ROW_CELLS {
            refuse!("the row is past the limit of {ROW_CELLS} cells");
        }
        let delimiter_of = |text: &str| {
            let parts = |&c: &char| match c {
                '\t' => !text.contains(",\t"),
                ',' => !is_decimal(text),
                _ => true,
            };
            [';', '\t', ','].into_iter().filter(|&c| text.contains(c)).find(parts)
        };
        let mut cells = Cells::default();
        let Some(delimiter) = delimiter_of(line) else {
            let is_one_cell = split(line.trim(), |_, c| c == ' ').nth(1).is_none();
            cells.push_spaced(if is_one_cell { unquoted(line) } else { line });
            return Ok((cells.clone(), Layout { fields: cells.count, ..Layout::default() }));
        };
        let Self(readers, record) = self;
        let reader = readers.entry(delimiter).or_insert_with(|| {
            let mut builder = csv::ReaderBuilder::new();
            builder.delimiter(delimiter as u8).has_headers(false).flexible(true);
            builder.from_reader(VecDeque::new())
        });
        reader.get_mut().extend(line.as_bytes().iter().chain(b"\n"));
        if !reader.read_record(record).is_ok_and(|_| !reader.is_done()) {
            refuse!("a quote is not closed");
        }
        let is_empty = |field: &&str| unquoted(field).is_empty();
        let margin = record.iter().take_while(is_empty).count();
        let filled = (record.len() - record.iter().rev().take_while(is_empty).count())
            .saturating_sub(margin);
        let layout = Layout { delimiter: Some(delimiter), margin, fields: record.len() };
        // A spreadsheet that was given a whole row in one cell saves it so.
        if filled == 1
            && record[margin].len() < line.len()
            && delimiter_of(&record[margin]).is_some()
        {
            let row = record[margin].replace('"', "");
            return self.split(&row, is_decimal);
        }
        record.iter().skip(margin).take(filled).for_each(|field| cells.push_field(field));
        Ok((cells, layout))
    }
}
