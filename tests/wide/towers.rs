//! The towers of proof systems and of pairings, and products between their levels.

use evariste::algebra::{ConstField, Extension, Over, SplitMix64};
use evariste::prelude::*;

use crate::*;

#[gf(p = 2, m = 2)]
pub struct Tower2;
#[gf(base = Tower2, m = 2, poly = "x^2+2x+1")]
pub struct Tower4;
#[gf(base = Tower4, m = 2, poly = "x^2+4x+1")]
pub struct Tower8;
#[gf(base = Tower8, m = 2, poly = "x^2+16x+1")]
pub struct Tower16;
#[gf(base = Tower16, m = 2, poly = "x^2+256x+1")]
pub struct Tower32;
#[gf(base = Tower32, m = 2, poly = "x^2+65536x+1")]
pub struct Tower64;
#[gf(base = Tower64, m = 2, poly = "x^2+4294967296x+1")]
pub struct Tower128;

#[gf(q = 9)]
pub struct Gf9;
#[gf(base = Gf9, m = 3, poly = "x^3+2x+1")]
pub struct Gf729;
#[gf(base = Gf9, m = 3, poly = "x^3+2x+1", layout = "coefficients")]
pub struct Gf729Apart;
#[gf(base = Gf729Apart, m = 2, poly = "x^2-3")]
pub struct OverCoefficients;

#[gf(p = "2^127-1", m = 2, poly = "x^2+1")]
pub struct Gaussian;
// The constant is 2 + i, whose integer form is p + 2.
#[gf(base = Gaussian, m = 2, poly = "x^2-170141183460469231731687303715884105729")]
pub struct GaussianSquared;

/// The tower's product by its definition: x² = g·x + 1 at each level, down to single bits.
fn tower_product(bits: u32, a: u128, b: u128) -> u128 {
    if bits == 1 || a == 0 || b == 0 {
        return a & b;
    }
    let half = bits / 2;
    let [[a0, a1], [b0, b1]] = [a, b].map(|x| [x % (1 << half), x >> half]);
    let times = |x, y| tower_product(half, x, y);
    let high = times(a1, b1);
    times(a0, b0) ^ high ^ (times(a0, b1) ^ times(a1, b0) ^ times(1 << (half / 2), high)) << half
}

#[test]
fn the_binary_tower_multiplies_by_its_definition() {
    fn check<F: ConstField>() {
        let (field, mut random) = (F::default(), SplitMix64::new(2));
        for _ in 0..50 {
            let [a, b] = [(); 2].map(|()| random.up_to(u128::MAX >> (128 - field.degree())));
            let [x, y] = [a, b].map(|integer| Element::<F>::try_from(integer).unwrap());
            assert_eq!((x * y).integer(), tower_product(field.degree(), a, b));
            assert!(a == 0 || x * x.pow(-1) == F::ONE);
        }
    }
    check::<Tower8>();
    check::<Tower16>();
    check::<Tower32>();
    check::<Tower64>();
    check::<Tower128>();
}

#[test]
fn towers_of_uneven_size_multiply_as_their_polynomials() {
    let mut random = SplitMix64::new(3);
    for (m, degree) in [(3, 7), (5, 9), (13, 5), (9, 14)] {
        let base = RuntimeField::<u128>::new(2, m).unwrap();
        let candidates = std::iter::repeat_with(|| {
            let coefficients = (0..degree).map(|_| base.random_symbol(&mut random)).chain([1]);
            DensePolynomial::new(base.clone(), coefficients.collect::<Vec<_>>()).unwrap()
        });
        let modulus = { candidates }.find(|f| f.is_irreducible().unwrap()).unwrap();
        let tower = RuntimeField::<u128>::tower(&modulus).unwrap();
        for _ in 0..20 {
            let [a, b] = [(); 2].map(|()| tower.random_symbol(&mut random));
            let polynomial = |a| DensePolynomial::from_integer(base.clone(), a).unwrap();
            assert_eq!(polynomial(tower.mul(a, b)), polynomial(a) * polynomial(b) % &modulus);
            assert_eq!(tower.div(tower.mul(a, b), b), Some(a));
        }
    }
}

#[test]
fn the_compiler_finds_the_primitive_element_of_a_tower() {
    macro_rules! check {
        ($($field:ident)*) => {$(assert_eq!($field::ALPHA.symbol(), $field.primitive_element().unwrap());)*};
    }
    check!(Tower4 Tower8 Tower16 Tower32 Tower64 Tower128 Gf729 OverCoefficients);
}

#[test]
fn a_product_by_a_lower_level_is_that_by_its_image() {
    fn check<F: ConstField + Over<Lower>, Lower: ConstField>() {
        let mut random = SplitMix64::new(4);
        for _ in 0..20 {
            let a = Element::new(F::default(), F::default().random_symbol(&mut random)).unwrap();
            let b = Element::new(Lower::default(), Lower::default().random_symbol(&mut random))
                .unwrap();
            let mut assigned = a;
            assigned *= &b;
            assert_eq!(
                (a * b).integer(),
                F::default().integer(
                    F::default().mul(a.symbol(), F::default().symbol(&b.integer()).unwrap())
                )
            );
            assert_eq!(assigned, a * b);
        }
    }
    check::<Tower128, Tower64>();
    check::<Tower128, Tower32>();
    check::<Tower128, Tower16>();
    check::<Tower128, Tower8>();
    check::<Tower128, Tower2>();
    check::<Tower8, Tower4>();
    check::<Gf729, Gf9>();
    check::<OverCoefficients, Gf729Apart>();
    check::<OverCoefficients, Gf9>();
    check::<Bls381Squared, Bls381>();
    check::<GaussianSquared, Gaussian>();
}

/// Long coefficients take Karatsuba's product, and sparse ones a shortcut.
#[test]
fn extensions_multiply_as_their_polynomials() {
    fn check<F: FiniteField, const M: usize>(base: F, modulus: &str) {
        let modulus = DensePolynomial::parse(base.clone(), modulus).unwrap();
        let (field, mut random) = (Extension::<F, M>::new(&modulus).unwrap(), SplitMix64::new(5));
        let polynomial = |a: [F::Symbol; M]| DensePolynomial::new(base.clone(), a).unwrap();
        for round in 0..2 * M {
            let [mut a, b] =
                [(); 2].map(|()| std::array::from_fn(|_| base.random_symbol(&mut random)));
            (0..M)
                .filter(|&place| round < M && place != round)
                .for_each(|place| a[place] = base.zero());
            assert_eq!(polynomial(field.mul(a, b)), polynomial(a) * polynomial(b) % &modulus);
            assert_eq!(field.div(field.mul(a, b), b), Some(a));
        }
    }
    fn first<F: FiniteField>(base: F, degree: usize) -> String {
        let candidates = (1..).map(|constant| format!("x^{degree}+2x^{}-x+{constant}", degree - 1));
        let mut irreducible = candidates.filter(|text| {
            DensePolynomial::parse(base.clone(), text).unwrap().is_irreducible().unwrap()
        });
        irreducible.next().unwrap()
    }
    check::<_, 3>(Curve, &first(Curve, 3));
    check::<_, 4>(Curve, &first(Curve, 4));
    let base = RuntimeField::<u32>::new(65537, 1).unwrap();
    check::<_, 3>(base.clone(), &first(&base, 3));
    check::<_, 9>(base.clone(), &first(&base, 9));
}
