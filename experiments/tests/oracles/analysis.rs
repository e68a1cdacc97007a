use std::sync::Mutex;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use crate::*;

type AnyCode<'a> = &'a dyn LinearCode<Field = RuntimeField<u32>>;

fn weight(word: &[u32]) -> usize {
    word.iter().filter(|&&symbol| symbol != 0).count()
}

fn distance(code: AnyCode<'_>) -> usize {
    let found = DistanceSearch::new().run(code).unwrap();
    assert!(
        code.contains(found.witness()).unwrap() && weight(found.witness()) == found.upper(),
        "{code:?}"
    );
    found.exact().unwrap()
}

fn check_against_every_codeword(code: AnyCode<'_>) {
    let mut counts = vec![0u128; code.length() + 1];
    code.codewords().unwrap().for_each(|codeword| counts[weight(&codeword)] += 1);
    let weights = WeightDistribution::of(code).unwrap();
    assert_eq!(weights.counts(), counts, "{code:?}");
    assert_eq!(weights.dual().unwrap().dual().as_ref(), Ok(&weights));
    assert_eq!(
        weights.minimum_distance(),
        (code.dimension() > 0).then(|| distance(code)),
        "{code:?}"
    );
}

#[test]
fn random_codes_match_every_codeword() {
    let shapes = [
        (2, 1, 1),
        (2, 9, 0),
        (2, 20, 14),
        (2, 40, 13),
        (2, 100, 12),
        (2, 200, 9),
        (3, 14, 9),
        (3, 40, 8),
        (4, 18, 7),
        (4, 70, 5),
        (5, 9, 6),
        (8, 12, 5),
        (9, 40, 4),
        (131, 5, 2),
        (256, 8, 2),
    ];
    for (q, n, k) in shapes {
        for seed in 0..6 {
            check_against_every_codeword(&Linear::random(gf(q), n, k, seed).unwrap());
        }
    }
}

#[test]
fn structured_codes_match_every_codeword() {
    for (q, n) in [(2, 21), (2, 24), (3, 13), (4, 9), (4, 15)] {
        for code in Cyclic::all(gf(q), n)
            .unwrap()
            .filter(|code| u64::from(q).pow(code.dimension() as u32) <= 1 << 12)
            .step_by(if n == 15 { 97 } else { 1 })
        {
            check_against_every_codeword(&code);
            check_against_every_codeword(&code.extend().unwrap());
        }
    }
    for k in 0..=5 {
        check_against_every_codeword(&ReedSolomon::builder(gf(7), 5, k).build().unwrap());
    }
}

#[test]
fn published_distances_are_found() {
    for (q, n, d) in
        [(2, 41, 9), (2, 71, 11), (2, 73, 13), (2, 79, 15), (3, 23, 8), (3, 37, 10), (4, 29, 11)]
    {
        let code = Cyclic::quadratic_residue(gf(q), n).unwrap();
        assert_eq!(distance(&code), d);
    }
    assert_eq!(distance(&Cyclic::quadratic_residue(gf(2), 47).unwrap().extend().unwrap()), 12);
    // The designed distance of this one is 5.
    assert_eq!(distance(&Bch::builder(gf(2), 23).designed_distance(5).build().unwrap()), 7);
}

#[test]
fn large_fields_find_a_planted_codeword() {
    for q in [65537, u32::MAX - 4] {
        let mut rows =
            Linear::random(gf(q), 14, 6, 1).unwrap().generator_matrix().unwrap().to_rows();
        assert_eq!(
            distance(
                &Linear::from_generator(Matrix::from_rows(gf(u32::MAX - 4), &rows).unwrap())
                    .unwrap()
            ),
            9
        );
        rows[0] = vec![7, 0, 3, 0, 0, 11, 0, 0, 0, 5, 0, 0, 0, 2];
        assert_eq!(
            distance(&Linear::from_generator(Matrix::from_rows(gf(q), &rows).unwrap()).unwrap()),
            5
        );
    }
}

#[test]
fn a_stopped_search_keeps_proven_bounds() {
    let code = Cyclic::quadratic_residue(gf(2), 103).unwrap();
    let seen = Mutex::new(Vec::new());
    let observer = |status: Status| seen.lock().unwrap().extend(status.bounds);
    let stop = AtomicBool::new(true);
    for search in [
        DistanceSearch::new().interrupt(&stop),
        DistanceSearch::new().time_limit(Duration::from_millis(20)).on_progress(&observer),
    ] {
        let found = search.run(&code).unwrap();
        assert!(
            found.lower() <= 19 && 19 <= found.upper() && weight(found.witness()) == found.upper()
        );
    }
    assert!(seen.into_inner().unwrap().is_sorted_by(|a, b| a.0 <= b.0 && a.1 >= b.1));
    let open = DistanceSearch::new().interrupt(&stop).run(&code).unwrap();
    assert_eq!(open.exact(), None);
    assert_eq!(open.to_string(), format!("{} to {}", open.lower(), open.upper()));
}

#[test]
fn covering_radii_are_the_published_ones() {
    assert_eq!(covering_radius(&Cyclic::golay(gf(3)).unwrap()), Ok(2));
    assert_eq!(covering_radius(&Cyclic::golay(gf(2)).unwrap().extend().unwrap()), Ok(4));
    assert_eq!(covering_radius(&ReedMuller::new(gf(2), 1, 4).unwrap()), Ok(6));
    assert_eq!(
        covering_radius(&Bch::builder(gf(2), 63).designed_distance(7).build().unwrap()),
        Ok(5)
    );
}

#[test]
fn undetected_errors_of_a_hamming_code_have_their_closed_form() {
    let weights = WeightDistribution::of(&Hamming::new(gf(2), 11).unwrap()).unwrap();
    for p in [0.0, 1e-3, 0.3, 1.0f64] {
        let expected = (1.0 + 2047.0 * (1.0 - 2.0 * p).powi(1024)) / 2048.0 - (1.0 - p).powi(2047);
        assert!(
            (weights.undetected_error_probability(p).unwrap() - expected).abs() <= 1e-9 * expected
        );
    }
}

#[test]
fn bounds_match_their_definitions_and_enclose_the_best_codes() {
    let sphere = |q: u128, n: u128, radius: u128| {
        (0..=radius.min(n))
            .map(|i| (0..i).fold(1, |count, j| count * (n - j) * (q - 1) / (j + 1)))
            .sum::<u128>()
    };
    for (q, n, k) in [2u128, 3, 4]
        .into_iter()
        .flat_map(|q| (1..=24).flat_map(move |n| (1..=n).map(move |k| (q, n, k))))
    {
        let bounds = Bounds::new(q, n as usize, k as usize).unwrap();
        let room = q.pow((n - k) as u32);
        let largest = |allowed: &dyn Fn(u128) -> bool| {
            (1..=2 * n).filter(|&d| allowed(d)).max().unwrap() as usize
        };
        assert_eq!(
            bounds.hamming(),
            largest(&|d| if d % 2 == 1 {
                sphere(q, n, d / 2) <= room
            } else {
                q * sphere(q, n - 1, d / 2 - 1) <= room
            })
        );
        assert_eq!(
            bounds.plotkin(),
            largest(&|d| d * (q.pow(k as u32) - 1) <= n * (q - 1) * q.pow(k as u32 - 1))
        );
        assert_eq!(
            bounds.griesmer(),
            largest(&|d| (0..k as u32).map(|i| d.div_ceil(q.pow(i))).sum::<u128>() <= n)
        );
        assert_eq!(
            bounds.gilbert_varshamov(),
            largest(&|d| d == 1 || (d <= n && sphere(q, n - 1, d - 2) < room))
        );
    }
    for (q, n, k, best) in
        [(2u8, 7, 4, 3), (2, 24, 12, 8), (2, 15, 4, 8), (3, 12, 6, 6), (4, 6, 3, 4), (8, 9, 3, 7)]
    {
        let bounds = Bounds::new(q, n, k).unwrap();
        assert!(bounds.gilbert_varshamov() <= best && best == bounds.upper());
    }
}

#[test]
fn hopeless_work_is_refused_at_once() {
    refused(
        WeightDistribution::of(&Linear::random(gf(2), 160, 80, 0).unwrap()),
        &["2^80", "limit", "distance"],
    );
    refused(covering_radius(&Linear::random(gf(2), 160, 80, 0).unwrap()), &["limit"]);
    refused(DistanceSearch::new().run(&Linear::random(gf(2), 5, 0, 0).unwrap()), &["k = 0"]);
    refused(Bounds::new(6, 7, 4), &["prime power"]);
    refused(Bounds::new(2, usize::MAX, 4), &["limit"]);
}
