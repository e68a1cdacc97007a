//! The laws of a polynomial type `P`. There are infinitely many polynomials, so all are sampled.

mod provided;

pub use self::provided::polynomial_methods;
use evariste_algebra::{Error, Factor, Field, FiniteField, Polynomial};

use crate::cases::Dice;
use crate::checker::Checker;
use crate::naive::Naive;
use crate::report::{Finding, Verdict};
use crate::runner::{Outcome, Stop, ensure, law};
use crate::space::Space;

type Coefficient<P> = <<P as Polynomial>::Field as Field>::Symbol;

/// Read through the required methods alone.
fn coefficients<P: Polynomial>(polynomial: &P) -> Vec<Coefficient<P>> {
    (0..polynomial.degree().map_or(0, |degree| degree + 1))
        .map(|exponent| polynomial.coefficient(exponent))
        .collect()
}

fn pairs<S: Copy + Eq + std::fmt::Debug + 'static, F: Field<Symbol = S>>(
    checker: &Checker<F>,
    longest: usize,
) -> Space<(Vec<S>, Vec<S>)> {
    checker.alphabet.lists(longest).and(checker.alphabet.lists(longest))
}

/// Past the lengths at which products and quotients change their algorithm.
const LONGEST_BUILT: usize = 600;

/// Two lists of coefficients with a shape, which are often equal, multiples or nearly so.
fn related<F: Field>(checker: &Checker<F>, longest: usize, dice: &mut Dice) -> [Vec<F::Symbol>; 2] {
    let field = &checker.field;
    let naive = Naive(field);
    let mut shaped = |longest: usize| {
        let mut list = checker.shaped_word(dice.size(longest), dice);
        if let Some(last) = list.last_mut().filter(|last| **last == field.zero() && !dice.one_in(8))
        {
            *last = field.one();
        }
        list
    };
    let [a, b, factor, rest] = [longest, longest, longest / 2, 4].map(&mut shaped);
    match dice.below(12) {
        0 => [a.clone(), a],
        1 => [naive.plus(&rest, field.one(), &a), a],
        2 => [naive.plus(&rest, field.neg(field.one()), &a), a],
        3 => [naive.product(&factor, &b), b],
        4 => [naive.plus(&naive.product(&factor, &b), field.one(), &rest), b],
        5 => [naive.product(&a, &factor), naive.product(&b, &factor)],
        6 => [
            vec![dice.pick(&checker.edges().largest); a.len()],
            vec![checker.edges().largest[0]; a.len()],
        ],
        7 | 8 => {
            let alike = checker.shaped_word(a.len(), dice);
            [a, alike]
        }
        _ => [a, b],
    }
}

fn for_two<P: Polynomial>(
    checker: &Checker<P::Field>,
    [name, statement]: [&'static str; 2],
    longest_built: usize,
    property: &dyn Fn(&P, &P) -> Outcome,
) -> Finding {
    law(name, statement, &|| on_pairs(checker, longest_built, property))
}

/// Tests a property of two polynomials: drawn ones, which over one-byte symbols fill more than a
/// word or a vector, and then built ones of up to `longest_built` coefficients.
fn on_pairs<P: Polynomial>(
    checker: &Checker<P::Field>,
    longest_built: usize,
    property: &dyn Fn(&P, &P) -> Outcome,
) -> Result<Verdict, Stop> {
    let longest = longest_built.min(if size_of::<Coefficient<P>>() == 1 { 80 } else { 12 });
    let test = |a: &Vec<Coefficient<P>>, b: &Vec<Coefficient<P>>| {
        let f = P::from_coefficients(checker.field.clone(), a.clone())?;
        let g = P::from_coefficients(checker.field.clone(), b.clone())?;
        ensure!(
            coefficients(&f) == Naive(&checker.field).trim(a.clone()), [&checker.field => a],
            "the coefficients {a:?} come back as {:?}",
            coefficients(&f)
        );
        property(&f, &g)
    };
    let cases = pairs(checker, longest);
    let drawn = checker.effort.for_all(&cases, &[longest, longest, 64], &|(a, b)| test(a, b))?;
    Ok(checker.effort.and_built(drawn, &|built| {
        while built.wants_more() {
            let [a, b] = related(checker, longest_built, &mut built.dice);
            let cost = (8 * a.len().max(b.len()).pow(2) + (1 << 16)) * checker.weight();
            built.test(cost, &(&a, &b), &|| test(&a, &b))?;
        }
        Ok(())
    }))
}

/// Sums and products are the schoolbook ones, so they make a commutative ring.
pub fn ring_laws<P: Polynomial>(checker: &Checker<P::Field>) -> Finding {
    let field = &checker.field;
    let naive = Naive(&checker.field);
    for_two::<P>(
        checker,
        ["ring_laws", "f + g, f − g and f·g are the schoolbook ones, and f·(f + g) = f·f + g·f"],
        LONGEST_BUILT,
        &|f, g| {
            let a = coefficients(f);
            let b = coefficients(g);
            let sum = f.checked_add(g)?;
            let results = [
                ("f + g", sum.clone(), naive.plus(&a, field.one(), &b)),
                ("f − g", f.checked_sub(g)?, naive.plus(&a, field.neg(field.one()), &b)),
                ("f·g", f.checked_mul(g)?, naive.product(&a, &b)),
            ];
            for (what, found, expected) in results {
                ensure!(
                    coefficients(&found) == naive.trim(expected),
                    "for f = {f:?} and g = {g:?}, {what} is given as {found:?}"
                );
            }
            ensure!(
                f.checked_mul(&sum)? == f.checked_mul(f)?.checked_add(&g.checked_mul(f)?)?,
                "the sides are unequal for f = {f:?} and g = {g:?}"
            );
            Ok(())
        },
    )
}

/// f = q·g + r with deg r < deg g, and division by zero is an error.
pub fn division_algorithm<P: Polynomial>(checker: &Checker<P::Field>) -> Finding {
    let naive = Naive(&checker.field);
    for_two::<P>(
        checker,
        ["division_algorithm", "f = q·g + r with deg r < deg g"],
        LONGEST_BUILT,
        &|f, g| {
            if g.degree().is_none() {
                ensure!(
                    f.div_rem(g) == Err(Error::DivisionByZero),
                    "dividing {f:?} by 0 gives {:?}",
                    f.div_rem(g)
                );
                return Ok(());
            }
            let (quotient, remainder) = f.div_rem(g)?;
            let rebuilt = naive.plus(
                &naive.product(&coefficients(&quotient), &coefficients(g)),
                checker.field.one(),
                &coefficients(&remainder),
            );
            ensure!(
                remainder.degree() < g.degree() && naive.trim(rebuilt) == coefficients(f),
                "f = {f:?} over g = {g:?} gives q = {quotient:?} and r = {remainder:?}"
            );
            Ok(())
        },
    )
}

/// gcd(f, g) = s·f + t·g, and it divides both.
pub fn bezout<P: Polynomial>(checker: &Checker<P::Field>) -> Finding {
    let field = &checker.field;
    let naive = Naive(&checker.field);
    for_two::<P>(
        checker,
        ["bezout", "gcd(f, g) = s·f + t·g, and it divides f and g"],
        140,
        &|f, g| {
            let a = coefficients(f);
            let b = coefficients(g);
            let gcd = f.gcd(g)?;
            let Some(row) = f.euclid(g)?.filter(|row| row.remainder().degree().is_some()).last()
            else {
                ensure!(
                    a.is_empty() && b.is_empty() && gcd.degree().is_none(),
                    "f = {f:?} and g = {g:?} have no nonzero remainder, and the gcd {gcd:?}"
                );
                return Ok(());
            };
            let combination = naive.trim(naive.plus(
                &naive.product(&coefficients(row.s()), &a),
                field.one(),
                &naive.product(&coefficients(row.t()), &b),
            ));
            let divisor = coefficients(&gcd);
            let is_gcd = divisor.last() == Some(&field.one())
                && divisor.len() == combination.len()
                && [&a, &b].iter().all(|multiple| naive.remainder(multiple, &divisor).is_empty());
            ensure!(
                is_gcd && combination == coefficients(row.remainder()),
                "for f = {f:?} and g = {g:?}, the gcd is given as {gcd:?}, with {row:?}"
            );
            Ok(())
        },
    )
}

/// (f·g)′ = f′·g + f·g′, and x′ = 1.
pub fn product_rule<P: Polynomial>(checker: &Checker<P::Field>) -> Finding {
    let field = &checker.field;
    let naive = Naive(&checker.field);
    for_two::<P>(
        checker,
        ["product_rule", "(f·g)′ = f′·g + f·g′, and x′ = 1"],
        LONGEST_BUILT,
        &|f, g| {
            let of_x = P::x(field.clone()).derivative();
            ensure!(coefficients(&of_x) == [field.one()], "x′ is given as {of_x:?}");
            let left = P::from_coefficients(
                field.clone(),
                naive.product(&coefficients(f), &coefficients(g)),
            )?
            .derivative();
            let [first, second] = [(f, g), (g, f)].map(|(derived, other)| {
                naive.product(&coefficients(&derived.derivative()), &coefficients(other))
            });
            ensure!(
                coefficients(&left) == naive.trim(naive.plus(&first, field.one(), &second)),
                "for f = {f:?} and g = {g:?}, (f·g)′ is given as {left:?}"
            );
            Ok(())
        },
    )
}

/// The polynomial of degree d built from d roots has those roots and no others.
pub fn root_count<P: Polynomial>(checker: &Checker<P::Field>) -> Finding {
    let field = &checker.field;
    law("root_count", "Π (x − r) over d roots has degree d and no other roots", &|| {
        checker.effort.for_all(&pairs(checker, 10), &[], &|(roots, others)| {
            let f = P::from_roots(field.clone(), roots)?;
            ensure!(f.degree() == Some(roots.len()), [field => roots], "the roots {roots:?} give f = {f:?}");
            for &x in roots.iter().chain(others) {
                let value = f.evaluate(x)?;
                ensure!(
                    value == Naive(field).value(&coefficients(&f), x), [field => x, value],
                    "for f = {f:?}, f({x:?}) is given as {value:?}"
                );
                ensure!(
                    (value == field.zero()) == roots.contains(&x), [field => roots, x, value],
                    "f = {f:?} is built from the roots {roots:?}, and f({x:?}) = {value:?}"
                );
            }
            Ok(())
        })
    })
}

/// Interpolating the values of f at more than deg f points gives f.
pub fn interpolation<P: Polynomial>(checker: &Checker<P::Field>) -> Finding {
    let field = &checker.field;
    law("interpolation", "interpolation inverts evaluation", &|| {
        let test = |drawn: &[Coefficient<P>], list: &[Coefficient<P>]| {
            let is_first = |&(index, point): &(usize, _)| !drawn[..index].contains(&point);
            let points: Vec<_> = drawn
                .iter()
                .copied()
                .enumerate()
                .filter(is_first)
                .map(|(_, point)| point)
                .collect();
            let f = P::from_coefficients(field.clone(), &list[..list.len().min(points.len())])?;
            let a = coefficients(&f);
            let values: Vec<_> = points.iter().map(|&x| Naive(field).value(&a, x)).collect();
            let evaluated = f.evaluate_many(&points)?;
            ensure!(evaluated == values, [field => points, evaluated], "f = {f:?} at {points:?} is given as {evaluated:?}");
            let through = P::interpolate(field.clone(), &points, &values)?;
            ensure!(through == f, [field => points], "f = {f:?} at {points:?} is interpolated as {through:?}");
            if points.len() < drawn.len() {
                let outcome =
                    P::interpolate(field.clone(), drawn, &vec![field.zero(); drawn.len()]);
                ensure!(outcome.is_err(), [field => drawn], "the points {drawn:?} repeat, and give {outcome:?}");
            }
            Ok(())
        };
        let cases = pairs(checker, 16);
        let drawn = checker.effort.for_all(&cases, &[], &|(points, list)| test(points, list))?;
        Ok(checker.effort.and_built(drawn, &|built| {
            while built.wants_more() {
                let points = checker.random_word(built.dice.size(140), &mut built.dice);
                let list = checker.shaped_word(points.len(), &mut built.dice);
                let cost = (64 * points.len().pow(2) + (1 << 18)) * checker.weight();
                built.test(cost, &(&points, &list), &|| test(&points, &list))?;
            }
            Ok(())
        }))
    })
}

/// The factors of f are irreducible and multiply back to it, and the linear ones give its roots.
pub fn factorization<P: Polynomial<Field: FiniteField>>(checker: &Checker<P::Field>) -> Finding {
    let field = &checker.field;
    let naive = Naive(&checker.field);
    law(
        "factorization",
        "the factors are irreducible and multiply back, and the linear ones give the roots",
        &|| {
            let q = field.order();
            let bits = field.order().bits() as usize;
            checker.effort.for_all(
                &checker.alphabet.lists(8).and(checker.alphabet.lists(3)),
                &[4096, bits, bits],
                &|(a, b)| {
                    let [once, twice] = [a, b].map(|list| [&list[..], &[field.one()]].concat());
                    let f = P::from_coefficients(
                        field.clone(),
                        naive.product(&once, &naive.product(&twice, &twice)),
                    )?;
                    let factors = f.factor()?;
                    let mut product = vec![field.one()];
                    for (factor, multiplicity) in &factors {
                        ensure!(
                            naive.is_irreducible(&coefficients(factor), &q),
                            "f = {f:?} is given the reducible factor {factor:?}"
                        );
                        product = (0..*multiplicity).fold(product, |product, _| {
                            naive.product(&product, &coefficients(factor))
                        });
                    }
                    ensure!(
                        product == coefficients(&f),
                        "f = {f:?} is given the factors {factors:?}"
                    );
                    let roots = f.roots()?;
                    let linear =
                        factors.iter().filter(|(factor, _)| factor.degree() == Some(1)).count();
                    ensure!(
                        roots.len() == linear
                            && roots
                                .iter()
                                .all(|&root| naive.value(&product, root) == field.zero()), [field => roots],
                        "f = {f:?} is given the roots {roots:?}"
                    );
                    Ok(())
                },
            )
        },
    )
}
