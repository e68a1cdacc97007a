//! Builds the code that a spec names, on the narrowest symbols that hold its field.

mod circulant;
mod construction;
mod family;
mod keys;
mod standard;
mod subfield;

use std::any::Any;

use evariste::codes::{Code, LinearCode};

use self::standard::Standard;
use crate::error::{Result, bad};
use crate::field::Width;
use crate::host::Host;

use crate::syntax::Spec;

pub(crate) type CodeOn<F> = Box<dyn Code<Field = F>>;

/// Changes the name of a symbol type, where [`Spec::order`] has made the two the same.
fn same_symbols<G: Width, F: Width>(code: CodeOn<G>) -> CodeOn<F> {
    let code: Box<dyn Any> = Box::new(code);
    *code.downcast().expect("the spec's order gives the width of its symbols")
}

pub(crate) fn linear<F: Width>(code: &CodeOn<F>) -> Result<&dyn LinearCode<Field = F>> {
    code.as_linear().ok_or_else(|| {
        bad("this needs a linear code, and in its dual basis CCSDS is linear only over GF(2); \
             add basis=conventional")
    })
}

impl Spec {
    pub(crate) fn code_on<F: Width>(&self, host: &dyn Host) -> Result<CodeOn<F>> {
        self.check_keys()?;
        if !self.parts.is_empty() {
            return self.construction(host);
        }
        match self.standard()? {
            Some(Standard::Bytes(code)) => Ok(same_symbols(code)),
            Some(Standard::Words(code)) => Ok(same_symbols(code)),
            None => self.family(self.alphabet()?, host),
        }
    }
}
