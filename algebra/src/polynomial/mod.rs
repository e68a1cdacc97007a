//! Polynomials in one variable: the `Polynomial` trait, its representations, and factoring.

mod cantor_zassenhaus;
pub(crate) mod dense;
pub(crate) mod euclid;
mod expression;
pub(crate) mod factor;
mod frobenius;
pub(crate) mod half_gcd;
pub(crate) mod operators;
pub(crate) mod reading;
mod residues;
pub(crate) mod sparse;

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use alloc::{format, vec};
use core::fmt::Debug;

use self::euclid::{EuclidRow, next_row};
use self::reading::{from_written, parse};
use self::residues::Residues;
use crate::bulk::convolve;
use crate::bulk::division::divide;
use crate::bulk::points::Points;
use crate::error::{Error, or_panic};
use crate::field::conversions::Handle;
use crate::field::element::Element;
use crate::field::finite_field::FiniteField;
use crate::field::notation::Notation;
use crate::field::{Field, check_same};
use crate::limits::POLYNOMIAL_DEGREE;
use crate::number::natural::{Integer, Natural};
use crate::text::Written;

pub(crate) type Coefficient<P> = <<P as Polynomial>::Field as Field>::Symbol;

/// With a degree this many times the number of terms, a power for each gap beats Horner's rule.
const SPARSE_RATIO: usize = 16;

pub(crate) fn check_degree(degree: usize, limit: usize) -> Result<(), Error> {
    if degree <= limit {
        Ok(())
    } else {
        Err(Error::Limit(format!("the degree {degree} is past the limit of {limit}")))
    }
}

/// A polynomial in x over a field. Four methods are required, and the rest follow.
///
/// Over a finite field, [`Factor`](crate::Factor) adds roots, factors and irreducibility. The
/// built-in representations also have the operators `+ - * / %`, and `+ - *` with an
/// [`Element`](crate::Element). They panic where the methods here give an error.
///
/// ```
/// use evariste_algebra::{DensePolynomial, Gf2, Polynomial};
///
/// let a = DensePolynomial::parse(Gf2, "x^3+1")?;
/// assert_eq!(a.gcd(&DensePolynomial::parse(Gf2, "x^2+1")?)?.to_string(), "x+1");
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
pub trait Polynomial: Clone + PartialEq + Debug {
    /// The field of the coefficients.
    type Field: Field;

    /// The field of the coefficients.
    fn field(&self) -> &Self::Field;

    /// The degree, or `None` for the zero polynomial.
    fn degree(&self) -> Option<usize>;

    /// The coefficient of x^`exponent`, which is zero above the degree.
    fn coefficient(&self, exponent: usize) -> Coefficient<Self>;

    /// The sum of coefficient·x^exponent over the terms, which may repeat an exponent.
    ///
    /// # Errors
    ///
    /// If a coefficient is not in the field, or the polynomial is too large to hold.
    #[doc(alias = "monomial")]
    fn from_terms(
        field: Self::Field,
        terms: impl IntoIterator<Item = (usize, Coefficient<Self>)>,
    ) -> Result<Self, Error>;

    /// The polynomial with these coefficients, lowest degree first.
    ///
    /// # Errors
    ///
    /// As [`from_terms`](Self::from_terms).
    fn from_coefficients(
        field: Self::Field,
        coefficients: impl Into<Vec<Coefficient<Self>>>,
    ) -> Result<Self, Error> {
        Self::from_terms(field, coefficients.into().into_iter().enumerate())
    }

    /// The polynomial 0.
    fn zero(field: Self::Field) -> Self {
        or_panic(Self::from_terms(field, []))
    }

    /// The polynomial 1.
    fn one(field: Self::Field) -> Self {
        or_panic(Self::from_terms(field.clone(), [(0, field.one())]))
    }

    /// The polynomial x.
    fn x(field: Self::Field) -> Self {
        or_panic(Self::from_terms(field.clone(), [(1, field.one())]))
    }

    /// The monic polynomial Π (x − root).
    ///
    /// # Errors
    ///
    /// If a root is not in the field.
    fn from_roots(field: Self::Field, roots: &[Coefficient<Self>]) -> Result<Self, Error> {
        Self::from_coefficients(
            field.clone(),
            Points::new(field, roots.to_vec())?.vanishing_polynomial(),
        )
    }

    /// Lagrange's polynomial: the one of degree below `points.len()` that takes these values.
    ///
    /// # Errors
    ///
    /// If a point is repeated, the lengths differ, or a symbol is not in the field.
    fn interpolate(
        field: Self::Field,
        points: &[Coefficient<Self>],
        values: &[Coefficient<Self>],
    ) -> Result<Self, Error> {
        field.check(values)?;
        Self::from_coefficients(
            field.clone(),
            Points::new(field, points.to_vec())?.interpolate(values)?,
        )
    }

    /// Reads text such as `3x^2+x+1`, `X**7 - 1` or `x³+1`, with coefficients in integer form,
    /// or a number in another base, such as `0x11d`, as [`from_integer`](Self::from_integer) does.
    /// A lone decimal number is a constant.
    ///
    /// # Errors
    ///
    /// If the text is neither, or as [`from_terms`](Self::from_terms).
    fn parse(field: Self::Field, text: &str) -> Result<Self, Error>
    where
        Self::Field: FiniteField,
    {
        parse(field, text)
    }

    /// The polynomial whose coefficients are the base-q digits of the integer: over GF(2), 11 is
    /// x³ + x + 1.
    ///
    /// # Errors
    ///
    /// If the integer is negative, or as [`from_terms`](Self::from_terms).
    fn from_integer(field: Self::Field, integer: impl Integer) -> Result<Self, Error>
    where
        Self::Field: FiniteField,
    {
        from_written(field, Written::Integer(integer.into_natural()?))
    }

    /// The nonzero terms as (exponent, coefficient), lowest degree first.
    fn terms(&self) -> impl DoubleEndedIterator<Item = (usize, Coefficient<Self>)> {
        let all = (0..self.degree().map_or(0, |degree| degree + 1))
            .map(|exponent| (exponent, self.coefficient(exponent)));
        all.filter(|&(_, coefficient)| coefficient != self.field().zero())
    }

    /// Every coefficient up to the degree, lowest first.
    ///
    /// # Errors
    ///
    /// If the degree is past [`POLYNOMIAL_DEGREE`].
    fn to_coefficients(&self) -> Result<Cow<'_, [Coefficient<Self>]>, Error> {
        let Some(degree) = self.degree() else { return Ok(Cow::Borrowed(&[])) };
        check_degree(degree, POLYNOMIAL_DEGREE)?;
        let mut coefficients = vec![self.field().zero(); degree + 1];
        self.terms().for_each(|(exponent, coefficient)| coefficients[exponent] = coefficient);
        Ok(Cow::Owned(coefficients))
    }

    /// Whether this is the zero polynomial.
    fn is_zero(&self) -> bool {
        self.degree().is_none()
    }

    /// The coefficient of the highest power, or zero for the zero polynomial.
    fn leading_coefficient(&self) -> Coefficient<Self> {
        self.coefficient(self.degree().unwrap_or(0))
    }

    /// The product with a constant.
    ///
    /// # Errors
    ///
    /// If the constant is not in the field.
    fn scale(&self, factor: Coefficient<Self>) -> Result<Self, Error> {
        let field = self.field();
        field.check(&[factor])?;
        Self::from_terms(
            field.clone(),
            self.terms().map(|(exponent, coefficient)| (exponent, field.mul(coefficient, factor))),
        )
    }

    /// The multiple whose leading coefficient is 1; zero stays zero.
    fn monic(&self) -> Self {
        match self.field().inverse(self.leading_coefficient()) {
            Some(inverse) if inverse != self.field().one() => or_panic(self.scale(inverse)),
            _ => self.clone(),
        }
    }

    /// The formal derivative.
    fn derivative(&self) -> Self {
        let field = self.field();
        let times = |coefficient: Coefficient<Self>, count: usize| {
            (0..=count.ilog2()).rev().fold(field.zero(), |sum, bit| {
                let double = field.add(sum, sum);
                if count >> bit & 1 == 1 { field.add(double, coefficient) } else { double }
            })
        };
        let terms = self.terms().filter(|&(exponent, _)| exponent > 0);
        or_panic(Self::from_terms(
            field.clone(),
            terms.map(|(exponent, coefficient)| (exponent - 1, times(coefficient, exponent))),
        ))
    }

    /// The reciprocal polynomial x^deg f·f(1/x), which has the coefficients in reverse.
    fn reverse(&self) -> Self {
        let degree = self.degree().unwrap_or(0);
        or_panic(Self::from_terms(
            self.field().clone(),
            self.terms().map(|(exponent, coefficient)| (degree - exponent, coefficient)),
        ))
    }

    /// The value at a point.
    ///
    /// # Errors
    ///
    /// If the point is not in the field.
    #[doc(alias = "eval")]
    fn evaluate(&self, point: Coefficient<Self>) -> Result<Coefficient<Self>, Error> {
        let field = self.field();
        field.check(&[point])?;
        let raise = |value, gap: usize| {
            field.mul(value, if gap == 1 { point } else { field.pow(point, gap as u128) })
        };
        let start = (field.zero(), self.degree().unwrap_or(0));
        let (value, lowest) =
            self.terms().rev().fold(start, |(value, above), (exponent, coefficient)| {
                (field.add(raise(value, above - exponent), coefficient), exponent)
            });
        Ok(raise(value, lowest))
    }

    /// The value at each point, in near-linear time when both are large.
    ///
    /// # Errors
    ///
    /// If a point is not in the field.
    fn evaluate_many(&self, points: &[Coefficient<Self>]) -> Result<Vec<Coefficient<Self>>, Error> {
        if self.degree() > Some(SPARSE_RATIO * self.terms().count()) {
            return points.iter().map(|&point| self.evaluate(point)).collect();
        }
        let mut values = vec![self.field().zero(); points.len()];
        Points::new(self.field().clone(), points.to_vec())?
            .evaluate(&self.to_coefficients()?, &mut values);
        Ok(values)
    }

    /// The sum.
    ///
    /// # Errors
    ///
    /// If the fields differ.
    fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        check_same(self.field(), other.field())?;
        Self::from_terms(self.field().clone(), self.terms().chain(other.terms()))
    }

    /// The difference.
    ///
    /// # Errors
    ///
    /// If the fields differ.
    fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.checked_add(&other.scale(other.field().neg(other.field().one()))?)
    }

    /// The product, by [`convolve`].
    ///
    /// # Errors
    ///
    /// If the fields differ, or the product is too large to hold.
    fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        check_same(self.field(), other.field())?;
        check_degree(
            self.degree().unwrap_or(0).saturating_add(other.degree().unwrap_or(0)),
            POLYNOMIAL_DEGREE,
        )?;
        Self::from_coefficients(
            self.field().clone(),
            convolve(self.field(), &self.to_coefficients()?, &other.to_coefficients()?),
        )
    }

    /// The quotient and the remainder, whose degree is below the divisor's.
    ///
    /// # Errors
    ///
    /// If the fields differ, or the divisor is zero.
    fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let field = self.field();
        check_same(field, divisor.field())?;
        let leading_inverse =
            field.inverse(divisor.leading_coefficient()).ok_or(Error::DivisionByZero)?;
        let mut remainder = self.to_coefficients()?.into_owned();
        let quotient = divide(field, &mut remainder, &divisor.to_coefficients()?, leading_inverse);
        Ok((
            Self::from_coefficients(field.clone(), quotient)?,
            Self::from_coefficients(field.clone(), remainder)?,
        ))
    }

    /// The polynomial to a power.
    ///
    /// # Errors
    ///
    /// If the power is too large to hold.
    fn pow(&self, exponent: usize) -> Result<Self, Error> {
        let degree = self.degree().unwrap_or(0).saturating_mul(exponent);
        Self::from_terms(self.field().clone(), [(degree, self.field().one())])?;
        power(self, &exponent.into(), Self::checked_mul)
    }

    /// The remainder of a power, which is never formed whole. The exponent may be negative.
    ///
    /// # Errors
    ///
    /// As [`div_rem`](Self::div_rem), or [`inverse_mod`](Self::inverse_mod) for a negative power.
    fn pow_mod(&self, exponent: impl Integer, modulus: &Self) -> Result<Self, Error> {
        Residues::plain(modulus).signed_power(self, exponent)
    }

    /// The composition f(`inner`(x)).
    ///
    /// # Errors
    ///
    /// If the fields differ, or the result is too large to hold.
    fn compose(&self, inner: &Self) -> Result<Self, Error> {
        let field = self.field();
        check_same(field, inner.field())?;
        let mut above = self.degree().unwrap_or(0);
        Self::from_terms(
            field.clone(),
            [(above.saturating_mul(inner.degree().unwrap_or(0)), field.one())],
        )?;
        let mut value = Self::zero(field.clone());
        for (exponent, coefficient) in self.terms().rev() {
            let constant = Self::from_terms(field.clone(), [(0, coefficient)])?;
            value = value.checked_mul(&inner.pow(above - exponent)?)?.checked_add(&constant)?;
            above = exponent;
        }
        value.checked_mul(&inner.pow(above)?)
    }

    /// The monic greatest common divisor; that of two zeros is zero.
    ///
    /// # Errors
    ///
    /// If the fields differ.
    fn gcd(&self, other: &Self) -> Result<Self, Error> {
        check_same(self.field(), other.field())?;
        euclid::gcd([self.clone(), other.clone()])
    }

    /// The monic least common multiple; it is zero if either is.
    ///
    /// # Errors
    ///
    /// As [`checked_mul`](Self::checked_mul).
    fn lcm(&self, other: &Self) -> Result<Self, Error> {
        let gcd = self.gcd(other)?;
        if gcd.is_zero() { Ok(gcd) } else { Ok(self.div_rem(&gcd)?.0.checked_mul(other)?.monic()) }
    }

    /// The monic greatest common divisor g, and s and t with s·self + t·other = g, as (g, s, t).
    ///
    /// # Errors
    ///
    /// As [`euclid`](Self::euclid).
    #[doc(alias("xgcd", "egcd"))]
    fn extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self), Error> {
        euclid::extended_gcd(self, other)
    }

    /// The rows of the extended Euclidean algorithm: first this polynomial, then `other`, and
    /// last the remainder zero. The row before that holds a gcd and its Bézout cofactors.
    ///
    /// # Errors
    ///
    /// If the fields differ, or a degree is past [`POLYNOMIAL_DEGREE`].
    fn euclid(&self, other: &Self) -> Result<impl Iterator<Item = EuclidRow<Self>>, Error> {
        check_same(self.field(), other.field())?;
        check_degree(self.degree().max(other.degree()).unwrap_or(0), POLYNOMIAL_DEGREE - 1)?;
        let zero = Self::zero(self.field().clone());
        let one = Self::one(self.field().clone());
        let mut upper = Some(EuclidRow {
            quotient: None,
            remainder: self.clone(),
            s: one.clone(),
            t: zero.clone(),
        });
        let mut lower =
            Some(EuclidRow { quotient: None, remainder: other.clone(), s: zero, t: one });
        Ok(core::iter::from_fn(move || {
            let row = upper.take()?;
            upper = lower.take();
            let below = upper.as_ref().filter(|below| !below.remainder.is_zero());
            lower = below.map(|below| or_panic(next_row(&row, below)));
            Some(row)
        }))
    }

    /// The polynomial of degree below the modulus's whose product with this one leaves 1.
    ///
    /// # Errors
    ///
    /// If the two share a factor, or as [`div_rem`](Self::div_rem).
    fn inverse_mod(&self, modulus: &Self) -> Result<Self, Error> {
        let (gcd, _, inverse) = modulus.extended_gcd(&self.div_rem(modulus)?.1)?;
        match gcd.degree() {
            Some(0) => Ok(inverse),
            degree => Err(Error::NotInvertible(format!(
                "the polynomial has no inverse: it shares a factor of degree {} with the modulus",
                degree.unwrap_or(0)
            ))),
        }
    }

    /// As [`from_coefficients`](Self::from_coefficients), from elements.
    ///
    /// # Errors
    ///
    /// If one belongs to another field, or the degree is past the limit.
    fn from_elements<G: Handle<Self::Field>>(
        field: Self::Field,
        coefficients: &[Element<G>],
    ) -> Result<Self, Error> {
        let symbols = Element::to_symbols(&field, coefficients)?;
        Self::from_coefficients(field, symbols)
    }

    /// As [`evaluate`](Self::evaluate), at an element.
    ///
    /// # Errors
    ///
    /// If it belongs to another field.
    fn at<G: Handle<Self::Field>>(&self, point: Element<G>) -> Result<Element<G>, Error> {
        check_same(self.field(), point.field().borrow())?;
        Ok(point.sibling(self.evaluate(point.symbol())?))
    }

    /// Writes the coefficients in a notation, as in `α^3·x^2+x+α`. Where they are polynomials in x
    /// themselves, the variable is y: `(x+1)·y^2+y+x`.
    ///
    /// # Errors
    ///
    /// As [`Element::format`].
    fn format(&self, notation: Notation) -> Result<String, Error>
    where
        Self::Field: FiniteField,
    {
        operators::formatted(self, notation)
    }
}

fn power<P: Polynomial>(
    base: &P,
    exponent: &Natural,
    mul: impl Fn(&P, &P) -> Result<P, Error>,
) -> Result<P, Error> {
    (0..exponent.bits()).rev().try_fold(P::one(base.field().clone()), |power, bit| {
        let square = mul(&power, &power)?;
        if exponent.bit(bit) { mul(&square, base) } else { Ok(square) }
    })
}
