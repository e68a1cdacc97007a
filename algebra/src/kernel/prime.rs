//! Kernels for odd prime fields: plain loops that the compiler vectorises for each tier.
//!
//! See Harvey, "Faster arithmetic for number-theoretic transforms" (2014).

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;
use core::marker::PhantomData;

use super::ntt::coset::Subgroup;
use super::ntt::integers::Prime;
use super::ntt::ring::Ring;
use super::{PreparedSubgroup, VectorKernels, prime_matrix};
use crate::arch::lanes::Lanes;
use crate::arch::residues::Residues;
use crate::number::modular::{Modulus, Sum};
use crate::number::unsigned::Unsigned;

/// Below this length, the division that prepares Shoup's product costs more than it saves.
const SHORTEST_SCALED_SUM: usize = 8;

/// Transforms beat the schoolbook product once the shorter factor has this many terms for each
/// prime that they need. Below 2^32, where the schoolbook product vectorises, it takes some more.
const TERMS_PER_TRANSFORM: usize = 8;
const NARROW_TERMS: usize = 18;

/// From this length on, a dot product for each coefficient, which reduces once, beats scaled sums.
const WINDOW: usize = 32;

/// The products that are reduced at once.
const TERMS_PER_SUM: usize = 1 << 30;

pub(super) struct PrimeKernels<L, R, S> {
    lanes: L,
    residues: R,
    prime: Prime,
    modulus: Modulus,
    /// 2^32 mod p.
    radix: u64,
    symbol: PhantomData<S>,
}

#[inline(always)]
fn residue<S: Unsigned>(symbol: S) -> u64 {
    symbol.into() as u64
}

impl<L: Lanes, R: Residues, S: Unsigned> PrimeKernels<L, R, S> {
    pub(super) fn new(lanes: L, residues: R, modulus: Modulus) -> Self {
        let prime = Prime::new(modulus.get());
        Self {
            lanes,
            residues,
            prime,
            modulus,
            radix: modulus.reduce(1 << 32),
            symbol: PhantomData,
        }
    }

    /// A dot product for p < 2^32, reduced once. The products' high halves are summed apart,
    /// which tells the carries that the wrapping sum of the whole products lost.
    #[inline(always)]
    fn narrow_dot(&self, a: &[S], b: &[S]) -> u64 {
        debug_assert!(self.is_narrow(a.len()));
        let mut wrapped = 0u64;
        let mut high = 0u64;
        for (&a, &b) in a.iter().zip(b) {
            let product = u64::from(residue(a) as u32) * u64::from(residue(b) as u32);
            wrapped = wrapped.wrapping_add(product);
            high = high.wrapping_add(product >> 32);
        }
        let modulus = self.modulus;
        let low = wrapped.wrapping_sub(high << 32);
        modulus.add(modulus.reduce(low), modulus.mul(modulus.reduce(high), self.radix))
    }

    fn is_narrow(&self, length: usize) -> bool {
        size_of::<S>() <= 4 && u32::try_from(length).is_ok()
    }
}

impl<L: Lanes, R: Residues, S: Unsigned> VectorKernels<S> for PrimeKernels<L, R, S> {
    fn prepare_subgroup(&self, root: S, order: usize) -> Option<Box<dyn PreparedSubgroup<S>>> {
        let ring = Ring::new(self.residues, self.modulus).filter(|_| size_of::<S>() == 4)?;
        Some(Box::new(Subgroup::new(ring, residue(root) as u32, order)))
    }
    fn add_scaled(&self, target: &mut [S], factor: S, source: &[S]) {
        let modulus = self.modulus;
        let factor = residue(factor);
        if size_of::<S>() > 4 || modulus.get() >> 31 != 0 || target.len() < SHORTEST_SCALED_SUM {
            for (sum, &symbol) in target.iter_mut().zip(source) {
                *sum = S::truncate(
                    modulus.add(residue(*sum), modulus.mul(residue(symbol), factor)).into(),
                );
            }
            return;
        }
        // Shoup's product: with ⌊factor·2^32/p⌋ known, the quotient is off by at most one.
        let ratio = ((factor << 32) / modulus.get()) as u32;
        let p = modulus.get() as u32;
        let factor = factor as u32;
        self.lanes.run(
            #[inline(always)]
            move || {
                for (sum, &symbol) in target.iter_mut().zip(source) {
                    let symbol = residue(symbol) as u32;
                    let quotient = ((u64::from(symbol) * u64::from(ratio)) >> 32) as u32;
                    let product =
                        symbol.wrapping_mul(factor).wrapping_sub(quotient.wrapping_mul(p));
                    let total =
                        (residue(*sum) as u32).wrapping_add(product.min(product.wrapping_sub(p)));
                    *sum = S::truncate(total.min(total.wrapping_sub(p)).into());
                }
            },
        );
    }

    fn has_matrix_product(&self) -> bool {
        self.modulus.get() >> 31 == 0 && size_of::<S>() <= 4
    }

    fn add_product(&self, weights: &[S], sources: &[&[S]], targets: &mut [&mut [S]]) {
        prime_matrix::add_product(self.residues, self.modulus, weights, sources, targets);
    }

    fn dot(&self, a: &[S], b: &[S]) -> S {
        let modulus = self.modulus;
        let sum = if self.is_narrow(a.len()) {
            self.lanes.run(
                #[inline(always)]
                || self.narrow_dot(a, b),
            )
        } else {
            a.chunks(TERMS_PER_SUM).zip(b.chunks(TERMS_PER_SUM)).fold(0, |total, (a, b)| {
                let sum = a.iter().zip(b).fold(Sum::default(), |sum, (&a, &b)| {
                    modulus.add_product(sum, residue(a), residue(b))
                });
                modulus.add(total, modulus.settle(sum))
            })
        };
        S::truncate(sum.into())
    }

    fn convolve(&self, a: &[S], b: &[S]) -> Option<Vec<S>> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        let transforms =
            short.len().saturating_sub(if size_of::<S>() <= 4 { NARROW_TERMS } else { 0 })
                / TERMS_PER_TRANSFORM;
        if transforms > 0 && transforms >= self.prime.transforms(short.len(), long.len()) {
            return self.prime.convolve(self.residues, short, long);
        }
        let mut product = vec![S::default(); a.len() + b.len() - 1];
        if short.len() < WINDOW {
            for (shift, &factor) in short.iter().enumerate() {
                self.add_scaled(&mut product[shift..][..long.len()], factor, long);
            }
            return Some(product);
        }
        // Windows of one length, a multiple of every vector width, spare the loops their tails.
        let window = short.len().next_multiple_of(WINDOW);
        let reversed: Vec<S> =
            (0..window).rev().map(|index| short.get(index).copied().unwrap_or_default()).collect();
        let mut padded = vec![S::default(); long.len() + 2 * (window - 1)];
        padded[window - 1..][..long.len()].copy_from_slice(long);
        for (coefficient, window) in product.iter_mut().zip(padded.windows(window)) {
            *coefficient = self.dot(&reversed, window);
        }
        Some(product)
    }
}
