//! The key equation by Berlekamp and Massey. The recurrence itself is a bulk operation of the
//! algebra.
//!
//! See Massey, "Shift-register synthesis and BCH decoding" (1969).

use evariste_algebra::Field;
use evariste_algebra::bulk::{RecurrenceBuffers, solve_recurrence};

use crate::limits::TRACED_SYNDROMES;
use crate::trace::event::Event;
use crate::trace::tracer::Reporter;

/// Finds the locator as the shortest recurrence of the syndromes, in O(d²), or in near-linear time
/// for a large d. It is the fastest of the three solvers, and the one that these codes use
/// themselves.
#[derive(Clone, Debug)]
pub struct BerlekampMassey<C> {
    pub(crate) code: C,
    pub(crate) distance: usize,
}

/// Leaves Λ and Ω in the buffers, and returns the number of errors and erasures that they stand
/// for.
#[inline]
pub(super) fn solve<F: Field>(
    field: &F,
    syndromes: &[F::Symbol],
    erased: &[F::Symbol],
    buffers: RecurrenceBuffers<'_, F::Symbol>,
    reporter: Reporter<'_, F::Symbol>,
) -> usize {
    let reporter = reporter.only_if(syndromes.len() <= TRACED_SYNDROMES);
    reporter.report(Event::RecurrenceBegins { has_erasures: !erased.is_empty() });
    let mut observe = |step, discrepancy, locator: &[F::Symbol]| {
        reporter.report(Event::RecurrenceStep { step, discrepancy, locator });
    };
    solve_recurrence(field, syndromes, erased, buffers, reporter.is_on().then_some(&mut observe))
}
