//! Products and inverses through the operators, against arkworks, Plonky3, gf256 and g2p.

use std::hint::black_box;
use std::ops::{Add, Mul};

use ark_ff::PrimeField as _;
use evariste::algebra::ConstField;
use evariste::prelude::*;
use p3_baby_bear::BabyBear;
use p3_field::extension::BinomialExtensionField;
use p3_field::{BasedVectorSpace, PrimeCharacteristicRing, PrimeField64};
use p3_goldilocks::Goldilocks;

use crate::codes::{Gf256, random_words};
use crate::timing::{Times, print_row, race};

#[gf(p = 2, m = 16, poly = 0x1002d)]
struct Gf2To16;
#[gf(p = 2, m = 64, poly = 0x1_0000_0000_0000_001b)]
pub struct Gf2To64;
#[gf(p = "2^31-2^27+1")]
struct OurBabyBear;
#[gf(p = "2^64-2^32+1")]
struct OurGoldilocks;
#[gf(p = "2^31-2^27+1", m = 4, poly = "x^4-11")]
struct BabyBear4;
#[gf(p = "2^31-2^27+1", m = 4, poly = "x^4-11", layout = "coefficients")]
struct BabyBear4Coefficients;
#[gf(p = "2^64-2^32+1", m = 2, poly = "x^2-7")]
struct Goldilocks2;
#[gf(p = "2^64-2^32+1", m = 2, poly = "x^2-7", layout = "coefficients")]
struct Goldilocks2Coefficients;
#[gf(p = 21888242871839275222246405745257275088548364400416034343698204186575808495617)]
struct Bn254;
#[gf(p = 0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab)]
pub struct Bls381;

g2p::g2p!(G2p8, 8, modulus: 0x11d);
g2p::g2p!(G2p16, 16, modulus: 0x1002d);

/// The bytes of each list of operands: enough that look-ups range over the whole of a table.
const OPERAND_BYTES: usize = 1 << 16;

/// A peer's element.
trait Peer: Copy + Add<Output = Self> + Mul<Output = Self> {
    const NAME: &str;

    fn from_integer(integer: &Natural) -> Self;

    /// It maps 0 to 0.
    fn inverted(self) -> Self;

    fn is(self, other: Self) -> bool;
}

macro_rules! peers {
    ($($name:literal $type:ty: $from:expr, $inverted:expr;)*) => {$(
        impl Peer for $type {
            const NAME: &str = $name;

            fn from_integer(integer: &Natural) -> Self {
                ($from as fn(&Natural) -> Self)(integer)
            }

            #[inline(always)]
            fn inverted(self) -> Self {
                ($inverted as fn(Self) -> Self)(self)
            }

            fn is(self, other: Self) -> bool {
                self == other
            }
        }
    )*};
}

fn word(integer: &Natural) -> u64 {
    integer.to_u64().expect("the field is small")
}

fn by_digits<Base: PrimeField64, E: BasedVectorSpace<Base>>(integer: &Natural) -> E {
    let p = Natural::from(Base::ORDER_U64);
    E::from_basis_coefficients_fn(|place| {
        Base::from_u64(word(&(integer / p.pow(place as u32) % &p)))
    })
}

fn plonky3_inverse<T: p3_field::Field>(a: T) -> T {
    a.try_inverse().unwrap_or(a)
}

fn ark_inverse<T: ark_ff::Field>(a: T) -> T {
    a.inverse().unwrap_or(a)
}

peers! {
    "gf256" gf256::gf256: |a| gf256::gf256(word(a) as u8), |a| a.checked_recip().unwrap_or(a);
    "gf256" gf256::gf2p16: |a| gf256::gf2p16(word(a) as u16), |a| a.checked_recip().unwrap_or(a);
    "gf256" gf256::gf2p64: |a| gf256::gf2p64(word(a)), |a| a.checked_recip().unwrap_or(a);
    "g2p" G2p8: |a| G2p8(word(a) as u8), |a| if a.0 == 0 { a } else { G2p8(1) / a };
    "g2p" G2p16: |a| G2p16(word(a) as u16), |a| if a.0 == 0 { a } else { G2p16(1) / a };
    "Plonky3" BabyBear: |a| Self::from_u64(word(a)), plonky3_inverse;
    "Plonky3" Goldilocks: |a| Self::from_u64(word(a)), plonky3_inverse;
    "Plonky3" BinomialExtensionField<BabyBear, 4>: by_digits::<BabyBear, _>, plonky3_inverse;
    "Plonky3" BinomialExtensionField<Goldilocks, 2>: by_digits::<Goldilocks, _>, plonky3_inverse;
    "ark-ff" ark_bn254::Fr: |a| Self::from_le_bytes_mod_order(&a.to_le_bytes()), ark_inverse;
    "ark-ff" ark_bls12_381::Fq: |a| Self::from_le_bytes_mod_order(&a.to_le_bytes()), ark_inverse;
}

#[derive(Clone, Copy)]
enum Work {
    Products,
    Inverses,
    /// Each result is an operand of the next.
    ChainedProducts,
}

#[inline(never)]
fn products<T: Copy + Mul<Output = T>>(a: &[T], b: &[T], results: &mut [T]) {
    for ((result, &a), &b) in results.iter_mut().zip(a).zip(b) {
        *result = a * b;
    }
}

#[inline(never)]
fn inverses<T: Copy>(a: &[T], results: &mut [T], inverse: impl Fn(T) -> T) {
    results.iter_mut().zip(a).for_each(|(result, &a)| *result = inverse(a));
}

#[inline(never)]
fn chain<T: Copy + Mul<Output = T>>(values: &[T]) -> T {
    values.iter().fold(values[0], |product, &value| product * value)
}

fn run<T: Copy + Mul<Output = T>>(
    work: Work,
    [a, b]: &[Vec<T>; 2],
    results: &mut [T],
    inverse: impl Fn(T) -> T,
) {
    match work {
        Work::Products => products(black_box(a), b, results),
        Work::Inverses => inverses(black_box(a), results, inverse),
        Work::ChainedProducts => results[0] = chain(black_box(a)),
    }
}

/// Both sides' times for one operation, once their answers agree.
fn contest<F: ConstField, T: Peer>(work: Work) -> (&'static str, Times) {
    let field = F::default();
    let count = OPERAND_BYTES / size_of::<F::Symbol>();
    let words = random_words(&field, 2, count);
    let ours = [0, 1].map(|index| {
        let nonzero =
            |&symbol: &F::Symbol| if symbol == field.zero() { field.one() } else { symbol };
        Element::from_symbols(field, &words[index].iter().map(nonzero).collect::<Vec<_>>())
            .expect("they are symbols")
    });
    let converted = |elements: &[Element<F>]| {
        elements.iter().map(|a| T::from_integer(&a.integer())).collect::<Vec<_>>()
    };
    let theirs = [converted(&ours[0]), converted(&ours[1])];
    let (mut our_results, mut their_results) = (ours[0].clone(), theirs[0].clone());
    let our_inverse = |a: Element<F>| a.inverse().unwrap_or(a);
    run(work, &ours, &mut our_results, our_inverse);
    run(work, &theirs, &mut their_results, T::inverted);
    assert!(converted(&our_results).into_iter().zip(&their_results).all(|(a, &b)| a.is(b)));
    let times = race(
        count,
        || run(work, &ours, &mut our_results, our_inverse),
        || run(work, &theirs, &mut their_results, T::inverted),
    );
    (T::NAME, times)
}

/// Prints a row for each work, against whichever peer does best at it.
macro_rules! rows {
    ($name:literal, $field:ty, $peers:tt, $($work:ident),*) => {$(
        rows!(@one $name, $field, $peers, Work::$work);
    )*};
    (@one $name:literal, $field:ty, [$($peer:ty),*], $work:expr) => {
        print_best($name, $work, &[$(contest::<$field, $peer>($work)),*]);
    };
}

fn print_best(field: &str, work: Work, contests: &[(&str, Times)]) {
    let work = match work {
        Work::Products => "Products",
        Work::Inverses => "Inverses",
        Work::ChainedProducts => "A chain of products",
    };
    if let Some((peer, times)) = contests.iter().min_by(|a, b| a.1.theirs.total_cmp(&b.1.theirs)) {
        print_row(&format!("{work}, {field}"), peer, times);
    }
}

pub fn all() {
    type Quartic = BinomialExtensionField<BabyBear, 4>;
    type Quadratic = BinomialExtensionField<Goldilocks, 2>;
    rows!("BN254's scalar field", Bn254, [ark_bn254::Fr], Products, Inverses);
    rows!("BLS12-381's base field", Bls381, [ark_bls12_381::Fq], Products, Inverses);
    rows!("Goldilocks", OurGoldilocks, [Goldilocks], Products, Inverses, ChainedProducts);
    rows!("BabyBear", OurBabyBear, [BabyBear], Products, Inverses, ChainedProducts);
    rows!("BabyBear⁴ on coefficients", BabyBear4Coefficients, [Quartic], Products, Inverses);
    rows!("Goldilocks² on coefficients", Goldilocks2Coefficients, [Quadratic], Products, Inverses);
    rows!("BabyBear⁴ on integer forms", BabyBear4, [Quartic], Products);
    rows!("Goldilocks² on integer forms", Goldilocks2, [Quadratic], Products);
    rows!("GF(2^8)", Gf256, [gf256::gf256, G2p8], Products, Inverses);
    rows!("GF(2^16)", Gf2To16, [gf256::gf2p16, G2p16], Products, Inverses, ChainedProducts);
    rows!("GF(2^64)", Gf2To64, [gf256::gf2p64], Products, Inverses, ChainedProducts);
}
