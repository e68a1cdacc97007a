//! The codewords that are zero at some positions, without those positions.

use alloc::boxed::Box;
use alloc::vec::Vec;

use evariste_algebra::{Field, Matrix};

use super::cut::{Cut, WithEncoderKept};
use super::subcode::Subcode;
use super::{Source, kept_positions};
use crate::code::composite::Beyond;
use crate::code::linear::Linear;
use crate::code::linear_code::{BoxedLinearCode, LinearCode};
use crate::code::systematic::message_symbols;
use crate::error::Error;
use crate::word::complement;

/// The symbols of the message that stand at these positions, if the code is systematic and each has one.
fn zeroed_symbols<F: Field>(
    code: &dyn LinearCode<Field = F>,
    positions: &[usize],
) -> Result<Option<Vec<usize>>, Error> {
    let symbols = message_symbols(code)?;
    Ok(symbols.and_then(|symbols| positions.iter().map(|&position| symbols[position]).collect()))
}

pub(crate) fn shorten<'a, F: Field + 'a>(
    source: Source<'_, 'a, F>,
    positions: &[usize],
) -> Result<BoxedLinearCode<'a, F>, Error> {
    let code = source.code()?;
    let kept = kept_positions(positions, code.length())?;
    let Some(zeroed) = zeroed_symbols(code, positions)? else {
        return with_own_encoder(source, positions, kept);
    };
    let cut =
        Cut { kept: kept.clone(), free: complement(&zeroed, code.dimension()), punctured: None };
    let longer = source.encoder()?;
    Ok(WithEncoderKept::boxed(with_own_encoder(source, positions, kept)?, longer, cut))
}

/// A GRS code encodes as one, and any other systematically, with its parity as far to the right as it can be.
fn with_own_encoder<'a, F: Field + 'a>(
    source: Source<'_, 'a, F>,
    positions: &[usize],
    kept: Vec<usize>,
) -> Result<BoxedLinearCode<'a, F>, Error> {
    let code = source.code()?;
    if let Some(grs) = code.as_grs() {
        return Ok(Box::new(grs.shortened(positions)?));
    }
    let distance = code.designed_distance().map(|distance| distance.min(kept.len() + 1));
    let encoder =
        Linear::from_check(code.check_matrix()?.select_columns(&kept)?)?.stating(distance);
    match source.into_part() {
        Ok(whole) => Subcode::boxed(encoder, whole, kept, Beyond::IsSearchedIfSmall),
        Err(_) => Ok(encoder),
    }
}
