//! Quantum distances and weights, against a walk through the normalizer.

use evariste_codes::quantum::{Side, Stabilizer};

use crate::*;

type Small = RuntimeField<u32>;

/// Each generator is drawn from what commutes with the earlier ones.
fn random_stabilizer(
    field: &Small,
    n: usize,
    count: usize,
    random: &mut SplitMix64,
) -> DenseMatrix<Small> {
    let mut rows = DenseMatrix::from_fn(field.clone(), 0, 2 * n, |_, _| 0).unwrap();
    for _ in 0..count {
        let basis = normalizer(&rows).generator_matrix().unwrap();
        let message: Vec<_> = (0..basis.row_count()).map(|_| field.random_symbol(random)).collect();
        rows = rows
            .stack(
                &DenseMatrix::from_rows(field.clone(), &[basis.vector_mul(&message).unwrap()])
                    .unwrap(),
            )
            .unwrap();
    }
    rows
}

fn normalizer(rows: &DenseMatrix<Small>) -> Linear<Small> {
    let (field, n) = (rows.field(), rows.column_count() / 2);
    let entry = |row, column| {
        if column < n {
            rows.entry(row, column + n)
        } else {
            field.neg(rows.entry(row, column - n))
        }
    };
    Linear::from_check(DenseMatrix::from_fn(field.clone(), rows.row_count(), 2 * n, entry).unwrap())
        .unwrap()
}

fn weight(word: &[u32]) -> usize {
    let (x, z) = word.split_at(word.len() / 2);
    x.iter().zip(z).filter(|&(x, z)| x | z != 0).count()
}

fn histogram(code: &Linear<Small>) -> Vec<u128> {
    let mut counts = vec![0; code.length() / 2 + 1];
    code.codewords().unwrap().for_each(|word| counts[weight(&word)] += 1);
    counts
}

#[test]
fn random_stabilizer_codes_have_the_weights_of_a_walk() {
    let mut random = SplitMix64::new(1);
    for (q, n, count) in
        [(2, 10, 8), (2, 11, 11), (2, 9, 6), (3, 6, 5), (4, 5, 4), (5, 4, 3), (8, 3, 2), (9, 3, 3)]
            .repeat(3)
    {
        let rows = random_stabilizer(&gf(q), n, count, &mut random);
        let (span, commuting) = (Linear::from_generator(rows.clone()).unwrap(), normalizer(&rows));
        let (code, [inside, all]) =
            (Stabilizer::new(rows).unwrap(), [&span, &commuting].map(histogram));
        let distance =
            (1..).find(|&w| if code.dimension() == 0 { all[w] > 0 } else { all[w] > inside[w] });
        let found = DistanceSearch::new().run_quantum(&code).unwrap();
        assert_eq!(
            (found.exact(), Some(weight(found.witness()))),
            (distance, distance),
            "{code:?}"
        );
        assert!(commuting.contains(found.witness()).unwrap());
        assert_eq!(span.contains(found.witness()), Ok(code.dimension() == 0));
        let whole = Census::weights().run_quantum(&code).unwrap();
        assert!(whole.weights().unwrap() == inside && whole.normalizer_weights().unwrap() == all);
        let listed = Census::words(n - 1).run_operators(&code, Operators::Normalizer).unwrap();
        assert_eq!(listed.weights().unwrap(), all[..n]);
    }
}

#[test]
fn the_sides_of_a_hypergraph_product_have_the_distances_of_its_codes() {
    // Tillich and Zémor: with independent checks, one side has the distance of each code.
    for (q, seed) in [(2, 1), (2, 2), (3, 3), (4, 4), (5, 5)] {
        let codes = [(12, 3), (9, 2)].map(|(n, k)| Linear::random(gf(q), n, k, seed).unwrap());
        let [a, b] = codes.each_ref().map(|code| code.check_matrix().unwrap());
        let [first, second] =
            codes.each_ref().map(|code| WeightDistribution::of(code).unwrap().minimum_distance());
        let code = Stabilizer::hypergraph_product(&a, &b).unwrap();
        let side = |side| DistanceSearch::new().run_side(&code, side).unwrap().exact();
        assert_eq!((code.dimension(), side(Side::Z), side(Side::X)), (6, first, second));
    }
}

#[test]
fn the_two_sides_of_a_bicycle_code_are_alike_and_its_symmetries_change_nothing() {
    let mut tested = 0;
    for (q, seed) in [2, 3, 4].into_iter().flat_map(|q| (0..30).map(move |seed| (q, seed))) {
        let [a, b] = Stabilizer::random_terms(&gf(q), [3, 4], 3 + seed as usize % 2, seed).unwrap();
        let code = Stabilizer::bicycle(gf(q), [3, 4], &a, &b).unwrap();
        if code.dimension() > 0 {
            let [x, z] = code.css_checks().unwrap().clone();
            let outside = |check: &DenseMatrix<Small>, span: &DenseMatrix<Small>| {
                let codes =
                    [Linear::from_check(check.clone()), Linear::from_generator(span.clone())];
                let [all, inside] =
                    codes.map(|code| WeightDistribution::of(&code.unwrap()).unwrap());
                all.counts().iter().zip(inside.counts()).position(|(all, inside)| all != inside)
            };
            let found = DistanceSearch::new().run_quantum(&code).unwrap().exact();
            assert_eq!([outside(&x, &z), outside(&z, &x)], [found; 2]);
            tested += 1;
        }
    }
    assert!(tested > 20, "{tested}");
}

#[test]
fn a_false_symmetry_is_refused() {
    let swap =
        invariant::Monomial::new([1, 0].into_iter().chain(2..162).collect(), vec![1; 162]).unwrap();
    let code = Stabilizer::toric(gf(2), 9).unwrap().with_symmetries([swap]);
    refused(DistanceSearch::new().run_quantum(&code), &["symmetry 2"]);
}
