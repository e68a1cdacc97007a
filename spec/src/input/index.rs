//! The column in which pandas and R number the rows.

use super::cells::{Cells, is_blank};
use super::symbol::whole_number;
use crate::error::{Error, Result, bad, excerpt};

pub(super) fn counts_from<'a>(first: usize, cells: impl IntoIterator<Item = &'a str>) -> bool {
    (first..).zip(cells).all(|(due, cell)| whole_number(cell) == Some(Ok(due.into())))
}

/// The number of empty cells that a row begins with.
pub(super) fn empty_cells(row: &str) -> usize {
    let lead = row.chars().take_while(|&c| is_blank(c) || matches!(c, ',' | ';' | '"'));
    lead.filter(|c| matches!(c, ',' | ';' | '\t')).count()
}

fn indent(row: &str) -> usize {
    row.len() - row.trim_start_matches(' ').len()
}

/// pandas calls a column without a header so, when it saves a table that it has read.
pub(super) fn without_unnamed(row: &str) -> &str {
    row.strip_prefix("Unnamed: 0").or(row.strip_prefix("\"Unnamed: 0\"")).unwrap_or(row)
}

/// Whether a row without an empty first cell names columns. A title doesn't, and nor does a row of
/// data that lacks a symbol.
fn names_columns(row: &str, cells: &[&str]) -> bool {
    if cells.len() < 2 || row.contains(['=', ':', '[']) {
        return false;
    }
    let are_quoted = row.matches('"').count() == 2 * cells.len();
    if cells.iter().any(|cell| whole_number(cell).is_some()) {
        let is_set_apart = indent(row) > 0 || are_quoted;
        let counts = |first| counts_from(first, cells.iter().copied());
        return (counts(0) && (is_set_apart || cells.len() > 2)) || (counts(1) && is_set_apart);
    }

    are_quoted || indent(row) > 0 || row.contains([',', ';', '\t']) || are_short_names(row, cells)
}

/// Names such as `u v w` or `V1 V2`, which no title is made of.
pub(super) fn are_short_names(row: &str, cells: &[&str]) -> bool {
    let is_short = |cell: &&str| cell.len() <= 2 || cell.ends_with(|c: char| c.is_ascii_digit());
    cells.len() > 1 && !row.contains(['=', ':']) && cells.iter().all(is_short)
}

/// The number that the next row must begin with.
#[derive(Debug)]
pub(super) struct Index(usize);

impl Index {
    /// Whether the row below this one must be seen before this one is taken as data.
    pub(super) fn may_follow(row: &str, cells: &[&str]) -> bool {
        empty_cells(row) > 0 || names_columns(row, cells)
    }

    /// The index that begins in the row `below`, if `header` has no cell for it. `width_above` is
    /// that of the title or header before both.
    pub(super) fn under(width_above: usize, header: &str, below: &str) -> Result<Option<Self>> {
        let names = Cells::of(header).cells;
        let cells = Cells::of(below).cells;
        let has_empty_cell = empty_cells(header) == empty_cells(below) + 1;
        if cells.len() != names.len() + 1 || !(has_empty_cell || names_columns(header, &names)) {
            return Ok(None);
        }
        let is_named = names_columns(header, &names);
        // Under a header of the full width, this is data that lacks its first cell.
        if !is_named && width_above == cells.len() {
            return Ok(None);
        }
        match Self::starting_at(cells[0]) {
            None if has_empty_cell && is_named => Err(not_counting(cells[0], "0 or 1")),
            index => Ok(index),
        }
    }

    pub(super) fn starting_at(cell: &str) -> Option<Self> {
        [0, 1].into_iter().find(|&first| counts_from(first, [cell])).map(Self)
    }

    /// Takes the index off a row.
    pub(super) fn strip(&mut self, cells: &mut Cells<'_>) -> Result<()> {
        self.pass(cells.cells.remove(0))
    }

    /// Checks the first cell of a row.
    pub(super) fn pass(&mut self, first: &str) -> Result<()> {
        if !counts_from(self.0, [first]) {
            return Err(not_counting(first, &self.0.to_string()));
        }
        self.0 += 1;
        Ok(())
    }
}

fn not_counting(found: &str, due: &str) -> Error {
    bad(format!(
        "the first column has no header, so it looks like an index, but it has `{}` where {due} is due; save the table without it (index=False, or row.names=FALSE), or give the column a header",
        excerpt(found)
    ))
}
