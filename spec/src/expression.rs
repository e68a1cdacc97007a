//! Whole numbers as people write them: `256`, `1e3`, `2^8`, `(2^31-1)^2`.

use evariste::algebra::number::evaluate;
use evariste::algebra::{Error, Natural};

use crate::error::{Result, bad};
use crate::input::symbol::whole_number;

/// A whole number, or an expression of them in `+ - * ^` and parentheses.
pub fn natural(text: &str) -> Result<Natural> {
    let number =
        |text: &str| Some(whole_number(text)?.map_err(|error| Error::Syntax(error.to_string())));
    evaluate(text, &number).map_err(|error| bad(error.to_string()))
}
