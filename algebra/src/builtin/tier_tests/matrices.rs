//! Matrices over primes: the product with few reductions, and the elimination by blocks.

use std::vec::Vec;

use super::{Pair, field, on_every_tier};
use crate::builtin::runtime::RuntimeField;
use crate::kernel::prime_matrix;
use crate::matrix::dense::DenseMatrix;
use crate::matrix::{Matrix, delayed};
use crate::number::unsigned::Unsigned;
use crate::random::RandomSource;

impl<S: Unsigned> Pair<S> {
    /// The same entries over the field with kernels, and over the plain one.
    fn matrices(&self, rows: usize, entries: &[S]) -> [DenseMatrix<RuntimeField<S>>; 2] {
        let columns = entries.len() / rows;
        [&self.fast, &self.plain].map(|field| {
            DenseMatrix::from_fn(field.clone(), rows, columns, |row, column| {
                entries[row * columns + column]
            })
            .unwrap()
        })
    }

    fn product(&mut self, [rows, inner, columns]: [usize; 3]) -> Vec<S> {
        let (left, right) = (self.symbols(rows * inner), self.symbols(inner * columns));
        let ([a, plain_a], [b, plain_b]) =
            (self.matrices(rows, &left), self.matrices(inner, &right));
        let product = (plain_a * plain_b).entries().to_vec();
        assert!((a * b).entries() == product, "{rows} × {inner} × {columns}, {}", self.name);
        product
    }

    fn echelon(&self, rows: usize, entries: &[S]) {
        let [fast, plain] = self.matrices(rows, entries);
        let (found, expected) = (fast.echelon(), plain.echelon());
        assert_eq!(found.pivots(), expected.pivots(), "{}", self.name);
        assert!(found.matrix().entries() == expected.matrix().entries(), "{}", self.name);
        assert_eq!(fast.determinant().ok(), plain.determinant().ok(), "{}", self.name);
    }

    fn products_and_echelons(&mut self) {
        let side = prime_matrix::SMALLEST_SIDE;
        for shape in
            [[side - 1, side, side], [side; 3], [side + 1, 1001, side + 3], [67, 18, 41]].repeat(4)
        {
            self.product(shape);
        }
        let side = delayed::SMALLEST_SIDE;
        for [rows, rank, columns] in
            [[side - 1, side, side], [side, side + 9, side], [side + 5, 130, side + 40]]
        {
            let product = self.product([rows, rank, columns]);
            self.echelon(rows, &product);
        }
        // Sparse and small entries give swaps, and columns with no pivot between those with one.
        for rarity in [1, 50] {
            let mut entry =
                || S::truncate(u128::from(self.random.up_to(rarity) == 0) * self.random.up_to(2));
            let mut entries: Vec<S> = (0..side * side).map(|_| entry()).collect();
            self.echelon(side, &entries);
            entries.chunks_mut(side).for_each(|row| row[70] = row[3]);
            self.echelon(side, &entries);
        }
    }
}

#[test]
fn matrices_over_primes_match_scalar_loops() {
    on_every_tier::<u8>(&[field(3, 1, None)], Pair::products_and_echelons);
    on_every_tier::<u32>(
        &[(1 << 31) - 1, (1 << 31) + 11].map(|p| field(p, 1, None)),
        Pair::products_and_echelons,
    );
}
