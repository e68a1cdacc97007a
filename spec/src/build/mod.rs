//! Builds the code that a spec names, on the narrowest symbols that hold its field.

mod circulant;
pub(crate) mod entry;
mod evaluation;
mod extensions;
mod families;
pub(crate) mod guided;
pub(crate) mod keys;
mod quantum;
pub(crate) mod registry;

use std::any::Any;

use evariste::codes::{Code, LinearCode};

use self::keys::Keys;
use crate::entries::Entries;
use crate::error::{Result, bad};
use crate::field::Width;
use crate::host::Host;
use crate::syntax::Spec;

pub(crate) type CodeOn<F> = Box<dyn Code<Field = F>>;

fn list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(","))
}

/// A matrix as a spec has it. One without rows gets a row of zeros, which keeps its width.
pub(crate) fn written_rows(matrix: &Entries) -> String {
    match matrix.rows {
        0 => list([list(vec![0; matrix.columns])]),
        rows => list((0..rows).map(|row| list(matrix.row(row)))),
    }
}

/// Boxes a code, unless it is boxed already.
fn boxed<C: Code + 'static>(code: C) -> CodeOn<C::Field> {
    match (Box::new(code) as Box<dyn Any>).downcast::<CodeOn<C::Field>>() {
        Ok(code) => *code,
        Err(code) => code.downcast::<C>().expect("it is what was boxed"),
    }
}

pub(crate) fn linear<F: Width>(code: &CodeOn<F>) -> Result<&dyn LinearCode<Field = F>> {
    code.as_linear().ok_or_else(|| {
        bad("this needs a linear code, and in its dual basis CCSDS is linear only over GF(2); \
             add basis=conventional")
    })
}

impl Spec {
    pub(crate) fn code_on<F: Width>(&self, host: &dyn Host) -> Result<CodeOn<F>> {
        self.entry()?;
        registry::build(Keys::new(self, host))
    }
}
