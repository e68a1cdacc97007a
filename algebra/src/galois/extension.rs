//! An extension of any finite field, with arrays as symbols.

use alloc::format;
use core::array::from_fn;
use core::fmt;

use crate::builtin::arithmetic::coefficients::{add_multiple, invert};
use crate::builtin::arithmetic::ring::Ring;
use crate::builtin::construct::check_irreducible;
use crate::error::Error;
use crate::field::Field;
use crate::field::finite_field::{FiniteField, primitive_elements_from};
use crate::number::natural::Natural;
use crate::polynomial::Polynomial;
use crate::polynomial::dense::DensePolynomial;
use crate::text::digits;

/// From this degree up, a product runs on the vector kernels of the base.
const VECTOR_DEGREE: usize = 8;

/// The extension of degree `M` of any finite field, however large. A symbol is the array of
/// its coefficients, lowest degree first, and is displayed in integer form.
///
/// Over a built-in field and up to 2^128 elements, `#[gf(base = …)]` and
/// [`RuntimeField::tower`](crate::RuntimeField::tower) are faster.
///
/// ```
/// use evariste_algebra::{DensePolynomial, Extension, Field, Polynomial, RuntimeField};
///
/// let base = RuntimeField::<u64>::new(u64::MAX - 58, 1)?;
/// let field = Extension::<_, 4>::new(&DensePolynomial::parse(base, "x^4-2")?)?;
/// assert_eq!(field.pow([0, 1, 0, 0], 4), [2, 0, 0, 0]);
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Extension<F: Field, const M: usize> {
    modulus: DensePolynomial<F>,
    /// The coefficients of x^`M`.
    power: [F::Symbol; M],
}

/// The base, for the algorithms on coefficients.
struct Base<'a, F>(&'a F);

impl<F: FiniteField> Ring for Base<'_, F> {
    type Form = F::Symbol;

    #[inline]
    fn zero(&self) -> F::Symbol {
        self.0.zero()
    }

    #[inline]
    fn one(&self) -> F::Symbol {
        self.0.one()
    }

    #[inline]
    fn add(&self, a: F::Symbol, b: F::Symbol) -> F::Symbol {
        self.0.add(a, b)
    }

    #[inline]
    fn sub(&self, a: F::Symbol, b: F::Symbol) -> F::Symbol {
        self.0.sub(a, b)
    }

    #[inline]
    fn mul(&self, a: F::Symbol, b: F::Symbol) -> F::Symbol {
        self.0.mul(a, b)
    }

    fn inverse(&self, a: F::Symbol) -> F::Symbol {
        self.0.inverse(a).unwrap_or(a)
    }
}

impl<F: FiniteField, const M: usize> Extension<F, M> {
    /// The field of polynomials modulo `modulus`.
    ///
    /// # Errors
    ///
    /// If the modulus is reducible, or its degree is not `M`.
    pub fn new(modulus: &DensePolynomial<F>) -> Result<Self, Error> {
        if modulus.degree() != Some(M) {
            return Err(Error::Modulus(format!(
                "{modulus} doesn't have degree {M}, the degree of this extension"
            )));
        }
        check_irreducible(modulus)?;
        let modulus = modulus.monic();
        Ok(Self {
            power: from_fn(|index| modulus.field().neg(modulus.coefficient(index))),
            modulus,
        })
    }

    /// The monic modulus.
    pub fn modulus(&self) -> &DensePolynomial<F> {
        &self.modulus
    }

    fn base(&self) -> &F {
        self.modulus.field()
    }
}

impl<F: FiniteField, const M: usize> Field for Extension<F, M> {
    type Symbol = [F::Symbol; M];

    fn zero(&self) -> Self::Symbol {
        [self.base().zero(); M]
    }

    fn one(&self) -> Self::Symbol {
        from_fn(|index| if index == 0 { self.base().one() } else { self.base().zero() })
    }

    fn add(&self, a: Self::Symbol, b: Self::Symbol) -> Self::Symbol {
        from_fn(|index| self.base().add(a[index], b[index]))
    }

    fn neg(&self, a: Self::Symbol) -> Self::Symbol {
        a.map(|coefficient| self.base().neg(coefficient))
    }

    fn sub(&self, a: Self::Symbol, b: Self::Symbol) -> Self::Symbol {
        from_fn(|index| self.base().sub(a[index], b[index]))
    }

    fn mul(&self, a: Self::Symbol, b: Self::Symbol) -> Self::Symbol {
        let base = self.base();
        // A modulus of the next level up mostly has such coefficients.
        if a.iter().filter(|&&coefficient| coefficient != base.zero()).count() <= 1 {
            return add_multiple(&Base(base), &self.power, [&self.zero(), &a, &b]);
        }
        if M < VECTOR_DEGREE || base.kernels().vector.is_none() {
            return Base(base).extension_product(&self.power, &a, &b);
        }
        // Horner's rule over the coefficients of b, reducing after each product by x.
        let mut product = self.zero();
        for &factor in b.iter().rev() {
            let overflow = core::mem::replace(&mut product[M - 1], base.zero());
            product.rotate_right(1);
            base.add_scaled(&mut product, overflow, &self.power);
            base.add_scaled(&mut product, factor, &a);
        }
        product
    }

    fn inverse(&self, mut a: Self::Symbol) -> Option<Self::Symbol> {
        (a != self.zero()).then(|| {
            invert(&Base(self.base()), &self.power, &mut a, [self.zero(); 8].as_flattened_mut());
            a
        })
    }

    fn write_symbol(&self, symbol: Self::Symbol, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.integer(symbol), f)
    }

    fn contains(&self, symbol: Self::Symbol) -> bool {
        symbol.into_iter().all(|coefficient| self.base().contains(coefficient))
    }
}

impl<F: FiniteField, const M: usize> FiniteField for Extension<F, M> {
    fn characteristic(&self) -> Natural {
        self.base().characteristic()
    }

    fn degree(&self) -> u32 {
        self.base().degree() * M as u32
    }

    fn symbol(&self, integer: &Natural) -> Option<Self::Symbol> {
        let mut symbol = self.zero();
        for (index, digit) in digits(integer.clone(), &self.base().order()).enumerate() {
            *symbol.get_mut(index)? = self.base().symbol(&digit)?;
        }
        Some(symbol)
    }

    fn integer(&self, symbol: Self::Symbol) -> Natural {
        let radix = self.base().order();
        symbol
            .iter()
            .rev()
            .fold(Natural::ZERO, |integer, &digit| integer * &radix + self.base().integer(digit))
    }

    fn primitive_elements(&self) -> Result<impl Iterator<Item = Self::Symbol>, Error> {
        primitive_elements_from(self, if M == 1 { Natural::ONE } else { self.base().order() })
    }
}
