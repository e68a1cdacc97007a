//! The codewords that are zero at some positions, without those positions.

use alloc::vec::Vec;

use evariste_algebra::{Field, Matrix};

use super::composite::PastTheParts;
use super::cut::{Cut, WithEncoderKept};
use super::part::Part;
use super::positions::{is_worth_holding, kept_positions};
use super::subcode::Subcode;
use crate::code::Code;
use crate::code::linear::Linear;
use crate::code::linear_code::{SharedCode, shared};
use crate::code::systematic::message_symbols;
use crate::error::Error;
use crate::word::complement;

/// The codewords that are zero at these positions, with the positions deleted. A GRS code stays
/// one.
///
/// At message positions of a systematic code, those symbols of the message are zero and the others
/// stay where they were. Elsewhere the code gets an encoder of its own.
///
/// # Errors
///
/// If the code is not linear, a position is repeated or out of range, none is left, or a matrix is
/// too large.
pub fn shorten<'a, F: Field + 'a>(
    code: impl Code<Field = F> + 'a,
    positions: &[usize],
) -> Result<SharedCode<'a, F>, Error> {
    of_part(Part::new(code), positions)
}

fn of_part<'a, F: Field + 'a>(
    longer: Part<'a, F>,
    positions: &[usize],
) -> Result<SharedCode<'a, F>, Error> {
    let kept = kept_positions(positions, longer.length())?;
    let codewords = with_own_encoder(&longer, positions, &kept)?;
    let zeroed: Option<Vec<usize>> = message_symbols(&*longer)?
        .and_then(|symbols| positions.iter().map(|&position| symbols[position]).collect());
    let Some(zeroed) = zeroed else { return Ok(codewords) };
    let cut = Cut { kept, free: complement(&zeroed, longer.dimension()), punctured: None };
    Ok(shared(WithEncoderKept { codewords, longer, cut }))
}

/// A GRS code encodes as one, and any other systematically, with its parity as far to the right as
/// it can be.
fn with_own_encoder<'a, F: Field + 'a>(
    longer: &Part<'a, F>,
    positions: &[usize],
    kept: &[usize],
) -> Result<SharedCode<'a, F>, Error> {
    if let Some(grs) = longer.as_grs() {
        return Ok(shared(grs.shortened(positions)?));
    }
    let distance = longer.designed_distance().map(|distance| distance.min(kept.len() + 1));
    let check = longer.linear()?.check_matrix()?.select_columns(kept)?;
    let encoder = Linear::from_check(check)?.stating(distance);
    if !is_worth_holding(&**longer) {
        return Ok(encoder);
    }
    Subcode::shared(encoder, longer.clone(), kept.into(), PastTheParts::IsSearchedIfSmall)
}
