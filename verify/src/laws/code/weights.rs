//! Identities of weight distributions, on codes small enough to count.

use evariste_algebra::number::binomial;
use evariste_algebra::{Field, Natural};
use evariste_codes::Code;

use super::parts::linear;
use crate::checker::Checker;
use crate::naive::Naive;
use crate::report::{Evidence, Finding, Verdict};
use crate::runner::{Stop, ensure, law, skip};

fn check_countable<F: Field>(
    checker: &Checker<F>,
    length: usize,
    dimension: usize,
) -> Result<Natural, Stop> {
    let is_small =
        length <= 256 && checker.effort.fits(&checker.alphabet.words(dimension), &[length, 4]);
    checker
        .alphabet
        .listed
        .as_ref()
        .filter(|_| is_small)
        .map(|listed| listed.len().into())
        .ok_or_else(|| skip("there are too many codewords to count"))
}

fn count_weights<F: Field>(
    checker: &Checker<F>,
    code: &dyn Code<Field = F>,
) -> Result<Vec<u64>, Stop> {
    let mut counts = vec![0; code.length() + 1];
    let mut outcome = Ok(());
    if let Some((_, walk)) = checker.alphabet.words(code.dimension()).all {
        walk(&mut |message| {
            outcome = code
                .encode(message)
                .map(|codeword| counts[Naive(&checker.field).weight(&codeword)] += 1);
            outcome.is_ok()
        });
    }
    Ok(outcome.map(|()| counts)?)
}

/// The MacWilliams identities between the weights A of a code and B of its dual.
pub fn macwilliams<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let n = code.length();
    let k = code.dimension();
    law(
        "macwilliams",
        "q^v·Σ C(n − j, v)·A_j = q^k·Σ C(n − j, n − v)·B_j for every v",
        &|| {
            let q = check_countable(checker, n, k.max(n.saturating_sub(k)))?;
            let weights = count_weights(checker, code)?;
            let dual_weights = count_weights(checker, &linear(code)?.dual()?)?;
            let moment = |counts: &[u64], order| {
                counts.iter().enumerate().fold(Natural::ZERO, |sum, (weight, &count)| {
                    sum + binomial(n - weight, order) * count
                })
            };
            for v in 0..=n {
                let left = q.pow(v as u32) * moment(&weights, v);
                let right = q.pow(k as u32) * moment(&dual_weights, n - v);
                ensure!(
                    left == right,
                    "A = {weights:?} and B = {dual_weights:?} give {left} and {right} for v = {v}"
                );
            }
            Ok(Verdict::Holds(Evidence::Exhaustive {
                cases: weights.iter().chain(&dual_weights).sum(),
            }))
        },
    )
}

/// The weights of an MDS code have a closed form.
pub fn mds_weights<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let n = code.length();
    let k = code.dimension();
    law(
        "mds_weights",
        "A_w = C(n, w)·Σ (−1)^j·C(w, j)·(q^(w−d+1−j) − 1), with d = n − k + 1",
        &|| {
            let q = check_countable(checker, n, k)?;
            let weights = count_weights(checker, code)?;
            for (weight, &count) in weights.iter().enumerate().skip(1) {
                let terms = (weight + k).saturating_sub(n);
                let sum = |parity| {
                    (parity..terms).step_by(2).fold(Natural::ZERO, |sum, j| {
                        sum + binomial(weight, j) * (q.pow((terms - j) as u32) - 1u8)
                    }) * binomial(n, weight)
                };
                ensure!(
                    sum(0) == sum(1) + count,
                    "A_{weight} = {count}, and the formula gives {} − {}",
                    sum(0),
                    sum(1)
                );
            }
            Ok(Verdict::Holds(Evidence::Exhaustive { cases: weights.iter().sum() }))
        },
    )
}
