//! The four forms of an element, written and read.

use alloc::format;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::str::FromStr;

use super::element::Element;
use super::finite_field::{FiniteField, checked_symbol};
use super::levels::coefficient_radix;
use crate::error::Error;
use crate::number::natural::Natural;
use crate::text::{Written, digits, shortened, superscript, written_terms};

/// A power with more digits than this would be slow to raise, and is no slip of the pen.
const LONGEST_EXPONENT: usize = 1024;

/// A way to write an element. The examples are one element of GF(8).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Notation {
    /// The integer form: `6`.
    #[default]
    Integer,
    /// The coefficients, lowest degree first: `[0, 1, 1]`.
    Vector,
    /// A polynomial in x, the root of the modulus: `x^2+x`.
    Polynomial,
    /// A power of the primitive element, or 0: `α^4`.
    Power,
}

impl<F: FiniteField> Element<F> {
    /// The integer forms of the coefficients, lowest degree first. They lie in the prime field,
    /// or for a tower in its base.
    pub fn coefficients(&self) -> Vec<Natural> {
        let radix = coefficient_radix(&self.field);
        let count = digits(self.field.order() - 1u8, &radix).count();
        digits(self.integer(), &radix)
            .chain(core::iter::repeat(Natural::ZERO))
            .take(count)
            .collect()
    }

    /// The element with these [`coefficients`](Self::coefficients); missing ones are 0.
    ///
    /// # Errors
    ///
    /// If there are too many, or one is too large.
    pub fn from_coefficients(field: F, coefficients: &[Natural]) -> Result<Self, Error> {
        let terms = coefficients
            .iter()
            .enumerate()
            .map(|(exponent, coefficient)| (exponent, false, coefficient));
        Self::from_terms(field, terms)
    }

    fn from_terms<'a>(
        field: F,
        terms: impl Iterator<Item = (usize, bool, &'a Natural)>,
    ) -> Result<Self, Error> {
        let radix = coefficient_radix(&field);
        let degree = digits(field.order() - 1u8, &radix).count();
        let mut symbol = field.zero();
        for (exponent, negative, coefficient) in terms {
            if exponent >= degree || *coefficient >= radix {
                return Err(Error::NotInField(format!(
                    "an element has a degree below {degree} and coefficients below {radix}, so it has no term {coefficient}x^{exponent}"
                )));
            }
            let term = checked_symbol(&field, &(radix.pow(exponent as u32) * coefficient))?;
            symbol = if negative { field.sub(symbol, term) } else { field.add(symbol, term) };
        }
        Ok(Self { field, symbol })
    }

    /// Writes the element in a notation.
    ///
    /// # Errors
    ///
    /// Only for [`Notation::Power`], as [`log`](Self::log).
    pub fn format(&self, notation: Notation) -> Result<String, Error> {
        Ok(match notation {
            Notation::Integer => self.integer().to_string(),
            Notation::Vector => format!("{:?}", self.coefficients()),
            Notation::Polynomial => as_polynomial(self.coefficients()),
            Notation::Power if self.is_zero() => "0".into(),
            Notation::Power => match self.log(&self.sibling(self.field.primitive_element()?))? {
                exponent if exponent == 0 => "1".into(),
                exponent if exponent == 1 => "α".into(),
                exponent => format!("α^{exponent}"),
            },
        })
    }

    /// Reads an element in any [`Notation`]. A power may be spelt `a^3`, `α^-1` or `α³`.
    ///
    /// # Errors
    ///
    /// If the text is in no notation, or stands for no element of the field.
    pub fn parse(field: F, text: &str) -> Result<Self, Error> {
        let text = text.trim();
        let unreadable = || {
            Error::Syntax(format!(
                "`{}` is not an element; write one like 6, [0, 1, 1], x^2+x or a^4",
                shortened(text)
            ))
        };
        if let Some(list) = text.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            let cells =
                list.split(|c: char| c == ',' || c.is_whitespace()).filter(|cell| !cell.is_empty());
            let coefficients = cells
                .map(str::parse)
                .collect::<Result<Vec<Natural>, _>>()
                .map_err(|_| unreadable())?;
            return Self::from_coefficients(field, &coefficients);
        }
        if let Some(raised) = text.strip_prefix(['a', 'α']) {
            let (negative, exponent) = read_exponent(raised).ok_or_else(unreadable)?;
            let power = Self { symbol: field.primitive_element()?, field }.pow(&exponent);
            return power.checked_pow(if negative { -1 } else { 1 });
        }
        // An element's integer form is decimal, however many zeros pad it.
        let unpadded = text.trim().parse::<Natural>().map(Written::Integer);
        match unpadded.or_else(|_| Written::parse(text)).map_err(|_| unreadable())? {
            Written::Integer(integer) => Self::from_integer(field, &integer),
            Written::Terms(terms) => Self::from_terms(
                field,
                terms.iter().map(|term| (term.exponent, term.negative, &term.coefficient)),
            ),
        }
    }
}

fn as_polynomial(coefficients: Vec<Natural>) -> String {
    let terms = coefficients.into_iter().enumerate().rev().filter(|(_, digit)| !digit.is_zero());
    written_terms(
        &mut terms.map(|(exponent, digit)| (exponent, (digit != 1).then(|| digit.to_string()))),
    )
}

/// The sign and size of what follows α: nothing, `^3`, `**-3` or `³`.
pub fn read_exponent(raised: &str) -> Option<(bool, Natural)> {
    let plain: String = match raised.strip_prefix('^').or_else(|| raised.strip_prefix("**")) {
        Some(exponent) => exponent
            .strip_prefix('{')
            .and_then(|rest| rest.strip_suffix('}'))
            .unwrap_or(exponent)
            .into(),
        None if raised.is_empty() => "1".into(),
        None => raised
            .chars()
            .map(|c| if c == '⁻' { Some('-') } else { superscript(c) })
            .collect::<Option<_>>()?,
    };
    let size = plain.strip_prefix('-').unwrap_or(&plain);
    let is_negative = size.len() < plain.len();
    Some((is_negative, Some(size).filter(|size| size.len() <= LONGEST_EXPONENT)?.parse().ok()?))
}

/// As [`Element::parse`].
impl<F: FiniteField + Default> FromStr for Element<F> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(F::default(), text)
    }
}
