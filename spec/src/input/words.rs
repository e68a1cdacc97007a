//! One word a line.

use std::fmt;

use evariste::algebra::{FiniteField, Natural};

use super::ratios::real;
use super::rows::{Content, Opened, Row, Rows};
use super::symbol::is_hexadecimal;
use super::table::Table;
use crate::code::AnyCode;
use crate::error::{Result, bad, excerpt, refuse};
use crate::field::Alphabet;
use crate::host::{Host, Source};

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
    table: Table<'a>,
    kind: WordKind,
    length: usize,
    /// The line on which the last word began.
    line: usize,
}

impl fmt::Debug for Words<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.place())
    }
}

impl<'a> Words<'a> {
    /// Reads messages or words of this code.
    pub fn new(
        source: Source,
        code: &'a dyn AnyCode,
        kind: WordKind,
        host: &'a dyn Host,
    ) -> Result<Self> {
        let length = if kind == WordKind::Message { code.dimension() } else { code.length() };
        let source = Opened::new(source)?;
        let rows = Rows::new(source, code.alphabet(), Content::Words(length), host.reading());
        Ok(Self { table: Table::new(rows, host), kind, length, line: 0 })
    }

    fn read(&self, Row { cells, spelling, .. }: &Row) -> Result<Word> {
        let (field, length) = (self.table.rows.field, self.length);
        let lone = Some(cells.first()).filter(|_| cells.count == 1 && length > 1);
        let width = hexadecimal_width(field);
        let dump = lone.filter(|dump| {
            spelling.is_hexadecimal && is_hexadecimal(dump) && dump.len() == width * length
        });
        let unpacked =
            dump.map(|dump| (0..length).map(|index| &dump[index * width..][..width]).collect());
        let cells = unpacked.as_ref().unwrap_or(cells);
        let wrong_length = |found: String| {
            let kind = if self.kind == WordKind::Message { "message" } else { "word" };
            let has_index = cells.count == length + 1 && self.table.header.is_some();
            let advice =
                if has_index { "; if the first column is an index, add --index" } else { "" };
            bad(format!(
                "the line has {found}, and a {kind} of this code has {length} symbols{advice}"
            ))
        };
        let is_run = |run: &&str| run.bytes().all(|byte| byte.is_ascii_digit() || byte == b'?');
        if let (Some(digits @ 2..), None) = (lone.filter(is_run).map(str::len), dump) {
            let found = format!("one run of {digits} digits (packed digits need q ≤ 10)");
            return Err(wrong_length(found));
        }
        let mut word =
            Word { symbols: Vec::with_capacity(length), erasures: Vec::new(), ratios: Vec::new() };
        for (position, cell) in cells.iter().enumerate().take(length + 1) {
            let is_negative = cell.starts_with(['-', '−']) && !spelling.is_modular;
            if is_negative && field.order() == 2 && cell.contains(|c| matches!(c, '1'..='9')) {
                let cell = excerpt(cell);
                refuse!("`{cell}` is no bit; for BPSK or ratios add --soft; an erasure is ?");
            }
            let symbol = Natural::from(spelling.read(field, if cell == "?" { "0" } else { cell })?);
            // In characteristic 2 a sign changes nothing, so −100 is more likely the signed byte 156.
            if is_negative && field.characteristic() == 2 && symbol > 1 && real(cell).is_some() {
                refuse!("`{}` may be a signed integer; write it unsigned", excerpt(cell));
            }
            word.erasures.extend((cell == "?").then_some(position));
            word.symbols.push(symbol);
        }
        if cells.count != length {
            let plural = if cells.count == 1 { "" } else { "s" };
            return Err(wrong_length(format!("{} symbol{plural}", cells.count)));
        }
        if self.kind == WordKind::Message && !word.erasures.is_empty() {
            refuse!("`?` marks an erasure in a received word, and a message can't have one");
        }
        Ok(word)
    }
}

impl WordSource for Words<'_> {
    fn next_word(&mut self) -> Result<Option<Word>> {
        let Some(row) = self.table.next_row()? else { return Ok(None) };
        let is_first =
            std::mem::replace(&mut self.line, row.line) == 0 && self.table.header.is_none();
        self.read(&row).map(Some).map_err(|error| {
            let has_word =
                row.cells.iter().any(|cell| cell.chars().filter(|c| c.is_alphabetic()).count() > 2);
            let advice = if is_first && has_word {
                "\nif this line is a title or a header, begin it with #, or add --header or --index"
            } else {
                ""
            };
            bad(format!("{}: {error}{advice}", self.place()))
        })
    }

    fn place(&self) -> String {
        self.table.rows.place(self.line)
    }

    fn is_drained(&self) -> bool {
        self.table.rows.is_drained()
    }
}

/// The number of digits of the field's largest symbol.
pub fn hexadecimal_width(field: &Alphabet) -> usize {
    (field.order() - 1u8).bits().div_ceil(4) as usize
}
