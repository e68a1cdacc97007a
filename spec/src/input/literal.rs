//! What Python, MATLAB, Sage and GAP write around the entries of a matrix. Whatever could change
//! the matrix is either obeyed or refused.

use evariste::algebra::{Field, Natural, U1024};

use super::cells::{is_blank, without_comment};
use super::declared::{check_matlab_field, check_order};
use super::dialects::{LONGEST_ROOT, plain};
use super::symbol::{Spelling, read_symbol, whole_number};
use crate::error::{Error, Result, bad, excerpt};
use crate::field::Alphabet;

const PROMPTS: [&str; 6] = [">>>", ">>", ">", "gap>", "sage:", "....:"];
/// The calls of Sage, Magma and GAP, which put integers into a field.
const MODULAR_CALLS: [&str; 7] =
    ["matrix", "Matrix", "ImmutableMatrix", "vector", "Vector", "GeneratorMatCode", "CheckMatCode"];
const OTHER_CALLS: [&str; 3] = ["array", "gf", "GF"];
const TRANSPOSES: [&str; 4] = [".transpose()", ".T", ".'", "'"];

/// The entries as text, each on the line where it stood, and what is to be done with them.
pub(super) struct Literal {
    pub(super) text: String,
    pub(super) spelling: Spelling,
    pub(super) factor: U1024,
    pub(super) is_transposed: bool,
    /// The numbers of rows and of columns, where Sage's call gives them.
    pub(super) shape: [Option<usize>; 2],
}

pub(super) fn is_name(text: &str) -> bool {
    text.chars().all(|c| c.is_alphanumeric() || c == '_')
}

fn without_prompt(line: &str) -> &str {
    PROMPTS.iter().find_map(|prompt| line.trim_start().strip_prefix(prompt)).unwrap_or(line)
}

/// A line without its comment and the `G =` before a matrix, and whether it had that.
fn bare_line(line: &str) -> (&str, bool) {
    // `50%` is a cell, and is refused as one.
    let is_comment = |&(index, _): &(usize, &str)| !line[..index].ends_with(char::is_alphanumeric);
    let line = without_comment(
        line.match_indices('%').find(is_comment).map_or(line, |(index, _)| &line[..index]),
    );
    let is_assignment = |(name, rest): &(&str, &str)| {
        is_name(name.trim().trim_end_matches(':').trim()) && rest.contains('[')
    };
    line.split_once('=').filter(is_assignment).map_or((line, false), |(_, rest)| (rest, true))
}

/// Magma prints `[7, 4, 3] Linear Code over GF(2)` above a generator matrix. This is n, k and the field.
fn magma_heading(line: &str) -> Option<([Option<usize>; 2], &str)> {
    let (parameters, rest) = line.trim().strip_prefix('[')?.split_once(']')?;
    let mut sizes = parameters.split(',').map(|size| size.trim().parse().ok());
    Some(([sizes.next()?, sizes.next()?], rest.split_once(" over ")?.1))
}

fn bare_lines(field: &Alphabet, text: &str, literal: &mut Literal) -> Result<String> {
    // NumPy nests its rows, and its `...` stands for entries left out.
    let may_continue = text.matches('[').count() == 1;
    let mut bare = String::new();
    let mut has_name = false;
    let mut held_lines = 0;
    let mut gap_power: Option<String> = None;
    for (number, line) in (1..).zip(text.lines()) {
        let at_line = |error: Error| error.at(format!("line {number}"));
        literal.spelling.take_modulus(field, line).map_err(at_line)?;
        let mut line = without_prompt(line);
        if let Some(([n, k], over)) = magma_heading(line) {
            literal.spelling.take_field(field, over).map_err(at_line)?;
            literal.spelling.is_modular = true;
            literal.shape = [k.filter(|_| text.contains("Generator matrix")), n];
            line = "";
        }
        if line.trim_start().starts_with("//")
            || literal.spelling.take_statement(field, line).map_err(at_line)?
        {
            line = "";
        }
        let (mut line, is_named) = bare_line(line);
        if is_named && std::mem::replace(&mut has_name, true) {
            return Err(second_matrix().at(format!("line {number}")));
        }
        if let Some(root) = line
            .trim()
            .strip_prefix("z = ")
            .filter(|root| root.starts_with("Z(") && root.len() < LONGEST_ROOT)
        {
            gap_power = Some(format!("{root}^"));
            line = "";
        }
        // Sage draws these between the blocks of a matrix.
        if line.contains("--") && line.chars().all(|c| "[-+] ".contains(c)) {
            line = "";
        }
        let continued = line.trim_end().strip_suffix("...").filter(|_| may_continue);
        let line = continued.unwrap_or(line).replace('|', " ");
        bare += &gap_power.as_ref().map_or_else(|| line.clone(), |power| line.replace("z^", power));
        held_lines += 1;
        bare += &if continued.is_some() {
            " ".into()
        } else {
            "\n".repeat(std::mem::take(&mut held_lines))
        };
    }
    Ok(bare)
}

fn unpaired() -> Error {
    bad("the square brackets don't pair up; the matrix may be cut short")
}

pub(super) fn second_matrix() -> Error {
    bad("a second matrix begins; keep one matrix in a file")
}

/// Accepts one matrix, of rows or of rows in brackets, or else a row in each pair of brackets, as
/// Sage prints them. MATLAB would set other brackets side by side.
fn check_brackets(text: &str) -> Result<()> {
    let mut depth = 0;
    let mut groups = 0;
    let mut has_several_rows = false;
    let mut line = 1;
    let mut is_beside_a_row = false;
    let mut has_row_break = false;
    for c in text.chars() {
        let is_blocks = match c {
            '[' => depth == 2 || (depth == 1 && is_beside_a_row),
            ';' => depth == 2,
            _ => false,
        };
        if is_blocks {
            return Err(bad(format!(
                "line {line}: the matrix is made of blocks; write out its rows, as [1 0 1; 0 1 1]"
            )));
        }
        match c {
            '[' => (depth, groups) = (depth + 1, groups + usize::from(depth == 0)),
            ']' if depth == 0 => return Err(unpaired()),
            ']' => depth -= 1,
            '\n' => line += 1,
            _ => {}
        }
        has_several_rows |= depth == 2 || (has_row_break && depth == 1 && !is_blank(c));
        has_row_break = depth == 1 && (c == ';' || has_row_break);
        is_beside_a_row = c == ']' || (is_beside_a_row && c != '\n' && is_blank(c));
        if groups > 1 && has_several_rows {
            return Err(second_matrix().at(format!("line {line}")));
        }
    }
    if depth > 0 { Err(unpaired()) } else { Ok(()) }
}

/// The arguments of a call, and what follows its closing bracket if it has one.
pub(super) fn split_arguments(text: &str) -> (Vec<&str>, Option<&str>) {
    let mut arguments = Vec::new();
    let mut start = 0;
    let mut depth = 0;
    let mut rest = None;
    for (index, c) in text.char_indices().chain([(text.len(), ',')]) {
        match c {
            '(' | '[' => depth += 1,
            ')' | ']' if depth > 0 => depth -= 1,
            ',' | ')' if depth == 0 => {
                arguments.push(text[std::mem::replace(&mut start, index + 1)..index].trim());
                if c == ')' {
                    rest = Some(&text[start..]);
                    break;
                }
            }
            _ => {}
        }
    }
    arguments.retain(|argument| !argument.is_empty());
    (arguments, rest)
}

pub(super) fn not_understood(text: &str) -> Error {
    bad(format!(
        "`{}` could change the matrix, and is not understood here; paste the result's rows",
        excerpt(text)
    ))
}

/// A number, or a power such as `2^8` or `2**8`.
pub(super) fn number(text: &str) -> Option<Natural> {
    let text = text.replace("**", "^");
    let (base, exponent) = text.split_once('^').unwrap_or((&text, "1"));
    let base = whole_number(base.trim())?.ok().filter(|base| base.bits() <= 129)?;
    Some(base.pow(exponent.trim().parse::<u8>().ok()?.into()))
}

impl Literal {
    pub(super) fn read(field: &Alphabet, text: &str, spelling: Spelling) -> Result<Self> {
        let mut literal = Self {
            text: String::new(),
            spelling,
            factor: field.one(),
            is_transposed: false,
            shape: [None; 2],
        };
        let mut text = bare_lines(field, &plain(text)?, &mut literal)?;
        // A modulus as a list has been checked, and its brackets are not those of the entries.
        if let Some(start) = text.find("modulus=[")
            && let Some(length) = text[start..].find(']')
        {
            text.replace_range(start..=start + length, "modulus=");
        }
        check_brackets(&text)?;
        let Some(first) = text.find('[') else { return Ok(Self { text, ..literal }) };
        let end = text.rfind(']').map_or(text.len(), |last| last + 1);
        let mut start = first;
        let mut after = &text[end..];
        // A call opens at the last bracket before the entries that is still open.
        let mut open = Vec::new();
        for (index, bracket) in text[..first].match_indices(['(', ')']) {
            if bracket == "(" { open.push(index) } else { _ = open.pop() }
        }
        if let Some(&bracket) = open.first() {
            let before =
                text[..bracket].trim_end_matches(|c: char| c.is_alphanumeric() || "_.".contains(c));
            let name = text[before.len()..bracket].rsplit('.').next().unwrap_or_default();
            if open.len() > 1 || !(MODULAR_CALLS.contains(&name) || OTHER_CALLS.contains(&name)) {
                return Err(not_understood(&text[before.len()..first]));
            }
            let (trailing, rest) = split_arguments(after);
            after = rest.ok_or_else(|| {
                bad("the call's bracket is not closed; the matrix may be cut short")
            })?;
            literal.take_arguments(
                field,
                name,
                &split_arguments(&text[bracket + 1..first]).0,
                &trailing,
            )?;
            start = before.len();
        }
        let lead = text[..start].rsplit('\n').next().unwrap_or_default().trim_matches(is_blank);
        if let Some(factor) = lead.strip_suffix('*') {
            literal.take_factor(field, factor.trim()).map_err(|_| not_understood(lead))?;
            start = text[..start].rfind('\n').map_or(0, |end| end + 1);
        } else if lead.ends_with(['-', '~', '+', '!']) {
            return Err(not_understood(lead));
        }
        literal.take_ending(field, after)?;
        literal.text = [
            &text[..start],
            &"\n".repeat(text[start..first].matches('\n').count()),
            &text[first..end],
        ]
        .concat();
        Ok(literal)
    }

    fn take_arguments(
        &mut self,
        field: &Alphabet,
        call: &str,
        leading: &[&str],
        trailing: &[&str],
    ) -> Result<()> {
        if call == "gf" {
            let numbers =
                trailing.iter().map(|text| number(text).ok_or_else(|| not_understood(text)));
            let mut numbers = numbers.collect::<Result<Vec<_>>>()?.into_iter();
            let m = numbers.next().map_or(1, |m| m.to_u64().map_or(129, |m| m.min(129) as u32));
            return check_matlab_field(field, m, numbers.next());
        }
        for (index, &argument) in leading.iter().chain(trailing).enumerate() {
            let size = |text| {
                number(text)
                    .and_then(|size| size.to_usize())
                    .ok_or_else(|| not_understood(argument))
            };
            let order =
                |text| check_order(field, &number(text).ok_or_else(|| not_understood(argument))?);
            let keyed = argument.split_once('=').map(|(key, value)| (key.trim(), value.trim()));
            if self.spelling.take_field(field, argument)? {
                self.spelling.is_modular |= MODULAR_CALLS.contains(&call);
                continue;
            }
            match keyed {
                Some(("order", value)) if call == "GF" => order(value)?,
                Some(("nrows", value)) => self.shape[0] = Some(size(value)?),
                Some(("ncols", value)) => self.shape[1] = Some(size(value)?),
                Some(("dtype" | "sparse" | "immutable", _)) => {}
                // The name of a ring or a field.
                _ if is_name(argument)
                    && number(argument).is_none()
                    && (call.ends_with("Code") || (index == 0 && !leading.is_empty())) =>
                {
                    self.spelling.is_modular |=
                        MODULAR_CALLS.contains(&call) && !["ZZ", "QQ"].contains(&argument);
                }
                _ if index < leading.len() && self.shape[1].is_none() => {
                    self.shape[usize::from(self.shape[0].is_some())] = Some(size(argument)?);
                }
                _ => return Err(not_understood(argument)),
            }
        }
        Ok(())
    }

    fn take_ending(&mut self, field: &Alphabet, ending: &str) -> Result<()> {
        let mut rest = ending.trim_matches(|c| is_blank(c) || matches!(c, ';' | ','));
        while let Some(after) = TRANSPOSES.iter().find_map(|mark| rest.strip_prefix(mark)) {
            rest = after.trim_start();
            self.is_transposed = !self.is_transposed;
        }
        match rest.strip_prefix('*').map(str::trim) {
            Some(factor) => self.take_factor(field, factor),
            None if rest.is_empty() => Ok(()),
            None => Err(not_understood(rest)),
        }
    }

    /// In GAP a factor from a field puts the matrix into that field.
    fn take_factor(&mut self, field: &Alphabet, factor: &str) -> Result<()> {
        let unit = ["One(", "Identity("].iter().find_map(|call| factor.strip_prefix(call));
        self.spelling.is_modular |= unit.is_some() || factor.contains("Z(");
        match unit.map(split_arguments) {
            Some((arguments, Some(""))) if arguments.len() == 1 => {
                if !self.spelling.take_field(field, arguments[0])? && !is_name(arguments[0]) {
                    read_symbol(field, arguments[0])?;
                }
            }
            _ => {
                let factor = read_symbol(field, factor).map_err(|error| error.at("the factor"))?;
                self.factor = field.mul(self.factor, factor);
            }
        }
        Ok(())
    }
}
