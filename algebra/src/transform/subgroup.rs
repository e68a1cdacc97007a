//! Whole transforms on the cosets of a multiplicative subgroup whose order is a power of two.

use alloc::boxed::Box;
use alloc::vec::Vec;

use crate::field::Field;
use crate::field::powers::{powers, powers_by};
use crate::kernel::PreparedSubgroup;
use crate::kernel::ntt::{Arithmetic, forward, reverse_bits, twiddles};

/// A kernel's transform first spreads the polynomial over its lanes, which pays from this size on.
const SMALLEST_KERNEL: usize = 32;

struct Scalars<'a, F>(&'a F);

impl<F> Clone for Scalars<'_, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<F> Copy for Scalars<'_, F> {}

impl<F: Field> Arithmetic for Scalars<'_, F> {
    type Value = F::Symbol;
    type Twiddle = F::Symbol;

    #[inline(always)]
    fn run(self, work: impl FnOnce()) {
        work();
    }

    #[inline]
    fn add(self, a: F::Symbol, b: F::Symbol) -> F::Symbol {
        self.0.add(a, b)
    }

    #[inline]
    fn sub(self, a: F::Symbol, b: F::Symbol) -> F::Symbol {
        self.0.sub(a, b)
    }

    #[inline]
    fn mul(self, value: F::Symbol, twiddle: F::Symbol) -> F::Symbol {
        self.0.mul(value, twiddle)
    }
}

/// It serves its own subgroups too: the number of values picks one.
pub(super) struct Subgroup<S> {
    /// Entry k has order 2^k, and is the square of the next.
    roots: Vec<S>,
    /// With a kernel, only those of the sizes that it leaves.
    twiddles: Vec<S>,
    kernel: Option<Box<dyn PreparedSubgroup<S>>>,
}

/// Multiplies entry j by first·ratio^j.
pub(super) fn twist<F: Field>(
    field: &F,
    entries: &mut [F::Symbol],
    first: F::Symbol,
    ratio: F::Symbol,
) {
    if ratio != field.one() {
        for (entry, power) in entries.iter_mut().zip(powers(field, first, ratio)) {
            *entry = field.mul(*entry, power);
        }
    } else if first != field.one() {
        entries.iter_mut().for_each(|entry| *entry = field.mul(*entry, first));
    }
}

/// Turns the values of Σ v_i·x^i at the n powers of a root of unity ω into the polynomial that has the
/// value v_i at shift·ω^i. Its coefficient j is the value at ω^(−j), over n·shift^j.
pub(super) fn finish_interpolation<F: Field>(
    field: &F,
    shift: F::Symbol,
    values: &mut [F::Symbol],
) {
    let count = (0..=values.len().ilog2()).rev().fold(field.zero(), |sum, bit| {
        let double = field.add(sum, sum);
        if values.len() >> bit & 1 == 1 { field.add(double, field.one()) } else { double }
    });
    let inverse = |symbol| {
        field.inverse(symbol).expect("neither the order of a root of unity nor a shift is 0")
    };
    values[1..].reverse();
    twist(field, values, inverse(count), inverse(shift));
}

impl<S: Copy + Eq> Subgroup<S> {
    pub(super) fn new<F: Field<Symbol = S>>(field: &F, root: S, order: usize) -> Self {
        debug_assert!(order.is_power_of_two());
        let mut roots: Vec<S> = powers_by(root, |root| field.mul(root, root))
            .take(order.ilog2() as usize + 1)
            .collect();
        roots.reverse();
        let kernels = field.kernels().vector.filter(|_| order >= SMALLEST_KERNEL);
        let kernel = kernels.and_then(|kernels| kernels.prepare_subgroup(root, order));
        let count = if kernel.is_some() { SMALLEST_KERNEL } else { order } / 2;
        let twiddles =
            twiddles(count, field.one(), |order| roots[order as usize], |a, b| field.mul(a, b));
        Self { roots, twiddles, kernel }
    }

    pub(super) fn order(&self) -> usize {
        1 << (self.roots.len() - 1)
    }

    pub(super) fn root(&self, order: usize) -> S {
        self.roots[order.ilog2() as usize]
    }

    /// The values at shift·ω^i, for the ω whose order is their number. It doesn't allocate.
    pub(super) fn evaluate<F: Field<Symbol = S>>(
        &self,
        field: &F,
        shift: S,
        coefficients: &[S],
        values: &mut [S],
    ) {
        let size = values.len();
        if let Some(kernel) = self.kernel.as_ref().filter(|_| size >= SMALLEST_KERNEL) {
            return kernel.evaluate(shift, coefficients, values);
        }
        let (first, later) = coefficients.split_at(size.min(coefficients.len()));
        values[..first.len()].copy_from_slice(first);
        values[first.len()..].fill(field.zero());
        if !later.is_empty() {
            let wrap = field.pow(shift, size as u128);
            for (block, weight) in later.chunks(size).zip(powers(field, wrap, wrap)) {
                field.add_scaled(&mut values[..block.len()], weight, block);
            }
        }
        twist(field, &mut values[..first.len()], field.one(), shift);
        // While the upper half of a node is zero, both its children are copies of the lower one.
        let block = first.len().next_power_of_two();
        for start in (0..size).step_by(block).rev() {
            values.copy_within(..block, start);
            forward(Scalars(field), &self.twiddles, start / block, &mut values[start..][..block]);
        }
        reverse_bits(values);
    }
}
