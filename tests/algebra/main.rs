//! Every operation against a naive oracle, over prime, binary, odd-extension and tower fields.

mod conveniences;
mod elements;
mod fields;
mod matrices;
mod numbers;
mod polynomials;
mod refusals;
mod subfields;
mod transforms;

use evariste::algebra::FiniteField;
use evariste::gf;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

#[gf(p = 7)]
struct Gf7;
#[gf(p = 2, m = 2)]
struct Gf4;
#[gf(p = 2, m = 8, poly = 0x11b)]
struct Aes;
#[gf(p = 3, m = 2)]
struct Gf9;
#[gf(base = Gf4, m = 2, poly = "x^2+x+2")]
struct Gf4Squared;
#[gf(base = Gf9, m = 2, poly = "x^2-3")]
struct Gf9Squared;
#[gf(p = 2147483647)]
struct Mersenne31;
#[gf(p = 18446744073709551557)]
struct Largest64;
#[gf(p = 2, m = 128, poly = "x^128+x^7+x^2+x+1")]
struct Gcm;

/// Calls a generic function with fields small enough to search.
macro_rules! small_fields {
    ($check:ident) => {{
        use crate::*;
        $check(evariste::algebra::Gf2);
        $check(Gf7);
        $check(Aes);
        $check(Gf9);
        $check(Gf4Squared);
        $check(Gf9Squared);
    }};
}

macro_rules! all_fields {
    ($check:ident) => {{
        crate::small_fields!($check);
        $check(crate::Mersenne31);
        $check(crate::Largest64);
        $check(crate::Gcm);
    }};
}
use {all_fields, small_fields};

fn symbol<F: FiniteField + 'static>(field: &F) -> BoxedStrategy<F::Symbol> {
    let field = field.clone();
    let largest = (field.order() - 1u8).to_u128().unwrap();
    prop_oneof![1 => Just(0), 1 => Just(1), 1 => Just(largest), 5 => 0..=largest]
        .prop_map(move |integer| field.symbol(&integer.into()).unwrap())
        .boxed()
}

fn symbols<F: FiniteField + 'static>(
    field: &F,
    count: impl Into<prop::collection::SizeRange>,
) -> BoxedStrategy<Vec<F::Symbol>> {
    prop::collection::vec(symbol(field), count).boxed()
}

#[track_caller]
fn for_all<S: Strategy>(strategy: S, property: impl Fn(S::Value)) {
    let config = Config {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&strategy, |value| {
        property(value);
        Ok(())
    });
    outcome.unwrap();
}
