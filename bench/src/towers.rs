//! The binary tower of proof systems, and the Fp12 of BLS12-381.

use std::hint::black_box;

use ark_ff::{Field as _, PrimeField as _};
use evariste::algebra::{Extension, SplitMix64};
use evariste::prelude::*;
use p3_binary_field::{BinaryField8, BinaryField128, TowerLevel};

use crate::Result;
use crate::scalars::Bls381;
use crate::timing::{print_row, race};

#[gf(p = 2, m = 2)]
struct Tower2;
#[gf(base = Tower2, m = 2, poly = "x^2+2x+1")]
struct Tower4;
#[gf(base = Tower4, m = 2, poly = "x^2+4x+1")]
struct Tower8;
#[gf(base = Tower8, m = 2, poly = "x^2+16x+1")]
struct Tower16;
#[gf(base = Tower16, m = 2, poly = "x^2+256x+1")]
struct Tower32;
#[gf(base = Tower32, m = 2, poly = "x^2+65536x+1")]
struct Tower64;
#[gf(base = Tower64, m = 2, poly = "x^2+4294967296x+1")]
struct Tower128;
#[gf(base = Bls381, m = 2, poly = "x^2+1")]
struct Fp2;

const COUNT: usize = 2048;

type Bytes = [[u8; 256]; 256];

/// Defines a level's product by Karatsuba's identity, and its product by its generator.
macro_rules! karatsuba {
    ($($mul:ident $by_x:ident $whole:ty: $below:ident $below_by_x:ident $half:ty;)*) => {$(
        #[inline(always)]
        fn $mul(table: &Bytes, a: $whole, b: $whole) -> $whole {
            let [[a0, a1], [b0, b1]] = [a, b].map(|x| [x as $half, (x >> <$half>::BITS) as $half]);
            let (low, high) = ($below(table, a0, b0), $below(table, a1, b1));
            let cross = $below(table, a0 ^ a1, b0 ^ b1) ^ low ^ high;
            <$whole>::from(low ^ high) | <$whole>::from(cross ^ $below_by_x(table, high)) << <$half>::BITS
        }

        #[inline(always)]
        #[allow(dead_code, reason = "the top level has none above it")]
        fn $by_x(table: &Bytes, a: $whole) -> $whole {
            let (a0, a1) = (a as $half, (a >> <$half>::BITS) as $half);
            <$whole>::from(a1) | <$whole>::from(a0 ^ $below_by_x(table, a1)) << <$half>::BITS
        }
    )*};
}

fn mul8(table: &Bytes, a: u8, b: u8) -> u8 {
    table[usize::from(a)][usize::from(b)]
}

fn by_x8(table: &Bytes, a: u8) -> u8 {
    mul8(table, 16, a)
}

karatsuba! {
    mul16 by_x16 u16: mul8 by_x8 u8;
    mul32 by_x32 u32: mul16 by_x16 u16;
    mul64 by_x64 u64: mul32 by_x32 u32;
    mul128 by_x128 u128: mul64 by_x64 u64;
}

/// Times two functions of neighbouring operands, once their answers agree.
fn row<A: Copy, B: Copy + PartialEq>(
    [work, peer]: [&str; 2],
    operands: &[A],
    converted: impl Fn(A) -> B,
    ours: impl Fn(A, A) -> A,
    theirs: impl Fn(B, B) -> B,
) {
    fn run<T: Copy>(operands: &[T], results: &mut [T], work: impl Fn(T, T) -> T) {
        let pairs = black_box(operands).windows(2);
        results.iter_mut().zip(pairs).for_each(|(result, pair)| *result = work(pair[0], pair[1]));
    }
    let their_operands: Vec<B> = operands.iter().map(|&a| converted(a)).collect();
    let (mut our_results, mut their_results) = (operands.to_vec(), their_operands.clone());
    run(operands, &mut our_results, &ours);
    run(&their_operands, &mut their_results, &theirs);
    assert!(our_results.iter().zip(&their_results).all(|(&a, &b)| converted(a) == b));
    let times = race(
        operands.len() - 1,
        || run(operands, &mut our_results, &ours),
        || run(&their_operands, &mut their_results, &theirs),
    );
    print_row(work, peer, &times);
}

fn binary() {
    let mut random = SplitMix64::new(1);
    let operands: Vec<_> =
        (0..COUNT).map(|_| Tower128::element(Tower128.random_symbol(&mut random))).collect();
    let table: Bytes =
        std::array::from_fn(|a| std::array::from_fn(|b| Tower8.mul(a as u8, b as u8)));
    let plonky3 = |a: Element<Tower128>| BinaryField128::from_repr(a.symbol());
    let work = "Products, the binary tower of 128 bits";
    row(
        [work, "Karatsuba on a byte table"],
        &operands,
        |a| a.symbol(),
        |a, b| a * b,
        |a, b| mul128(&table, a, b),
    );
    row([work, "Plonky3"], &operands, plonky3, |a, b| a * b, |a, b| a * b);
    row(
        ["The same by an element of its 8 bits", "Plonky3"],
        &operands,
        plonky3,
        |a, b| a * Tower8::element(b.symbol() as u8),
        |a, b| a * BinaryField8::from_repr(b.to_repr() as u8),
    );
}

fn pairing() -> Result {
    let [zero, one] = [Fp2.zero(), Fp2.one()];
    let xi = Element::from_integer(Fp2, Bls381.order() + 1u8)?;
    let fp6 =
        Extension::<_, 3>::new(&DensePolynomial::new(Fp2, [(-xi).symbol(), zero, zero, one])?)?;
    let modulus = [fp6.neg([zero, one, zero]), fp6.zero(), fp6.one()];
    let fp12 = Extension::<_, 2>::new(&DensePolynomial::new(fp6, modulus)?)?;
    let mut random = SplitMix64::new(1);
    let operands: Vec<_> = (0..COUNT / 16).map(|_| fp12.random_symbol(&mut random)).collect();
    let p = Bls381.order();
    let ark = |a| {
        let digit = |place| (fp12.integer(a) / p.pow(place) % &p).to_le_bytes();
        let digits = (0..12).map(|place| ark_bls12_381::Fq::from_le_bytes_mod_order(&digit(place)));
        ark_bls12_381::Fq12::from_base_prime_field_elems(digits).expect("there are twelve")
    };
    row(
        ["Products, BLS12-381's Fp12", "ark-ff"],
        &operands,
        ark,
        |a, b| fp12.mul(a, b),
        |a, b| a * b,
    );
    row(
        ["Inverses, BLS12-381's Fp12", "ark-ff"],
        &operands,
        ark,
        |a, _| fp12.inverse(a).unwrap_or(a),
        |a, _| a.inverse().unwrap_or(a),
    );
    Ok(())
}

pub fn all() -> Result {
    binary();
    pairing()
}
