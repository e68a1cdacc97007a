//! The BCH bound of a cyclic code that is known only by its generator polynomial.

use alloc::vec;

use evariste_algebra::{DensePolynomial, FiniteField, Polynomial};

use super::Bch;

/// Up to this length the bound takes some milliseconds.
const LONGEST: usize = 1 << 11;

/// One more than the longest run α^b, α^(b+s), … among the roots of g, for α of order n and s
/// coprime to n. `None` if the splitting field is out of reach.
pub(crate) fn bch_bound<F: FiniteField>(g: &DensePolynomial<F>, n: usize) -> Option<usize> {
    let field = g.field();
    let builder = (n <= LONGEST).then(|| Bch::builder(field.clone(), n))?;
    let (_, q) = builder.splitting_degree().ok()?;
    let code = builder.designed_distance(2).build().ok()?;
    // g(α^i) is 0 exactly if the minimal polynomial of α divides g(x^i), and so for its conjugates.
    let mut is_root = vec![None; n];
    for first in 0..n {
        if is_root[first].is_none() {
            let terms =
                g.terms().map(|(exponent, coefficient)| (exponent * first % n, coefficient));
            let image = DensePolynomial::from_terms(field.clone(), terms).ok()?;
            let divides = image.div_rem(code.generator_polynomial()).ok()?.1.degree().is_none();
            let mut exponent = first;
            while is_root[exponent].replace(divides).is_none() {
                exponent = exponent * q as usize % n;
            }
        }
    }
    let is_coprime = |step: &usize| (1..n).all(|times| !(times * step).is_multiple_of(n));
    let longest_run = |step: usize| {
        let runs = (0..2 * n).scan(0, |run, index| {
            *run = if is_root[index * step % n] == Some(true) { *run + 1 } else { 0 };
            Some(*run)
        });
        runs.max().unwrap_or(0)
    };
    (1..=n / 2).filter(is_coprime).map(longest_run).max().map(|run| run + 1)
}
