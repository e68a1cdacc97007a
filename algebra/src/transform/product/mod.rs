//! The product of polynomials: a file for each algorithm, and here the cutoffs between them.

mod additive;
pub(crate) mod karatsuba;
mod multiplicative;
pub(crate) mod schonhage;

use alloc::vec;
use alloc::vec::Vec;

use self::karatsuba::karatsuba;
use self::schonhage::schonhage;
use crate::field::Field;
use crate::interrupt::checkpoint;

// Each cutoff is a length of the shorter factor. The first of a pair is for scalar arithmetic, and
// the second for a field with vector kernels, whose plain products are much cheaper.

/// Without kernels, Karatsuba's extra additions pay from here on.
const KARATSUBA_LENGTH: usize = 24;
/// Splitting symbols into digits costs less than the products that a transform of them saves.
const PACKED_LENGTHS: [usize; 2] = [24, 96];
/// Over a prime of several limbs, transforms modulo small primes pay for their constants from here
/// on.
const WIDE_LENGTH: usize = 40;
/// Finding a root of unity, by one power, is a small part of the cost.
const MULTIPLICATIVE_LENGTH: usize = 256;
/// Evaluating blocks saves more products than its changes of basis add.
const ADDITIVE_LENGTHS: [usize; 2] = [512, 640];
/// Schönhage's method pads fourfold, which many levels of Karatsuba must outweigh. Radix 3 pads
/// more.
const SCHONHAGE_LENGTH: usize = 1 << 12;
const TERNARY_LENGTH: usize = 1 << 13;

#[cfg(test)]
pub(crate) const CUTOFFS: [usize; 5] = [
    PACKED_LENGTHS[0],
    PACKED_LENGTHS[1],
    MULTIPLICATIVE_LENGTH,
    ADDITIVE_LENGTHS[0],
    ADDITIVE_LENGTHS[1],
];
#[cfg(test)]
pub(crate) const SCHONHAGE_CUTOFFS: [usize; 2] = [SCHONHAGE_LENGTH, TERNARY_LENGTH];

/// Past this ratio of the lengths, the longer factor is first cut into pieces.
const MOST_LOPSIDED: usize = 4;

/// What a product is made of, be the entries symbols or words of packed bits.
#[derive(Clone, Copy)]
pub(crate) struct Entries<'a, T> {
    pub(crate) zero: T,
    pub(crate) multiply: Multiply<'a, T>,
    pub(crate) add: Add<'a, T>,
}

type Multiply<'a, T> = &'a dyn Fn(&[T], &[T]) -> Vec<T>;
/// Adds the last slice to the first, of the same length, or subtracts it.
type Add<'a, T> = &'a dyn Fn(&mut [T], bool, &[T]);

pub(crate) fn is_binary<F: Field>(field: &F) -> bool {
    field.add(field.one(), field.one()) == field.zero()
}

/// About the length from which a product costs a quarter of the schoolbook one. The algorithms that
/// trade a quadratic cost for several products start at a multiple of it.
pub fn fast_length<F: Field>(field: &F) -> usize {
    let kernels = field.kernels();
    let is_narrow = size_of::<F::Symbol>() <= 8 || kernels.vector.is_some();
    let has_vector_transform = kernels.cache.is_some() && is_narrow && !is_binary(field);
    if has_vector_transform || kernels.wide.is_some() { 128 } else { 1024 }
}

/// The product of two polynomials: `a.len() + b.len() − 1` coefficients, or none if either is
/// empty.
///
/// Its cost is near-linear over every field: by number-theoretic transforms, by the additive one in
/// characteristic 2, or by Schönhage's, which needs no points at all.
pub fn convolve<F: Field>(field: &F, a: &[F::Symbol], b: &[F::Symbol]) -> Vec<F::Symbol> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    if short.is_empty() {
        return Vec::new();
    }
    if short.len() >= KARATSUBA_LENGTH {
        checkpoint();
    }
    let vector = field.kernels().vector;
    if let Some(product) = vector.and_then(|kernels| kernels.convolve(short, long)) {
        return product;
    }
    let terms = a.len() + b.len() - 1;
    if short.len() < KARATSUBA_LENGTH {
        let mut product = vec![field.zero(); terms];
        for (shift, &factor) in
            short.iter().enumerate().filter(|&(_, &factor)| factor != field.zero())
        {
            field.add_scaled(&mut product[shift..][..long.len()], factor, long);
        }
        return product;
    }
    let entries = Entries {
        zero: field.zero(),
        multiply: &|a, b| convolve(field, a, b),
        add: &|target, subtract, source| match (vector, subtract) {
            (Some(kernels), true) => kernels.add_scaled(target, field.neg(field.one()), source),
            (Some(kernels), false) => kernels.add_scaled(target, field.one(), source),
            (None, _) => target.iter_mut().zip(source).for_each(|(sum, &term)| {
                *sum = if subtract { field.sub(*sum, term) } else { field.add(*sum, term) };
            }),
        },
    };
    by_transform(field, entries, short, long)
        .unwrap_or_else(|| karatsuba(entries, short, long, terms))
}

fn by_transform<F: Field>(
    field: &F,
    entries: Entries<'_, F::Symbol>,
    short: &[F::Symbol],
    long: &[F::Symbol],
) -> Option<Vec<F::Symbol>> {
    if long.len() > MOST_LOPSIDED * short.len() {
        return None;
    }
    let kernels = field.kernels();
    let kind = usize::from(
        kernels
            .vector
            .is_some_and(|vector| size_of::<F::Symbol>() == 1 || vector.planar().is_some()),
    );
    let from = |cutoff: usize| (short.len() >= cutoff).then_some(());
    let terms = short.len() + long.len() - 1;
    let packed = match kernels.wide {
        Some(wide) => from(WIDE_LENGTH).and_then(|()| wide.convolve(short, long)),
        None => {
            from(PACKED_LENGTHS[kind]).and_then(|()| kernels.cache?.packed_product(short, long))
        }
    };
    if packed.is_some() {
        return packed;
    } else if is_binary(field) {
        return from(ADDITIVE_LENGTHS[kind])
            .and_then(|()| additive::convolve(field, short, long))
            .or_else(|| {
                from(TERNARY_LENGTH).map(|()| schonhage(entries, 3, short, long, terms).0)
            });
    }
    from(MULTIPLICATIVE_LENGTH).and_then(|()| multiplicative::convolve(field, short, long)).or_else(
        || {
            from(SCHONHAGE_LENGTH)?;
            let (multiple, levels) = schonhage(entries, 2, short, long, terms);
            let half = field.inverse(field.add(field.one(), field.one()))?;
            let mut product = vec![field.zero(); terms];
            field.add_scaled(&mut product, field.pow(half, levels.into()), &multiple);
            Some(product)
        },
    )
}

/// A few coefficients other than 0 and 1. `Field` can't list its elements, so these serve to find
/// the points of a transform.
fn samples<F: Field>(field: &F, a: &[F::Symbol], b: &[F::Symbol]) -> Vec<F::Symbol> {
    const SAMPLES: usize = 16;
    let is_trivial = |symbol: &F::Symbol| *symbol == field.zero() || *symbol == field.one();
    a.iter()
        .zip(b)
        .flat_map(|(&a, &b)| [a, b])
        .filter(|symbol| !is_trivial(symbol))
        .take(SAMPLES)
        .collect()
}
