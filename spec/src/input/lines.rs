//! Lines of text.

use std::collections::VecDeque;
use std::fmt;
use std::io::{BufRead, BufReader, Read};
use std::path::PathBuf;

use encoding_rs_io::DecodeReaderBytesBuilder;

use crate::error::{Result, bad, refuse};
use crate::host::Source;
use crate::limits::{FILE_BYTES, FILE_LINES, LINE_BYTES};

/// The path in a spec's value `@file`.
pub(crate) fn named_file(value: &str) -> Option<PathBuf> {
    Some(value.strip_prefix('@')?.trim().trim_matches(['"', '\'']).into())
}

/// The lines of a source.
pub struct Lines {
    pub(crate) name: String,
    reader: BufReader<Box<dyn Read>>,
    /// The number of the line last read, counting from 1.
    pub(crate) number: usize,
    /// What is left of a line that carriage returns divide.
    rest: VecDeque<char>,
}

impl Lines {
    /// The text is UTF-8, unless a byte-order mark says UTF-16. Other bytes become U+FFFD, which is harmless in
    /// a header or a comment and is refused in a symbol.
    pub fn new(Source { name, reader }: Source) -> Self {
        let mut decoder = DecodeReaderBytesBuilder::new();
        let text = decoder.encoding(Some(encoding_rs::UTF_8)).bom_override(true).build(reader);
        let reader = BufReader::with_capacity(1 << 16, Box::new(text) as Box<dyn Read>);
        Self { name, reader, number: 0, rest: VecDeque::new() }
    }

    /// Whether the next line would have to be waited for.
    pub(crate) fn is_drained(&self) -> bool {
        self.rest.is_empty() && self.reader.buffer().is_empty()
    }

    /// The next line, ended by LF, CRLF or CR.
    pub(crate) fn next_line(&mut self) -> Result<Option<String>> {
        self.number += 1;
        if !self.rest.is_empty() {
            return Ok(Some(
                std::iter::from_fn(|| self.rest.pop_front().filter(|&c| c != '\r')).collect(),
            ));
        }
        let mut line = String::new();
        let read = self.reader.by_ref().take(LINE_BYTES as u64 + 1).read_line(&mut line);
        let cause = match read.map_err(|error| Source::unreadable(&self.name, &error))? {
            0 => return Ok(None),
            _ if line.contains('\0') => "this is binary data (use --bytes or --raw), a workbook (save it as CSV), or UTF-32 or UTF-16 without a byte-order mark (save it as UTF-8)".into(),
            length if length > LINE_BYTES => format!("the line is past the limit of {} MiB; for binary data, use --bytes", LINE_BYTES >> 20),
            _ => {
                line.truncate(line.trim_end_matches(['\n', '\r']).len());
                if let Some(end) = line.find('\r') {
                    self.rest.extend(line.split_off(end).chars().skip(1));
                }
                return Ok(Some(line));
            }
        };
        Err(bad(cause).at(format!("{self:?}")))
    }

    /// The rest of the text, with LF after each line.
    pub fn read_all(&mut self) -> Result<String> {
        let mut text = String::new();
        while let Some(line) = self.next_line()? {
            if text.len() + line.len() >= FILE_BYTES || self.number > FILE_LINES {
                let (name, size) = (&self.name, FILE_BYTES >> 20);
                refuse!("{name} is past the limit of {size} MiB and {FILE_LINES} lines");
            }
            text.extend([&line, "\n"]);
        }
        Ok(text)
    }
}

impl fmt::Debug for Lines {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, line {}", self.name, self.number)
    }
}
