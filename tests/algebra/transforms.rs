//! The public transforms against their definitions, and long polynomials against plain algorithms.

use evariste::algebra::transform::{AdditiveFft, Ntt};
use evariste::algebra::{Error, SplitMix64};
use evariste::prelude::*;

use crate::{Aes, Gcm, Gf4Squared, Gf7, Gf9Squared};

#[gf(p = "2^31-2^27+1", m = 4, poly = "x^4-11", layout = "coefficients")]
struct BabyBear4;

fn random<F: FiniteField>(field: &F, count: usize, seed: u64) -> Vec<F::Symbol> {
    let mut random = SplitMix64::new(seed);
    (0..count).map(|_| field.random_symbol(&mut random)).collect()
}

fn polynomial<P: Polynomial<Field: FiniteField>>(field: &P::Field, degree: usize, seed: u64) -> P {
    P::from_coefficients(field.clone(), [random(field, degree, seed), vec![field.one()]].concat())
        .unwrap()
}

macro_rules! assert_transforms {
    ($field:expr, $transform:expr) => {{
        let transform = $transform.unwrap();
        let n = transform.points().len();
        for terms in [0, 1, n / 2, n] {
            let coefficients = random(&$field, terms, n as u64);
            let f = DensePolynomial::new($field.clone(), coefficients.clone()).unwrap();
            let values: Vec<_> =
                transform.points().iter().map(|&x| f.evaluate(x).unwrap()).collect();
            assert_eq!(transform.evaluate(&coefficients).unwrap(), values, "{transform:?}");
            let padded = [coefficients, vec![$field.zero(); n - terms]].concat();
            assert_eq!(transform.interpolate(&values).unwrap(), padded, "{transform:?}");
        }
    }};
}

#[test]
fn the_ntt_evaluates_on_every_subgroup_and_coset() {
    fn check<F: FiniteField>(field: F, longest: usize) {
        let shift = field.symbol(&3u8.into()).unwrap();
        let divides = |n: usize| ((field.order() - 1u8) % n).is_zero();
        for n in (1..=longest).filter(|&n| divides(n)) {
            let omega = field.root_of_unity(n as u128).unwrap();
            let points: Vec<_> =
                (0..n).map(|i| field.mul(shift, field.pow(omega, i as u128))).collect();
            assert_eq!(Ntt::on_coset(field.clone(), n, shift).unwrap().points(), points);
            assert_transforms!(field, Ntt::on_coset(field.clone(), n, shift));
            assert_transforms!(field, Ntt::new(field.clone(), n));
        }
        for n in (1..=longest.min(70)).filter(|n| divides(n.next_power_of_two())) {
            assert_transforms!(field, Ntt::truncated(field.clone(), n, shift));
        }
    }
    check(Gf7, 6);
    check(Aes, 255);
    check(Gf9Squared, 80);
    check(BabyBear4, 16);
    check(RuntimeField::<u32>::new(2013265921, 1).unwrap(), 128);
    assert_eq!(
        Ntt::truncated(RuntimeField::<u8>::new(17, 1).unwrap(), 3, 2).unwrap().points(),
        [2, 15, 9]
    );
}

#[test]
fn the_additive_fft_evaluates_at_any_number_of_points() {
    for n in 1..=16 {
        assert_eq!(
            AdditiveFft::new(Gf4Squared, n).unwrap().points(),
            (0..n as u8).collect::<Vec<_>>()
        );
        assert_transforms!(Gf4Squared, AdditiveFft::new(Gf4Squared, n));
        assert_transforms!(Gcm, AdditiveFft::on_subspace(Gcm, n, &random(&Gcm, 6, 1), 1 << 100));
    }
    assert_transforms!(Gf2, AdditiveFft::new(Gf2, 2));
    assert_transforms!(Aes, AdditiveFft::new(Aes, 201));
}

#[test]
fn transforms_name_what_they_refuse() {
    let refusals = [
        (Ntt::new(Gf7, 4).err(), "no element of order 4"),
        (Ntt::new(Gf7, 0).err(), "at least one point"),
        (Ntt::new(BabyBear4, 1 << 25).err(), "past the limit"),
        (Ntt::truncated(Gf7, usize::MAX, 1).err(), "past the limit"),
        (Ntt::truncated(Gf7, 3, 1).err(), "no element of order 4"),
        (Ntt::on_coset(Gf7, 3, 0).err(), "every point is 0"),
        (Ntt::on_coset(Gf7, 3, 7).err(), "7 is not in"),
        (Ntt::new(Gf7, 3).unwrap().evaluate(&[1; 4]).err(), "4 coefficients for 3 points"),
        (Ntt::new(Gf7, 3).unwrap().evaluate(&[1, 9]).err(), "9 at position 1"),
        (Ntt::new(Gf7, 3).unwrap().interpolate(&[1; 2]).err(), "2 values for 3 points"),
        (AdditiveFft::new(Gf7, 2).err(), "characteristic 2"),
        (AdditiveFft::new(Aes, 257).err(), "more than the 256"),
        (AdditiveFft::on_subspace(Aes, 4, &[1, 2, 3], 0).err(), "dependent"),
        (AdditiveFft::on_subspace(Gf4Squared, 2, &[1], 16).err(), "16 is not in"),
    ];
    for (error, words) in refusals {
        let message = error.as_ref().map(Error::to_string).unwrap_or_default();
        assert!(message.contains(words), "{message:?} lacks {words:?}");
    }
}

/// `euclid` yields every row, so it takes single steps at any size.
fn assert_gcd_is_euclids<P: Polynomial<Field: FiniteField>>(field: P::Field, degrees: [usize; 3]) {
    let [common, a, b] =
        [0, 1, 2].map(|index| polynomial::<P>(&field, degrees[index], index as u64));
    let [a, b] = [a, b].map(|cofactor| cofactor.checked_mul(&common).unwrap());
    let row = a.euclid(&b).unwrap().filter(|row| !row.remainder().is_zero()).last().unwrap();
    let unit = field.inverse(row.remainder().leading_coefficient()).unwrap();
    let expected = [row.remainder(), row.s(), row.t()].map(|entry| entry.scale(unit).unwrap());
    assert!(<[P; 3]>::from(a.extended_gcd(&b).unwrap()) == expected, "{degrees:?} over {field:?}");
    assert!(a.gcd(&b).unwrap() == expected[0], "{degrees:?} over {field:?}");
}

#[test]
fn long_gcds_are_those_of_single_steps() {
    for degrees in
        [[0, 1023, 1023], [0, 1024, 1024], [700, 400, 1300], [1100, 0, 5], [3, 2500, 1100]]
    {
        assert_gcd_is_euclids::<DensePolynomial<_>>(
            RuntimeField::<u8>::new(3, 1).unwrap(),
            degrees,
        );
    }
    assert_gcd_is_euclids::<DensePolynomial<_>>(
        RuntimeField::<u32>::new(65537, 1).unwrap(),
        [100, 1500, 1499],
    );
    for degrees in [[0, 4095, 4095], [900, 3300, 4000]] {
        assert_gcd_is_euclids::<BinaryPolynomial>(Gf2, degrees);
    }
}

#[test]
fn long_divisions_undo_products() {
    fn check<P: Polynomial<Field: FiniteField>>(field: P::Field, shapes: &[(usize, usize)]) {
        for &(quotient, divisor) in shapes {
            let [quotient, remainder, divisor] = [quotient, divisor - 1, divisor]
                .map(|degree| polynomial::<P>(&field, degree, degree as u64));
            let dividend = quotient.checked_mul(&divisor).unwrap().checked_add(&remainder).unwrap();
            assert!(dividend.div_rem(&divisor).unwrap() == (quotient, remainder), "{field:?}");
        }
    }
    check::<DensePolynomial<_>>(Gf7, &[(254, 256), (255, 256), (3000, 300), (300, 3000)]);
    check::<DensePolynomial<_>>(Aes, &[(2046, 2048), (2047, 2048)]);
    check::<BinaryPolynomial>(Gf2, &[(510, 512), (511, 512), (512, 513), (9000, 640), (640, 9000)]);
}

#[test]
fn long_products_agree_with_their_values() {
    fn check<F: FiniteField>(field: F, degree: usize) {
        let [a, b] = [1, 2].map(|seed| polynomial::<DensePolynomial<F>>(&field, degree, seed));
        let x = random(&field, 1, 3)[0];
        assert_eq!(
            (&a * &b).evaluate(x).unwrap(),
            field.mul(a.evaluate(x).unwrap(), b.evaluate(x).unwrap())
        );
    }
    for degree in [254, 255, 300] {
        check(BabyBear4, degree);
    }
    check(WideField::with_modulus(2, 163, "x^163+x^7+x^6+x^3+1").unwrap(), 520);

    // Packed bits, through their remainders by a polynomial of degree 61.
    let modulus = BinaryPolynomial::parse(Gf2, "x^61+x^5+x^2+x+1").unwrap();
    for words in [4095, 4096] {
        let mut random = SplitMix64::new(1);
        let [a, b] = [words, words + 9].map(|count| {
            BinaryPolynomial::from_words((0..count).map(|_| random.next_u64()).collect::<Vec<_>>())
                .unwrap()
        });
        let shift = BinaryPolynomial::from_words([0, 1]).unwrap();
        let remainder = |f: &BinaryPolynomial| {
            f.words().iter().rev().fold(BinaryPolynomial::zero(Gf2), |rest, &word| {
                (rest * &shift + BinaryPolynomial::from_words([word]).unwrap()) % &modulus
            })
        };
        assert_eq!(remainder(&(&a * &b)), remainder(&a) * remainder(&b) % &modulus);
    }
}

/// Over GF(q), x^n − 1 has a factor for each cyclotomic coset, of its size.
#[test]
fn factors_past_the_baby_steps_have_the_degrees_of_the_cosets() {
    for (q, n) in [(3, 62), (3, 65), (3, 350), (7, 333), (65537, 299), (65537, 187)] {
        let field = RuntimeField::<u32>::new(q as u64, 1).unwrap();
        let cycle = DensePolynomial::parse(field.clone(), &format!("x^{n}-1")).unwrap();
        let factors = cycle.factor().unwrap();
        let is_least = |&start: &usize| {
            std::iter::successors(Some(start), |i| Some(i * q % n)).take(n).all(|i| i >= start)
        };
        let size = |start: usize| {
            1 + std::iter::successors(Some(start * q % n), |i| Some(i * q % n))
                .take_while(|&i| i != start)
                .count()
        };
        let mut sizes: Vec<usize> = (0..n).filter(is_least).map(size).collect();
        sizes.sort_unstable();
        assert_eq!(
            factors.iter().map(|(factor, _)| factor.degree().unwrap()).collect::<Vec<_>>(),
            sizes
        );
        assert_eq!(
            factors
                .iter()
                .fold(DensePolynomial::one(field), |product, (factor, _)| product * factor),
            cycle
        );
    }
}

#[test]
fn powers_modulo_a_long_polynomial_are_repeated_products() {
    for degree in [127, 128, 300] {
        let modulus = polynomial::<DensePolynomial<_>>(&Gf7, degree, 1).scale(3).unwrap();
        let base = polynomial::<DensePolynomial<_>>(&Gf7, 400, 2);
        let expected = (0..11).fold(DensePolynomial::one(Gf7), |power, _| power * &base % &modulus);
        assert_eq!(base.pow_mod(11, &modulus).unwrap(), expected);
    }
}
