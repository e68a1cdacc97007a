//! Each symbol of an outer code as a message of an inner one.

use alloc::boxed::Box;
use alloc::format;
use alloc::vec::Vec;

use evariste_algebra::{Basis, Embedding, FiniteField};

use super::blocks::{Blocks, Outer};
use super::composite::{Composite, PastTheParts};
use super::generalized_minimum_distance::Doubts;
use super::part::{Distance, Found, Part};
use crate::code::Code;
use crate::code::linear_code::SharedCode;
use crate::error::Error;

#[derive(Debug)]
struct OverExtension<'a, Sub: FiniteField, Ext: FiniteField> {
    code: Part<'a, Ext>,
    basis: Basis<Sub, Ext>,
}

/// `outer` is over GF(q^k), and `inner` is an \[n, k\] code over GF(q). Each symbol of `outer`, as
/// its coefficients from the lowest up, is a message of `inner`. So is each k symbols of a message.
/// The distance is the product of the two.
///
/// # Errors
///
/// If the outer field is another, a code is not linear, or the result is too long.
pub fn concatenate<'a, Sub: FiniteField + 'a, Ext: FiniteField + 'a>(
    outer: impl Code<Field = Ext> + 'a,
    inner: impl Code<Field = Sub> + 'a,
) -> Result<SharedCode<'a, Sub>, Error> {
    let code = Part::new(outer);
    let inner = Part::new(inner);
    code.linear()?;
    inner.linear()?;
    let field = inner.field().clone();
    let [q, order] = [field.order(), code.field().order()];
    let k = inner.dimension();
    if k as u64 > order.bits() || q.pow(k as u32) != order {
        return Err(Error::Parameters(format!(
            "the inner code has k = {k} over GF({q}), so the outer code must be over GF({q}^{k}), and it is over GF({order})"
        )));
    }
    let count = code.length();
    let shape = [count.saturating_mul(inner.length()), code.dimension() * k];
    let basis = Basis::polynomial(Embedding::new(field.clone(), code.field().clone())?)?;
    let outer = Box::new(OverExtension { code, basis });
    Composite::shared(field, shape, Box::new(Blocks { outer, inner, count }), PastTheParts::Fails)
}

impl<Sub: FiniteField, Ext: FiniteField> OverExtension<'_, Sub, Ext> {
    fn joined(&self, coefficients: &[Sub::Symbol]) -> Result<Vec<Ext::Symbol>, Error> {
        let symbols =
            coefficients.chunks(self.basis.elements().len()).map(|chunk| self.basis.combine(chunk));
        Ok(symbols.collect::<Result<_, _>>()?)
    }

    fn split(&self, symbols: &[Ext::Symbol]) -> Result<Vec<Sub::Symbol>, Error> {
        let mut coefficients = Vec::new();
        for &symbol in symbols {
            coefficients.extend(self.basis.coordinates(symbol)?);
        }
        Ok(coefficients)
    }
}

impl<Sub: FiniteField, Ext: FiniteField> Outer<Sub> for OverExtension<'_, Sub, Ext> {
    fn encode(&self, message: &[Sub::Symbol]) -> Result<Vec<Sub::Symbol>, Error> {
        self.split(&self.code.encode(&self.joined(message)?)?)
    }

    fn read(&self, messages: &[Sub::Symbol]) -> Result<Vec<Sub::Symbol>, Error> {
        self.split(&self.code.message(&self.joined(messages)?)?)
    }

    fn distance(&self, kind: Distance) -> Option<usize> {
        self.code.distance(kind)
    }

    fn correct(&self, messages: &[Sub::Symbol], doubts: &Doubts, distance: usize) -> Found<Sub> {
        let found = doubts.decode(&self.joined(messages)?, distance, &|word, erasures| {
            self.code.corrected(word, erasures)
        })?;
        found.map(|codeword| self.split(&codeword)).transpose()
    }
}
