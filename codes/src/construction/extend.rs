//! One more symbol, which makes the sum of a codeword zero.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::{DenseMatrix, Field, Matrix};

use super::composite::{Composite, PastTheParts, Recipe};
use super::part::{Distance, Found, Part, erasures_within};
use super::positions::{is_long, is_of_high_rate, is_worth_holding};
use crate::code::Code;
use crate::code::linear::Linear;
use crate::code::linear_code::{LinearCode, SharedCode};
use crate::decode::general::subfield::{Component, Subfield};
use crate::error::Error;
use crate::word::are_bits;
use crate::word::damage;

struct Extended<'a, F> {
    code: Part<'a, F>,
    /// A code that is defined over GF(2) has the distance of its binary words, whose weights become
    /// even.
    is_binary: bool,
}

impl<F> core::fmt::Debug for Extended<'_, F> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "extension of {:?}", self.code)
    }
}

fn is_binary<F: Field>(code: &dyn LinearCode<Field = F>) -> bool {
    let field = code.field();
    are_bits(field, &[])
        && if is_long(code) { code.check_matrix() } else { code.generator_matrix() }
            .is_ok_and(|matrix| are_bits(field, matrix.entries()))
}

fn raised(distance: usize, is_binary: bool) -> usize {
    if is_binary { distance.next_multiple_of(2) } else { distance }
}

/// The code with one more symbol at the end: minus the sum of the others.
///
/// # Errors
///
/// If the code is not linear, or its generator matrix is needed and too large.
pub fn extend<'a, F: Field + 'a>(
    code: impl Code<Field = F> + 'a,
) -> Result<SharedCode<'a, F>, Error> {
    of_part(Part::new(code))
}

fn of_part<'a, F: Field + 'a>(code: Part<'a, F>) -> Result<SharedCode<'a, F>, Error> {
    let is_binary = is_binary(code.linear()?);
    if is_worth_holding(&*code) {
        let (field, shape) = (code.field().clone(), [code.length() + 1, code.dimension()]);
        let recipe = Box::new(Extended { code, is_binary });
        return Composite::shared(field, shape, recipe, PastTheParts::IsSearchedIfSmall);
    }
    let code = code.linear()?;
    let field = code.field();
    let generator = code.generator_matrix()?;
    let sums = generator.mul_vector(&vec![field.neg(field.one()); code.length()])?;
    let column = DenseMatrix::from_fn(field.clone(), sums.len(), 1, |row, _| sums[row])?;
    Ok(Linear::from_generator(generator.augment(&column)?)?.stating(None))
}

impl<F: Field> Extended<'_, F> {
    fn with_parity(&self, mut word: Vec<F::Symbol>) -> Vec<F::Symbol> {
        let field = self.code.field();
        word.push(word.iter().fold(field.zero(), |rest, &symbol| field.sub(rest, symbol)));
        word
    }

    /// A word of bits with 2e + s = d on the shorter code. Of the two ways to fill one erasure,
    /// one has 2e + s = d − 1.
    fn by_guessing(&self, bits: &[F::Symbol], erasures: &[usize], distance: usize) -> Found<F> {
        let field = self.code.field();
        let length = self.code.length();
        let inside = erasures_within(erasures, 0, length);
        let mut guessed = bits[..length].to_vec();
        for guess in [field.zero(), field.one()] {
            guessed[inside[0]] = guess;
            let found =
                self.code.corrected(&guessed, &inside[1..])?.map(|word| self.with_parity(word));
            if found.as_ref().is_some_and(|codeword| damage(bits, codeword, erasures) < distance) {
                return Ok(found);
            }
        }
        Ok(None)
    }
}

impl<F: Field> Recipe<F> for Extended<'_, F> {
    fn encode(&self, message: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        Ok(self.with_parity(self.code.encode(message)?))
    }

    fn read(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.code.message(&word[..self.code.length()])
    }

    fn distance(&self, kind: Distance) -> Option<usize> {
        Some(raised(self.code.distance(kind)?, self.is_binary))
    }

    fn candidate(&self, word: &[F::Symbol], erasures: &[usize], distance: usize) -> Found<F> {
        let field = self.code.field();
        let length = self.code.length();
        let inside = erasures_within(erasures, 0, length);
        if !self.is_binary || inside.len().is_multiple_of(2) {
            return Ok(self
                .code
                .corrected(&word[..length], &inside)?
                .map(|word| self.with_parity(word)));
        }
        // Each binary component of the word has its errors where the word has them.
        let mut codeword = vec![field.zero(); word.len()];
        for Component { scale, vector } in Subfield::binary(field).components(field, word) {
            let Some(component) = self.by_guessing(&vector, erasures, distance)? else {
                return Ok(None);
            };
            field.add_scaled(&mut codeword, scale, &component);
        }
        Ok(Some(codeword))
    }

    fn check_matrix(&self) -> Option<Result<DenseMatrix<F>, Error>> {
        is_of_high_rate(&*self.code).then(|| {
            let field = self.code.field();
            let check = self.code.linear()?.check_matrix()?;
            let [rows, columns] = [check.row_count(), check.column_count()];
            Linear::systematic_check(DenseMatrix::from_fn(
                field.clone(),
                rows + 1,
                columns + 1,
                |row, column| match (row < rows, column < columns) {
                    (true, true) => check.entry(row, column),
                    (true, false) => field.zero(),
                    (false, _) => field.one(),
                },
            )?)
        })
    }
}
