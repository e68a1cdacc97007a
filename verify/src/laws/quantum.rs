//! The theorems of a stabilizer code.

use evariste_algebra::number::binomial;
use evariste_algebra::{Field, Matrix, Natural};
use evariste_codes::Error;
use evariste_codes::quantum::Stabilizer;

use crate::checker::Checker;
use crate::naive::{Naive, columns};
use crate::report::{Evidence, Finding, Verdict};
use crate::runner::{PROVED, Stop, ensure, law, skip};

/// What a stabilizer code claims to be, as rows (x | z). Fill it in yourself to test a construction
/// of your own.
#[derive(Clone, Debug)]
pub struct Claimed<S> {
    /// The number n of positions.
    pub length: usize,
    /// The generators of the stabilizer, which may be dependent.
    pub generators: Vec<Vec<S>>,
    /// X̄₁ … X̄_k, and Z̄₁ … Z̄_k.
    pub logical_operators: [Vec<Vec<S>>; 2],
}

impl<S: Copy + PartialEq> Claimed<S> {
    /// What the library says of a code.
    ///
    /// # Errors
    ///
    /// If a matrix is too large.
    pub fn of<F: Field<Symbol = S>>(code: &Stabilizer<F>) -> Result<Self, Error> {
        let logical_operators = code.logical_operators()?.map(|rows| rows.to_rows());
        Ok(Self {
            length: code.length(),
            generators: code.generators()?.to_rows(),
            logical_operators,
        })
    }

    /// The generators, and then the logical operators.
    fn normalizer(&self) -> Result<Vec<Vec<S>>, Stop> {
        let rows =
            [&self.generators[..], &self.logical_operators[0], &self.logical_operators[1]].concat();
        ensure!(
            rows.iter().all(|row| row.len() == 2 * self.length),
            "an operator doesn't have 2n = {} symbols",
            2 * self.length
        );
        Ok(rows)
    }
}

/// x·z′ − z·x′.
fn symplectic<F: Field>(field: &F, a: &[F::Symbol], b: &[F::Symbol]) -> F::Symbol {
    let (naive, n) = (Naive(field), a.len() / 2);
    naive.sub(naive.dot(&a[..n], &b[n..]), naive.dot(&a[n..], &b[..n]))
}

/// Every two generators commute.
pub fn commutation<F: Field>(checker: &Checker<F>, code: &Claimed<F::Symbol>) -> Finding {
    law("commutation", "x·z′ = z·x′ for every two generators", &|| {
        let count = code.generators.len();
        checker.effort.afford(&[count, count, code.length])?;
        let rows = code.normalizer()?;
        for (first, second) in
            (0..count).flat_map(|second| (0..second).map(move |first| (first, second)))
        {
            let product = symplectic(&checker.field, &rows[first], &rows[second]);
            ensure!(
                product == checker.field.zero(), [&checker.field => product],
                "the generators {first} and {second} have the symplectic product {product:?}"
            );
        }
        Ok(PROVED)
    })
}

/// There are n − rank pairs of logical operators, which commute with the generators and are a
/// symplectic basis.
pub fn logical_basis<F: Field>(checker: &Checker<F>, code: &Claimed<F::Symbol>) -> Finding {
    let field = &checker.field;
    law(
        "logical_basis",
        "k = n − rank, ⟨X̄_i, Z̄_i⟩ = 1, and a logical operator commutes with all else",
        &|| {
            checker.effort.afford(&[code.length; 3])?;
            let (rows, count) = (code.normalizer()?, code.generators.len());
            let ([k, partners], rank) = (
                code.logical_operators.each_ref().map(Vec::len),
                Naive(field).rank(&code.generators),
            );
            ensure!(
                k == partners && k + rank == code.length,
                "there are {k} X̄ and {partners} Z̄, with n = {} and the rank {rank}",
                code.length
            );
            let name = |row: usize| match row.checked_sub(count) {
                None => format!("generator {row}"),
                Some(index) => format!("{} {}", ["X̄", "Z̄"][index / k], index % k),
            };
            for (first, second) in
                (count..rows.len()).flat_map(|second| (0..second).map(move |first| (first, second)))
            {
                let product = symplectic(field, &rows[first], &rows[second]);
                let due =
                    if first >= count && second == first + k { field.one() } else { field.zero() };
                ensure!(
                    product == due, [field => product],
                    "{} and {} have the symplectic product {product:?}",
                    name(first),
                    name(second)
                );
            }
            Ok(PROVED)
        },
    )
}

/// d ≤ (n − k)/2 + 1. A code that could restore both the first and the last so many positions would
/// hold its state twice over, so one of the two sets carries a logical operator. The law finds it.
pub fn quantum_singleton<F: Field>(checker: &Checker<F>, code: &Claimed<F::Symbol>) -> Finding {
    let (naive, n, k) = (Naive(&checker.field), code.length, code.logical_operators[0].len());
    law("quantum_singleton", "d ≤ (n − k)/2 + 1", &|| {
        checker.effort.afford(&[n; 3])?;
        let (normalizer, size) = (code.normalizer()?, (n.saturating_sub(k) / 2 + 1).min(n));
        let carries_one = |first: usize| {
            let chosen: Vec<usize> =
                (first..first + size).flat_map(|position| [position, n + position]).collect();
            let rank = |rows| naive.rank(&columns(rows, &chosen));
            // An operator there commutes with the generators, and is not zero or not in their span.
            rank(&code.generators) < if k == 0 { 2 * size } else { rank(&normalizer) }
        };
        ensure!(
            carries_one(0) || carries_one(n - size),
            "neither the first nor the last {size} positions carry a logical operator"
        );
        Ok(PROVED)
    })
}

fn count_weights<F: Field>(
    checker: &Checker<F>,
    rows: &[Vec<F::Symbol>],
    n: usize,
) -> Result<Vec<u64>, Stop> {
    let (naive, zero) = (Naive(&checker.field), checker.field.zero());
    checker.effort.afford(&[n; 3])?;
    let basis = naive.echelon(rows)[..naive.rank(rows)].to_vec();
    let messages = checker.alphabet.words(basis.len());
    let is_small = checker.effort.fits(&messages, &[n, basis.len().max(1)]);
    let (_, walk) = messages
        .all
        .filter(|_| is_small)
        .ok_or_else(|| skip("there are too many operators to count"))?;
    let mut counts = vec![0; n + 1];
    walk(&mut |message| {
        let mut word = vec![zero; 2 * n];
        message
            .iter()
            .zip(&basis)
            .for_each(|(&factor, row)| naive.add_scaled(&mut word, factor, row));
        counts[(0..n)
            .filter(|&position| word[position] != zero || word[n + position] != zero)
            .count()] += 1;
        true
    });
    Ok(counts)
}

/// Shor and Laflamme's identities between the weights A of the stabilizer S and B of its
/// normalizer.
pub fn quantum_macwilliams<F: Field>(checker: &Checker<F>, code: &Claimed<F::Symbol>) -> Finding {
    let n = code.length;
    law(
        "quantum_macwilliams",
        "q^2v·Σ C(n − j, v)·A_j = |S|·Σ C(n − j, n − v)·B_j for every v",
        &|| {
            let of_normalizer = count_weights(checker, &code.normalizer()?, n)?;
            let of_stabilizer = count_weights(checker, &code.generators, n)?;
            let q: Natural = checker
                .alphabet
                .listed
                .as_ref()
                .ok_or_else(|| skip("the field is too large to list"))?
                .len()
                .into();
            let moment = |counts: &[u64], order| {
                (0..).zip(counts).fold(Natural::ZERO, |sum, (weight, &count)| {
                    sum + binomial(n - weight, order) * count
                })
            };
            for v in 0..=n {
                let left = q.pow(2 * v as u32) * moment(&of_stabilizer, v);
                let right = moment(&of_normalizer, n - v) * of_stabilizer.iter().sum::<u64>();
                ensure!(
                    left == right,
                    "A = {of_stabilizer:?} and B = {of_normalizer:?} give {left} and {right} for v = {v}"
                );
            }
            Ok(Verdict::Holds(Evidence::Exhaustive {
                cases: of_stabilizer.iter().chain(&of_normalizer).sum(),
            }))
        },
    )
}
