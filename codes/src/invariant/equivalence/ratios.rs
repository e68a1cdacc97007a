//! What the symbols of the words tell, where their supports don't: in an MDS code every set of d
//! positions is one.
//!
//! The ratio of a word's symbols at two columns doesn't depend on which multiple of the word is at
//! hand. A monomial map scales all the ratios of those columns alike, so the quotient of two sums
//! of them doesn't change at all.

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::FiniteField;

use super::isometry::{Group, conjugate};
use super::refinement::{Supports, mix};

/// The words are summed in this many sets, by their colours.
const SETS: usize = 16;

/// The nonzero symbols of the words, each with its inverse, in the order of their `Supports`. A map
/// scales the dual by the inverse factors, so a word of the dual has the two the other way around.
pub(super) struct Ratios<S>(pub(super) Vec<[S; 2]>);

impl<S: Copy + PartialEq> Ratios<S> {
    /// A mark for each column, by its ratios to one column.
    pub(super) fn marks<F: FiniteField<Symbol = S>>(
        &self,
        (field, group): (&F, Group),
        (supports, of_words): (&Supports, &[u64]),
        anchor: usize,
    ) -> Vec<u64> {
        let mut sums = vec![[[field.zero(); SETS]; 2]; 2 * supports.points];
        for (word, &colour) in supports.words().zip(of_words) {
            let (columns, symbols) = (&supports.columns[word.clone()], &self.0[word]);
            let Ok(place) = columns.binary_search(&(anchor as u32)) else { continue };
            for (&column, symbol) in columns.iter().zip(symbols) {
                for (way, sums) in sums[column as usize].iter_mut().enumerate() {
                    let sum = &mut sums[colour as usize % SETS];
                    *sum = field.add(*sum, field.mul(symbol[way], symbols[place][1 - way]));
                }
            }
        }
        let mark = |mut sums: [[S; SETS]; 2]| {
            let Some(first) = sums.as_flattened().iter().position(|&sum| sum != field.zero())
            else {
                return 0;
            };
            if group != Group::Permutation {
                let unit = sums.as_flattened()[first];
                let factors = [field.inverse(unit).expect("it is not 0"), unit];
                for (way, sums) in sums.iter_mut().enumerate() {
                    sums.iter_mut()
                        .for_each(|sum| *sum = field.mul(*sum, factors[way ^ (first / SETS)]));
                }
            }
            let of_conjugate = |frobenius: u32| {
                conjugate(field, sums.as_flattened_mut(), frobenius.min(1));
                sums.as_flattened().iter().fold(0, |hash, &sum| {
                    let integer = field.integer(sum);
                    mix(
                        hash,
                        integer.to_u64().or_else(|| (integer % u64::MAX).to_u64()).unwrap_or(0),
                    )
                })
            };
            (0..group.conjugates(field)).map(of_conjugate).fold(0, u64::wrapping_add)
        };
        sums.into_iter().map(mark).collect()
    }
}
