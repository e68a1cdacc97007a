//! Two codewords side by side.

use alloc::boxed::Box;
use alloc::vec::Vec;

use evariste_algebra::{DenseMatrix, Field, Matrix};

use super::check_fields;
use super::composite::{Composite, PastTheParts, Recipe};
use super::part::{Distance, Found, Part, erasures_within};
use super::positions::is_of_high_rate;
use crate::code::Code;
use crate::code::linear::Linear;
use crate::code::linear_code::SharedCode;
use crate::error::Error;

#[derive(Debug)]
struct DirectSum<'a, F> {
    left: Part<'a, F>,
    right: Part<'a, F>,
}

/// The words (a | b), whose message is that of a and then that of b. Each part is corrected up to
/// its own distance, and a word fails if either does.
///
/// # Errors
///
/// If the fields differ, a code is not linear, or the sum is too long.
pub fn direct_sum<'a, F: Field + 'a>(
    a: impl Code<Field = F> + 'a,
    b: impl Code<Field = F> + 'a,
) -> Result<SharedCode<'a, F>, Error> {
    check_fields("a direct sum", &a, &b)?;
    let shape = [a.length() + b.length(), a.dimension() + b.dimension()];
    let field = a.field().clone();
    let recipe = Box::new(DirectSum { left: Part::new(a), right: Part::new(b) });
    Composite::shared(field, shape, recipe, PastTheParts::IsLeftToTheParts)
}

impl<F: Field> Recipe<F> for DirectSum<'_, F> {
    fn encode(&self, message: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        let (left, right) = message.split_at(self.left.dimension());
        Ok([self.left.encode(left)?, self.right.encode(right)?].concat())
    }

    fn read(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        let (left, right) = word.split_at(self.left.length());
        Ok([self.left.message(left)?, self.right.message(right)?].concat())
    }

    fn distance(&self, kind: Distance) -> Option<usize> {
        Some(self.left.distance(kind)?.min(self.right.distance(kind)?))
    }

    fn candidate(&self, word: &[F::Symbol], erasures: &[usize], _: usize) -> Found<F> {
        let middle = self.left.length();
        let left = self.left.corrected(&word[..middle], &erasures_within(erasures, 0, middle))?;
        let right = self
            .right
            .corrected(&word[middle..], &erasures_within(erasures, middle, word.len()))?;
        Ok(left.zip(right).map(|(left, right)| [left, right].concat()))
    }

    fn check_matrix(&self) -> Option<Result<DenseMatrix<F>, Error>> {
        (is_of_high_rate(&*self.left) || is_of_high_rate(&*self.right)).then(|| {
            let field = self.left.field();
            let left = self.left.linear()?.check_matrix()?;
            let right = self.right.linear()?.check_matrix()?;
            let zero = |rows, columns| DenseMatrix::zero(field.clone(), rows, columns);
            let upper = left.augment(&zero(left.row_count(), right.column_count())?)?;
            let lower = zero(right.row_count(), left.column_count())?.augment(&right)?;
            Linear::systematic_check(upper.stack(&lower)?)
        })
    }
}
