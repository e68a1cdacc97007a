//! Polynomials over GF(2), 64 coefficients to a word.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use super::Gf2;
use crate::bulk::bits::{bit, multiply, reciprocal, shifted_down, xor_into, xor_shifted};
use crate::error::{Error, or_panic};
use crate::field::Field;
use crate::field::element::Element;
use crate::limits::POLYNOMIAL_DEGREE;
use crate::operators::{binary_operators, element_operators, negation};
use crate::polynomial::half_gcd::{self, Halving};
use crate::polynomial::operators::{constant, folds, polynomial_operators, written};
use crate::polynomial::{Polynomial, check_degree};

/// Newton's iteration beats long division, a bit at a time, once quotient and divisor are this long.
const NEWTON_BITS: usize = 512;
/// Euclid's algorithm takes up to this many degrees off faster by single steps than by halves.
const PLAIN_EUCLID_BITS: usize = 512;

/// A polynomial over [`Gf2`], packed into words and multiplied without carries.
///
/// ```
/// use evariste_algebra::{BinaryPolynomial, Factor};
///
/// let aes = BinaryPolynomial::from_words([0x11b])?;
/// assert_eq!(aes.to_string(), "x^8+x^4+x^3+x+1");
/// assert!(aes.is_irreducible()? && !aes.is_primitive()?);
/// # Ok::<(), evariste_algebra::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct BinaryPolynomial {
    /// The last is not zero.
    words: Vec<u64>,
}

impl BinaryPolynomial {
    /// The polynomial whose coefficient of x^(64i + j) is bit j of word i.
    ///
    /// # Errors
    ///
    /// If the degree is past [`POLYNOMIAL_DEGREE`].
    pub fn from_words(words: impl Into<Vec<u64>>) -> Result<Self, Error> {
        let mut words = words.into();
        words.truncate(words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1));
        let polynomial = Self { words };
        check_degree(polynomial.degree().unwrap_or(0), POLYNOMIAL_DEGREE)?;
        Ok(polynomial)
    }

    /// The packed coefficients, without trailing zero words.
    pub fn words(&self) -> &[u64] {
        &self.words
    }
}

impl Polynomial for BinaryPolynomial {
    type Field = Gf2;

    fn field(&self) -> &Gf2 {
        &Gf2
    }

    fn degree(&self) -> Option<usize> {
        self.words.last().map(|last| 64 * (self.words.len() - 1) + last.ilog2() as usize)
    }

    fn coefficient(&self, exponent: usize) -> u8 {
        bit(&self.words, exponent).into()
    }

    fn from_terms(field: Gf2, terms: impl IntoIterator<Item = (usize, u8)>) -> Result<Self, Error> {
        let mut words = vec![];
        for (exponent, coefficient) in terms {
            field.check(&[coefficient])?;
            check_degree(exponent, POLYNOMIAL_DEGREE)?;
            words.resize(words.len().max(exponent / 64 + 1), 0);
            words[exponent / 64] ^= u64::from(coefficient) << (exponent % 64);
        }
        Self::from_words(words)
    }

    fn checked_add(&self, other: &Self) -> Result<Self, Error> {
        let mut sum = self.words.clone();
        sum.resize(sum.len().max(other.words.len()), 0);
        xor_into(&mut sum, &other.words);
        Self::from_words(sum)
    }

    fn checked_sub(&self, other: &Self) -> Result<Self, Error> {
        self.checked_add(other)
    }

    fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        check_degree(self.degree().unwrap_or(0) + other.degree().unwrap_or(0), POLYNOMIAL_DEGREE)?;
        Self::from_words(multiply(&self.words, &other.words))
    }

    fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let degree = divisor.degree().ok_or(Error::DivisionByZero)?;
        let length = self.degree().map_or(0, |top| (top + 1).saturating_sub(degree));
        if length.min(degree) >= NEWTON_BITS {
            let inverse = reciprocal(&divisor.words, degree, length - 1);
            let quotient =
                shifted_down(&multiply(&shifted_down(&self.words, degree), &inverse), length - 1);
            let mut remainder = multiply(&quotient, &divisor.words);
            xor_into(&mut remainder, &self.words);
            return Ok((Self::from_words(quotient)?, Self::from_words(remainder)?));
        }
        let mut quotient = vec![0; length.div_ceil(64)];
        let mut remainder = self.words.clone();
        for shift in (0..length).rev() {
            if bit(&remainder, shift + degree) {
                quotient[shift / 64] |= 1 << (shift % 64);
                xor_shifted(&mut remainder, &divisor.words, shift);
            }
        }
        Ok((Self::from_words(quotient)?, Self::from_words(remainder)?))
    }

    fn gcd(&self, other: &Self) -> Result<Self, Error> {
        half_gcd::gcd(self, other)
    }

    fn extended_gcd(&self, other: &Self) -> Result<(Self, Self, Self), Error> {
        half_gcd::extended_gcd(self, other)
    }
}

impl Halving for BinaryPolynomial {
    fn shifted_down(&self, shift: usize) -> Self {
        or_panic(Self::from_words(shifted_down(&self.words, shift)))
    }

    fn plain_degrees(&self) -> usize {
        PLAIN_EUCLID_BITS
    }
}

polynomial_operators!([] BinaryPolynomial, Gf2);
folds! { [] BinaryPolynomial, Gf2; }
