//! `css`: a quantum code, which has a distance and no classical encoder.

use evariste::algebra::Natural;
use evariste::experiments::{Css, DistanceSearch};

use crate::code::LightestWord;
use crate::error::Result;
use crate::field::Width;
use crate::field::with_symbol_type;
use crate::host::Host;
use crate::syntax::Spec;

/// The parameters of a quantum code.
#[derive(Debug)]
pub struct Quantum {
    /// q.
    pub order: Natural,
    /// n.
    pub length: usize,
    /// k.
    pub dimension: usize,
    /// With a logical operator as the witness.
    pub distance: LightestWord,
}

impl Spec {
    /// Whether it names a quantum code.
    pub fn is_quantum(&self) -> bool {
        self.name == "css"
    }

    /// Finds the parameters of a `css` spec.
    pub fn quantum(&self, search: &DistanceSearch<'_>, host: &dyn Host) -> Result<Quantum> {
        fn on<F: Width>(
            spec: &Spec,
            search: &DistanceSearch<'_>,
            host: &dyn Host,
        ) -> Result<Quantum> {
            let field = spec.alphabet::<F>()?;
            let code =
                Css::new(&spec.matrix("x", &field, host)?, &spec.matrix("z", &field, host)?)?;
            let distance = LightestWord::new(&field, &search.run_css(&code)?);
            Ok(Quantum {
                order: field.order(),
                length: code.length(),
                dimension: code.dimension(),
                distance,
            })
        }
        self.allow(&["q", "poly", "x", "z", "transpose"], 0)?;
        with_symbol_type!(self.order()?, on(self, search, host))
    }
}
