//! A word of blocks that an inner code protects, whose messages an outer code ties together.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt::Debug;

use evariste_algebra::Field;

use super::composite::Recipe;
use super::generalized_minimum_distance::Doubts;
use super::part::{Distance, Found, Part};
use crate::code::Code;
use crate::code::structure::{Product, Request};
use crate::error::Error;
use crate::word::damage;

/// A code on the messages of the blocks, one after another. Its distance counts blocks.
pub(super) trait Outer<F: Field>: Debug + Send + Sync {
    fn encode(&self, message: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error>;

    fn read(&self, messages: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error>;

    fn distance(&self, kind: Distance) -> Option<usize>;

    fn correct(&self, messages: &[F::Symbol], doubts: &Doubts, distance: usize) -> Found<F>;

    /// The code of the columns, if the blocks are the rows of a product.
    fn columns(&self) -> Option<&dyn Code<Field = F>> {
        None
    }
}

#[derive(Debug)]
pub(super) struct Blocks<'a, F: Field> {
    pub(super) outer: Box<dyn Outer<F> + 'a>,
    pub(super) inner: Part<'a, F>,
    pub(super) count: usize,
}

impl<F: Field> Blocks<'_, F> {
    fn protected(&self, messages: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        let size = self.inner.dimension();
        let mut word = vec![self.inner.field().zero(); self.count * self.inner.length()];
        for (index, block) in word.chunks_mut(self.inner.length()).enumerate() {
            self.inner.encode_into(&messages[index * size..][..size], block)?;
        }
        Ok(word)
    }
}

impl<F: Field> Recipe<F> for Blocks<'_, F> {
    fn encode(&self, message: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        self.protected(&self.outer.encode(message)?)
    }

    fn read(&self, word: &[F::Symbol]) -> Result<Vec<F::Symbol>, Error> {
        let mut messages = Vec::new();
        for block in word.chunks(self.inner.length()) {
            messages.extend(self.inner.message(block)?);
        }
        self.outer.read(&messages)
    }

    fn distance(&self, kind: Distance) -> Option<usize> {
        Some(self.outer.distance(kind)? * self.inner.distance(kind)?)
    }

    fn candidate(&self, word: &[F::Symbol], erasures: &[usize], _: usize) -> Found<F> {
        let distances =
            self.inner.distance(Distance::Decoded).zip(self.outer.distance(Distance::Decoded));
        let (inner_distance, outer_distance) =
            distances.expect("a code with a distance has parts with one");
        let length = self.inner.length();
        let mut erased = vec![Vec::new(); self.count];
        erasures.iter().for_each(|position| erased[position / length].push(position % length));
        let mut doubts = Doubts::new(inner_distance);
        let mut messages = Vec::new();
        for (block, erasures) in word.chunks(length).zip(&erased) {
            let codeword = self.inner.corrected(block, erasures)?;
            doubts.push(codeword.as_ref().map(|codeword| damage(block, codeword, erasures)));
            messages.extend(match codeword {
                Some(codeword) => self.inner.message(&codeword)?,
                None => vec![self.inner.field().zero(); self.inner.dimension()],
            });
        }
        self.outer
            .correct(&messages, &doubts, outer_distance)?
            .map(|messages| self.protected(&messages))
            .transpose()
    }

    fn offer_structures<'a>(&'a self, request: &mut Request<'a, F>) {
        request.product =
            self.outer.columns().map(|columns| Product { columns, rows: &*self.inner });
    }
}
