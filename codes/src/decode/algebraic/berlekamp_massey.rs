//! The key equation by Berlekamp and Massey. The recurrence itself is a bulk operation of the algebra.
//!
//! See Massey, "Shift-register synthesis and BCH decoding" (1969).

use evariste_algebra::__private::{RecurrenceBuffers, solve_recurrence};
use evariste_algebra::Field;

use crate::limits::TRACED_SYNDROMES;
use crate::trace::event::Event;
use crate::trace::tracer::Watch;

/// Finds the locator as the shortest recurrence of the syndromes, in O(d²), or in near-linear time for
/// a large d. It is the fastest of the three solvers, and the one that these codes use themselves.
#[derive(Clone, Debug)]
pub struct BerlekampMassey<C> {
    pub(crate) code: C,
    pub(crate) distance: usize,
}

/// Leaves Λ and Ω in the buffers, and returns the number of errors and erasures that they stand for.
#[inline]
pub(super) fn solve<F: Field>(
    field: &F,
    syndromes: &[F::Symbol],
    erased: &[F::Symbol],
    buffers: RecurrenceBuffers<'_, F::Symbol>,
    watch: Watch<'_, F::Symbol>,
) -> usize {
    let watch = watch.only_if(syndromes.len() <= TRACED_SYNDROMES);
    watch.report(Event::RecurrenceBegins { has_erasures: !erased.is_empty() });
    let mut observe = |step, discrepancy, locator: &[F::Symbol]| {
        watch.report(Event::RecurrenceStep { step, discrepancy, locator });
    };
    solve_recurrence(field, syndromes, erased, buffers, watch.is_on().then_some(&mut observe))
}
