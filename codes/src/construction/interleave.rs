//! Several codewords, symbol by symbol, so that they share a burst.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::{DenseMatrix, Field, Matrix};

use super::composite::{Composite, PastTheParts, Recipe};
use super::part::{Distance, Found, Part};
use super::positions::is_of_high_rate;
use crate::code::Code;
use crate::code::linear::Linear;
use crate::code::structure::{Additive, MessageFirst, Request, has_message_first, is_additive};
use crate::error::Error;

#[derive(Debug)]
pub(super) struct Interleaved<'a, F> {
    pub(super) code: Part<'a, F>,
    pub(super) depth: usize,
}

/// Position i·depth + j is symbol i of word j, and likewise in the message. Each word is corrected
/// up to the code's distance, and the frame fails if one does. It is linear if the code is.
///
/// # Errors
///
/// If the depth is 0, or the frame is too long.
pub fn interleave<'a, F: Field + 'a>(
    code: impl Code<Field = F> + 'a,
    depth: usize,
) -> Result<Box<impl Code<Field = F> + Clone + 'a>, Error> {
    if depth == 0 {
        return Err(Error::Parameters("the depth is 0; a frame has at least one word".into()));
    }
    let shape = [code.length(), code.dimension()].map(|size| size.saturating_mul(depth));
    let field = code.field().clone();
    let recipe = Box::new(Interleaved { code: Part::new(code), depth });
    Composite::shared(field, shape, recipe, PastTheParts::IsLeftToTheParts)
}

type Step<'a, F> = &'a dyn Fn(usize, &[<F as Field>::Symbol]) -> Found<F>;

impl<F: Field> Interleaved<'_, F> {
    /// Replaces each word of the frame by the `length` symbols that `step` makes of it and its
    /// index.
    pub(super) fn map(&self, frame: &[F::Symbol], length: usize, step: Step<'_, F>) -> Found<F> {
        let mut mapped = vec![self.code.field().zero(); length * self.depth];
        for index in 0..self.depth {
            let word: Vec<_> = frame.iter().copied().skip(index).step_by(self.depth).collect();
            let Some(image) = step(index, &word)? else { return Ok(None) };
            mapped
                .iter_mut()
                .skip(index)
                .step_by(self.depth)
                .zip(image)
                .for_each(|(slot, symbol)| *slot = symbol);
        }
        Ok(Some(mapped))
    }
}

impl<F: Field> Recipe<F> for Interleaved<'_, F> {
    fn encode(&self, message: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        let frame = self
            .map(message, self.code.length(), &|_, message| self.code.encode(message).map(Some))?;
        Ok(frame.expect("every message has a codeword"))
    }

    fn read(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.map(word, self.code.dimension(), &|_, word| self.code.message(word).map(Some))?
            .ok_or(Error::NotACodeword)
    }

    fn distance(&self, kind: Distance) -> Option<usize> {
        self.code.distance(kind)
    }

    fn candidate(&self, word: &[F::Symbol], erasures: &[usize], _: usize) -> Found<F> {
        let mut erased = vec![Vec::new(); self.depth];
        erasures
            .iter()
            .for_each(|position| erased[position % self.depth].push(position / self.depth));
        self.map(word, self.code.length(), &|index, word| self.code.corrected(word, &erased[index]))
    }

    fn check_matrix(&self) -> Option<Result<DenseMatrix<F>, Error>> {
        is_of_high_rate(&*self.code).then(|| {
            let field = self.code.field();
            let check = self.code.linear()?.check_matrix()?;
            let depth = self.depth;
            let entry = |row: usize, column: usize| match row % depth == column % depth {
                true => check.entry(row / depth, column / depth),
                false => field.zero(),
            };
            let [rows, columns] = [check.row_count() * depth, check.column_count() * depth];
            Linear::systematic_check(DenseMatrix::from_fn(field.clone(), rows, columns, entry)?)
        })
    }

    fn is_linear(&self) -> bool {
        self.code.as_linear().is_some()
    }

    fn offer_structures<'a>(&'a self, request: &mut Request<'a, F>) {
        request.offer_if(request.asks_for::<Additive>() && is_additive(&*self.code), &Additive);
        let is_first = request.asks_for::<MessageFirst>() && has_message_first(&*self.code);
        request.offer_if(is_first, &MessageFirst);
    }
}
