//! Whole numbers as people write them: `256`, `2^8`, `(2^31-1)^2`.

use alloc::format;

use super::natural::Natural;
use crate::error::Error;
use crate::limits::PARENTHESES;
use crate::text::shortened;

type Result<T> = core::result::Result<T, Error>;

/// Reads a plain number, and gives `None` for text that is none.
type Number<'a> = &'a dyn Fn(&str) -> Option<Result<Natural>>;

/// The most bits of a power or a product.
const BITS: u64 = 4096;

struct Reader<'a> {
    whole: &'a str,
    rest: &'a str,
    number: Number<'a>,
}

impl Reader<'_> {
    fn takes(&mut self, token: &str) -> bool {
        self.rest.trim_start().strip_prefix(token).map(|rest| self.rest = rest).is_some()
    }

    fn malformed<T>(&self) -> Result<T> {
        Err(Error::Syntax(format!("`{}` is not a whole number", shortened(self.whole))))
    }

    fn too_large<T>(&self) -> Result<T> {
        Err(Error::Limit(format!(
            "{} is past the limit: no field has more than 2^1024 elements",
            shortened(self.whole)
        )))
    }

    fn sum(&mut self, depth: usize) -> Result<Natural> {
        let mut added = self.product(depth)?;
        let mut taken = Natural::ZERO;
        loop {
            if self.takes("+") {
                added = added + self.product(depth)?;
            } else if self.takes("-") {
                taken = taken + self.product(depth)?;
            } else {
                return if taken <= added { Ok(added - taken) } else { self.malformed() };
            }
        }
    }

    fn product(&mut self, depth: usize) -> Result<Natural> {
        let mut product = self.power(depth)?;
        while self.takes("*") {
            product = product * self.power(depth)?;
            if product.bits() > BITS {
                return self.too_large();
            }
        }
        Ok(product)
    }

    fn power(&mut self, depth: usize) -> Result<Natural> {
        if depth > PARENTHESES {
            return self.malformed();
        }
        let base = if self.takes("(") {
            let inside = self.sum(depth + 1)?;
            if self.takes(")") { inside } else { self.malformed()? }
        } else {
            let end = self.rest.find(['+', '-', '*', '^', '(', ')']).unwrap_or(self.rest.len());
            let (number, rest) = self.rest.split_at(end);
            self.rest = rest;
            (self.number)(number.trim()).unwrap_or_else(|| self.malformed())?
        };
        if !self.takes("^") && !self.takes("**") {
            return Ok(base);
        }
        let exponent = self
            .power(depth + 1)?
            .to_u64()
            .filter(|&exponent| exponent.saturating_mul(base.bits().max(1)) <= BITS);
        exponent.map_or_else(|| self.too_large(), |exponent| Ok(base.pow(exponent as u32)))
    }
}

/// A whole number, or an expression of them in `+ - * ^` and parentheses.
///
/// # Errors
///
/// If the text is neither, or the value is negative or far too large.
pub fn evaluate(text: &str, number: Number<'_>) -> Result<Natural> {
    if let Some(plain) = number(text.trim()) {
        return plain;
    }
    let mut reader = Reader { whole: text, rest: text, number };
    let value = reader.sum(0)?;
    if reader.rest.trim().is_empty() { Ok(value) } else { reader.malformed() }
}
