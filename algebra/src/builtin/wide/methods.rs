//! The arithmetic of a `WideField`: that of a `#[gf]` type, on integer forms and a few sizes.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use crate::builtin::arithmetic::carryless::BinaryModulus;
use crate::builtin::arithmetic::coefficients::{invert, product};
use crate::builtin::arithmetic::long_products;
use crate::builtin::arithmetic::quotient::Quotient;
use crate::builtin::arithmetic::ring::Ring;
use crate::builtin::definition::{Definition, pop_digit};
use crate::builtin::runtime::RuntimeField;
use crate::field::Field;
use crate::kernel::WideProducts;
use crate::number::limbs::{resized, to_u128};
use crate::number::u1024::{LIMBS, U1024};
use crate::number::wide_modular::WideModulus;

/// One more than the highest degree of an odd extension, which is that of GF(3^646).
const ROOM: usize = 647;

/// On integer forms.
pub(super) trait Method: Send + Sync {
    fn add(&self, a: &U1024, b: &U1024) -> U1024;
    fn sub(&self, a: &U1024, b: &U1024) -> U1024;
    /// The product with what `prepared` has made of a factor.
    fn times(&self, prepared: &U1024, b: &U1024) -> U1024;
    /// As `Ring::inverse`.
    fn inverse(&self, a: &U1024) -> U1024;

    /// The factor times a constant of the method.
    fn prepared(&self, factor: &U1024) -> U1024 {
        *factor
    }

    /// The products of polynomials, if this is a prime field.
    fn products(&self) -> Option<&dyn WideProducts<U1024>> {
        None
    }
}

/// The method for a prime field or an extension of one.
pub(super) fn method(field: &Definition) -> Box<dyn Method> {
    macro_rules! on_limbs {
        ($limbs:ident => $method:expr) => {
            on_limbs!($limbs => $method; 2 3 4 6 9 12 16)
        };
        ($limbs:ident => $method:expr; $($count:literal)*) => {
            match field.largest.bits() {
                $(bits if bits <= 64 * $count => {
                    const $limbs: usize = $count;
                    Box::new($method)
                })*
                _ => unreachable!("an integer form has at most 1024 bits"),
            }
        };
    }
    debug_assert!(field.depth <= 1);
    let (degree, tail) = field.top();
    match field.p.bits() {
        _ if degree == 1 => on_limbs!(N => WideModulus::<N>::new(resized(&field.p.0))),
        _ if field.p == 2u8.into() => {
            on_limbs!(N => Padded(BinaryModulus::<N>::new(degree, resized(&tail.0))))
        }
        ..=64 => Box::new(Padded(Quotient::<_, LIMBS, ROOM>::new(
            field.words::<u64>(),
            to_u128(&field.p.0),
            degree as usize,
            field.power().0,
        ))),
        _ => {
            let mut extension = OverWidePrime {
                below: method(&field.up_to(0)),
                p: field.p,
                degree: degree as usize,
                power: Vec::new(),
            };
            extension.power = extension.digits(&field.power())[..field.power_terms()].into();
            Box::new(extension)
        }
    }
}

fn narrow(integer: &U1024) -> u128 {
    to_u128(&integer.0)
}

impl Method for RuntimeField<u128> {
    fn add(&self, a: &U1024, b: &U1024) -> U1024 {
        Field::add(self, narrow(a), narrow(b)).into()
    }

    fn sub(&self, a: &U1024, b: &U1024) -> U1024 {
        Field::sub(self, narrow(a), narrow(b)).into()
    }

    fn times(&self, a: &U1024, b: &U1024) -> U1024 {
        self.mul(narrow(a), narrow(b)).into()
    }

    fn inverse(&self, a: &U1024) -> U1024 {
        Field::inverse(self, narrow(a)).expect("the element is not 0").into()
    }
}

/// A form times a plain residue is a plain residue.
impl<const N: usize> Method for WideModulus<N> {
    fn add(&self, a: &U1024, b: &U1024) -> U1024 {
        U1024::from_limbs(&WideModulus::add(self, &resized(&a.0), &resized(&b.0)))
    }

    fn sub(&self, a: &U1024, b: &U1024) -> U1024 {
        U1024::from_limbs(&WideModulus::sub(self, &resized(&a.0), &resized(&b.0)))
    }

    #[inline(never)]
    fn times(&self, form: &U1024, b: &U1024) -> U1024 {
        U1024::from_limbs(&WideModulus::mul(self, &resized(&form.0), &resized(&b.0)))
    }

    fn inverse(&self, a: &U1024) -> U1024 {
        U1024::from_limbs(&self.ratio(&resized(&[1]), &resized(&a.0)))
    }

    fn prepared(&self, factor: &U1024) -> U1024 {
        if self.one == resized(&[1]) {
            *factor
        } else {
            self.times(factor, &U1024::from_limbs(&self.r_squared))
        }
    }

    fn products(&self) -> Option<&dyn WideProducts<U1024>> {
        Some(self)
    }
}

impl<const N: usize> WideProducts<U1024> for WideModulus<N> {
    fn convolve(&self, a: &[U1024], b: &[U1024]) -> Option<Vec<U1024>> {
        let forms = a.iter().map(|a| self.form(&resized(&a.0)));
        long_products::convolve(self, forms, b.iter().map(|b| resized(&b.0)), |limbs| {
            U1024::from_limbs(&limbs)
        })
    }
}

/// A ring whose forms are integer forms.
struct Padded<R>(R);

impl<R: Ring<Form = [u64; N]> + Send + Sync, const N: usize> Method for Padded<R> {
    fn add(&self, a: &U1024, b: &U1024) -> U1024 {
        U1024::from_limbs(&self.0.add(resized(&a.0), resized(&b.0)))
    }

    fn sub(&self, a: &U1024, b: &U1024) -> U1024 {
        U1024::from_limbs(&self.0.sub(resized(&a.0), resized(&b.0)))
    }

    fn times(&self, a: &U1024, b: &U1024) -> U1024 {
        U1024::from_limbs(&self.0.mul(resized(&a.0), resized(&b.0)))
    }

    fn inverse(&self, a: &U1024) -> U1024 {
        U1024::from_limbs(&self.0.inverse(resized(&a.0)))
    }
}

impl Ring for Box<dyn Method> {
    type Form = U1024;

    fn zero(&self) -> U1024 {
        U1024::ZERO
    }

    fn one(&self) -> U1024 {
        U1024::ONE
    }

    fn add(&self, a: U1024, b: U1024) -> U1024 {
        (**self).add(&a, &b)
    }

    fn sub(&self, a: U1024, b: U1024) -> U1024 {
        (**self).sub(&a, &b)
    }

    fn mul(&self, a: U1024, b: U1024) -> U1024 {
        self.times(&self.prepared(&a), &b)
    }

    fn inverse(&self, a: U1024) -> U1024 {
        (**self).inverse(&a)
    }
}

struct OverWidePrime {
    below: Box<dyn Method>,
    p: U1024,
    degree: usize,
    power: Vec<U1024>,
}

impl OverWidePrime {
    fn digits(&self, integer: &U1024) -> Vec<U1024> {
        let mut rest = *integer;
        (0..self.degree).map(|_| pop_digit(&mut rest, &self.p)).collect()
    }

    fn integer(&self, digits: impl DoubleEndedIterator<Item = U1024>) -> U1024 {
        digits.rfold(U1024::ZERO, |integer, digit| {
            integer.checked_mul_add(&self.p, &digit).expect("it is an element")
        })
    }
}

impl Method for OverWidePrime {
    fn add(&self, a: &U1024, b: &U1024) -> U1024 {
        self.integer(
            self.digits(a).into_iter().zip(self.digits(b)).map(|(a, b)| self.below.add(a, b)),
        )
    }

    fn sub(&self, a: &U1024, b: &U1024) -> U1024 {
        self.integer(
            self.digits(a).into_iter().zip(self.digits(b)).map(|(a, b)| self.below.sub(a, b)),
        )
    }

    fn times(&self, a: &U1024, b: &U1024) -> U1024 {
        let mut room = vec![U1024::ZERO; 2 * self.degree];
        let (high, low) = room.split_at_mut(self.degree);
        product::<_, false>(
            &self.below,
            &self.power,
            [&self.digits(a), &self.digits(b)],
            [high, low],
        );
        self.integer(low.iter().copied())
    }

    fn inverse(&self, a: &U1024) -> U1024 {
        let mut digits = self.digits(a);
        invert(
            &self.below,
            &self.power,
            &mut digits,
            &mut vec![U1024::ZERO; 4 * (self.degree + 1)],
        );
        self.integer(digits.into_iter())
    }
}
