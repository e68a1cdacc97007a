//! Checks a field's parameters, and says what is wrong with them. `#[gf]` uses the same checks.

use alloc::format;
use alloc::string::{String, ToString};

use super::conway::conway_tail;
use super::definition::Definition;
use super::engine::Engine;
use super::runtime::RuntimeField;
use crate::error::Error;
use crate::field::finite_field::FiniteField;
use crate::field::levels::levels;
use crate::field::name;
use crate::field::printing::Printed;
use crate::number::natural::Natural;
use crate::number::u1024::U1024;
use crate::number::unsigned::Unsigned;
use crate::polynomial::Polynomial;
use crate::polynomial::dense::DensePolynomial;
use crate::polynomial::factor::Factor;
use crate::polynomial::reading::parse_packed;
use crate::text::shortened;

impl<S: Unsigned> RuntimeField<S> {
    /// GF(p^m), modulo the Conway polynomial as in Sage, GAP and Magma.
    ///
    /// # Errors
    ///
    /// If p is not prime, m is 0, q is past 2^128 or too large for `S`, or no Conway polynomial
    /// is bundled; the message then suggests a modulus.
    pub fn new(p: u64, m: u32) -> Result<Self, Error> {
        Self::from_definition(describe(&p.into(), m, None)?)
    }

    /// GF(p^m), modulo an irreducible polynomial written as text or as one integer:
    /// `"x^3+x+1"`, `"0b1011"` or `"11"`. It need not be primitive.
    ///
    /// # Errors
    ///
    /// If the modulus is reducible or not of degree m, or as [`new`](Self::new).
    pub fn with_modulus(p: u64, m: u32, modulus: &str) -> Result<Self, Error> {
        Self::from_definition(describe(&p.into(), m, Some(modulus))?)
    }

    /// The extension of a finite field by an irreducible polynomial over it.
    ///
    /// An element's integer form has its coefficients as base-q digits, so the base field keeps
    /// its own integer forms. [`Extension`](crate::Extension) has no limit on the order.
    ///
    /// ```
    /// use evariste_algebra::{DensePolynomial, FiniteField, Polynomial, RuntimeField};
    ///
    /// let gf4 = RuntimeField::<u8>::new(2, 2)?;
    /// let gf16 = RuntimeField::<u8>::tower(&DensePolynomial::parse(gf4, "x^2+x+2")?)?;
    /// assert_eq!(gf16.order(), 16);
    /// # Ok::<(), evariste_algebra::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the modulus is reducible, the order is past 2^128 or too large for `S`, or the base's
    /// integer forms are not coefficients modulo a polynomial.
    pub fn tower(modulus: &impl Polynomial<Field: FiniteField>) -> Result<Self, Error> {
        let base = definition_of(modulus.field())?;
        check_fit(&base, u32::try_from(modulus.degree().unwrap_or(0)).unwrap_or(u32::MAX))?;
        let modulus = DensePolynomial::from_terms(modulus.field().clone(), modulus.terms())?;
        check_irreducible(&modulus)?;
        Self::from_definition(extend(&base, &modulus))
    }
}

/// The built-in field with the same integer forms.
fn definition_of<F: FiniteField>(field: &F) -> Result<Definition, Error> {
    let prime_field = check_order(&field.characteristic(), field.degree())?;
    let levels = levels(field).ok_or_else(|| {
        Error::NoSuchField(format!("the integer forms of {field:?} are not coefficients modulo a polynomial; extend it with `Extension`"))
    })?;
    Ok(levels
        .iter()
        .fold(prime_field, |base, level| base.extended(level.degree, U1024::truncate(&level.tail))))
}

/// The prime field, if GF(p^m) exists and is within the limits.
///
/// # Errors
///
/// If it doesn't or isn't.
fn check_order(p: &Natural, m: u32) -> Result<Definition, Error> {
    let Some(small) = p.to_u64() else {
        return Err(Error::Limit(format!(
            "the characteristic {p} is past the limit of a `RuntimeField`, p < 2^64; use a `WideField`"
        )));
    };
    check_prime(p, m)?;
    let prime_field = Definition::prime(small.into());
    check_fit(&prime_field, m).map(|()| prime_field)
}

pub(crate) fn check_prime(p: &Natural, m: u32) -> Result<(), Error> {
    if !p.is_prime() {
        let evidence = match p.as_prime_power() {
            Some((prime, exponent)) => format!(
                "it is {prime}^{exponent}; use p = {prime}, m = {}",
                u64::from(exponent) * u64::from(m)
            ),
            None if *p > 1 => {
                format!("{}; the order of a field is a power of one prime", p.evidence_of_factors())
            }
            None => "the smallest characteristic is 2".into(),
        };
        return Err(Error::NoSuchField(format!("{p} is not prime: {evidence}")));
    }
    if m == 0 {
        return Err(Error::NoSuchField("the degree m is 0; use m = 1 for the prime field".into()));
    }
    Ok(())
}

fn check_fit(base: &Definition, degree: u32) -> Result<(), Error> {
    let fits = |&degree: &u32| base.symbol_bytes(degree) > 0;
    if fits(&degree) {
        return Ok(());
    }
    let most = (1..=128).take_while(fits).count();
    Err(Error::Limit(format!(
        "an extension of {base} of degree {degree} is past the limit of 2^128 elements; the degree can be at most {most}, or more in a `WideField`"
    )))
}

/// Reads a modulus, which is never a constant, so that a decimal integer is packed too.
///
/// # Errors
///
/// As [`Polynomial::parse`].
pub fn parse_modulus<F: FiniteField>(field: F, text: &str) -> Result<DensePolynomial<F>, Error> {
    parse_packed(field, text)
}

/// Checks GF(p^m) and its modulus, which defaults to the Conway polynomial.
///
/// # Errors
///
/// If they define no field within the limits.
pub(crate) fn describe(p: &Natural, m: u32, modulus: Option<&str>) -> Result<Definition, Error> {
    let prime = check_order(p, m)?;
    let conway = if m == 1 { Some(0) } else { conway_tail(prime.small_p(), m) }.map(U1024::from);
    let prime_field = || RuntimeField::<u128>::from_engine(Engine::without_tables(prime));
    let way_out = || -> Result<String, Error> {
        let field = conway.map(|tail| {
            RuntimeField::<u128>::from_engine(Engine::without_tables(prime.extended(m, tail)))
        });
        Ok(match field.map(|field| field.modulus()) {
            Some(Some(conway)) => format!("omit `poly` to use the Conway polynomial {conway}"),
            Some(None) => "omit `poly` for a prime field, or set `m` to its degree".into(),
            None => match DensePolynomial::irreducibles(prime_field(), m as usize)?.next() {
                Some(first) => format!("poly = \"{first}\" is irreducible"),
                None => String::new(),
            },
        })
    };
    let Some(text) = modulus else {
        return match conway {
            Some(tail) => Ok(prime.extended(m, tail)),
            None => Err(Error::Modulus(format!(
                "no Conway polynomial is known here for GF({p}^{m}), so `poly` is required\n{}",
                way_out()?
            ))),
        };
    };
    let modulus = parse_modulus(prime_field(), text)?;
    match check_degree(&modulus, m, text).and_then(|()| check_irreducible(&modulus)) {
        Ok(()) => Ok(extend(&prime, &modulus)),
        Err(error) => Err(Error::Modulus(format!("{error}\n{}", way_out()?))),
    }
}

pub(crate) fn check_degree<F: FiniteField>(
    modulus: &DensePolynomial<F>,
    m: u32,
    text: &str,
) -> Result<(), Error> {
    let wanted =
        format!("a modulus of GF({}^{m}) has degree {m}", modulus.field().characteristic());
    match modulus.degree() {
        Some(degree) if degree == m as usize => Ok(()),
        Some(degree) => {
            let lacks_a_term = degree < m as usize && text.parse::<Natural>().is_ok();
            let hint = if lacks_a_term { "; an integer includes the leading term" } else { "" };
            Err(Error::Modulus(format!(
                "{} has degree {degree}, and {wanted}{hint}",
                shortened(&modulus.to_string())
            )))
        }
        None => Err(Error::Modulus(format!("the modulus is 0, and {wanted}"))),
    }
}

pub(crate) fn check_irreducible<F: FiniteField>(modulus: &DensePolynomial<F>) -> Result<(), Error> {
    if modulus.is_irreducible()? {
        return Ok(());
    }
    let mut evidence = String::new();
    if modulus.degree() <= Some(0) {
        evidence += "a constant";
    } else {
        if *modulus != modulus.monic() {
            evidence += &Printed(modulus.field(), modulus.leading_coefficient()).to_string();
        }
        for (factor, multiplicity) in modulus.factor()? {
            evidence += &if multiplicity == 1 {
                format!("({factor})")
            } else {
                format!("({factor})^{multiplicity}")
            };
        }
    }
    Err(Error::Modulus(format!(
        "{modulus} is not irreducible over {}: it is {evidence}",
        name(modulus.field())
    )))
}

pub(crate) fn extend<F: FiniteField>(
    base: &Definition,
    modulus: &DensePolynomial<F>,
) -> Definition {
    let (field, monic) = (modulus.field(), modulus.monic());
    let (_, tail) = monic.coefficients().split_last().expect("a modulus is not zero");
    let form = tail
        .iter()
        .rfold(Natural::ZERO, |form, &digit| form * field.order() + field.integer(digit));
    base.extended(tail.len() as u32, U1024::truncate(&form))
}
