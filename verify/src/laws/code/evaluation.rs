//! The theorems of codes on curves, of Gabidulin codes and of locally repairable codes. Each is
//! skipped unless the code offers its [structure](evariste_codes::structure).

use evariste_algebra::{Field, FiniteField};
use evariste_codes::structure::{self, Locality, MooreMatrix, OnCurve};
use evariste_codes::{Code, OnePoint};

use super::parts::{afford_elimination, check, for_each_message, generator, no_lighter_than};
use crate::checker::Checker;
use crate::naive::{Naive, columns};
use crate::ranks::Ranks;
use crate::report::Finding;
use crate::runner::{PROVED, Stop, ensure, law, skip};

fn offered<T: Copy + 'static, F: Field>(code: &dyn Code<Field = F>, kind: &str) -> Result<T, Stop> {
    structure::find::<T>(code)
        .copied()
        .ok_or_else(|| skip(&format!("the code doesn't claim to be {kind}")))
}

/// The functions of weight at most m have the dimension m + 1 − g from m = 2g − 1 on, and at least
/// that below. For m < n none of them is 0 at all the points.
pub fn riemann_roch<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("riemann_roch", "k = m + 1 − g for 2g − 2 < m < n", &|| {
        let OnCurve { weights: [a, b], greatest_weight: m, .. } = offered(code, "on a curve")?;
        afford_elimination(checker, code)?;
        let (n, genus, rank) =
            (code.length(), (a - 1) * (b - 1) / 2, Naive(&checker.field).rank(&generator(code)?));
        // Past that, every word is a codeword.
        let m = m.min(n + 2 * genus);
        let functions = match m + 1 >= 2 * genus {
            true => m + 1 - genus,
            false => {
                (0..a).filter_map(|power| m.checked_sub(b * power)).map(|rest| rest / a + 1).sum()
            }
        };
        let least = if m < n {
            functions
        } else if m + 1 >= n + 2 * genus {
            n
        } else {
            n.saturating_sub(genus)
        };
        ensure!(
            rank == code.dimension() && (least..=functions.min(n)).contains(&rank),
            "the generator has the rank {rank}, with k = {}, m = {m} and the genus {genus}",
            code.dimension()
        );
        Ok(PROVED)
    })
}

/// A function of weight at most m has at most m zeros.
pub fn goppa_bound<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("goppa_bound", "d ≥ n − m on a curve", &|| {
        let bound = code
            .length()
            .saturating_sub(offered::<OnCurve, _>(code, "on a curve")?.greatest_weight)
            .max(1);
        ensure!(
            code.designed_distance() >= Some(bound),
            "the designed distance is below n − m = {bound}"
        );
        no_lighter_than(checker, code, bound)
    })
}

/// The dual of the Hermitian code of m is that of n + 2g − 2 − m.
pub fn dual_on_hermitian_curve<F: FiniteField>(
    checker: &Checker<F>,
    code: &dyn Code<Field = F>,
) -> Finding {
    law(
        "dual_on_hermitian_curve",
        "the dual of a Hermitian code is the one of n + 2g − 2 − m",
        &|| {
            let OnCurve { weights: [a, b], greatest_weight: m, is_hermitian } =
                offered(code, "Hermitian")?;
            let other =
                (code.length() + (a - 1) * (b - 1) - 2).checked_sub(m).filter(|_| is_hermitian);
            let other = other.ok_or_else(|| skip("the code is not Hermitian, or its dual is 0"))?;
            afford_elimination(checker, code)?;
            let (naive, dual) = (
                Naive(&checker.field),
                generator(&OnePoint::hermitian(checker.field.clone(), other)?)?,
            );
            let checks = naive.null_space(&generator(code)?, code.length());
            ensure!(
                naive.echelon(&dual) == naive.echelon(&checks),
                "the code of m = {other} is another"
            );
            Ok(PROVED)
        },
    )
}

/// Each nonzero codeword has a rank of n − k + 1 or more. It tries messages, and the systematic
/// rows, which have no more.
pub fn maximum_rank_distance<F: Field>(
    checker: &Checker<F>,
    code: &dyn Code<Field = F>,
) -> Finding {
    law("maximum_rank_distance", "the least rank of a codeword is n − k + 1", &|| {
        let MooreMatrix(degree) = offered(code, "a Gabidulin code")?;
        let (ranks, n, naive) =
            (Ranks::new(checker, degree)?, code.length(), Naive(&checker.field));
        let is_heavy = |word: &[F::Symbol]| {
            let rank = ranks.rank(word);
            ensure!(
                rank == 0 || rank + code.dimension() > n, [&checker.field => word],
                "the codeword {word:?} has the rank {rank}"
            );
            Ok(())
        };
        naive.echelon(&generator(code)?).iter().try_for_each(|row| is_heavy(row))?;
        for_each_message(checker, code, &[n, n, n + 8 * degree as usize], &|message| {
            is_heavy(&code.encode(message)?)
        })
    })
}

/// The dual is spanned by the conjugates of one word of full rank.
pub fn gabidulin_dual<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("gabidulin_dual", "the dual of a Gabidulin code is one", &|| {
        let MooreMatrix(degree) = offered(code, "a Gabidulin code")?;
        let (ranks, n, naive, rows) =
            (Ranks::new(checker, degree)?, code.length(), Naive(&checker.field), generator(code)?);
        let checks = n.checked_sub(rows.len()).filter(|&checks| (1..n).contains(&checks));
        let checks = checks.ok_or_else(|| skip("the code or its dual is 0"))?;
        ensure!(
            rows == ranks.moore_matrix(&rows[0], rows.len()),
            "the rows are not the conjugates of the first"
        );
        // The last of the conjugates is orthogonal to the first n − 1 of the points.
        let solutions = naive.null_space(&ranks.moore_matrix(&rows[0], n - 1), n);
        ensure!(
            solutions.len() == 1 && ranks.rank(&solutions[0]) == n,
            "the points or those of the dual are dependent"
        );
        let conjugates = ranks.moore_matrix(&solutions[0], ranks.m + 1);
        let dual = naive.echelon(&conjugates[ranks.m + 1 - checks..]);
        ensure!(dual == naive.echelon(&check(code)?), "the check matrix spans another code");
        Ok(PROVED)
    })
}

/// In each run of r + 1 positions, any r give the last.
pub fn locality<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("locality", "each symbol follows from the r others of its run", &|| {
        let Locality(r) = offered(code, "locally repairable")?;
        let (n, naive) = (code.length(), Naive(&checker.field));
        checker.effort.afford(&[n, code.dimension(), r, r])?;
        let rows = generator(code)?;
        for position in 0..n {
            let run: Vec<usize> = (position / (r + 1) * (r + 1)..n).take(r + 1).collect();
            let others: Vec<usize> =
                run.iter().copied().filter(|&other| other != position).collect();
            ensure!(
                naive.rank(&columns(&rows, &run)) == naive.rank(&columns(&rows, &others)),
                "{others:?} don't give position {position}"
            );
        }
        Ok(PROVED)
    })
}

/// Gopalan, Huang, Simitci and Yekhanin's bound d ≤ n − k − ⌈k/r⌉ + 2. The first k + ⌈k/r⌉ − 2
/// positions hold ⌈k/r⌉ − 1 whole runs, so some nonzero codeword is 0 on them all.
pub fn local_singleton<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("local_singleton", "d ≤ n − k − ⌈k/r⌉ + 2 under the locality r", &|| {
        let (Locality(r), k) = (offered(code, "locally repairable")?, code.dimension());
        afford_elimination(checker, code)?;
        let zeros = (k + k.div_ceil(r.max(1))).checked_sub(2).ok_or_else(|| skip("k is 0"))?;
        let bound = code.length().saturating_sub(zeros);
        ensure!(
            bound > 0 && code.designed_distance() <= Some(bound),
            "the designed distance is above {bound}"
        );
        let rank = Naive(&checker.field)
            .rank(&columns(&generator(code)?, &(0..zeros).collect::<Vec<_>>()));
        ensure!(rank < k, "no codeword is 0 at the first {zeros} positions");
        Ok(PROVED)
    })
}
