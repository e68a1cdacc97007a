//! What Rust users expect of a number type.

use evariste::algebra::ConstField;
use evariste::prelude::*;

use crate::*;

#[test]
fn conversions_are_checked_both_ways() {
    fn generic<F: ConstField>(integer: i64) -> Option<u8> {
        u8::try_from(Element::<F>::try_from(integer).ok()?).ok()
    }
    assert_eq!([6, 7, -1].map(generic::<Gf7>), [Some(6), None, None]);
    assert_eq!([255, 256].map(generic::<Gcm>), [Some(255), None]);
    assert_eq!(([0; Gf9::ORDER as usize].len(), Gcm::LARGEST), (9, u128::MAX.into()));
}

#[test]
fn elements_of_another_field_are_refused() {
    let [five, seven] = [5, 7].map(|p| RuntimeField::<u8>::new(p, 1).unwrap());
    let [own, other] = [&five, &seven].map(|field| field.element(3).unwrap());
    let f = DensePolynomial::from_elements(five.clone(), &[own, own]).unwrap();
    assert_eq!(f.at(own), five.element(2));
    assert!(
        f.at(other).is_err() && DenseMatrix::from_elements(five.clone(), &[[own, other]]).is_err()
    );
    assert!(Linear::repetition(five.clone(), 3).unwrap().encode_elements(&[other]).is_err());
}

#[test]
fn characteristic_polynomials_are_determinants() {
    fn check<F: FiniteField + 'static>(field: F) {
        for size in 0..6 {
            for_all((symbols(&field, size * size), symbol(&field)), |(entries, x)| {
                let a =
                    DenseMatrix::from_fn(field.clone(), size, size, |i, j| entries[i * size + j])
                        .unwrap();
                let identity = DenseMatrix::identity(field.clone(), size).unwrap();
                let f = a.characteristic_polynomial().unwrap();
                assert_eq!(f.degree(), Some(size));
                assert_eq!(f.evaluate(x), (identity.scale(x).unwrap() - &a).determinant());
                let at_a = f.terms().fold(
                    identity.scale(field.zero()).unwrap(),
                    |sum, (exponent, coefficient)| {
                        sum + a.pow(exponent).unwrap().scale(coefficient).unwrap()
                    },
                );
                assert!(at_a.is_zero());
                assert!(size == 0 || a.trace() == Ok(field.neg(f.coefficient(size - 1))));
            });
        }
        let flat = DenseMatrix::zero(field, 1, 2).unwrap();
        assert!(
            flat.pow(1).is_err()
                && flat.trace().is_err()
                && flat.characteristic_polynomial().is_err()
        );
    }
    all_fields!(check);
}

#[test]
fn the_order_of_a_polynomial_is_its_period() {
    fn check<F: FiniteField>(field: F) {
        let x = DensePolynomial::x(field.clone());
        for integer in
            (1..700u32).filter(|&integer| !(Natural::from(integer) % field.order()).is_zero())
        {
            let f = DensePolynomial::from_integer(field.clone(), integer).unwrap();
            let one = DensePolynomial::one(field.clone()) % &f;
            let mut powers = std::iter::successors(Some(&x % &f), |power| Some(power * &x % &f));
            let period = 1 + powers.position(|power| power == one).unwrap() as u128;
            assert!(f.order().unwrap() == period && (f * &x).order().unwrap() == period);
        }
        assert!(DensePolynomial::zero(field).order().is_err());
    }
    check(Gf2);
    check(Gf4);
    check(Gf9);
}

#[test]
fn polynomials_and_matrices_print_in_any_notation() {
    let f = DensePolynomial::new(Gf4, [3, 1, 0, 2, 3]).unwrap();
    let written = |notation| f.format(notation).unwrap();
    assert_eq!(written(Notation::Integer), f.to_string());
    assert_eq!(written(Notation::Power), "α^2·x^4+α·x^3+x+α^2");
    assert_eq!(DensePolynomial::parse(Gf4, &written(Notation::Power)).as_ref(), Ok(&f));
    assert_eq!(written(Notation::Polynomial), "(x+1)·y^4+x·y^3+y+x+1");
    assert_eq!(written(Notation::Vector), "[1, 1]·x^4+[0, 1]·x^3+[1, 0]·x+[1, 1]");
    let matrix = DenseMatrix::from_rows(Gf4, &[[0, 2], [3, 1]]).unwrap();
    assert_eq!(matrix.format(Notation::Power).unwrap(), "[  0   α]\n[α^2   1]");
}

/// x + c lies in GF(101²) for each c below 101, so the search skips those.
#[test]
fn the_smallest_primitive_element_is_found_past_a_subfield() {
    let cubic = RuntimeField::<u64>::new(101, 3).unwrap();
    let field =
        RuntimeField::<u64>::tower(&DensePolynomial::parse(cubic, "x^2-2").unwrap()).unwrap();
    let by_orders =
        (101u64.pow(3)..).filter(|&a| field.element(a).unwrap().is_primitive().unwrap());
    assert!(field.primitive_elements().unwrap().take(20).eq(by_orders.take(20)));
}
