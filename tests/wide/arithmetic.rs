//! Each kind of arithmetic against num-bigint, and under the laws.

use evariste::algebra::{SplitMix64, U1024};
use evariste::prelude::*;
use num_bigint::BigUint;

use crate::erased::Erased;
use crate::*;

fn big(integer: impl Into<Natural>) -> BigUint {
    BigUint::from_bytes_le(&integer.into().to_le_bytes())
}

/// Schoolbook arithmetic on integer forms: a prime, or an extension by a monic modulus.
enum Oracle {
    Prime(BigUint),
    Extension(Box<Oracle>, Vec<BigUint>),
}

impl Oracle {
    fn over<F: FiniteField>(self, modulus: Option<DensePolynomial<F>>) -> Self {
        let Some(modulus) = modulus else { return self };
        let coefficients =
            modulus.coefficients().iter().map(|&symbol| big(modulus.field().integer(symbol)));
        Self::Extension(Box::new(self), coefficients.collect())
    }

    fn order(&self) -> BigUint {
        match self {
            Self::Prime(p) => p.clone(),
            Self::Extension(base, modulus) => base.order().pow(modulus.len() as u32 - 1),
        }
    }

    /// a − b·c.
    fn minus_product(&self, a: &BigUint, b: &BigUint, c: &BigUint) -> BigUint {
        let (base, modulus) = match self {
            Self::Prime(p) => return (a + (p - b) * c) % p,
            Self::Extension(base, modulus) => (base, modulus),
        };
        let radix = base.order();
        let degree = modulus.len() - 1;
        let digits = |integer: &BigUint| {
            let rests = std::iter::successors(Some(integer.clone()), |rest| Some(rest / &radix));
            rests.take(2 * degree).map(|rest| rest % &radix).collect::<Vec<_>>()
        };
        let subtract = |from: &mut [BigUint], factor: &BigUint, terms: &[BigUint]| {
            for (slot, term) in
                from.iter_mut().zip(terms).filter(|(_, term)| term.bits() * factor.bits() > 0)
            {
                *slot = base.minus_product(slot, factor, term);
            }
        };
        let [mut rest, b, c] = [a, b, c].map(digits);
        (0..degree).for_each(|shift| subtract(&mut rest[shift..], &b[shift], &c));
        for shift in (0..degree).rev() {
            let leading = rest[shift + degree].clone();
            subtract(&mut rest[shift..], &leading, modulus);
        }
        rest.iter().rfold(BigUint::ZERO, |integer, digit| integer * &radix + digit)
    }
}

fn agrees(field: &Erased, oracle: &Oracle) {
    assert_eq!(big(field.order()), oracle.order());
    let mut random = SplitMix64::new(field.order().bits());
    let rounds = (400 / field.degree()).clamp(2, 40);
    let largest = U1024::try_from(&(field.order() - 1)).unwrap();
    for round in 0..rounds {
        let [a, b, c] =
            [(); 3].map(|()| if round == 0 { largest } else { field.random_symbol(&mut random) });
        let expected = oracle.minus_product(&big(a), &big(b), &big(c));
        assert_eq!(big(field.sub(a, field.mul(b, c))), expected, "{field:?}");
        assert_eq!(big(field.add(a, field.mul(field.neg(b), c))), expected, "{field:?}");
        assert_eq!(field.div(a, a), (a != U1024::ZERO).then_some(U1024::ONE), "{field:?}");
    }
}

/// The laws that build their cases at the edges of limbs and of reductions. `EVARISTE_THOROUGH` gives
/// them their whole budget, and the highest degrees too.
fn obeys_the_laws(field: &Erased) {
    #[cfg(feature = "verify")]
    {
        let checker = evariste::verify::Checker::new(field.clone());
        let reports = match std::env::var_os("EVARISTE_THOROUGH") {
            Some(_) => vec![checker.field()],
            None if field.degree() > 200 => Vec::new(),
            None => ["integer_arithmetic", "multiplicative_inverse"]
                .map(|law| checker.clone().samples(8).budget(1 << 14).only(law).field())
                .into(),
        };
        reports.iter().for_each(|report| assert!(report.holds(), "{field:?}: {report}"));
    }
    assert_eq!(field.inverse(U1024::ZERO), None);
}

/// Checks the type, and the same field at run time.
fn check(field: Erased, modulus: Option<String>) {
    let twin = WideField::with_modulus(
        field.characteristic(),
        field.degree(),
        modulus.as_deref().unwrap_or("x"),
    )
    .unwrap();
    let oracle = Oracle::Prime(big(field.characteristic())).over(twin.modulus());
    agrees(&field, &oracle);
    agrees(&Erased::new(twin), &oracle);
    obeys_the_laws(&field);
}

macro_rules! check {
    ($([$($arguments:tt)*])*) => {$({
        #[gf($($arguments)*)]
        struct Tested;
        check(Erased::new(Tested), Tested.modulus().map(|modulus| modulus.to_string()));
    })*};
}

#[test]
fn primes_just_below_each_limb_boundary() {
    check! {
        [p = "2^64-59"]
        [p = "2^128-159"]
        [p = "2^192-237"]
        [p = "2^256-189"]
        [p = "2^320-197"]
        [p = "2^384-317"]
        [p = "2^448-203"]
        [p = "2^512-569"]
        [p = "2^576-789"]
        [p = "2^640-305"]
        [p = "2^704-245"]
        [p = "2^768-825"]
        [p = "2^832-143"]
        [p = "2^896-213"]
        [p = "2^960-167"]
        [p = "2^1024-105"]
    }
}

#[test]
fn primes_just_above_each_limb_boundary() {
    check! {
        [p = "2^64+13"]
        [p = "2^128+51"]
        [p = "2^192+133"]
        [p = "2^256+297"]
        [p = "2^320+27"]
        [p = "2^384+231"]
        [p = "2^448+211"]
        [p = "2^512+75"]
        [p = "2^576+243"]
        [p = "2^640+115"]
        [p = "2^704+327"]
        [p = "2^768+183"]
        [p = "2^832+637"]
        [p = "2^896+993"]
        [p = "2^960+1465"]
    }
}

/// They are too far from a power of two to be folded.
#[test]
fn montgomery_primes_with_no_spare_bit_or_one() {
    check! {
        [p = "2^128-2^88-7"]
        [p = "2^192-2^152-7"]
        [p = "2^256-2^216-181"]
        [p = "2^320-2^280-329"]
        [p = "2^384-2^344-107"]
        [p = "2^448-2^408-269"]
        [p = "2^512-2^472-1369"]
        [p = "2^576-2^536-497"]
        [p = "2^640-2^600-61"]
        [p = "2^704-2^664-1781"]
        [p = "2^768-2^728-223"]
        [p = "2^832-2^792-563"]
        [p = "2^896-2^856-43"]
        [p = "2^960-2^920-331"]
        [p = "2^1024-2^984-53"]
        [p = "2^127-2^119-29"]
        [p = "2^255-2^247-389"]
        [p = "2^383-2^375-11"]
        [p = "2^511-2^503-347"]
    }
}

#[test]
fn primes_of_special_shapes() {
    check! {
        [p = "2^61-1"]
        [p = "2^64-2^32+1"]
        [p = "2^89-1"]
        [p = "2^127-1"]
        [p = "2^130-5"]
        [p = "2^255-19"]
        [p = "2^256-2^32-977"]
        [p = "2^521-1"]
    }
}

#[test]
fn binary_fields_around_limb_boundaries() {
    check! {
        [p = 2, m = 129, poly = "x^129+x^5+x^4+x^1+1"]
        [p = 2, m = 191, poly = "x^191+x^13+x^6+x^1+1"]
        [p = 2, m = 192, poly = "x^192+x^7+x^2+x^1+1"]
        [p = 2, m = 193, poly = "x^193+x^16+x^3+x^1+1"]
        [p = 2, m = 256, poly = "x^256+x^16+x^3+x^1+1"]
        [p = 2, m = 257, poly = "x^257+x^8+x^3+x^1+1"]
        [p = 2, m = 512, poly = "x^512+x^8+x^5+x^2+1"]
        [p = 2, m = 1023, poly = "x^1023+x^15+x^7+x^1+1"]
        [p = 2, m = 1024, poly = "x^1024+x^19+x^6+x^1+1"]
        [p = 2, m = 233, poly = "x^233+x^74+1"]
        [p = 2, m = 192, poly = "x^192+x^191+x^190+x^185+1"]
        [p = 2, m = 64, poly = "x^64+x^4+x^3+x+1"]
        [p = 2, m = 65, poly = "x^65+x^47+1"]
        [q = 256, layout = "coefficients"]
    }
}

#[test]
fn extensions_of_odd_primes() {
    check! {
        [p = "2^31-2^27+1", m = 4, poly = "x^4-11"]
        [p = "2^31-2^27+1", m = 4, poly = "x^4-11", layout = "coefficients"]
        [p = "2^31-1", m = 2, poly = "x^2+1"]
        [p = "2^64-2^32+1", m = 2, poly = "x^2-7"]
        [p = "2^64-2^32+1", m = 2, poly = "x^2-7", layout = "coefficients"]
        [p = "2^64-2^32+1", m = 3, poly = "x^3-x-1"]
        [q = "3^11"]
        [q = "3^40"]
        [q = 9, layout = "coefficients"]
        [q = 7, layout = "coefficients"]
        [p = "2^32-5", m = 5, poly = "x^5+2"]
        [p = "2^32+15", m = 5, poly = "x^5+2"]
        [p = "2^64-59", m = 3, poly = "x^3+x+1"]
        [p = "2^61-1", m = 7, poly = "x^7+3"]
        [p = 251, m = 17, poly = "x^17+x+14"]
        [p = 65521, m = 9, poly = "x^9+2"]
        [p = 3, m = 97, poly = "x^97+x^12+2"]
        [p = "2^64+13", m = 2, poly = "x^2+2"]
        [p = "2^64+13", m = 15, poly = "x^15+x+33"]
        [p = "2^512-569", m = 2, poly = "x^2+1"]
    }
}

#[test]
fn random_fields_agree_with_big_integers() {
    let mut random = SplitMix64::new(3);
    for _ in 0..24 {
        let bits = 2 + random.up_to(510) as u32;
        let bytes: Vec<u8> = (0..64).map(|_| random.next_u64() as u8).collect();
        let start = two_to(bits - 1) + Natural::from_le_bytes(&bytes) % two_to(bits - 1);
        let p = (0u32..).map(|step| &start + step).find(Natural::is_prime).unwrap();
        let m = 1 + random.up_to((1024 / p.bits()).min(6) as u128 - 1) as u32;
        let prime_field = WideField::new(&p, 1).unwrap();
        let modulus =
            DensePolynomial::random_irreducible(prime_field, m as usize, &mut random).unwrap();
        let field = WideField::with_modulus(&p, m, &modulus.to_string()).unwrap();
        agrees(&Erased::new(field), &Oracle::Prime(big(p)).over(Some(modulus)));
    }
}

#[test]
fn a_modulus_is_accepted_exactly_if_it_is_irreducible() {
    let mut random = SplitMix64::new(4);
    for (p, m) in [(two_to(64) + 13, 2), (two_to(31) - 1, 6), (two_to(13) - 1, 12)] {
        let prime_field = WideField::new(&p, 1).unwrap();
        let mut part = |degree| {
            DensePolynomial::random_irreducible(prime_field.clone(), degree, &mut random).unwrap()
        };
        let accepts = |modulus: DensePolynomial<_>| {
            WideField::with_modulus(&p, m as u32, &modulus.to_string()).is_ok()
        };
        assert!(accepts(part(m)) && !accepts(part(m / 2).pow(2).unwrap()));
        assert!((1..=m / 2).all(|degree| !accepts(part(degree) * part(m - degree))));
    }
    let product = "(x^127+x+1)(x^17+x^3+1)";
    let refusal = WideField::with_modulus(2, 144, product).unwrap_err().to_string();
    let suggestion = refusal.split('"').nth(1).unwrap();
    assert!(
        BinaryPolynomial::parse(Gf2, suggestion).unwrap().is_irreducible().unwrap(),
        "{refusal}"
    );
}

/// The compiler runs this same check.
#[test]
fn a_wide_tower_is_accepted_exactly_if_it_is_a_field() {
    use evariste::algebra::__private::{StaticField, TowerModulus};
    fn check<F: StaticField + FiniteField, const N: usize, const L: usize>(base: F, degree: usize) {
        let mut random = SplitMix64::new(5);
        let mut part =
            |degree| DensePolynomial::random_irreducible(base, degree, &mut random).unwrap();
        let accepts = |modulus: DensePolynomial<F>| {
            let digits = modulus.coefficients().iter().rev();
            let integer = digits.fold(Natural::ZERO, |integer, &digit| {
                integer * base.order() + base.integer(digit)
            });
            let modulus = TowerModulus::Integer(U1024::try_from(&integer).unwrap());
            F::DEFINITION.tower::<N, L>(degree as u32, modulus).is_ok()
        };
        assert!(accepts(part(degree)) && !accepts(part(degree / 2).pow(2).unwrap()));
        assert!((1..=degree / 2).all(|low| !accepts(part(low) * part(degree - low))));
    }
    #[gf(p = 2, m = 65, poly = "x^65+x^18+1")]
    struct Binary;
    check::<_, 2, 4>(Binary, 4);
    check::<_, 1, 8>(BabyBear4, 2);
    check::<_, 4, 4>(Curve, 4);
}

#[test]
fn the_highest_degree_of_an_odd_extension_works() {
    let field = WideField::with_modulus(3, 646, "x^646+x^7+x^4+1").unwrap();
    let oracle = Oracle::Prime(3u8.into()).over(field.modulus());
    let [a, b] = [1, 2].map(|seed| field.random_symbol(&mut SplitMix64::new(seed)));
    assert_eq!(big(field.sub(a, field.mul(a, b))), oracle.minus_product(&big(a), &big(a), &big(b)));
}

#[test]
fn towers_past_two_to_the_128() {
    #[gf(p = 2, m = 128, poly = "x^128+x^7+x^2+x+1")]
    struct Gcm;
    #[gf(base = Gcm, m = 3, poly = "x^3+2")]
    struct GcmCubed;
    #[gf(base = BabyBear4, m = 2, poly = "x^2-2013265921")]
    struct BabyBear8;
    #[gf(base = BabyBear8, m = 2, poly = "x^2-16428751811598850197311699254593454081")]
    struct BabyBear16;
    #[gf(q = 9)]
    struct Gf9;
    #[gf(base = Gf9, m = 2, poly = "x^2-3", layout = "coefficients")]
    struct Gf81;

    let prime = |p: Natural| Oracle::Prime(big(p));
    let eight =
        || prime(BabyBear4.characteristic()).over(BabyBear4.modulus()).over(BabyBear8.modulus());
    for (field, oracle) in [
        (Erased::new(Bls381Squared), prime(Bls381.order()).over(Bls381Squared.modulus())),
        (Erased::new(GcmCubed), prime(2u8.into()).over(Gcm.modulus()).over(GcmCubed.modulus())),
        (Erased::new(BabyBear8), eight()),
        (Erased::new(BabyBear16), eight().over(BabyBear16.modulus())),
        (Erased::new(Gf81), prime(3u8.into()).over(Gf9.modulus()).over(Gf81.modulus())),
    ] {
        agrees(&field, &oracle);
        obeys_the_laws(&field);
    }
    assert_eq!(BabyBear16.to_string(), "GF(((2013265921^4)^2)^2)");
}
