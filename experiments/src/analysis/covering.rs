//! The covering radius.

use evariste_algebra::FiniteField;
use evariste_codes::LinearCode;
use evariste_codes::decode::SyndromeTable;

use crate::error::Error;

/// The greatest distance from a word to the code: the weight of the heaviest coset leader.
///
/// # Errors
///
/// If the q^(n−k) cosets are past [`SYNDROME_TABLE`](evariste_codes::limits::SYNDROME_TABLE).
pub fn covering_radius<F: FiniteField>(code: &dyn LinearCode<Field = F>) -> Result<usize, Error> {
    let radius = SyndromeTable::nearest(code)?.covering_radius();
    radius.ok_or_else(|| Error::Limit("the table of coset leaders is past the limit".into()))
}
