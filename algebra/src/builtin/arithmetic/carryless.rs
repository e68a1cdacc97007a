//! GF(2^m) on `N` limbs, by carry-less multiplication and Barrett reduction.
//!
//! See Barrett, "Implementing the Rivest Shamir and Adleman public key encryption algorithm on a
//! standard digital signal processor" (1986).

use super::ring::Ring;
use crate::arch::carryless::{Carryless, CarrylessWork, SPARSE_TERMS, with_carryless};
use crate::number::limbs;

/// The modulus is held times x^`shift`, which raises its degree to w = 64·`N`. Then the
/// reduction splits products at a limb boundary, whatever m is.
#[derive(Clone, Copy, Debug)]
pub(crate) struct BinaryModulus<const N: usize> {
    shift: u32,
    /// The shifted modulus without its leading term.
    tail: [u64; N],
    /// ⌊x^(2w)/shifted modulus⌋ without its leading term. It has the degree of the tail.
    reciprocal: [u64; N],
    /// The limbs of those two that aren't zeros at the top. A sparse modulus has few.
    terms: usize,
}

impl<const N: usize> BinaryModulus<N> {
    pub(crate) const fn new(degree: u32, tail: [u64; N]) -> Self {
        let width = 64 * N as u32;
        debug_assert!(degree >= 1 && degree <= width);
        let shift = width - degree;
        let tail = limbs::shifted_up(&tail, shift);
        let size = limbs::bits(&tail);
        let mut remainder = limbs::shifted_up(&tail, if size == 0 { 0 } else { width - size });
        let mut reciprocal = [0; N];
        let mut bit = size as usize;
        while bit > 0 {
            bit -= 1;
            let is_set = remainder[N - 1] >> 63 == 1;
            remainder = limbs::shifted_up(&remainder, 1);
            if is_set {
                remainder = limbs::xor(&remainder, &tail);
                reciprocal[bit / 64] |= 1 << (bit % 64);
            }
        }
        Self { shift, tail, reciprocal, terms: size.div_ceil(64) as usize }
    }

    /// The product by Horner's rule over the bits of b, for the compiler, which has no instruction.
    pub(crate) const fn const_mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let a = limbs::shifted_up(a, self.shift);
        let mut product = [0; N];
        let mut bit = limbs::bits(b) as usize;
        while bit > 0 {
            bit -= 1;
            let (overflow, term) = (product[N - 1] >> 63, b[bit / 64] >> (bit % 64) & 1);
            let mut index = N;
            while index > 0 {
                index -= 1;
                let carry = if index == 0 { 0 } else { product[index - 1] >> 63 };
                product[index] = (product[index] << 1 | carry)
                    ^ (overflow * self.tail[index])
                    ^ (term * a[index]);
            }
        }
        limbs::shifted_down(&product, self.shift)
    }

    /// Euclid's algorithm one leading term at a time, with no branch but the last.
    #[inline]
    pub(crate) const fn inverse(&self, a: [u64; N]) -> [u64; N] {
        #[inline(always)]
        const fn step<const N: usize>(pair: &[[u64; N]; 2], sizes: [u32; 2]) -> [[u64; N]; 2] {
            let low = limbs::select(sizes[0] < sizes[1], &pair[0], &pair[1]);
            let high = limbs::select(sizes[0] < sizes[1], &pair[1], &pair[0]);
            [low, limbs::xor(&high, &limbs::shifted_up(&low, sizes[0].abs_diff(sizes[1])))]
        }
        let size = limbs::bits(&a);
        if size <= 1 {
            return a;
        }
        // The first step cancels the modulus's leading term, which doesn't fit.
        let gap = 64 * N as u32 - self.shift + 1 - size;
        let rest = limbs::xor(&self.tail, &limbs::shifted_up(&a, gap + self.shift));
        // Invariant: each remainder is its cofactor times a.
        let one = limbs::from_u128(1);
        let mut remainders = [a, limbs::shifted_down(&rest, self.shift)];
        let mut cofactors = [one, limbs::shifted_up(&one, gap)];
        loop {
            let sizes = [limbs::bits(&remainders[0]), limbs::bits(&remainders[1])];
            if sizes[1] <= 1 {
                return cofactors[1];
            }
            remainders = step(&remainders, sizes);
            cofactors = step(&cofactors, sizes);
        }
    }
}

/// What the bits of a product from x^m up add to the rest, a byte at a time, for m ≤ 16.
pub(crate) type Folds = [[u16; 256]; 2];

impl BinaryModulus<1> {
    /// Whether the tail has few terms, all in its lower half. It is then its own reciprocal.
    pub(crate) const fn is_sparse(&self) -> bool {
        (self.tail[0] >> 2).count_ones() <= SPARSE_TERMS
            && self.tail[0] >> self.shift >> ((64 - self.shift) / 2) == 0
    }

    /// The product, for a constant modulus that `is_sparse`.
    #[inline(always)]
    pub(crate) fn sparse_product(&self, a: u64, b: u64) -> u64 {
        with_carryless(SparseProduct { a, b: b << self.shift, tail: self.tail[0] }) >> self.shift
    }

    pub(crate) const fn folds(&self) -> Folds {
        let mut folds = [[0; 256]; 2];
        let mut power = self.tail[0];
        let mut bit = 0;
        while bit < 16 {
            let mut below = 0;
            while below < 1 << (bit % 8) {
                folds[bit / 8][below | 1 << (bit % 8)] =
                    folds[bit / 8][below] ^ (power >> self.shift) as u16;
                below += 1;
            }
            power = (power << 1) ^ ((power >> 63) * self.tail[0]);
            bit += 1;
        }
        folds
    }

    /// The product, by the modulus's own `folds`.
    #[inline(always)]
    pub(crate) fn folded_product(&self, folds: &Folds, a: u16, b: u16) -> u16 {
        let product = with_carryless(Unreduced(a.into(), b.into())) as u32;
        let [low, high] = ((product >> (64 - self.shift)) as u16).to_le_bytes();
        (u64::from(product) & u64::MAX >> self.shift) as u16
            ^ folds[0][usize::from(low)]
            ^ folds[1][usize::from(high)]
    }
}

struct SparseProduct {
    a: u64,
    b: u64,
    tail: u64,
}

impl CarrylessWork for SparseProduct {
    type Output = u64;

    #[inline(always)]
    fn run(self, carryless: impl Carryless) -> u64 {
        carryless.mul_mod_sparse(self.a, self.b, self.tail)
    }
}

struct Unreduced(u64, u64);

impl CarrylessWork for Unreduced {
    type Output = u128;

    #[inline(always)]
    fn run(self, carryless: impl Carryless) -> u128 {
        carryless.mul(self.0, self.1)
    }
}

impl<const N: usize> Ring for BinaryModulus<N> {
    type Form = [u64; N];

    #[inline(always)]
    fn zero(&self) -> [u64; N] {
        [0; N]
    }

    #[inline(always)]
    fn one(&self) -> [u64; N] {
        limbs::from_u128(1)
    }

    #[inline(always)]
    fn add(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        limbs::xor(&a, &b)
    }

    #[inline(always)]
    fn sub(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        limbs::xor(&a, &b)
    }

    #[inline(always)]
    fn mul(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        let b = limbs::shifted_up(&b, self.shift);
        let product = match N {
            1 => {
                [with_carryless(WordProduct {
                    a: a[0],
                    b: b[0],
                    tail: self.tail[0],
                    reciprocal: self.reciprocal[0],
                }); N]
            }
            _ => with_carryless(Product { a, b, modulus: self }),
        };
        limbs::shifted_down(&product, self.shift)
    }

    #[inline]
    fn inverse(&self, a: [u64; N]) -> [u64; N] {
        BinaryModulus::inverse(self, a)
    }
}

struct WordProduct {
    a: u64,
    b: u64,
    tail: u64,
    reciprocal: u64,
}

impl CarrylessWork for WordProduct {
    type Output = u64;

    #[inline(always)]
    fn run(self, carryless: impl Carryless) -> u64 {
        carryless.mul_mod(self.a, self.b, self.tail, self.reciprocal)
    }
}

struct Product<'a, const N: usize> {
    a: [u64; N],
    b: [u64; N],
    modulus: &'a BinaryModulus<N>,
}

impl<const N: usize> CarrylessWork for Product<'_, N> {
    type Output = [u64; N];

    #[inline(always)]
    fn run(self, carryless: impl Carryless) -> [u64; N] {
        let BinaryModulus { tail, reciprocal, terms, .. } = self.modulus;
        let [low, high] = carryless.product(&self.a, &self.b, N, 0..2 * N);
        let quotient =
            limbs::xor(&high, &carryless.product(&high, reciprocal, *terms, N - 1..2 * N)[1]);
        limbs::xor(&low, &carryless.product(&quotient, tail, *terms, 0..N)[0])
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::{RandomSource, SplitMix64};

    /// Only a build for the processor uses them.
    #[test]
    fn the_products_for_constant_moduli_match_barretts() {
        let mut random = SplitMix64::new(1);
        for degree in 9..=64 {
            let largest = u64::MAX >> (64 - degree);
            let dense = BinaryModulus::new(degree, [random.next_u64() & largest]);
            let sparse =
                BinaryModulus::new(degree, [1 | 1 << (degree / 2 - 1) | 1 << random.up_to(3)]);
            assert!(
                sparse.is_sparse() && !BinaryModulus::new(degree, [1 << (degree / 2)]).is_sparse()
            );
            let folds = dense.folds();
            for _ in 0..200 {
                let [a, b] = [(); 2].map(|()| random.next_u64() & largest);
                assert_eq!([sparse.sparse_product(a, b)], sparse.mul([a], [b]));
                assert!(
                    degree > 16
                        || [u64::from(dense.folded_product(&folds, a as u16, b as u16))]
                            == dense.mul([a], [b])
                );
            }
        }
    }
}
