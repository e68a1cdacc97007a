//! The axioms, one by one.

use evariste_algebra::Field;

use crate::checker::Checker;
use crate::report::Finding;
use crate::runner::{PROVED, ensure, law};

/// Tests that the two sides are equal for all values of the variables a, b, c, as many as N.
fn identity<F: Field, const N: usize>(
    checker: &Checker<F>,
    name: &'static str,
    statement: &'static str,
    sides: impl Fn(&F, [F::Symbol; N]) -> [F::Symbol; 2],
) -> Finding {
    law(name, statement, &|| {
        checker.effort.for_all(&checker.alphabet.tuples::<N>(), &[], &|&values| {
            let [left, right] = sides(&checker.field, values);
            let assignments = || {
                ('a'..)
                    .zip(values)
                    .map(|(name, value)| format!("{name} = {value:?}"))
                    .collect::<Vec<_>>()
                    .join(", ")
            };
            ensure!(
                left == right,
                "for {}, the left side is {left:?} and the right side is {right:?}",
                assignments()
            );
            Ok(())
        })
    })
}

/// 0, 1, sums, negatives, products and inverses are elements.
pub fn closure<F: Field>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    law("closure", "0, 1, a + b, −a, a·b and 1/a are elements", &|| {
        checker.effort.for_all(&checker.alphabet.tuples(), &[], &|&[a, b]| {
            let results = [
                ("0", field.zero()),
                ("1", field.one()),
                ("a", a),
                ("a + b", field.add(a, b)),
                ("−a", field.neg(a)),
                ("a·b", field.mul(a, b)),
            ];
            for (what, result) in results.into_iter().chain(
                (b == field.zero())
                    .then(|| field.inverse(a))
                    .flatten()
                    .map(|inverse| ("1/a", inverse)),
            ) {
                ensure!(
                    field.contains(result),
                    "for a = {a:?}, b = {b:?}, the field doesn't contain {what} = {result:?}"
                );
            }
            Ok(())
        })
    })
}

/// (a + b) + c = a + (b + c).
pub fn additive_associativity<F: Field>(checker: &Checker<F>) -> Finding {
    identity(checker, "additive_associativity", "(a + b) + c = a + (b + c)", |f, [a, b, c]| {
        [f.add(f.add(a, b), c), f.add(a, f.add(b, c))]
    })
}

/// a + b = b + a.
pub fn additive_commutativity<F: Field>(checker: &Checker<F>) -> Finding {
    identity(checker, "additive_commutativity", "a + b = b + a", |f, [a, b]| {
        [f.add(a, b), f.add(b, a)]
    })
}

/// a + 0 = a.
pub fn additive_identity<F: Field>(checker: &Checker<F>) -> Finding {
    identity(checker, "additive_identity", "a + 0 = a", |f, [a]| [f.add(a, f.zero()), a])
}

/// a + (−a) = 0.
pub fn additive_inverse<F: Field>(checker: &Checker<F>) -> Finding {
    identity(checker, "additive_inverse", "a + (−a) = 0", |f, [a]| [f.add(a, f.neg(a)), f.zero()])
}

/// (a·b)·c = a·(b·c).
pub fn multiplicative_associativity<F: Field>(checker: &Checker<F>) -> Finding {
    identity(checker, "multiplicative_associativity", "(a·b)·c = a·(b·c)", |f, [a, b, c]| {
        [f.mul(f.mul(a, b), c), f.mul(a, f.mul(b, c))]
    })
}

/// a·b = b·a.
pub fn multiplicative_commutativity<F: Field>(checker: &Checker<F>) -> Finding {
    identity(checker, "multiplicative_commutativity", "a·b = b·a", |f, [a, b]| {
        [f.mul(a, b), f.mul(b, a)]
    })
}

/// a·1 = a.
pub fn multiplicative_identity<F: Field>(checker: &Checker<F>) -> Finding {
    identity(checker, "multiplicative_identity", "a·1 = a", |f, [a]| [f.mul(a, f.one()), a])
}

/// Every a ≠ 0 has an inverse, and 0 has none.
pub fn multiplicative_inverse<F: Field>(checker: &Checker<F>) -> Finding {
    let field = &checker.field;
    law("multiplicative_inverse", "a·(1/a) = 1 for every a ≠ 0, and 0 has no inverse", &|| {
        checker.effort.for_all(&checker.alphabet.tuples(), &[], &|&[a]| {
            let Some(inverse) = field.inverse(a) else {
                ensure!(a == field.zero(), "a = {a:?} has no inverse");
                return Ok(());
            };
            let product = field.mul(a, inverse);
            ensure!(
                a != field.zero() && product == field.one(),
                "for a = {a:?}, 1/a is given as {inverse:?}, and a·(1/a) = {product:?}"
            );
            Ok(())
        })
    })
}

/// a·(b + c) = a·b + a·c.
pub fn distributivity<F: Field>(checker: &Checker<F>) -> Finding {
    identity(checker, "distributivity", "a·(b + c) = a·b + a·c", |f, [a, b, c]| {
        [f.mul(a, f.add(b, c)), f.add(f.mul(a, b), f.mul(a, c))]
    })
}

/// 0 ≠ 1.
pub fn nontriviality<F: Field>(checker: &Checker<F>) -> Finding {
    law("nontriviality", "0 ≠ 1", &|| {
        ensure!(checker.field.zero() != checker.field.one(), "both are {:?}", checker.field.one());
        Ok(PROVED)
    })
}
