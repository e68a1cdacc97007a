//! A polynomial, as people and other tools write it.

use evariste::algebra::text::Written;
use evariste::algebra::{self, FiniteField, Natural, Polynomial, SparsePolynomial};

use super::brackets::{groups, split};
use super::symbol::{Spelling, signed_terms};
use crate::error::{Result, refuse};
use crate::field::{Alphabet, field_of_order};
use crate::limits::NESTING;

fn has_x(text: &str) -> bool {
    text.contains(['x', 'X'])
}

/// With each coefficient that is spelt as a symbol of a word in its integer form. The rest is the
/// library's.
fn with_integer_forms(field: &Alphabet, text: &str, depth: usize) -> Result<String> {
    let factor = |text: &str| match groups(text).next() {
        Some(group) if depth < NESTING && text.trim_start().starts_with('(') => {
            Ok(format!("({}){}", with_integer_forms(field, group.inside, depth + 1)?, group.after))
        }
        _ if has_x(text) || text.trim().parse::<Natural>().is_ok() => Ok(text.into()),
        _ => Spelling::default()
            .sum(field, text.trim())
            .map_or(Ok(text.into()), |symbol| Ok(symbol?.to_string())),
    };
    let terms = signed_terms(text);
    // Sage prints the constant term as a sum in a root of the modulus, which needn't be the
    // primitive element.
    let constants: Vec<&str> =
        terms.iter().map(|term| term.1).filter(|term| !has_x(term)).collect();
    if constants.len() > 1 {
        Spelling::default().sum(field, &constants.join("+")).transpose()?;
    }
    let mut plain = String::new();
    for (is_negative, term) in terms {
        let factors: Vec<String> =
            split(term, |_, c| c == '*').map(factor).collect::<Result<_>>()?;
        let plus = if plain.is_empty() { "" } else { "+" };
        plain.extend([if is_negative { "-" } else { plus }, &factors.join("*")]);
    }
    Ok(plain)
}

/// The text in the library's notation.
fn plain(field: &Alphabet, text: &str) -> Result<String> {
    // GAP calls the variable x_1. Magma calls it $.1, as it does the generator of a field.
    let mut text = text.replace("x_1", "x").replace("**", "^");
    if !has_x(&text) && text.contains("$.1") {
        if field.degree() > 1 && !text.contains(char::is_alphabetic) {
            refuse!(
                "`$.1` could be the variable or the primitive element; write x for the variable"
            );
        }
        text = text.replace("$.1", "x");
    }
    if super::brackets::check(&text).is_ok() {
        with_integer_forms(field, &text, 0)
    } else {
        Ok(text)
    }
}

/// The modulus of a field of characteristic p, in the library's notation.
pub(crate) fn plain_modulus(p: &Natural, text: &str) -> Result<String> {
    if text.contains(['Z', '$']) || text.contains("x_1") {
        plain(&field_of_order(p, None)?, text)
    } else {
        Ok(text.into())
    }
}

/// Text, or one integer whose base-q digits are the coefficients.
pub(crate) fn read_polynomial(field: Alphabet, text: &str) -> Result<SparsePolynomial<Alphabet>> {
    Ok(match Written::parse(text) {
        Ok(Written::Integer(integer)) => SparsePolynomial::from_integer(field, integer)?,
        Err(algebra::Error::Syntax(_)) => {
            SparsePolynomial::parse(field.clone(), &plain(&field, text)?)?
        }
        _ => SparsePolynomial::parse(field, text)?,
    })
}
