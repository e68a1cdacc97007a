//! The search for the roots of the locator.
//!
//! See Chien, "Cyclic decoding procedures for Bose-Chaudhuri-Hocquenghem codes" (1964).

use evariste_algebra::Field;

use super::syndromes::Checks;
use crate::error::Failure;
use crate::trace::event::Event;
use crate::trace::tracer::Reporter;

/// The wrong and the erased positions, in increasing order, and their locators.
#[derive(Clone, Copy)]
pub(super) struct Roots<'a, S> {
    pub(super) positions: &'a [usize],
    pub(super) locators: &'a [S],
}

impl<F: Field> Checks<F> {
    /// Chien's search for the roots of L = Π (x − X), which must all be locators of positions.
    /// The buffers have room for exactly as many as its degree.
    #[inline]
    pub(super) fn roots<'a>(
        &self,
        monic_locator: &[F::Symbol],
        positions: &'a mut [usize],
        locators: &'a mut [F::Symbol],
        reporter: Reporter<'_, F::Symbol>,
    ) -> Result<Roots<'a, F::Symbol>, Failure> {
        debug_assert!(
            positions.len() + 1 == monic_locator.len() && locators.len() == positions.len()
        );
        let swept = self.root_search().and_then(|search| search.roots(monic_locator, positions));
        let found = swept.unwrap_or_else(|| match &self.power_map {
            Some(map) => map.zeros(monic_locator, positions),
            None => self.locators.roots(monic_locator, positions),
        });
        if reporter.is_on() {
            self.report_roots(&positions[..found], positions.len(), reporter);
        }
        if found < positions.len() {
            return Err(Failure::MissingRoots);
        }
        self.write_locators(positions, locators);
        Ok(Roots { positions, locators })
    }

    #[inline]
    pub(super) fn write_locators(&self, positions: &[usize], locators: &mut [F::Symbol]) {
        let points = self.locators.as_slice();
        for (slot, &position) in locators.iter_mut().zip(positions) {
            *slot = points[position];
        }
    }

    #[cold]
    fn report_roots(
        &self,
        positions: &[usize],
        expected: usize,
        reporter: Reporter<'_, F::Symbol>,
    ) {
        reporter.report(Event::RootsBegin { found: positions.len(), expected });
        for &position in positions {
            let locator = self.locators.as_slice()[position];
            reporter.report(Event::Root { position, locator, root: self.field.inverse(locator) });
        }
    }
}
