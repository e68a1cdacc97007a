//! Peterson, Gorenstein and Zierler: the locator and the values from two linear systems.
//!
//! See Peterson, "Encoding and error-correction procedures for the Bose-Chaudhuri codes" (1960);
//! Gorenstein and Zierler, "A class of error-correcting codes in p^m symbols" (1961).

use alloc::vec::Vec;

use evariste_algebra::{DenseMatrix, Field, Matrix};

use super::chien::Roots;
use super::syndromes::{Checks, power_rows};
use crate::error::{Error, Failure};
use crate::trace::event::{Event, System};
use crate::trace::tracer::Reporter;
use crate::word::at_positions;

/// The Peterson-Gorenstein-Zierler decoder: one linear system for the monic locator, and a
/// second for the error values. O(d³).
#[derive(Clone, Debug)]
pub struct Pgz<C> {
    pub(crate) code: C,
    pub(crate) distance: usize,
}

/// Returns σ, the reverse of the monic L(x) = Π (x − X) over the errors.
///
/// The Hankel matrix of the syndromes is V·D·Vᵀ for a Vandermonde matrix V of the ν locators, so
/// its rank is ν, and Σ_j L_j·S_(i+j) = 0 for every i.
pub(super) fn solve<F: Field>(
    field: &F,
    syndromes: &[F::Symbol],
    reporter: Reporter<'_, F::Symbol>,
) -> Result<Vec<F::Symbol>, Error> {
    let hankel = |size| {
        DenseMatrix::from_fn(field.clone(), size, size, |row, column| syndromes[row + column])
    };
    let most_errors = syndromes.len() / 2;
    let errors = hankel(most_errors)?.rank();
    let matrix = hankel(errors)?;
    let right: Vec<_> =
        syndromes[errors..2 * errors].iter().map(|&syndrome| field.neg(syndrome)).collect();
    let system = System { entries: matrix.entries(), right: &right };
    reporter.report(Event::LocatorSystem { most_errors, system });
    let mut monic = matrix.solve(&right).map_err(|_| Failure::LocatorTooLong)?;
    monic.push(field.one());
    reporter.report(Event::MonicLocator(&monic));
    if syndromes.windows(errors + 1).any(|window| field.dot(window, &monic) != field.zero()) {
        return Err(Failure::LocatorTooLong.into());
    }
    monic.reverse();
    Ok(monic)
}

/// Solves Σ_i e_i·u_i·X_i^j = S_j for the error values.
pub(super) fn values<F: Field>(
    checks: &Checks<F>,
    roots: Roots<'_, F::Symbol>,
    syndromes: &[F::Symbol],
    reporter: Reporter<'_, F::Symbol>,
) -> Result<Vec<(usize, F::Symbol)>, Error> {
    let Roots { positions, locators } = roots;
    let matrix = power_rows(
        &checks.field,
        &at_positions(&checks.multipliers, positions),
        locators,
        positions.len(),
    )?;
    let right = &syndromes[..positions.len()];
    let mut errors: Vec<_> = positions.iter().copied().zip(matrix.solve(right)?).collect();
    let system = System { entries: matrix.entries(), right };
    reporter.report(Event::ValueSystem { system, errors: &errors });
    // An erased symbol may have been right.
    errors.retain(|&(_, value)| value != checks.field.zero());
    Ok(errors)
}
