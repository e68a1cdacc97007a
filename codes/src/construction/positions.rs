//! What extending, puncturing and shortening have in common.

use alloc::format;
use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::Field;

use super::part::Part;
use crate::code::Code;
use crate::error::Error;
use crate::word::{check_positions, complement};

/// A larger generator matrix is built only where the check matrix won't do.
const QUICK_ENTRIES: usize = 1 << 22;

/// Whether a construction decodes through this code. One that states no distance and is short has
/// only a search for a decoder, and the result's own search does better.
pub(super) fn is_worth_holding<F: Field>(code: &dyn Code<Field = F>) -> bool {
    code.designed_distance().is_some() || is_long(code)
}

pub(super) fn kept_positions(deleted: &[usize], length: usize) -> Result<Vec<usize>, Error> {
    check_positions("position", deleted, length)?;
    if deleted.len() == length {
        return Err(Error::Parameters(format!(
            "deleting all {length} positions leaves no code; keep at least one"
        )));
    }
    Ok(complement(deleted, length))
}

/// The word of the longer code that has these symbols at the kept positions, and 0 at the others.
pub(super) fn spread<F: Field>(
    longer: &Part<'_, F>,
    word: &[F::Symbol],
    kept: &[usize],
) -> Vec<F::Symbol> {
    let mut whole = vec![longer.field().zero(); longer.length()];
    kept.iter().zip(word).for_each(|(&position, &symbol)| whole[position] = symbol);
    whole
}

/// Whether the check matrix is the smaller of a code's two.
pub(crate) fn is_of_high_rate<F: Field>(code: &dyn Code<Field = F>) -> bool {
    2 * code.dimension() > code.length()
}

/// Whether the generator matrix is too large to build where the smaller check matrix would do.
pub(super) fn is_long<F: Field>(code: &dyn Code<Field = F>) -> bool {
    is_of_high_rate(code) && code.dimension().saturating_mul(code.length()) > QUICK_ENTRIES
}
