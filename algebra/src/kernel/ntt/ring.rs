//! Vectors of residues modulo an odd number below 2^31.
//!
//! See Harvey, "Faster arithmetic for number-theoretic transforms" (2014).

use alloc::vec::Vec;

use super::{Arithmetic, twiddles};
use crate::arch::residues::{Eight, Residues};
use crate::number::modular::Modulus;

/// A constant factor, with ⌊factor·2^32/p⌋ for Shoup's product.
#[derive(Clone, Copy)]
pub(crate) struct Factor {
    value: u32,
    ratio: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Ring<R> {
    pub(super) lanes: R,
    pub(super) modulus: Modulus,
    /// 1/p modulo 2^32.
    inverse: u32,
}

impl<R: Residues> Ring<R> {
    pub(crate) fn new(lanes: R, modulus: Modulus) -> Option<Self> {
        let p = modulus.get() as u32;
        // Each step of Newton's iteration doubles the bits that are right, from three.
        let inverse =
            (0..4).fold(p, |guess, _| guess.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(guess))));
        (modulus.get() >> 31 == 0 && p % 2 == 1).then_some(Self { lanes, modulus, inverse })
    }

    /// value·2^32, which [`dot`](Self::dot) takes for `value`.
    #[inline(always)]
    pub(super) fn raised(self, value: u64) -> u32 {
        self.modulus.div_rem(value << 32).1 as u32
    }

    #[inline(always)]
    pub(super) fn factor(self, value: u64) -> Factor {
        Factor { value: value as u32, ratio: self.modulus.div_rem(value << 32).0 as u32 }
    }

    /// Adds `weight` times the source, which need not be reduced, to the start of the target.
    pub(super) fn add_multiple(self, target: &mut [Eight], weight: u64, source: &[Eight]) {
        let weight = self.factor(weight);
        self.lanes.run(
            #[inline(always)]
            || {
                for (sum, &term) in target.iter_mut().zip(source) {
                    *sum = self.add(*sum, self.mul(term, weight));
                }
            },
        );
    }

    /// The first `count` twiddle factors, where `roots[k]` has order 2^k.
    pub(super) fn twiddles(self, roots: &[u32], count: usize) -> Vec<Factor> {
        let p = self.modulus.get() as u32;
        let times = |value: u32, factor: Factor| {
            let quotient = ((u64::from(value) * u64::from(factor.ratio)) >> 32) as u32;
            let rest = value.wrapping_mul(factor.value).wrapping_sub(quotient.wrapping_mul(p));
            rest.min(rest.wrapping_sub(p))
        };
        let radix = self.factor(self.raised(1).into());
        self.lanes.run(
            #[inline(always)]
            || {
                let values =
                    twiddles(count, 1, |order| self.factor(roots[order as usize].into()), times);
                let mut factors = alloc::vec![radix; count];
                for (factor, &value) in factors.iter_mut().zip(&values) {
                    // The ratio is an exact quotient, so it is a product modulo 2^32.
                    let ratio = times(value, radix).wrapping_mul(self.inverse).wrapping_neg();
                    *factor = Factor { value, ratio };
                }
                factors
            },
        )
    }

    #[inline(always)]
    fn p(self) -> R::Vector {
        self.lanes.splat(self.modulus.get() as u32)
    }

    /// From below 2p to below p.
    #[inline(always)]
    fn reduce(self, value: R::Vector) -> R::Vector {
        self.lanes.min(value, self.lanes.sub(value, self.p()))
    }

    #[inline(always)]
    fn difference(self, a: R::Vector, b: R::Vector) -> R::Vector {
        let difference = self.lanes.sub(a, b);
        self.lanes.min(difference, self.lanes.add(difference, self.p()))
    }

    /// The sum of up to four products of residues, over 2^32, by Montgomery's reduction.
    #[inline(always)]
    pub(super) fn dot<const N: usize>(self, a: [R::Vector; N], b: [R::Vector; N]) -> Eight {
        let lanes = self.lanes;
        let [low, high] = lanes.dot(a, b);
        let multiple = lanes.mul_low(low, lanes.splat(self.inverse));
        let high = if N > 2 { self.reduce(high) } else { high };
        lanes.unload(self.difference(high, lanes.dot([multiple], [self.p()])[1]))
    }
}

impl<R: Residues> Arithmetic for Ring<R> {
    type Value = Eight;
    type Twiddle = Factor;

    #[inline(always)]
    fn run(self, work: impl FnOnce()) {
        self.lanes.run(work);
    }

    #[inline(always)]
    fn add(self, a: Eight, b: Eight) -> Eight {
        let lanes = self.lanes;
        lanes.unload(self.reduce(lanes.add(lanes.load(&a), lanes.load(&b))))
    }

    #[inline(always)]
    fn sub(self, a: Eight, b: Eight) -> Eight {
        let lanes = self.lanes;
        lanes.unload(self.difference(lanes.load(&a), lanes.load(&b)))
    }

    /// The value need not be reduced.
    #[inline(always)]
    fn mul(self, value: Eight, factor: Factor) -> Eight {
        let lanes = self.lanes;
        let value = lanes.load(&value);
        let quotient = lanes.dot([value], [lanes.splat(factor.ratio)])[1];
        let product = lanes.mul_low(value, lanes.splat(factor.value));
        lanes.unload(self.reduce(lanes.sub(product, lanes.mul_low(quotient, self.p()))))
    }
}
