//! The symbol of a `#[gf]` type that is no integer form.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use super::forms::Forms;
use super::{Arithmetic, StaticField};
use crate::builtin::definition::Definition;
use crate::builtin::wide::{WideField, modulus_over};
use crate::field::finite_field::FiniteField;
use crate::kernel::{Kernels, WideProducts};
use crate::number::natural::Natural;
use crate::polynomial::dense::DensePolynomial;

/// An element in a form of `A`, which names its field. Only the field makes one, so each is an
/// element. It prints and sorts as its integer form, and its default is 0.
#[repr(transparent)]
pub struct Opaque<A: Forms>(pub(crate) A::Form);

impl<A: Forms> Clone for Opaque<A> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<A: Forms> Copy for Opaque<A> {}

impl<A: Forms> PartialEq for Opaque<A> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<A: Forms> Eq for Opaque<A> {}

impl<A: Forms> Hash for Opaque<A> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<A: Forms> Default for Opaque<A> {
    fn default() -> Self {
        Self(A::default().zero())
    }
}

impl<A: Forms> From<Opaque<A>> for Natural {
    fn from(symbol: Opaque<A>) -> Self {
        A::integer(symbol.0)
    }
}

impl<A: Forms> Ord for Opaque<A> {
    fn cmp(&self, other: &Self) -> Ordering {
        A::integer(self.0).cmp(&A::integer(other.0))
    }
}

impl<A: Forms> PartialOrd for Opaque<A> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

macro_rules! formats {
    ($($format:ident),*) => {$(
        impl<A: Forms> fmt::$format for Opaque<A> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::$format::fmt(&A::integer(self.0), f)
            }
        }
    )*};
}
formats!(Debug, Display, Binary, LowerHex, UpperHex);

/// Offers `Forms::convolve` as a kernel.
struct LongProducts;

impl<A: Forms> WideProducts<Opaque<A>> for LongProducts {
    fn convolve(&self, a: &[Opaque<A>], b: &[Opaque<A>]) -> Option<Vec<Opaque<A>>> {
        A::convolve(a, b)
    }
}

/// The field below a wide one.
pub trait Below: FiniteField {
    /// That field.
    fn under(definition: &Definition) -> Self;
}

impl Below for WideField {
    fn under(definition: &Definition) -> Self {
        Self::from_definition(definition.up_to(0))
    }
}

impl<F: StaticField + FiniteField> Below for F {
    fn under(_: &Definition) -> Self {
        F::default()
    }
}

/// The field `F`, with the forms of `A` inside opaque symbols.
#[derive(Debug)]
pub struct Wrapped<F, A, B = WideField>(PhantomData<(F, A, B)>);

impl<F: StaticField, A: Forms, B: Below> Arithmetic for Wrapped<F, A, B> {
    type Forms = A;
    type Symbol = Opaque<A>;
    type Integer = u128;
    type Below = B;

    #[inline(always)]
    fn symbol(form: A::Form) -> Self::Symbol {
        Self::wrap(form)
    }

    #[inline(always)]
    fn form(symbol: Self::Symbol) -> A::Form {
        symbol.0
    }

    #[inline(always)]
    fn contains(_: Self::Symbol) -> bool {
        true
    }

    #[inline]
    fn kernels() -> Kernels<'static, Self::Symbol> {
        Kernels {
            cache: Some(F::cell().cache(const { &F::DEFINITION })),
            wide: if A::HAS_LONG_PRODUCTS { Some(&LongProducts) } else { None },
            ..Kernels::NONE
        }
    }

    fn modulus() -> Option<DensePolynomial<B>> {
        modulus_over(B::under(&F::DEFINITION), &F::DEFINITION)
    }
}
