//! What the macro calls in a constant. A `const fn` can't call a trait, so each layout has these
//! functions under the same names.
//!
//! The macro can't see whether a tower holds integers or coefficients. It writes the code for
//! both, and `IS_OPAQUE` picks one, so each layout also has the other's names, which never run.

use super::StaticField;
use super::forms::{Bits, Forms, Residues, Word};
use super::integers::Integers;
use super::opaque::{Opaque, Wrapped};
use crate::builtin::constant::Operation;
use crate::builtin::constant::narrow::Narrow;
use crate::field::Field;
use crate::field::element::Element;
use crate::number::limbs;
use crate::number::u1024::U1024;

impl<F: StaticField, S> Word<F, S> {
    const PRIME_FIELD: Narrow = F::DEFINITION.up_to(0).narrow();
}

impl<F: StaticField, S, const M: usize> Integers<F, S, M> {
    const NARROW: Narrow = F::DEFINITION.narrow();
}

macro_rules! on_integers {
    ($($integer:ty),*) => {$(
        impl<F: StaticField> Word<F, $integer> {
            /// As `Forms::form`.
            #[inline(always)]
            pub const fn constant(integer: &U1024) -> $integer {
                limbs::to_u128(&integer.0) as $integer
            }

            /// The arithmetic.
            pub const fn apply(operation: Operation, a: $integer, b: $integer) -> $integer {
                const { &Self::PRIME_FIELD }.apply(operation, a as u128, b as u128) as $integer
            }

            /// Whether a form is 0.
            pub const fn is_zero(a: $integer) -> bool {
                a == 0
            }
        }

        impl<F: StaticField, const M: usize> Integers<F, $integer, M> {
            /// Whether a symbol is anything but an integer form.
            pub const IS_OPAQUE: bool = false;

            /// The element with a checked integer form, in one step: users fill long constant
            /// tables.
            #[inline(always)]
            pub const fn element(field: F, symbol: $integer) -> Element<F>
            where
                F: Field<Symbol = $integer>,
            {
                Element { field, symbol }
            }

            /// As `Arithmetic::symbol`.
            #[inline(always)]
            pub const fn wrap(form: $integer) -> $integer {
                form
            }

            /// As `Arithmetic::form`.
            pub const fn unwrap(symbol: $integer) -> $integer {
                symbol
            }

            /// The form of an element, given both its integer form and its coefficients.
            #[inline(always)]
            pub const fn pick<T: Copy>(integer: &U1024, _: T) -> $integer {
                Word::<F, $integer>::constant(integer)
            }

            /// The arithmetic.
            pub const fn apply(operation: Operation, a: $integer, b: $integer) -> $integer {
                const { &Self::NARROW }.apply(operation, a as u128, b as u128) as $integer
            }

            /// Whether a form is 0.
            pub const fn is_zero(a: $integer) -> bool {
                a == 0
            }

            /// It never runs.
            pub const fn same<T: Copy, U>(_: T) -> U {
                panic!("an integer has no coefficients")
            }
        }
    )*};
}
on_integers!(u8, u16, u32, u64, u128);

impl<F, A: Forms, B> Wrapped<F, A, B> {
    /// Whether a symbol is anything but an integer form.
    pub const IS_OPAQUE: bool = true;

    /// It never runs.
    pub const fn element(_: F, _: u128) -> Element<F>
    where
        F: Field + Copy,
    {
        panic!("an opaque symbol is no integer")
    }

    /// As `Arithmetic::symbol`.
    #[inline(always)]
    pub const fn wrap(form: A::Form) -> Opaque<A> {
        Opaque(form)
    }

    /// As `Arithmetic::form`.
    pub const fn unwrap(symbol: Opaque<A>) -> A::Form {
        symbol.0
    }

    /// The form of an element, given both its integer form and its coefficients.
    #[inline(always)]
    pub const fn pick(_: &U1024, coefficients: A::Form) -> A::Form {
        coefficients
    }

    /// It never runs.
    pub const fn apply(_: Operation, _: A::Form, _: A::Form) -> A::Form {
        panic!("an opaque symbol is no integer")
    }

    /// It never runs.
    pub const fn is_zero(_: A::Form) -> bool {
        panic!("an opaque symbol is no integer")
    }

    /// A form as the array of coefficients that it is, or the other way.
    pub const fn same(form: A::Form) -> A::Form {
        form
    }
}

impl<F: StaticField, const N: usize> Residues<F, N> {
    /// The arithmetic.
    pub const fn apply(operation: Operation, a: [u64; N], b: [u64; N]) -> [u64; N] {
        let modulus = const { &Self::RING };
        match operation {
            Operation::Add => modulus.add(&a, &b),
            Operation::Sub => modulus.sub(&a, &b),
            Operation::Mul => modulus.const_mul(&a, &b),
            Operation::Invert => modulus.inverse(&a),
        }
    }

    /// Whether a form is 0.
    pub const fn is_zero(a: [u64; N]) -> bool {
        limbs::bits(&a) == 0
    }
}

impl<F: StaticField, const N: usize> Bits<F, N> {
    /// The arithmetic.
    pub const fn apply(operation: Operation, a: [u64; N], b: [u64; N]) -> [u64; N] {
        let modulus = const { &Self::RING };
        match operation {
            Operation::Add | Operation::Sub => limbs::xor(&a, &b),
            Operation::Mul => modulus.const_mul(&a, &b),
            Operation::Invert => modulus.inverse(a),
        }
    }

    /// Whether a form is 0.
    pub const fn is_zero(a: [u64; N]) -> bool {
        limbs::bits(&a) == 0
    }
}
