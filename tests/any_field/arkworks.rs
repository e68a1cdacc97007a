//! A 256-bit prime field from arkworks, behind `Field` alone.

use ark_ff::{AdditiveGroup, Field as _, Fp256, MontBackend, MontConfig, PrimeField};
use evariste::algebra::Adapter;
use evariste::codes::decode::{Burst, Euclid, Gao, Pgz};
use evariste::prelude::*;

/// The base field of the curve secp256k1.
#[derive(MontConfig)]
#[modulus = "115792089237316195423570985008687907853269984665640564039457584007908834671663"]
#[generator = "3"]
struct Config;
type Fp = Fp256<MontBackend<Config, 4>>;

type Ark = Adapter<Fp>;
const ARK: Ark = Adapter::new(Fp::ZERO, Fp::ONE, |a| a.inverse());

fn large(count: u8) -> Vec<Fp> {
    (1..=count).map(|byte| Fp::from_le_bytes_mod_order(&[byte; 40]).square()).collect()
}

#[test]
fn polynomials_and_matrices_match_arkworks_arithmetic() {
    let points = large(60);
    let f = DensePolynomial::from_roots(ARK, &points).unwrap();
    let x = Fp::from(7);
    assert_eq!(
        (&f * &f).evaluate(x).unwrap(),
        points.iter().map(|root| (x - root).square()).product()
    );
    let vandermonde = DenseMatrix::vandermonde(ARK, 6, &points[..6]).unwrap();
    let differences =
        (0..6).flat_map(|j| (0..j).map(move |i| (i, j))).map(|(i, j)| points[j] - points[i]);
    assert_eq!(vandermonde.determinant().unwrap(), differences.product());
    assert_eq!(
        &vandermonde * vandermonde.inverse().unwrap(),
        DenseMatrix::identity(ARK, 6).unwrap()
    );
}

#[test]
fn every_reed_solomon_decoder_works() {
    let code = ReedSolomon::builder_with_alpha(ARK, 20, 12, Fp::from(3)).build().unwrap();
    let sent = code.encode(&large(12)).unwrap();
    assert_eq!(
        sent.iter().rev().fold(Fp::ZERO, |value, symbol| value * Fp::from(9) + symbol),
        Fp::ZERO
    );
    let decoders: [&dyn Decoder<Field = Ark>; 4] = [
        &Burst::new(&code).unwrap(),
        &Euclid::new(&code).unwrap(),
        &Pgz::new(&code).unwrap(),
        &Gao::new(&code).unwrap(),
    ];
    for decoder in decoders {
        let mut word = sent.clone();
        word[2..7].copy_from_slice(&large(5));
        assert_eq!(decoder.correct_erasures(&mut word, &[2, 4]).unwrap().len(), 5);
        assert_eq!(word, sent);
    }
}

#[cfg(feature = "verify")]
mod laws {
    use evariste::verify::proptest::prelude::*;

    use super::*;

    fn symbols() -> impl Strategy<Value = Fp> {
        prop_oneof![
            (-1..=1i8).prop_map(Fp::from),
            any::<[u8; 32]>().prop_map(|bytes| Fp::from_le_bytes_mod_order(&bytes))
        ]
    }

    evariste::verify::field_laws!(ARK, symbols = symbols());
    evariste::verify::polynomial_laws!(DensePolynomial<Ark>, ARK, symbols = symbols());
    evariste::verify::matrix_laws!(DenseMatrix<Ark>, ARK, symbols = symbols());
    evariste::verify::code_laws!(
        ReedSolomon::builder_with_alpha(ARK, 9, 4, Fp::from(3)).build().unwrap(),
        symbols = symbols()
    );
}
