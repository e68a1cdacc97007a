use std::collections::BTreeSet;

use evariste_codes::decode::*;
use evariste_codes::*;
use evariste_field_macros::gf;
use evariste_verify::proptest::prelude::*;
use evariste_verify::proptest::strategy::ValueTree;
use evariste_verify::proptest::test_runner::TestRunner;

use crate::*;

#[gf(p = 2, m = 2, crate = evariste_algebra)]
struct Gf4;
#[gf(base = Gf4, m = 3, poly = "x^3+2", crate = evariste_algebra)]
struct Gf4Cubed;

field_laws!(Gf4Cubed);
field_laws!(gf(3, 2));
field_laws!(gf(7, 1), symbols = 0..7u8);
polynomial_laws!(BinaryPolynomial, Gf2);
polynomial_laws!(SparsePolynomial<Small>, gf(5, 1), symbols = 0..5u8);
matrix_laws!(BinaryMatrix, Gf2);
matrix_laws!(DenseMatrix<Small>, gf(5, 1), symbols = 0..5u8);
code_laws!(reed_solomon());
code_laws!(standard::pocsag()?, symbols = 0..2u8);
decoder_laws!(Gao::new(&reed_solomon())?);
decoder_laws!(Pgz::new(reed_solomon()).unwrap(), symbols = 0..8u8);

fn reed_solomon() -> ReedSolomon<Small> {
    ReedSolomon::builder(gf(2, 3), 7, 3).build().unwrap()
}

#[track_caller]
fn holds(report: Report, subject: impl std::fmt::Debug) -> Vec<Finding> {
    assert!(report.holds(), "{subject:?}\n{report}");
    report.into_iter().collect()
}

fn check_algebra<S: Unsigned>(field: RuntimeField<S>) {
    let checker = Checker::new(field.clone()).samples(24).budget(1 << 18);
    holds(checker.field(), &field);
    holds(checker.polynomial::<DensePolynomial<_>>(), &field);
    holds(checker.matrix::<DenseMatrix<_>>(), &field);
}

fn draw<S: Strategy>(strategy: S, count: usize) -> Vec<S::Value> {
    let mut runner = TestRunner::deterministic();
    (0..count).map(|_| strategy.new_tree(&mut runner).unwrap().current()).collect()
}

#[test]
fn laws_hold_over_narrow_fields() {
    let bytes = [
        (2, 1),
        (2, 2),
        (2, 3),
        (2, 4),
        (2, 5),
        (2, 6),
        (2, 7),
        (2, 8),
        (3, 1),
        (3, 3),
        (3, 5),
        (5, 3),
        (7, 2),
        (13, 2),
        (251, 1),
    ];
    bytes.into_iter().for_each(|(p, m)| check_algebra(gf(p, m)));
    ["0x11b", "0x187"]
        .into_iter()
        .for_each(|modulus| check_algebra(Small::with_modulus(2, 8, modulus).unwrap()));
    [(2, 9), (2, 12), (2, 16), (3, 7), (929, 1), (65521, 1)]
        .into_iter()
        .for_each(|(p, m)| check_algebra(RuntimeField::<u16>::new(p, m).unwrap()));
}

#[test]
fn laws_hold_over_wide_and_random_fields() {
    let wide = [
        (2, 17),
        (2, 32),
        (2, 64),
        (2, 127),
        (3, 20),
        (65537, 1),
        ((1 << 32) - 5, 1),
        (u64::MAX - 58, 1),
        (1021, 4),
    ];
    wide.into_iter().for_each(|(p, m)| check_algebra(RuntimeField::<u128>::new(p, m).unwrap()));
    draw(strategy::fields(), 4).into_iter().for_each(check_algebra);
}

#[test]
fn laws_hold_for_every_family_and_decoder_and_each_is_tested_somewhere() {
    let polynomial = |field, text| DensePolynomial::parse(field, text).unwrap();
    let embedding = |p, m| Embedding::new(gf(p, 1), gf(p, m)).unwrap();
    let mut codes: Vec<Box<dyn Code<Field = Small>>> = vec![
        Box::new(reed_solomon()),
        Box::new(
            ReedSolomon::builder(gf(11, 1), 8, 3)
                .first_root(0)
                .order(Order::Descending)
                .encoding(Encoding::Product)
                .build()
                .unwrap(),
        ),
        Box::new(
            Grs::builder_on_powers(gf(3, 2), 9, 4)
                .unwrap()
                .multipliers([1, 2, 3, 4, 5, 6, 7, 8, 1])
                .build()
                .unwrap(),
        ),
        Box::new(standard::qr_code(26, 16).unwrap()),
        Box::new(standard::ccsds(40, 24).unwrap()),
        Box::new(Bch::builder(gf(2, 1), 15).designed_distance(5).build().unwrap()),
        Box::new(Bch::builder(gf(2, 2), 21).designed_distance(5).length(18).build().unwrap()),
        Box::new(
            Alternant::goppa(
                embedding(2, 4),
                &polynomial(gf(2, 4), "x^2+x+8"),
                (0..16).collect::<Vec<_>>(),
            )
            .unwrap(),
        ),
        Box::new(
            Alternant::new(
                embedding(3, 2),
                (0..9).collect::<Vec<_>>(),
                [1, 2, 3, 4, 5, 6, 7, 8, 1],
                3,
            )
            .unwrap(),
        ),
        Box::new(Hamming::new(gf(2, 1), 4).unwrap()),
        Box::new(Hamming::new(gf(2, 2), 2).unwrap()),
        Box::new(Cyclic::builder(polynomial(gf(2, 1), "x^6+x^2+1"), 14).build().unwrap()),
        Box::new(Cyclic::golay(gf(2, 1)).unwrap()),
        Box::new(Cyclic::golay(gf(3, 1)).unwrap().extend().unwrap()),
        Box::new(Cyclic::quadratic_residue(gf(2, 1), 17).unwrap()),
        Box::new(ReedMuller::new(gf(2, 1), 2, 5).unwrap()),
        Box::new(OnePoint::hermitian(gf(2, 2), 4).unwrap()),
        Box::new(TamoBarg::new(gf(7, 1), 6, 2, 2).unwrap()),
        Box::new(
            Gabidulin::on_powers(evariste_algebra::Subfield::new(gf(2, 4), 2u8).unwrap(), 4, 2)
                .unwrap(),
        ),
    ];
    codes.extend(
        [gf(2, 1), gf(5, 1)]
            .iter()
            .flat_map(|field| draw(strategy::codes(field, 9), 12))
            .map(|code| Box::new(code) as Box<dyn Code<Field = Small>>),
    );
    let mut all = BTreeSet::new();
    let mut tested = BTreeSet::new();
    for code in &codes {
        let checker = Checker::new(code.field().clone()).samples(48).budget(1 << 20);
        for finding in holds(checker.code(code), code) {
            all.insert(finding.name());
            tested.extend(finding.holds().then(|| finding.name()));
        }
        macro_rules! each {
            ($($decoder:expr),*) => {$(
                if let Ok(decoder) = $decoder(code) {
                    holds(checker.decoder(&decoder), (stringify!($decoder), code));
                }
            )*};
        }
        each!(
            BerlekampMassey::new,
            Euclid::new,
            Pgz::new,
            Gao::new,
            Burst::new,
            Trapping::new,
            SyndromeTable::new,
            SyndromeTable::nearest
        );
        each!(|_| GuruswamiSudan::new(code, (code.length() - code.dimension()) / 2 + 1));
    }
    assert_eq!(tested, all);
}

#[test]
fn strategies_reach_the_edges_and_stay_in_bounds() {
    let field = RuntimeField::<u16>::new(929, 1).unwrap();
    let symbols: BTreeSet<u16> =
        draw(strategy::elements(&field), 100).iter().map(Element::symbol).collect();
    assert!(symbols.is_superset(&[0, 1, 928].into()) && symbols.len() > 40);
    let errors = draw(strategy::errors(&field, 500, 7), 100);
    assert!(errors.iter().all(|errors| errors.len() <= 7
        && errors.is_sorted_by(|a, b| a.0 < b.0)
        && errors.iter().all(|&(i, value)| i < 500 && value != 0)));
    assert!(
        errors.iter().filter(|errors| errors.len() == 7).count() > 40
            && [0, 499].iter().all(|edge| errors.concat().iter().any(|(i, _)| i == edge))
    );
    assert!(
        draw(strategy::erasures(5, 9), 100).iter().all(|erasures| erasures
            .iter()
            .filter(|&&i| i < 5)
            .collect::<BTreeSet<_>>()
            .len()
            == erasures.len())
    );
    let spans: BTreeSet<_> = draw(strategy::bursts(&field, 500, 6), 200)
        .iter()
        .map(|burst| (burst[0].0, burst[burst.len() - 1].0))
        .collect();
    assert!(
        spans.is_superset(&[(0, 5), (494, 499)].into())
            && spans.iter().all(|(first, last)| last - first < 6 && *last < 500)
    );
    assert_eq!(
        draw(strategy::polynomials::<DensePolynomial<_>>(&field, 3), 100)
            .iter()
            .map(Polynomial::degree)
            .collect::<BTreeSet<_>>()
            .len(),
        5
    );
    assert!(
        draw(strategy::matrices::<DenseMatrix<_>>(&field, 1..=3, 2..=2), 20)
            .iter()
            .all(|matrix| matrix.column_count() == 2 && matrix.row_count() <= 3)
    );
}

/// Its 2^32 pairs of rows are not all tried in the search for a light word.
#[test]
fn a_long_code_of_high_rate_is_examined_within_the_budget() {
    let field = RuntimeField::<u32>::new(65537, 1).unwrap();
    let code = Hamming::new(field.clone(), 2).unwrap();
    assert!(
        evariste_verify::laws::code::round_trip(&Checker::new(field).samples(1), &code).holds()
    );
}
