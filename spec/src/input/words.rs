//! One word a line.

use std::fmt;

use evariste::algebra::{Element, FiniteField, Natural};

use super::cells::{Cells, is_digit_run, without_comment};
use super::declared::check_order;
use super::index::{Index, without_unnamed};
use super::lines::Lines;
use super::literal::{Literal, number};
use super::preamble::Preamble;
use super::symbol::{Spelling, is_hexadecimal};
use crate::code::AnyCode;
use crate::error::{Error, Result, bad};
use crate::field::Alphabet;
use crate::host::{Host, Source};
use crate::limits::LINE_BYTES;

/// Integer forms.
#[derive(Debug)]
pub struct Word {
    /// An erased symbol reads as 0.
    pub symbols: Vec<Natural>,
    /// The erased positions.
    pub erasures: Vec<usize>,
    /// The log-likelihood ratios whose hard decisions the symbols are, if there are any.
    pub ratios: Vec<f64>,
}

/// A reader of words.
pub trait WordSource {
    /// The next word, or `None` at the end.
    fn next_word(&mut self) -> Result<Option<Word>>;

    /// The name of the source, and the line of the last word.
    fn place(&self) -> String;

    /// Whether the next word would have to be waited for.
    fn is_drained(&self) -> bool;
}

/// What the lines hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WordKind {
    /// Messages, which have no erasures.
    Message,
    /// Received words.
    Received,
}

/// The words of a source.
pub struct Words<'a> {
    lines: Lines,
    host: &'a dyn Host,
    field: &'a Alphabet,
    kind: WordKind,
    length: usize,
    preamble: Preamble,
    spelling: Spelling,
    index: Option<Index>,
    /// A row that was read to see whether the one above it is a header, with its line number.
    ahead: Option<(usize, String)>,
    /// The line on which the last word began.
    line: usize,
    is_first: bool,
    has_noted_minus: bool,
}

impl fmt::Debug for Words<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lines.fmt(f)
    }
}

impl<'a> Words<'a> {
    /// Reads messages or words of this code.
    pub fn new(source: Source, code: &'a dyn AnyCode, kind: WordKind, host: &'a dyn Host) -> Self {
        let length = if kind == WordKind::Message { code.dimension() } else { code.length() };
        Self {
            lines: Lines::new(source),
            host,
            field: code.alphabet(),
            kind,
            length,
            preamble: Preamble::new(host.reading().has_header),
            spelling: Spelling {
                is_hexadecimal: host.reading().is_hexadecimal,
                ..Spelling::default()
            },
            index: None,
            ahead: None,
            line: 0,
            is_first: true,
            has_noted_minus: false,
        }
    }

    /// The next line that holds anything, with those onto which NumPy or GAP has wrapped it.
    fn next_row(&mut self) -> Result<Option<(usize, String)>> {
        if self.ahead.is_some() {
            return Ok(self.ahead.take());
        }
        while let Some(mut row) = self.lines.next_line()? {
            let number = self.lines.number;
            if self.is_first {
                self.spelling
                    .take_modulus(self.field, &row)
                    .map_err(|error| error.at(self.lines.place()))?;
            }
            row.truncate(without_comment(&row).len());
            let mut is_open = row.rfind('[') > row.rfind(']');
            let mut count = if is_open {
                Cells::of(&row[row.rfind('[').unwrap_or(0)..]).cells.len()
            } else {
                0
            };
            while (row.ends_with('\\') || (is_open && count < self.length))
                && row.len() < LINE_BYTES
                && let Some(line) = self.lines.next_line()?
            {
                let line = without_comment(&line);
                match row.strip_suffix('\\') {
                    Some(start) => row.truncate(start.len()),
                    None => row.push(' '),
                }
                row += line;
                count += Cells::of(line).cells.len();
                is_open &= !line.contains(']');
            }
            // The empty message of a code with k = 0 needs brackets to be seen.
            if Cells::has_any(&row) || (self.length == 0 && row.contains("[]")) {
                return Ok(Some((number, row)));
            }
        }
        Ok(None)
    }

    /// Whether a leading row is a title or a header.
    fn skips(&mut self, row: &str) -> Result<bool> {
        let row = without_unnamed(row);
        let cells = Cells::of(row).cells;
        if cells.is_empty() || is_call(row) {
            self.preamble.has_ended = true;
            return Ok(false);
        }
        // Whoever types a word gets its answer at once, so only a likely header is held back.
        let is_likely = !self.lines.is_drained() || !row.starts_with('0');
        if cells.len() == self.length && is_likely && Index::may_follow(row, &cells) {
            self.ahead = self.next_row()?;
            if let Some((_, below)) = &self.ahead {
                self.index = Index::under(self.preamble.last_width, row, below)
                    .map_err(|error| error.at(self.lines.place()))?;
            }
            if self.index.is_some() {
                self.preamble.end_at_index(self.line, row);
                return Ok(true);
            }
        }
        self.preamble
            .skips(self.field, &self.spelling, self.line, row, &cells)
            .map_err(|error| error.at(self.place()))
    }

    fn read_row(&mut self, row: &str) -> Result<Word> {
        if is_call(row) && row.matches('[').count() == row.matches(']').count() {
            let literal = Literal::read(self.field, row, self.spelling.clone())?;
            let mut word = self.read(Cells::of(&literal.text), &literal.spelling)?;
            let factor = Element::new(self.field, literal.factor)?;
            for symbol in &mut word.symbols {
                *symbol = (self.field.element(&*symbol)? * factor).integer();
            }
            return Ok(word);
        }
        let row = if is_call(row) { self.row_of_array(row)? } else { row };
        let mut cells = Cells::of(row);
        self.index.iter_mut().try_for_each(|index| index.strip(&mut cells))?;
        if !self.has_noted_minus
            && row.contains("-1")
            && cells.cells.contains(&"-1")
            && self.field.characteristic() == 2
        {
            self.has_noted_minus = true;
            self.host.note(&format!(
                "{}: -1 is read as 1, which it is in {}; an erasure is `?`",
                self.place(),
                self.field
            ));
        }
        self.read(cells, &self.spelling)
    }

    /// The first or the last row of `GF([[…], …, […]], order=8)` or `array([[…], …, […]])`.
    fn row_of_array<'r>(&self, row: &'r str) -> Result<&'r str> {
        let row = ["GF(", "array("]
            .iter()
            .find_map(|call| row.trim_start().strip_prefix(call))
            .unwrap_or(row);
        let Some((entries, rest)) = row.split_once("]],") else { return Ok(row) };
        match rest.trim().trim_end_matches(')').split_once('=') {
            Some(("dtype", _)) => Ok(entries),
            Some(("order", order)) => match number(order) {
                Some(order) => check_order(self.field, &order).map(|()| entries),
                None => Ok(row),
            },
            _ => Ok(row),
        }
    }

    fn read(&self, cells: Cells<'_>, spelling: &Spelling) -> Result<Word> {
        let mut cells = cells.into_data(self.field, |digits| digits == self.length)?;
        if let [dump] = cells[..]
            && spelling.is_hexadecimal
            && is_hexadecimal(dump)
        {
            let width = hexadecimal_width(self.field);
            if dump.len() == width * self.length {
                cells = (0..self.length).map(|index| &dump[index * width..][..width]).collect();
            }
        }
        let kind = if self.kind == WordKind::Message { "message" } else { "word" };
        let length = self.length;
        let wrong_length = |found: String| {
            bad(format!("the line has {found}, and a {kind} of this code has {length} symbols"))
        };
        if let [run] = cells[..]
            && length > 1
            && is_digit_run(run)
        {
            return Err(wrong_length(format!(
                "one run of {} digits (packed digits need q ≤ 10)",
                run.len()
            )));
        }
        let mut word =
            Word { symbols: Vec::with_capacity(length), erasures: Vec::new(), ratios: Vec::new() };
        for (position, &cell) in cells.iter().enumerate() {
            word.erasures.extend((cell == "?").then_some(position));
            word.symbols.push(if cell == "?" {
                Natural::ZERO
            } else {
                spelling.read(self.field, cell)?.into()
            });
        }
        if cells.len() != length {
            let plural = if cells.len() == 1 { "" } else { "s" };
            return Err(wrong_length(format!("{} symbol{plural}", cells.len())));
        }
        if self.kind == WordKind::Message && !word.erasures.is_empty() {
            return Err(bad(
                "`?` marks an erasure in a received word, and a message can't have one",
            ));
        }
        Ok(word)
    }
}

impl WordSource for Words<'_> {
    fn next_word(&mut self) -> Result<Option<Word>> {
        while let Some((number, row)) = self.next_row()? {
            self.line = number;
            if !self.preamble.has_ended && self.skips(&row)? {
                continue;
            }
            self.preamble.take_notes(&self.lines.name).iter().for_each(|note| self.host.note(note));
            let may_be_title = std::mem::take(&mut self.is_first)
                && row
                    .split_whitespace()
                    .any(|cell| cell.chars().filter(|c| c.is_alphabetic()).count() > 2);
            return self.read_row(&row).map(Some).map_err(|error| match error.at(self.place()) {
                Error::BadCall(cause) | Error::NoSuchObject(cause) if may_be_title => bad(format!(
                    "{cause}\nif this line is a title or a header, begin it with #, or add --header"
                )),
                other => other,
            });
        }
        self.preamble.check_end(self.length).map_err(|error| error.at(&self.lines.name))?;
        self.preamble.take_notes(&self.lines.name).iter().for_each(|note| self.host.note(note));
        Ok(None)
    }

    fn place(&self) -> String {
        format!("{}, line {}", self.lines.name, self.line)
    }

    fn is_drained(&self) -> bool {
        self.ahead.is_none() && self.lines.is_drained()
    }
}

/// Whether a list stands in a call, or has something after it, as `GF([1, 0], order=2)` does.
fn is_call(row: &str) -> bool {
    row.split_once('[').is_some_and(|(before, rest)| {
        let after = rest.rsplit_once(']').map_or("", |(_, after)| after);
        before.trim_end().ends_with(['(', ',', '*'])
            && before.contains(char::is_alphabetic)
            && before.contains('(')
            || after.contains(['=', '*'])
    })
}

/// The number of digits of the field's largest symbol.
pub fn hexadecimal_width(field: &Alphabet) -> usize {
    (field.order() - 1u8).bits().div_ceil(4) as usize
}
