//! The values of a spec, as a builder wants them: numbers, symbols, matrices and codes over one
//! type of field.

use std::any::Any;
use std::marker::PhantomData;
use std::ops::Deref;

use evariste::algebra::symbols::digit_symbol;
use evariste::algebra::{DenseMatrix, DensePolynomial, Natural};
use evariste::codes::Code;

use super::{CodeOn, boxed, linear};
use crate::error::{Error, Result, bad, excerpt};
use crate::expression::natural;
use crate::field::{Width, narrow, narrow_polynomial, symbol_bytes};
use crate::host::Host;
use crate::input::matrix::{read_list, read_matrix};
use crate::input::polynomial::read_polynomial;
use crate::input::symbol::read_symbol;
use crate::keys::count;
use crate::range::with_ranges_expanded;
use crate::syntax::Spec;

/// A spec whose code is being built over `F`.
pub(crate) struct Keys<'a, F> {
    spec: &'a Spec,
    pub(super) host: &'a dyn Host,
    field: PhantomData<F>,
}

impl<F> Deref for Keys<'_, F> {
    type Target = Spec;

    fn deref(&self) -> &Spec {
        self.spec
    }
}

impl Spec {
    pub(super) fn number(&self, key: &str) -> Result<usize> {
        self.required(key, count)
    }

    /// The entries of a list of numbers, in any brackets or none.
    pub(super) fn numbers<T>(&self, key: &str, read: fn(&str) -> Result<T>) -> Result<Vec<T>> {
        self.required(key, |text| {
            let text = with_ranges_expanded(text)?;
            let cells = text.split(|c: char| c.is_whitespace() || "[](),;".contains(c));
            cells.filter(|cell| !cell.is_empty()).map(read).collect()
        })
    }

    pub(super) fn positions(&self, key: &str) -> Result<Vec<usize>> {
        self.numbers(key, count)
    }

    pub(super) fn seed(&self) -> Result<u64> {
        let read = |text: &str| {
            natural(text)?.to_u64().ok_or_else(|| bad("a seed is past the limit of 2^64 - 1"))
        };
        Ok(self.optional("seed", read)?.unwrap_or(0))
    }

    pub(super) fn symbol<F: Width>(&self, key: &str, field: &F) -> Result<Option<F::Symbol>> {
        let symbol = self.optional(key, |text| read_symbol(&field.alphabet(), text))?;
        Ok(symbol.map(|symbol| digit_symbol(field, &symbol.into())))
    }

    pub(super) fn polynomial<F: Width>(&self, key: &str, field: &F) -> Result<DensePolynomial<F>> {
        narrow_polynomial(
            field,
            &self.required(key, |text| read_polynomial(field.alphabet(), text))?,
        )
    }

    /// The code of this spec, which is to be over a field of this order.
    pub(crate) fn code_over<F: Width>(
        &self,
        order: &Natural,
        host: &dyn Host,
    ) -> Result<CodeOn<F>> {
        if symbol_bytes(&self.order()?) == symbol_bytes(order) {
            return self.code_on(host);
        }
        let (name, own) = (excerpt(&self.to_string()), self.code(host)?.alphabet().to_string());
        Err(Error::NoSuchObject(format!(
            "the codes must be over one field, but one is over GF({order}) and {name} is over {own}"
        )))
    }
}

impl<'a, F: Width> Keys<'a, F> {
    pub(crate) fn new(spec: &'a Spec, host: &'a dyn Host) -> Self {
        Self { spec, host, field: PhantomData }
    }

    /// The field of the keys `q` and `poly`.
    pub(crate) fn field(&self) -> Result<F> {
        self.alphabet()
    }

    pub(super) fn symbols<G: Width>(&self, key: &str, field: &G) -> Result<Option<Vec<G::Symbol>>> {
        let read =
            |text: &str| read_list(&field.alphabet(), &with_ranges_expanded(text)?, self.host);
        self.optional(key, read)?.map(|integers| narrow(field, &integers)).transpose()
    }

    pub(crate) fn matrix(&self, key: &str, field: &F) -> Result<DenseMatrix<F>> {
        let transpose = self.choice("transpose", &[("true", true), ("false", false)])?;
        self.required(key, |text| read_matrix(&field.alphabet(), text, transpose, self.host))?
            .over(field)
    }

    /// One of the codes that a construction starts from.
    pub(super) fn part(&self, index: usize) -> Result<CodeOn<F>> {
        self.parts[index].code_over(&self.order()?, self.host)
    }

    pub(super) fn linear_part(&self, index: usize) -> Result<CodeOn<F>> {
        let part = self.part(index)?;
        linear(&part)?;
        Ok(part)
    }

    /// A code whose type of field is fixed. Its entry gives the order that makes `F` that type.
    pub(super) fn standard<C: Code + 'static>(&self, code: C) -> CodeOn<F> {
        let code: Box<dyn Any> = Box::new(boxed(code));
        *code.downcast().expect("the entry's order gives the width of its symbols")
    }
}
