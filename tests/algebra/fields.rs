use evariste::algebra::*;
use evariste::gf;
use num_bigint::BigUint;

use crate::*;

/// Schoolbook arithmetic on big integers, for a tower given by its moduli.
struct Naive {
    p: BigUint,
    moduli: Vec<Vec<BigUint>>,
}

impl Naive {
    fn of(field: &RuntimeField<u128>) -> Self {
        let levels = std::iter::successors(field.modulus(), |modulus| modulus.field().modulus());
        let moduli = levels
            .map(|modulus| modulus.coefficients().iter().map(|&c| c.into()).collect())
            .collect();
        Self { p: field.characteristic().to_u128().unwrap().into(), moduli }
    }

    fn combine(&self, a: &BigUint, b: &BigUint, sign: &BigUint) -> BigUint {
        if a.bits() + b.bits() == 0 {
            return a.clone();
        }
        (a + b * sign) % &self.p + self.combine(&(a / &self.p), &(b / &self.p), sign) * &self.p
    }

    fn mul(&self, level: usize, a: &BigUint, b: &BigUint) -> BigUint {
        let Some(modulus) = self.moduli.get(level) else { return a * b % &self.p };
        let radix = self.moduli[level + 1..]
            .iter()
            .fold(self.p.clone(), |q, modulus| q.pow(modulus.len() as u32 - 1));
        let m = modulus.len() - 1;
        let digits =
            |x: &BigUint| (0..m as u32).map(|i| x / radix.pow(i) % &radix).collect::<Vec<_>>();
        let a = digits(a);
        let b = digits(b);
        let mut product = vec![BigUint::ZERO; 2 * m];
        for (i, j) in (0..m).flat_map(|i| (0..m).map(move |j| (i, j))) {
            product[i + j] =
                self.combine(&product[i + j], &self.mul(level + 1, &a[i], &b[j]), &1u8.into());
        }
        for top in (m..2 * m).rev() {
            for j in 0..m {
                let term = self.mul(level + 1, &product[top], &modulus[j]);
                product[top - m + j] = self.combine(&product[top - m + j], &term, &(&self.p - 1u8));
            }
        }
        product[..m].iter().rev().fold(BigUint::ZERO, |integer, digit| integer * &radix + digit)
    }
}

fn extend(base: RuntimeField<u128>, degree: usize) -> RuntimeField<u128> {
    RuntimeField::tower(
        &DensePolynomial::random_irreducible(base, degree, &mut SplitMix64::new(3)).unwrap(),
    )
    .unwrap()
}

#[test]
fn arithmetic_matches_schoolbook_big_integers() {
    let new = |p, m| RuntimeField::<u128>::new(p, m).unwrap();
    let primes = [
        2,
        3,
        251,
        65537,
        (1 << 31) - 1,
        (1 << 32) - 5,
        (1 << 32) + 15,
        0xffff_ffff_0000_0001,
        u64::MAX - 58,
    ];
    let conway = [
        (2, 3),
        (2, 8),
        (2, 16),
        (2, 17),
        (2, 32),
        (2, 63),
        (2, 64),
        (2, 65),
        (3, 5),
        (3, 10),
        (3, 40),
        (251, 2),
        (1021, 9),
    ];
    let towers = [
        (2, 1, 128),
        (3, 1, 80),
        (2, 2, 3),
        (2, 8, 4),
        (2, 64, 2),
        (3, 2, 2),
        (3, 5, 7),
        (u64::MAX - 58, 1, 2),
        ((1 << 32) - 5, 1, 4),
    ];
    let fields = (primes.map(|p| new(p, 1)).into_iter())
        .chain(conway.map(|(p, m)| new(p, m)))
        .chain(towers.map(|(p, m, degree)| extend(new(p, m), degree)))
        .chain([extend(extend(new(2, 2), 4), 3)]);
    for field in fields {
        let naive = Naive::of(&field);
        for_all((symbol(&field), symbol(&field)), |(a, b)| {
            let x = BigUint::from(a);
            let y = BigUint::from(b);
            assert_eq!(
                BigUint::from(field.add(a, b)),
                naive.combine(&x, &y, &1u8.into()),
                "{field:?}"
            );
            assert_eq!(
                BigUint::from(field.sub(a, b)),
                naive.combine(&x, &y, &(&naive.p - 1u8)),
                "{field:?}"
            );
            assert_eq!(BigUint::from(field.mul(a, b)), naive.mul(0, &x, &y), "{field:?}");
            assert_eq!(
                field.inverse(a).map(|inverse| field.mul(a, inverse)),
                (a != 0).then_some(1),
                "{field:?}"
            );
        });
    }
}

#[test]
fn macro_fields_match_their_runtime_twins() {
    fn same<F: FiniteField<Symbol: Unsigned> + 'static>(
        field: F,
        alpha: Element<F>,
        twin: RuntimeField<u128>,
    ) {
        assert_eq!(
            (field.order(), alpha.symbol().into()),
            (twin.order(), twin.primitive_element().unwrap())
        );
        assert_eq!(field.primitive_element(), Ok(alpha.symbol()));
        for_all((symbol(&field), symbol(&field)), |(a, b)| {
            let x = a.into();
            let y = b.into();
            assert_eq!(
                (field.sub(a, b).into(), field.mul(a, b).into()),
                (twin.sub(x, y), twin.mul(x, y))
            );
            assert_eq!(field.inverse(a).map(Into::into), twin.inverse(x));
        });
    }
    let new = |p, m| RuntimeField::<u128>::new(p, m).unwrap();
    let tower =
        |base, text| RuntimeField::tower(&DensePolynomial::parse(base, text).unwrap()).unwrap();
    /// Docs, attributes and derives stay.
    #[gf(p = 2, m = 33)]
    #[derive(Clone, Copy, PartialOrd)]
    struct Local;
    #[gf(base = Gf4Squared, m = 3, poly = "x^3+4")]
    struct ThreeLevels;
    same(Local, Local::ALPHA, new(2, 33));
    same(Gf7, Gf7::ALPHA, new(7, 1));
    same(Largest64, Largest64::ALPHA, new(u64::MAX - 58, 1));
    same(Aes, Aes::ALPHA, RuntimeField::with_modulus(2, 8, "0x11b").unwrap());
    same(Gcm, Gcm::ALPHA, RuntimeField::with_modulus(2, 128, "x^128+x^7+x^2+x+1").unwrap());
    same(Gf9Squared, Gf9Squared::ALPHA, tower(new(3, 2), "x^2-3"));
    same(ThreeLevels, ThreeLevels::ALPHA, tower(tower(new(2, 2), "x^2+x+2"), "x^3+4"));
    assert_eq!(size_of::<Local>(), 0);
    assert_eq!(
        [size_of::<Element<Aes>>(), size_of::<Element<ThreeLevels>>(), size_of::<Element<Local>>()],
        [1, 2, 8]
    );
}

#[test]
fn compile_time_check_accepts_exactly_the_irreducible_moduli() {
    use evariste::algebra::__private::{StaticField, TowerModulus};
    for (degree, count) in [(2, 6), (3, 20), (4, 60)] {
        let leading = 4u128.pow(degree);
        let accepted = |&integer: &u128| {
            Gf4::DEFINITION.tower::<1, 1>(degree, TowerModulus::Integer(integer.into())).is_ok()
        };
        let accepted: Vec<_> = (leading..2 * leading)
            .filter(accepted)
            .map(|integer| DensePolynomial::from_integer(Gf4, integer).unwrap())
            .collect();
        assert_eq!(accepted.len(), count);
        assert_eq!(
            accepted,
            DensePolynomial::irreducibles(Gf4, degree as usize).unwrap().collect::<Vec<_>>()
        );
    }
}

#[test]
fn orders_roots_and_logarithms_match_a_search() {
    fn check<F: FiniteField + Copy>(field: F) {
        let all: Vec<_> = Element::all(field).collect();
        let q = all.len();
        let one = all[1];
        let powers =
            |a: Element<F>| std::iter::successors(Some(one), move |&power| Some(power * a)).take(q);
        let order = |a| powers(a).skip(1).position(|power| power == one).map(|index| index + 1);
        for &a in &all {
            assert_eq!(a.order().ok(), order(a).map(Natural::from));
            assert_eq!(a.sqrt(), all.iter().copied().find(|&root| root * root == a));
            assert!((0..).zip(powers(a)).all(|(exponent, power)| a.pow(exponent) == power
                && (a.is_zero() || a.pow(-exponent) * power == one)));
            for &base in all.iter().step_by(1 + q / 16) {
                assert_eq!(
                    a.log(&base).ok(),
                    powers(base).position(|power| power == a).map(Natural::from)
                );
            }
        }
        let primitive: Vec<_> =
            all.iter().filter(|&&a| order(a) == Some(q - 1)).map(Element::symbol).collect();
        assert_eq!(field.primitive_elements().unwrap().collect::<Vec<_>>(), primitive);
        assert_eq!(field.primitive_element(), Ok(primitive[0]));
        for n in 1..q {
            let root = field.root_of_unity(n as u128).ok();
            assert_eq!(
                root.and_then(|root| order(Element::new(field, root).unwrap())),
                ((q - 1) % n == 0).then_some(n)
            );
        }
    }
    small_fields!(check);
}

#[test]
fn large_fields_invert_squares_and_powers() {
    fn check<F: FiniteField + Copy + 'static>(field: F) {
        for_all(symbols(&field, 0..9), |mut symbols| {
            let expected: Option<Vec<_>> = symbols.iter().map(|&a| field.inverse(a)).collect();
            let before = symbols.clone();
            assert_eq!(field.invert_all(&mut symbols).is_ok(), expected.is_some());
            assert_eq!(symbols, expected.unwrap_or(before));
        });
        for_all(symbol(&field), |a| {
            let a = Element::new(field, a).unwrap();
            assert!([a, -a].contains(&(a * a).sqrt().unwrap()));
            assert_eq!(a.pow(field.order().pow(3)), a);
        });
    }
    all_fields!(check);
    for field in [
        RuntimeField::<u64>::new(0xffff_ffff_0000_0001, 1),
        RuntimeField::new(2, 64),
        RuntimeField::new(3, 20),
    ] {
        let field = field.unwrap();
        let alpha = field.element(field.primitive_element().unwrap()).unwrap();
        assert_eq!(alpha.pow(3_123_456_789u64).log(&alpha).unwrap(), 3_123_456_789);
    }
}

#[test]
fn every_notation_reads_back() {
    fn check<F: FiniteField + Copy>(field: F) {
        for a in Element::all(field) {
            for notation in
                [Notation::Integer, Notation::Vector, Notation::Polynomial, Notation::Power]
            {
                assert_eq!(Element::parse(field, &a.format(notation).unwrap()), Ok(a));
            }
        }
    }
    small_fields!(check);
    let gf8 = RuntimeField::<u8>::new(2, 3).unwrap();
    let written = [Notation::Vector, Notation::Polynomial, Notation::Power]
        .map(|notation| gf8.element(6).unwrap().format(notation).unwrap());
    assert_eq!(written, ["[0, 1, 1]", "x^2+x", "α^4"]);
    assert_eq!(
        ["a^-3", "α⁴", "a**11", "0x6"].map(|text| Element::parse(&gf8, text).unwrap().symbol()),
        [6; 4]
    );
    assert_eq!(Gf4Squared::element(14).format(Notation::Polynomial).unwrap(), "3x+2");
}

#[test]
fn array_extension_matches_the_tower() {
    let extension = Extension::<_, 2>::new(&DensePolynomial::parse(Gf9, "x^2-3").unwrap()).unwrap();
    let array = |a: u8| extension.symbol(&a.into()).unwrap();
    for (a, b) in (0..81).flat_map(|a| (0..81).map(move |b| (a, b))) {
        assert_eq!(extension.mul(array(a), array(b)), array(Gf9Squared.mul(a, b)));
        assert_eq!(extension.sub(array(a), array(b)), array(Gf9Squared.sub(a, b)));
        assert_eq!(extension.inverse(array(a)), Gf9Squared.inverse(a).map(array));
    }
    assert_eq!(extension.primitive_element(), Ok(array(Gf9Squared::ALPHA.symbol())));
}

#[test]
fn every_bundled_conway_polynomial_of_a_small_field_is_primitive() {
    let rows =
        include_str!("../../algebra/data/conway.txt").lines().filter(|line| !line.starts_with('#'));
    let rows: Vec<Vec<u128>> =
        rows.map(|line| line.split(' ').map(|cell| cell.parse().unwrap()).collect()).collect();
    for row in rows.iter().filter(|row| {
        row[0].checked_pow(row[1] as u32).is_some_and(|q| (1 << 16..1 << 40).contains(&q))
    }) {
        let modulus =
            RuntimeField::<u64>::new(row[0] as u64, row[1] as u32).unwrap().modulus().unwrap();
        assert!(modulus.is_primitive().unwrap(), "{modulus:?}");
    }
}

/// A `#[gf]` type has constant tables or a product of its own, where a `RuntimeField` has neither.
#[test]
fn constant_tables_and_moduli_give_the_answers_of_run_time() {
    fn agree<F: FiniteField<Symbol: Unsigned>>(field: F, plain: RuntimeField<F::Symbol>) {
        let random = &mut SplitMix64::new(1);
        let last = field.neg(field.one());
        for a in field.symbols().take(1 << 16).chain([last]) {
            assert_eq!(field.inverse(a), plain.inverse(a));
            let count = if field.order() <= 256 { 256 } else { 1 };
            let others = field.symbols().take(count).chain([last, field.random_symbol(random)]);
            others.for_each(|b| assert_eq!(field.mul(b, a), plain.mul(b, a)));
        }
    }
    #[gf(p = 2, m = 5, alpha = 30)]
    struct Gf32;
    #[gf(p = 2, m = 9)]
    struct Gf512;
    #[gf(p = 2, m = 16, poly = 0x1002b)]
    struct Gf65536;
    #[gf(p = "2^31-2^27+1")]
    struct BabyBear;
    agree(Gf4, RuntimeField::new(2, 2).unwrap());
    agree(Gf32, RuntimeField::new(2, 5).unwrap());
    agree(Aes, RuntimeField::with_modulus(2, 8, "0x11b").unwrap());
    agree(Gf512, RuntimeField::new(2, 9).unwrap());
    agree(Gf65536, RuntimeField::with_modulus(2, 16, "0x1002b").unwrap());
    agree(Gf7, RuntimeField::new(7, 1).unwrap());
    agree(BabyBear, RuntimeField::new(0x7800_0001, 1).unwrap());
}
