//! `const_mul` and its kin against the operators, in every layout.

use evariste::algebra::{ConstField, SplitMix64};
use evariste::prelude::*;

use crate::towers::*;
use crate::*;

/// The operands, then a + b, a − b, −a, a·b, a^254 and 1/a.
type Results<F> = ([Element<F>; 7], Option<Element<F>>);

fn agree<F: ConstField>(compiled: Results<F>, work: fn(Element<F>, Element<F>) -> Results<F>) {
    let (field, mut random) = (F::default(), SplitMix64::new(1));
    let mut any = || Element::new(field, field.random_symbol(&mut random)).unwrap();
    let last = Element::try_from(F::LARGEST).unwrap();
    let edges = [work(F::ZERO, last), work(F::ONE, F::ZERO), work(last, last), compiled];
    for ([a, b, results @ ..], inverse) in
        edges.into_iter().chain((0..4).map(|_| work(any(), any())))
    {
        assert_eq!((results, inverse), ([a + b, a - b, -a, a * b, a.pow(254)], a.inverse()));
    }
}

macro_rules! check {
    ($([$($arguments:tt)*])*) => {$({
        #[gf($($arguments)*)]
        struct Tested;
        check!(Tested);
    })*};
    ($($field:ident)*) => {$({
        const fn work(a: Element<$field>, b: Element<$field>) -> Results<$field> {
            let (sum, difference) = ($field::const_add(a, b), $field::const_sub(a, b));
            let (product, power) = ($field::const_mul(a, b), $field::const_pow(a, 254));
            ([a, b, sum, difference, $field::const_neg(a), product, power], $field::const_inverse(a))
        }
        const LAST: Element<$field> = $field::__element(&<$field>::LARGEST);
        agree(const { work($field::const_add($field::const_pow(LAST, 3), $field::ONE), LAST) }, work);
        assert_eq!($field::const_pow($field::ZERO, 0), $field::ONE);
    })*};
}

#[test]
fn on_integer_forms() {
    check! {
        [p = 2]
        [p = 7]
        [p = "2^64-59"]
        [q = 4]
        [q = 9]
        [q = 256]
        [p = 2, m = 17]
        [p = 2, m = 128, poly = "x^128+x^7+x^2+x+1"]
        [p = 3, m = 40]
        [p = "2^64-2^32+1", m = 2, poly = "x^2-7"]
    }
}

#[test]
fn on_opaque_symbols() {
    check!(Curve Bn254 B571 BabyBear4 BabyBear5);
    check! {
        [p = "2^256-2^216-181"]
        [p = "2^1024-2^984-53"]
        [p = "2^127-1", m = 2, poly = "x^2+1"]
        [p = 2, m = 8, layout = "coefficients"]
    }
}

#[test]
fn in_towers() {
    check!(Tower8 Tower128 Gf729 Gf729Apart OverCoefficients Bls381Squared GaussianSquared);
}

#[test]
fn a_constant_inverse_of_the_standard() {
    #[gf(p = 2, m = 8, poly = 0x11b)]
    struct Aes;
    assert_eq!(const { Aes::const_inverse(Aes::element(0x53)) }, Some(Aes::element(0xca)));
    assert_eq!(
        const { Aes::const_mul(Aes::element(0x57), Aes::element(0x83)) },
        Aes::element(0xc1)
    );
}
