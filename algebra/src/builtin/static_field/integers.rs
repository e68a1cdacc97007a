//! A `#[gf]` type whose symbols are its integer forms.

use alloc::boxed::Box;
use core::marker::PhantomData;

use super::forms::{Forms, Word};
use super::{Arithmetic, Cell, StaticField, Tables};
use crate::arch::carryless::IS_INLINE;
use crate::arch::tier::Tier;
use crate::builtin::arithmetic::LARGEST_TABULATED;
use crate::builtin::arithmetic::carryless::{BinaryModulus, Folds};

use crate::builtin::arithmetic::quotient::by_digits;
use crate::builtin::arithmetic::ring::{Diagonal, Ring, Words};
use crate::builtin::definition::{Definition, pop_digit};
use crate::builtin::engine::Engine;
use crate::builtin::runtime::{RuntimeField, modulus_of};
use crate::kernel::Kernels;
use crate::number::limbs::{from_u128, resized, to_u128};
use crate::number::natural::Natural;
use crate::number::radix::Radix;
use crate::number::shoup::Shoup;
use crate::number::u1024::U1024;
use crate::number::unsigned::Unsigned;
use crate::polynomial::dense::DensePolynomial;

/// The field `F` on the integer type `S`. `M` is the degree of an odd extension of a prime field
/// that is too large for tables, and else 0.
#[derive(Debug, Default)]
pub struct Integers<F, S, const M: usize>(PhantomData<(F, S)>);

/// Up to this q − 1 a binary field multiplies by tables. Larger ones miss the first-level cache,
/// and lose to an instruction that is inline.
const LOOKED_UP: u128 = if IS_INLINE { (1 << 12) - 1 } else { LARGEST_TABULATED };

/// The methods whose constants fold into the caller, and those that have tables.
enum Inline<S> {
    Prime(Words<S>),
    Carryless(BinaryModulus<1>),
    LongCarryless(BinaryModulus<2>),
    Digits(Radix),
    Engine,
}

impl Cell {
    #[cold]
    fn fill(&self, definition: &Definition) -> &Engine {
        self.engine.get_or_init(|| Box::new(Engine::new(*definition, Tier::active())))
    }
}

impl<F: StaticField, S: Unsigned, const M: usize> Integers<F, S, M> {
    const IS_BINARY: bool = F::DEFINITION.small_p() == 2;

    const INLINE: Inline<S> = {
        let (field, (degree, tail)) = (F::DEFINITION, F::DEFINITION.top());
        match field.depth {
            0 => Inline::Prime(Words::new(field.small_p())),
            _ if M > 0 => Inline::Digits(Radix::new(field.small_p() as u128)),
            1 if Self::IS_BINARY && degree > 64 => {
                Inline::LongCarryless(BinaryModulus::new(degree, resized(&tail.0)))
            }
            1 if Self::IS_BINARY && field.units() > LOOKED_UP => {
                Inline::Carryless(BinaryModulus::new(degree, resized(&tail.0)))
            }
            _ => Inline::Engine,
        }
    };

    const SHOUP: Option<Shoup> = match F::DEFINITION.depth {
        0 => Shoup::new(F::DEFINITION.small_p()),
        _ => None,
    };

    const FOLDS: Folds = match &Self::INLINE {
        Inline::Carryless(modulus) if size_of::<S>() == 2 => modulus.folds(),
        _ => [[0; 256]; 2],
    };

    /// The coefficients of x^`M`.
    const POWER: [u64; M] = {
        let mut rest = F::DEFINITION.power();
        let mut digits = [0; M];
        let mut index = 0;
        while index < M {
            digits[index] = pop_digit(&mut rest, &F::DEFINITION.p).0[0];
            index += 1;
        }
        digits
    };

    #[inline(always)]
    fn engine() -> &'static Engine {
        F::cell().engine.get().unwrap_or_else(|| F::cell().fill(const { &F::DEFINITION }))
    }

    #[inline(always)]
    fn tables() -> Tables<&'static [u8]> {
        if Tables::ARE_USED { F::tables() } else { Tables::NONE }
    }

    #[inline(always)]
    fn on_limbs<const N: usize>(a: S, b: S, operation: impl Fn([[u64; N]; 2]) -> [u64; N]) -> S {
        S::truncate(to_u128(&operation([from_u128(a.into()), from_u128(b.into())])))
    }

    #[inline]
    fn by_digits(radix: &Radix, a: S, b: S, operation: impl Fn(u64, u64) -> u64 + Copy) -> S {
        Self::on_limbs::<2>(a, b, |pair| {
            by_digits(radix, pair, [&mut [0; M], &mut [0; M]], operation)
        })
    }

    #[inline]
    fn product_of_digits(a: S, b: S) -> S {
        let Inline::Digits(radix) = (const { &Self::INLINE }) else {
            unreachable!("the field has digits")
        };
        let power = &Self::POWER[..const { F::DEFINITION.power_terms() }];
        Self::on_limbs::<2>(
            a,
            b,
            #[inline(always)]
            |[a, b]| {
                let [left, right] = &mut [[0; M]; 2];
                radix.split(a, left);
                radix.split(b, right);
                radix.join(&Word::<F, u64>::default().extension_product(power, left, right))
            },
        )
    }
}

impl<F: StaticField, S: Unsigned, const M: usize> Ring for Integers<F, S, M> {
    type Form = S;

    #[inline(always)]
    fn zero(&self) -> S {
        S::default()
    }

    #[inline(always)]
    fn one(&self) -> S {
        S::truncate(1)
    }

    #[inline(always)]
    fn add(&self, a: S, b: S) -> S {
        match const { &Self::INLINE } {
            _ if Self::IS_BINARY => S::truncate(a.into() ^ b.into()),
            Inline::Prime(p) => p.add(a, b),
            Inline::Digits(radix) if const { M > 0 } => {
                Self::by_digits(radix, a, b, |a, b| Word::<F, u64>::default().add(a, b))
            }
            _ => Self::engine().method.add(a, b),
        }
    }

    #[inline(always)]
    fn sub(&self, a: S, b: S) -> S {
        match const { &Self::INLINE } {
            Inline::Prime(p) if !Self::IS_BINARY => p.sub(a, b),
            Inline::Digits(radix) if const { M > 0 } => {
                Self::by_digits(radix, a, b, |a, b| Word::<F, u64>::default().sub(a, b))
            }
            _ if Self::IS_BINARY => self.add(a, b),
            _ => self.add(a, Self::engine().method.neg(b)),
        }
    }

    #[inline(always)]
    fn mul(&self, a: S, b: S) -> S {
        match const { &Self::INLINE } {
            Inline::Prime(p) => match const { &Self::SHOUP } {
                Some(shoup) => S::truncate(shoup.mul(a.into() as u32, b.into() as u32).into()),
                None => p.mul(a, b),
            },
            _ if !Self::tables().products.is_empty() => {
                let row = (b.into() as usize) << const { F::DEFINITION.degree() % 64 };
                S::truncate(Self::tables().products[row + a.into() as usize].into())
            }
            Inline::Carryless(modulus) if const { size_of::<S>() == 2 } => S::truncate(
                modulus
                    .folded_product(const { &Self::FOLDS }, a.into() as u16, b.into() as u16)
                    .into(),
            ),
            Inline::Carryless(modulus) if const { size_of::<S>() > 2 } => {
                match IS_INLINE && modulus.is_sparse() {
                    true => {
                        S::truncate(modulus.sparse_product(a.into() as u64, b.into() as u64).into())
                    }
                    false => Self::on_limbs(a, b, |[a, b]| modulus.mul(a, b)),
                }
            }
            Inline::LongCarryless(modulus) if const { size_of::<S>() == 16 } => {
                Self::on_limbs(a, b, |[a, b]| modulus.mul(a, b))
            }
            _ if const { M > 0 } => Self::product_of_digits(a, b),
            _ => {
                let method = &Self::engine().method;
                match method.logarithms().filter(|_| !Self::IS_BINARY) {
                    Some(tables) => {
                        S::truncate(tables.mul(a.into() as u16, b.into() as u16).into())
                    }
                    None => method.mul(a, b),
                }
            }
        }
    }

    #[inline(always)]
    fn inverse(&self, a: S) -> S {
        match Self::tables().inverses {
            [] => Self::engine().method.inverse(a),
            bytes if size_of::<S>() == 1 => S::truncate(bytes[a.into() as usize].into()),
            pairs => S::truncate(u16::from_le_bytes(pairs.as_chunks().0[a.into() as usize]).into()),
        }
    }

    #[inline(always)]
    fn column(&self, first: Diagonal<'_, S>, second: Diagonal<'_, S>) -> S {
        if let Inline::Prime(p) = const { &Self::INLINE } {
            return p.column(first, second);
        }
        let pairs = [first, second].into_iter().flat_map(|[a, b]| a.iter().zip(b.iter().rev()));
        pairs.fold(self.zero(), |sum, (&a, &b)| self.add(sum, self.mul(a, b)))
    }
}

impl<F: StaticField, S: Unsigned, const M: usize> Forms for Integers<F, S, M> {
    const LARGEST: U1024 = F::DEFINITION.largest;

    #[inline]
    fn form(integer: &Natural) -> S {
        Word::<F, S>::form(integer)
    }

    #[inline]
    fn integer(form: S) -> Natural {
        Word::<F, S>::integer(form)
    }

    #[inline(always)]
    fn neg(&self, a: S) -> S {
        match const { &Self::INLINE } {
            Inline::Engine if !Self::IS_BINARY => Self::engine().method.neg(a),
            _ => self.sub(self.zero(), a),
        }
    }
}

impl<F: StaticField, S: Unsigned, const M: usize> Arithmetic for Integers<F, S, M> {
    type Forms = Self;
    type Symbol = S;
    type Integer = S;
    type Below = RuntimeField<S>;

    #[inline(always)]
    fn symbol(form: S) -> S {
        form
    }

    #[inline(always)]
    fn form(symbol: S) -> S {
        symbol
    }

    #[inline(always)]
    fn contains(symbol: S) -> bool {
        symbol.into() <= const { F::DEFINITION.units() }
    }

    #[inline(always)]
    fn kernels() -> Kernels<'static, S> {
        Self::engine().kernels()
    }

    fn modulus() -> Option<DensePolynomial<RuntimeField<S>>> {
        modulus_of(&F::DEFINITION)
    }
}
