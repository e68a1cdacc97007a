//! The `LinearCode` trait.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::{DenseMatrix, Echelon, Field, FiniteField, Matrix};

use super::codewords::Codewords;
use super::cyclic::Cyclic;
use super::grs::Grs;
use super::linear::Linear;
use super::modified::Source;
use super::modified::extend::extend;
use super::modified::puncture::puncture;
use super::modified::shorten::shorten;
use super::{Code, Symbol};

use crate::error::Error;
use crate::word::check_elimination;

/// A linear code of any family.
pub type BoxedLinearCode<'a, F> = Box<dyn LinearCode<Field = F> + 'a>;

/// A code whose encoder is linear. Every method is provided.
///
/// Matrices are built when asked for. The constructions keep what is known: the dual, a
/// punctured or a shortened GRS code is GRS, and the dual of a cyclic code is cyclic. An extended,
/// punctured or shortened code decodes through a [copy](Self::copy_as_part) of this one. The
/// functions in [`construction`](crate::construction) take the code itself, and need no copy.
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
    fn systematic_form(&self) -> Result<Echelon<DenseMatrix<Self::Field>>, Error> {
        check_elimination(self.dimension(), self.length())?;
        Ok(self.generator_matrix()?.echelon())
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

    /// The dual code: the words orthogonal to every codeword.
    ///
    /// # Errors
    ///
    /// If the check matrix is needed and too large.
    fn dual<'a>(&self) -> Result<BoxedLinearCode<'a, Self::Field>, Error>
    where
        Self::Field: 'a,
    {
        dual(self.as_grs(), self.as_cyclic(), &|| self.check_matrix())
    }

    /// The code with one more symbol at the end: minus the sum of the others.
    ///
    /// # Errors
    ///
    /// If the generator matrix is too large.
    fn extend<'a>(&self) -> Result<BoxedLinearCode<'a, Self::Field>, Error>
    where
        Self::Field: 'a,
    {
        extend(Source::Borrowed(&self))
    }

    /// The code with these positions deleted from every codeword. A message has its old codeword without them,
    /// unless two codewords become one.
    ///
    /// # Errors
    ///
    /// If a position is repeated or out of range, none is left, or the generator matrix is too large.
    fn puncture<'a>(&self, positions: &[usize]) -> Result<BoxedLinearCode<'a, Self::Field>, Error>
    where
        Self::Field: 'a,
    {
        puncture(Source::Borrowed(&self), positions)
    }

    /// The codewords that are zero at these positions, with the positions deleted.
    ///
    /// At message positions of a systematic code, those symbols of the message are zero and the others stay
    /// where they were. Elsewhere the code gets an encoder of its own.
    ///
    /// # Errors
    ///
    /// If a position is repeated or out of range, none is left, or the check matrix is too large.
    fn shorten<'a>(&self, positions: &[usize]) -> Result<BoxedLinearCode<'a, Self::Field>, Error>
    where
        Self::Field: 'a,
    {
        shorten(Source::Borrowed(&self), positions)
    }

    /// A copy for a construction to hold and decode through; `None` by default. Every built-in code
    /// has one, except those over two fields: alternant and concatenated codes.
    fn copy_as_part<'a>(&self) -> Option<BoxedLinearCode<'a, Self::Field>>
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

fn boxed<'a, C: LinearCode + 'a>(
    code: Result<C, Error>,
) -> Result<BoxedLinearCode<'a, C::Field>, Error> {
    Ok(Box::new(code?))
}

pub(crate) fn dual<'a, F: Field + 'a>(
    grs: Option<&Grs<F>>,
    cyclic: Option<&Cyclic<F>>,
    check: &dyn Fn() -> Result<DenseMatrix<F>, Error>,
) -> Result<BoxedLinearCode<'a, F>, Error> {
    if let Some(grs) = grs {
        return boxed(grs.dual());
    }
    match cyclic.and_then(Cyclic::cyclic_dual) {
        Some(cyclic) => boxed(cyclic),
        None => boxed(Linear::from_generator(check()?)),
    }
}
