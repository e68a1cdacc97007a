//! Log-likelihood ratios, which a [`SoftDecoder`](crate::SoftDecoder) reads.
//!
//! A word over GF(2^m) has a ratio L = ln P(0)/P(1) for each bit of each symbol's integer form, the
//! most significant bit first. |L| is the bit's *reliability*: 0 says nothing, and infinity is
//! certainty.
//!
//! ```
//! use evariste_algebra::RuntimeField;
//! use evariste_codes::decode::ratios::{bits, discrepancy, hard_decisions};
//!
//! let field = RuntimeField::<u8>::new(2, 2)?;
//! let ratios = [-1.5, 2.0, 0.25, -3.0];
//! assert_eq!(hard_decisions(&field, &ratios)?, [0b10, 0b01]);
//! assert_eq!(discrepancy(&field, &ratios, &[0b00, 0b11])?, 1.75);
//! assert!(bits(&field, &[0b10])?.eq([true, false]));
//! # Ok::<(), evariste_codes::Error>(())
//! ```

use alloc::format;
use alloc::vec::Vec;

use evariste_algebra::symbols::digit_symbol;
use evariste_algebra::{Field, FiniteField, Natural};

use crate::error::Error;

/// The m of GF(2^m).
///
/// # Errors
///
/// If q is no power of 2.
pub fn bits_per_symbol<F: FiniteField>(field: &F) -> Result<usize, Error> {
    if field.characteristic() == 2 {
        return Ok(field.degree() as usize);
    }
    Err(Error::Unsupported(format!(
        "soft decisions are about bits, so they need a binary field: q must be a power of 2, and it is {}",
        field.order()
    )))
}

/// The bits of a word, in the order of its ratios.
///
/// # Errors
///
/// If q is no power of 2, or a symbol is not in the field.
pub fn bits<F: FiniteField>(
    field: &F,
    word: &[F::Symbol],
) -> Result<impl Iterator<Item = bool>, Error> {
    let width = bits_per_symbol(field)?;
    field.check(word)?;
    Ok(word.iter().flat_map(move |&symbol| bits_of(field, width, symbol)))
}

/// The word whose bits are 1 where the ratios are negative.
///
/// # Errors
///
/// If q is no power of 2, the ratios are not those of whole symbols, or one is NaN.
pub fn hard_decisions<F: FiniteField>(field: &F, ratios: &[f64]) -> Result<Vec<F::Symbol>, Error> {
    let basis = Basis::new(field)?;
    check(ratios, ratios.len().div_ceil(basis.width()), basis.width())?;
    Ok(basis.decisions(ratios).collect())
}

/// Σ |L| over the bits where a word differs from the hard decisions. The likelier of two words has
/// the smaller one.
///
/// # Errors
///
/// If q is no power of 2, the lengths don't fit, a ratio is NaN, or a symbol is not in the field.
pub fn discrepancy<F: FiniteField>(
    field: &F,
    ratios: &[f64],
    word: &[F::Symbol],
) -> Result<f64, Error> {
    check(ratios, word.len(), bits_per_symbol(field)?)?;
    let differing = bits(field, word)?.zip(ratios).filter(|&(bit, &ratio)| bit != (ratio < 0.0));
    Ok(differing.fold(0.0, |sum, (_, ratio)| sum + ratio.abs()))
}

pub(super) fn check(ratios: &[f64], length: usize, width: usize) -> Result<(), Error> {
    if ratios.len() != length * width {
        return Err(Error::Length(format!(
            "there are {} ratios, and a word of {length} symbols has {}, one for each bit",
            ratios.len(),
            length * width
        )));
    }
    match ratios.iter().position(|ratio| ratio.is_nan()) {
        Some(position) => Err(Error::NotANumber(position)),
        None => Ok(()),
    }
}

fn bits_of<F: FiniteField>(
    field: &F,
    width: usize,
    symbol: F::Symbol,
) -> impl Iterator<Item = bool> + use<F> {
    let integer = field.integer(symbol);
    (0..width as u64).rev().map(move |index| integer.bit(index))
}

/// Past this, a sum of finite reliabilities could overflow, and pass for certainty.
const HUGE: f64 = 1e290;
/// A power of two, which changes no digit.
const SHRINKING: f64 = 1.0 / (1u128 << 64) as f64;

/// The |L|, or a multiple of them whose sums stay finite.
pub(super) fn write_reliabilities(ratios: &[f64], reliabilities: &mut Vec<f64>) {
    let is_huge = |ratio: &f64| (HUGE..f64::INFINITY).contains(&ratio.abs());
    let scale = if ratios.iter().any(is_huge) { SHRINKING } else { 1.0 };
    reliabilities.clear();
    reliabilities.extend(ratios.iter().map(|ratio| ratio.abs() * scale));
}

/// Positions from the least reliable up. Of two equal ones the earlier comes first.
#[derive(Debug, Default)]
pub(super) struct Ranking(Vec<(u64, usize)>);

impl Ranking {
    /// Keeps the `count` least reliable.
    pub(super) fn rank(&mut self, reliabilities: impl Iterator<Item = f64>, count: usize) {
        self.0.clear();
        // Floats without a sign are ordered as their bits.
        self.0.extend(reliabilities.map(f64::to_bits).zip(0..));
        if count < self.0.len() {
            self.0.select_nth_unstable(count);
            self.0.truncate(count);
        }
        self.0.sort_unstable();
    }

    /// Each position, with its reliability.
    pub(super) fn iter(&self) -> impl DoubleEndedIterator<Item = (usize, f64)> + ExactSizeIterator {
        self.0.iter().map(|&(bits, position)| (position, f64::from_bits(bits)))
    }

    pub(super) fn position(&self, rank: usize) -> usize {
        self.0[rank].1
    }
}

/// The symbols of GF(2^m) that have one bit, the most significant first.
#[derive(Clone, Debug)]
pub(super) struct Basis<F: Field> {
    pub(super) field: F,
    pub(super) units: Vec<F::Symbol>,
}

impl<F: FiniteField> Basis<F> {
    pub(super) fn new(field: &F) -> Result<Self, Error> {
        let unit = |index: usize| digit_symbol(field, &Natural::from(2u8).pow(index as u32));
        let units = (0..bits_per_symbol(field)?).rev().map(unit).collect();
        Ok(Self { field: field.clone(), units })
    }

    pub(super) fn width(&self) -> usize {
        self.units.len()
    }

    pub(super) fn decisions(&self, ratios: &[f64]) -> impl Iterator<Item = F::Symbol> {
        let zero = self.field.zero();
        ratios.chunks(self.width()).map(move |ratios| {
            let terms = self.units.iter().zip(ratios);
            terms.fold(zero, |sum, (&unit, &ratio)| {
                self.field.add(sum, if ratio < 0.0 { unit } else { zero })
            })
        })
    }

    pub(super) fn flip(&self, word: &mut [F::Symbol], bit: usize) {
        let symbol = &mut word[bit / self.width()];
        *symbol = self.field.add(*symbol, self.units[bit % self.width()]);
    }

    /// Writes the hard decisions with these bits flipped.
    pub(super) fn write_flipped(&self, ratios: &[f64], flips: &[usize], word: &mut [F::Symbol]) {
        word.iter_mut().zip(self.decisions(ratios)).for_each(|(slot, symbol)| *slot = symbol);
        flips.iter().for_each(|&bit| self.flip(word, bit));
    }

    /// The bits in which two words differ.
    pub(super) fn differences(
        &self,
        word: &[F::Symbol],
        other: &[F::Symbol],
    ) -> impl Iterator<Item = usize> {
        let pairs = word.iter().zip(other).enumerate();
        pairs.filter(|(_, (a, b))| a != b).flat_map(|(position, (&a, &b))| {
            let bits = bits_of(&self.field, self.width(), self.field.sub(a, b));
            bits.zip(position * self.width()..).filter_map(|(is_set, bit)| is_set.then_some(bit))
        })
    }
}
