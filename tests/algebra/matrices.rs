use evariste::algebra::*;
use proptest::prelude::*;

use crate::*;

/// Laplace's expansion along the first row.
fn cofactor_determinant<F: Field>(field: &F, rows: &[Vec<F::Symbol>]) -> F::Symbol {
    let Some((first, rest)) = rows.split_first() else { return field.one() };
    (0..rows.len()).rev().fold(field.zero(), |sum, column| {
        let minor: Vec<_> =
            rest.iter().map(|row| [&row[..column], &row[column + 1..]].concat()).collect();
        field.sub(field.mul(first[column], cofactor_determinant(field, &minor)), sum)
    })
}

fn check<M: Matrix<Field: FiniteField + 'static>>(field: M::Field) {
    let shapes = (0..6usize, 0..6usize, 0..6usize, symbols(&field, 72));
    for_all(shapes, |(rows, inner, columns, pool)| {
        let a = M::from_fn(field.clone(), rows, inner, |i, j| pool[6 * i + j]).unwrap();
        let b = M::from_fn(field.clone(), inner, columns, |i, j| pool[36 + 6 * i + j]).unwrap();
        let entry = |i, j| {
            (0..inner).fold(field.zero(), |sum, k| {
                field.add(sum, field.mul(a.entry(i, k), b.entry(k, j)))
            })
        };
        let product = a.checked_mul(&b).unwrap();
        assert_eq!(product, M::from_fn(field.clone(), rows, columns, entry).unwrap());
        assert_eq!(b.transpose().checked_mul(&a.transpose()).unwrap(), product.transpose());
        assert!(a.checked_add(&a).unwrap().checked_sub(&a).as_ref() == Ok(&a));
        assert_eq!(
            b.stack(&product).unwrap().transpose(),
            b.transpose().augment(&product.transpose()).unwrap()
        );

        let echelon = product.echelon();
        let kernel = product.null_space().unwrap();
        let reduced = echelon.matrix();
        let pivots = echelon.pivots();
        assert!(
            pivots.is_sorted()
                && reduced
                    .select_rows(&(pivots.len()..rows).collect::<Vec<_>>())
                    .unwrap()
                    .is_zero()
        );
        let top = reduced.select_rows(&(0..pivots.len()).collect::<Vec<_>>()).unwrap();
        assert_eq!(top.select_columns(pivots), M::identity(field.clone(), pivots.len()));
        assert!(
            pivots.iter().enumerate().all(
                |(row, &pivot)| (0..pivot).all(|column| top.entry(row, column) == field.zero())
            )
        );
        assert_eq!(
            product.select_columns(pivots).unwrap().checked_mul(&top).as_ref(),
            Ok(&product)
        );
        assert_eq!(
            (product.transpose().rank(), kernel.rank()),
            (pivots.len(), columns - pivots.len())
        );
        assert!(product.checked_mul(&kernel.transpose()).unwrap().is_zero());
        let target = product.mul_vector(&pool[..columns]).unwrap();
        assert_eq!(product.transpose().vector_mul(&product.solve(&target).unwrap()), Ok(target));

        let square = M::from_fn(field.clone(), rows, rows, |i, j| pool[6 * i + j]).unwrap();
        let determinant = cofactor_determinant(&field, &square.to_rows());
        assert_eq!(square.determinant(), Ok(determinant));
        let identity = square.inverse().and_then(|inverse| inverse.checked_mul(&square));
        assert_eq!(
            identity.ok(),
            M::identity(field.clone(), rows).ok().filter(|_| determinant != field.zero())
        );
    });
}

#[test]
fn operations_match_their_definitions() {
    fn dense<F: FiniteField + 'static>(field: F) {
        check::<DenseMatrix<F>>(field);
    }
    all_fields!(dense);
    check::<BinaryMatrix>(Gf2);
}

#[test]
fn packed_matrices_match_dense_ones_across_word_boundaries() {
    let size = || prop::sample::select(vec![1usize, 63, 64, 65, 130, 520]);
    for_all(
        (size(), size(), size(), any::<u64>(), 1..40u128),
        |(rows, inner, columns, seed, sparsity)| {
            let mut random = SplitMix64::new(seed);
            let mut draw = |rows, columns| {
                DenseMatrix::from_fn(Gf2, rows, columns, |_, _| {
                    u8::from(random.up_to(sparsity) == 0)
                })
                .unwrap()
            };
            let pack =
                |dense: &DenseMatrix<Gf2>| BinaryMatrix::from_rows(Gf2, &dense.to_rows()).unwrap();
            let a = draw(rows, inner);
            let b = draw(inner, columns);
            let dense = &a * &b;
            let packed = pack(&a) * pack(&b);
            assert!(
                pack(&dense) == packed
                    && pack(dense.echelon().matrix()) == *packed.echelon().matrix()
            );
            assert_eq!(dense.echelon().pivots(), packed.echelon().pivots());
        },
    );
}

#[test]
fn named_matrices_have_their_entries() {
    assert_eq!(
        DenseMatrix::vandermonde(Gf7, 3, &[0, 2, 3]).unwrap().to_string(),
        "[1 1 1]\n[0 2 3]\n[0 4 2]"
    );
    assert_eq!(DenseMatrix::cauchy(Gf7, &[3, 4], &[1, 2]).unwrap().to_rows(), [[4, 1], [5, 4]]);
}

#[test]
fn a_large_matrix_of_bits_is_reduced_as_a_multiple_of_it_is() {
    // Over GF(4), ω times the matrix has the same echelon form and is not packed.
    let (field, mut random) = (RuntimeField::<u8>::new(2, 2).unwrap(), SplitMix64::new(1));
    for [rows, columns] in [[128, 128], [130, 700], [600, 193]] {
        let entry = |row: usize, column: usize| {
            u8::from(row % 7 != 3 && column % 11 != 5 && random.up_to(2) == 0)
        };
        let bits = DenseMatrix::from_fn(field.clone(), rows, columns, entry).unwrap();
        let scaled = DenseMatrix::from_fn(field.clone(), rows, columns, |row, column| {
            2 * bits.entry(row, column)
        });
        assert!(bits.echelon() == scaled.unwrap().echelon());
    }
}
