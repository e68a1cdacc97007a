//! Long products over wide primes, which go through small primes, against the schoolbook product.

use evariste::algebra::SplitMix64;
use evariste::algebra::bulk::convolve;

use crate::*;

/// The transforms begin at 40 terms. With every coefficient at −1, the integers are largest.
fn products_are_the_schoolbook_ones<F: FiniteField>(field: F) {
    let random = &mut SplitMix64::new(1);
    for lengths in [[39, 39], [40, 40], [41, 150], [129, 128]] {
        let drawn =
            lengths.map(|length| (0..length).map(|_| field.random_symbol(random)).collect());
        let largest = lengths.map(|length| vec![field.neg(field.one()); length]);
        let sparse =
            lengths.map(|length| [vec![field.zero(); length - 1], vec![field.one()]].concat());
        for [a, b] in [drawn, largest, sparse] {
            let mut expected = vec![field.zero(); a.len() + b.len() - 1];
            for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
                expected[i + j] = field.add(expected[i + j], field.mul(a[i], b[j]));
            }
            assert!(convolve(&field, &a, &b) == expected, "{lengths:?} over {field:?}");
        }
    }
}

#[test]
fn long_products_hold_for_each_kind_of_wide_prime() {
    products_are_the_schoolbook_ones(Curve);
    products_are_the_schoolbook_ones(Bn254);
    let primes = [
        two_to(64) + 13u8,
        two_to(128) - 159u8,
        two_to(256) - two_to(32) - 977u16,
        two_to(1024) - 105u8,
    ];
    let p256 = two_to(256) - two_to(224) + two_to(192) + two_to(96) - 1u8;
    for p in primes.into_iter().chain([p256, Bls381.order()]) {
        products_are_the_schoolbook_ones(WideField::new(p, 1).unwrap());
    }
}
