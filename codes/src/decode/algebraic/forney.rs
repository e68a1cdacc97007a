//! The error values, once the positions are known.
//!
//! See Forney, "On decoding BCH codes" (1965).

use alloc::vec;
use alloc::vec::Vec;

use evariste_algebra::Field;
use evariste_algebra::bulk::{self, Points, has_transform, scale_by_ratios};

use super::chien::Roots;
use super::syndromes::Checks;
use crate::error::Error;
use crate::trace::event::Event;
use crate::trace::tracer::Reporter;

/// Up to this many errors, Forney's formula evaluates by Horner's rule and doesn't allocate.
const DIRECT_ERRORS: usize = 512;
/// With an error in every this many positions, a transform at all of them beats a tree on the wrong
/// ones.
const DENSEST_TREE: usize = 32;

/// L and W: Λ and Ω with their coefficients in reverse.
pub(super) struct Reversed<'a, S> {
    pub(super) locator: &'a [S],
    pub(super) evaluator: &'a [S],
}

impl<F: Field> Checks<F> {
    /// Forney's formula on the reversed polynomials L and W: e·u = W(X)/L′(X). Unlike the usual
    /// form it holds at X = 0, and the multiplier u accounts for any first root.
    #[inline]
    pub(super) fn forney(
        &self,
        Reversed { locator, evaluator }: Reversed<'_, F::Symbol>,
        Roots { positions, locators }: Roots<'_, F::Symbol>,
        scratch: &mut [F::Symbol],
        errors: &mut Vec<(usize, F::Symbol)>,
        reporter: Reporter<'_, F::Symbol>,
    ) -> Result<(), Error> {
        let field = &self.field;
        let length = positions.len();
        debug_assert!(errors.is_empty() && evaluator.len() == length);
        let (derivative, scratch) = scratch.split_at_mut(length);
        let (numerators, scratch) = scratch.split_at_mut(length);
        let denominators = &mut scratch[..length];
        let mut exponent = field.zero();
        for (slot, &coefficient) in derivative.iter_mut().zip(&locator[1..]) {
            exponent = field.add(exponent, field.one());
            // In characteristic 2 the exponents are 0 and 1, which spares the tables.
            *slot = if exponent == field.zero() {
                exponent
            } else if exponent == field.one() {
                coefficient
            } else {
                field.mul(coefficient, exponent)
            };
        }
        if length <= DIRECT_ERRORS {
            bulk::evaluate(field, evaluator, locators, numerators);
            bulk::evaluate(field, derivative, locators, denominators);
        } else if has_transform(&self.locators) && self.length() <= DENSEST_TREE * length {
            let mut everywhere = vec![field.zero(); self.length()];
            for (polynomial, values) in
                [(evaluator, &mut *numerators), (&*derivative, &mut *denominators)]
            {
                self.locators.evaluate(polynomial, &mut everywhere);
                values
                    .iter_mut()
                    .zip(positions)
                    .for_each(|(value, &position)| *value = everywhere[position]);
            }
        } else {
            let points = Points::new(field.clone(), locators.to_vec())?;
            points.evaluate(evaluator, numerators);
            points.evaluate(derivative, denominators);
        }
        let values = derivative;
        values
            .iter_mut()
            .zip(positions)
            .for_each(|(slot, &position)| *slot = self.inverse_multipliers[position]);
        // L′ is not zero at a simple root.
        scale_by_ratios(field, values, numerators, denominators);
        errors.extend(positions.iter().copied().zip(values.iter().copied()));
        if reporter.is_on() {
            self.report_values(errors, numerators, denominators, reporter);
        }
        // An erased symbol may have been right.
        if values.iter().fold(false, |any, &value| any | (value == field.zero())) {
            errors.retain(|&(_, value)| value != field.zero());
        }
        Ok(())
    }

    /// Shows the textbook form, whose terms differ from W(X) and L′(X) by a power of X.
    #[cold]
    fn report_values(
        &self,
        errors: &[(usize, F::Symbol)],
        numerators: &[F::Symbol],
        denominators: &[F::Symbol],
        reporter: Reporter<'_, F::Symbol>,
    ) {
        let field = &self.field;
        reporter.report(Event::ValuesBegin);
        for (index, &(position, value)) in errors.iter().enumerate() {
            let locator = self.locators.as_slice()[position];
            let scale =
                field.inverse(locator).map(|root| field.pow(root, errors.len() as u128 - 1));
            let scaled = |term| scale.map(|scale| field.mul(term, scale));
            reporter.report(Event::Value {
                position,
                evaluator: scaled(numerators[index]),
                slope: scaled(field.neg(field.mul(denominators[index], locator))),
                multiplier: self.multipliers[position],
                value,
            });
        }
    }
}
