//! Rewrites the matrices that LaTeX, Magma, GAP and R print as plain rows or a nested list. Each row stays on
//! its line, for the messages.

use super::brackets::groups;
use super::literal::not_understood;
use super::rows::second_matrix;
use crate::error::{Result, bad, refuse};

/// `Z(q)` is copied into every cell, so it must be short.
const LONGEST_ROOT: usize = 50;

pub(super) fn plain(text: String) -> Result<String> {
    if let Some((before, rest)) = text.split_once("\\begin{") {
        return from_latex(before, rest);
    }
    if text.contains("# type: sparse") {
        refuse!("Octave has saved this matrix as a list of places; save full(…) of it");
    }
    if text.matches("# name: ").count() > 1 {
        return Err(second_matrix());
    }
    // In R, `[,1]` heads a column, and `[1,]` numbers a row.
    if text.contains("[,1]") {
        return Ok(text.replace("[,", " V").replace(",]", " ").replace(['[', ']'], ""));
    }
    Ok(from_gap(&text).or_else(|| from_magma(&text)).unwrap_or(text))
}

/// GAP's `Display` begins `z = Z(9)` or `z = Z( 2, 17); z2 = z^2, etc.`, or ends `modulo 65537`.
fn from_gap(text: &str) -> Option<String> {
    if let Some((_, rest)) = text.split_once("ZmodnZ matrix:") {
        let (rows, p) = rest.rsplit_once("modulo ")?;
        return Some(format!("{}*One(GF({}))", rows.trim_end(), p.trim()));
    }
    let (before, rest) = text.split_once("z = Z(")?;
    let (order, rest) = rest.split_once(')').filter(|(order, _)| order.len() < LONGEST_ROOT)?;
    let rows = rest.trim_start_matches("; z2 = z^2, etc.").replace("\\\n", "");
    let root = format!("Z({})", order.replace(' ', "").replace(',', "^"));
    let mut pieces = rows.split('z');
    let first = format!("{before}{}", pieces.next()?);
    Some(pieces.fold(first, |text, piece| {
        text + &root
            + if piece.starts_with(|c: char| c.is_ascii_digit()) { "^" } else { "" }
            + piece
    }))
}

/// Magma prints `[7, 4, 3] Linear Code over GF(2)` above a matrix, which becomes a call.
fn from_magma(text: &str) -> Option<String> {
    let heading =
        text.lines().find(|line| line.trim_start().starts_with('[') && line.contains(" over "))?;
    let (before, rows) = text.split_once(heading)?;
    let mut sizes = groups(heading).next()?.inside.split(',');
    let (n, k) = sizes.next().zip(sizes.next())?;
    let field = groups(heading.split_once(" over ")?.1).next()?;
    let count =
        if rows.contains("Generator matrix") { format!(", nrows={k}") } else { String::new() };
    let rows = rows.replace("Generator matrix:", "").replace("Parity check matrix:", "");
    Some(format!(
        "{before}Matrix({}({}), [{rows}\n], ncols={n}{count})",
        field.before, field.inside
    ))
}

/// The text around a matrix, without what only sets it in brackets or in a display.
fn undecorated(text: &str) -> String {
    let marks =
        ["\\left", "\\right", "\\[", "\\]", "\\(", "\\)", "\\displaystyle", "\\mathsf", "\\mathrm"];
    let bare = marks.iter().fold(text.to_owned(), |text, mark| text.replace(mark, ""));
    bare.replace(|c: char| c.is_whitespace() || "$()[]{}.,".contains(c), "")
}

fn from_latex(before: &str, rest: &str) -> Result<String> {
    let cut = || bad("the LaTeX matrix has no end; it may be cut short");
    let (name, rest) = rest.split_once('}').ok_or_else(cut)?;
    let (body, after) = rest.split_once(&format!("\\end{{{name}}}")).ok_or_else(cut)?;
    if after.contains("\\begin{") {
        return Err(second_matrix());
    }
    if let Some((inner, rest)) = body.split_once("\\begin{") {
        return match name.trim_end_matches('*') {
            "equation" | "align" | "displaymath" => from_latex(&format!("{before}{inner}"), rest),
            _ => Err(bad("the matrix is made of blocks; write out its rows")),
        };
    }
    let lead = undecorated(before);
    if !lead.is_empty() && !lead.ends_with('=') {
        return Err(not_understood(before.trim()));
    }
    let transpose = match undecorated(after).as_str() {
        "" => "",
        "^T" | "^t" | "^\\top" | "^\\intercal" => ".T",
        _ => return Err(not_understood(after.trim())),
    };
    let body = match name {
        "array" | "tabular" => {
            groups(body).find(|group| group.opening == '{').ok_or_else(cut)?.after
        }
        _ => body,
    };
    let body: Vec<_> =
        body.lines().map(|line| line.split('%').next().unwrap_or_default()).collect();
    let body = body.join("\n").replace("\\hline", "").replace(['{', '}', '_', '$'], "");
    // Sage writes `2 a + 1`. A space between digits stays, and makes the row too long.
    let cell = |cell: &str| {
        if cell.contains(char::is_alphabetic) { cell.replace(' ', "") } else { cell.into() }
    };
    let rows = body.split("\\\\").filter(|row| !row.trim().is_empty());
    let rows: Vec<_> =
        rows.map(|row| row.split('&').map(cell).collect::<Vec<_>>().join(",")).collect();
    Ok(format!("{}[[{}]]{transpose}", "\n".repeat(before.matches('\n').count()), rows.join("],[")))
}
