//! The `LinearCode` trait.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::sync::Arc;
use evariste_algebra::{DenseMatrix, Echelon, Field, FiniteField, Matrix};

use super::codewords::Codewords;
use super::linear::Linear;
use super::{Code, Symbol};

use crate::error::Error;
use crate::word::check_reduction;

/// A linear code of any family.
pub type BoxedLinearCode<'a, F> = Box<dyn LinearCode<Field = F> + 'a>;

/// A linear code of any family that is cheap to clone, as each construction gives. The box lets it
/// stand in a list of [`BoxedLinearCode`]s.
pub type SharedCode<'a, F> = Box<Arc<dyn LinearCode<Field = F> + 'a>>;

pub(crate) fn shared<'a, C: LinearCode + 'a>(code: C) -> SharedCode<'a, C::Field> {
    Box::new((Box::new(code) as BoxedLinearCode<'a, C::Field>).into())
}

/// A code whose encoder is linear. Every method is provided, and builds its matrices when it is
/// called.
///
/// [`Constructions`](crate::Constructions) adds the dual, and the extended, punctured and shortened
/// codes.
///
/// ```
/// use evariste_algebra::{Gf2, Matrix};
/// use evariste_codes::{Hamming, LinearCode};
///
/// let code = Hamming::new(Gf2, 3)?;
/// let column = code.check_matrix()?.select_columns(&[2])?;
/// assert_eq!(code.syndrome(&[0, 0, 1, 0, 0, 0, 0])?, column.entries());
/// assert_eq!(code.codewords()?.count(), 16);
/// # Ok::<(), evariste_codes::Error>(())
/// ```
pub trait LinearCode: Code {
    /// The k × n matrix G with which the code encodes: a message m becomes m·G.
    ///
    /// # Errors
    ///
    /// If the matrix is too large.
    fn generator_matrix(&self) -> Result<DenseMatrix<Self::Field>, Error> {
        codewords_of_units(self.field(), self.dimension(), self.length(), &|unit, row| {
            self.encode_into(unit, row)
        })
    }

    /// An (n − k) × n matrix H with H·c = 0 exactly for the codewords c.
    ///
    /// # Errors
    ///
    /// If the matrix is too large.
    #[doc(alias = "parity_check_matrix")]
    fn check_matrix(&self) -> Result<DenseMatrix<Self::Field>, Error> {
        Linear::from_span(&self.generator_matrix()?)?.check_matrix()
    }

    /// The product H·r of the check matrix with a word.
    ///
    /// # Errors
    ///
    /// If the length is wrong, a symbol is not in the field, or H is needed and too large.
    fn syndrome(&self, word: &[Symbol<Self>]) -> Result<Vec<Symbol<Self>>, Error> {
        self.check_word(word, &[])?;
        Ok(self.check_matrix()?.mul_vector(word)?)
    }

    /// The generator matrix in reduced echelon form, whose pivots are an information set.
    ///
    /// # Errors
    ///
    /// If the matrix is too large.
    #[doc(alias("standard_form", "information_set"))]
    fn systematic_form(&self) -> Result<Echelon<DenseMatrix<Self::Field>>, Error> {
        let generator = self.generator_matrix()?;
        check_reduction(&generator).map(|()| generator.echelon())
    }

    /// Whether two codes are equal as sets of codewords, whatever their encoders.
    ///
    /// # Errors
    ///
    /// If a generator matrix is too large.
    fn same_codewords(&self, other: &dyn LinearCode<Field = Self::Field>) -> Result<bool, Error> {
        let is_alike = self.field() == other.field()
            && self.length() == other.length()
            && self.dimension() == other.dimension();
        Ok(is_alike && all_rows(&other.generator_matrix()?, &|row| self.contains(row))?)
    }

    /// All q^k codewords, in the order of their messages with the first symbol counting fastest.
    ///
    /// # Errors
    ///
    /// If the generator matrix is too large.
    fn codewords(&self) -> Result<Codewords<Self::Field>, Error>
    where
        Self::Field: FiniteField,
    {
        Codewords::new(self.generator_matrix()?)
    }

    /// The dual, where the family has a better way to it than the check matrix. It encodes with
    /// that matrix as its generator. Callers use [`dual`](crate::construction::dual), which knows
    /// GRS and cyclic codes without this.
    fn known_dual<'a>(&self) -> Option<Result<SharedCode<'a, Self::Field>, Error>>
    where
        Self::Field: 'a,
    {
        None
    }
}

// A provided method is compiled for each type of code, and these only for each field.

type Encoder<'a, S> = &'a dyn Fn(&[S], &mut [S]) -> Result<(), Error>;
type Test<'a, S> = &'a dyn Fn(&[S]) -> Result<bool, Error>;

fn codewords_of_units<F: Field>(
    field: &F,
    dimension: usize,
    length: usize,
    encode: Encoder<'_, F::Symbol>,
) -> Result<DenseMatrix<F>, Error> {
    let mut unit = vec![field.zero(); dimension];
    let mut row = vec![field.zero(); length];
    let mut outcome = Ok(());
    let matrix = DenseMatrix::from_fn(field.clone(), dimension, length, |index, column| {
        if column == 0 && outcome.is_ok() {
            unit[index] = field.one();
            outcome = encode(&unit, &mut row);
            unit[index] = field.zero();
        }
        row[column]
    })?;
    outcome.map(|()| matrix)
}

fn all_rows<F: Field>(matrix: &DenseMatrix<F>, test: Test<'_, F::Symbol>) -> Result<bool, Error> {
    matrix.rows().try_fold(true, |all, row| Ok(all && test(row)?))
}
