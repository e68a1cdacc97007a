//! A list in brackets, and what Python, MATLAB, Sage, Magma and GAP write around it. Whatever could change the
//! entries is either obeyed or refused.

use evariste::algebra::{Field, Natural};

use super::brackets::{self, Group, arguments, groups, split};
use super::cells::Cells;
use super::declared::{check_matlab_field, check_order};
use super::symbol::{Spelling, read_symbol, whole_number};
use crate::error::{Error, Result, bad, excerpt, refuse};
use crate::field::Alphabet;

/// The calls of Sage, Magma and GAP, which put integers into a field.
const MODULAR_CALLS: [&str; 7] =
    ["matrix", "Matrix", "ImmutableMatrix", "vector", "Vector", "GeneratorMatCode", "CheckMatCode"];
const OTHER_CALLS: [&str; 4] = ["array", "tensor", "gf", "GF"];
const IDLE_KEYS: [&str; 8] =
    ["dtype", "sparse", "immutable", "device", "grad_fn", "requires_grad", "shape", "size"];
const TRANSPOSES: [&str; 4] = [".transpose()", ".T", ".'", "'"];

pub(super) struct Literal<'a> {
    field: &'a Alphabet,
    /// Each with the number of lines above it.
    pub(super) rows: Vec<(usize, Cells)>,
    pub(super) spelling: Spelling,
    /// Whether it is one row with nothing around it, as each of those is that Sage and Magma print.
    pub(super) is_bare_row: bool,
    /// The numbers of rows and of columns, where the call gives them.
    shape: [Option<usize>; 2],
}

pub(super) fn is_name(text: &str) -> bool {
    text.chars().all(|c| c.is_alphanumeric() || c == '_')
}

/// Whether a line begins a list. A header such as `r[0]` or `Level [dB]` doesn't.
pub(super) fn begins_list(line: &str) -> bool {
    let opens = |lead: &str| lead.is_empty() || lead.ends_with(|c| "=:(,*+-~!".contains(c));
    line.trim_start().starts_with('(')
        || line.split_once(['[', '{']).is_some_and(|(lead, _)| opens(lead.trim()))
}

pub(super) fn not_understood(text: &str) -> Error {
    bad(format!(
        "`{}` could change the entries, and is not understood here; paste the result's rows",
        excerpt(text.trim())
    ))
}

/// A number, or a power such as `2^8` or `2**8`.
pub(super) fn number(text: &str) -> Option<Natural> {
    let text = text.replace("**", "^");
    let (base, exponent) = text.split_once('^').unwrap_or((&text, "1"));
    let base = whole_number(base.trim())?.ok().filter(|base| base.bits() <= 129)?;
    Some(base.pow(exponent.trim().parse::<u8>().ok()?.into()))
}

fn is_list(text: &str) -> bool {
    text.trim_start().starts_with(['[', '{'])
}

fn lines_in(text: &str) -> usize {
    text.matches('\n').count()
}

/// The text of each row of a list, with the lines above it. The rows are in brackets, or else are ended by
/// semicolons and, if `do_lines_part` them, by the ends of lines.
fn rows_of(list: &str, do_lines_part: bool) -> Result<Vec<(usize, &str)>> {
    let mut line = 0;
    let mut numbered = |gap: &str, row| {
        let first = line + lines_in(gap);
        line = first + lines_in(row);
        (first, row)
    };
    // Sage and Magma print a basis as vectors in parentheses.
    if !is_list(list) && !list.trim_start().starts_with('(') {
        let rows = list
            .split_inclusive(|c| c == ';' || (c == '\n' && do_lines_part))
            .map(|row| numbered("", row));
        let rows = rows.map(|(line, row)| (line, row.trim_end_matches(';')));
        return Ok(rows.filter(|(_, row)| !row.trim().is_empty()).collect());
    }
    let mut rest = list;
    let mut rows = Vec::new();
    for Group { before, inside, after, .. } in groups(list) {
        let gap = &before[list.len() - rest.len()..];
        // MATLAB sets brackets side by side where nothing parts them.
        let is_beside = !rows.is_empty() && !gap.contains([',', ';', '\n']);
        let is_block = inside.contains(';') || is_list(inside);
        if is_beside || is_block || gap.contains(char::is_alphanumeric) {
            refuse!("the matrix is made of blocks; write out its rows, as [1 0 1; 0 1 1]");
        }
        rows.extend(gap.contains("...").then_some((0, "...")));
        rows.push(numbered(gap, inside));
        rest = after;
    }
    if rest.trim_matches([',', ';', ' ', '\t', '\n']).is_empty() {
        Ok(rows)
    } else {
        Err(not_understood(rest))
    }
}

impl<'a> Literal<'a> {
    /// `row_of` cuts the text of a row into cells. A list of `width` cells is one row, however it is wrapped.
    pub(super) fn read(
        field: &'a Alphabet,
        text: &str,
        spelling: Spelling,
        width: Option<usize>,
        row_of: &dyn Fn(&str) -> Cells,
    ) -> Result<Self> {
        brackets::check(text)?;
        let mut literal =
            Self { field, rows: Vec::new(), spelling, is_bare_row: false, shape: [None; 2] };
        let holds_entries = |group: &Group<'_>| {
            group.opening != '('
                || group.before.trim().is_empty()
                || split(group.inside, |_, c| c == ',').any(is_list)
        };
        let group = groups(text).find(holds_entries).ok_or_else(|| not_understood(text))?;
        let is_assigned = |&(name, _): &(&str, &str)| name.split_whitespace().all(is_name);
        let lead = group.before.split_once([':', '=']).filter(is_assigned);
        let mut lead = lead.map_or(group.before, |(_, rest)| rest.trim_start_matches('=')).trim();
        let (mut list, mut call, mut leading, mut trailing) =
            (group.inside, "", Vec::new(), Vec::new());
        if group.opening == '(' && !group.before.trim().is_empty() {
            let parts = arguments(group.inside);
            let place = parts.iter().position(|part| is_list(part)).expect("it holds entries");
            let entries = groups(parts[place]).next().filter(|list| list.after.is_empty());
            list = entries.ok_or_else(|| not_understood(parts[place]))?.inside;
            (leading, trailing) = (parts[..place].to_vec(), parts[place + 1..].to_vec());
            (lead, call) = lead.split_at(
                lead.trim_end_matches(|c: char| c.is_alphanumeric() || "_.".contains(c)).len(),
            );
            call = call.rsplit('.').next().unwrap_or_default();
        }
        // Magma's `KMatrixSpace(F, 2, 3) ! […]` and Sage's `MatrixSpace(F, 2, 3)([…])`.
        if let Some(space) = lead.trim_start_matches(['K', 'R']).strip_prefix("MatrixSpace(") {
            (lead, call, leading) = ("", "matrix", arguments(space));
        }
        let is_known = MODULAR_CALLS.contains(&call) || OTHER_CALLS.contains(&call);
        if group.opening == '(' && list.len() < group.inside.len() && !is_known {
            return Err(not_understood(&format!("{call}(")));
        }
        literal.take_arguments(call, &leading, &trailing)?;
        match lead.trim().strip_suffix('*') {
            Some(factor) => literal.take_factor(factor).map_err(|_| not_understood(lead))?,
            None if lead.is_empty() => {}
            None => return Err(not_understood(lead)),
        }
        let is_transposed = literal.take_ending(group.after)?;

        // MATLAB continues a row with `...`, which in NumPy's nested lists stands for what is left out.
        let list = list.replace('|', " ");
        let list = if is_list(&list) { list } else { list.replace("...\n", " ") };
        let is_wrapped = !["", "gf"].contains(&call)
            || (!list.contains(';') && width.is_some_and(|width| row_of(&list).count == width));
        let rows = rows_of(&list, !is_wrapped)?;
        literal.rows = rows.into_iter().map(|(line, row)| (line, row_of(row))).collect();
        literal.take_shape(!is_list(&list))?;
        if is_transposed {
            literal.transpose()?;
        }
        // A column that is as long as a word is that word.
        if width == Some(literal.rows.len()) && literal.rows.iter().all(|row| row.1.count == 1) {
            literal.transpose()?;
        }
        literal.is_bare_row =
            literal.rows.len() <= 1 && !is_list(&list) && group.before.trim().is_empty();
        Ok(literal)
    }

    /// Sage fills a given shape from a flat list.
    fn take_shape(&mut self, is_flat: bool) -> Result<()> {
        let count: usize = self.rows.iter().map(|(_, cells)| cells.count).sum();
        let width = self.shape[1].or(self.shape[0].map(|rows| count / rows.max(1)));
        if let Some(width @ 1..) = width.filter(|_| is_flat) {
            let mut cells = self.rows.iter().flat_map(|(_, cells)| cells.iter());
            let rows = (0..count.div_ceil(width))
                .map(|_| (0, cells.by_ref().take(width).collect()))
                .collect();
            drop(cells);
            self.rows = rows;
        }
        let fits = |(_, cells): &(_, Cells)| width.is_none_or(|width| cells.count == width);
        if self.rows.iter().all(fits) && self.shape[0].is_none_or(|rows| rows == self.rows.len()) {
            return Ok(());
        }
        Err(bad(format!(
            "its {count} entries don't have the shape that its call or its heading gives"
        )))
    }

    fn transpose(&mut self) -> Result<()> {
        let mut columns =
            vec![(0, Cells::default()); self.rows.first().map_or(0, |(_, cells)| cells.count)];
        for (_, cells) in &self.rows {
            if cells.count != columns.len() {
                let (length, first) = (cells.count, columns.len());
                refuse!("one row has length {length}, and the first has length {first}");
            }
            columns.iter_mut().zip(cells.iter()).for_each(|((_, column), cell)| column.push(cell));
        }
        self.rows = columns;
        Ok(())
    }

    fn take_arguments(&mut self, call: &str, leading: &[&str], trailing: &[&str]) -> Result<()> {
        let field = self.field;
        let number_in = |text: &str| number(text).ok_or_else(|| not_understood(text));
        let size = |text| number_in(text)?.to_usize().ok_or_else(|| not_understood(text));
        if call == "gf" {
            let m = trailing.first().map_or(Ok(1), |m| size(m))?.min(129) as u32;
            let modulus = trailing.get(1).map(|text| number_in(text)).transpose()?;
            return check_matlab_field(field, m, modulus);
        }
        for (index, &argument) in leading.iter().chain(trailing).enumerate() {
            let is_ring = self.spelling.take_field(field, argument)?
                || (is_name(argument)
                    && number(argument).is_none()
                    && (call.ends_with("Code") || (index == 0 && !leading.is_empty())));
            match argument.split_once('=').map(|(key, value)| (key.trim(), value.trim())) {
                _ if is_ring => {
                    self.spelling.is_modular |=
                        MODULAR_CALLS.contains(&call) && !["ZZ", "QQ"].contains(&argument)
                }
                Some(("order", value)) if call == "GF" => check_order(field, &number_in(value)?)?,
                Some(("nrows", value)) => self.shape[0] = Some(size(value)?),
                Some(("ncols", value)) => self.shape[1] = Some(size(value)?),
                Some((key, _)) if IDLE_KEYS.contains(&key) => {}
                _ if index < leading.len() && self.shape[1].is_none() => {
                    self.shape[usize::from(self.shape[0].is_some())] = Some(size(argument)?);
                }
                _ => return Err(not_understood(argument)),
            }
        }
        Ok(())
    }

    /// Returns whether it transposes.
    fn take_ending(&mut self, ending: &str) -> Result<bool> {
        let ending = ending.trim().trim_end_matches([';', ',']);
        let mut rest = ending.trim_end_matches("MatrixForm").trim_end_matches(['/', ' ']);
        let mut is_transposed = false;
        while let Some(after) = TRANSPOSES.iter().find_map(|mark| rest.strip_prefix(mark)) {
            (rest, is_transposed) = (after.trim_start(), !is_transposed);
        }
        match rest.strip_prefix('*') {
            Some(factor) => self.take_factor(factor)?,
            None if rest.is_empty() => {}
            None => return Err(not_understood(rest).at("the line goes on after a closing bracket")),
        }
        Ok(is_transposed)
    }

    /// In GAP a factor from a field puts the matrix into that field.
    fn take_factor(&mut self, factor: &str) -> Result<()> {
        let field = self.field;
        let is_unit = |call: &Group<'_>| {
            ["One", "Identity"].contains(&call.before.trim()) && call.after.trim().is_empty()
        };
        let unit = groups(factor).next().filter(is_unit).map(|call| call.inside.trim());
        self.spelling.is_modular |= unit.is_some() || factor.contains("Z(");
        match unit {
            Some(of) if self.spelling.take_field(field, of)? || is_name(of) => {}
            Some(of) => _ = read_symbol(field, of)?,
            None => {
                let factor =
                    read_symbol(field, factor.trim()).map_err(|error| error.at("the factor"))?;
                self.spelling.factor =
                    Some(field.mul(self.spelling.factor.unwrap_or(field.one()), factor));
            }
        }
        Ok(())
    }
}
