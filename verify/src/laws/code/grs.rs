//! The theorems of RS and GRS codes, and of their decoding.

use evariste_algebra::{DensePolynomial, Field};
use evariste_codes::decode::{BerlekampMassey, Burst, Euclid, Gao, Pgz};
use evariste_codes::{Code, Decoder, Grs, ReedSolomon};

use super::parts::{afford_elimination, generator, grs};
use crate::checker::Checker;
use crate::naive::Naive;
use crate::report::Finding;
use crate::runner::{PROVED, Stop, ensure, law, skip};
use crate::space::{Allowance, Damage};

/// The ratio of points that are consecutive powers.
fn ratio<F: Field>(field: &F, points: &[F::Symbol]) -> Result<F::Symbol, Stop> {
    let ratio =
        points.get(1).and_then(|&second| Some(field.mul(second, field.inverse(points[0])?)));
    let is_geometric = |&ratio: &F::Symbol| {
        ratio != field.zero() && points.windows(2).all(|pair| pair[1] == field.mul(pair[0], ratio))
    };
    ratio.filter(is_geometric).ok_or_else(|| skip("the points are not consecutive powers"))
}

/// For the code's n, k and α: evaluating at the powers of α, and prescribing the roots
/// α … α^(n−k), give one code exactly if n is the order of α (or k is 0 or n).
pub fn rs_constructions<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let field = &checker.field;
    let naive = Naive(&checker.field);
    let n = code.length();
    let k = code.dimension();
    law(
        "rs_constructions",
        "evaluation at α^i and the roots α … α^(n−k) give one code exactly if n is the order of α",
        &|| {
            afford_elimination(checker, code)?;
            let alpha = ratio(field, grs(code)?.points())?;
            let powers = naive.power_rows(&[field.one()], &[alpha], n).concat();
            let by_matrix = naive.power_rows(&vec![field.one(); n], &powers, k);
            ensure!(
                generator(&Grs::builder(field.clone(), powers.clone(), k).build()?)? == by_matrix, [field => alpha],
                "evaluation at the powers of {alpha:?} is not their Vandermonde matrix"
            );
            let by_roots =
                naive.echelon(&naive.null_space(&naive.power_rows(&powers, &powers, n - k), n));
            let built = ReedSolomon::builder_with_alpha(field.clone(), n, k, alpha).build()?;
            ensure!(
                naive.echelon(&generator(&built)?) == by_roots, [field => alpha],
                "the RS code for α = {alpha:?} is not the words with those roots"
            );
            let agree = naive.echelon(&by_matrix) == by_roots;
            let is_order = naive.pow(alpha, &n.into()) == field.one();
            ensure!(
                agree == (is_order || k == 0 || k == n), [field => alpha],
                "for α = {alpha:?}, the codes agree: {agree}; α^n = 1: {is_order}"
            );
            Ok(PROVED)
        },
    )
}

/// The codewords are exactly the words with Σ c_i·u_i/(1 − α_i·z) ≡ 0 (mod z^(n−k)).
pub fn goppa_formulation<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let field = &checker.field;
    let naive = Naive(&checker.field);
    let n = code.length();
    law(
        "goppa_formulation",
        "c is a codeword exactly if Σ c_i·u_i/(1 − α_i·z) ≡ 0 (mod z^(n−k))",
        &|| {
            let redundancy = n.saturating_sub(code.dimension());
            checker.effort.afford(&[n, redundancy, 8])?;
            let grs = grs(code)?;
            // The series of 1/(1 − α·z) is Σ α^j·z^j.
            let series = naive.power_rows(grs.dual_multipliers(), grs.points(), redundancy);
            checker.effort.for_all(&checker.alphabet.words(n), &[n, redundancy + 16, 8], &|word| {
                for word in [word, &code.encode(&word[..code.dimension()])?] {
                    let sum = DensePolynomial::new(field.clone(), naive.apply(&series, word))?;
                    let given = grs.syndrome_polynomial(word)?;
                    ensure!(
                        sum == given, [field => word],
                        "the syndrome polynomial of {word:?} is given as {given}, and it is {sum}"
                    );
                    ensure!(
                        sum.coefficients().is_empty() == code.contains(word)?,
                        "{word:?} has the sum {sum}, and `contains` says {}",
                        code.contains(word)?
                    );
                }
                Ok(())
            })
        },
    )
}

/// The locator σ and the evaluator ω of up to (n − k)/2 errors satisfy σ·S ≡ ω (mod z^(n−k)), no
/// other pair for as many errors does, and solving the equation finds them.
pub fn key_equation<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let field = &checker.field;
    let naive = Naive(&checker.field);
    let n = code.length();
    law(
        "key_equation",
        "σ·S ≡ ω (mod z^(n−k)) has one solution, the locator and evaluator of the errors",
        &|| {
            let redundancy = n.saturating_sub(code.dimension());
            let cost = [n + redundancy * redundancy / 4, redundancy + 16, 4];
            checker.effort.afford(&cost)?;
            let grs = grs(code)?;
            checker.effort.for_all(
                &checker
                    .alphabet
                    .damage(n, Allowance { error_cost: 2, total: redundancy, most_erasures: 0 }),
                &cost,
                &|damage| {
                    // Adding w/(1 − α·z) to ω/σ gives (ω·(1 − α·z) + w·σ)/(σ·(1 − α·z)).
                    let (sigma, omega) = damage.errors.iter().fold(
                        (vec![field.one()], vec![]),
                        |(sigma, omega), &(position, value)| {
                            let factor = [field.one(), field.neg(grs.points()[position])];
                            let weight = field.mul(value, grs.dual_multipliers()[position]);
                            (
                                naive.product(&sigma, &factor),
                                naive.trim(naive.plus(
                                    &naive.product(&omega, &factor),
                                    weight,
                                    &sigma,
                                )),
                            )
                        },
                    );
                    let syndrome =
                        grs.syndrome_polynomial(&damage.added_to(field, &vec![field.zero(); n]))?;
                    let context = || {
                        format!(
                            "the errors {:?} have S = {syndrome}, σ = {sigma:?} and ω = {omega:?}",
                            damage.errors
                        )
                    };
                    let truncated = naive
                        .product(&sigma, syndrome.coefficients())
                        .into_iter()
                        .take(redundancy)
                        .collect();
                    ensure!(
                        naive.trim(truncated) == omega,
                        "{}, which don't satisfy it",
                        context()
                    );
                    let count = damage.errors.len();
                    let term = |index: usize| {
                        syndrome.coefficients().get(index).copied().unwrap_or_else(|| field.zero())
                    };
                    let hankel: Vec<Vec<_>> =
                        (0..count).map(|row| (row..row + count).map(term).collect()).collect();
                    ensure!(
                        naive.rank(&hankel) == count,
                        "{}, but the linear system for σ is singular",
                        context()
                    );
                    let solution = grs.solve_key_equation(&syndrome)?;
                    ensure!(
                        solution.locator().coefficients() == sigma
                            && solution.evaluator().coefficients() == omega,
                        "{}, but solving gives {solution:?}",
                        context()
                    );
                    Ok(())
                },
            )
        },
    )
}

/// Berlekamp-Massey, Euclid, PGZ and Gao's decoder agree with the code's own on every word.
pub fn solvers_agree<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let field = &checker.field;
    let n = code.length();
    law("solvers_agree", "Berlekamp-Massey, Euclid, PGZ and Gao agree on every word", &|| {
        let first = BerlekampMassey::new(code).map_err(|_| skip("the code has no key equation"))?;
        let distance = code.designed_distance().unwrap_or(n);
        let cost = [n.saturating_mul(n) / 8 + distance.saturating_pow(3) / 8 + 512, 4];
        checker.effort.afford(&cost)?;
        let euclid = Euclid::new(code)?;
        let pgz = Pgz::new(code)?;
        let gao = Gao::new(code).ok();
        let mut solvers: Vec<(&str, &dyn Decoder<Field = F>)> =
            vec![("Berlekamp-Massey", &first), ("Euclid", &euclid), ("PGZ", &pgz)];
        solvers.extend(gao.as_ref().map(|gao| ("Gao", gao as &dyn Decoder<Field = F>)));
        let cases = checker.alphabet.receptions(n, code.dimension(), distance);
        checker.effort.sparing(&cost).for_all(&cases, &cost, &|(damage, message)| {
            let word = damage.added_to(field, &code.encode(message)?);
            let Damage { errors, erasures } = damage;
            let expected = code.correct_erasures(&mut word.clone(), erasures).ok();
            for (name, solver) in &solvers {
                let found = solver.correct_erasures(&mut word.clone(), erasures).ok();
                ensure!(
                    found == expected, [field => message],
                    "with the errors {errors:?} and the erasures {erasures:?}, {name} gives \
                     {found:?} and the code {expected:?}; the message is {message:?}"
                );
            }
            Ok(())
        })
    })
}

/// A burst of length f ≤ d − 2 gives Wu's polynomial Γ d − f − 1 consecutive roots, from the
/// locator of its last position on.
pub fn burst_roots<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let field = &checker.field;
    let naive = Naive(&checker.field);
    let n = code.length();
    law("burst_roots", "a burst of length f gives Γ d − f − 1 consecutive roots", &|| {
        let redundancy = Some(n.saturating_sub(code.dimension()))
            .filter(|&redundancy| redundancy >= 2)
            .ok_or_else(|| skip("d − 2 is no length for a burst"))?;
        let cost = [n + redundancy, redundancy + 16];
        checker.effort.afford(&cost)?;
        let points = grs(code)?.points();
        let ratio = ratio(field, points)?;
        let decoder = Burst::new(code)?;
        checker.effort.for_all(&checker.alphabet.bursts(n, redundancy - 1), &cost, &|damage| {
            let first = damage.errors[0].0;
            let last = damage.errors[damage.errors.len() - 1].0;
            let gamma =
                decoder.burst_polynomial(&damage.added_to(field, &vec![field.zero(); n]))?;
            for root in naive
                .power_rows(&[points[last]], &[ratio], redundancy - (last + 1 - first))
                .concat()
            {
                let is_root = !gamma.coefficients().is_empty()
                    && naive.value(gamma.coefficients(), root) == field.zero();
                ensure!(
                    is_root, [field => root],
                    "the burst {:?} gives Γ = {gamma}, which should have the root {root:?}",
                    damage.errors
                );
            }
            Ok(())
        })
    })
}
