//! The forms in which a `#[gf]` type holds what is no integer form. Each takes its constants from
//! the field `F`.

use alloc::vec::Vec;
use core::array::from_fn;
use core::marker::PhantomData;

use super::{Opaque, StaticField};
use crate::builtin::arithmetic::carryless::BinaryModulus;
use crate::builtin::arithmetic::coefficients::{add_multiple, invert};
use crate::builtin::arithmetic::long_products;
use crate::builtin::arithmetic::ring::{Diagonal, Ring, Words};
use crate::number::limbs;
use crate::number::natural::Natural;
use crate::number::u1024::U1024;
use crate::number::unsigned::Unsigned;
use crate::number::wide_modular::WideModulus;
use crate::text::digits;

/// A ring that needs no data, and numbers its elements.
pub trait Forms: Ring + Default + 'static {
    /// The largest integer form.
    const LARGEST: U1024;

    /// Whether it has [`convolve`](Self::convolve).
    const HAS_LONG_PRODUCTS: bool = false;

    /// The product of two polynomials, unless it is too long for one transform.
    fn convolve(_: &[Opaque<Self>], _: &[Opaque<Self>]) -> Option<Vec<Opaque<Self>>> {
        None
    }

    /// The form of an integer below the order.
    fn form(integer: &Natural) -> Self::Form;

    /// The integer form.
    fn integer(form: Self::Form) -> Natural;

    /// −a.
    #[inline(always)]
    fn neg(&self, a: Self::Form) -> Self::Form {
        self.sub(self.zero(), a)
    }
}

/// Implements `Ring` as the constant `RING` does, with these further items.
macro_rules! ring_by_constant {
    ([$($generics:tt)*] $type:ty, $form:ty, $($more:item)*) => {
        impl<$($generics)*> Ring for $type {
            type Form = $form;

            ring_by_constant!(@forward zero(); one(); add(a, b); sub(a, b); mul(a, b); inverse(a););
            $($more)*
        }
    };
    (@forward $($name:ident($($operand:ident),*);)*) => {$(
        #[inline(always)]
        fn $name(&self, $($operand: Self::Form),*) -> Self::Form {
            Ring::$name(const { &Self::RING }, $($operand),*)
        }
    )*};
}

/// The prime field of `F`, below 2^64.
#[derive(Debug, Default)]
pub struct Word<F, S>(PhantomData<(F, S)>);

impl<F: StaticField, S> Word<F, S> {
    const RING: Words<S> = F::DEFINITION.words();
}

ring_by_constant!([F: StaticField, S: Unsigned] Word<F, S>, S,
    #[inline(always)]
    fn column(&self, first: Diagonal<'_, S>, second: Diagonal<'_, S>) -> S {
        const { &Self::RING }.column(first, second)
    }

    #[inline(always)]
    fn extension_product<const M: usize>(&self, power: &[S], a: &[S; M], b: &[S; M]) -> [S; M] {
        const { &Self::RING }.extension_product(power, a, b)
    }
);

impl<F: StaticField, S: Unsigned> Forms for Word<F, S> {
    const LARGEST: U1024 = F::DEFINITION.up_to(0).largest;

    fn form(integer: &Natural) -> S {
        S::truncate(integer.to_u128().expect("the integer is a symbol"))
    }

    fn integer(form: S) -> Natural {
        Into::<u128>::into(form).into()
    }
}

/// The prime field of `F`, on `N` limbs.
#[derive(Debug, Default)]
pub struct Residues<F, const N: usize>(PhantomData<F>);

impl<F: StaticField, const N: usize> Residues<F, N> {
    pub(super) const RING: WideModulus<N> = WideModulus::new(limbs::resized(&F::DEFINITION.p.0));

    /// As `Forms::form`, in a constant.
    #[inline]
    pub const fn constant(integer: &U1024) -> [u64; N] {
        const { &Self::RING }.form(&limbs::resized(&integer.0))
    }
}

ring_by_constant!([F: StaticField, const N: usize] Residues<F, N>, [u64; N],);

impl<F: StaticField, const N: usize> Forms for Residues<F, N> {
    const LARGEST: U1024 = F::DEFINITION.up_to(0).largest;
    const HAS_LONG_PRODUCTS: bool = true;

    fn convolve(a: &[Opaque<Self>], b: &[Opaque<Self>]) -> Option<Vec<Opaque<Self>>> {
        long_products::convolve(
            const { &Self::RING },
            a.iter().map(|a| a.0),
            b.iter().map(|b| b.0),
            Opaque,
        )
    }

    fn form(integer: &Natural) -> [u64; N] {
        Self::constant(&U1024::truncate(integer))
    }

    fn integer(form: [u64; N]) -> Natural {
        U1024::from_limbs(&const { &Self::RING }.integer(&form)).into()
    }
}

/// An extension of GF(2), on `N` limbs.
#[derive(Debug, Default)]
pub struct Bits<F, const N: usize>(PhantomData<F>);

impl<F: StaticField, const N: usize> Bits<F, N> {
    pub(super) const RING: BinaryModulus<N> =
        BinaryModulus::new(F::DEFINITION.top().0, Self::constant(&F::DEFINITION.top().1));

    /// As `Forms::form`, in a constant.
    #[inline]
    pub const fn constant(integer: &U1024) -> [u64; N] {
        limbs::resized(&integer.0)
    }
}

ring_by_constant!([F: StaticField, const N: usize] Bits<F, N>, [u64; N],);

impl<F: StaticField, const N: usize> Forms for Bits<F, N> {
    const LARGEST: U1024 = F::DEFINITION.largest;

    fn form(integer: &Natural) -> [u64; N] {
        Self::constant(&U1024::truncate(integer))
    }

    fn integer(form: [u64; N]) -> Natural {
        U1024::from_limbs(&form).into()
    }
}

/// An extension of degree `M`, whose coefficients have the form `T`.
pub trait Extends<T, const M: usize>: StaticField {
    /// The coefficients of x^`M`.
    const POWER: [T; M];
}

/// `F` as `M` coefficients in the field below it.
#[derive(Debug, Default)]
pub struct Coefficients<F, Below, const M: usize>(PhantomData<(F, Below)>);

impl<F: Extends<Below::Form, M>, Below: Forms, const M: usize> Ring for Coefficients<F, Below, M> {
    type Form = [Below::Form; M];

    #[inline(always)]
    fn zero(&self) -> Self::Form {
        [Below::default().zero(); M]
    }

    #[inline(always)]
    fn one(&self) -> Self::Form {
        let mut one = self.zero();
        one[0] = Below::default().one();
        one
    }

    #[inline(always)]
    fn add(&self, a: Self::Form, b: Self::Form) -> Self::Form {
        from_fn(|index| Below::default().add(a[index], b[index]))
    }

    #[inline(always)]
    fn sub(&self, a: Self::Form, b: Self::Form) -> Self::Form {
        from_fn(|index| Below::default().sub(a[index], b[index]))
    }

    #[inline]
    fn mul(&self, a: Self::Form, b: Self::Form) -> Self::Form {
        let power = &F::POWER[..const { F::DEFINITION.power_terms() }];
        Below::default().extension_product(power, &a, &b)
    }

    #[inline]
    fn add_multiple(&self, sum: Self::Form, factor: Self::Form, term: Self::Form) -> Self::Form {
        let power = &F::POWER[..const { F::DEFINITION.power_terms() }];
        add_multiple(&Below::default(), power, [&sum, &factor, &term])
    }

    fn inverse(&self, mut a: Self::Form) -> Self::Form {
        invert(&Below::default(), &F::POWER, &mut a, [self.zero(); 8].as_flattened_mut());
        a
    }
}

impl<F: Extends<Below::Form, M>, Below: Forms, const M: usize> Forms for Coefficients<F, Below, M> {
    const LARGEST: U1024 = F::DEFINITION.largest;

    fn form(integer: &Natural) -> Self::Form {
        let radix = const { F::DEFINITION.radix() }.into();
        let mut digits = digits(integer.clone(), &radix);
        from_fn(|_| Below::form(&digits.next().unwrap_or_default()))
    }

    fn integer(form: Self::Form) -> Natural {
        let radix: Natural = const { F::DEFINITION.radix() }.into();
        form.into_iter()
            .rfold(Natural::ZERO, |integer, digit| integer * &radix + Below::integer(digit))
    }
}
