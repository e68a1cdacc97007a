//! The three stages of Cantor and Zassenhaus's factoring. All take monic polynomials.
//!
//! See Cantor and Zassenhaus, "A new algorithm for factoring polynomials over finite fields"
//! (1981); Shoup, "A new polynomial factorization algorithm and its implementation" (1995).

use alloc::vec;
use alloc::vec::Vec;

use super::Polynomial;
use super::frobenius::{Composition, Frobenius, residues, table_rows};
use super::residues::Residues;
use crate::error::Error;
use crate::field::finite_field::FiniteField;
use crate::field::powers::power;
use crate::random::SplitMix64;

/// More degrees to a gcd save gcds, and waste products once a factor is found.
const DEGREES_PER_GCD: usize = 16;

/// From this degree on, giant steps save more than their table costs.
const GIANT_STEP_DEGREE: usize = 64;

fn is_constant(polynomial: &impl Polynomial) -> bool {
    polynomial.degree() <= Some(0)
}

/// Coprime square-free parts with their multiplicities.
///
/// gcd(f, f′) keeps each factor once less, unless p divides its multiplicity. What is left at
/// the end is a p-th power.
pub(super) fn square_free<P: Polynomial<Field: FiniteField>>(
    polynomial: &P,
) -> Result<Vec<(P, usize)>, Error> {
    let field = polynomial.field();
    let mut parts = Vec::new();
    let mut repeated = polynomial.gcd(&polynomial.derivative())?;
    let mut distinct = polynomial.div_rem(&repeated)?.0;
    let mut multiplicity = 0;
    while !is_constant(&distinct) {
        multiplicity += 1;
        let more_often = distinct.gcd(&repeated)?;
        let part = distinct.div_rem(&more_often)?.0;
        if !is_constant(&part) {
            parts.push((part, multiplicity));
        }
        repeated = repeated.div_rem(&more_often)?.0;
        distinct = more_often;
    }
    if let Some(p) = field.characteristic().to_usize().filter(|_| !is_constant(&repeated)) {
        let root_exponent = field.order() / p;
        let terms = repeated.terms().map(|(exponent, coefficient)| {
            (exponent / p, power(field, coefficient, &root_exponent))
        });
        let root = P::from_terms(field.clone(), terms)?;
        parts.extend(
            square_free(&root)?.into_iter().map(|(part, multiplicity)| (part, multiplicity * p)),
        );
    }
    parts.sort_by_cached_key(|&(_, multiplicity)| multiplicity);
    Ok(parts)
}

/// For a square-free f, the product of its factors of each degree d, which is
/// gcd(f, x^(q^d) − x) once lower degrees are gone. It stops after `most` of them.
///
/// A factor divides x^(q^a) − x^(q^b) if its degree divides a − b. So once the first l conjugates
/// of x are known, each later one that is l steps on serves for l degrees.
pub(super) fn distinct_degree<P: Polynomial<Field: FiniteField>>(
    polynomial: &P,
    most: usize,
) -> Result<Vec<(P, usize)>, Error> {
    let x = P::x(polynomial.field().clone());
    let size = polynomial.degree().unwrap_or(0);
    let ring = residues(polynomial)?;
    let has_giant_steps = size >= GIANT_STEP_DEGREE && x.field().order() != 2;
    let stride = if has_giant_steps { (size / 2).isqrt() } else { usize::MAX };
    let mut frobenius = Frobenius::new(&ring, stride.min(size / 2));
    let mut baby_steps = Vec::new();
    let mut giant_step = None;
    let mut conjugate = x.clone();
    let mut rest = polynomial.clone();
    let mut degree = 0;
    let mut parts = Vec::new();
    while let Some(left @ 1..) = (rest.degree().unwrap_or(0) / 2).checked_sub(degree) {
        // A gcd costs several products, so it is shared by a batch of degrees.
        let mut batch = Vec::new();
        if degree < stride {
            for _ in 0..left.min(1 + degree / 2).min(DEGREES_PER_GCD).min(stride - degree) {
                baby_steps.extend(has_giant_steps.then(|| conjugate.clone()));
                conjugate = frobenius.apply(&conjugate)?;
                batch.push(conjugate.checked_sub(&x)?);
            }
        } else {
            let giant_step = match &mut giant_step {
                Some(step) => step,
                empty => {
                    let rows = table_rows::<P::Field>(size, left.div_ceil(stride));
                    empty.insert(Composition::new(&ring, &conjugate, rows)?)
                }
            };
            conjugate = giant_step.apply(&ring, &conjugate)?;
            for baby_step in baby_steps.iter().rev().take(left) {
                batch.push(conjugate.checked_sub(baby_step)?);
            }
        }
        let product = batch
            .iter()
            .try_fold(P::one(x.field().clone()), |product, next| ring.mul(&product, next))?;
        let mut found = rest.gcd(&product)?;
        rest = rest.div_rem(&found)?.0;
        for difference in batch {
            degree += 1;
            if is_constant(&found) {
                continue;
            }
            let part = found.gcd(&difference)?;
            if !is_constant(&part) {
                found = found.div_rem(&part)?.0;
                parts.push((part, degree));
            }
        }
        if parts.len() >= most {
            return Ok(parts);
        }
    }
    parts.extend(rest.degree().filter(|&degree| degree > 0).map(|degree| (rest, degree)));
    Ok(parts)
}

/// The factors of a product of distinct irreducibles of one degree.
///
/// Modulo each factor, the trace of a random residue is a random element of GF(q). The factors
/// at which it is a square (in characteristic 2: has absolute trace 0) split off by a gcd.
pub(super) fn equal_degree<P: Polynomial<Field: FiniteField>>(
    polynomial: &P,
    degree: usize,
) -> Result<Vec<P>, Error> {
    let field = polynomial.field();
    let mut random = SplitMix64::new(0);
    let mut pending = vec![polynomial.clone()];
    let mut factors = Vec::new();
    while let Some(product) = pending.pop() {
        let length = product.degree().unwrap_or(0);
        if length <= degree {
            factors.extend((length > 0).then_some(product));
            continue;
        }
        let ring = residues(&product)?;
        let mut frobenius = Frobenius::new(&ring, 2 * degree);
        let divisor = loop {
            let mut conjugate = P::from_coefficients(
                field.clone(),
                (0..length).map(|_| field.random_symbol(&mut random)).collect::<Vec<_>>(),
            )?;
            let mut trace = conjugate.clone();
            for _ in 1..degree {
                conjugate = frobenius.apply(&conjugate)?;
                trace = trace.checked_add(&conjugate)?;
            }
            let divisor = product.gcd(&two_valued(trace, &ring)?)?;
            if !is_constant(&divisor) && divisor != product {
                break divisor;
            }
        };
        pending.extend([product.div_rem(&divisor)?.0, divisor]);
    }
    Ok(factors)
}

/// A function of `residue` that vanishes for about half the elements of GF(q).
fn two_valued<P: Polynomial<Field: FiniteField>>(
    mut residue: P,
    ring: &Residues<'_, P>,
) -> Result<P, Error> {
    let field = ring.modulus.field();
    if field.characteristic() != 2 {
        return ring.power(&residue, &(field.order() / 2u8))?.checked_sub(&P::one(field.clone()));
    }
    let mut sum = residue.clone();
    for _ in 1..field.degree() {
        residue = ring.mul(&residue, &residue)?;
        sum = sum.checked_add(&residue)?;
    }
    Ok(sum)
}
