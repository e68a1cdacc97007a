//! The words of a classical or a quantum code over any field, to be compared with others.

use std::any::Any;

use evariste::algebra::{Matrix, Natural};
use evariste::codes::invariant::{Isometry, Span};
use evariste::experiments::EquivalenceSearch;

use crate::entries::Entries;
use crate::error::{Result, refuse};
use crate::field::{Alphabet, Width, widen};

/// An isometry in integer forms.
#[derive(Clone, Debug)]
pub struct Map {
    pub(crate) permutation: Vec<usize>,
    pub(crate) multipliers: Vec<Natural>,
    pub(crate) frobenius: u32,
}

/// What the library's `EquivalenceSearch` does, whatever the symbols.
pub trait AnySpan: Any {
    /// The field.
    fn alphabet(&self) -> Alphabet;

    /// The matrix of its class.
    fn canonical_matrix(&self, equivalence: &EquivalenceSearch<'_>) -> Result<Entries>;

    /// The order and the generators of its group.
    fn automorphisms(&self, equivalence: &EquivalenceSearch<'_>) -> Result<(Natural, Vec<Map>)>;

    /// A map that takes it to the other, if there is one.
    fn map_to(
        &self,
        other: &dyn AnySpan,
        equivalence: &EquivalenceSearch<'_>,
    ) -> Result<Option<Map>>;
}

fn written<F: Width>(span: &Span<F>, map: &Isometry<F::Symbol>) -> Map {
    let multipliers = widen(span.rows().field(), map.multipliers());
    Map { permutation: map.permutation().into(), multipliers, frobenius: map.frobenius() }
}

impl<F: Width> AnySpan for Span<F> {
    fn alphabet(&self) -> Alphabet {
        self.rows().field().alphabet()
    }

    fn canonical_matrix(&self, equivalence: &EquivalenceSearch<'_>) -> Result<Entries> {
        Ok(Entries::of(equivalence.canonical(self)?.matrix()))
    }

    fn automorphisms(&self, equivalence: &EquivalenceSearch<'_>) -> Result<(Natural, Vec<Map>)> {
        let canonical = equivalence.canonical(self)?;
        Ok((
            canonical.order().clone(),
            canonical.generators()?.iter().map(|map| written(self, map)).collect(),
        ))
    }

    fn map_to(
        &self,
        other: &dyn AnySpan,
        equivalence: &EquivalenceSearch<'_>,
    ) -> Result<Option<Map>> {
        let Some(other) = (other as &dyn Any).downcast_ref::<Self>() else {
            refuse!(
                "the codes must be over one field, and are over {} and {}",
                self.alphabet(),
                other.alphabet()
            );
        };
        Ok(equivalence.between(self, other)?.map(|map| written(self, &map)))
    }
}
