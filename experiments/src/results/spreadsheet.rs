//! Undoes what a spreadsheet does to a file of results or tallies, where no digit is lost.

use std::str::FromStr;

use crate::limits::TITLE_LINES;

pub(super) const ADVICE: &str =
    "use the file that the run wrote, or have the spreadsheet keep every column as text";

/// Where the header is.
pub(crate) struct Header<'a> {
    pub(super) lines_above: u64,
    /// The text from the header on.
    pub(crate) text: &'a str,
    pub(crate) separator: u8,
}

impl<'a> Header<'a> {
    /// The first line that names this column. It skips a byte-order mark, a line `sep=;`, and
    /// titles.
    pub(crate) fn find(text: &'a str, column: &str) -> Option<Self> {
        let mut text = text.trim_start_matches('\u{feff}');
        for lines_above in 0..=TITLE_LINES {
            let (line, rest) = text.split_once('\n').unwrap_or((text, ""));
            let parts_columns = |&separator: &u8| {
                let has = |column: &str| {
                    line.split(char::from(separator))
                        .any(|cell| cell.trim().trim_matches('"').eq_ignore_ascii_case(column))
                };
                has(column) && line.contains(char::from(separator))
            };
            if let Some(separator) = [b',', b';', b'\t', b'|'].into_iter().find(parts_columns) {
                return Some(Self { lines_above, text, separator });
            }
            text = rest;
        }
        None
    }
}

fn not_a_number(what: &str, text: &str) -> String {
    format!("{what} is `{text}`, which is not a number of the right kind")
}

/// With a decimal point or a decimal comma.
pub(crate) fn real(what: &str, text: &str) -> Result<f64, String> {
    text.trim().replace(',', ".").replace('−', "-").parse().map_err(|_| not_a_number(what, text))
}

/// With its digits in groups, or with a fraction of zeros.
pub(crate) fn whole<T: FromStr>(what: &str, text: &str) -> Result<T, String> {
    let text = text.trim();
    if text.contains(['e', 'E']) && real(what, text).is_ok() {
        return Err(format!(
            "{what} is `{text}`, so a spreadsheet has rounded it and digits may be lost; {ADVICE}"
        ));
    }
    let groups: Vec<_> = text.split([',', '.', ' ', '\'', '’', '\u{a0}', '\u{202f}']).collect();
    let digits = match groups[..] {
        [digits] => digits.into(),
        [digits, "000"] if digits != "0" && digits.len() <= 3 && text.contains([',', '.']) => {
            return Err(format!(
                "{what} is `{text}`, which could be {digits} or {digits}000; {ADVICE}"
            ));
        }
        [digits, fraction]
            if text.contains([',', '.']) && fraction.bytes().all(|digit| digit == b'0') =>
        {
            digits.into()
        }
        [first, ref rest @ ..]
            if first.len() <= 3
                && !first.starts_with('0')
                && rest.iter().all(|group| group.len() == 3) =>
        {
            groups.concat()
        }
        _ => return Err(not_a_number(what, text)),
    };
    digits.parse().map_err(|_| not_a_number(what, text))
}
