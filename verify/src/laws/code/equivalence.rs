//! The theorems of canonical forms and automorphism groups.

use evariste_algebra::{DenseMatrix, FiniteField, Matrix};
use evariste_codes::invariant::{Canonical, Group};
use evariste_codes::{Code, Linear};

use super::parts::{check, generator};
use crate::cases::Dice;
use crate::checker::Checker;
use crate::naive::{Naive, Rows};
use crate::report::{Evidence, Finding, Verdict};
use crate::runner::{PROVED, Stop, ensure, law, skip};

const GROUPS: [Group; 3] = [Group::Permutation, Group::Monomial, Group::Semilinear];

/// The most words of the code or of its dual, and the most sets of positions, that a law goes
/// through.
const WORDS: f64 = 4096.0;
const LONGEST: usize = 64;

/// The groups that differ over the field, if the code is small enough.
fn groups<F: FiniteField>(code: &dyn Code<Field = F>) -> Result<&'static [Group], Stop> {
    let (field, n) = (code.field(), code.length());
    let k = code.dimension().min(n.saturating_sub(code.dimension()));
    let sets = (1..k).fold(1.0, |sets, size| sets * (n + 1 - size) as f64 / size as f64);
    if n > LONGEST || field.order().to_f64().powi(k as i32).min(8.0 * sets) > WORDS {
        return Err(skip("the code is too large for many canonical forms"));
    }
    Ok(&GROUPS[..1 + usize::from(field.order() > 2) + usize::from(field.degree() > 1)])
}

fn canonical<F: FiniteField>(
    code: &dyn Code<Field = F>,
    rows: &Rows<F::Symbol>,
    group: Group,
) -> Result<Canonical<F>, Stop> {
    let matrix =
        DenseMatrix::from_fn(code.field().clone(), rows.len(), code.length(), |row, column| {
            rows[row][column]
        })?;
    Ok(Canonical::of(&Linear::from_generator(matrix)?, group)?)
}

/// The rows under `b[permutation[i]] = multipliers[i]·a[i]^(p^frobenius)`.
fn images<F: FiniteField>(
    field: &F,
    rows: &Rows<F::Symbol>,
    (permutation, multipliers, frobenius): (&[usize], &[F::Symbol], u32),
) -> Rows<F::Symbol> {
    let exponent = field.characteristic().pow(frobenius);
    let image = |row: &Vec<F::Symbol>| {
        let mut image = row.clone();
        for (position, &symbol) in row.iter().enumerate() {
            image[permutation[position]] =
                field.mul(multipliers[position], Naive(field).pow(symbol, &exponent));
        }
        image
    };
    rows.iter().map(image).collect()
}

/// A random map of the group changes neither the canonical form nor the order, and the map that is
/// found between the two codes takes one to the other.
pub fn canonical_form<F: FiniteField>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let (field, naive, n) = (&checker.field, Naive(&checker.field), code.length());
    law("canonical_form", "equivalent codes have one canonical form", &|| {
        let (groups, rows) = (groups(code)?, generator(code)?);
        let (mut dice, rounds) =
            (Dice::new(checker.effort.seed), checker.effort.samples.div_ceil(128));
        for &group in groups {
            let own = canonical(code, &rows, group)?;
            for _ in 0..rounds {
                let mut permutation: Vec<usize> = (0..n).collect();
                dice.shuffle(&mut permutation);
                let mut factor = |_| match group {
                    Group::Permutation => None,
                    _ => field.symbol(&(dice.natural(1088) % (field.order() - 1u8) + 1u8)),
                };
                let multipliers: Vec<_> =
                    (0..n).map(|i| factor(i).unwrap_or(field.one())).collect();
                let frobenius = dice.below(if group == Group::Semilinear {
                    field.degree() as usize
                } else {
                    1
                });
                let map = (&permutation[..], &multipliers[..], frobenius as u32);
                let moved = images(field, &rows, map);
                let other = canonical(code, &moved, group)?;
                ensure!(
                    own.matrix() == other.matrix() && own.order() == other.order(),
                    "the {group:?} map {map:?} changes the form or the order"
                );
                let found = own.map_to(&other).map(|map| {
                    images(field, &rows, (map.permutation(), map.multipliers(), map.frobenius()))
                });
                ensure!(
                    found.is_some_and(|found| naive.echelon(&found) == naive.echelon(&moved)),
                    "no map is found for {map:?}"
                );
            }
        }
        Ok(Verdict::Holds(Evidence::sampled(
            u64::from(rounds) * groups.len() as u64,
            checker.effort.seed,
        )))
    })
}

/// Each generator of the automorphism group takes the code to itself.
pub fn automorphisms<F: FiniteField>(checker: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    let (field, naive) = (&checker.field, Naive(&checker.field));
    law("automorphisms", "each generator of the group fixes the code", &|| {
        let (groups, rows) = (groups(code)?, generator(code)?);
        let checks = naive.null_space(&rows, code.length());
        for map in canonical(code, &rows, groups[groups.len() - 1])?.generators()? {
            let moved =
                images(field, &rows, (map.permutation(), map.multipliers(), map.frobenius()));
            let is_codeword = |word: &Vec<_>| naive.weight(&naive.apply(&checks, word)) == 0;
            ensure!(
                moved.iter().all(is_codeword) && !map.multipliers().contains(&field.zero()),
                "{map:?} doesn't"
            );
        }
        Ok(PROVED)
    })
}

/// With its factors inverted, an automorphism of a code is one of its dual.
pub fn dual_automorphisms<F: FiniteField>(_: &Checker<F>, code: &dyn Code<Field = F>) -> Finding {
    law("dual_automorphisms", "a code and its dual have groups of one order", &|| {
        let (groups, sides) = (groups(code)?, [generator(code)?, check(code)?]);
        for &group in groups {
            let [own, dual] =
                [canonical(code, &sides[0], group)?, canonical(code, &sides[1], group)?];
            ensure!(
                own.order() == dual.order(),
                "the {group:?} groups have the orders {} and {}",
                own.order(),
                dual.order()
            );
        }
        Ok(PROVED)
    })
}
