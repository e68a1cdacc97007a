//! New codes from the matrices of an old one, with what remains of its designed distance.

use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::__private::Numbering;
use evariste_algebra::{DenseMatrix, Field, Matrix};

use super::linear::{Linear, complement};
use crate::error::Error;
use crate::word::check_positions;

pub(crate) fn kept_positions(deleted: &[usize], length: usize) -> Result<Vec<usize>, Error> {
    check_positions("position", deleted, length)?;
    if deleted.len() == length {
        return Err(Error::Parameters(format!(
            "deleting all {length} positions leaves no code; keep at least one"
        )));
    }
    Ok(complement(deleted, length))
}

/// Every weight of an extended binary code is even.
pub(crate) fn extended<F: Field>(
    generator: &DenseMatrix<F>,
    distance: Option<usize>,
) -> Result<Linear<F>, Error> {
    let field = generator.field();
    let sums = generator.mul_vector(&vec![field.neg(field.one()); generator.column_count()])?;
    let column = DenseMatrix::from_fn(field.clone(), sums.len(), 1, |row, _| sums[row])?;
    let is_binary = Numbering::built_in(field).is_some_and(|numbering| numbering.order() == 2);
    let distance =
        distance.map(|distance| if is_binary { distance.next_multiple_of(2) } else { distance });
    Ok(Linear::from_generator(generator.augment(&column)?)?.with_designed_distance(distance))
}

/// It keeps the encoder, unless two codewords have become one.
pub(crate) fn punctured<F: Field>(
    generator: &DenseMatrix<F>,
    kept: &[usize],
    distance: Option<usize>,
) -> Result<Linear<F>, Error> {
    let (rows, deleted) = (generator.select_columns(kept)?, generator.column_count() - kept.len());
    let span = Linear::from_span(&rows)?;
    let code =
        if span.shape().1 == rows.row_count() { Linear::from_generator(rows)? } else { span };
    Ok(code
        .with_designed_distance(distance.map(|distance| distance.saturating_sub(deleted).max(1))))
}

pub(crate) fn shortened<F: Field>(
    check: &DenseMatrix<F>,
    kept: &[usize],
    distance: Option<usize>,
) -> Result<Linear<F>, Error> {
    let distance = distance.map(|distance| distance.min(kept.len() + 1));
    Ok(Linear::from_check(check.select_columns(kept)?)?.with_designed_distance(distance))
}
