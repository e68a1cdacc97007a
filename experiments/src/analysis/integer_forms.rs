//! Words as integers, which is all that the enumerations know of a field.

use evariste_algebra::FiniteField;
use evariste_codes::enumeration::Shape;

use crate::error::Error;

pub(super) fn shape(field: &impl FiniteField, length: usize) -> Result<Shape, Error> {
    let p = field.characteristic().to_u64().filter(|_| (field.order() - 1u8).bits() <= 128);
    let p = p.ok_or_else(|| {
        Error::Limit("the analysis of a code has a limit of p < 2^64 and q ≤ 2^128".into())
    })?;
    Ok(Shape { p, digits: field.degree() as usize, length })
}

pub(super) fn integer<F: FiniteField>(field: &F, symbol: F::Symbol) -> u128 {
    field.integer(symbol).to_u128().expect("a shape has q ≤ 2^128")
}

pub(super) fn integers<F: FiniteField>(field: &F, word: &[F::Symbol]) -> Vec<u128> {
    word.iter().map(|&symbol| integer(field, symbol)).collect()
}
