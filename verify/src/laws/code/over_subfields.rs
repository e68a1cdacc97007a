//! The theorems that relate a code to a subfield of its own.
//!
//! See Delsarte, "On subfield subcodes of modified Reed-Solomon codes" (1975).

use evariste_algebra::{Embedding, FiniteField, RuntimeField};
use evariste_codes::construction::{concatenate, hermitian_dual, subfield_subcode, trace};
use evariste_codes::{Code, Linear};

use super::composites::short_generator;
use super::parts::{generator, linear};
use crate::checker::Checker;
use crate::naive::Naive;
use crate::report::{Evidence, Finding, Verdict};
use crate::runner::{ensure, law, skip};

/// Over the prime field, the dual of the subfield subcode is the trace of the dual. With each
/// symbol written out as its digits and their parity, the code has m·k dimensions and twice its
/// distance.
pub fn delsarte<F: FiniteField>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let field = &checker.field;
    law("delsarte", "the dual of the subfield subcode is the trace of the dual", &|| {
        short_generator(code)?;
        let code = linear(code)?;
        let m = field.degree() as usize;
        let p = field.characteristic().to_u64().filter(|_| (2..=16).contains(&m));
        let p =
            p.ok_or_else(|| skip("the field is no extension of low degree of a small prime"))?;
        let prime_field = RuntimeField::<u128>::new(p, 1)?;
        let naive = Naive(&prime_field);
        let embedding = Embedding::new(prime_field.clone(), field.clone())?;
        let traces = generator(&trace(&*code.dual()?, &embedding)?)?;
        let subcode = generator(&*subfield_subcode(code, embedding)?)?;
        ensure!(
            naive.echelon(&traces) == naive.echelon(&naive.null_space(&subcode, code.length())),
            "the subfield subcode {subcode:?} and the traces {traces:?} are not duals"
        );
        let written_out = concatenate(code, Linear::parity(prime_field.clone(), m + 1)?)?;
        let distance = written_out.designed_distance();
        ensure!(
            distance == code.designed_distance().map(|d| 2 * d) || code.dimension() == 0,
            "concatenated with a parity code, it states the distance {distance:?}"
        );
        let rank = naive.rank(&generator(&*written_out)?);
        ensure!(rank == m * code.dimension(), "in digits the code has the rank {rank}");
        Ok(Verdict::Holds(Evidence::Exhaustive { cases: 1 }))
    })
}

/// Over GF(s²), the Hermitian dual has n − k dimensions, and Σ c_i·v_i^s = 0 for its words v.
pub fn hermitian_duality<F: FiniteField>(
    checker: &Checker<F>,
    code: &dyn Code<Field = F>,
) -> Finding {
    let field = &checker.field;
    let naive = Naive(field);
    law("hermitian_duality", "the conjugates of the Hermitian dual are the dual", &|| {
        let rows = short_generator(code)?;
        if !field.degree().is_multiple_of(2) {
            return Err(skip("the order of the field is no square"));
        }
        let root = field.characteristic().pow(field.degree() / 2);
        let mut conjugates = generator(&hermitian_dual(linear(code)?)?)?;
        conjugates.iter_mut().flatten().for_each(|symbol| *symbol = naive.pow(*symbol, &root));
        ensure!(
            naive.echelon(&conjugates) == naive.echelon(&naive.null_space(&rows, code.length())), [field => conjugates],
            "the conjugates {conjugates:?} span another code"
        );
        Ok(Verdict::Holds(Evidence::Exhaustive { cases: 1 }))
    })
}
