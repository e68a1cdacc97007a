//! Bounds on the distance, and the codes that meet them.

use evariste_algebra::{Field, Natural};
use evariste_codes::Code;

use super::parts::{afford_elimination, generator, linear, no_lighter_than};
use crate::checker::Checker;
use crate::naive::Naive;
use crate::report::{Finding, Verdict};
use crate::runner::{PROVED, Stop, ensure, law, skip};
use crate::space::subsets;

fn singleton_bound<F: Field>(code: &dyn Code<Field = F>) -> usize {
    (code.length() + 1).saturating_sub(code.dimension())
}

pub(crate) fn claims_mds<F: Field>(code: &dyn Code<Field = F>) -> bool {
    code.designed_distance() == Some(singleton_bound(code))
}

/// The number of words within `radius` of a word, and q^(n−k), for a field that can be listed.
fn sphere_and_cosets<F: Field>(
    checker: &Checker<F>,
    code: &dyn Code<Field = F>,
    radius: usize,
) -> Option<(Natural, Natural)> {
    let q = checker.alphabet.listed.as_ref()?.len();
    let n = code.length();
    let redundancy = n.checked_sub(code.dimension()).filter(|&redundancy| redundancy <= 4096)?;
    let mut shell = Natural::ONE;
    let mut sphere = Natural::ONE;
    for weight in 1..=radius.min(n) {
        shell = shell * (n + 1 - weight) * (q - 1) / weight;
        sphere = sphere + &shell;
    }
    Some((sphere, Natural::from(q).pow(redundancy as u32)))
}

pub(crate) fn claims_perfect<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> bool {
    let counts = code
        .designed_distance()
        .and_then(|distance| sphere_and_cosets(checker, code, distance.saturating_sub(1) / 2));
    counts.is_some_and(|(sphere, cosets)| sphere == cosets)
}

/// The designed distance is at most n − k + 1.
pub fn singleton<F: Field>(_checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("singleton", "d ≤ n − k + 1", &|| {
        let distance =
            code.designed_distance().ok_or_else(|| skip("the code claims no distance"))?;
        ensure!(
            distance <= singleton_bound(code),
            "the code claims d ≥ {distance}, with n = {} and k = {}",
            code.length(),
            code.dimension()
        );
        Ok(PROVED)
    })
}

/// No nonzero codeword is lighter than the designed distance. In a code that is not linear, no
/// two codewords are closer.
pub fn designed_distance<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("designed_distance", "no nonzero codeword is lighter than the designed distance", &|| {
        let bound = code.designed_distance().ok_or_else(|| skip("the code claims no distance"))?;
        if code.as_linear().is_some() {
            return no_lighter_than(checker, code, bound);
        }
        let messages = checker.alphabet.words(code.dimension());
        checker.effort.for_all(&messages.clone().and(messages), &[code.length(), 8], &|(a, b)| {
            let first = code.encode(a)?;
            let second = code.encode(b)?;
            let distance = first.iter().zip(&second).filter(|(x, y)| x != y).count();
            ensure!(
                a == b || distance >= bound, [&checker.field => first, second],
                "the codewords {first:?} and {second:?} differ in {distance} places, below {bound}"
            );
            Ok(())
        })
    })
}

/// The code is maximum distance separable: d = n − k + 1.
pub fn mds<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("mds", "d = n − k + 1", &|| no_lighter_than(checker, code, singleton_bound(code)))
}

fn any_columns_independent<F: Field>(
    checker: &Checker<F>,
    code: &dyn Code<Field = F>,
) -> Result<Verdict, Stop> {
    let k = code.dimension();
    let n = code.length();
    let naive = Naive(&checker.field);
    checker.effort.afford(&[k, k, n])?;
    let reduced = naive.echelon(&generator(code)?);
    let pivots = naive.pivots(&reduced);
    // A pivot's column adds 1 to the rank and rules out its row, which leaves a minor.
    let size = k.min(n.saturating_sub(k));
    let cost = [size * size * size + 16 * n];
    checker.effort.sparing(&cost).for_all(&subsets(n, k), &cost, &|positions| {
        let others: Vec<usize> =
            positions.iter().copied().filter(|i| pivots.binary_search(i).is_err()).collect();
        let rows = reduced
            .iter()
            .zip(&pivots)
            .filter(|(_, pivot)| positions.binary_search(pivot).is_err());
        let minor: Vec<Vec<_>> =
            rows.map(|(row, _)| others.iter().map(|&i| row[i]).collect()).collect();
        let rank = k - others.len() + naive.rank(&minor);
        ensure!(rank == k, "the {k} columns at {positions:?} have rank {rank}");
        Ok(())
    })
}

/// Every k columns of G are independent, which is another way to be MDS.
pub fn mds_columns<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("mds_columns", "every k columns of G are independent", &|| {
        any_columns_independent(checker, code)
    })
}

/// The dual is MDS too.
pub fn mds_dual<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law(
        "mds_dual",
        "the dual is MDS: every n − k columns of its generator are independent",
        &|| {
            afford_elimination(checker, code).or_else(|_| {
                checker.effort.afford(&[
                    code.length(),
                    singleton_bound(code),
                    singleton_bound(code),
                ])
            })?;
            any_columns_independent(checker, &linear(code)?.dual()?)
        },
    )
}

/// The spheres around the codewords are disjoint and fill the space, as those of Hamming and
/// Golay codes do.
pub fn perfect<F: Field>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law(
        "perfect",
        "the spheres of radius t around the codewords are disjoint and fill the space",
        &|| {
            let radius =
                code.guarantee().radius().ok_or_else(|| skip("the code claims no radius"))?;
            let (sphere, cosets) = sphere_and_cosets(checker, code, radius)
                .ok_or_else(|| skip("the spheres are too large to count"))?;
            ensure!(
                sphere == cosets,
                "a sphere of radius {radius} has {sphere} words, and there are q^(n−k) = {cosets} for each codeword"
            );
            no_lighter_than(checker, code, 2 * radius + 1)
        },
    )
}
