use evariste::algebra::*;

use crate::*;

#[track_caller]
fn refused<T>(result: Result<T, Error>, words: &[&str]) {
    let message = result.err().expect("an error").to_string();
    assert!(words.iter().all(|word| message.contains(word)), "{message}");
}

#[test]
fn bad_input_names_its_cause() {
    let singular = DenseMatrix::from_rows(Gf7, &[[1, 2], [2, 4]]).unwrap();
    refused(singular.inverse(), &["singular", "rank is 1"]);
    refused(singular.solve(&[1, 1]), &["inconsistent"]);
    refused(singular.checked_mul(&DenseMatrix::identity(Gf7, 3).unwrap()), &["2 × 2", "3 × 3"]);
    refused(singular.select_rows(&[2]), &["no row 2"]);
    refused(DenseMatrix::from_rows(Gf7, &[vec![1], vec![1, 2]]), &["row 1 has length 2"]);
    refused(DenseMatrix::from_rows(Gf7, &[[1, 7]]), &["7", "GF(7)"]);
    refused(DenseMatrix::cauchy(Gf7, &[1, 2], &[2]), &["point 2"]);
    refused(DensePolynomial::interpolate(Gf7, &[1, 3, 3], &[0, 0, 0]), &["point 3", "repeated"]);
    refused(DensePolynomial::new(Gf7, [9]), &["9", "0 to 6"]);
    refused(DensePolynomial::zero(Gf7).factor(), &["0"]);
    refused(Gf7::ONE.checked_div(&Gf7::ZERO), &["division by zero"]);
    refused(Gf7::ZERO.checked_pow(-1), &["division by zero"]);
    refused(RuntimeField::<u8>::new(2, 9), &["u16"]);
    refused(
        RuntimeField::<u8>::tower(&DensePolynomial::parse(Gf4, "x^2+x+1").unwrap()),
        &["irreducible", "(x+2)(x+3)"],
    );
    refused(Embedding::new(Gf4, RuntimeField::<u8>::new(2, 3).unwrap()), &["no subfield"]);
    refused(Basis::new(Embedding::new(Gf4, Gf4Squared).unwrap(), [1, 2]), &["dependent"]);
}

#[test]
fn operands_of_two_runtime_fields_never_give_a_value() {
    let [a, b] =
        ["0x11d", "0x11b"].map(|modulus| RuntimeField::<u8>::with_modulus(2, 8, modulus).unwrap());
    let x = a.element(2).unwrap();
    let y = b.element(2).unwrap();
    refused(x.checked_mul(&y), &["different fields", "x^8+x^4+x^3+x+1"]);
    refused(DensePolynomial::x(&a).div_rem(&DensePolynomial::x(&b)), &["different fields"]);
    refused(
        DenseMatrix::identity(&a, 1).unwrap().checked_add(&DenseMatrix::identity(&b, 1).unwrap()),
        &["different fields"],
    );
    assert!(std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| x + y)).is_err());
    assert_eq!(a, RuntimeField::new(2, 8).unwrap());
}

#[test]
fn infeasible_work_is_refused() {
    refused(DensePolynomial::parse(Gf7, "x^99999999999"), &["limit"]);
    refused(DensePolynomial::x(Gf7).pow(usize::MAX), &["limit"]);
    refused(SparsePolynomial::x(Gf7).pow(usize::MAX), &["limit"]);
    refused(DenseMatrix::zero(Gf7, 1 << 20, 1 << 20), &["limit"]);
    refused(BinaryMatrix::zero(Gf2, usize::MAX, 2), &["limit"]);
    refused(tables::multiplication(Mersenne31), &["limit"]);
    let prime_order_group = RuntimeField::<u128>::new(2, 127).unwrap();
    refused(
        prime_order_group.element(3).unwrap().pow(5).log(&prime_order_group.element(7).unwrap()),
        &["limit", "pass a base"],
    );
    let two_large_primes = (Natural::from(2u8).pow(521) - 1u8) * (u128::MAX >> 1);
    refused(two_large_primes.factor(), &["limit", "alpha"]);
}

#[test]
fn integers_and_elements_must_fit() {
    let gf7 = RuntimeField::<u8>::new(7, 1).unwrap();
    let gf5 = RuntimeField::<u8>::new(5, 1).unwrap();
    refused(Element::from_integer(Gf7, -1), &["-1 is negative"]);
    refused(DensePolynomial::parse(Gf7, "8"), &["constant 8", "from_integer"]);
    refused(DensePolynomial::parse(Gf7, "x^2+b"), &["x, a or (", "`b`"]);
    refused(RuntimeField::<u8>::with_modulus(2, 8, "0x1d"), &["x^4+x^3+x^2+1", "leading term"]);
    refused(DenseMatrix::identity(Gf7, 2).unwrap().set(0, 2, 1), &["no entry (0, 2)"]);
    refused(DenseMatrix::identity(Gf7, 2).unwrap().set(0, 1, 7), &["7 is not in"]);
    let x = DensePolynomial::x(&gf7);
    assert_eq!(format!("{:>5}", gf7.element(2).unwrap() - &x), " 6x+2");
    let mixed = std::panic::AssertUnwindSafe(|| &x * gf5.element(2).unwrap());
    assert!(std::panic::catch_unwind(mixed).is_err());
}
