//! Polynomials and matrices against NTL, M4RI, M4RIE and FLINT.

use evariste::algebra::{BinaryMatrix, BinaryPolynomial};
use evariste::prelude::*;

use crate::Result;
use crate::arch::{Job, Operation};
use crate::codes::{Gf256, random_words};
use crate::timing::{print_row, race};

#[gf(p = 2147483647)]
pub struct Mersenne31;

fn integers<F: FiniteField>(field: &F, symbols: &[F::Symbol]) -> Vec<u32> {
    symbols.iter().filter_map(|&symbol| field.integer(symbol).to_u64()?.try_into().ok()).collect()
}

fn job<F: FiniteField>(operation: Operation, field: &F, a: &[F::Symbol], b: &[F::Symbol]) -> Job {
    Job::new(
        operation,
        field.order().to_u64().unwrap_or(0) as u32,
        &integers(field, a),
        &integers(field, b),
    )
}

/// Monic, with random lower coefficients.
fn monic_coefficients<F: FiniteField>(
    field: &F,
    count: usize,
    degree: usize,
) -> Vec<Vec<F::Symbol>> {
    random_words(field, count, degree)
        .into_iter()
        .map(|lower| [lower, vec![field.one()]].concat())
        .collect()
}

fn product<P: Polynomial<Field: FiniteField>>(field: P::Field, name: &str) -> Result {
    for degree in [1000, 65536] {
        let operands = monic_coefficients(&field, 2, degree);
        let f = P::from_coefficients(field.clone(), operands[0].clone())?;
        let g = P::from_coefficients(field.clone(), operands[1].clone())?;
        let peer = job(Operation::PolynomialProduct, &field, &operands[0], &operands[1]);
        assert!(integers(&field, &f.checked_mul(&g)?.to_coefficients()?) == peer.result());
        print_row(
            &format!("Polynomial product, degree {degree}, {name}"),
            "NTL",
            &race(1, || f.checked_mul(&g), || peer.run()),
        );
    }
    Ok(())
}

fn factoring<F: FiniteField>(field: F, name: &str) -> Result {
    let mut polynomials = Vec::new();
    let mut peers = Vec::new();
    for coefficients in monic_coefficients(&field, 5, 256) {
        let peer = job(Operation::FactorDegrees, &field, &coefficients, &coefficients);
        let polynomial = DensePolynomial::new(field.clone(), coefficients)?;
        let degrees = polynomial
            .factor()?
            .into_iter()
            .flat_map(|(factor, times)| vec![factor.degree().unwrap_or(0) as u32; times]);
        assert_eq!(degrees.collect::<Vec<_>>(), peer.result());
        polynomials.push(polynomial);
        peers.push(peer);
    }
    let times = race(
        1,
        || polynomials.iter().all(|polynomial| polynomial.factor().is_ok()),
        || peers.iter().for_each(Job::run),
    );
    print_row(&format!("Factoring five of degree 256, {name}"), "NTL", &times);
    Ok(())
}

fn flint_product(p: u64, name: &str) -> Result {
    let field = RuntimeField::<u32>::new(p, 1)?;
    let operands = monic_coefficients(&field, 2, 65536);
    let f = DensePolynomial::new(&field, operands[0].clone())?;
    let g = DensePolynomial::new(&field, operands[1].clone())?;
    let peer = job(Operation::FlintProduct, &field, &operands[0], &operands[1]);
    assert!(f.checked_mul(&g)?.coefficients() == peer.result());
    let times = race(1, || f.checked_mul(&g), || peer.run());
    print_row(&format!("Polynomial product, degree 65536, {name}"), "FLINT", &times);
    Ok(())
}

fn flint_factors(polynomial: &DensePolynomial<RuntimeField<u32>>, name: &str) -> Result {
    let coefficients = polynomial.coefficients();
    let peer = job(Operation::FlintFactors, polynomial.field(), coefficients, coefficients);
    let factors = polynomial.factor()?;
    let listed = factors.iter().flat_map(|(factor, times)| factor.coefficients().repeat(*times));
    assert!(listed.eq(peer.result()));
    let times = race(1, || polynomial.factor(), || peer.run());
    print_row(&format!("Factoring {name}, GF(65537)"), "FLINT", &times);
    Ok(())
}

/// Each side takes seconds, so this is a group of its own.
pub fn wide_factors() -> Result {
    let field = WideField::new(Natural::from(2u8).pow(255) - 19, 1)?;
    let polynomial = DensePolynomial::parse(field.clone(), "x^1000+x+3")?;
    let coefficients = integers(&field, polynomial.coefficients());
    let peer = Job::new(Operation::FlintWideFactors, u32::MAX, &coefficients, &coefficients);
    let factors = polynomial.factor()?;
    let listed = factors.iter().flat_map(|(factor, times)| factor.coefficients().repeat(*times));
    let mut low_bits: Vec<u32> = listed.map(|symbol| symbol.limbs()[0] as u32).collect();
    low_bits.sort_unstable();
    assert!(low_bits == peer.result());
    let times = race(1, || polynomial.factor(), || peer.run());
    print_row("Factoring x^1000 + x + 3, GF(2^255 − 19)", "FLINT", &times);
    Ok(())
}

pub fn against_flint() -> Result {
    flint_product(65537, "GF(65537)")?;
    flint_product((1 << 31) - 1, "GF(2^31 − 1)")?;
    let field = RuntimeField::<u32>::new(65537, 1)?;
    flint_factors(&DensePolynomial::parse(field.clone(), "x^2000+x+7")?, "x^2000 + x + 7")?;
    let random = DensePolynomial::new(field.clone(), monic_coefficients(&field, 1, 2000).concat())?;
    flint_factors(&random, "a random polynomial of degree 2000")
}

pub fn polynomials() -> Result {
    product::<BinaryPolynomial>(Gf2, "GF(2)")?;
    product::<DensePolynomial<_>>(Gf256, "GF(256)")?;
    product::<DensePolynomial<_>>(Mersenne31, "GF(2^31 − 1)")?;
    factoring(Gf256, "GF(256)")?;
    factoring(Mersenne31, "GF(2^31 − 1)")
}

fn matrix<M: Matrix<Field: FiniteField>>(
    field: M::Field,
    size: usize,
    [name, peer_name]: [&str; 2],
) -> Result {
    let operands = random_words(&field, 2, size * size);
    let build = |entries: &[_]| {
        M::from_fn(field.clone(), size, size, |row, column| entries[row * size + column])
    };
    let a = build(&operands[0])?;
    let b = build(&operands[1])?;
    let [product, echelon] = [Operation::MatrixProduct, Operation::Echelon]
        .map(|operation| job(operation, &field, &operands[0], &operands[1]));
    assert!(integers(&field, &a.checked_mul(&b)?.to_rows().concat()) == product.result());
    assert!(integers(&field, &a.echelon().matrix().to_rows().concat()) == echelon.result());
    print_row(
        &format!("Matrix product, {size} × {size}, {name}"),
        peer_name,
        &race(1, || a.checked_mul(&b), || product.run()),
    );
    print_row(
        &format!("Echelon form, {size} × {size}, {name}"),
        peer_name,
        &race(1, || a.echelon(), || echelon.run()),
    );
    Ok(())
}

pub fn matrices() -> Result {
    matrix::<BinaryMatrix>(Gf2, 4096, ["GF(2)", "M4RI"])?;
    matrix::<DenseMatrix<_>>(Gf256, 1024, ["GF(256)", "M4RIE"])?;
    matrix::<DenseMatrix<_>>(Mersenne31, 1024, ["GF(2^31 − 1)", "FLINT"])
}
