//! Where an embedding sends the basis of the subfield.
//!
//! The two fields speak to each other in integer forms, so each function here knows only one of
//! them, and is compiled for each field and not for each pair.

use alloc::vec::Vec;
use alloc::{format, vec};

use super::conjugates::conjugates;
use crate::builtin::conway::conway_tail;
use crate::error::Error;
use crate::field::finite_field::{FiniteField, checked_symbol, digit_symbol};
use crate::field::levels::{levels, prime_basis};
use crate::field::name;
use crate::field::powers::power;
use crate::matrix::Matrix;
use crate::matrix::dense::DenseMatrix;
use crate::number::natural::Natural;
use crate::polynomial::Polynomial;
use crate::polynomial::dense::DensePolynomial;
use crate::polynomial::factor::Factor;
use crate::text::digits;

/// One more basis element of the subfield, adjoined to the part that is mapped so far.
pub(super) struct Adjunction {
    /// The order of that part.
    below: Natural,
    /// The element's minimal polynomial over it.
    minimal: Vec<Natural>,
    /// Whether that is a Conway polynomial, and the element x.
    is_conway: bool,
    /// A basis over GF(p) of the larger part: that of the smaller, times each power of the element.
    basis: Vec<Natural>,
}

/// The coordinates over GF(p) of an integer form, as elements of `field`, without trailing zeros.
pub(super) fn prime_coordinates<F: FiniteField>(field: &F, integer: Natural) -> Vec<F::Symbol> {
    digits(integer, &field.characteristic()).map(|digit| digit_symbol(field, &digit)).collect()
}

/// Applies to an integer form the GF(p)-linear map that has these images of the basis.
pub(super) fn apply<F: FiniteField>(
    field: &F,
    images: &[F::Symbol],
    integer: Natural,
) -> F::Symbol {
    let coordinates = prime_coordinates(field, integer);
    field.dot(&coordinates, &images[..coordinates.len()])
}

pub(super) fn integers<F: FiniteField>(field: &F, symbols: &[F::Symbol]) -> Vec<Natural> {
    symbols.iter().map(|&symbol| field.integer(symbol)).collect()
}

/// The images of the basis of a field of this `degree`, under a GF(p)-linear map into `field` that
/// sends independent `sources` to `targets`.
pub(super) fn linear_extension<F: FiniteField>(
    field: &F,
    degree: u32,
    sources: &[Natural],
    targets: &[F::Symbol],
) -> Result<Vec<F::Symbol>, Error> {
    let mut rows = Vec::new();
    for source in sources {
        let mut row = prime_coordinates(field, source.clone());
        row.resize(degree as usize, field.zero());
        rows.push(row);
    }
    DenseMatrix::from_rows(field.clone(), &rows)?.solve(targets)
}

/// The degree of the field's lowest level, if its modulus is the Conway polynomial.
fn conway_degree<F: FiniteField>(field: &F) -> Option<u32> {
    let lowest = levels(field)?.into_iter().next()?;
    let tail = conway_tail(field.characteristic().to_u64()?, lowest.degree)?;
    (lowest.tail == tail).then_some(lowest.degree)
}

/// The way from GF(p) to `subfield`.
pub(super) fn adjunctions<F: FiniteField>(subfield: &F) -> Result<Vec<Adjunction>, Error> {
    let mut basis = vec![subfield.one()];
    let mut adjunctions = Vec::new();
    for generator in prime_basis(subfield)? {
        let known = basis.len();
        let below = subfield.characteristic().pow(known as u32);
        let class = conjugates(subfield, generator, below.clone());
        if class.len() == 1 {
            continue;
        }
        for index in 0..known * (class.len() - 1) {
            basis.push(subfield.mul(basis[index], generator));
        }
        let minimal = DensePolynomial::from_roots(subfield.clone(), &class)?;
        adjunctions.push(Adjunction {
            below,
            minimal: integers(subfield, minimal.coefficients()),
            is_conway: known == 1 && conway_degree(subfield).is_some(),
            basis: integers(subfield, &basis),
        });
    }
    Ok(adjunctions)
}

/// The images of the basis of a subfield of this `degree`. Each adjoined element goes to a root of
/// its minimal polynomial: the one that Conway polynomials prescribe where both fields have them,
/// or else the smallest.
pub(super) fn forward_images<F: FiniteField>(
    extension: &F,
    degree: u32,
    adjunctions: &[Adjunction],
) -> Result<Vec<F::Symbol>, Error> {
    let p = extension.characteristic();
    let mut targets = vec![extension.one()];
    let mut images = linear_extension(extension, degree, &[Natural::ONE], &targets)?;
    for Adjunction { below, minimal, is_conway, basis } in adjunctions {
        let image = if *is_conway && conway_degree(extension) == Some(extension.degree()) {
            let exponent = (extension.order() - 1u8) / (p.pow(basis.len() as u32) - 1u8);
            power(extension, checked_symbol(extension, &p)?, &exponent)
        } else {
            let mapped = minimal.iter().map(|term| apply(extension, &images, term.clone()));
            smallest_root(extension, mapped.collect(), below)?
        };
        for index in 0..basis.len() - targets.len() {
            targets.push(extension.mul(targets[index], image));
        }
        images = linear_extension(extension, degree, basis, &targets)?;
    }
    Ok(images)
}

/// The smallest root of a polynomial that is irreducible over the subfield of order `below`.
fn smallest_root<F: FiniteField>(
    field: &F,
    coefficients: Vec<F::Symbol>,
    below: &Natural,
) -> Result<F::Symbol, Error> {
    let polynomial = DensePolynomial::new(field.clone(), coefficients)?;
    // In a tower over that subfield, the roots are outside it, so x is the smallest if it is one.
    if levels(field).is_some_and(|levels| levels.iter().any(|level| level.radix == *below)) {
        let x = checked_symbol(field, below)?;
        if polynomial.evaluate(x)? == field.zero() {
            return Ok(x);
        }
    }
    let first = polynomial.roots()?.first().copied();
    first.ok_or_else(|| Error::NoSolution(format!("{polynomial} has no root in {}", name(field))))
}
