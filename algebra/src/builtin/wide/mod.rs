//! A field of any size up to 2^1024, chosen at run time.

pub(crate) mod cache;
pub(crate) mod construct;
mod methods;

use alloc::boxed::Box;
use core::fmt;
use core::hash::{Hash, Hasher};

use self::cache::WideCache;
use self::construct::define;
use self::methods::{Method, method};
use super::arithmetic::ring::Ring;
use super::definition::Definition;
use super::runtime::{RuntimeField, widened};
use crate::arch::{Arc, OnceBox};
use crate::error::{Error, or_panic};
use crate::field::Field;
use crate::field::element::Element;
use crate::field::finite_field::{FiniteField, digit_symbol, smallest_primitive};
use crate::field::generators::checked_primitive;
use crate::kernel::Kernels;
use crate::number::factoring::Effort;
use crate::number::natural::{Integer, Natural};
use crate::number::u1024::U1024;
use crate::number::unsigned::Unsigned;
use crate::polynomial::Polynomial;
use crate::polynomial::dense::DensePolynomial;
use crate::text::digits;

/// A finite field of up to 2^1024 elements, chosen at run time: a handle that is cheap to clone.
///
/// Its symbols are integer forms. Where p < 2^64 and q ≤ 2^128, a [`RuntimeField`] gives the same
/// answers much faster. Two handles are equal if their moduli are.
///
/// ```
/// use evariste_algebra::{FiniteField, Natural, WideField};
///
/// let curve = WideField::new(Natural::from(2u8).pow(255) - 19, 1)?;
/// let two = curve.element(2)?;
/// assert_eq!(two.pow(255), curve.element(19)?);
/// assert_eq!(curve.primitive_element()?, two.symbol());
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
#[derive(Clone)]
pub struct WideField(Arc<Shared>);

struct Shared {
    cache: WideCache,
    method: Box<dyn Method>,
    /// The same field, if it is that small.
    narrow: Option<RuntimeField<u128>>,
    given_alpha: Option<U1024>,
    smallest_alpha: OnceBox<Result<U1024, Error>>,
}

impl WideField {
    /// GF(p^m), modulo the Conway polynomial. Past 2^128 elements none is known here, so an
    /// extension needs [`with_modulus`](Self::with_modulus).
    ///
    /// # Errors
    ///
    /// If p is not prime, m is 0, q is past 2^1024, or no Conway polynomial is bundled.
    pub fn new(p: impl Integer, m: u32) -> Result<Self, Error> {
        Ok(Self::from_definition(define(&p.into_natural()?, m, None)?))
    }

    /// GF(p^m), modulo an irreducible polynomial, as for [`RuntimeField::with_modulus`].
    ///
    /// # Errors
    ///
    /// If the modulus is reducible or not of degree m, or as [`new`](Self::new).
    pub fn with_modulus(p: impl Integer, m: u32, modulus: &str) -> Result<Self, Error> {
        Ok(Self::from_definition(define(&p.into_natural()?, m, Some(modulus))?))
    }

    /// The same field with this primitive element, in integer form: for where q − 1 resists
    /// factoring. It is then checked only against the primes of q − 1 below 2^16.
    ///
    /// # Errors
    ///
    /// If it is no element, or is found not to be primitive.
    pub fn with_alpha(self, alpha: impl Integer) -> Result<Self, Error> {
        let alpha = checked_primitive(&self, &alpha.into_natural()?, Effort::RHO)?;
        Ok(Self::assemble(*self.definition(), self.0.narrow.clone(), Some(alpha)))
    }

    pub(crate) fn from_definition(definition: Definition) -> Self {
        let narrow =
            definition.is_narrow().then(|| or_panic(RuntimeField::from_definition(definition)));
        Self::assemble(definition, narrow, None)
    }

    fn assemble(
        definition: Definition,
        narrow: Option<RuntimeField<u128>>,
        given_alpha: Option<U1024>,
    ) -> Self {
        let method = match &narrow {
            Some(narrow) => Box::new(narrow.clone()),
            None => method(&definition),
        };
        Self(Arc::new(Shared {
            cache: WideCache::new(definition),
            method,
            narrow,
            given_alpha,
            smallest_alpha: OnceBox::new(),
        }))
    }

    fn definition(&self) -> &Definition {
        &self.0.cache.definition
    }

    /// The element with this integer form. It borrows the field, so it is `Copy`.
    ///
    /// # Errors
    ///
    /// If the integer is negative, or q or more.
    pub fn element(&self, integer: impl Integer) -> Result<Element<&Self>, Error> {
        Element::from_integer(self, integer)
    }

    /// The monic modulus, over the field below. A prime field has none.
    pub fn modulus(&self) -> Option<DensePolynomial<Self>> {
        modulus_over(Self::from_definition(self.definition().below()?), self.definition())
    }
}

/// The modulus of a field, given the one below it.
pub(crate) fn modulus_over<F: FiniteField>(
    below: F,
    field: &Definition,
) -> Option<DensePolynomial<F>> {
    let (degree @ 2.., tail) = field.top() else { return None };
    let radix = below.order();
    let tail = digits(tail.into(), &radix).map(|digit| digit_symbol(&below, &digit));
    Some(or_panic(DensePolynomial::from_terms(
        below.clone(),
        tail.enumerate().chain([(degree as usize, below.one())]),
    )))
}

/// The same field, which shares its tables.
impl<S: Unsigned> From<RuntimeField<S>> for WideField {
    fn from(field: RuntimeField<S>) -> Self {
        Self::assemble(field.definition(), Some(widened(&field)), None)
    }
}

impl Field for WideField {
    type Symbol = U1024;

    fn zero(&self) -> U1024 {
        U1024::ZERO
    }

    fn one(&self) -> U1024 {
        U1024::ONE
    }

    #[inline]
    fn add(&self, a: U1024, b: U1024) -> U1024 {
        (*self.0.method).add(&a, &b)
    }

    #[inline]
    fn sub(&self, a: U1024, b: U1024) -> U1024 {
        (*self.0.method).sub(&a, &b)
    }

    #[inline]
    fn neg(&self, a: U1024) -> U1024 {
        (*self.0.method).sub(&U1024::ZERO, &a)
    }

    fn mul(&self, a: U1024, b: U1024) -> U1024 {
        self.0.method.mul(a, b)
    }

    fn inverse(&self, a: U1024) -> Option<U1024> {
        (!a.is_zero()).then(|| self.0.method.inverse(a))
    }

    fn contains(&self, symbol: U1024) -> bool {
        !self.definition().largest.is_below(&symbol)
    }

    fn dot(&self, a: &[U1024], b: &[U1024]) -> U1024 {
        assert_eq!(a.len(), b.len(), "a dot product needs slices of one length");
        let method = &*self.0.method;
        method.prepared(
            &a.iter().zip(b).fold(U1024::ZERO, |sum, (a, b)| method.add(&sum, &method.times(a, b))),
        )
    }

    fn add_scaled(&self, target: &mut [U1024], factor: U1024, source: &[U1024]) {
        assert_eq!(target.len(), source.len(), "a scaled sum needs slices of one length");
        let method = &*self.0.method;
        let prepared = method.prepared(&factor);
        target
            .iter_mut()
            .zip(source)
            .for_each(|(sum, term)| *sum = method.add(sum, &method.times(&prepared, term)));
    }

    fn write_symbol(&self, symbol: U1024, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&symbol, f)
    }

    fn kernels(&self) -> Kernels<'_, U1024> {
        Kernels {
            vector: None,
            cache: Some(&self.0.cache),
            wide: self.0.method.products(),
            is_alpha_given: self.0.given_alpha.is_some(),
        }
    }
}

impl FiniteField for WideField {
    fn characteristic(&self) -> Natural {
        self.definition().p.into()
    }

    fn degree(&self) -> u32 {
        self.definition().degree()
    }

    fn order(&self) -> Natural {
        Natural::from(self.definition().largest) + 1u8
    }

    fn symbol(&self, integer: &Natural) -> Option<U1024> {
        U1024::try_from(integer).ok().filter(|&symbol| self.contains(symbol))
    }

    fn integer(&self, symbol: U1024) -> Natural {
        symbol.into()
    }

    fn primitive_element(&self) -> Result<U1024, Error> {
        match (self.0.given_alpha, &self.0.narrow) {
            (Some(alpha), _) => Ok(alpha),
            (None, Some(narrow)) => narrow.primitive_element().map(U1024::from),
            (None, None) => {
                self.0.smallest_alpha.get_or_init(|| Box::new(smallest_primitive(self))).clone()
            }
        }
    }
}

impl PartialEq for WideField {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || self.definition() == other.definition()
    }
}

impl Eq for WideField {}

impl Hash for WideField {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.definition().largest, self.definition().top()).hash(state);
    }
}

/// `GF(7)` or `GF(2^571)`.
impl fmt::Display for WideField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.definition().fmt(f)
    }
}

impl fmt::Debug for WideField {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.modulus() {
            Some(modulus) => write!(f, "{self} modulo {modulus}"),
            None => write!(f, "{self}"),
        }
    }
}
