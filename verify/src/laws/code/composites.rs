//! The theorems of the codes that `construction` makes from this one.

use evariste_algebra::{DenseMatrix, Field, Matrix};
use evariste_codes::construction::{
    construction_x, direct_sum, hull, interleave, intersection, plotkin, product, schur, sum,
};
use evariste_codes::{Code, Guarantee, Linear, LinearCode};

use super::parts::{generator, linear};
use crate::cases::Dice;
use crate::checker::Checker;
use crate::laws::decoder::{Own, difficult_words};
use crate::naive::{Naive, Rows};
use crate::report::{Evidence, Finding, Verdict};
use crate::runner::{Stop, ensure, law, skip};

/// These laws say little more of a longer code, and take much longer.
const LONGEST: usize = 64;

/// The share of the budget for each of the composite codes.
const SHARE: u64 = 64;

pub(super) fn short_generator<F: Field>(
    code: &dyn Code<Field = F>,
) -> Result<Rows<F::Symbol>, Stop> {
    if code.length() > LONGEST { Err(skip("the code is too long")) } else { generator(code) }
}

/// dim(A + B) + dim(A ∩ B) = dim A + dim B, the hull has the dimension k − rank G·Gᵀ, and the Schur
/// product is spanned by the products of the rows. B is random.
pub fn span_constructions<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let field = &checker.field;
    let naive = Naive(field);
    law(
        "span_constructions",
        "sum, intersection, hull and Schur product obey linear algebra",
        &|| {
            let rows = short_generator(code)?;
            let code = linear(code)?;
            let [n, k] = [code.length(), code.dimension()];
            let dice = &mut Dice::new(checker.effort.seed);
            let other =
                DenseMatrix::from_fn(field.clone(), 2, n, |_, _| checker.random_symbol(dice))?;
            let other = Linear::from_generator(other)?;
            let others = generator(&other)?;
            let spans = |code: &dyn LinearCode<Field = F>, rows: &Rows<_>| {
                Ok::<_, Stop>(naive.echelon(&generator(code)?) == naive.echelon(rows))
            };
            let whole = sum(code, &other)?;
            ensure!(
                spans(&whole, &[&rows[..], &others].concat())?, [field => others],
                "the sum with {others:?} is another code"
            );
            let common = intersection(code, &other)?.dimension();
            ensure!(
                whole.dimension() + common == k + others.len(), [field => others],
                "the intersection with {others:?} has k = {common}"
            );
            let gram: Rows<_> = rows.iter().map(|row| naive.apply(&rows, row)).collect();
            let given = hull(code)?.dimension();
            ensure!(
                given + naive.rank(&gram) == k,
                "the hull has k = {given}, and G·Gᵀ the rank {}",
                naive.rank(&gram)
            );
            let times =
                |a: &Vec<_>, b: &Vec<_>| a.iter().zip(b).map(|(&a, &b)| field.mul(a, b)).collect();
            let products: Rows<_> =
                rows.iter().flat_map(|a| others.iter().map(move |b| times(a, b))).collect();
            ensure!(
                spans(&schur(code, &other)?, &products)?, [field => others],
                "the Schur product with {others:?} is another code"
            );
            Ok(Verdict::Holds(Evidence::sampled(1, checker.effort.seed)))
        },
    )
}

/// The distance up to which the code decodes.
fn decoded_distance<F: Field>(code: &dyn Code<Field = F>) -> Result<usize, Stop> {
    match code.guarantee() {
        Guarantee::BoundedDistance { distance } if code.dimension() > 0 => Ok(distance),
        _ => Err(skip("the code has no bounded-distance decoder, or no nonzero word")),
    }
}

/// A direct sum, an interleaving, a Plotkin sum and a product of the code decode through it, up to
/// d, d, min(2d, n) and 3d. So does Construction X, up to d + 2, on the subcode {0} and a tail that
/// says the message twice.
pub fn composite_decoding<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let field = &checker.field;
    law(
        "composite_decoding",
        "codes made from this one decode up to the distance of their theorem",
        &|| {
            short_generator(code)?;
            let n = code.length();
            let d = decoded_distance(code)?;
            let k = code.dimension();
            let zero = Linear::from_generator(DenseMatrix::zero(field.clone(), 1, n)?)?;
            let repetition = |n| Linear::repetition(field.clone(), n);
            let composites: [(&str, &dyn Code<Field = F>, usize); 5] = [
                ("direct sum", &direct_sum(code, code)?, d),
                ("interleaving", &interleave(code, 2)?, d),
                ("Plotkin sum", &plotkin(code, repetition(n)?)?, n.min(2 * d)),
                ("product", &product(repetition(3)?, code)?, 3 * d),
                (
                    "Construction X",
                    &construction_x(code, zero, interleave(repetition(2)?, k)?)?,
                    d + 2,
                ),
            ];
            let brief = checker.clone().budget(checker.effort.budget / SHARE);
            let mut cases = 0;
            for (name, composite, distance) in composites {
                let stated = composite.guarantee();
                let is_stated =
                    [Guarantee::BoundedDistance { distance }, Guarantee::AtLeast { distance }]
                        .contains(&stated);
                ensure!(is_stated, "the {name} should reach d = {distance}, and corrects {stated}");
                match difficult_words(&brief, &Own(composite)).verdict {
                    Verdict::Holds(evidence) => cases += evidence.cases(),
                    Verdict::Fails(_, fault) => {
                        return Err(Stop::Broken(format!("in the {name}, {fault}")));
                    }
                    skipped @ Verdict::Skipped(_) => return Ok(skipped),
                }
            }
            Ok(Verdict::Holds(Evidence::sampled(cases, checker.effort.seed)))
        },
    )
}
