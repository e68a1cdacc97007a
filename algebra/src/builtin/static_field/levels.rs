//! An element of a tower times one of a level below it, a coefficient at a time.

use super::forms::{Coefficients, Extends, Forms};
use super::integers::Integers;
use super::opaque::{Opaque, Wrapped};
use super::{Arithmetic, FormOf, FormsOf, StaticField, SymbolOf};
use crate::builtin::arithmetic::LARGEST_TABULATED;
use crate::builtin::arithmetic::ring::Ring;
use crate::field::Field;
use crate::field::over::Over;
use crate::number::limbs::{from_u128, to_u128};
use crate::number::radix::Radix;
use crate::number::unsigned::Unsigned;

/// The layout of a tower of degree `M` over `Base`.
pub trait OverBase<Base: StaticField, const M: usize>: Arithmetic {
    /// The product by the element of the base that `scale` multiplies by.
    fn scaled(a: Self::Symbol, scale: impl Fn(FormOf<Base>) -> FormOf<Base>) -> Self::Symbol;
}

impl<F: StaticField, S: Unsigned, Base: StaticField, const M: usize> OverBase<Base, M>
    for Integers<F, S, 0>
{
    #[inline(always)]
    fn scaled(a: S, scale: impl Fn(FormOf<Base>) -> FormOf<Base>) -> S {
        let scale = |digit: u64| {
            let product = FormsOf::<Base>::integer(scale(FormsOf::<Base>::form(&digit.into())));
            product.to_u64().expect("the base of a narrow tower has at most 2^64 elements")
        };
        // One look-up in the tower's own tables costs less than several in its base's. The table
        // of bytes is the exception: it stays in the cache.
        if const { F::DEFINITION.units() <= LARGEST_TABULATED && Base::DEFINITION.units() != 0xff }
        {
            return Self::default().mul(a, S::truncate(scale(1).into()));
        }
        let radix = const { Radix::new(Base::DEFINITION.units() + 1) };
        let mut digits = [0; M];
        radix.split::<2>(from_u128(a.into()), &mut digits);
        for digit in &mut digits {
            *digit = scale(*digit);
        }
        S::truncate(to_u128(&radix.join::<2>(&digits)))
    }
}

impl<F: Extends<FormOf<Base>, M>, Base: super::opaque::Below + StaticField, const M: usize>
    OverBase<Base, M> for Wrapped<F, Coefficients<F, FormsOf<Base>, M>, Base>
{
    #[inline(always)]
    fn scaled(a: Self::Symbol, scale: impl Fn(FormOf<Base>) -> FormOf<Base>) -> Self::Symbol {
        Opaque(a.0.map(scale))
    }
}

/// a·b, for an element a of the tower `F` and an element b of a level below it.
#[inline(always)]
pub fn scaled<F, Base, Lower, const M: usize>(
    a: SymbolOf<F>,
    lower: &Lower,
    b: Lower::Symbol,
) -> SymbolOf<F>
where
    F: StaticField<Arithmetic: OverBase<Base, M>>,
    Base: StaticField + Over<Lower, Symbol = SymbolOf<Base>>,
    Lower: Field,
{
    F::Arithmetic::scaled(
        a,
        #[inline(always)]
        |coefficient| {
            let product =
                Base::default().times_lower(Base::Arithmetic::symbol(coefficient), lower, b);
            Base::Arithmetic::form(product.expect("a `#[gf]` type has one value"))
        },
    )
}
