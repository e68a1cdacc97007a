//! The theorems of cyclic codes.

use evariste_algebra::{Embedding, Field, FiniteField, RuntimeField};
use evariste_codes::{Code, Cyclic};

use super::parts::{check, generator, no_lighter_than};
use crate::checker::Checker;
use crate::naive::Naive;
use crate::report::{Evidence, Finding, Verdict};
use crate::runner::{PROVED, Stop, ensure, law, skip};

fn whole_cyclic<F: Field>(code: &dyn Code<Field = F>) -> Result<&Cyclic<F>, Stop> {
    code.as_cyclic()
        .filter(|cyclic| !cyclic.is_shortened())
        .ok_or_else(|| skip("the code is not a whole cyclic code"))
}

/// A cyclic shift of a codeword is a codeword. By linearity the rows of G decide it.
pub fn cyclic_shifts<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let naive = Naive(&checker.field);
    law("cyclic_shifts", "a cyclic shift of a codeword is a codeword", &|| {
        checker.effort.afford(&[
            code.length(),
            code.dimension(),
            code.length().saturating_sub(code.dimension()),
        ])?;
        let check = check(code)?;
        for row in generator(code)? {
            let mut shifted = row.clone();
            shifted.rotate_right(1);
            ensure!(
                naive.weight(&naive.apply(&check, &shifted)) == 0, [&checker.field => row, shifted],
                "{row:?} is a codeword, and {shifted:?} is not"
            );
        }
        Ok(Verdict::Holds(Evidence::Exhaustive { cases: code.dimension().max(1) as u64 }))
    })
}

/// g·h = x^n − 1, and g has degree n − k.
pub fn cyclic_polynomials<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let field = &checker.field;
    law("cyclic_polynomials", "g·h = x^n − 1, and deg g = n − k", &|| {
        let cyclic = whole_cyclic(code)?;
        let n = code.length();
        let g = cyclic.generator_polynomial();
        let h =
            cyclic.check_polynomial().ok_or_else(|| skip("the code has no check polynomial"))?;
        checker.effort.afford(&[g.coefficients().len(), h.coefficients().len()])?;
        let cycle =
            [vec![field.neg(field.one())], vec![field.zero(); n - 1], vec![field.one()]].concat();
        let is_right = Naive(field).product(g.coefficients(), h.coefficients()) == cycle
            && g.coefficients().len() + code.dimension() == n + 1;
        ensure!(is_right, "g = {g} and h = {h}, with n = {n} and k = {}", code.dimension());
        Ok(PROVED)
    })
}

/// If δ − 1 consecutive powers of an element of order n are roots of g, then d ≥ δ. The run is
/// found here, in the splitting field, whatever the code claims.
pub fn bch_bound<F: FiniteField>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let field = &checker.field;
    law("bch_bound", "δ − 1 consecutive roots of g make d ≥ δ", &|| {
        let g = whole_cyclic(code)?.generator_polynomial().coefficients();
        let n = code.length();
        checker.effort.afford(&[n, g.len()])?;
        let degree = (1..=128)
            .find(|&degree| ((field.order().pow(degree) - 1u8) % n).is_zero())
            .zip(field.characteristic().to_u64());
        let splitting = degree
            .and_then(|(degree, p)| RuntimeField::<u128>::new(p, degree * field.degree()).ok());
        let splitting = splitting.ok_or_else(|| {
            skip("x^n − 1 has repeated roots, or no splitting field within the limits")
        })?;
        let embedding = Embedding::new(field.clone(), splitting.clone())?;
        let naive = Naive(&splitting);
        let alpha = splitting.root_of_unity(n as u128)?;
        let lifted = g
            .iter()
            .map(|&coefficient| embedding.embed(coefficient))
            .collect::<Result<Vec<_>, _>>()?;
        let is_root: Vec<bool> = naive
            .power_rows(&[1], &[alpha], n)
            .iter()
            .map(|power| naive.value(&lifted, power[0]) == 0)
            .collect();
        let longest =
            is_root.repeat(2).split(|&is_root| !is_root).map(<[_]>::len).max().unwrap_or(0);
        no_lighter_than(checker, code, longest.min(n) + 1)
    })
}
