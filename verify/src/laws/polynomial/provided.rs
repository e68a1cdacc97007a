//! The provided methods of `Polynomial`, against their definitions.

use evariste_algebra::{Error, Field, Natural, Polynomial};

use super::{Coefficient, LONGEST_BUILT, coefficients, on_pairs};
use crate::cases::raw_symbols::an_outsider;
use crate::cases::two_to;
use crate::checker::Checker;
use crate::naive::{Naive, repeat};
use crate::report::Finding;
use crate::runner::{Built, Outcome, ensure, law};

/// The methods that reshape one polynomial.
fn reshaping<P: Polynomial>(f: &P, point: Coefficient<P>) -> Outcome {
    let field = f.field();
    let naive = Naive(field);
    let a = coefficients(f);
    let terms: Vec<_> = a.iter().copied().enumerate().filter(|&(_, c)| c != field.zero()).collect();
    // In any order, with each exponent twice, and with a highest term that cancels.
    let halves = terms.iter().rev().flat_map(|&(i, c)| [(i, naive.sub(c, point)), (i, point)]);
    let split = [(a.len(), point)].into_iter().chain(halves).chain([(a.len(), field.neg(point))]);
    let derivative = terms.iter().filter(|(i, _)| *i > 0).fold(
        vec![field.zero(); a.len()],
        |mut list, &(i, c)| {
            list[i - 1] = naive.times(c, &i.into());
            list
        },
    );
    let results = [
        ("from_terms", P::from_terms(field.clone(), split.collect::<Vec<_>>())?, a.clone()),
        ("zero", P::zero(field.clone()), Vec::new()),
        ("one", P::one(field.clone()), vec![field.one()]),
        ("scale", f.scale(point)?, naive.plus(&[], point, &a)),
        ("scale by 0", f.scale(field.zero())?, Vec::new()),
        ("monic", f.monic(), naive.monic(&a)),
        ("reverse", f.reverse(), a.iter().rev().copied().collect()),
        ("derivative", f.derivative(), derivative),
    ];
    for (method, given, expected) in results {
        ensure!(is(&given, expected)?, "for f = {f:?} and c = {point:?}, {method} gives {given:?}");
    }
    let values = [field.zero(), field.one(), point].map(|x| naive.value(&a, x));
    let facts = [
        (
            "terms",
            f.terms().eq(terms.iter().copied()) && f.terms().rev().eq(terms.iter().rev().copied()),
        ),
        ("to_coefficients", *f.to_coefficients()? == a),
        ("is_zero", f.is_zero() == a.is_empty()),
        (
            "leading_coefficient",
            f.leading_coefficient() == a.last().copied().unwrap_or(field.zero()),
        ),
        (
            "coefficient",
            [a.len(), a.len() + 64, 1 << 20].iter().all(|&i| f.coefficient(i) == field.zero()),
        ),
        ("evaluate", f.evaluate(field.zero())? == values[0] && f.evaluate(point)? == values[2]),
        ("evaluate_many", f.evaluate_many(&[field.zero(), field.one(), point])? == values),
    ];
    for (method, is_right) in facts {
        ensure!(is_right, "for f = {f:?} and c = {point:?}, {method} is wrong");
    }
    Ok(())
}

/// Whether it has these coefficients, and equals the polynomial that is made from them.
fn is<P: Polynomial>(given: &P, expected: Vec<Coefficient<P>>) -> Result<bool, Error> {
    let expected = Naive(given.field()).trim(expected);
    Ok(coefficients(given) == expected
        && *given == P::from_coefficients(given.field().clone(), expected)?)
}

/// A symbol outside the field is an error, and so are lists of two lengths.
fn refusals<P: Polynomial>(f: &P, outside: Option<Coefficient<P>>) -> Outcome {
    let field = f.field();
    let both = [field.zero(), field.one()];
    let mut refused = vec![
        (
            "interpolate with too few values",
            P::interpolate(field.clone(), &both, &both[..1]).is_err(),
        ),
        (
            "interpolate with too many values",
            P::interpolate(field.clone(), &both[..1], &both).is_err(),
        ),
        ("pow_mod modulo 0", f.pow_mod(2, &P::zero(field.clone())).is_err()),
    ];
    if let Some(outside) = outside {
        refused.extend([
            ("scale by no element", f.scale(outside).is_err()),
            ("evaluate at no element", f.evaluate(outside).is_err()),
            ("evaluate_many at no element", f.evaluate_many(&[both[0], outside]).is_err()),
            (
                "from_roots of no element",
                P::from_roots(field.clone(), &[both[0], outside]).is_err(),
            ),
        ]);
    }
    for (call, is_refused) in refused {
        ensure!(is_refused, "for f = {f:?}, {call} is no error");
    }
    Ok(())
}

/// Powers of short polynomials, by exponents where Frobenius's map or a window may cut in, and
/// compositions with them.
fn powers<P: Polynomial>(checker: &Checker<P::Field>, built: &mut Built) -> Outcome {
    let field = &checker.field;
    let naive = Naive(field);
    let made = |list: &[Coefficient<P>]| P::from_coefficients(field.clone(), list);
    let mut exponents: Vec<Natural> = [32, 64, 128].map(two_to).into();
    exponents.extend(checker.finite.iter().flat_map(|finite| {
        let [p, q] = [finite.characteristic.clone(), finite.order()];
        [&p * 2u8, &p * &p, p, &q - 1u8, &q * &q - 1u8, q]
    }));
    while built.wants_more() {
        let dice = &mut built.dice;
        let [a, modulus] =
            [(); 2].map(|()| naive.trim(checker.shaped_word(1 + dice.size(4), dice)));
        let outer = checker.shaped_word(dice.size(40), dice);
        let exponent = match dice.one_in(2) {
            true => &exponents[dice.below(exponents.len())] + u8::from(dice.one_in(4)),
            false => dice.size(40).into(),
        };
        let small =
            exponent.to_usize().filter(|&exponent| exponent <= LONGEST_BUILT / a.len().max(1));
        let cost = 16 * (small.unwrap_or(0) * a.len()).pow(2) + 2048 * exponent.bits() as usize;
        built.test((cost + (1 << 18)) * checker.weight(), &(&a, &modulus, &exponent), &|| {
            let f = made(&a)?;
            if let Some(exponent) = small {
                let given = f.pow(exponent)?;
                let expected = repeat(a.clone(), &exponent.into(), vec![field.one()], |a, b| {
                    naive.product(a, b)
                });
                ensure!(is(&given, expected)?, "({f:?})^{exponent} is given as {given:?}");
            }
            if !modulus.is_empty() {
                let given = f.pow_mod(exponent.clone(), &made(&modulus)?)?;
                let is_right = is(&given, naive.pow_mod(&a, &exponent, &modulus))?;
                ensure!(is_right, [field => modulus], "({f:?})^{exponent} modulo {modulus:?} is given as {given:?}");
            }
            let given = made(&outer)?.compose(&f)?;
            ensure!(
                is(&given, composed(field, &outer, &a))?, [field => outer],
                "{outer:?} of {f:?} is given as {given:?}"
            );
            Ok(())
        })?;
    }
    Ok(())
}

fn composed<F: Field>(field: &F, outer: &[F::Symbol], inner: &[F::Symbol]) -> Vec<F::Symbol> {
    let naive = Naive(field);
    outer
        .iter()
        .rfold(Vec::new(), |value, &c| naive.plus(&naive.product(&value, inner), field.one(), &[c]))
}

/// Enough roots and points for a tree of products, some of them repeated.
fn many_roots<P: Polynomial>(checker: &Checker<P::Field>, built: &mut Built) -> Outcome {
    let field = &checker.field;
    let naive = Naive(field);
    while built.wants_more() {
        let dice = &mut built.dice;
        let [roots, points] = [(); 2].map(|()| checker.shaped_word(dice.size(140), dice));
        let cost = 128 * roots.len() * (roots.len() + points.len()) + (1 << 19);
        built.test(cost * checker.weight(), &(&roots, &points), &|| {
            let times = |f: Vec<_>, &root| naive.product(&[field.neg(root), field.one()], &f);
            let expected = roots.iter().fold(vec![field.one()], times);
            let values: Vec<_> = points.iter().map(|&x| naive.value(&expected, x)).collect();
            let f = P::from_roots(field.clone(), &roots)?;
            ensure!(is(&f, expected)?, [field => roots], "the roots {roots:?} give {f:?}");
            let given = f.evaluate_many(&points)?;
            ensure!(given == values, [field => points, given], "f = {f:?} at {points:?} is given as {given:?}");
            Ok(())
        })?;
    }
    Ok(())
}

/// A few terms, with exponents that a byte or two don't hold.
fn high_degrees<P: Polynomial>(checker: &Checker<P::Field>, built: &mut Built) -> Outcome {
    for power in [1 << 8, 1 << 16] {
        let terms = [0, power - 1, power, power + 1]
            .map(|exponent| (exponent, checker.nonzero_symbol(&mut built.dice)));
        let point = checker.nonzero_symbol(&mut built.dice);
        built.test(512 * power * checker.weight(), &terms, &|| {
            let f = P::from_terms(checker.field.clone(), terms)?;
            ensure!(
                f.degree() == Some(power + 1),
                "the terms {terms:?} give the degree {:?}",
                f.degree()
            );
            reshaping(&f, point)
        })?;
    }
    Ok(())
}

/// The provided methods that the other laws don't call agree with their definitions.
pub fn polynomial_methods<P: Polynomial>(checker: &Checker<P::Field>) -> Finding {
    let field = &checker.field;
    let naive = Naive(field);

    let outside = an_outsider(checker);
    let of_two = |f: &P, g: &P| {
        refusals(f, outside)?;
        let a = coefficients(f);
        let b = coefficients(g);
        reshaping(f, b.first().copied().unwrap_or(field.one()))?;
        let (gcd, s, t) = f.extended_gcd(g)?;
        let expected_gcd = naive.monic(&naive.gcd(&a, &b));
        let sum = naive.plus(
            &naive.product(&coefficients(&s), &a),
            field.one(),
            &naive.product(&coefficients(&t), &b),
        );
        let is_bezout = naive.trim(sum) == expected_gcd;
        ensure!(
            is_bezout,
            "for f = {f:?} and g = {g:?}, the cofactors are given as {s:?} and {t:?}"
        );
        let lcm = match expected_gcd.is_empty() {
            true => Vec::new(),
            false => naive.monic(&naive.divide(&naive.product(&a, &b), &expected_gcd)[0]),
        };
        let exponent = b.len() % 4;
        let power = (0..exponent).fold(vec![field.one()], |power, _| naive.product(&power, &a));
        let outer = naive.trim(a.iter().copied().take(4).collect());
        let composed = composed(field, &outer, &b);
        let mut results = vec![
            ("extended_gcd", gcd, expected_gcd.clone()),
            ("lcm", f.lcm(g)?, lcm),
            ("pow", f.pow(exponent)?, power),
            ("compose", P::from_coefficients(field.clone(), outer)?.compose(g)?, composed),
        ];
        if !b.is_empty() {
            let exponent = a.len() % 4;
            results.push((
                "pow_mod",
                f.pow_mod(exponent, g)?,
                naive.pow_mod(&a, &exponent.into(), &b),
            ));
        }
        for (method, given, expected) in results {
            ensure!(is(&given, expected)?, "for f = {f:?} and g = {g:?}, {method} gives {given:?}");
        }
        if b.len() > 1 {
            let inverse = f.inverse_mod(g);
            let inverts = |inverse: &P| {
                inverse.degree() < g.degree()
                    && naive.remainder(&naive.product(&coefficients(inverse), &a), &b)
                        == [field.one()]
            };
            let is_right = inverse.as_ref().map_or(expected_gcd.len() > 1, inverts)
                && f.pow_mod(-1, g).ok() == inverse.clone().ok();
            ensure!(is_right, "the inverse of {f:?} modulo {g:?} is given as {inverse:?}");
        }
        Ok(())
    };
    law("polynomial_methods", "each provided method agrees with its definition", &|| {
        let parts = [powers::<P>, many_roots::<P>, high_degrees::<P>];
        Ok(parts.into_iter().fold(on_pairs(checker, 70, &of_two)?, |verdict, part| {
            checker.effort.and_built(verdict, &|built| part(checker, built))
        }))
    })
}
