//! Polynomials, symbols and tables as text.

use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};

pub use crate::builtin::construct::parse_modulus;
use crate::error::Error;
pub use crate::field::notation::read_exponent;
pub use crate::field::printing::{Printed, printed};
pub use crate::matrix::operators::write_cells;
use crate::number::natural::Natural;

/// Longer numbers would take quadratic time to read, and no field in use has such elements.
const LONGEST_NUMBER: usize = 1 << 14;

/// One term of a written polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    /// The power of x.
    pub exponent: usize,
    /// Whether the term is subtracted.
    pub negative: bool,
    /// The coefficient's integer form.
    pub coefficient: Natural,
}

/// A polynomial as it was written.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Written {
    /// One integer, whose base-q digits are the coefficients.
    Integer(Natural),
    /// A sum of terms.
    Terms(Vec<Term>),
}

impl Written {
    /// Reads `3x^2 + x - 1`, with `X`, `*`, `**` and superscripts too, or one integer.
    ///
    /// # Errors
    ///
    /// If the text is neither, or is a decimal integer with a leading zero.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let mut reader = Reader::new(text);
        let mut terms = vec![reader.term(true)?];
        while !reader.at_end() {
            terms.push(reader.term(false)?);
        }
        let is_integer = text.trim().chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        Ok(match &terms[..] {
            [Term { exponent: 0, coefficient, .. }] if is_integer => {
                if let [b'0', b'0'..=b'9', ..] = text.trim().as_bytes() {
                    let text = shortened(text.trim());
                    return Err(Error::Ambiguous(format!(
                        "the polynomial {text} may be octal; write 0o{text} if it is, or else leave out the leading zeros"
                    )));
                }
                Self::Integer(coefficient.clone())
            }
            _ => Self::Terms(terms),
        })
    }

    /// The terms, reading one integer in base `radix`.
    pub(crate) fn into_terms(self, radix: &Natural) -> Vec<Term> {
        match self {
            Self::Terms(terms) => terms,
            Self::Integer(integer) => digits(integer, radix)
                .enumerate()
                .map(|(exponent, coefficient)| Term { exponent, negative: false, coefficient })
                .collect(),
        }
    }
}

/// The digits of `integer`, lowest first; 0 has none.
pub(crate) fn digits(mut integer: Natural, radix: &Natural) -> impl Iterator<Item = Natural> {
    core::iter::from_fn(move || {
        let digit = (!integer.is_zero()).then(|| &integer % radix);
        integer = &integer / radix;
        digit
    })
}

pub(crate) const MINUS: [&str; 3] = ["-", "−", "–"];

pub(crate) struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, rest: text }
    }

    pub(crate) fn at_end(&mut self) -> bool {
        self.rest = self.rest.trim_start();
        self.rest.is_empty()
    }

    pub(crate) fn is_at(&self, letters: [char; 2]) -> bool {
        self.rest.trim_start().starts_with(letters)
    }

    pub(crate) fn take(&mut self, spellings: &[&str]) -> bool {
        let rest = self.rest.trim_start();
        spellings
            .iter()
            .find_map(|spelling| rest.strip_prefix(spelling))
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn take_while(&mut self, skip: usize, belongs: impl Fn(char) -> bool) -> &'a str {
        let length =
            self.rest[skip..].find(|c| !belongs(c)).map_or(self.rest.len(), |length| skip + length);
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    pub(crate) fn expected(&self, what: &str) -> Error {
        let found = match self.rest.trim() {
            "" => "the end".into(),
            rest => format!("`{}`", shortened(rest)),
        };
        Error::Syntax(format!(
            "`{}` is not a polynomial: expected {what}, found {found}; write it like 3x^2+x+1",
            shortened(self.text)
        ))
    }

    pub(crate) fn number(&mut self) -> Result<Option<Natural>, Error> {
        self.at_end();
        let written = match self.rest.as_bytes() {
            [b'0', b'x' | b'X', digit, ..] if digit.is_ascii_hexdigit() => {
                self.take_while(2, |c| c.is_ascii_hexdigit() || c == '_')
            }
            [b'0', b'b' | b'B' | b'o' | b'O', ..] => {
                self.take_while(2, |c| c.is_ascii_digit() || c == '_')
            }
            [b'0'..=b'9', ..] => self.take_while(0, |c| c.is_ascii_digit() || c == '_'),
            _ => return Ok(None),
        };
        if written.len() > LONGEST_NUMBER {
            return Err(Error::Limit(format!(
                "a number in a polynomial is past the limit of {LONGEST_NUMBER} digits"
            )));
        }
        written.parse().map(Some)
    }

    fn term(&mut self, is_first: bool) -> Result<Term, Error> {
        let negative = self.take(&MINUS);
        if !negative && !self.take(&["+"]) && !is_first {
            return Err(self.expected("+ or -"));
        }
        let coefficient = self.number()?;
        let is_product = coefficient.is_some() && self.take(&["*", "·"]);
        let exponent = match self.take(&["x", "X"]) {
            true => self.exponent()?,
            false if is_product => return Err(self.expected("x")),
            false if coefficient.is_none() => return Err(self.expected("a number or x")),
            false => 0,
        };
        Ok(Term { exponent, negative, coefficient: coefficient.unwrap_or(Natural::ONE) })
    }

    pub(crate) fn exponent(&mut self) -> Result<usize, Error> {
        let raised = self.take_while(0, |c| superscript(c).is_some());
        let exponent = if !raised.is_empty() {
            raised
                .chars()
                .filter_map(superscript)
                .take(LONGEST_NUMBER)
                .collect::<String>()
                .parse()?
        } else if self.take(&["^", "**"]) {
            let is_braced = self.take(&["{"]);
            let exponent = self.number()?.ok_or_else(|| self.expected("an exponent"))?;
            if is_braced && !self.take(&["}"]) {
                return Err(self.expected("}"));
            }
            exponent
        } else {
            Natural::ONE
        };
        let fitting = exponent.to_usize().filter(|&exponent| exponent < usize::MAX);
        fitting.ok_or_else(|| {
            Error::Limit(format!("an exponent is past the limit of {}", usize::MAX - 1))
        })
    }
}

/// The plain character that a superscript digit stands for.
pub(crate) fn superscript(raised: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹"
        .chars()
        .zip('0'..='9')
        .find(|&(candidate, _)| candidate == raised)
        .map(|(_, digit)| digit)
}

/// Enough of a text to recognise it in a message.
pub fn shortened(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.into(),
    }
}

/// Writes nonzero terms, given highest first, as `3x^2+x+1`. A coefficient of 1 is `None`.
pub(crate) fn written_terms(terms: &mut dyn Iterator<Item = (usize, Option<String>)>) -> String {
    let mut text = String::new();
    for (exponent, coefficient) in terms {
        if !text.is_empty() {
            text.push('+');
        }
        match (coefficient, exponent) {
            (Some(coefficient), _) => text += &coefficient,
            (None, 0) => text.push('1'),
            (None, _) => {}
        }
        match exponent {
            0 => {}
            1 => text.push('x'),
            _ => text += &format!("x^{exponent}"),
        }
    }
    if text.is_empty() { "0".into() } else { text }
}
