//! Polynomial products modulo any odd prime below 2^64.
//!
//! A prime below 2^31 with enough roots of unity takes one transform. For any other, the product is
//! computed over the integers: modulo as many fixed primes as its coefficients need, joined by the
//! Chinese remainder theorem.
//!
//! See Garner, "The residue number system" (1959).

use alloc::vec;
use alloc::vec::Vec;

use super::Arithmetic;
use super::product::{leaves, multiply};
use super::ring::Ring;
use crate::arch::residues::{Eight, LANES, Residues};
use crate::number::modular::Modulus;
use crate::number::unsigned::Unsigned;

/// Primes between 2^29 and 2^30 that are 1 modulo 2^23.
static PRIMES: [Prime; 6] = [
    Prime::new(998_244_353),
    Prime::new(897_581_057),
    Prime::new(880_803_841),
    Prime::new(754_974_721),
    Prime::new(645_922_817),
    Prime::new(595_591_169),
];
pub(super) const PRIME_BITS: u32 = 29;

const CACHE_LINE: usize = 64;

/// Entry (i, j), for j < i, is 1/prime j modulo prime i.
static INVERSES: [[u32; 6]; 6] = {
    let mut inverses = [[0; 6]; 6];
    let mut entry = 0;
    while entry < 36 {
        let modulus = PRIMES[entry / 6].modulus;
        if entry % 6 < entry / 6 {
            let earlier = PRIMES[entry % 6].modulus.get();
            inverses[entry / 6][entry % 6] = modulus.inverse(modulus.reduce(earlier)) as u32;
        }
        entry += 1;
    }
    inverses
};

/// Past this ratio of the lengths, the longer factor is better cut into pieces.
const MOST_LOPSIDED: usize = 16;

/// Up to this many terms past a power of two wrap around and are mended one by one, which spares a
/// tree of twice the size. Products of two monic polynomials of degree 2^k have one.
const WRAPPED_TERMS: usize = 8;

/// The leaves of the tree.
fn tree_size(short: usize, long: usize) -> usize {
    leaves((short + long - 1).saturating_sub(WRAPPED_TERMS).max(long)).next_power_of_two()
}

/// An odd prime, and its roots of unity if it is below 2^31.
pub(crate) struct Prime {
    pub(super) modulus: Modulus,
    /// Entry k has order 2^k, up to `depth`.
    pub(super) roots: [u32; 31],
    depth: u32,
}

impl Prime {
    pub(crate) const fn new(p: u64) -> Self {
        let modulus = Modulus::new(p);
        let depth = if p >> 31 == 0 { (p - 1).trailing_zeros() } else { 0 };
        let mut roots = [1; 31];
        if depth > 0 {
            let mut nonsquare = 2;
            while modulus.pow(nonsquare, p / 2) == 1 {
                nonsquare += 1;
            }
            let mut root = modulus.pow(nonsquare, p >> depth);
            let mut order = depth as usize;
            while order > 0 {
                roots[order] = root as u32;
                root = modulus.mul(root, root);
                order -= 1;
            }
        }
        Self { modulus, roots, depth }
    }

    /// How many transforms of each factor a product takes.
    pub(crate) fn transforms(&self, short: usize, long: usize) -> usize {
        if tree_size(short, long) <= 1 << self.depth {
            return 1;
        }
        let square = u128::from(self.modulus.get() - 1).pow(2);
        let bits = square
            .checked_mul(short as u128)
            .map_or(129 + short.ilog2(), |bound| bound.ilog2() + 1);
        bits.div_ceil(PRIME_BITS) as usize
    }

    /// The product, unless it is too long for one transform or so lopsided that it is better cut
    /// into pieces.
    pub(crate) fn convolve<R: Residues, S: Unsigned>(
        &self,
        lanes: R,
        short: &[S],
        long: &[S],
    ) -> Option<Vec<S>> {
        debug_assert!(!short.is_empty() && short.len() <= long.len());
        let terms = short.len() + long.len() - 1;
        let size = tree_size(short.len(), long.len());
        if size > 1 << PRIMES[0].depth || long.len() > MOST_LOPSIDED * short.len() {
            return None;
        }
        let half = |symbols: &[S], shift: u32| {
            let mut padded =
                vec![
                    [0; LANES];
                    if size <= 1 << self.depth { size } else { symbols.len().div_ceil(LANES) }
                ];
            for (slot, &symbol) in padded.as_flattened_mut().iter_mut().zip(symbols) {
                *slot = (symbol.into() >> shift) as u32;
            }
            padded
        };
        let operands = [short, long].map(|symbols| Operand {
            low: half(symbols, 0),
            high: if self.modulus.get() >> 32 == 0 { Vec::new() } else { half(symbols, 32) },
            length: symbols.len(),
        });
        let mut product = Vec::with_capacity(terms);
        match self.convolve_cyclic(lanes, operands, size) {
            Product::Narrow(values) => {
                product.extend(
                    values
                        .as_flattened()
                        .iter()
                        .take(terms)
                        .map(|&value| S::truncate(value.into())),
                );
            }
            Product::Wide(values) => {
                product.extend(values.into_iter().map(|value| S::truncate(value.into())))
            }
        }
        let p = self.modulus;
        let residue = |symbol: S| symbol.into() as u64;
        for degree in 0..terms - product.len() {
            let pairs = short[..=degree].iter().zip(long[..=degree].iter().rev());
            let low = pairs.fold(0, |sum, (&a, &b)| p.add(sum, p.mul(residue(a), residue(b))));
            product.push(S::truncate(p.sub(residue(product[degree]), low).into()));
            product[degree] = S::truncate(low.into());
        }
        Some(product)
    }

    /// The product modulo x^(8·`size`) − 1.
    fn convolve_cyclic<R: Residues>(
        &self,
        lanes: R,
        operands: [Operand; 2],
        size: usize,
    ) -> Product {
        let lengths = operands.each_ref().map(|operand| operand.length);
        let terms = (lengths[0] + lengths[1] - 1).min(LANES * size);
        let own = Ring::new(lanes, self.modulus);
        if let Some(ring) = own.filter(|_| size <= 1 << self.depth) {
            let [mut product, mut factor] = operands.map(|operand| operand.low);
            multiply(ring, &self.roots, [&mut product, &mut factor], lengths);
            return Product::Narrow(product);
        }
        // Garner's algorithm: an integer coefficient is Σ digit_i·Π_(j<i) prime_j.
        let count = self.transforms(lengths[0], lengths[1]);
        let used = terms.div_ceil(LANES);
        // One allocation holds them all, on whole cache lines: fresh pages cost as much as a
        // transform.
        let mut memory = vec![0u32; ((count + 1) * size + 2) * LANES];
        let start = memory.as_ptr().align_offset(CACHE_LINE).min(2 * LANES);
        let (factor, mut rest) = memory[start..].as_chunks_mut::<LANES>().0.split_at_mut(size);
        let mut digits: Vec<&[Eight]> = Vec::new();
        for (prime, inverses) in PRIMES.iter().zip(&INVERSES).take(count) {
            let ring = Ring::new(lanes, prime.modulus).expect("the fixed primes are below 2^30");
            let digit;
            (digit, rest) = rest.split_at_mut(size);
            operands[0].write_residues(ring, digit);
            operands[1].write_residues(ring, factor);
            multiply(ring, &prime.roots, [digit, factor], lengths);
            for (earlier, &inverse) in digits.iter().zip(inverses) {
                let inverse = u64::from(inverse);
                combine(ring, &mut digit[..used], inverse, earlier, prime.modulus.sub(0, inverse));
            }
            digits.push(&digit[..used]);
        }
        let p = self.modulus;
        let mut weights = PRIMES.iter().scan(1, |weight, prime| {
            let next = p.mul(*weight, p.reduce(prime.modulus.get()));
            Some(core::mem::replace(weight, next))
        });
        if let Some(ring) = own {
            let mut product = digits.remove(0).to_vec();
            weights.next();
            if digits.is_empty() {
                combine(ring, &mut product, 1, &[], 0);
            }
            for (digit, weight) in digits.iter().zip(weights) {
                combine(ring, &mut product, 1, digit, weight);
            }
            return Product::Narrow(product);
        }
        let mut product = vec![0; terms];
        for (digit, weight) in digits.iter().zip(weights) {
            for (coefficient, &digit) in product.iter_mut().zip(digit.as_flattened()) {
                *coefficient = p.add(*coefficient, p.mul(digit.into(), weight));
            }
        }
        Product::Wide(product)
    }
}

enum Product {
    Narrow(Vec<Eight>),
    Wide(Vec<u64>),
}

/// The halves of the coefficients, in whole vectors. Narrow ones have no high half.
struct Operand {
    low: Vec<Eight>,
    high: Vec<Eight>,
    length: usize,
}

impl Operand {
    fn write_residues<R: Residues>(&self, ring: Ring<R>, residues: &mut [Eight]) {
        let (residues, padding) = residues.split_at_mut(self.low.len());
        residues.copy_from_slice(&self.low);
        combine(ring, residues, 1, &self.high, ring.raised(1).into());
        padding.fill([0; LANES]);
    }
}

/// target = scale·target + weight·source, where neither need be reduced and the source may be
/// empty.
fn combine<R: Residues>(
    ring: Ring<R>,
    target: &mut [Eight],
    scale: u64,
    source: &[Eight],
    weight: u64,
) {
    let scale = ring.factor(scale);
    let weight = ring.factor(weight);
    ring.run(
        #[inline(always)]
        || {
            for (index, entry) in target.iter_mut().enumerate() {
                *entry = ring.mul(*entry, scale);
                if let Some(&term) = source.get(index) {
                    *entry = ring.add(*entry, ring.mul(term, weight));
                }
            }
        },
    );
}
