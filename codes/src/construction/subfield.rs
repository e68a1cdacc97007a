//! The codewords whose symbols all lie in a subfield.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;

use evariste_algebra::{Basis, DenseMatrix, Embedding, FiniteField, Matrix};

use super::composite::{Composite, PastTheParts, Recipe};
use super::part::{Distance, Found, Part};
use crate::code::Code;
use crate::code::linear::Linear;
use crate::code::linear_code::{LinearCode, SharedCode};
use crate::error::Error;
use crate::word::check_elimination;

#[derive(Debug)]
struct Restricted<'a, Sub: FiniteField, Ext: FiniteField> {
    encoder: Linear<Sub>,
    larger: Part<'a, Ext>,
    embedding: Embedding<Sub, Ext>,
}

/// The codewords whose symbols all lie in the subfield. It decodes through `code`, and then as a
/// general code does. Those of GRS codes are also [`Alternant`](crate::Alternant) codes.
///
/// # Errors
///
/// If the code is not linear or not over the embedding's extension, or its check matrix is too
/// large.
pub fn subfield_subcode<'a, Sub: FiniteField + 'a, Ext: FiniteField + 'a>(
    code: impl Code<Field = Ext> + 'a,
    embedding: Embedding<Sub, Ext>,
) -> Result<SharedCode<'a, Sub>, Error> {
    let larger = Part::new(code);
    check_extension(&embedding, larger.field())?;
    let encoder = restricted(&embedding, &larger.linear()?.check_matrix()?, None)?;
    if larger.designed_distance().is_none() {
        return Ok(encoder.stating(None));
    }
    let field = encoder.field().clone();
    let shape = [encoder.length(), encoder.dimension()];
    Composite::shared(
        field,
        shape,
        Box::new(Restricted { encoder, larger, embedding }),
        PastTheParts::IsSearched,
    )
}

impl<Sub: FiniteField, Ext: FiniteField> Recipe<Sub> for Restricted<'_, Sub, Ext> {
    fn encode(&self, message: &[Sub::Symbol]) -> Result<Vec<Sub::Symbol>, Error> {
        self.encoder.encode(message)
    }

    fn read(&self, word: &[Sub::Symbol]) -> Result<Vec<Sub::Symbol>, Error> {
        self.encoder.read_message(word)
    }

    fn distance(&self, kind: Distance) -> Option<usize> {
        self.larger.distance(kind)
    }

    fn candidate(&self, word: &[Sub::Symbol], erasures: &[usize], _: usize) -> Found<Sub> {
        let embedded: Result<Vec<_>, _> =
            word.iter().map(|&symbol| self.embedding.embed(symbol)).collect();
        let found = self.larger.corrected(&embedded?, erasures)?;
        Ok(found.and_then(|codeword| {
            codeword.into_iter().map(|symbol| self.embedding.restrict(symbol)).collect()
        }))
    }

    fn check_matrix(&self) -> Option<Result<DenseMatrix<Sub>, Error>> {
        Some(self.encoder.check_matrix())
    }
}

/// Its checks are the coordinates of the code's.
pub(crate) fn restricted<Sub: FiniteField, Ext: FiniteField>(
    embedding: &Embedding<Sub, Ext>,
    check: &DenseMatrix<Ext>,
    distance: Option<usize>,
) -> Result<Linear<Sub>, Error> {
    let mut code = Linear::from_check(coordinate_rows(embedding, check)?)?;
    code.designed_distance = distance;
    Ok(code)
}

pub(crate) fn check_extension<Sub: FiniteField, Ext: FiniteField>(
    embedding: &Embedding<Sub, Ext>,
    field: &Ext,
) -> Result<(), Error> {
    if embedding.extension() == field {
        return Ok(());
    }
    Err(evariste_algebra::Error::DifferentFields(format!(
        "{field:?} and {:?}",
        embedding.extension()
    ))
    .into())
}

/// Each row as one row for each of its coordinates over the subfield.
pub(super) fn coordinate_rows<Sub: FiniteField, Ext: FiniteField>(
    embedding: &Embedding<Sub, Ext>,
    matrix: &DenseMatrix<Ext>,
) -> Result<DenseMatrix<Sub>, Error> {
    let degree = embedding.degree();
    let length = matrix.column_count();
    check_elimination(degree * matrix.row_count(), length)?;
    let basis = Basis::polynomial(embedding.clone())?;
    let mut coordinates = Vec::new();
    for &entry in matrix.entries() {
        coordinates.extend(basis.coordinates(entry)?);
    }
    let entry = |row: usize, column: usize| {
        coordinates[(row / degree * length + column) * degree + row % degree]
    };
    Ok(DenseMatrix::from_fn(
        embedding.subfield().clone(),
        degree * matrix.row_count(),
        length,
        entry,
    )?)
}
