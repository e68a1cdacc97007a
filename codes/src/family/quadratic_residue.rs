//! Quadratic-residue codes.

use alloc::{format, vec};

use evariste_algebra::number::residue;
use evariste_algebra::{DensePolynomial, Factor, FiniteField, Natural, Polynomial};

use crate::code::cyclic::layout::Layout;
use crate::code::cyclic::{Cyclic, cycle_polynomial};
use crate::error::Error;
use crate::word::{check_products, check_shape};

fn admits(q: &Natural, n: usize) -> bool {
    let residue = residue(q, n.max(1));
    n > 2
        && Natural::from(n).is_prime()
        && (1..n as u64).any(|root| root * root % n as u64 == residue)
}

impl<F: FiniteField> Cyclic<F> {
    /// The quadratic-residue code of odd prime length n and dimension (n + 1)/2, whose roots are
    /// α^r for the nonzero squares r modulo n.
    ///
    /// No splitting field is needed. η(x) = Σ x^r takes one value at the roots and another at the
    /// other powers of α. Both solve y² + y + (1 ∓ n)/4 = 0; with c the smaller solution in
    /// integer form, g = gcd((x^n − 1)/(x − 1), η − c).
    ///
    /// # Errors
    ///
    /// If n is not an odd prime modulo which q is a nonzero square.
    pub fn quadratic_residue(field: F, n: usize) -> Result<Self, Error> {
        check_shape(n, 0)?;
        check_products("finding the generator of this quadratic-residue code", [n, n, 1])?;
        let q = field.order();
        if !admits(&q, n) {
            let above = (n..)
                .find(|&length| admits(&q, length))
                .expect("q is a square modulo infinitely many primes");
            let below = (0..n)
                .rev()
                .find(|&length| admits(&q, length))
                .map(|length| format!("n = {length} or "));
            return Err(Error::Parameters(format!(
                "a quadratic-residue code needs an odd prime n modulo which q = {q} is a nonzero square, and n = {n} is not; try {}n = {above}",
                below.unwrap_or_default()
            )));
        }
        let step = if n % 4 == 3 { field.one() } else { field.neg(field.one()) };
        let quarter = (0..(n + 1) / 4).fold(field.zero(), |sum, _| field.add(sum, step));
        let periods = DensePolynomial::new(field.clone(), vec![quarter, field.one(), field.one()])?
            .roots()?;
        let period = *periods.first().expect("q is a square modulo n, so the periods lie in GF(q)");
        let constant = [(0, field.neg(period))];
        let squares =
            (1..=n as u64 / 2).map(|root| ((root * root % n as u64) as usize, field.one()));
        let all_roots = cycle_polynomial(&field, n)? / cycle_polynomial(&field, 1)?;
        let generator =
            all_roots.gcd(&DensePolynomial::from_terms(field.clone(), squares.chain(constant))?)?;
        Self::from_parts(generator, Layout::whole(n), None)
    }
}
