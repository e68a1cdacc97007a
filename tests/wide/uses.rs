//! What users do with a wide field.

use evariste::algebra::{ConstField, SplitMix64, element};
use evariste::prelude::*;

use crate::*;

fn everything_works<F: ConstField>(field: F) {
    let mut random = SplitMix64::new(1);
    let mut any = || Element::new(field, field.random_symbol(&mut random)).unwrap();
    let a = any();
    assert_eq!(a.to_string(), a.integer().to_string());
    for notation in [Notation::Integer, Notation::Vector, Notation::Polynomial] {
        assert_eq!(a.format(notation).unwrap().parse(), Ok(a));
    }
    assert!([Some(a), Some(-a)].contains(&(a * a).sqrt()));

    let x = DensePolynomial::x(field);
    let mut roots = [a, any()];
    roots.sort_by_key(Element::integer);
    let f = (&x - roots[0]) * (&x - roots[1]);
    assert_eq!(f.roots(), Element::to_symbols(&field, &roots));
    assert_eq!(DensePolynomial::parse(field, &f.to_string()), Ok(f));

    let matrix = DenseMatrix::from_elements(field, &[[any(), any()], [any(), any()]]).unwrap();
    assert_eq!(matrix.pow(-1).unwrap() * &matrix, DenseMatrix::identity(field, 2).unwrap());

    let points: Vec<_> = (0..7).map(|_| any().symbol()).collect();
    let codes: [BoxedLinearCode<'_, F>; 2] = [
        Box::new(Grs::builder(field, points, 3).build().unwrap()),
        Box::new(ReedSolomon::builder(field, 7, 3).alpha(a.symbol()).build().unwrap()),
    ];
    for code in codes {
        let message = [any(), any(), any()];
        let mut word = code.encode_elements(&message).unwrap();
        word[1] = any();
        word[6] = any();
        assert_eq!(code.decode_elements(&word).unwrap(), message);
    }
}

#[test]
fn each_kind_of_symbol_does_everything() {
    everything_works(Curve);
    everything_works(B571);
    everything_works(BabyBear5);
    everything_works(Bls381Squared);
}

#[test]
fn constants_are_integer_forms() {
    const LAST: Element<Curve> =
        element!(Curve, 0x7fff_ffffffffffff_ffffffffffffffff_ffffffffffffffff_ffffffffffffffec);
    assert_eq!(LAST, -Curve::ONE);
    assert_eq!(format!("{:#x} {:?}", Curve::element(255), Bn254::ALPHA.symbol()), "0xff 5");
    #[gf(p = 0x73eda753299d7d483339d80809a1d80553bda402fffe5bfeffffffff00000001)]
    struct BlsScalars;
    assert_eq!((Curve::ALPHA, BlsScalars::ALPHA), (Curve::element(2), BlsScalars::element(7)));
    assert_eq!(BabyBear4::element(2_013_265_921).pow(4), BabyBear4::element(11));
    assert_eq!(
        element!(BabyBear5, 16428751811598850197311699254593454081),
        BabyBear5::element(2_013_265_921).pow(4)
    );
    assert_eq!(B571::element(2).pow(571), B571::element(0b100_0010_0101));
    assert!(Bn254::element(2) < Bn254::element(3) && Bn254::element(3) < -Bn254::ONE);
    assert_eq!([size_of::<Element<Bn254>>(), size_of::<Element<BabyBear4>>()], [32, 16]);
}

#[test]
fn only_what_needs_alpha_asks_for_it() {
    let field = Bn254WithoutAlpha;
    assert!(B571.primitive_element().unwrap_err().to_string().contains("give `alpha`"));
    assert!(ReedSolomon::builder(B571, 7, 3).build().is_err());
    assert!(B571::element(2).order().is_err());

    // arkworks and circom use this root.
    let published = element!(
        Bn254WithoutAlpha,
        19103219067921713944291392827692070036145651957329286315305642004821462161904
    );
    assert_eq!(field.root_of_unity(1 << 28), Ok(published.symbol()));
    assert_eq!(Bn254.integer(Bn254.root_of_unity(1 << 28).unwrap()), published.integer());
    assert_eq!(published.order().unwrap(), 1 << 28);
    assert_eq!(published.pow(12345).log(&published).unwrap(), 12345);
    assert_eq!(DensePolynomial::parse(field, "x^2+1").unwrap().order().unwrap(), 4);

    let at_run_time = || WideField::new(field.order(), 1).unwrap();
    assert_eq!(at_run_time().with_alpha(5).unwrap().primitive_element(), Ok(5u8.into()));
    assert!(at_run_time().with_alpha(4).unwrap_err().to_string().contains("passes this test is 5"));
}

/// The generators are those of arkworks.
#[test]
fn elliptic_curves_find_the_primes_of_q_minus_one() {
    #[gf(p = 21888242871839275222246405745257275088696311157297823662689037894645226208583)]
    struct Bn254Base;
    #[gf(p = 2, m = 256, poly = "x^256+x^10+x^5+x^2+1")]
    struct Gf2To256;

    assert_eq!(Bn254WithoutAlpha.primitive_element(), Ok(Bn254WithoutAlpha::element(5).symbol()));
    assert_eq!(Bn254Base.primitive_element(), Ok(Bn254Base::element(3).symbol()));
    assert_eq!(Bls381.primitive_element(), Ok(Bls381::element(2).symbol()));
    let large_prime = 1670836401704629u64;
    assert_eq!(
        Bn254WithoutAlpha::element(5).pow(large_prime).order(),
        Ok((Bn254.order() - 1) / large_prime)
    );
    assert_eq!(Gf2To256::element(2).is_primitive(), Ok(true));
    assert_eq!(Gf2To256::element(2).pow(59649589127497217u64).is_primitive(), Ok(false));
}

#[test]
fn subfields_and_layouts_embed() {
    #[gf(p = "2^31-2^27+1", m = 4, poly = "x^4-11")]
    struct Packed;
    let same = Embedding::new(Packed, BabyBear4).unwrap();
    assert_eq!(same.embed(Packed::ALPHA.symbol()), Ok(BabyBear4::ALPHA.symbol()));

    let i = Bls381Squared.symbol(&Bls381.order()).unwrap();
    let embedding = Embedding::new(Bls381, Bls381Squared).unwrap();
    assert_eq!(embedding.minimal_polynomial(i).unwrap().to_string(), "x^2+1");
}

/// It is Arnault's (1995), and a strong pseudoprime to every prime base below 307.
#[test]
fn a_composite_built_for_fixed_bases_is_refused() {
    let first: Natural = "29674495668685510550154174642905332730771991799853043350995075531276838753171770199594238596428121188033664754218345562493168782883".parse().unwrap();
    let factor = |multiple: u32| (&first - 1) * multiple + 1;
    assert!([1, 313, 353].map(factor).iter().all(Natural::is_prime));
    assert!(!(factor(1) * factor(313) * factor(353)).is_prime());

    // The least that passes the first thirteen bases, by Sorenson and Webster.
    let refusal = WideField::new(3_317_044_064_679_887_385_961_981u128, 1).unwrap_err().to_string();
    assert!(refusal.contains("is not prime: it fails the strong Lucas test"), "{refusal}");
}

#[test]
fn the_limit_is_two_to_the_1024() {
    assert_eq!(
        WideField::with_modulus(2, 1024, "x^1024+x^19+x^6+x+1").unwrap().order(),
        two_to(1024)
    );
    for (p, m) in
        [(two_to(1024) + 643, 1), (2u8.into(), 1025), (3u8.into(), 647), (3u8.into(), u32::MAX)]
    {
        assert!(WideField::new(p, m).unwrap_err().to_string().contains("limit of 2^1024"));
    }
}

#[cfg(feature = "verify")]
evariste::verify::field_laws!(Bn254);
