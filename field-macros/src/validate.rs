//! Has algebra check the arguments, and points its errors at the offending token.

use evariste_algebra::__private::{
    Alpha, Definition as Field, Expansion, check_wide_order, define,
};
use evariste_algebra::limits::FIELD_BITS;
use evariste_algebra::number::evaluate;
use evariste_algebra::text::Written;
use evariste_algebra::{Natural, U1024};
use proc_macro2::Span;
use syn::{Error, LitInt, Path, Result};

use crate::parse::{Arguments, Value};

pub(crate) enum Definition {
    OverPrime(Box<Expansion>),
    /// Left for the compiler to check, since only it can see the base.
    Tower(Box<Tower>),
}

pub(crate) struct Tower {
    pub(crate) base: Path,
    pub(crate) m: u32,
    pub(crate) modulus: TowerModulus,
    pub(crate) span: Span,
    pub(crate) alpha: Alpha,
    pub(crate) wants_coefficients: bool,
}

pub(crate) enum TowerModulus {
    Integer(U1024),
    /// (exponent, negative, coefficient).
    Terms(Vec<(u32, bool, U1024)>),
}

fn natural(Value { text, span }: &Value) -> Result<Natural> {
    evaluate(text, &|number| number.parse().ok().map(Ok)).map_err(|error| Error::new(*span, error))
}

fn degree(arguments: &Arguments) -> Result<u32> {
    arguments.m.as_ref().map_or(Ok(1), |m| {
        let m = natural(&Value { text: m.base10_digits().into(), span: m.span() })?;
        Ok(m.to_u64().and_then(|m| m.try_into().ok()).unwrap_or(u32::MAX))
    })
}

fn wants_coefficients(arguments: &Arguments) -> Result<bool> {
    match arguments.layout.as_ref().map(|layout| (layout.text.as_str(), layout.span)) {
        None | Some(("integer", _)) => Ok(false),
        Some(("coefficients", _)) => Ok(true),
        Some((other, span)) => Err(Error::new(
            span,
            format!("there is no layout \"{other}\"; write \"coefficients\" or \"integer\""),
        )),
    }
}

/// p and m, from those keys or from `q`, and the token that stands for the size.
fn order(arguments: &Arguments) -> Result<(Natural, u32, Span)> {
    let m_span = arguments.m.as_ref().map(LitInt::span);
    match (&arguments.p, &arguments.q) {
        (Some(p), None) => Ok((natural(p)?, degree(arguments)?, m_span.unwrap_or(p.span))),
        (None, Some(q)) if m_span.is_none() => {
            let order = natural(q)?;
            if order > Natural::from(2u8).pow(FIELD_BITS) {
                return Err(Error::new(
                    q.span,
                    format!("the order is past the limit of 2^{FIELD_BITS} elements"),
                ));
            }
            let no_field = || {
                Error::new(
                    q.span,
                    format!("no field has {order} elements, since that is not a prime power"),
                )
            };
            order.as_prime_power().map(|(p, m)| (p, m, q.span)).ok_or_else(no_field)
        }
        (_, Some(q)) => {
            Err(Error::new(q.span, "`q` says both `p` and `m`; give either it or them"))
        }
        (None, None) => Err(Error::new(
            Span::call_site(),
            "the characteristic `p` is missing; write `#[gf(p = 2, m = 8)]` or `#[gf(q = 256)]` for GF(256)",
        )),
    }
}

impl Definition {
    pub(crate) fn new(arguments: &Arguments) -> Result<Self> {
        let Some(base) = &arguments.base else { return Self::over_prime(arguments) };
        match (&arguments.p, &arguments.q) {
            (Some(p), _) => {
                Err(Error::new(p.span, "a tower takes its characteristic from `base`; remove `p`"))
            }
            (_, Some(q)) => {
                Err(Error::new(q.span, "a tower takes its order from `base` and `m`; remove `q`"))
            }
            _ => Self::tower(base, arguments),
        }
    }

    /// A field of the intended size where that is known, to stand in after an error.
    pub(crate) fn stub(arguments: &Arguments) -> Self {
        let binary = |m| Field::prime(2u8.into()).extended(m, U1024::ZERO);
        let field = order(arguments).map_or(binary(8), |(p, m, _)| match check_wide_order(&p, m) {
            Ok(prime) => prime.extended(m, U1024::ZERO),
            Err(_) if p.bits() > 64 || m > 128 => binary(FIELD_BITS),
            Err(_) => binary(8),
        });
        let expansion = Expansion::new(&field, wants_coefficients(arguments).unwrap_or(false));
        Self::OverPrime(Box::new(Expansion { alpha: Alpha::Smallest(U1024::ONE), ..expansion }))
    }

    fn over_prime(arguments: &Arguments) -> Result<Self> {
        let (p, m, size_span) = order(arguments)?;
        let modulus = arguments.poly.as_ref();
        let field =
            define(&p, m, modulus.map(|modulus| modulus.text.as_str())).map_err(|error| {
                let span = match (check_wide_order(&p, 1), check_wide_order(&p, m)) {
                    (Err(_), _) => arguments.p.as_ref().map(|p| p.span),
                    (_, Err(_)) => None,
                    _ => modulus.map(|modulus| modulus.span),
                };
                Error::new(span.unwrap_or(size_span), error)
            })?;
        let wants_coefficients = wants_coefficients(arguments)?;
        if let Some(layout) =
            arguments.layout.as_ref().filter(|_| !wants_coefficients && field.symbol_bytes(1) == 0)
        {
            return Err(Error::new(
                layout.span,
                "the integer form is the symbol only for p < 2^64 and q ≤ 2^128; remove `layout`",
            ));
        }
        let alpha = arguments.alpha.as_ref();
        let expansion = Expansion::new(&field, wants_coefficients)
            .with_alpha(alpha.map(|alpha| alpha.text.as_str()));
        let span = alpha.map_or(size_span, |alpha| alpha.span);
        Ok(Self::OverPrime(Box::new(expansion.map_err(|error| Error::new(span, error))?)))
    }

    fn tower(base: &Path, arguments: &Arguments) -> Result<Self> {
        let (Some(literal), Some(Value { text, span })) = (&arguments.m, &arguments.poly) else {
            return Err(Error::new_spanned(
                base,
                "a tower needs its degree and modulus, such as `m = 2, poly = \"x^2+x+2\"`",
            ));
        };
        let m = degree(arguments)?;
        if !(2..=128).contains(&m) {
            return Err(Error::new(
                literal.span(),
                "the degree of a tower is from 2 to the limit of 128",
            ));
        }
        let limbs = |integer: &Natural, span: &Span| {
            U1024::try_from(integer).map_err(|error| Error::new(*span, error))
        };
        let modulus = match Written::parse(text).map_err(|error| Error::new(*span, error))? {
            Written::Integer(integer) => TowerModulus::Integer(limbs(&integer, span)?),
            Written::Terms(terms) => {
                let degree = terms.iter().map(|term| term.exponent).max().unwrap_or(0);
                if degree != m as usize {
                    return Err(Error::new(
                        *span,
                        format!("{text} has degree {degree}, but m = {m}; make them agree"),
                    ));
                }
                let terms = terms.iter().map(|term| {
                    Ok((term.exponent as u32, term.negative, limbs(&term.coefficient, span)?))
                });
                TowerModulus::Terms(terms.collect::<Result<_>>()?)
            }
        };
        let alpha = match &arguments.alpha {
            Some(alpha) => Alpha::Unchecked(limbs(
                &natural(alpha).map_err(|_| {
                    Error::new(alpha.span, "in a tower, `alpha` is an integer form")
                })?,
                &alpha.span,
            )?),
            None => Alpha::Unsought,
        };
        let wants_coefficients = wants_coefficients(arguments)?;
        Ok(Self::Tower(Box::new(Tower {
            base: base.clone(),
            m,
            modulus,
            span: *span,
            alpha,
            wants_coefficients,
        })))
    }
}
