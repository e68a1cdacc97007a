//! A sum of terms in x and y, as papers on bicycle codes write it.

use evariste::algebra::{Field, Natural};
use evariste::codes::quantum::Term;

use super::symbol::read_symbol;
use crate::error::{Result, bad, excerpt};
use crate::field::Alphabet;

const SUPERSCRIPTS: [char; 11] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻'];

/// With `^` before each exponent and `~` as its minus, so that the other signs part the terms.
fn plain(text: &str) -> String {
    let (mut plain, mut is_raised) = (String::new(), false);
    for c in text.replace("**", "^").replace('−', "-").chars().filter(|c| !"{}$".contains(*c)) {
        let raised = SUPERSCRIPTS.iter().position(|&other| other == c);
        plain.extend((raised.is_some() && !is_raised).then_some('^'));
        is_raised = raised.is_some();
        plain.push(raised.map_or(c, |digit| char::from_digit(digit as u32, 10).unwrap_or('-')));
    }
    plain.replace("^-", "^~").replace("^(-", "^(~")
}

/// Reads the powers of x and y in a term, modulo their orders.
fn read_exponents(mut text: &str, orders: [usize; 2]) -> Option<[usize; 2]> {
    let mut exponents = [0; 2];
    while !text.is_empty() {
        let index = "xy".find(text.chars().next()?)?;
        let (power, rest) =
            text[1..].split_at(text[1..].find(['x', 'y']).unwrap_or(text.len() - 1));
        let power = match power.trim_matches([' ', '*', '·']) {
            "" => "1",
            power => power.strip_prefix('^')?.trim_matches([' ', '(', ')']),
        };
        let order = orders[index].max(1) as u128;
        let size = power.strip_prefix('~').unwrap_or(power).parse::<u128>().ok()? % order;
        let exponent = if power.starts_with('~') { order - size } else { size };
        exponents[index] = ((exponents[index] as u128 + exponent) % order) as usize;
        text = rest;
    }
    Some(exponents)
}

/// The terms, with the exponents of x and y modulo these orders.
pub(crate) fn read_terms(
    field: &Alphabet,
    text: &str,
    orders: [usize; 2],
) -> Result<Vec<Term<Natural>>> {
    let signed = plain(text).replace('-', "+-");
    let read = |term: &str| {
        let refusal = || {
            bad(format!(
                "`{}` is not a sum of terms in x and y; write one like 1 + x^3 + 2*x*y^2, multiplied out",
                excerpt(text)
            ))
        };
        let unsigned = term.strip_prefix('-').unwrap_or(term).trim();
        let (coefficient, powers) =
            unsigned.split_at(unsigned.find(['x', 'y']).unwrap_or(unsigned.len()));
        let exponents =
            read_exponents(powers, orders).filter(|_| !unsigned.is_empty()).ok_or_else(refusal)?;
        let coefficient = match coefficient.trim_matches([' ', '*', '·']) {
            "" => field.one(),
            text => read_symbol(field, text)?,
        };
        Ok((
            if term.starts_with('-') { field.neg(coefficient) } else { coefficient }.into(),
            exponents,
        ))
    };
    signed
        .trim()
        .strip_prefix('+')
        .unwrap_or(&signed)
        .split('+')
        .map(|term| read(term.trim()))
        .collect()
}
