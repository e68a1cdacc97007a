//! Points c·r^i in geometric progression: a transform if r has an order 2^k not far above their
//! number, and otherwise one product of polynomials.
//!
//! See Bluestein, "A linear filtering approach to the computation of discrete Fourier transform"
//! (1970).

use alloc::vec;
use alloc::vec::Vec;

use super::product::convolve;
use super::small_cosets::SmallCosets;
use super::subgroup::{Subgroup, finish_interpolation, twist};
use crate::field::Field;
use crate::field::powers::{powers, powers_by};

/// A transform of up to this many times the points is cheaper than Bluestein's product.
const MOST_SURPLUS: usize = 4;

/// Distinct points c·r^i, and perhaps the point 0 among them.
pub(crate) struct Geometric<S> {
    first: S,
    ratio: S,
    /// Without the point 0.
    count: usize,
    zero_position: Option<usize>,
    /// Whether the points are a coset of the powers of r, and nothing else.
    pub(super) is_coset: bool,
    subgroup: Option<Subgroup<S>>,
}

/// The ratio of the points other than one 0, if they are two or more distinct terms of a progression.
pub(crate) fn common_ratio<F: Field>(field: &F, points: &[F::Symbol]) -> Option<F::Symbol> {
    let zero_position = points.iter().position(|&point| point == field.zero());
    let mut terms =
        (0..points.len()).filter(|&index| Some(index) != zero_position).map(|index| points[index]);
    let first = terms.next()?;
    let second = terms.next().filter(|&second| second != first && second != field.zero())?;
    let ratio = field.div(second, first)?;
    // With r ≠ 0, the first repeat would be of the first term.
    terms.try_fold(second, |last, term| {
        (term == field.mul(last, ratio) && term != first).then_some(term)
    })?;
    Some(ratio)
}

/// r^(i(i−1)/2), for i from 0.
fn chirp<F: Field>(field: &F, ratio: F::Symbol) -> impl Iterator<Item = F::Symbol> {
    powers(field, field.one(), ratio).scan(field.one(), |product, power| {
        Some(core::mem::replace(product, field.mul(*product, power)))
    })
}

impl<S: Copy + Eq> Geometric<S> {
    pub(super) fn recognize<F: Field<Symbol = S>>(field: &F, points: &[S]) -> Option<Self> {
        let ratio = common_ratio(field, points)?;
        let zero_position = points.iter().position(|&point| point == field.zero());
        let count = points.len() - usize::from(zero_position.is_some());
        let squares = powers_by(ratio, |power| field.mul(power, power));
        let depth = squares
            .take((MOST_SURPLUS * count).ilog2() as usize + 1)
            .position(|power| power == field.one());
        Some(Self {
            first: points[usize::from(zero_position == Some(0))],
            ratio,
            count,
            zero_position,
            is_coset: zero_position.is_none() && field.pow(ratio, count as u128) == field.one(),
            subgroup: depth.map(|depth| Subgroup::new(field, ratio, 1 << depth)),
        })
    }

    /// Whether evaluation needs no memory of its own.
    pub(super) fn is_in_place(&self) -> bool {
        self.is_coset && self.subgroup.is_some()
    }

    /// The points as cosets that fit the stack, if their transforms are the quickest for this many terms.
    pub(crate) fn small_cosets(&self, terms: usize) -> Option<SmallCosets<'_, S>> {
        let subgroup = self.subgroup.as_ref().filter(|_| self.zero_position.is_none())?;
        SmallCosets::new(subgroup, self.first, self.count, terms)
    }

    /// The values at shift·r^i, for as many i as there are values.
    fn evaluate_from<F: Field<Symbol = S>>(
        &self,
        field: &F,
        shift: S,
        coefficients: &[S],
        values: &mut [S],
    ) {
        match &self.subgroup {
            _ if coefficients.is_empty() || values.is_empty() => values.fill(field.zero()),
            Some(subgroup) if subgroup.order() == values.len() => {
                subgroup.evaluate(field, shift, coefficients, values)
            }
            Some(subgroup) => {
                let mut period = vec![field.zero(); subgroup.order()];
                subgroup.evaluate(field, shift, coefficients, &mut period);
                values
                    .chunks_mut(period.len())
                    .for_each(|values| values.copy_from_slice(&period[..values.len()]));
            }
            None => {
                // With T(i) = i(i − 1)/2, the exponent i·j is T(i + j) − T(i) − T(j).
                let inverse = field.inverse(self.ratio).expect("the ratio is not 0");
                let falling: Vec<S> =
                    chirp(field, inverse).take(coefficients.len().max(values.len())).collect();
                let rising: Vec<S> =
                    chirp(field, self.ratio).take(coefficients.len() + values.len() - 1).collect();
                let mut weighted: Vec<S> =
                    coefficients.iter().zip(&falling).map(|(&a, &b)| field.mul(a, b)).collect();
                twist(field, &mut weighted, field.one(), shift);
                weighted.reverse();
                let sums = &convolve(field, &weighted, &rising)[coefficients.len() - 1..];
                for ((value, &sum), &scale) in values.iter_mut().zip(sums).zip(&falling) {
                    *value = field.mul(sum, scale);
                }
            }
        }
    }

    pub(super) fn evaluate<F: Field<Symbol = S>>(
        &self,
        field: &F,
        coefficients: &[S],
        values: &mut [S],
    ) {
        self.evaluate_from(field, self.first, coefficients, &mut values[..self.count]);
        if let Some(position) = self.zero_position {
            values.copy_within(position..self.count, position + 1);
            values[position] = coefficients.first().copied().unwrap_or_else(|| field.zero());
        }
    }

    /// Σ w_i·(c·r^i)^j is c^j times the value of Σ w_i·x^i at r^j.
    pub(super) fn power_sums<F: Field<Symbol = S>>(
        &self,
        field: &F,
        mut weights: Vec<S>,
        sums: &mut [S],
    ) {
        let at_zero = self.zero_position.map(|position| weights.remove(position));
        self.evaluate_from(field, field.one(), &weights, sums);
        twist(field, sums, field.one(), self.first);
        if let (Some(weight), Some(sum)) = (at_zero, sums.first_mut()) {
            *sum = field.add(*sum, weight);
        }
    }

    /// The points are a coset.
    pub(super) fn interpolate<F: Field<Symbol = S>>(&self, field: &F, values: &[S]) -> Vec<S> {
        debug_assert!(self.is_coset);
        let mut coefficients = vec![field.zero(); values.len()];
        self.evaluate_from(field, field.one(), values, &mut coefficients);
        finish_interpolation(field, self.first, &mut coefficients);
        coefficients
    }
}
