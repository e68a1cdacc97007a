//! The latency of one product and one inverse, against gf256, g2p and Plonky3.

use std::hint::black_box;
use std::ops::{Add, Mul};

use evariste::prelude::*;
use p3_baby_bear::BabyBear;
use p3_field::{Field as _, PrimeCharacteristicRing, PrimeField64};
use p3_goldilocks::Goldilocks;

use crate::codes::{Gf256, random_words};
use crate::timing::{print_row, race};

#[gf(p = 2, m = 16, poly = 0x1002d)]
struct Gf2To16;
#[gf(p = 2, m = 64, poly = 0x1_0000_0000_0000_001b)]
struct Gf2To64;
#[gf(p = 0x7800_0001)]
struct OurBabyBear;
#[gf(p = 0xffff_ffff_0000_0001)]
struct OurGoldilocks;

g2p::g2p!(G2p8, 8, modulus: 0x11d);
g2p::g2p!(G2p16, 16, modulus: 0x1002d);

/// Long enough that a chain's table lookups range over the whole tables.
const CHAIN: usize = 1 << 16;

/// Each result is an operand of the next operation.
#[inline(never)]
fn products<T: Copy + Mul<Output = T>>(values: &[T]) -> T {
    black_box(values).iter().fold(values[0], |product, &value| product * value)
}

#[inline(never)]
fn inverses<T: Copy + Add<Output = T>>(values: &[T], inverse: impl Fn(T) -> T) -> T {
    black_box(values).iter().fold(values[0], |chain, &value| inverse(chain) + value)
}

/// From and to the integer form.
type Conversions<T> = (fn(u64) -> T, fn(T) -> u64);

/// Times both chains on both sides. Each side's inverse maps 0 to 0.
fn contest<F: FiniteField + Copy, T: Copy + Add<Output = T> + Mul<Output = T>>(
    field: F,
    (from, to): Conversions<T>,
    inverse: impl Fn(T) -> T + Copy,
) -> [[f64; 2]; 2] {
    let ours: Vec<Element<F>> = random_words(&field, 1, CHAIN)
        .concat()
        .into_iter()
        .filter_map(|symbol| Element::new(field, symbol).ok())
        .filter(|a| !a.is_zero())
        .collect();
    let theirs: Vec<T> = ours.iter().filter_map(|a| a.integer().to_u64()).map(from).collect();
    let our_inverse = |a: Element<F>| a.inverse().unwrap_or(a);
    assert_eq!(products(&ours).integer().to_u64(), Some(to(products(&theirs))));
    assert_eq!(
        inverses(&ours, our_inverse).integer().to_u64(),
        Some(to(inverses(&theirs, inverse)))
    );
    [
        race(ours.len(), || products(&ours), || products(&theirs)),
        race(ours.len(), || inverses(&ours, our_inverse), || inverses(&theirs, inverse)),
    ]
}

/// Prints each operation against whichever peer does best at it.
fn print_best(field: &str, target: f64, peers: &[(&str, [[f64; 2]; 2])]) {
    for (index, operation) in ["product", "inverse"].into_iter().enumerate() {
        if let Some((peer, times)) =
            peers.iter().min_by(|a, b| a.1[index][1].total_cmp(&b.1[index][1]))
        {
            print_row(&format!("One {operation}, {field}"), peer, times[index], Some(target));
        }
    }
}

macro_rules! against_gf256 {
    ($ours:expr, $theirs:ident) => {
        (
            "gf256",
            contest($ours, (|a| gf256::$theirs(a as _), |a| a.0.into()), |a| {
                a.checked_recip().unwrap_or(a)
            }),
        )
    };
}

macro_rules! against_g2p {
    ($ours:expr, $theirs:ident) => {
        (
            "g2p",
            contest($ours, (|a| $theirs(a as _), |a| a.0.into()), |a| {
                if a.0 == 0 { a } else { $theirs(1) / a }
            }),
        )
    };
}

macro_rules! against_plonky3 {
    ($ours:expr, $theirs:ident) => {
        (
            "Plonky3",
            contest($ours, ($theirs::from_u64, |a| a.as_canonical_u64()), |a| {
                a.try_inverse().unwrap_or(a)
            }),
        )
    };
}

pub fn all() {
    print_best("GF(2^8)", 1.0, &[against_gf256!(Gf256, gf256), against_g2p!(Gf256, G2p8)]);
    print_best("GF(2^16)", 1.0, &[against_gf256!(Gf2To16, gf2p16), against_g2p!(Gf2To16, G2p16)]);
    print_best("GF(2^64)", 1.0, &[against_gf256!(Gf2To64, gf2p64)]);
    print_best("31-bit BabyBear prime", 0.7, &[against_plonky3!(OurBabyBear, BabyBear)]);
    print_best("64-bit Goldilocks prime", 0.7, &[against_plonky3!(OurGoldilocks, Goldilocks)]);
}
