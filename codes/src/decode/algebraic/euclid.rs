//! The key equation by Euclid's algorithm.
//!
//! See Sugiyama, Kasahara, Hirasawa and Namekawa, "A method for solving key equation for decoding
//! Goppa codes" (1975).

use alloc::vec::Vec;

use evariste_algebra::{DensePolynomial, EuclidRow, Field, Polynomial, row_below};

use crate::error::{Error, Failure};
use crate::limits::TRACED_SYNDROMES;
use crate::trace::event::Event;
use crate::trace::tracer::Reporter;

/// Sugiyama's decoder: Euclid's algorithm on x^(d−1) and the syndromes, stopped half way. It takes
/// O(d²) products, and near-linear time for a large d.
#[derive(Clone, Debug)]
pub struct Euclid<C> {
    pub(crate) code: C,
    pub(crate) distance: usize,
}

/// Solves σ·S ≡ ω (mod x^r) for coprime σ and ω with deg σ ≤ r/2 and deg ω < r/2, and returns
/// σ with σ(0) = 1, padded to one coefficient more than there are errors.
///
/// The solution is unique up to a constant, and it is the first row of Euclid's algorithm on
/// (x^r, S) whose remainder has degree below r/2. It stands for max(deg σ, deg ω + 1) errors,
/// because one at the point 0 adds no factor to σ.
pub(crate) fn solve<F: Field>(
    field: &F,
    syndromes: &[F::Symbol],
    reporter: Reporter<'_, F::Symbol>,
) -> Result<Vec<F::Symbol>, Error> {
    let count = syndromes.len();
    let power = DensePolynomial::from_terms(field.clone(), [(count, field.one())])?;
    let syndrome = DensePolynomial::new(field.clone(), syndromes.to_vec())?;
    let reporter = reporter.only_if(count <= TRACED_SYNDROMES);
    reporter.report(Event::EuclidOnSyndromesBegins { syndromes: count });
    let row = first_row_below(&power, &syndrome, count, reporter)?;
    let locator = row.t();
    let errors = locator
        .degree()
        .expect("no cofactor after the first is zero")
        .max(row.remainder().coefficients().len());
    let scale = field
        .inverse(locator.coefficient(0))
        .filter(|_| 2 * errors <= count)
        .ok_or(Failure::LocatorTooLong)?;
    Ok((0..=errors).map(|exponent| field.mul(locator.coefficient(exponent), scale)).collect())
}

/// The first row of Euclid's algorithm on (a, b), after a itself, whose remainder has twice its
/// degree below `bound`.
pub(crate) fn first_row_below<F: Field>(
    a: &DensePolynomial<F>,
    b: &DensePolynomial<F>,
    bound: usize,
    reporter: Reporter<'_, F::Symbol>,
) -> Result<EuclidRow<DensePolynomial<F>>, Error> {
    if !reporter.is_on()
        && let Some(row) = row_below(a, b, bound.div_ceil(2))?
    {
        return Ok(row);
    }
    for (index, row) in a.euclid(b)?.enumerate() {
        reporter.report(Event::EuclidRow {
            index,
            quotient: row.quotient().map(DensePolynomial::coefficients),
            remainder: row.remainder().coefficients(),
            cofactor: row.t().coefficients(),
        });
        if index > 0 && row.remainder().degree().is_none_or(|degree| 2 * degree < bound) {
            return Ok(row);
        }
    }
    unreachable!("the last remainder is zero")
}
