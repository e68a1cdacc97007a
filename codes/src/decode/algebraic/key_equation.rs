//! The locator Λ and the evaluator Ω, from the syndromes and the erasures, by any solver.

use alloc::vec::Vec;

use evariste_algebra::bulk::{Points, RecurrenceBuffers};
use evariste_algebra::{Field, bulk};

use super::{Solver, berlekamp_massey, euclid, pgz};
use crate::error::{Error, Failure};
use crate::trace::event::Event;
use crate::trace::tracer::Reporter;

/// What a decode knows once it has the syndromes.
#[derive(Clone, Copy)]
pub(super) struct Problem<'a, S> {
    pub(super) solver: Solver,
    pub(super) syndromes: &'a [S],
    pub(super) erasures: &'a [usize],
    /// Whether the word is binary and its syndromes are its values at α, α², …. Then S_2j = S_j²,
    /// so error values Y that explain them have Σ (Y² − Y)·X^2j = 0 for as many j as there are
    /// errors, and are all 1.
    pub(super) has_unit_errors: bool,
    pub(super) reporter: Reporter<'a, S>,
}

/// Leaves Λ and Ω in the buffers, and returns the number of errors and erasures that they stand
/// for. `erased` has the locators of the erasures.
#[inline]
pub(super) fn solve<F: Field>(
    field: &F,
    problem: Problem<'_, F::Symbol>,
    erased: &[F::Symbol],
    buffers: RecurrenceBuffers<'_, F::Symbol>,
) -> Result<usize, Error> {
    let length = if problem.solver == Solver::BerlekampMassey {
        if problem.reporter.is_on() {
            erasure_locator(field, problem, erased)?;
        }
        berlekamp_massey::solve(field, problem.syndromes, erased, buffers, problem.reporter)
    } else {
        solve_on_forney_syndromes(field, problem, erased, buffers)?
    };
    if 2 * length > problem.syndromes.len() + erased.len() {
        return Err(Failure::LocatorTooLong.into());
    }
    debug_assert!(length >= erased.len());
    Ok(length)
}

/// Γ = Π (1 − X·x) over the erasures, with a coefficient for each and one more.
#[cold]
fn erasure_locator<F: Field>(
    field: &F,
    problem: Problem<'_, F::Symbol>,
    erased: &[F::Symbol],
) -> Result<Vec<F::Symbol>, Error> {
    let mut locator = Points::new(field.clone(), erased.to_vec())?.vanishing_polynomial();
    locator.reverse();
    let reporter = problem.reporter.only_if(!erased.is_empty());
    reporter.report(Event::ErasureLocator { erasures: problem.erasures, locator: &locator });
    Ok(locator)
}

/// With s erasures, the coefficients of Γ·S from x^s up are syndromes of the errors alone.
#[cold]
fn solve_on_forney_syndromes<F: Field>(
    field: &F,
    problem: Problem<'_, F::Symbol>,
    erased: &[F::Symbol],
    buffers: RecurrenceBuffers<'_, F::Symbol>,
) -> Result<usize, Error> {
    let Problem { solver, syndromes, reporter, .. } = problem;
    let erasures = erased.len();
    let of_erasures = erasure_locator(field, problem, erased)?;
    let modified = &bulk::convolve(field, &of_erasures, syndromes)[erasures..syndromes.len()];
    reporter.only_if(erasures > 0).report(Event::ForneySyndromes { erasures, syndromes: modified });
    let solve = if solver == Solver::Pgz { pgz::solve } else { euclid::solve };
    let locator = bulk::convolve(field, &solve(field, modified, reporter)?, &of_erasures);
    let length = locator.len() - 1;
    buffers.connection[..=length].copy_from_slice(&locator);
    buffers.numerator[..length]
        .copy_from_slice(&bulk::convolve(field, &locator, syndromes)[..length]);
    Ok(length)
}
