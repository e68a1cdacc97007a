//! Bivariate bicycle codes, and the toric code among them.
//!
//! See Bravyi, Cross, Gambetta, Maslov, Rall and Yoder, "High-threshold and low-overhead
//! fault-tolerant quantum memory" (2024).

use alloc::vec::Vec;
use alloc::{format, vec};

use evariste_algebra::symbols::digit_symbol;
use evariste_algebra::{DenseMatrix, Field, FiniteField, Matrix, RandomSource, SplitMix64};

use super::stabilizer::Stabilizer;
use crate::error::Error;
use crate::invariant::Monomial;
use crate::word::check_shape;

/// A coefficient, and the exponents of x and of y.
pub type Term<S> = (S, [usize; 2]);

/// l·m.
fn cells([l, m]: [usize; 2]) -> Result<usize, Error> {
    check_shape(l.saturating_mul(m).saturating_mul(2), 0).map(|()| l * m)
}

impl<F: Field> Stabilizer<F> {
    /// The code of length 2·l·m with X = \[A | B\] and Z = \[Bᵀ | −Aᵀ\], for polynomials a and b
    /// modulo x^l − 1 and y^m − 1. Position i·m + j of a block stands for x^i·y^j, and its row is
    /// that times the polynomial.
    ///
    /// ```
    /// use evariste_algebra::Gf2;
    /// use evariste_codes::quantum::Stabilizer;
    ///
    /// let a = [(1, [3, 0]), (1, [0, 1]), (1, [0, 2])]; // x³ + y + y²
    /// let b = [(1, [0, 3]), (1, [1, 0]), (1, [2, 0])]; // y³ + x + x²
    /// let gross = Stabilizer::bicycle(Gf2, [12, 6], &a, &b)?;
    /// assert_eq!((gross.length(), gross.dimension()), (144, 12));
    /// # Ok::<(), evariste_codes::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If l or m is 0, a coefficient is not in the field, or the checks are too large.
    pub fn bicycle(
        field: F,
        [l, m]: [usize; 2],
        a: &[Term<F::Symbol>],
        b: &[Term<F::Symbol>],
    ) -> Result<Self, Error> {
        let size = cells([l, m])?;
        let mut tables = [vec![field.zero(); size], vec![field.zero(); size]];
        for (table, terms) in tables.iter_mut().zip([a, b]) {
            for &(coefficient, [i, j]) in terms {
                field.check(&[coefficient])?;
                let sum = &mut table[i % l * m + j % m];
                *sum = field.add(*sum, coefficient);
            }
        }
        let moved = |cell: usize, [i, j]: [usize; 2]| (cell / m + i) % l * m + (cell + j) % m;
        let entry = |block: usize, row: usize, column: usize| {
            tables[block][moved(column, [l - row / m, m - row % m])]
        };
        let x = DenseMatrix::from_fn(field.clone(), size, 2 * size, |row, column| {
            entry(column / size, row, column % size)
        })?;
        let z = DenseMatrix::from_fn(field.clone(), size, 2 * size, |row, column| {
            match column.checked_sub(size) {
                None => entry(1, column, row),
                Some(column) => field.neg(entry(0, column, row)),
            }
        })?;
        let translation = |step| {
            let images =
                (0..2 * size).map(|position| position / size * size + moved(position % size, step));
            Monomial::new(images.collect(), vec![field.one(); 2 * size])
        };
        // Exchanging the blocks and negating the exponents exchanges X and Z, up to a sign.
        let code = Self { are_sides_alike: true, ..Self::commuting_css([x, z])? };
        Ok(code.with_symmetries([translation([1, 0])?, translation([0, 1])?]))
    }

    /// Kitaev's toric code \[\[2d², 2, d\]\], which is the bicycle code of 1 − x and 1 − y.
    ///
    /// # Errors
    ///
    /// If d is 0, or the checks are too large.
    pub fn toric(field: F, d: usize) -> Result<Self, Error> {
        let [one, minus_one] = [field.one(), field.neg(field.one())];
        Self::bicycle(
            field,
            [d, d],
            &[(one, [0, 0]), (minus_one, [1, 0])],
            &[(one, [0, 0]), (minus_one, [0, 1])],
        )
    }

    /// Two polynomials for [`bicycle`](Self::bicycle), each 1 plus `terms` − 1 other terms. A shift
    /// and a scalar bring any polynomial to that form, and give an equivalent code.
    ///
    /// A seed names the same ones in every release. With `random = SplitMix64::new(seed)`, a term's
    /// position i·m + j is `random.up_to(l·m − 1)`, drawn again until it is new, and then its
    /// coefficient has the integer form 1 + `random.up_to(q − 2)`, with q at most 2^128.
    ///
    /// # Errors
    ///
    /// If the number of terms is not from 1 to l·m.
    pub fn random_terms(
        field: &F,
        [l, m]: [usize; 2],
        terms: usize,
        seed: u64,
    ) -> Result<[Vec<Term<F::Symbol>>; 2], Error>
    where
        F: FiniteField,
    {
        let size = cells([l, m])?;
        if !(1..=size).contains(&terms) {
            return Err(Error::Parameters(format!(
                "the number of terms is {terms}; it must be from 1 to l·m = {size}"
            )));
        }
        let (mut random, others) =
            (SplitMix64::new(seed), (field.order() - 2u8).to_u128().unwrap_or(u128::MAX - 1));
        Ok([(); 2].map(|()| {
            let (mut drawn, mut is_taken) = (vec![(field.one(), [0, 0])], vec![false; size]);
            while drawn.len() < terms {
                let cell = random.up_to(size as u128 - 1) as usize;
                if cell != 0 && !core::mem::replace(&mut is_taken[cell], true) {
                    drawn.push((
                        digit_symbol(field, &(1 + random.up_to(others)).into()),
                        [cell / m, cell % m],
                    ));
                }
            }
            drawn
        }))
    }
}
