//! Stabilizer codes from Hermitian self-orthogonal codes.
//!
//! Write a word over GF(q²) as x + ω·z. The Hermitian products of two words, taken both ways round,
//! differ by a nonzero constant times the symplectic product of their (x | z). And the weights
//! agree.
//!
//! See Calderbank, Rains, Shor and Sloane, "Quantum error correction via codes over GF(4)" (1998).

use alloc::format;
use alloc::vec::Vec;

use evariste_algebra::{Basis, DenseMatrix, Embedding, FiniteField, Matrix};

use super::css::check_one_field;
use super::stabilizer::{Stabilizer, first_clash};
use crate::code::linear_code::LinearCode;
use crate::error::Error;
use crate::word::check_reduction;

impl<F: FiniteField> Stabilizer<F> {
    /// The \[\[n, n − 2c\]\] code over GF(q) from an \[n, c\] code over GF(q²) that lies in its
    /// Hermitian dual.
    ///
    /// # Errors
    ///
    /// If the embedding is not of degree 2 into the code's field, or the code is not
    /// self-orthogonal.
    pub fn hermitian<E: FiniteField>(
        code: &dyn LinearCode<Field = E>,
        embedding: Embedding<F, E>,
    ) -> Result<Self, Error> {
        let (field, subfield) = (code.field(), embedding.subfield().clone());
        check_one_field(field, embedding.extension())?;
        if embedding.degree() != 2 {
            let [q, order] = [subfield.order(), field.order()];
            return Err(Error::Parameters(format!(
                "a quantum code over GF({q}) needs a code over GF({q}^2), and not GF({order})"
            )));
        }
        let (rows, n) = (code.generator_matrix()?, code.length());
        check_reduction(&rows)?;
        let conjugates = rows
            .entries()
            .iter()
            .map(|&entry| embedding.frobenius(entry))
            .collect::<Result<Vec<_>, _>>()?;
        let conjugates =
            DenseMatrix::from_fn(field.clone(), rows.row_count(), n, |row, column| {
                conjugates[row * n + column]
            })?;
        if let Some([first, second]) = first_clash(&rows, &conjugates) {
            return Err(Error::Parameters(format!(
                "the code is not inside its Hermitian dual, so its operators don't commute: the rows {first} and {second} \
                 (counting from 0) of its generator have a nonzero Hermitian product"
            )));
        }
        let basis = Basis::polynomial(embedding)?;
        let mut coordinates = Vec::new();
        for (row, &unit) in
            rows.rows().flat_map(|row| basis.elements().iter().map(move |unit| (row, unit)))
        {
            for &entry in row {
                coordinates.extend(basis.coordinates(field.mul(unit, entry))?);
            }
        }
        let entry =
            |row: usize, column: usize| coordinates[2 * (row * n + column % n) + column / n];
        Self::new(DenseMatrix::from_fn(subfield, 2 * rows.row_count(), 2 * n, entry)?)
    }
}
