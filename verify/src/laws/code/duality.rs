//! A code and its dual.

use evariste_algebra::Field;
use evariste_codes::Code;

use super::parts::{afford_elimination, generator, grs, linear};
use crate::checker::Checker;
use crate::naive::Naive;
use crate::report::Finding;
use crate::runner::{PROVED, ensure, law};

/// dim C + dim C⊥ = n, and the two are orthogonal.
pub fn dual_dimension<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let naive = Naive(&checker.field);
    law("dual_dimension", "dim C + dim C⊥ = n, and the two are orthogonal", &|| {
        afford_elimination(checker, code)?;
        let rows = generator(code)?;
        let dual_rows = generator(&linear(code)?.dual()?)?;
        let rank = naive.rank(&rows);
        let dual_rank = naive.rank(&dual_rows);
        ensure!(
            rank + dual_rank == code.length(),
            "dim C = {rank}, dim C⊥ = {dual_rank} and n = {}",
            code.length()
        );
        for (row, other) in
            rows.iter().flat_map(|row| dual_rows.iter().map(move |other| (row, other)))
        {
            ensure!(
                naive.dot(row, other) == checker.field.zero(),
                "{row:?} in C and {other:?} in C⊥ have the product {:?}",
                naive.dot(row, other)
            );
        }
        Ok(PROVED)
    })
}

/// C⊥⊥ = C.
pub fn double_dual<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let naive = Naive(&checker.field);
    law("double_dual", "C⊥⊥ = C", &|| {
        afford_elimination(checker, code)?;
        let rows = naive.echelon(&generator(code)?);
        let again = naive.echelon(&generator(&linear(code)?.dual()?.dual()?)?);
        ensure!(rows == again, [&checker.field => rows, again], "C is spanned by {rows:?}, and C⊥⊥ by {again:?}");
        Ok(PROVED)
    })
}

/// GRS_k(α, v)⊥ = GRS_(n−k)(α, u), against a computed null space.
pub fn grs_dual<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let field = &checker.field;
    let naive = Naive(&checker.field);
    law(
        "grs_dual",
        "GRS(α, v)⊥ = GRS(α, u), with 1/u_i = v_i·Π_(j≠i) (α_i − α_j)",
        &|| {
            afford_elimination(checker, code)?;
            let grs = grs(code)?;
            let n = code.length();
            let points = grs.points();
            let multipliers = grs.multipliers();
            let duals = grs.dual_multipliers();
            for i in 0..n {
                let product = (0..n).filter(|&j| j != i).fold(multipliers[i], |product, j| {
                    field.mul(product, naive.sub(points[i], points[j]))
                });
                ensure!(
                    field.mul(product, duals[i]) == field.one(), [field => product],
                    "u_{i} is given as {:?}, and its inverse should be {product:?}",
                    duals[i]
                );
            }
            let null_space = naive.echelon(&naive.null_space(&generator(code)?, n));
            ensure!(
                null_space == naive.echelon(&naive.power_rows(duals, points, n - code.dimension())), [field => duals],
                "GRS(α, u) with u = {duals:?} is not the null space of G"
            );
            ensure!(
                null_space == naive.echelon(&generator(&linear(code)?.dual()?)?),
                "the code that `dual` gives is not the null space of G"
            );
            Ok(PROVED)
        },
    )
}
