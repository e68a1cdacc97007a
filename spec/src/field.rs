//! The field of a spec, and the symbol type that it needs.

use std::borrow::Cow;
use std::hash::Hash;

use evariste::algebra::limits::{FIELD_BITS, LISTED_ORDER};
use evariste::algebra::symbols::digit_symbol;
use evariste::algebra::{
    DensePolynomial, Element, Factor, FiniteField, Natural, Polynomial, RuntimeField,
    SparsePolynomial, U1024, WideField, widened,
};

use crate::error::{Error, Result, bad, excerpt};
use crate::expression::natural;
use crate::input::polynomial::{plain_modulus, read_polynomial};
use crate::symbols::{Carried, Symbols};
use crate::syntax::Spec;

/// A field of any size, for one symbol at a time. Its symbols are too large to keep many of.
pub type Alphabet = WideField;

/// Up to this size, the refusal of an order names the nearest that a field has.
const NEIGHBOUR_BITS: u64 = 256;

/// A polynomial of this degree takes 128 MiB in the widest symbols.
const WIDE_DEGREE: usize = 1 << 20;

/// A type of field that codes are built on. There is one for each size of symbol.
pub(crate) trait Width: FiniteField + Hash + 'static {
    /// The type that the laws run on.
    type Lawful: Width;

    fn build(p: &Natural, m: u32, modulus: Option<&str>) -> Result<Self>;
    fn alphabet(&self) -> Alphabet;
    fn lawful(&self) -> Self::Lawful;
    fn borrowed<'a>(symbols: &'a Symbols<'_>) -> Option<Cow<'a, [Self::Symbol]>>;
    fn carried(&self, symbols: Vec<Self::Symbol>) -> Symbols<'static>;
}

impl<S: Carried> Width for RuntimeField<S> {
    type Lawful = RuntimeField<u128>;

    fn build(p: &Natural, m: u32, modulus: Option<&str>) -> Result<Self> {
        let p = p.to_u64().expect("a larger prime has another type");
        Ok(modulus.map_or_else(|| Self::new(p, m), |modulus| Self::with_modulus(p, m, modulus))?)
    }

    fn alphabet(&self) -> Alphabet {
        widened(self).into()
    }

    fn lawful(&self) -> RuntimeField<u128> {
        widened(self)
    }

    fn borrowed<'a>(symbols: &'a Symbols<'_>) -> Option<Cow<'a, [S]>> {
        S::borrowed(symbols)
    }

    fn carried(&self, symbols: Vec<S>) -> Symbols<'static> {
        S::carried(symbols)
    }
}

impl Width for WideField {
    type Lawful = Self;

    fn build(p: &Natural, m: u32, modulus: Option<&str>) -> Result<Self> {
        Ok(modulus.map_or_else(|| Self::new(p, m), |modulus| Self::with_modulus(p, m, modulus))?)
    }

    fn alphabet(&self) -> Alphabet {
        self.clone()
    }

    fn lawful(&self) -> Self {
        self.clone()
    }

    fn borrowed<'a>(_: &'a Symbols<'_>) -> Option<Cow<'a, [U1024]>> {
        None
    }

    fn carried(&self, symbols: Vec<U1024>) -> Symbols<'static> {
        Symbols::wide(self, &symbols)
    }
}

/// The size of the symbols of a field of this order.
pub(crate) fn symbol_bytes(order: &Natural) -> usize {
    match (order - 1u8).bits() {
        65..=128 if order.is_prime() => size_of::<U1024>(),
        bits @ ..=128 => (bits.div_ceil(8) as usize).next_power_of_two(),
        _ => size_of::<U1024>(),
    }
}

pub(crate) fn is_wide(order: &Natural) -> bool {
    symbol_bytes(order) == size_of::<U1024>()
}

/// Calls a function that is generic over the [`Width`], with that of the order.
macro_rules! with_symbol_type {
    ($order:expr, $function:ident($($argument:expr),*)) => {{
        use evariste::algebra::{RuntimeField, WideField};
        match $crate::field::symbol_bytes(&$order) {
            1 => $function::<RuntimeField<u8>>($($argument),*),
            2 => $function::<RuntimeField<u16>>($($argument),*),
            4 => $function::<RuntimeField<u32>>($($argument),*),
            8 => $function::<RuntimeField<u64>>($($argument),*),
            16 => $function::<RuntimeField<u128>>($($argument),*),
            _ => $function::<WideField>($($argument),*),
        }
    }};
}
pub(crate) use with_symbol_type;

/// The integer forms of these symbols.
pub(crate) fn widen<F: Width>(field: &F, symbols: &[F::Symbol]) -> Vec<Natural> {
    symbols.iter().map(|&symbol| field.integer(symbol)).collect()
}

/// The symbols with these integer forms.
pub(crate) fn narrow<F: Width>(field: &F, integers: &[Natural]) -> Result<Vec<F::Symbol>> {
    let mut symbols = Vec::with_capacity(integers.len());
    for integer in integers {
        symbols.push(match field.symbol(integer) {
            Some(symbol) => symbol,
            None => Element::from_integer(field.clone(), integer)?.symbol(),
        });
    }
    Ok(symbols)
}

pub(crate) fn narrow_polynomial<F: Width>(
    field: &F,
    polynomial: &SparsePolynomial<Alphabet>,
) -> Result<DensePolynomial<F>> {
    if is_wide(&field.order()) && polynomial.degree() > Some(WIDE_DEGREE) {
        return Err(bad(format!(
            "over a field this large, the degree is past the limit of {WIDE_DEGREE}"
        )));
    }
    let terms = polynomial
        .terms()
        .rev()
        .map(|(exponent, symbol)| (exponent, digit_symbol(field, &symbol.into())));
    Ok(DensePolynomial::from_terms(field.clone(), terms)?)
}

/// A polynomial over any field.
#[derive(Debug)]
pub struct AnyPolynomial {
    /// Their integer forms, lowest degree first.
    pub coefficients: Vec<Natural>,
    /// As it displays.
    pub text: String,
}

impl AnyPolynomial {
    pub(crate) fn new<F: Width>(polynomial: &DensePolynomial<F>) -> Self {
        Self {
            coefficients: widen(polynomial.field(), polynomial.coefficients()),
            text: polynomial.to_string(),
        }
    }
}

/// What a polynomial is the product of.
#[derive(Debug)]
pub struct Factors {
    /// Its leading coefficient.
    pub leading: Natural,
    /// The monic irreducible factors, each with its multiplicity.
    pub factors: Vec<(AnyPolynomial, usize)>,
}

fn prime_power(q: &Natural) -> Result<(Natural, u32)> {
    if q.bits() > FIELD_BITS.into() && *q > Natural::from(2u8).pow(FIELD_BITS) {
        return Err(Error::NoSuchObject(format!(
            "the order is past the limit: no field has more than 2^{FIELD_BITS} elements"
        )));
    }
    q.as_prime_power().ok_or_else(|| {
        let refusal = format!(
            "no field has {} elements, since that is not a prime power",
            excerpt(&q.to_string())
        );
        if q.bits() > NEIGHBOUR_BITS {
            return Error::NoSuchObject(refusal);
        }
        let is_order = |order: &Natural| order.as_prime_power().is_some();
        let above = std::iter::successors(Some(q + 1u8), |order| Some(order + 1u8))
            .find(is_order)
            .expect("the primes have no end");
        let below =
            std::iter::successors(Some(q.clone()), |order| (!order.is_zero()).then(|| order - 1u8))
                .find(is_order);
        let nearest =
            below.map_or(format!("is {above}"), |below| format!("are {below} and {above}"));
        Error::NoSuchObject(format!("{refusal}; the nearest {nearest}"))
    })
}

pub(crate) fn field_of_order<F: Width>(q: &Natural, modulus: Option<&str>) -> Result<F> {
    let (p, m) = prime_power(q)?;
    F::build(&p, m, modulus.map(|text| plain_modulus(&p, text)).transpose()?.as_deref())
}

impl Spec {
    /// The field of the keys `q` and `poly`.
    pub(crate) fn alphabet<F: Width>(&self) -> Result<F> {
        let is_binary =
            (self.name == "reed_muller" || self.is_quantum()) && self.text("q").is_none();
        let q = if is_binary { 2u8.into() } else { self.required("q", natural)? };
        field_of_order(&q, self.text("poly"))
    }

    /// Whether it names a field.
    pub fn is_field(&self) -> bool {
        self.name == "gf"
    }

    /// The field of a `gf` spec.
    pub fn field(&self) -> Result<Alphabet> {
        self.field_on()
    }

    /// The same, on symbols that a table can hold.
    pub fn listed_field(&self) -> Result<RuntimeField<u128>> {
        if is_wide(&self.order()?) {
            let field = self.field()?;
            return Err(bad(format!(
                "a table of {field} is past the limit of {LISTED_ORDER} elements"
            )));
        }
        self.field_on()
    }

    /// Factors a polynomial over the field of a `gf` spec.
    pub fn factor(&self, polynomial: &str) -> Result<Factors> {
        fn factor<F: Width>(spec: &Spec, text: &str) -> Result<Factors> {
            let field = spec.field_on::<F>()?;
            let polynomial = narrow_polynomial(&field, &read_polynomial(field.alphabet(), text)?)?;
            let factors = polynomial
                .factor()?
                .iter()
                .map(|(factor, times)| (AnyPolynomial::new(factor), *times))
                .collect();
            Ok(Factors { leading: field.integer(polynomial.leading_coefficient()), factors })
        }
        with_symbol_type!(self.order()?, factor(self, polynomial))
    }

    pub(crate) fn field_on<F: Width>(&self) -> Result<F> {
        if !self.is_field() {
            return Err(bad(format!("`{}` is not a field; write one like 'gf(q=8)'", self.name)));
        }
        self.allow(&["q", "poly"], 0)?;
        self.alphabet()
    }
}
