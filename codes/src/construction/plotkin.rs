//! Plotkin's construction (a | a + b).

use alloc::boxed::Box;
use alloc::vec::Vec;

use evariste_algebra::Field;

use super::check_lengths;
use super::composite::{Composite, PastTheParts, Recipe};
use super::part::{Distance, Found, Part, erasures_within};
use crate::code::Code;
use crate::code::linear_code::SharedCode;
use crate::error::Error;
use crate::word::damage;

#[derive(Debug)]
struct Plotkin<'a, F> {
    twice: Part<'a, F>,
    once: Part<'a, F>,
}

/// The words (a | a + b), whose message is that of a and then that of b. The distance is
/// min(2·d_A, d_B).
///
/// # Errors
///
/// If the fields or the lengths differ, a code is not linear, or the result is too long.
pub fn plotkin<'a, F: Field + 'a>(
    a: impl Code<Field = F> + 'a,
    b: impl Code<Field = F> + 'a,
) -> Result<SharedCode<'a, F>, Error> {
    check_lengths("Plotkin's construction", &a, &b)?;
    let shape = [2 * a.length(), a.dimension() + b.dimension()];
    let field = a.field().clone();
    let recipe = Box::new(Plotkin { twice: Part::new(a), once: Part::new(b) });
    Composite::shared(field, shape, recipe, PastTheParts::Fails)
}

impl<F: Field> Plotkin<'_, F> {
    fn joined(&self, a: &[F::Symbol], b: &[F::Symbol]) -> Vec<F::Symbol> {
        let field = self.once.field();
        a.iter().copied().chain(a.iter().zip(b).map(|(&a, &b)| field.add(a, b))).collect()
    }

    fn difference(&self, a: &[F::Symbol], b: &[F::Symbol]) -> Vec<F::Symbol> {
        a.iter().zip(b).map(|(&a, &b)| self.once.field().sub(a, b)).collect()
    }
}

impl<F: Field> Recipe<F> for Plotkin<'_, F> {
    fn encode(&self, message: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        let (a, b) = message.split_at(self.twice.dimension());
        Ok(self.joined(&self.twice.encode(a)?, &self.once.encode(b)?))
    }

    fn read(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        let (left, right) = word.split_at(self.once.length());
        Ok([self.twice.message(left)?, self.once.message(&self.difference(right, left))?].concat())
    }

    fn distance(&self, kind: Distance) -> Option<usize> {
        Some((2 * self.twice.distance_in_sum(kind)?).min(self.once.distance_in_sum(kind)?))
    }

    /// The difference of the halves is b, with no more damage than the word has. Then each half
    /// shows a, and one has at most half of the damage.
    fn candidate(&self, word: &[F::Symbol], erasures: &[usize], distance: usize) -> Found<F> {
        let half = self.once.length();
        let (left, right) = word.split_at(half);
        let erased = [0, half].map(|start| erasures_within(erasures, start, start + half));
        let mut either = erased.concat();
        either.sort_unstable();
        either.dedup();
        let Some(b) = self.once.corrected_in_sum(&self.difference(right, left), &either)? else {
            return Ok(None);
        };
        for (copy, erased) in [left, &self.difference(right, &b)].into_iter().zip(erased) {
            let found = self.twice.corrected_in_sum(copy, &erased)?.map(|a| self.joined(&a, &b));
            if found.as_ref().is_some_and(|codeword| damage(word, codeword, erasures) < distance) {
                return Ok(found);
            }
        }
        Ok(None)
    }
}
