//! What a finite field adds to its polynomials: roots, factors, irreducibility.

use alloc::format;
use alloc::vec::Vec;

use super::cantor_zassenhaus::{distinct_degree, equal_degree, square_free};
use super::{Coefficient, Polynomial, check_degree};
use crate::error::{Error, or_panic};
use crate::field::Field;
use crate::field::finite_field::{FiniteField, digit_symbol};
use crate::limits::{FACTORING_DEGREE, LISTED_ORDER};
use crate::number::factoring::{Effort, order_in_group, primes_of_power_minus_one};
use crate::number::natural::Natural;
use crate::random::RandomSource;
use crate::text::digits;

/// Up to this many elements for each degree, trying them all beats splitting off the roots.
const POINTS_PER_DEGREE: usize = 64;

/// Roots, factors and irreducibility. Every [`Polynomial`] over a [`FiniteField`] has them.
///
/// Results don't depend on chance: the random choices inside are seeded, and factors are sorted.
///
/// ```
/// use evariste_algebra::{DensePolynomial, Factor, Gf2, Polynomial};
///
/// let factors = DensePolynomial::parse(Gf2, "x^6+1")?.factor()?;
/// let written: Vec<_> = factors.iter().map(|(f, times)| format!("({f})^{times}")).collect();
/// assert_eq!(written, ["(x+1)^2", "(x^2+x+1)^2"]);
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
pub trait Factor: Polynomial<Field: FiniteField> {
    /// The monic irreducible factors with their multiplicities, sorted by degree and then by
    /// coefficients from the highest down. Their product is [`monic`](Polynomial::monic).
    ///
    /// # Errors
    ///
    /// For the zero polynomial, or a degree past [`FACTORING_DEGREE`].
    fn factor(&self) -> Result<Vec<(Self, usize)>, Error> {
        let mut factors = Vec::new();
        for (part, multiplicity) in self.square_free_factors()? {
            for (product, degree) in distinct_degree(&part, usize::MAX)? {
                factors.extend(
                    equal_degree(&product, degree)?
                        .into_iter()
                        .map(|factor| (factor, multiplicity)),
                );
            }
        }
        factors.sort_by_cached_key(|(factor, _)| sort_key(factor));
        Ok(factors)
    }

    /// For each multiplicity, in increasing order, the product of the factors that have it.
    ///
    /// # Errors
    ///
    /// As [`factor`](Self::factor).
    fn square_free_factors(&self) -> Result<Vec<(Self, usize)>, Error> {
        square_free(&factorable(self)?)
    }

    /// For each degree, in increasing order, the product of the factors that have it.
    ///
    /// # Errors
    ///
    /// If the polynomial is not square-free, or as [`factor`](Self::factor).
    fn distinct_degree_factors(&self) -> Result<Vec<(Self, usize)>, Error> {
        let monic = factorable(self)?;
        if monic.gcd(&monic.derivative())?.degree() != Some(0) {
            return Err(Error::NoSolution(
                "the polynomial has a repeated factor; take `square_free_factors` first".into(),
            ));
        }
        distinct_degree(&monic, usize::MAX)
    }

    /// The factors of a product of distinct irreducibles of one degree, sorted.
    ///
    /// # Errors
    ///
    /// If the polynomial is no such product, or as [`factor`](Self::factor).
    fn equal_degree_factors(&self, degree: usize) -> Result<Vec<Self>, Error> {
        if let Some((_, other)) =
            self.distinct_degree_factors()?.iter().find(|(_, other)| *other != degree)
        {
            return Err(Error::NoSolution(format!(
                "the polynomial has a factor of degree {other}, not {degree}"
            )));
        }
        let mut factors = equal_degree(&self.monic(), degree)?;
        factors.sort_by_cached_key(sort_key);
        Ok(factors)
    }

    /// The distinct roots in the field, in the order of integer forms. A large field is not
    /// searched: the roots are split out of gcd(f, x^q − x).
    ///
    /// # Errors
    ///
    /// As [`factor`](Self::factor), except that a small field takes any degree.
    fn roots(&self) -> Result<Vec<Coefficient<Self>>, Error> {
        let field = self.field();
        let searchable = self
            .degree()
            .map_or(0, |degree| degree.saturating_mul(POINTS_PER_DEGREE).min(LISTED_ORDER));
        if field.order() <= searchable as u128 {
            let points: Vec<_> = field.symbols().collect();
            let values = self.evaluate_many(&points)?;
            return Ok(points
                .into_iter()
                .zip(values)
                .filter(|&(_, value)| value == field.zero())
                .map(|(point, _)| point)
                .collect());
        }
        let monic = factorable(self)?;
        let x = Self::x(field.clone());
        let split = monic.gcd(&x.pow_mod(field.order(), &monic)?.checked_sub(&x)?)?;
        let mut roots: Vec<_> = equal_degree(&split, 1)?
            .iter()
            .map(|linear| field.neg(linear.coefficient(0)))
            .collect();
        roots.sort_by_cached_key(|&root| field.integer(root));
        Ok(roots)
    }

    /// Whether the degree is positive and no polynomial of lower positive degree divides this one.
    ///
    /// # Errors
    ///
    /// If the degree is past [`FACTORING_DEGREE`].
    fn is_irreducible(&self) -> Result<bool, Error> {
        let Some(degree @ 1..) = self.degree() else { return Ok(false) };
        Ok(distinct_degree(&factorable(self)?, 1)?
            .first()
            .is_some_and(|&(_, lowest)| lowest == degree))
    }

    /// Whether the polynomial is irreducible, of degree n say, and x has order q^n − 1 modulo it.
    ///
    /// # Errors
    ///
    /// If q^n − 1 resists factoring, or the degree is past [`FACTORING_DEGREE`].
    fn is_primitive(&self) -> Result<bool, Error> {
        let degree = self.degree().unwrap_or(0);
        Ok(self.is_irreducible()? && has_full_order(self, &cofactors(self.field(), degree)?))
    }

    /// The least e ≥ 1 for which the polynomial divides x^e − 1, once any factors x are taken out.
    /// It is the period of its shift register, and the length of its shortest cyclic code.
    ///
    /// # Errors
    ///
    /// If q^n − 1 resists factoring for the degree n of a factor whose order has a prime above
    /// 2^16, or as [`factor`](Self::factor).
    #[doc(alias = "period")]
    fn order(&self) -> Result<Natural, Error> {
        let field = self.field();
        let x = Self::x(field.clone());
        let one = Self::one(field.clone());
        let mut order = Natural::ONE;
        // A factor of multiplicity b multiplies the order by the least power of p from b up.
        let mut repetition = Natural::ONE;
        for (factor, multiplicity) in self.factor()?.into_iter().filter(|(factor, _)| *factor != x)
        {
            let degree = factor.degree().unwrap_or(0) as u32;
            let (p, exponent) = (field.characteristic(), field.degree() * degree);
            let primes = || primes_of_power_minus_one(&p, exponent, Effort::FULL).map(Into::into);
            let returns = |exponent: &Natural| or_panic(x.pow_mod(exponent, &factor)) == one;
            let (own, _) = order_in_group(field.order().pow(degree) - 1u8, primes, &returns)?;
            order = &own / own.gcd(&order) * order;
            while repetition < multiplicity as u128 {
                repetition = repetition * field.characteristic();
            }
        }
        Ok(order * repetition)
    }

    /// Every monic irreducible polynomial of a degree, in the order of [`factor`](Self::factor).
    ///
    /// Over a huge field the first may be far off; take a
    /// [`random_irreducible`](Self::random_irreducible) there.
    ///
    /// # Errors
    ///
    /// If the degree is 0 or past [`FACTORING_DEGREE`].
    fn irreducibles(
        field: Self::Field,
        degree: usize,
    ) -> Result<impl Iterator<Item = Self>, Error> {
        check_search_degree(degree)?;
        // x^n − a can be irreducible only if every prime of n divides q − 1, and 4 does too if 4 |
        // n.
        let units = field.order() - 1u8;
        let divides = |divisor: &Natural| (&units % divisor).is_zero();
        let has_binomials = Natural::from(degree).factor()?.iter().all(|(prime, _)| divides(prime))
            && (!degree.is_multiple_of(4) || divides(&4u8.into()));
        Ok(irreducibles_from(field, degree, has_binomials))
    }

    /// Every monic primitive polynomial of a degree, in the order of [`factor`](Self::factor).
    ///
    /// # Errors
    ///
    /// If the degree is 0, or as [`is_primitive`](Self::is_primitive).
    fn primitives(field: Self::Field, degree: usize) -> Result<impl Iterator<Item = Self>, Error> {
        let cofactors = cofactors(&field, degree)?;
        Ok(irreducibles_from(field, degree, degree == 1)
            .filter(move |candidate| has_full_order(candidate, &cofactors)))
    }

    /// A uniformly random monic irreducible polynomial of a degree.
    ///
    /// # Errors
    ///
    /// As [`irreducibles`](Self::irreducibles).
    fn random_irreducible(
        field: Self::Field,
        degree: usize,
        random: &mut impl RandomSource,
    ) -> Result<Self, Error> {
        check_search_degree(degree)?;
        loop {
            let coefficients: Vec<_> =
                (0..degree).map(|_| field.random_symbol(random)).chain([field.one()]).collect();
            let candidate = Self::from_coefficients(field.clone(), coefficients)?;
            if candidate.is_irreducible()? {
                return Ok(candidate);
            }
        }
    }

    /// A uniformly random monic primitive polynomial of a degree.
    ///
    /// # Errors
    ///
    /// As [`primitives`](Self::primitives).
    fn random_primitive(
        field: Self::Field,
        degree: usize,
        random: &mut impl RandomSource,
    ) -> Result<Self, Error> {
        let cofactors = cofactors(&field, degree)?;
        loop {
            let candidate = Self::random_irreducible(field.clone(), degree, random)?;
            if has_full_order(&candidate, &cofactors) {
                return Ok(candidate);
            }
        }
    }
}

impl<P: Polynomial<Field: FiniteField>> Factor for P {}

fn factorable<P: Polynomial>(polynomial: &P) -> Result<P, Error> {
    let degree = polynomial.degree().ok_or_else(|| {
        Error::NoSolution("every polynomial divides 0, and every element is its root".into())
    })?;
    check_degree(degree, FACTORING_DEGREE)?;
    Ok(polynomial.monic())
}

fn check_search_degree(degree: usize) -> Result<(), Error> {
    if degree == 0 {
        return Err(Error::NoSolution("an irreducible polynomial has degree 1 or more".into()));
    }
    check_degree(degree, FACTORING_DEGREE)
}

fn sort_key<P: Factor>(polynomial: &P) -> Vec<(usize, Natural)> {
    polynomial
        .terms()
        .rev()
        .map(|(exponent, coefficient)| (exponent, polynomial.field().integer(coefficient)))
        .collect()
}

fn irreducibles_from<P: Factor>(
    field: P::Field,
    degree: usize,
    with_binomials: bool,
) -> impl Iterator<Item = P> {
    let q = field.order();
    let first = if with_binomials { Natural::ZERO } else { q.clone() };
    let end = q.pow(degree as u32);
    let tails = core::iter::successors(Some(first), |tail| Some(tail + 1u8))
        .take_while(move |tail| *tail < end);
    tails.filter_map(move |tail| {
        let terms = digits(tail, &q)
            .map(|digit| digit_symbol(&field, &digit))
            .enumerate()
            .chain([(degree, field.one())]);
        // The degree is within the limit, so neither can fail.
        let candidate = or_panic(P::from_terms(field.clone(), terms));
        or_panic(candidate.is_irreducible()).then_some(candidate)
    })
}

/// (q^n − 1)/r for each prime r that divides q^n − 1.
fn cofactors<F: FiniteField>(field: &F, degree: usize) -> Result<Vec<Natural>, Error> {
    check_search_degree(degree)?;
    let primes = primes_of_power_minus_one(
        &field.characteristic(),
        field.degree() * degree as u32,
        Effort::FULL,
    )?;
    let units = field.order().pow(degree as u32) - 1u8;
    Ok(primes.iter().map(|prime| &units / prime).collect())
}

fn has_full_order<P: Polynomial>(irreducible: &P, cofactors: &[Natural]) -> bool {
    let x = P::x(irreducible.field().clone());
    let one = P::one(irreducible.field().clone());
    irreducible.coefficient(0) != irreducible.field().zero()
        && cofactors.iter().all(|cofactor| or_panic(x.pow_mod(cofactor, irreducible)) != one)
}
