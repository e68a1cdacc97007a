//! The rows of cells in a file, whether it holds a table, lists in brackets or an array of NumPy.

use std::collections::VecDeque;
use std::io::{Cursor, Read};
use std::rc::Rc;

use evariste::algebra::FiniteField;

use super::brackets::left_open;
use super::cells::{Cells, Layout, Splitter, unquoted};
use super::lines::Lines;
use super::literal::{Literal, begins_list};
use super::npy::{self, Array};
use super::ratios::real;
use super::symbol::Spelling;
use crate::error::{Error, Result, bad, refuse};
use crate::field::Alphabet;
use crate::host::{Reading, Source};
use crate::limits::FILE_BYTES;

const PROMPTS: [&str; 6] = [">>>", ">>", ">", "gap>", "sage:", "....:"];

/// What the cells are, with their number in a word.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Content {
    Matrix,
    Words(usize),
    Ratios(usize),
}

impl Content {
    pub(super) fn width(self) -> Option<usize> {
        if let Self::Words(width) | Self::Ratios(width) = self { Some(width) } else { None }
    }
}

pub(super) struct Row {
    pub(super) line: usize,
    pub(super) cells: Cells,
    pub(super) spelling: Rc<Spelling>,
    /// Its text and its layout, if it is from a table.
    pub(super) table: Option<(String, Layout)>,
}

/// The bytes of a source, unless they are an array of NumPy.
pub(super) enum Opened {
    Text(Lines),
    Array(String, Array),
}

impl Opened {
    pub(super) fn new(Source { name, mut reader }: Source) -> Result<Self> {
        // No text begins with the first byte of the magic number, so nobody who types is waited for.
        let mut first = Vec::new();
        let unreadable = |error| Source::unreadable(&name, &error);
        reader.by_ref().take(1).read_to_end(&mut first).map_err(unreadable)?;
        let is_array = first == npy::MAGIC[..1];
        let reader = Box::new(Cursor::new(first).chain(reader));
        Ok(match is_array {
            true => Self::Array(name.clone(), npy::read(reader).map_err(unreadable)?),
            false => Self::Text(Lines::new(Source { name, reader })),
        })
    }
}

pub(super) struct Rows<'a> {
    source: Opened,
    pub(super) field: &'a Alphabet,
    pub(super) content: Content,
    pub(super) reading: Reading,
    /// What the declarations so far say.
    spelling: Rc<Spelling>,
    splitter: Splitter,
    ahead: VecDeque<Row>,
    /// The lists so far, and whether any was more than a bare row.
    lists: (usize, bool),
    /// The line of the last row that was read.
    line: usize,
}

/// A spreadsheet saves a formula that failed as `#N/A`, or like `#DIV/0!` and `#NAME?`, and a number too wide
/// for its column as `###`. That is no comment, or its row of data would vanish.
fn is_failed_formula(after_hash: &str) -> bool {
    let cell = after_hash.split([',', ';', '"', ' ', '\t']).next().unwrap_or_default();
    (after_hash.starts_with('#')
        && after_hash.trim_start_matches('#').starts_with([',', ';', '\t']))
        || matches!(cell, "N/A" | "N/D" | "NV")
        || (cell.len() > 3 && cell.ends_with(['!', '?']) && !cell.contains(char::is_lowercase))
}

/// A line without its prompt and its comment. Markdown's fence and the rule that Sage draws between the blocks
/// of a matrix are comments too.
fn bare(line: &str) -> &str {
    let start = line.trim_start();
    let after_output = || Some(start.strip_prefix("Out[")?.split_once(['=', ':'])?.1);
    let after_prompt = PROMPTS.iter().find_map(|prompt| start.strip_prefix(prompt));
    let line = after_prompt.or_else(after_output).unwrap_or(line);
    let is_rule = line.contains("--") && line.chars().all(|c| "[-+] ".contains(c));
    let is_fence =
        line.strip_prefix("```").is_some_and(|tag| tag.trim().chars().all(char::is_alphabetic));
    if is_rule || is_fence || line.trim_start().starts_with("//") {
        return "";
    }
    // `50%` is a cell, and is refused as one.
    let is_comment = |&(index, mark): &(usize, &str)| match mark {
        "#" => !is_failed_formula(&line[index + 1..]) && !line[..index].ends_with('#'),
        _ => !line[..index].ends_with(char::is_alphanumeric),
    };
    line.match_indices(['#', '%'])
        .find(is_comment)
        .map_or(line, |(index, _)| line[..index].trim_end_matches(' '))
}

impl<'a> Rows<'a> {
    pub(super) fn new(
        source: Opened,
        field: &'a Alphabet,
        content: Content,
        reading: Reading,
    ) -> Self {
        let is_hexadecimal = reading.is_hexadecimal && matches!(source, Opened::Text(_));
        let spelling = Rc::new(Spelling { is_hexadecimal, ..Spelling::default() });
        let (splitter, ahead, lists, line) = Default::default();
        Self { source, field, content, reading, spelling, splitter, ahead, lists, line }
    }

    pub(super) fn name(&self) -> &str {
        let (Opened::Text(Lines { name, .. }) | Opened::Array(name, _)) = &self.source;
        name
    }

    pub(super) fn place(&self, line: usize) -> String {
        let unit = if let Opened::Text(_) = self.source { "line" } else { "row" };
        format!("{}, {unit} {line}", self.name())
    }

    pub(super) fn is_drained(&self) -> bool {
        self.ahead.is_empty() && matches!(&self.source, Opened::Text(lines) if lines.is_drained())
    }

    /// Where q ≤ 10, a lone run of digits is a row, if it has a word's length.
    pub(super) fn unpacked(&self, cells: Cells) -> Cells {
        let run = cells.first();
        let fits = self.content == Content::Matrix || self.content == Content::Words(run.len());
        if cells.count == 1
            && fits
            && self.field.order() <= 10
            && run.bytes().all(|byte| byte.is_ascii_digit() || byte == b'?')
        {
            return (0..run.len()).map(|index| &run[index..=index]).collect();
        }
        cells
    }

    /// The next line without its comment, with those that GAP has wrapped it onto by a backslash. Unusual spaces
    /// and the invisible marks that pasting leaves become spaces.
    fn next_line(&mut self) -> Result<Option<String>> {
        let Opened::Text(lines) = &mut self.source else { return Ok(None) };
        let Some(mut line) = lines.next_line()? else { return Ok(None) };
        while line.ends_with('\\')
            && line.len() < FILE_BYTES
            && let Some(next) = lines.next_line()?
        {
            line.pop();
            line += &next;
        }
        self.line = lines.number;
        let is_odd_space = |c: char| {
            matches!(c, '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{1a}')
                || (c.is_whitespace() && c != '\t')
        };
        if line.bytes().any(|byte| !(b' '..=b'9').contains(&byte)) {
            line = line.replace(is_odd_space, " ");
            let declared = Rc::make_mut(&mut self.spelling).take_modulus(self.field, &line);
            declared.map_err(|error| error.at(self.place(self.line)))?;
        }
        Ok(Some(bare(&line).into()))
    }

    /// Reads a list that begins in this text, with the lines up to its end.
    fn read_list(&mut self, mut text: String, first: usize) -> Result<()> {
        let place = self.place(first);
        let mut open = left_open(&text);
        while open > 0
            && let Some(line) = self.next_line()?
        {
            if text.len() >= FILE_BYTES {
                refuse!("{place}: the list is past the limit of {} MiB", FILE_BYTES >> 20);
            }
            open += left_open(&line);
            text.extend(["\n", line.trim_end()]);
        }
        let row_of = |row: &str| self.unpacked(Cells::of_list(row));
        let (spelling, width) = ((*self.spelling).clone(), self.content.width());
        let literal = Literal::read(self.field, &text, spelling, width, &row_of);
        let Literal { mut rows, spelling, is_bare_row, .. } =
            literal.map_err(|error| error.at(&place))?;
        self.lists = (self.lists.0 + 1, self.lists.1 || !is_bare_row);
        if self.content == Content::Matrix && matches!(self.lists, (2.., true)) {
            return Err(second_matrix().at(place));
        }
        // The empty message of a code with k = 0 needs brackets to be seen.
        rows.extend((rows.is_empty() && self.content == Content::Words(0)).then(Default::default));
        let spelling = Rc::new(spelling);
        let row = |line, cells| Row { line, cells, spelling: spelling.clone(), table: None };
        self.ahead.extend(rows.into_iter().map(|(above, cells)| row(first + above, cells)));
        Ok(())
    }

    fn push(&mut self, cells: Cells, table: Option<(String, Layout)>) {
        self.ahead.push_back(Row {
            line: self.line,
            cells,
            spelling: self.spelling.clone(),
            table,
        });
    }

    /// Reads a line or a list, and returns whether there was one.
    fn read_on(&mut self) -> Result<bool> {
        if let Opened::Array(name, array) = &mut self.source {
            let Some(cells) = array.next() else { return Ok(false) };
            let cells = cells.map_err(|error| Source::unreadable(name, &error))?;
            self.line += 1;
            self.push(cells, None);
            return Ok(true);
        }
        let Some(text) = self.next_line()? else { return Ok(false) };
        let line = self.line;
        if text.contains('=') {
            let is_statement = Rc::make_mut(&mut self.spelling).take_statement(self.field, &text);
            if is_statement.map_err(|error| error.at(self.place(line)))? {
                return Ok(true);
            }
        }
        let list =
            if text.trim_start().starts_with('"') { unquoted(&text) } else { text.trim_end() };
        if begins_list(list) && !list.contains('"') {
            return self.read_list(list.into(), line).map(|()| true);
        }
        let is_decimal = |text: &str| {
            let is_number = |part: &str| !part.ends_with(',') && real(part).is_some();
            let are_spaced = || text.trim().contains(' ') && text.split_whitespace().all(is_number);
            let is_told = self.reading.has_decimal_comma && !text.contains('"');
            matches!(self.content, Content::Ratios(_)) && (is_told || are_spaced())
        };
        // pandas calls a column without a header so, when it saves a table that it has read.
        let named = text.strip_prefix("Unnamed: 0").or(text.strip_prefix("\"Unnamed: 0\""));
        let split = self.splitter.split(named.unwrap_or(&text), &is_decimal);
        let (cells, layout) = split.map_err(|error| error.at(self.place(line)))?;
        if cells.count > 0 {
            self.push(cells, Some((text, layout)));
        }
        Ok(true)
    }

    /// Reads until there are this many rows ahead or the file ends.
    pub(super) fn look_ahead(&mut self, count: usize) -> Result<()> {
        while self.ahead.len() < count && self.read_on()? {}
        Ok(())
    }

    /// The row after this many others, of those that were looked at.
    pub(super) fn ahead(&self, index: usize) -> Option<&Row> {
        self.ahead.get(index)
    }

    pub(super) fn has_had_list(&self) -> bool {
        self.lists.0 > 0
    }

    pub(super) fn next(&mut self) -> Result<Option<Row>> {
        self.look_ahead(1).map(|()| self.ahead.pop_front())
    }
}

pub(super) fn second_matrix() -> Error {
    bad("a second matrix begins; keep one matrix in a file")
}
