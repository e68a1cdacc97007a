//! Another library's element type, as a field.

use core::fmt;
use core::ops::{Add, Mul, Neg, Sub};

use super::Field;

/// The field whose symbols are the values of `T`, a type with the usual operators.
///
/// Polynomials, matrices, Reed-Solomon and GRS codes and `field_laws!` take it. What counts
/// elements, as factoring does, needs a [`FiniteField`](crate::FiniteField) of your own.
///
/// ```
/// use evariste_algebra::{Adapter, DensePolynomial, Gf2, Polynomial};
///
/// let field = Adapter::new(Gf2::ZERO, Gf2::ONE, |a| a.inverse());
/// let line = DensePolynomial::new(field, [Gf2::ONE, Gf2::ONE])?;
/// assert_eq!(line.evaluate(Gf2::ONE)?, Gf2::ZERO);
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Adapter<T> {
    zero: T,
    one: T,
    inverse: fn(T) -> Option<T>,
}

impl<T> Adapter<T> {
    /// From what the operators don't say. `inverse` is never called on 0.
    pub const fn new(zero: T, one: T, inverse: fn(T) -> Option<T>) -> Self {
        Self { zero, one, inverse }
    }
}

/// The type decides the arithmetic. Where its values carry their modulus, so do its 0 and 1.
impl<T: PartialEq> PartialEq for Adapter<T> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.zero == other.zero && self.one == other.one
    }
}

impl<T: Eq> Eq for Adapter<T> {}

impl<T> fmt::Debug for Adapter<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(core::any::type_name::<T>())
    }
}

impl<T> Field for Adapter<T>
where
    T: Copy + Eq + fmt::Debug + Send + Sync + 'static,
    T: Add<Output = T> + Sub<Output = T> + Mul<Output = T> + Neg<Output = T>,
{
    type Symbol = T;

    #[inline]
    fn zero(&self) -> T {
        self.zero
    }

    #[inline]
    fn one(&self) -> T {
        self.one
    }

    #[inline]
    fn add(&self, a: T, b: T) -> T {
        a + b
    }

    #[inline]
    fn sub(&self, a: T, b: T) -> T {
        a - b
    }

    #[inline]
    fn neg(&self, a: T) -> T {
        -a
    }

    #[inline]
    fn mul(&self, a: T, b: T) -> T {
        a * b
    }

    #[inline]
    fn inverse(&self, a: T) -> Option<T> {
        if a == self.zero { None } else { (self.inverse)(a) }
    }

    #[inline]
    fn contains(&self, _: T) -> bool {
        true
    }
}
