//! The maps that keep weights, and take linear codes to linear codes.

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::symbols::power;
use evariste_algebra::{FiniteField, Natural};

use crate::error::Error;
use crate::word::check_symbols;

/// The maps under which two codes count as the same.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Group {
    /// Permutations of the positions.
    Permutation,
    /// Those, with a nonzero factor for each position.
    Monomial,
    /// Those, after an automorphism of the field.
    #[default]
    Semilinear,
}

impl Group {
    /// The number of its maps on words of this length.
    pub fn order<F: FiniteField>(self, field: &F, length: usize) -> Natural {
        factorial(length) * self.factors(field).pow(length as u32) * self.conjugates(field)
    }

    /// The number of factors that a position may get.
    pub(super) fn factors<F: FiniteField>(self, field: &F) -> Natural {
        if self == Self::Permutation { 1u8.into() } else { field.order() - 1u8 }
    }

    /// The number of its automorphisms of the field.
    pub(super) fn conjugates<F: FiniteField>(self, field: &F) -> u32 {
        if self == Self::Semilinear { field.degree() } else { 1 }
    }
}

pub(super) fn factorial(number: usize) -> Natural {
    (2..=number).fold(1u8.into(), |product, factor| product * factor)
}

/// Raises each symbol to the power p, so many times.
pub(crate) fn conjugate<F: FiniteField>(field: &F, symbols: &mut [F::Symbol], times: u32) {
    if !times.is_multiple_of(field.degree()) {
        let exponent = field.characteristic().pow(times % field.degree());
        symbols.iter_mut().for_each(|symbol| *symbol = power(field, *symbol, &exponent));
    }
}

/// The map from a to b with `b[permutation[i]] = multipliers[i]·a[i]^(p^frobenius)`.
///
/// ```
/// use evariste_algebra::RuntimeField;
/// use evariste_codes::invariant::{Isometry, Monomial};
///
/// let map = Isometry::new(Monomial::new(vec![1, 0], vec![1, 2])?, 1);
/// assert_eq!(map.apply(&RuntimeField::<u8>::new(2, 2)?, &[2, 1])?, [2, 3]);
/// # Ok::<(), evariste_codes::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Isometry<S> {
    pub(super) permutation: Vec<usize>,
    pub(super) multipliers: Vec<S>,
    pub(super) frobenius: u32,
}

impl<S: Copy> Isometry<S> {
    /// The map that raises each symbol to the power p so many times, and then applies a monomial
    /// one.
    pub fn new(monomial: crate::invariant::Monomial<S>, frobenius: u32) -> Self {
        let (permutation, multipliers) =
            (monomial.permutation().into(), monomial.multipliers().into());
        Self { permutation, multipliers, frobenius }
    }

    /// Where each position goes.
    pub fn permutation(&self) -> &[usize] {
        &self.permutation
    }

    /// The factor of each position, before it moves.
    pub fn multipliers(&self) -> &[S] {
        &self.multipliers
    }

    /// How many times each symbol is first raised to the power p.
    pub fn frobenius(&self) -> u32 {
        self.frobenius
    }

    /// The image of a word.
    ///
    /// # Errors
    ///
    /// If the length is wrong, or a symbol is not in the field.
    pub fn apply<F: FiniteField<Symbol = S>>(
        &self,
        field: &F,
        word: &[S],
    ) -> Result<Vec<S>, Error> {
        check_symbols(field, "word", word, self.permutation.len())?;
        field.check(&self.multipliers)?;
        Ok(self.images(field, word))
    }

    /// The images of words that follow each other.
    pub(crate) fn images<F: FiniteField<Symbol = S>>(&self, field: &F, words: &[S]) -> Vec<S> {
        let (mut images, length) = (words.to_vec(), self.permutation.len());
        let mut conjugates = words.to_vec();
        conjugate(field, &mut conjugates, self.frobenius);
        for (image, word) in images.chunks_mut(length).zip(conjugates.chunks(length)) {
            for ((&target, &factor), &symbol) in
                self.permutation.iter().zip(&self.multipliers).zip(word)
            {
                image[target] = field.mul(factor, symbol);
            }
        }
        images
    }

    /// The map that is this one, and then the inverse of another.
    pub(super) fn then_undo<F: FiniteField<Symbol = S>>(&self, field: &F, other: &Self) -> Self {
        let mut sources = vec![0; other.permutation.len()];
        other.permutation.iter().enumerate().for_each(|(source, &target)| sources[target] = source);
        let permutation: Vec<usize> =
            self.permutation.iter().map(|&target| sources[target]).collect();
        let quotient = |(&factor, &source): (&S, &usize)| {
            field.div(factor, other.multipliers[source]).expect("no multiplier is 0")
        };
        let mut multipliers: Vec<S> =
            self.multipliers.iter().zip(&permutation).map(quotient).collect();
        let back = field.degree() - other.frobenius;
        conjugate(field, &mut multipliers, back);
        Self { permutation, multipliers, frobenius: (self.frobenius + back) % field.degree() }
    }
}
