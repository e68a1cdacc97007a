//! Realistic faults in fields, polynomials and matrices, and the law that catches each.

use crate::*;

/// A field by its parts, so that a fault is one changed line.
#[derive(Clone, Debug)]
struct Parts {
    p: u64,
    m: u32,
    add: fn(u64, u64) -> u64,
    neg: fn(u64) -> u64,
    mul: fn(u64, u64) -> u64,
    fault: &'static str,
}

impl PartialEq for Parts {
    fn eq(&self, other: &Self) -> bool {
        (self.p, self.m) == (other.p, other.m)
    }
}

impl Field for Parts {
    type Symbol = u64;

    fn zero(&self) -> u64 {
        0
    }
    fn one(&self) -> u64 {
        1
    }
    fn add(&self, a: u64, b: u64) -> u64 {
        (self.add)(a, b)
    }
    fn neg(&self, a: u64) -> u64 {
        (self.neg)(a)
    }
    fn mul(&self, a: u64, b: u64) -> u64 {
        (self.mul)(a, b)
    }
    fn inverse(&self, a: u64) -> Option<u64> {
        (a != 0 || self.fault == "zero has an inverse")
            .then(|| self.pow(a, u128::from(self.p).pow(self.m) - 2))
    }
    fn contains(&self, a: u64) -> bool {
        a < self.p.pow(self.m)
    }
    fn sub(&self, a: u64, b: u64) -> u64 {
        if self.fault == "sub is xor" { a ^ b } else { self.add(a, self.neg(b)) }
    }
    fn add_scaled(&self, target: &mut [u64], factor: u64, source: &[u64]) {
        let length = if self.fault == "dropped tail" && target.len() > 16 {
            target.len() / 16 * 16
        } else {
            target.len()
        };
        target[..length]
            .iter_mut()
            .zip(source)
            .for_each(|(sum, &term)| *sum = self.add(*sum, self.mul(factor, term)));
    }
}

impl FiniteField for Parts {
    fn characteristic(&self) -> Natural {
        self.p.into()
    }
    fn degree(&self) -> u32 {
        self.m
    }
    fn symbol(&self, integer: &Natural) -> Option<u64> {
        integer
            .to_u64()
            .filter(|&a| self.contains(a) || (self.fault == "accepts q" && self.contains(a - 1)))
    }
    fn integer(&self, symbol: u64) -> Natural {
        symbol.into()
    }
    fn primitive_element(&self) -> Result<u64, Error> {
        if self.fault == "x is taken as primitive" {
            Ok(2)
        } else {
            self.primitive_elements()?.next().ok_or(Error::DivisionByZero)
        }
    }
}

fn binary<const MODULUS: u64>(a: u64, b: u64) -> u64 {
    (0..MODULUS.ilog2())
        .rev()
        .fold(0, |product, bit| ((product << 1) ^ MODULUS).min(product << 1) ^ ((b >> bit & 1) * a))
}

const LARGEST: u64 = u64::MAX - 58;
const GF7: Parts = Parts {
    p: 7,
    m: 1,
    add: |a, b| (a + b) % 7,
    neg: |a| (7 - a) % 7,
    mul: |a, b| a * b % 7,
    fault: "",
};
const AES: Parts =
    Parts { p: 2, m: 8, add: |a, b| a ^ b, neg: |a| a, mul: binary::<0x11b>, fault: "" };
const WIDE: Parts = Parts {
    p: LARGEST,
    add: |a, b| ((u128::from(a) + u128::from(b)) % u128::from(LARGEST)) as u64,
    neg: |a| (LARGEST - a) % LARGEST,
    mul: |a, b| (u128::from(a) * u128::from(b) % u128::from(LARGEST)) as u64,
    ..GF7
};

#[track_caller]
fn field_caught(field: Parts, law: &str) -> String {
    caught(Checker::new(field).only(law).field(), law)
}

#[test]
fn without_a_fault_every_law_holds() {
    for field in [GF7, AES, WIDE] {
        assert!(Checker::new(field).budget(1 << 16).field().holds());
    }
    assert!(
        Checker::new(GF7).polynomial::<Coefficients<0>>().holds()
            && Checker::new(GF7).matrix::<Rows<0>>().holds()
    );
}

#[test]
fn integers_mod_4_are_not_gf4() {
    let field = Parts {
        p: 2,
        m: 2,
        add: |a, b| (a + b) % 4,
        neg: |a| (4 - a) % 4,
        mul: |a, b| a * b % 4,
        fault: "",
    };
    let report = Checker::new(field).field();
    assert_eq!(
        caught(report.clone(), "multiplicative_inverse"),
        "a·(1/a) = 0 for a = 2, where 1/a is given as 0"
    );
    assert_eq!(caught(report.clone(), "characteristic"), "for a = 1, 2·a = 2");
    caught(report, "frobenius");
}

#[test]
fn reducible_modulus() {
    let report = Checker::new(Parts { m: 4, mul: binary::<0b10101>, ..AES }).field();
    for law in ["multiplicative_inverse", "fermat", "element_orders"] {
        caught(report.clone(), law);
    }
}

#[test]
fn one_wrong_entry_in_a_gf256_table() {
    let field =
        Parts { mul: |a, b| binary::<0x11b>(a, b) ^ u64::from((a, b) == (0x53, 0xb7)), ..AES };
    let right = binary::<0x11b>(0x53, 0xb7);
    let cause =
        format!("83 · 183 is given as {}, and by way of other operands it is {right};", right ^ 1);
    for law in ["multiplicative_commutativity", "distributivity", "multiplicative_associativity"] {
        let counterexample = field_caught(field.clone(), law);
        assert!(counterexample.starts_with(&cause), "{counterexample}");
    }
}

#[test]
fn overflow_near_2_to_the_64() {
    field_caught(
        Parts { add: |a, b| a.wrapping_add(b) % LARGEST, ..WIDE },
        "additive_associativity",
    );
    field_caught(Parts { mul: |a, b| a.wrapping_mul(b) % LARGEST, ..WIDE }, "distributivity");
}

#[test]
fn a_panic_is_a_counterexample_and_shrinks() {
    let field = Parts {
        mul: |a, b| if a.max(b) < 1000 { a * b } else { panic!("table too short") },
        ..WIDE
    };
    let finding = laws::field::multiplicative_identity(&Checker::new(field.clone()).seed(3));
    assert!(
        finding.counterexample().unwrap().starts_with("it panics (table too short)")
            && finding.to_string().contains("seed 3")
    );
    assert_eq!(finding, laws::field::multiplicative_identity(&Checker::new(field.clone()).seed(3)));
    let shrunk = laws::field::multiplicative_identity(&Checker::with_symbols(field, 0..LARGEST));
    assert_eq!(shrunk.counterexample(), Some("it panics (table too short) on the case [1000]"));
}

#[test]
fn small_slips_in_a_field() {
    assert!(field_caught(Parts { neg: |a| 7 - a, ..GF7 }, "closure").contains("−a = 7"));
    field_caught(Parts { neg: |a| a, ..GF7 }, "additive_inverse");
    field_caught(Parts { fault: "zero has an inverse", ..GF7 }, "multiplicative_inverse");
    field_caught(Parts { fault: "sub is xor", ..GF7 }, "provided_methods");
    field_caught(Parts { fault: "accepts q", ..GF7 }, "integer_round_trip");
    assert!(
        field_caught(Parts { fault: "x is taken as primitive", ..AES }, "primitive_element")
            .contains("order 51")
    );
}

#[test]
fn kernel_that_drops_its_tail() {
    field_caught(Parts { fault: "dropped tail", ..AES }, "slice_kernels");
    field_caught(Parts { fault: "dropped tail", ..AES }, "bulk_operations");
}

/// Fault 1 keeps trailing zeros, 2 forgets the exponents in the derivative, 3 takes the divisor as
/// monic, 4 takes f^7 as f(x^7)·x, 5 cuts the exponents of a derivative to 16 bits.
#[derive(Clone, Debug, PartialEq)]
struct Coefficients<const FAULT: u8>(Vec<u64>);

impl<const FAULT: u8> Polynomial for Coefficients<FAULT> {
    type Field = Parts;

    fn field(&self) -> &Parts {
        &GF7
    }
    fn degree(&self) -> Option<usize> {
        self.0.len().checked_sub(1)
    }
    fn coefficient(&self, exponent: usize) -> u64 {
        self.0.get(exponent).copied().unwrap_or(0)
    }
    fn from_terms(
        field: Parts,
        terms: impl IntoIterator<Item = (usize, u64)>,
    ) -> Result<Self, Error> {
        let terms: Vec<_> = terms.into_iter().collect();
        let mut coefficients =
            DensePolynomial::from_terms(field, terms.clone())?.coefficients().to_vec();
        if FAULT == 1 {
            coefficients.resize(terms.iter().map(|term| term.0 + 1).max().unwrap_or(0), 0);
        }
        Ok(Self(coefficients))
    }
    fn derivative(&self) -> Self {
        let term = |(exponent, coefficient): (usize, u64)| {
            Some((
                exponent.checked_sub(1)?,
                coefficient
                    * match FAULT {
                        2 => 1,
                        5 => u64::from(exponent as u16),
                        _ => exponent as u64,
                    }
                    % 7,
            ))
        };
        Self::from_terms(GF7, self.terms().filter_map(term)).unwrap()
    }
    fn pow(&self, exponent: usize) -> Result<Self, Error> {
        if FAULT == 4 && exponent == 7 {
            return Self::from_terms(GF7, self.terms().map(|(power, c)| (7 * power + 1, c)));
        }
        Ok(Self(DensePolynomial::new(GF7, self.0.clone())?.pow(exponent)?.coefficients().to_vec()))
    }
    fn div_rem(&self, divisor: &Self) -> Result<(Self, Self), Error> {
        let divisor = DensePolynomial::new(GF7, divisor.0.clone())?;
        let (quotient, remainder) = DensePolynomial::new(GF7, self.0.clone())?
            .div_rem(&if FAULT == 3 { divisor.monic() } else { divisor })?;
        Ok((Self(quotient.coefficients().to_vec()), Self(remainder.coefficients().to_vec())))
    }
}

#[test]
fn faulty_polynomials() {
    let only = |law| Checker::new(GF7).only(law);
    assert_eq!(
        caught(only("ring_laws").polynomial::<Coefficients<1>>(), "ring_laws"),
        "the coefficients [0] come back as [0]"
    );
    caught(only("product_rule").polynomial::<Coefficients<2>>(), "product_rule");
    caught(only("division_algorithm").polynomial::<Coefficients<3>>(), "division_algorithm");
    caught(only("bezout").polynomial::<Coefficients<3>>(), "bezout");
    caught(only("polynomial_methods").polynomial::<Coefficients<4>>(), "polynomial_methods");
    caught(only("polynomial_methods").polynomial::<Coefficients<5>>(), "polynomial_methods");
}

/// Fault 1 forgets the sign of a row swap, 2 counts the nonzero rows as the rank, 3 splits a
/// large product in halves and drops an odd inner index unless the rows are odd too.
#[derive(Clone, Debug, PartialEq)]
struct Rows<const FAULT: u8>(DenseMatrix<Parts>);

impl<const FAULT: u8> Matrix for Rows<FAULT> {
    type Field = Parts;

    fn field(&self) -> &Parts {
        &GF7
    }
    fn row_count(&self) -> usize {
        self.0.row_count()
    }
    fn column_count(&self) -> usize {
        self.0.column_count()
    }
    fn entry(&self, row: usize, column: usize) -> u64 {
        self.0.entry(row, column)
    }
    fn from_fn(
        field: Parts,
        rows: usize,
        columns: usize,
        entry: impl FnMut(usize, usize) -> u64,
    ) -> Result<Self, Error> {
        DenseMatrix::from_fn(field, rows, columns, entry).map(Self)
    }
    fn determinant(&self) -> Result<u64, Error> {
        let needs_swap = FAULT == 1 && self.0.entries().first() == Some(&0);
        self.0
            .determinant()
            .map(|determinant| if needs_swap { GF7.neg(determinant) } else { determinant })
    }
    fn checked_mul(&self, other: &Self) -> Result<Self, Error> {
        let [height, inner, width] = [self.row_count(), self.column_count(), other.column_count()];
        let is_dropped = FAULT == 3 && height.min(inner).min(width) >= 64 && height % 2 < inner % 2;
        let kept = |row, column| {
            if is_dropped && column == inner - 1 { 0 } else { self.entry(row, column) }
        };
        DenseMatrix::from_fn(GF7, height, inner, kept)?.checked_mul(&other.0).map(Self)
    }
    fn rank(&self) -> usize {
        if FAULT == 2 {
            self.0.rows().filter(|row| row.iter().any(|&entry| entry != 0)).count()
        } else {
            self.0.rank()
        }
    }
}

#[test]
fn faulty_matrices() {
    caught(Checker::new(GF7).matrix::<Rows<1>>(), "determinant_product");
    caught(Checker::new(GF7).matrix::<Rows<2>>(), "rank_nullity");
    caught(Checker::new(GF7).only("matrix_product").matrix::<Rows<3>>(), "matrix_product");
}

/// Its rank is that of A·Aᵀ, as it would be over the reals. And its product with a vector is wrong
/// once 100 of the largest products are added.
#[derive(Clone, Debug, PartialEq)]
struct ByGram(DenseMatrix<Parts>);

impl Matrix for ByGram {
    type Field = Parts;

    fn field(&self) -> &Parts {
        self.0.field()
    }
    fn row_count(&self) -> usize {
        self.0.row_count()
    }
    fn column_count(&self) -> usize {
        self.0.column_count()
    }
    fn entry(&self, row: usize, column: usize) -> u64 {
        self.0.entry(row, column)
    }
    fn from_fn(
        field: Parts,
        rows: usize,
        columns: usize,
        entry: impl FnMut(usize, usize) -> u64,
    ) -> Result<Self, Error> {
        DenseMatrix::from_fn(field, rows, columns, entry).map(Self)
    }
    fn mul_vector(&self, vector: &[u64]) -> Result<Vec<u64>, Error> {
        let full =
            |entries: &[u64]| entries.iter().filter(|&&entry| entry == LARGEST - 1).count() >= 100;
        let mut product = self.0.mul_vector(vector)?;
        for (sum, row) in product.iter_mut().zip(self.0.rows()) {
            *sum ^= u64::from(full(row) && full(vector));
        }
        Ok(product)
    }
    fn rank(&self) -> usize {
        (&self.0 * &self.0.transpose()).rank()
    }
}

#[test]
fn faults_that_a_large_field_hides() {
    caught(Checker::new(WIDE).only("matrix_methods").matrix::<ByGram>(), "matrix_methods");
    caught(Checker::new(WIDE).only("rank_nullity").matrix::<ByGram>(), "rank_nullity");
}

/// −1 is a square modulo this p, so x² + 1 splits. The ring is GF(p) × GF(p), whose zero divisors
/// are too rare to be drawn, and which meets Fermat's law.
#[test]
fn a_modulus_that_splits_is_found_out_by_its_lack_of_a_generator() {
    const P: u64 = 1_000_000_009;

    #[derive(Clone, Debug, PartialEq)]
    struct Gauss;

    impl Field for Gauss {
        type Symbol = [u64; 2];

        fn zero(&self) -> [u64; 2] {
            [0, 0]
        }
        fn one(&self) -> [u64; 2] {
            [1, 0]
        }
        fn add(&self, [a, b]: [u64; 2], [c, d]: [u64; 2]) -> [u64; 2] {
            [(a + c) % P, (b + d) % P]
        }
        fn neg(&self, a: [u64; 2]) -> [u64; 2] {
            a.map(|part| (P - part) % P)
        }
        fn mul(&self, [a, b]: [u64; 2], [c, d]: [u64; 2]) -> [u64; 2] {
            [(a * c + (P - b) * d) % P, (a * d + b * c) % P]
        }
        fn inverse(&self, a: [u64; 2]) -> Option<[u64; 2]> {
            (a != [0, 0]).then(|| self.pow(a, (P * P - 2).into()))
        }
        fn contains(&self, a: [u64; 2]) -> bool {
            a.iter().all(|&part| part < P)
        }
    }

    impl FiniteField for Gauss {
        fn characteristic(&self) -> Natural {
            P.into()
        }
        fn degree(&self) -> u32 {
            2
        }
        fn symbol(&self, integer: &Natural) -> Option<[u64; 2]> {
            integer
                .to_u64()
                .filter(|&integer| integer < P * P)
                .map(|integer| [integer % P, integer / P])
        }
        fn integer(&self, [a, b]: [u64; 2]) -> Natural {
            (a + P * b).into()
        }
    }

    let report = Checker::new(Gauss).samples(4).field();
    assert!(!report.holds() && report.to_string().contains("so it is no field"), "{report}");
}
