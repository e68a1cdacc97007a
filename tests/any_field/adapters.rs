//! The fields of `ff` and of Plonky3 behind `Adapter`, and any field behind `Elements`.

use evariste::algebra::Adapter;
use evariste::prelude::*;
use ff::Field as _;
use p3_baby_bear::BabyBear;
use p3_field::{Field as _, PrimeCharacteristicRing};

/// It has no `Hash`.
#[derive(ff::PrimeField)]
#[PrimeFieldModulus = "170141183460469231731687303715884105727"]
#[PrimeFieldGenerator = "43"]
#[PrimeFieldReprEndianness = "little"]
struct Mersenne([u64; 2]);

const FF: Adapter<Mersenne> = Adapter::new(Mersenne::ZERO, Mersenne::ONE, |a| a.invert().into());
const PLONKY3: Adapter<BabyBear> =
    Adapter::new(BabyBear::ZERO, BabyBear::ONE, |a| Some(a.inverse()));

fn decodes<F: Field>(field: F, alpha: F::Symbol) {
    let (zero, one) = (field.zero(), field.one());
    assert_eq!(field.inverse(zero), None);
    let code = ReedSolomon::builder_with_alpha(field.clone(), 9, 3, alpha).build().unwrap();
    let mut word = code.encode(&[alpha, one, field.neg(alpha)]).unwrap();
    word[1..4].fill(alpha);
    assert_eq!(code.decode(&word).unwrap(), [alpha, one, field.neg(alpha)]);

    let rows = [[one, one, one, zero, zero], [zero, zero, one, one, one]];
    let general = Linear::from_generator(DenseMatrix::from_rows(field, &rows).unwrap()).unwrap();
    assert_eq!(general.decode(&[alpha, alpha, alpha, one, zero]).unwrap(), [alpha, zero]);
}

#[test]
fn codes_decode_over_each() {
    #[gf(q = 256)]
    struct Gf256;
    decodes(FF, Mersenne::from(43));
    decodes(PLONKY3, BabyBear::GENERATOR);
    decodes(Elements(Gf256), Gf256::ALPHA);
    let at_run_time: &RuntimeField<u8> = Box::leak(Box::new(RuntimeField::new(3, 3).unwrap()));
    decodes(Elements(at_run_time), at_run_time.element(3).unwrap());
}

#[test]
fn elements_have_the_codewords_of_their_symbols() {
    #[gf(q = 256)]
    struct Gf256;
    let message: Vec<u8> = (0..223).collect();
    let plain = ReedSolomon::builder(Gf256, 255, 223).build().unwrap().encode(&message).unwrap();
    let code = ReedSolomon::builder(Elements(Gf256), 255, 223).build().unwrap();
    let elements = |symbols: &[u8]| Element::from_symbols(Gf256, symbols).unwrap();
    assert_eq!(code.encode(&elements(&message)).unwrap(), elements(&plain));
}

#[test]
fn an_element_of_another_field_is_refused() {
    let [gf7, gf11] =
        [7, 11].map(|p| &*Box::leak(Box::new(RuntimeField::<u8>::new(p, 1).unwrap())));
    assert!(DensePolynomial::new(Elements(gf7), [gf11.element(1).unwrap()]).is_err());
}

#[test]
fn multiples_sums_and_products_need_no_default() {
    let gf7 = RuntimeField::<u8>::new(7, 1).unwrap();
    let three = gf7.element(3).unwrap();
    for count in -300..300i32 {
        assert_eq!(i32::from(three.times(count).symbol()), (3 * count).rem_euclid(7));
    }
    assert_eq!(Element::sum_of(&gf7, [three; 3]).symbol(), 2);
    assert_eq!(Element::product_of(&gf7, Element::all(&gf7).skip(1)).symbol(), 6);
    assert_eq!(Element::product_of(&gf7, &[three][..0]), Element::one_of(&gf7));
}

#[cfg(feature = "verify")]
#[test]
fn each_obeys_the_laws() {
    use evariste::verify::Checker;
    use evariste::verify::proptest::prelude::*;

    #[gf(q = 27)]
    struct Gf27;
    let reports = [
        Checker::with_symbols(FF, any::<u64>().prop_map(Mersenne::from))
            .samples(2)
            .budget(1 << 18)
            .field_basics(),
        Checker::with_symbols(PLONKY3, any::<u32>().prop_map(BabyBear::from_u32))
            .samples(2)
            .budget(1 << 18)
            .field_basics(),
        Checker::new(Elements(Gf27)).samples(8).budget(1 << 18).field(),
    ];
    reports.iter().for_each(|report| assert!(report.holds(), "{report}"));
}
