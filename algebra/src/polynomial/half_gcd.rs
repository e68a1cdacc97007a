//! Euclid's algorithm half at a time, in O(log n) polynomial products.
//!
//! The quotients that take k degrees off depend only on the top 2k + 1 coefficients. They are those
//! of the single steps, and so are the rows.
//!
//! See von zur Gathen and Gerhard, "Modern Computer Algebra" (1999), chapter 11.

use super::Polynomial;
use super::dense::DensePolynomial;
use super::euclid::{self, EuclidRow};
use crate::error::Error;
use crate::field::{Field, check_same};
use crate::interrupt::checkpoint;
use crate::limits::POLYNOMIAL_DEGREE;

/// The halves pay for their matrices from this many times the degrees that single steps take off.
const PLAIN_MULTIPLE: usize = 8;

/// A representation with fast products.
pub(crate) trait Halving: Polynomial {
    /// The quotient by x^`shift`.
    fn shifted_down(&self, shift: usize) -> Self;

    /// Up to this many degrees, single steps are faster.
    fn plain_degrees(&self) -> usize;
}

/// The cofactors of two consecutive rows.
type Cofactors<P> = [[P; 2]; 2];

fn identity<P: Polynomial>(field: &P::Field) -> Cofactors<P> {
    let zero = P::zero(field.clone());
    let one = P::one(field.clone());
    [[one.clone(), zero.clone()], [zero, one]]
}

fn combine<P: Polynomial>([s, t]: &[P; 2], a: &P, b: &P) -> Result<P, Error> {
    s.checked_mul(a)?.checked_add(&t.checked_mul(b)?)
}

/// One more step: the rows' remainders, and their cofactors.
fn step<P: Polynomial>(
    [a, b]: [P; 2],
    [upper, lower]: Cofactors<P>,
) -> Result<([P; 2], Cofactors<P>), Error> {
    let (quotient, remainder) = a.div_rem(&b)?;
    let next = |column: usize| upper[column].checked_sub(&quotient.checked_mul(&lower[column])?);
    let next = [next(0)?, next(1)?];
    Ok(([b, remainder], [lower, next]))
}

/// The last row whose degree is at most `drop` below that of a, and the row after it. deg a ≥ deg
/// b.
fn reduce<P: Halving>(a: &P, b: &P, drop: usize) -> Result<Cofactors<P>, Error> {
    let degree = a.degree().unwrap_or(0);
    let cut = degree.saturating_sub(2 * drop);
    let floor = Some((degree - cut).saturating_sub(drop));
    let mut pair = [a.shifted_down(cut), b.shifted_down(cut)];
    let mut cofactors = identity(a.field());
    if drop <= a.plain_degrees() || pair[1].degree() < floor {
        while pair[1].degree() >= floor {
            checkpoint();
            (pair, cofactors) = step(pair, cofactors)?;
        }
        return Ok(cofactors);
    }
    cofactors = reduce(&pair[0], &pair[1], drop / 2)?;
    pair =
        [combine(&cofactors[0], &pair[0], &pair[1])?, combine(&cofactors[1], &pair[0], &pair[1])?];
    let Some(left) = pair[1].degree().and_then(|degree| degree.checked_sub(floor?)) else {
        return Ok(cofactors);
    };
    let ([a, b], [upper, lower]) = step(pair, cofactors)?;
    let [first, second] = reduce(&a, &b, left)?;
    let row = |row: &[P; 2]| {
        Ok::<_, Error>([combine(row, &upper[0], &lower[0])?, combine(row, &upper[1], &lower[1])?])
    };
    Ok([row(&first)?, row(&second)?])
}

/// Whether halves beat single steps, and their products stay within the limit on degrees.
fn pays<P: Halving>(a: &P, b: &P) -> bool {
    a.degree().min(b.degree()) >= Some(PLAIN_MULTIPLE * a.plain_degrees())
        && a.degree().max(b.degree()) <= Some(POLYNOMIAL_DEGREE / 2)
}

pub(crate) fn gcd<P: Halving>(a: &P, b: &P) -> Result<P, Error> {
    check_same(a.field(), b.field())?;
    let mut pair = [a.clone(), b.clone()];
    while pays(&pair[0], &pair[1]) {
        let [a, b] = pair;
        let remainder = a.div_rem(&b)?.1;
        let [upper, lower] = reduce(&b, &remainder, b.degree().unwrap_or(0) / 2)?;
        pair = [combine(&upper, &b, &remainder)?, combine(&lower, &b, &remainder)?];
    }
    euclid::gcd(pair)
}

pub(crate) fn extended_gcd<P: Halving>(a: &P, b: &P) -> Result<(P, P, P), Error> {
    if !pays(a, b) {
        return euclid::extended_gcd(a, b);
    }
    check_same(a.field(), b.field())?;
    let is_swapped = a.degree() < b.degree();
    let (first, second) = if is_swapped { (b, a) } else { (a, b) };
    let [mut row, _] = reduce(first, second, first.degree().unwrap_or(0))?;
    if is_swapped {
        row.reverse();
    }
    let remainder = combine(&row, a, b)?;
    let [s, t] = row;
    euclid::normalised(&EuclidRow { quotient: None, remainder, s, t })
}

/// The first row after a whose remainder has a degree below `bound`, without its quotient, if the
/// polynomials are long enough for halves to pay. deg a ≥ `bound` and deg a ≥ deg b.
///
/// # Errors
///
/// If the fields differ.
pub fn row_below<F: Field>(
    a: &DensePolynomial<F>,
    b: &DensePolynomial<F>,
    bound: usize,
) -> Result<Option<EuclidRow<DensePolynomial<F>>>, Error> {
    if !pays(a, b) {
        return Ok(None);
    }
    let [_, row] = reduce(a, b, a.degree().unwrap_or(0) - bound)?;
    let remainder = combine(&row, a, b)?;
    let [s, t] = row;
    Ok(Some(EuclidRow { quotient: None, remainder, s, t }))
}
