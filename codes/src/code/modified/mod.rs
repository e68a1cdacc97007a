//! The constructions that `LinearCode` has a method for.
//!
//! Each decodes through the code that it came from, if it is given that code to hold and that code
//! states a distance or is too long for a generator matrix. Otherwise it is a general code, with the
//! same encoder.

mod cut;
pub(crate) mod extend;
pub(crate) mod puncture;
pub(crate) mod shorten;
pub(crate) mod subcode;

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::Field;

use super::Code;
use super::linear::Linear;
use super::linear_code::LinearCode;
use super::part::Part;
use crate::error::Error;
use crate::word::{check_positions, complement};

/// A larger generator matrix is built only where the check matrix won't do.
const QUICK_ENTRIES: usize = 1 << 22;

/// The code that a construction starts from.
pub(crate) enum Source<'s, 'a, F> {
    Held(Part<'a, F>),
    Borrowed(&'s dyn LinearCode<Field = F>),
}

impl<'a, F: Field + 'a> Source<'_, 'a, F> {
    fn code(&self) -> Result<&dyn LinearCode<Field = F>, Error> {
        match self {
            Self::Held(part) => part.linear(),
            Self::Borrowed(code) => Ok(*code),
        }
    }

    /// A code with its encoder, to hold.
    fn encoder(&self) -> Result<Part<'a, F>, Error> {
        Ok(match self {
            Self::Held(part) => part.clone(),
            Self::Borrowed(code) => match code.copy_as_part() {
                Some(copy) => Part::of_box(copy),
                None => Part::new(Linear::from_generator(code.generator_matrix()?)?),
            },
        })
    }

    /// The code to decode through, or else itself again.
    fn into_part(self) -> Result<Part<'a, F>, Self> {
        let is_held =
            |code: &dyn Code<Field = F>| code.designed_distance().is_some() || is_long(code);
        match self {
            Self::Held(part) if is_held(&*part) => Ok(part),
            Self::Borrowed(code) if is_held(code) => {
                code.copy_as_part().map(|copy| Part::of_box(copy)).ok_or(self)
            }
            _ => Err(self),
        }
    }
}

fn kept_positions(deleted: &[usize], length: usize) -> Result<Vec<usize>, Error> {
    check_positions("position", deleted, length)?;
    if deleted.len() == length {
        return Err(Error::Parameters(format!(
            "deleting all {length} positions leaves no code; keep at least one"
        )));
    }
    Ok(complement(deleted, length))
}

/// The word of the longer code that has these symbols at the kept positions, and 0 at the others.
fn spread<F: Field>(longer: &Part<'_, F>, word: &[F::Symbol], kept: &[usize]) -> Vec<F::Symbol> {
    let mut whole = vec![longer.field().zero(); longer.length()];
    kept.iter().zip(word).for_each(|(&position, &symbol)| whole[position] = symbol);
    whole
}

/// Whether the check matrix is the smaller of a code's two.
pub(crate) fn is_of_high_rate<F: Field>(code: &dyn Code<Field = F>) -> bool {
    2 * code.dimension() > code.length()
}

/// Whether it is so, and the generator matrix is large.
fn is_long<F: Field>(code: &dyn Code<Field = F>) -> bool {
    is_of_high_rate(code) && code.dimension().saturating_mul(code.length()) > QUICK_ENTRIES
}
