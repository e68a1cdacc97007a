//! Fields past 2^128 elements, and the layouts of small ones.

mod arithmetic;
mod attribute;
mod constants;
mod erased;
mod foreign;
mod products;
mod towers;
mod uses;

use evariste::prelude::*;

#[gf(p = "2^255-19")]
struct Curve;
#[gf(p = 21888242871839275222246405745257275088548364400416034343698204186575808495617, alpha = 5)]
struct Bn254;
#[gf(p = 21888242871839275222246405745257275088548364400416034343698204186575808495617)]
struct Bn254WithoutAlpha;
#[gf(p = 2, m = 571, poly = "x^571+x^10+x^5+x^2+1")]
struct B571;
#[gf(p = "2^31-2^27+1", m = 4, poly = "x^4-11", layout = "coefficients")]
struct BabyBear4;
#[gf(p = "2^31-2^27+1", m = 5, poly = "x^5-2")]
struct BabyBear5;
#[gf(p = 0x1a0111ea397fe69a4b1ba7b6434bacd764774b84f38512bf6730d2a0f6b0f6241eabfffeb153ffffb9feffffffffaaab)]
struct Bls381;
#[gf(base = Bls381, m = 2, poly = "x^2+1")]
struct Bls381Squared;

fn two_to(exponent: u32) -> Natural {
    Natural::from(2u8).pow(exponent)
}
