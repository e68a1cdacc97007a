//! Cuts a row of real numbers into cells, and reads them.

use super::cells::is_blank;
use crate::error::{Result, bad, excerpt};

fn is_quote(c: char) -> bool {
    matches!(c, '"' | '\'' | '“' | '”')
}

/// What stands around the numbers and parts none.
fn is_padding(c: char) -> bool {
    is_blank(c) || is_quote(c) || matches!(c, '[' | ']' | '{' | '}')
}

/// What NumPy and PyTorch print after the entries.
pub(super) fn is_annotation(text: &str) -> bool {
    ["dtype=", "device=", "grad_fn=", "requires_grad="]
        .iter()
        .any(|key| text.trim_start().starts_with(key))
}

/// Without what NumPy, PyTorch and an assignment put around a list.
pub(super) fn unwrapped(row: &str) -> String {
    let is_wrapper = |before: &str| {
        let call = before.rsplit('=').next().unwrap_or_default().trim();
        let name = call.rsplit('.').next().unwrap_or_default();
        !before.contains('-') && matches!(name, "" | "array(" | "tensor(")
    };
    let row = match row.split_once('[') {
        Some((before, rest)) if is_wrapper(before) => rest,
        _ => row,
    };
    let is_ending = |after: &str| {
        let after = after.trim_matches(|c| is_blank(c) || matches!(c, ',' | ';' | ')'));
        after.is_empty() || is_annotation(after)
    };
    let row = match row.rsplit_once(']') {
        Some((entries, after)) if is_ending(after) => entries,
        _ => row,
    };
    let scalars = ["np.float64(", "np.float32("];
    match scalars.into_iter().find(|scalar| row.contains(scalar)) {
        Some(scalar) => row.replace(scalar, "").replace(')', ""),
        None => row.into(),
    }
}

/// Whether something other than a comma parts two cells, or a comma stands inside one of several quoted cells.
fn has_decimal_commas(row: &str) -> bool {
    let row = row.trim_matches(|c| is_blank(c) || matches!(c, ',' | ';'));
    let is_content = |c: char| !is_padding(c) && !matches!(c, ',' | ';');
    let mut gaps =
        row.trim_matches(|c| !is_content(c)).split(is_content).filter(|gap| !gap.is_empty());
    let is_one_cell = row.starts_with('"') && row.ends_with('"') && row.matches('"').count() == 2;
    let mut quoted = row.split('"').skip(1).step_by(2);
    gaps.any(|gap| !gap.contains(',')) || (!is_one_cell && quoted.any(|cell| cell.contains(',')))
}

/// The cells of a row. One that is empty between two others is kept, and those at the ends are not.
pub(super) fn cells(row: &str, is_one_cell_due: bool) -> Vec<&str> {
    let keeps_commas = is_one_cell_due || has_decimal_commas(row);
    let has_separating_commas = row.contains("\",") || row.contains(",\"");
    let is_decimal = |index: usize, is_quoted: bool| {
        let is_digit = |c: char| c.is_ascii_digit();
        keeps_commas
            && row[..index].ends_with(is_digit)
            && row[index + 1..].starts_with(is_digit)
            && (is_quoted || !has_separating_commas)
    };
    // Tabs that are all doubled only spread the row out.
    let do_tabs_separate = !row.contains(';')
        && row.trim().split(|c| c != '\t').any(|tabs| tabs.len() == 1)
        && !row.contains(",\t");
    let mut cells = Vec::new();
    let mut start = None;
    let mut separators = 0;
    let mut is_quoted = false;
    for (index, c) in row.char_indices().chain([(row.len(), ' ')]) {
        is_quoted ^= c == '"';
        let is_separator = c == ';'
            || (c == '\t' && do_tabs_separate)
            || (c == ',' && !is_decimal(index, is_quoted));
        if is_separator || is_padding(c) {
            if let Some(start) = start.take() {
                cells.push(&row[start..index]);
                separators = 0;
            }
            separators += usize::from(is_separator);
        } else if start.is_none() {
            cells.extend((separators > 1 && !cells.is_empty()).then_some(""));
            start = Some(index);
        }
    }
    cells
}

/// A number, which may be infinite or NaN.
pub(super) fn real(cell: &str) -> Option<f64> {
    cell.parse().ok().or_else(|| {
        cell.replace(',', ".").replace(['−', '–'], "-").replace('∞', "inf").parse().ok()
    })
}

/// The ratios in the cells of a row of data. `?` is an erasure, of which nothing is known.
pub(super) fn ratios(cells: &[&str], first: usize) -> Result<Vec<f64>> {
    if let Some(cell) = cells.iter().find(|cell| cell.contains(','))
        && cells.iter().any(|cell| cell.contains('.'))
    {
        return Err(bad(format!(
            "the line has both points and commas inside numbers, as in `{}`; save them with one decimal mark, and without digit groups",
            excerpt(cell)
        )));
    }
    let ratio = |(&cell, position): (&&str, usize)| match real(cell) {
        Some(ratio) if ratio.is_nan() => Err(evariste::Error::NotANumber(position).into()),
        Some(ratio) => Ok(ratio),
        None => match cell {
            "?" => Ok(0.0),
            "" => Err(bad(format!(
                "the cell at position {position} is empty; a bit that nothing is known of has the ratio 0"
            ))),
            "..." | "…" => Err(bad(
                "`...` stands for ratios that were not printed; save them with numpy.savetxt",
            )),
            _ => Err(bad(format!("`{}` at position {position} is not a number", excerpt(cell)))),
        },
    };
    cells.iter().zip(first..).map(ratio).collect()
}
