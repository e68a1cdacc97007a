//! A field chosen at run time.

use alloc::boxed::Box;
use alloc::format;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::conway::conway_tail;
use super::definition::Definition;
use super::engine::Engine;
use super::wide::modulus_over;
use crate::arch::tier::Tier;
use crate::arch::{Arc, OnceBox};
use crate::error::{Error, or_panic};
use crate::field::element::Element;
use crate::field::finite_field::{FiniteField, smallest_primitive};
use crate::field::{Field, check_each};
use crate::kernel::Kernels;
use crate::number::natural::Natural;
use crate::number::unsigned::Unsigned;
use crate::polynomial::dense::DensePolynomial;

/// A finite field chosen at run time: a handle that is cheap to clone.
///
/// `S` is the symbol type, and must hold q − 1. With the smallest that does, the field has the
/// same vector kernels as its `#[gf]` twin. Two handles are equal if their moduli are.
///
/// ```
/// use evariste_algebra::{Field, FiniteField, RuntimeField};
///
/// let aes = RuntimeField::<u8>::with_modulus(2, 8, "x^8+x^4+x^3+x+1")?;
/// assert_eq!(aes.mul(0x57, 0x83), 0xc1);
/// assert_eq!(aes.primitive_element()?, 3);
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
#[derive(Clone)]
pub struct RuntimeField<S> {
    shared: Arc<Shared>,
    symbol: PhantomData<S>,
}

struct Shared {
    engine: Engine,
    primitive: OnceBox<Result<u128, Error>>,
}

impl<S: Unsigned> RuntimeField<S> {
    pub(crate) fn from_definition(definition: Definition) -> Result<Self, Error> {
        let needed = definition.symbol_bytes(1);
        if needed > size_of::<S>() {
            let given = 8 * size_of::<S>();
            let needed = 8 * needed;
            return Err(Error::Limit(format!(
                "the elements of {definition} don't fit in u{given}; use RuntimeField<u{needed}>"
            )));
        }
        Ok(Self::from_engine(Engine::new(definition, Tier::active())))
    }

    pub(crate) fn from_engine(engine: Engine) -> Self {
        Self { shared: Arc::new(Shared { engine, primitive: OnceBox::new() }), symbol: PhantomData }
    }

    pub(crate) fn definition(&self) -> Definition {
        self.shared.engine.stored.definition()
    }

    /// The element with this integer form. It borrows the field, so it is `Copy`.
    ///
    /// # Errors
    ///
    /// If the integer is q or more.
    pub fn element(&self, integer: S) -> Result<Element<&Self>, Error> {
        Element::new(self, integer)
    }

    /// The monic modulus, over the field below: the prime field, or a tower's base. A prime
    /// field has none.
    pub fn modulus(&self) -> Option<DensePolynomial<Self>> {
        modulus_of(&self.definition())
    }
}

/// The modulus of a field whose elements fit in `S`.
pub(crate) fn modulus_of<S: Unsigned>(
    field: &Definition,
) -> Option<DensePolynomial<RuntimeField<S>>> {
    modulus_over(or_panic(RuntimeField::from_definition(field.below()?)), field)
}

/// The same field on the widest symbols. It shares the tables.
pub fn widened<S: Unsigned>(field: &RuntimeField<S>) -> RuntimeField<u128> {
    RuntimeField { shared: field.shared.clone(), symbol: PhantomData }
}

/// Whether the field is a prime field's extension by the Conway polynomial.
pub(crate) fn is_conway(field: &Definition) -> bool {
    let (degree, tail) = field.top();
    field.depth == 1 && conway_tail(field.small_p(), degree).map(Into::into) == Some(tail)
}

impl<S: Unsigned> Field for RuntimeField<S> {
    type Symbol = S;

    #[inline(always)]
    fn zero(&self) -> S {
        S::default()
    }

    #[inline(always)]
    fn one(&self) -> S {
        S::truncate(1)
    }

    #[inline]
    fn add(&self, a: S, b: S) -> S {
        self.shared.engine.method.add(a, b)
    }

    #[inline]
    fn neg(&self, a: S) -> S {
        self.shared.engine.method.neg(a)
    }

    #[inline]
    fn mul(&self, a: S, b: S) -> S {
        self.shared.engine.method.mul(a, b)
    }

    #[inline]
    fn inverse(&self, a: S) -> Option<S> {
        (a != S::default()).then(|| self.shared.engine.method.inverse(a))
    }

    #[inline(always)]
    fn contains(&self, symbol: S) -> bool {
        symbol <= S::truncate(self.shared.engine.largest)
    }

    #[inline]
    fn check(&self, symbols: &[S]) -> Result<(), Error> {
        let is_full = self.contains(S::truncate(u128::MAX));
        if is_full { Ok(()) } else { check_each(self, symbols) }
    }

    fn write_symbol(&self, symbol: S, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(&symbol, f)
    }

    #[inline(always)]
    fn kernels(&self) -> Kernels<'_, S> {
        self.shared.engine.kernels()
    }
}

impl<S: Unsigned> FiniteField for RuntimeField<S> {
    fn characteristic(&self) -> Natural {
        self.shared.engine.stored.p.into()
    }

    fn degree(&self) -> u32 {
        self.shared.engine.stored.degree
    }

    #[inline]
    fn order(&self) -> Natural {
        Natural::from(self.shared.engine.largest) + 1u8
    }

    #[inline]
    fn symbol(&self, integer: &Natural) -> Option<S> {
        integer.to_u128().filter(|&integer| integer <= self.shared.engine.largest).map(S::truncate)
    }

    #[inline]
    fn integer(&self, symbol: S) -> Natural {
        Into::<u128>::into(symbol).into()
    }

    fn primitive_element(&self) -> Result<S, Error> {
        // A Conway polynomial is primitive, so x needs no search and q − 1 no factoring.
        let find = || {
            let definition = self.definition();
            if is_conway(&definition) {
                Ok(definition.narrow().first_outside_base())
            } else {
                smallest_primitive(self).map(Into::into)
            }
        };
        self.shared.primitive.get_or_init(|| Box::new(find())).clone().map(S::truncate)
    }
}

impl<S> PartialEq for RuntimeField<S> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.shared, &other.shared)
            || self.shared.engine.stored == other.shared.engine.stored
    }
}

impl<S> Eq for RuntimeField<S> {}

impl<S> Hash for RuntimeField<S> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.shared.engine.stored.hash(state);
    }
}

/// `GF(7)`, `GF(2^8)`, or `GF((2^2)^3)` for a tower.
impl<S> fmt::Display for RuntimeField<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.shared.engine.stored.fmt(f)
    }
}

impl<S: Unsigned> fmt::Debug for RuntimeField<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.modulus() {
            Some(modulus) => write!(f, "{self} modulo {modulus}"),
            None => write!(f, "{self}"),
        }
    }
}
