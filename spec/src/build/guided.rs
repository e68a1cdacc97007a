//! A quasi-cyclic spec without blocks or a seed, whose blocks a search is to find.

use std::sync::Arc;

use evariste::algebra::Natural;
use evariste::codes::BlockSearch;

use crate::error::Result;
use crate::field::{Width, with_symbol_type};
use crate::syntax::Spec;

/// What the library's `BlockSearch` does, whatever the symbols.
pub(crate) trait AnyGuide: Send + Sync {
    /// q, n and k.
    fn shape(&self) -> (Natural, usize, usize);
    fn is_guided(&self) -> bool;
    /// The spec of the best code that one walk meets.
    fn walk(&self, distance: usize, seed: u64, should_stop: &dyn Fn() -> bool) -> Result<Spec>;
}

struct Guide<F: Width> {
    spec: Spec,
    q: Natural,
    length: usize,
    search: BlockSearch<F>,
}

impl<F: Width> AnyGuide for Guide<F> {
    fn shape(&self) -> (Natural, usize, usize) {
        (self.q.clone(), self.length, self.search.dimension())
    }

    fn is_guided(&self) -> bool {
        self.search.is_guided()
    }

    fn walk(&self, distance: usize, seed: u64, should_stop: &dyn Fn() -> bool) -> Result<Spec> {
        Ok(self.spec.with_blocks(&[self.search.walk(distance, seed, should_stop)?]))
    }
}

impl Spec {
    pub(crate) fn is_guided(&self) -> bool {
        self.name == "quasi_cyclic"
            && self.text("index").is_some()
            && self.text("seed").or(self.text("polynomials")).is_none()
    }

    pub(crate) fn guide(&self) -> Result<Arc<dyn AnyGuide>> {
        fn on<F: Width>(spec: &Spec) -> Result<Arc<dyn AnyGuide>> {
            let (field, m, index) =
                (spec.alphabet::<F>()?, spec.number("m")?, spec.number("index")?);
            let search =
                BlockSearch::new(&spec.common_factor(&field)?, m, spec.twist(&field)?, index)?;
            Ok(Arc::new(Guide { spec: spec.clone(), q: field.order(), length: m * index, search }))
        }
        with_symbol_type!(self.order()?, on(self))
    }
}
