//! The searches for light words, against weight distributions and published tables.

use std::ops::ControlFlow;

use evariste_algebra::*;
use evariste_codes::*;
use evariste_experiments::*;

type Small = RuntimeField<u8>;

fn field(p: u64, m: u32) -> Small {
    RuntimeField::new(p, m).unwrap()
}

#[track_caller]
fn proved(code: &dyn LinearCode<Field = Small>) -> usize {
    let distance = DistanceSearch::new().run(code).unwrap();
    let weight = distance.witness().iter().filter(|&&symbol| symbol != 0).count();
    assert!(
        code.contains(distance.witness()).unwrap() && distance.exact() == Some(weight),
        "{distance}"
    );
    weight
}

#[test]
fn crc_32_has_the_distances_of_koopmans_table() {
    // The longest data words of distance 5 and of distance 6 have 2974 and 268 bits.
    let generator = DensePolynomial::parse(field(2, 1), "0x104c11db7").unwrap();
    let at = |bits| proved(&Cyclic::crc(generator.clone(), bits).unwrap());
    assert_eq!([2974, 2975, 269].map(at), [5, 4, 5]);
}

#[test]
fn long_codes_of_high_rate_match_their_weight_distributions() {
    for (p, m, n, checks) in
        [(2, 1, 700, 12), (2, 1, 680, 20), (3, 1, 670, 11), (2, 2, 660, 9), (5, 1, 660, 7)]
    {
        let mut random = SplitMix64::new(p);
        let field = field(p, m);
        let check =
            DenseMatrix::from_fn(field.clone(), checks, n, |_, _| field.random_symbol(&mut random))
                .unwrap();
        let code = Linear::from_check(check).unwrap();
        assert_eq!(
            Some(proved(&code)),
            WeightDistribution::of(&code).unwrap().minimum_distance(),
            "{code:?}"
        );
    }
    // As general codes, so that nothing is known of them.
    for (p, m, n, designed) in [(2, 1, 1023, 5), (3, 1, 728, 5)] {
        let bch = Bch::builder(field(p, m), n)
            .first_root(i64::from(p == 2))
            .designed_distance(designed)
            .build()
            .unwrap();
        assert_eq!(proved(&Linear::from_check(bch.check_matrix().unwrap()).unwrap()), designed);
    }
}

#[test]
fn a_planted_word_is_found_on_any_number_of_threads() {
    for (p, m, n, weight) in [(2, 1, 300, 14), (3, 1, 160, 12), (2, 2, 120, 11)] {
        let field = field(p, m);
        let mut random = SplitMix64::new(7);
        let planted = |column: usize| u8::from(column.is_multiple_of(10) && column < 10 * weight);
        let entry =
            |row, column| if row == 0 { planted(column) } else { field.random_symbol(&mut random) };
        let code =
            Linear::from_generator(DenseMatrix::from_fn(field.clone(), n / 2, n, entry).unwrap())
                .unwrap();
        let found = [1, 3].map(|threads| {
            DistanceSearch::new().threads(threads).at_least(weight + 1).run(&code).unwrap()
        });
        assert!(
            found[0].upper() == weight
                && code.contains(found[0].witness()).unwrap()
                && found[0] == found[1]
        );
    }
}

#[test]
fn weight_outside_a_subcode_matches_the_difference_of_distributions() {
    for seed in 0..24 {
        let field = [field(2, 1), field(3, 1), field(2, 2)][seed as usize % 3].clone();
        let code = Linear::random(field.clone(), 14, 6, seed).unwrap();
        let lightest = DistanceSearch::new().run(&code).unwrap();
        let rows = code.generator_matrix().unwrap().select_rows(&[0, 1, 2]).unwrap();
        let rows =
            rows.stack(&DenseMatrix::from_rows(field, &[lightest.witness()]).unwrap()).unwrap();
        let subcode = Linear::from_generator(rows).unwrap();
        let [all, inside] = [&code, &subcode].map(|code| WeightDistribution::of(code).unwrap());
        let expected =
            all.counts().iter().zip(inside.counts()).position(|(all, inside)| all != inside);
        let found = DistanceSearch::new().run_outside(&code, &subcode).unwrap();
        assert!(found.exact() == expected && !subcode.contains(found.witness()).unwrap());
        assert!(DistanceSearch::new().run_outside(&subcode, &code).is_err());
    }
}

#[test]
fn a_bivariate_bicycle_code_is_72_12_6() {
    // A = x^3 + y + y^2 and B = y^3 + x + x^2 on a torus of 6 × 6.
    let block = |terms: [[usize; 2]; 3]| {
        let entry = |i: usize, j: usize| {
            u8::from(terms.iter().any(|[x, y]| j == (i / 6 + x) % 6 * 6 + (i + y) % 6))
        };
        DenseMatrix::from_fn(field(2, 1), 36, 36, entry).unwrap()
    };
    let [a, b] = [block([[3, 0], [0, 1], [0, 2]]), block([[0, 3], [1, 0], [2, 0]])];
    let x = a.augment(&b).unwrap();
    let code = quantum::Stabilizer::css(x.clone(), b.transpose().augment(&a.transpose()).unwrap())
        .unwrap();
    assert_eq!(
        (code.dimension(), DistanceSearch::new().run_quantum(&code).unwrap().exact()),
        (12, Some(6))
    );
    assert!(
        quantum::Stabilizer::css(x.clone(), x).unwrap_err().to_string().contains("don't commute")
    );
}

#[test]
fn a_search_finds_just_the_members_with_the_distance() {
    let build = |&seed: &u64| Linear::random(field(3, 1), 14, 5, seed);
    let has_distance = |seed: &u64| {
        WeightDistribution::of(&build(seed).unwrap()).unwrap().minimum_distance() >= Some(5)
    };
    let finds = |search: FamilySearch<'_>| {
        let mut seeds = Vec::new();
        let keep = |seed, _| {
            seeds.push(seed);
            ControlFlow::Continue(())
        };
        assert!(search.run(0..300, build, keep).unwrap().is_complete);
        seeds
    };
    let expected: Vec<u64> = (0..300).filter(has_distance).collect();
    assert!((10..290).contains(&expected.len()));
    let mut first = Vec::new();
    let stop = |seed, _| {
        first.push(seed);
        ControlFlow::Break(())
    };
    assert!(!FamilySearch::new(5).run(0..300, build, stop).unwrap().is_complete);
    assert_eq!(first, expected[..1]);
    for threads in [1, 3] {
        assert_eq!(
            finds(FamilySearch::new(5).settings(DistanceSearch::new().threads(threads))),
            expected
        );
    }
    assert_eq!(
        finds(FamilySearch::new(5).shard(1, 3)),
        expected.iter().copied().filter(|seed| seed % 3 == 1).collect::<Vec<_>>()
    );
}

#[test]
fn the_linear_program_is_met_by_the_known_optimal_codes() {
    // Golay's codes, Nordstrom and Robinson's, an MDS code, and A(13, 5) = 64 below the program's
    // 85.
    for (q, n, k, d) in [
        (2, 24, 12, 8),
        (2, 23, 12, 7),
        (3, 12, 6, 6),
        (2, 16, 8, 6),
        (16, 12, 5, 8),
        (2, 13, 6, 5),
    ] {
        assert_eq!(Bounds::new(q, n, k).unwrap().linear_programming(), Ok(d), "{q} {n} {k}");
    }
    assert_eq!(Bounds::new(2, 13, 7).unwrap().linear_programming(), Ok(4));
}

#[test]
fn a_cyclic_matrix_starts_from_its_bch_bound() {
    // No search could prove these distances in the time of a test.
    for (p, m, n, designed) in [(2, 1, 255, 43), (2, 2, 255, 43), (3, 1, 242, 41)] {
        let bch = Bch::builder(field(p, m), n).designed_distance(designed).build().unwrap();
        let matrix = Linear::from_generator(bch.generator_matrix().unwrap()).unwrap();
        assert!(DistanceSearch::new().at_least(designed).run(&matrix).unwrap().lower() >= designed);
    }
}

#[test]
fn quadratic_residue_codes_have_their_published_distances_as_matrices() {
    for (p, n, distance) in
        [(2, 71, 11), (2, 73, 13), (2, 79, 15), (2, 89, 17), (3, 37, 10), (3, 47, 14)]
    {
        let code = Cyclic::quadratic_residue(field(p, 1), n).unwrap();
        assert_eq!(
            proved(&Linear::from_generator(code.generator_matrix().unwrap()).unwrap()),
            distance
        );
    }
}

#[test]
fn the_shards_of_a_proof_find_a_planted_word() {
    let (field, mut random) = (field(2, 1), SplitMix64::new(3));
    let entry = |row, column: usize| {
        if row == 0 { u8::from(column % 10 == 3) } else { field.random_symbol(&mut random) }
    };
    let code = Linear::from_generator(DenseMatrix::from_fn(field.clone(), 70, 150, entry).unwrap())
        .unwrap();
    let census = Census::at_least(16).settings(DistanceSearch::new().memory(1 << 24));
    let shards = [0, 1].map(|index| census.shard(index, 2).run(&code).unwrap());
    let merged = Tally::merge(&shards).unwrap();
    assert!(merged.is_refuted() && merged.distance() == census.run(&code).unwrap().distance());
    assert_eq!(merged.distance().unwrap().upper(), 15);
}
