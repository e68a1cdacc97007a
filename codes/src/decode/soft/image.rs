//! A code over GF(2^m) as a binary code.

use alloc::format;
use alloc::vec;

use evariste_algebra::{BinaryMatrix, DenseMatrix, FiniteField, Gf2, Matrix};

use super::ratios::Basis;
use crate::code::Code;
use crate::code::linear::Linear;
use crate::code::structure::is_additive;
use crate::decode::decoder::unsupported;
use crate::error::Error;
use crate::limits::{IMAGE_BITS, IMAGE_ENTRIES};

/// The binary code whose words are the [bits](crate::decode::ratios::bits) of a code's, and whose
/// messages are the bits of its messages.
///
/// ```
/// use evariste_algebra::RuntimeField;
/// use evariste_codes::decode::binary_image;
/// use evariste_codes::{Code, ReedSolomon};
///
/// let image = binary_image(&ReedSolomon::builder(RuntimeField::<u8>::new(2, 3)?, 7, 3).build()?)?;
/// assert_eq!((image.length(), image.dimension()), (21, 9));
/// # Ok::<(), evariste_codes::Error>(())
/// ```
///
/// # Errors
///
/// If q is no power of 2, the encoder is not linear over GF(2), or the image is too large.
pub fn binary_image<F: FiniteField>(code: &dyn Code<Field = F>) -> Result<Linear<Gf2>, Error> {
    let generator = generator(code, &Basis::new(code.field())?)?;
    let entry = |row, column| generator.entry(row, column);
    Linear::from_generator(DenseMatrix::from_fn(
        Gf2,
        generator.row_count(),
        generator.column_count(),
        entry,
    )?)
}

fn check_size(rows: usize, columns: usize) -> Result<(), Error> {
    if columns <= IMAGE_BITS && rows.saturating_mul(columns) <= IMAGE_ENTRIES {
        return Ok(());
    }
    Err(Error::Limit(format!(
        "the code's binary image is [{columns}, {rows}], which is past the limit of 2^{} bits in a word and 2^{} in its generator",
        IMAGE_BITS.ilog2(),
        IMAGE_ENTRIES.ilog2()
    )))
}

pub(super) fn generator<F: FiniteField>(
    code: &dyn Code<Field = F>,
    basis: &Basis<F>,
) -> Result<BinaryMatrix, Error> {
    if !is_additive(code) {
        return Err(unsupported("soft", "a linear code"));
    }
    let rows = code.dimension() * basis.width();
    let columns = code.length() * basis.width();
    check_size(rows, columns)?;
    let zeros = vec![code.field().zero(); code.length()];
    let mut message = vec![code.field().zero(); code.dimension()];
    let mut codeword = zeros.clone();
    let mut bits = vec![0; columns];
    let mut outcome = Ok(());
    let matrix = BinaryMatrix::from_fn(Gf2, rows, columns, |row, column| {
        if column == 0 && outcome.is_ok() {
            basis.flip(&mut message, row);
            outcome = code.encode_into(&message, &mut codeword);
            basis.flip(&mut message, row);
            bits.fill(0);
            basis.differences(&codeword, &zeros).for_each(|bit| bits[bit] = 1);
        }
        bits[column]
    })?;
    outcome.map(|()| matrix)
}
