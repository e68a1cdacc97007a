//! Codes that linear algebra makes from the matrices of others.

use alloc::format;
use alloc::vec::Vec;

use evariste_algebra::symbols::power;
use evariste_algebra::{DenseMatrix, Embedding, Field, FiniteField, Matrix};

use super::check_lengths;
use super::part::Part;
use super::subcode::Subcode;
use super::subfield::{check_extension, coordinate_rows};
use crate::code::Code;
use crate::code::linear::Linear;
use crate::code::linear_code::{LinearCode, SharedCode, shared};
use crate::error::Error;
use crate::word::check_products;

/// The words a + b.
///
/// # Errors
///
/// If the fields or the lengths differ, or a matrix is too large.
pub fn sum<'a, F: Field + 'a>(
    a: &dyn LinearCode<Field = F>,
    b: &dyn LinearCode<Field = F>,
) -> Result<SharedCode<'a, F>, Error> {
    check_lengths("a sum", a, b)?;
    Ok(shared(Linear::from_span(&a.generator_matrix()?.stack(&b.generator_matrix()?)?)?))
}

/// The words that lie in both codes. It decodes through the one that states the greater distance.
///
/// # Errors
///
/// As [`sum`].
pub fn intersection<'a, F: Field + 'a>(
    a: impl Code<Field = F> + 'a,
    b: impl Code<Field = F> + 'a,
) -> Result<SharedCode<'a, F>, Error> {
    let (a, b) = (Part::new(a), Part::new(b));
    check_lengths("an intersection", &*a, &*b)?;
    let checks = a.linear()?.check_matrix()?.stack(&b.linear()?.check_matrix()?)?;
    within(if a.designed_distance() < b.designed_distance() { b } else { a }, checks)
}

/// The code of these checks, among which are those of `larger`.
fn within<'a, F: Field + 'a>(
    larger: Part<'a, F>,
    checks: DenseMatrix<F>,
) -> Result<SharedCode<'a, F>, Error> {
    let distance = larger.designed_distance();
    let code = Linear::from_check(checks)?.stating(distance);
    if distance.is_some() { Subcode::of(larger, code) } else { Ok(code) }
}

/// The codewords that are orthogonal to every codeword. It decodes through the code, if that states
/// a distance.
///
/// # Errors
///
/// If the code is not linear, or a matrix is too large.
pub fn hull<'a, F: Field + 'a>(
    code: impl Code<Field = F> + 'a,
) -> Result<SharedCode<'a, F>, Error> {
    let code = Part::new(code);
    let checks = code.linear()?.check_matrix()?.stack(&code.linear()?.generator_matrix()?)?;
    within(code, checks)
}

/// Over GF(s²), the words v with Σ c_i·v_i^s = 0 for every codeword c.
///
/// # Errors
///
/// If the order of the field is no square, or a matrix is too large.
pub fn hermitian_dual<'a, F: FiniteField + 'a>(
    code: &dyn LinearCode<Field = F>,
) -> Result<SharedCode<'a, F>, Error> {
    let field = code.field();
    if !field.degree().is_multiple_of(2) {
        return Err(Error::Parameters(format!(
            "the Hermitian dual needs a field whose order is a square, and q = {} is none",
            field.order()
        )));
    }
    let root = field.characteristic().pow(field.degree() / 2);
    let check = code.check_matrix()?;
    let conjugate = |row, column| power(field, check.entry(row, column), &root);
    let generator =
        DenseMatrix::from_fn(field.clone(), check.row_count(), code.length(), conjugate)?;
    Ok(shared(Linear::from_generator(generator)?))
}

/// The span of the products of a word of each code, position by position.
///
/// # Errors
///
/// If the fields or the lengths differ, or the products are too many to reduce.
pub fn schur<'a, F: Field + 'a>(
    a: &dyn LinearCode<Field = F>,
    b: &dyn LinearCode<Field = F>,
) -> Result<SharedCode<'a, F>, Error> {
    check_lengths("a Schur product", a, b)?;
    let field = a.field();
    let length = a.length();
    let [left, right] = [a.generator_matrix()?, b.generator_matrix()?];
    let count = a.dimension() * b.dimension();
    // By diagonals, since the products of most large codes soon span every word.
    let mut pairs = (0..count).map(|index| {
        let row = index % a.dimension();
        [row, (row + index / a.dimension()) % b.dimension()]
    });
    let mut span = DenseMatrix::zero(field.clone(), 0, length)?;
    let mut reduced = 0;
    while reduced < count && span.row_count() < length {
        let batch: Vec<_> = pairs.by_ref().take(length).collect();
        reduced += batch.len();
        check_products("the Schur product of these codes", [reduced, length, reduced.min(length)])?;
        let product = |index: usize, position| {
            let [i, j] = batch[index];
            field.mul(left.entry(i, position), right.entry(j, position))
        };
        let echelon = span
            .stack(&DenseMatrix::from_fn(field.clone(), batch.len(), length, product)?)?
            .echelon();
        span = echelon.matrix().select_rows(&(0..echelon.pivots().len()).collect::<Vec<_>>())?;
    }
    Ok(shared(Linear::from_span(&span)?))
}

/// The traces of the codewords, position by position, in the embedding's subfield.
///
/// # Errors
///
/// If the code is not over the embedding's extension, or a matrix is too large.
pub fn trace<'a, Sub: FiniteField + 'a, Ext: FiniteField>(
    code: &dyn LinearCode<Field = Ext>,
    embedding: &Embedding<Sub, Ext>,
) -> Result<SharedCode<'a, Sub>, Error> {
    check_extension(embedding, code.field())?;

    // The coordinates in a basis are the traces of the products with its dual basis.
    Ok(shared(Linear::from_span(&coordinate_rows(embedding, &code.generator_matrix()?)?)?))
}
