//! Polynomials over GF(2), packed into words with the lowest degree in bit 0.

use alloc::vec;
use alloc::vec::Vec;

use crate::arch::carryless::{Carryless, CarrylessWork, with_carryless};
use crate::transform::product::Entries;
use crate::transform::product::karatsuba::karatsuba;
use crate::transform::product::schonhage::schonhage;

/// From this many words on, Karatsuba's additions cost less than the products that they save.
const KARATSUBA_WORDS: usize = 32;
/// From this many on, Schönhage's padding costs less than the levels of Karatsuba that it saves.
const SCHONHAGE_WORDS: usize = 1 << 12;

#[inline(always)]
pub(crate) fn xor_into(target: &mut [u64], source: &[u64]) {
    target.iter_mut().zip(source).for_each(|(word, other)| *word ^= other);
}

/// Adds `source` times x^`shift`. Bits that fall past the end of `target` are dropped.
pub(crate) fn xor_shifted(target: &mut [u64], source: &[u64], shift: usize) {
    let target = &mut target[shift / 64..];
    let bits = shift % 64;
    target.iter_mut().zip(source).for_each(|(word, other)| *word ^= other << bits);
    if bits != 0 {
        target
            .iter_mut()
            .skip(1)
            .zip(source)
            .for_each(|(word, other)| *word ^= other >> (64 - bits));
    }
}

/// The quotient by x^`shift`.
pub(crate) fn shifted_down(words: &[u64], shift: usize) -> Vec<u64> {
    let words = words.get(shift / 64..).unwrap_or_default();
    let above = words.iter().skip(1).chain([&0]);
    let pair = |(&low, &high): (&u64, &u64)| {
        ((u128::from(high) << 64 | u128::from(low)) >> (shift % 64)) as u64
    };
    words.iter().zip(above).map(pair).collect()
}

/// ⌊x^(d+k)/g⌋ for g of degree d ≥ 1 and k = `precision`, by Newton's iteration, which in characteristic 2
/// is h ← g·h². Only the top k + 1 coefficients of g count.
pub(crate) fn reciprocal(divisor: &[u64], degree: usize, precision: usize) -> Vec<u64> {
    if precision == 0 {
        return vec![1];
    }
    let half = reciprocal(divisor, degree, precision / 2);
    let kept = degree.min(precision);
    let product = multiply(&shifted_down(divisor, degree - kept), &multiply(&half, &half));
    let mut result = shifted_down(&product, kept + precision / 2 * 2 - precision);
    result.truncate(precision / 64 + 1);
    result
}

pub(crate) fn bit(words: &[u64], index: usize) -> bool {
    words.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
}

/// The product, in `a.len() + b.len()` words.
pub(crate) fn multiply(a: &[u64], b: &[u64]) -> Vec<u64> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.len() < KARATSUBA_WORDS {
        return with_carryless(Schoolbook(short, long));
    }
    let entries = Entries {
        zero: 0,
        multiply: &multiply,
        add: &|target, _, source| xor_into(target, source),
    };
    if short.len() >= SCHONHAGE_WORDS && long.len() <= 4 * short.len() {
        return schonhage(entries, 3, short, long, a.len() + b.len()).0;
    }
    karatsuba(entries, short, long, a.len() + b.len())
}

struct Schoolbook<'a>(&'a [u64], &'a [u64]);

impl CarrylessWork for Schoolbook<'_> {
    type Output = Vec<u64>;

    #[inline(always)]
    fn run(self, carryless: impl Carryless) -> Vec<u64> {
        let Self(a, b) = self;
        let mut product = vec![0; a.len() + b.len()];
        let mut carry = 0;
        for (degree, word) in product.iter_mut().enumerate() {
            let first = (degree + 1).saturating_sub(b.len());
            let pairs =
                a[first..].iter().copied().zip(b[..degree + 1 - first].iter().rev().copied());
            let column = carryless.dot(pairs);
            *word = column as u64 ^ carry;
            carry = (column >> 64) as u64;
        }
        product
    }
}
