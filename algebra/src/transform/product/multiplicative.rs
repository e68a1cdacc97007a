//! Products in a built-in field that has enough roots of unity, and no kernel to use them.

use alloc::vec;
use alloc::vec::Vec;

use super::samples;
use crate::field::Field;
use crate::field::powers::{power, powers_by};
use crate::transform::bit_reversed::BitReversed;

pub(super) fn convolve<F: Field>(
    field: &F,
    a: &[F::Symbol],
    b: &[F::Symbol],
) -> Option<Vec<F::Symbol>> {
    let terms = a.len() + b.len() - 1;
    let order = terms.next_power_of_two();
    let units = field.kernels().cache?.largest();
    if !(&units % order).is_zero() {
        return None;
    }
    // Half of all elements have a power of this order. A prime field has one among the small integers.
    let exponent = units / order;
    let successor = |integer| field.add(integer, field.one());
    let integers = powers_by(successor(field.one()), successor).take(32);
    let root = (samples(field, a, b).into_iter().chain(integers))
        .map(|candidate| power(field, candidate, &exponent))
        .find(|&root| field.pow(root, order as u128 / 2) == field.neg(field.one()))?;
    let transform = BitReversed::new(field, field.one(), root, order);
    let [mut values, factors] = [a, b].map(|coefficients| {
        let mut values = vec![field.zero(); terms];
        transform.evaluate(field, coefficients, &mut values);
        values
    });
    values.iter_mut().zip(factors).for_each(|(value, factor)| *value = field.mul(*value, factor));
    Some(transform.interpolate(field, &values))
}
