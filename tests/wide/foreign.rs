//! The traits of serde, rand and bytemuck.
#![cfg(all(feature = "serde", feature = "rand", feature = "bytemuck"))]

use evariste::algebra::ConstField;
use evariste::prelude::*;
use rand::rngs::SmallRng;
use rand::{RngExt, SeedableRng};
use serde_json::{from_str, to_string};

use crate::*;

#[gf(q = 7)]
struct Gf7;
#[gf(q = 256)]
struct Gf256;

#[test]
fn the_stored_form_is_the_integer_form() {
    assert_eq!(
        to_string(&(Gf7::element(6), BabyBear4::element(1 << 100), Bn254::ALPHA)).unwrap(),
        format!("[6,\"{}\",\"5\"]", 1u128 << 100)
    );
    assert_eq!(from_str::<Vec<Element<Bn254>>>("[5, \"5\", \"0x5\"]").unwrap(), [Bn254::ALPHA; 3]);
    let bytes = postcard::to_allocvec(&Bn254::ALPHA.symbol()).unwrap();
    assert_eq!(bytes, [&[32, 5][..], &[0; 31]].concat());

    fn round_trip<F: ConstField>(field: F) {
        let a = Element::<F>::try_from(F::LARGEST).unwrap();
        let all = (
            a,
            DensePolynomial::from_elements(field, &[a, a * a]).unwrap(),
            DenseMatrix::from_elements(field, &[[a], [-a]]).unwrap(),
            DenseMatrix::zero(field, 0, 3).unwrap(),
        );
        assert_eq!(from_str(&to_string(&all).unwrap()).ok().as_ref(), Some(&all));
        assert_eq!(postcard::from_bytes(&postcard::to_allocvec(&all).unwrap()), Ok(all));
    }
    round_trip(Gf256);
    round_trip(BabyBear4);
    round_trip(B571);
}

#[test]
fn a_stored_number_past_64_bits_is_read_exactly() {
    let stored = format!("[{}, 7]", (1u128 << 100) + 1);
    let elements = [BabyBear4::element((1 << 100) + 1), BabyBear4::element(7)];
    assert_eq!(from_str::<[Element<BabyBear4>; 2]>(&stored).unwrap(), elements);
    assert_eq!(
        serde_json::from_reader::<_, [Element<BabyBear4>; 2]>(stored.as_bytes()).unwrap(),
        elements
    );
    let varint = postcard::to_allocvec(&((1u128 << 100) + 1)).unwrap();
    assert_eq!(postcard::from_bytes(&varint), Ok(elements[0]));
}

#[test]
fn wide_elements_come_back_from_tagged_enums_values_and_csv() {
    #[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
    #[serde(tag = "kind")]
    enum Tagged<T> {
        Share { value: T },
    }

    fn round_trips<F: ConstField>() {
        for a in [F::ZERO, F::ONE, Element::try_from(F::LARGEST).unwrap()] {
            let tagged = Tagged::Share { value: a };
            assert_eq!(from_str::<Tagged<_>>(&to_string(&tagged).unwrap()).unwrap(), tagged);
            assert_eq!(
                serde_json::from_value::<Element<F>>(serde_json::to_value(a).unwrap()).unwrap(),
                a
            );
            let keyed = std::collections::HashMap::from([(a, 1)]);
            assert_eq!(from_str(&to_string(&keyed).unwrap()).ok(), Some(keyed));
            let mut writer = csv::Writer::from_writer(Vec::new());
            writer.serialize((a, -a)).unwrap();
            let text = writer.into_inner().unwrap();
            let mut reader = csv::ReaderBuilder::new().has_headers(false).from_reader(&text[..]);
            assert_eq!(reader.deserialize().next().unwrap().ok(), Some((a, -a)));
        }
    }
    round_trips::<BabyBear4>();
    round_trips::<Bn254>();
    round_trips::<B571>();
}

#[test]
fn what_is_no_element_is_not_read() {
    assert!(from_str::<Element<Gf7>>("7").unwrap_err().to_string().contains("0 to 6"));
    assert!(
        ["-1", "1.5", "\"a\"", "300"].iter().all(|text| from_str::<Element<Gf7>>(text).is_err())
    );
    let order = Bn254.order();
    for text in [format!("\"{order}\""), order.to_string(), "1e3".into(), "-1".into(), "{}".into()]
    {
        assert!(
            from_str::<Element<Bn254>>(&text).is_err()
                && from_str::<<Bn254 as Field>::Symbol>(&text).is_err()
        );
    }
    assert!(postcard::from_bytes::<Element<Bn254>>(&[1, 5]).is_err());
    assert!(from_str::<DenseMatrix<Gf7>>("[2, [[1, 2], [3]]]").is_err());
}

#[test]
fn random_elements_are_uniform() {
    let mut generator = SmallRng::seed_from_u64(1);
    let mut counts = [0; Gf7::ORDER as usize];
    (0..7000).for_each(|_| counts[usize::from(generator.random::<Element<Gf7>>().symbol())] += 1);
    assert!(counts.iter().all(|count| (880..1120).contains(count)), "{counts:?}");
    assert!(generator.random::<Element<Bn254>>().integer().bits() > 230);
}

#[test]
fn casts_from_bytes_are_checked() {
    use bytemuck::checked::try_cast_slice;
    assert_eq!(bytemuck::cast_slice::<_, u8>(&[Gf256::ALPHA, Gf256::ONE]), [2, 1]);
    assert_eq!(try_cast_slice(&[6u8]), Ok(&[Gf7::element(6)][..]));
    assert!(try_cast_slice::<u8, Element<Gf7>>(&[7]).is_err());
    assert_eq!(<Element<Bn254> as bytemuck::Zeroable>::zeroed(), Bn254::ZERO);
}
