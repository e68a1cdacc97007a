//! Polynomial products modulo a prime of several limbs.
//!
//! The product is computed over the integers, modulo as many primes m_i below 2^30 as its
//! coefficients need. Let M be their product, and y_i a coefficient over M/m_i, modulo m_i. Then
//! the coefficient is Σ y_i·M/m_i − t·M, where t is the integer nearest to Σ y_i/m_i. That sum can
//! be taken modulo p at once, so no number grows as large as M.
//!
//! See Bernstein and Sorenson, "Modular exponentiation via the explicit Chinese remainder theorem"
//! (2007).

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::integers::{PRIME_BITS, Prime};
use super::product::{leaves, multiply};
use super::ring::Ring;
use crate::arch::OnceBox;
use crate::arch::residues::{Eight, LANES, Residues};
use crate::number::limbs;
use crate::number::primes::is_prime;
use crate::number::wide_modular::WideModulus;

/// Each prime is 1 modulo 2^`DEPTH`, which bounds the leaves of a transform.
const DEPTH: u32 = 18;
/// Enough for the longest product of 1024-bit coefficients.
const MOST_PRIMES: usize = 72;
/// The binary places to which Σ y_i/m_i is computed.
const PLACES: u32 = 56;

fn primes() -> &'static [Prime] {
    static PRIMES: OnceBox<Vec<Prime>> = OnceBox::new();
    PRIMES.get_or_init(|| {
        let candidates = (1..1 << (30 - DEPTH)).rev().map(|multiple: u64| multiple << DEPTH | 1);
        let primes = candidates.filter(|&candidate| is_prime(candidate.into()));
        Box::new(primes.take(MOST_PRIMES).map(Prime::new).collect())
    })
}

/// A product over the integers: the y_i of every coefficient, for each prime.
pub(crate) struct Shares {
    primes: &'static [Prime],
    shares: Vec<Vec<Eight>>,
    terms: usize,
}

impl Shares {
    /// The product of two polynomials whose coefficients have `width` limbs, and at most `bits`
    /// bits. `None` if it is too long.
    pub(crate) fn of_product<R: Residues>(
        lanes: R,
        operands: [&[u64]; 2],
        width: usize,
        bits: u32,
    ) -> Option<Self> {
        let lengths = operands.map(|limbs| limbs.len() / width);
        let terms = lengths[0] + lengths[1] - 1;
        let size = Some(leaves(terms).next_power_of_two()).filter(|&size| size <= 1 << DEPTH)?;
        // With a coefficient below M/4, the sum for t is within 1/4 of it.
        let needed = 2 * bits + lengths[0].min(lengths[1]).ilog2() + 3;
        let primes = &primes()[..needed.div_ceil(PRIME_BITS) as usize];
        let digits = operands.map(|limbs| {
            let by_place = |place: usize| {
                let mut digits = vec![[0; LANES]; (limbs.len() / width).div_ceil(LANES)];
                for (digit, limbs) in
                    digits.as_flattened_mut().iter_mut().zip(limbs.chunks_exact(width))
                {
                    *digit = (limbs[place / 2] >> (place % 2 * 32)) as u32;
                }
                digits
            };
            (0..bits.div_ceil(32) as usize).map(by_place).collect::<Vec<_>>()
        });
        let share = |prime: &Prime| {
            let m = prime.modulus;
            let ring = Ring::new(lanes, m).expect("the primes are below 2^30");
            let others =
                primes.iter().map(|other| other.modulus.get()).filter(|&other| other != m.get());
            let cofactor = others.fold(1, |product, other| m.mul(product, m.reduce(other)));
            let [mut product, mut factor] = [(&digits[0], m.inverse(cofactor)), (&digits[1], 1)]
                .map(|(digits, mut weight)| {
                    let mut residues = vec![[0; LANES]; size];
                    for digit in digits {
                        ring.add_multiple(&mut residues, weight, digit);
                        weight = ring.raised(weight).into();
                    }
                    residues
                });
            multiply(ring, &prime.roots, [&mut product, &mut factor], lengths);
            product
        };
        Some(Self { primes, shares: primes.iter().map(share).collect(), terms })
    }

    /// The coefficients over R modulo p, as `WideModulus::mul` gives a product.
    pub(crate) fn joined<const N: usize>(
        &self,
        modulus: &WideModulus<N>,
    ) -> impl Iterator<Item = [u64; N]> {
        let form = |integer: u128| modulus.form(&limbs::from_u128(integer));
        // Each weight has the factor 2^64, which the reduction of the sum takes out again.
        let mut weights = vec![form(1 << 64); self.primes.len() + 1];
        for (index, prime) in self.primes.iter().enumerate() {
            let (factor, own) = (form(prime.modulus.get().into()), weights[index]);
            weights.iter_mut().for_each(|weight| *weight = modulus.mul(weight, &factor));
            weights[index] = own;
        }
        weights.iter_mut().for_each(|weight| *weight = modulus.integer(&modulus.integer(weight)));
        let minus_whole = modulus.sub(&[0; N], &weights[self.primes.len()]);
        let reciprocals: Vec<u64> =
            self.primes.iter().map(|prime| (1 << PLACES) / prime.modulus.get()).collect();
        (0..self.terms).map(move |index| {
            let (mut sum, mut top, mut wholes) = ([0; N], 0, 1 << (PLACES - 1));
            let mut add = |weight: &[u64; N], factor: u64| {
                let carry;
                (sum, carry) = limbs::add_multiple(&sum, weight, factor);
                top += carry;
            };
            for ((shares, weight), reciprocal) in self.shares.iter().zip(&weights).zip(&reciprocals)
            {
                let share = u64::from(shares.as_flattened()[index]);
                wholes += share * reciprocal;
                add(weight, share);
            }
            add(&minus_whole, wholes >> PLACES);
            modulus.over_a_limb(&sum, top)
        })
    }
}
