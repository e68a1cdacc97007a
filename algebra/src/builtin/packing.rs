//! Products over GF(p^m) as one product over GF(p), by Kronecker's substitution.
//!
//! A coefficient is a polynomial of degree below m, so 2m − 1 places keep the products of two
//! apart.

use alloc::vec;
use alloc::vec::Vec;

use super::engine::Engine;
use crate::arch::tier::Tier;
use crate::bulk::bits::multiply;
use crate::kernel::select::prime_kernels;
use crate::number::modular::Modulus;
use crate::number::unsigned::Unsigned;

/// From GF(16) on, the additive transform has enough points, and needs no padding.
const LARGEST_BINARY_DEGREE: u32 = 3;

/// `None` unless the field is tiny and binary, or an extension of an odd prime field in one step;
/// or if the product is too long.
pub(super) fn packed_product<S: Unsigned>(engine: &Engine, a: &[S], b: &[S]) -> Option<Vec<S>> {
    match (engine.stored.p, engine.stored.levels.len()) {
        (2, _) if engine.stored.degree <= LARGEST_BINARY_DEGREE => Some(with_bits(engine, a, b)),
        (3..=0xffff_ffff, 1) => with_digits::<S, u32>(engine, a, b),
        (3.., 1) => with_digits::<S, u64>(engine, a, b),
        _ => None,
    }
}

fn with_bits<S: Unsigned>(engine: &Engine, a: &[S], b: &[S]) -> Vec<S> {
    let degree = engine.stored.degree as usize;
    let places = 2 * degree - 1;
    let [packed_a, packed_b] = [a, b].map(|symbols| {
        let mut words = vec![0; (symbols.len() * places).div_ceil(64) + 1];
        for (index, &symbol) in symbols.iter().enumerate() {
            let bits = symbol.into() << (index * places % 64);
            words[index * places / 64] |= bits as u64;
            words[index * places / 64 + 1] |= (bits >> 64) as u64;
        }
        words
    });
    let product = multiply(&packed_a, &packed_b);
    let mut remainders = vec![S::default(); 1 << places];
    let mut power = S::truncate(1);
    for place in 0..places {
        for low in 0..1 << place {
            remainders[low + (1 << place)] = engine.method.add(remainders[low], power);
        }
        if place + 1 < places {
            power = engine.method.mul(power, S::truncate(2));
        }
    }
    let coefficient = |start: usize| {
        let pair = u128::from(product[start / 64 + 1]) << 64 | u128::from(product[start / 64]);
        remainders[(pair >> (start % 64)) as usize & ((1 << places) - 1)]
    };
    (0..a.len() + b.len() - 1).map(|index| coefficient(index * places)).collect()
}

fn with_digits<S: Unsigned, D: Unsigned>(engine: &Engine, a: &[S], b: &[S]) -> Option<Vec<S>> {
    let p = engine.stored.p;
    let modulus = Modulus::new(p);
    let degree = engine.stored.degree as usize;
    let places = 2 * degree - 1;
    let [a, b] = [a, b].map(|symbols| {
        let mut digits = vec![D::default(); symbols.len() * places - (degree - 1)];
        for (digits, &symbol) in digits.chunks_mut(places).zip(symbols) {
            let mut rest: u128 = symbol.into();
            for digit in &mut digits[..degree] {
                let quotient = match u64::try_from(rest) {
                    Ok(narrow) if size_of::<D>() == 4 => modulus.div_rem(narrow).0.into(),
                    _ => rest / u128::from(p),
                };
                *digit = D::truncate(rest - quotient * u128::from(p));
                rest = quotient;
            }
        }
        digits
    });
    let product = prime_kernels::<D>(Tier::active(), modulus).convolve(&a, &b)?;
    let symbol = |digits: &[D]| {
        S::truncate(
            digits.iter().rev().fold(0, |integer, &digit| integer * u128::from(p) + digit.into()),
        )
    };
    let method = &engine.method;
    let x = S::truncate(p.into());
    let x_to_the_degree = (1..degree).fold(x, |power, _| method.mul(power, x));
    let fold = |digits: &[D]| {
        method
            .add(symbol(&digits[..degree]), method.mul(symbol(&digits[degree..]), x_to_the_degree))
    };
    Some(product.chunks(places).map(fold).collect())
}
