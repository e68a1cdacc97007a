//! Codes on curves, Gabidulin codes, locally repairable codes and the rest of GRS, against
//! searches.

use evariste::algebra::*;
use evariste::codes::construction::subcode;
use evariste::codes::decode::{Euclid, Gao, GuruswamiSudan, Pgz};
use evariste::codes::{Error, *};

type Small = RuntimeField<u8>;

fn gf(q: u64) -> Small {
    let p = (2..).find(|p| q.is_multiple_of(*p)).unwrap();
    RuntimeField::new(p, q.ilog(p)).unwrap()
}

fn hamming(error: &[u8]) -> usize {
    error.iter().filter(|&&symbol| symbol != 0).count()
}

/// The dimension of the span over a subfield, by counting it.
fn rank(field: &Small, q: u128, error: &[u8]) -> usize {
    let scalars: Vec<u8> = field.symbols().filter(|&a| field.pow(a, q) == a).collect();
    let mut span = vec![0];
    for &symbol in error {
        if !span.contains(&symbol) {
            span = span
                .iter()
                .flat_map(|&sum| scalars.iter().map(move |&a| field.add(sum, field.mul(a, symbol))))
                .collect();
        }
    }
    span.len().ilog(scalars.len()) as usize
}

/// Every word if they are few, and otherwise words at each distance from a codeword. Every other
/// round has erasures.
fn agrees_with_a_search(decoder: &dyn Decoder<Field = Small>, weight: &dyn Fn(&[u8]) -> usize) {
    let (code, distance) = (decoder.code(), decoder.guarantee().distance().unwrap());
    let (field, n, q) = (code.field(), code.length(), code.field().symbols().count());
    let codewords: Vec<_> = code.as_linear().unwrap().codewords().unwrap().collect();
    assert!(codewords[1..].iter().all(|codeword| weight(codeword) >= distance), "{code:?}");
    let (mut dice, all) = (
        SplitMix64::new(1),
        q.checked_pow(n as u32).filter(|&all| all * codewords.len() <= 1 << 22),
    );
    for round in 0..2 * all.unwrap_or((1 << 19) / codewords.len()).min(all.unwrap_or(400)) {
        let mut below = |bound: usize| dice.up_to(bound as u128 - 1) as usize;
        let mut word = codewords[below(codewords.len())].clone();
        (0..below(distance + 1)).for_each(|_| word[below(n)] = below(q) as u8);
        if all.is_some() {
            word = (0..n).map(|place| (round / 2 / q.pow(place as u32) % q) as u8).collect();
        }
        let mut erasures: Vec<usize> =
            (0..round % 2 * below(distance + 1)).map(|_| below(n)).collect();
        erasures.sort_unstable();
        erasures.dedup();
        let is_near = |codeword: &&Vec<u8>| {
            let known = (0..n).filter(|position| !erasures.contains(position));
            2 * weight(&known.map(|i| field.sub(word[i], codeword[i])).collect::<Vec<_>>())
                + erasures.len()
                < distance
        };
        let mut corrected = word.clone();
        let found = decoder.correct_erasures(&mut corrected, &erasures).ok().map(|_| &corrected);
        assert_eq!(found, codewords.iter().find(is_near), "{code:?} {word:?} {erasures:?}");
    }
}

fn own_decoder_agrees(code: &impl Code<Field = Small>) {
    agrees_with_a_search(&decode::Best::new(code), &hamming);
}

fn curve(q: u64, terms: &[(u8, [usize; 2])]) -> Result<Curve<Small>, Error> {
    Curve::new(gf(q), terms)
}

#[test]
fn a_code_on_a_curve_decodes_as_a_search_does() {
    (0..=6).for_each(|m| own_decoder_agrees(&OnePoint::hermitian(gf(4), m).unwrap()));
    own_decoder_agrees(&OnePoint::hermitian(gf(9), 4).unwrap());
    let norm_trace = curve(8, &[(1, [0, 4]), (1, [0, 2]), (1, [0, 1]), (1, [7, 0])]).unwrap();
    assert_eq!((norm_trace.genus(), norm_trace.points().unwrap().len()), (9, 32));
    own_decoder_agrees(&OnePoint::new(norm_trace, 7).unwrap());
    // Random curves with every lower term, on some of their points.
    let (mut dice, mut tested) = (SplitMix64::new(2), 0);
    for (q, a, b) in [(3, 2, 3), (5, 2, 5), (4, 3, 4), (5, 3, 2), (7, 1, 2), (4, 3, 5)].repeat(5) {
        let lower =
            (0..b).flat_map(|i| (0..a).map(move |j| [i, j])).filter(|[i, j]| a * i + b * j < a * b);
        let terms: Vec<_> = lower
            .map(|exponents| (gf(q).random_symbol(&mut dice), exponents))
            .chain([(2, [0, a]), (1, [b, 0])])
            .collect();
        let Ok(curve) = curve(q, &terms) else { continue };
        let field = gf(q);
        let value = |[x, y]: [u8; 2]| {
            terms.iter().fold(0, |sum, &(c, [i, j])| {
                field.add(
                    sum,
                    field.mul(c, field.mul(field.pow(x, i as u128), field.pow(y, j as u128))),
                )
            })
        };
        let mut points: Vec<_> = (0..q as u8)
            .flat_map(|x| (0..q as u8).map(move |y| [x, y]))
            .filter(|&point| value(point) == 0)
            .collect();
        assert_eq!(curve.points().unwrap(), points);
        points.reverse();
        points.truncate(6);
        for code in [2, 5]
            .into_iter()
            .filter_map(|m| OnePoint::on_points(curve.clone(), &points, m).ok())
            .filter(|code| code.dimension() < 4)
        {
            for (row, [i, j]) in code.generator_matrix().unwrap().rows().zip(code.monomials()) {
                assert!(
                    points
                        .iter()
                        .map(|&[x, y]| field.mul(field.pow(x, i as u128), field.pow(y, j as u128)))
                        .eq(row.iter().copied())
                );
            }
            own_decoder_agrees(&code);
            tested += 1;
        }
    }
    assert!(tested > 20, "{tested}");
}

#[test]
fn hermitian_codes_state_their_true_distances() {
    // Here the order bound is often above n − m. A plain matrix has its distance found by a search.
    for m in 22..=32 {
        let code = OnePoint::hermitian(gf(9), m).unwrap();
        let plain = Linear::from_generator(code.generator_matrix().unwrap()).unwrap();
        assert_eq!(code.designed_distance(), plain.guarantee().distance(), "{m}");
    }
}

#[test]
fn a_singular_curve_is_refused_with_its_point() {
    let refusal = |q, terms: &[_]| curve(q, terms).unwrap_err().to_string();
    // y² = (x − 2)²·(x − 1), and y² = (x² + 1)²·x, where −1 is no square.
    assert!(
        refusal(7, &[(1, [0, 2]), (6, [3, 0]), (5, [2, 0]), (6, [1, 0]), (4, [0, 0])])
            .contains("singular at the point (2, 0)")
    );
    assert!(
        refusal(7, &[(1, [0, 2]), (6, [5, 0]), (5, [3, 0]), (6, [1, 0])])
            .contains("singular, at a point over an extension")
    );
    assert!(refusal(2, &[(1, [0, 2]), (1, [3, 0]), (1, [1, 0])]).contains("(1, 0)"));
    assert!(refusal(7, &[(1, [0, 2]), (1, [4, 0]), (1, [0, 0])]).contains("a = 2 and b = 4"));
    assert!(refusal(7, &[(1, [0, 2]), (1, [3, 0]), (1, [2, 1])]).contains("too heavy"));
}

#[test]
fn a_gabidulin_code_decodes_as_a_search_does() {
    for (order, q, n, k) in [
        (8, 2, 3, 1),
        (16, 2, 4, 1),
        (16, 2, 4, 2),
        (16, 2, 3, 0),
        (27, 3, 3, 1),
        (64, 4, 3, 1),
        (32, 2, 5, 1),
        (9, 3, 2, 2),
    ] {
        let field = gf(order);
        let code = Gabidulin::on_powers(Subfield::new(field.clone(), q).unwrap(), n, k).unwrap();
        let weight = |error: &[u8]| rank(&field, q, error);
        agrees_with_a_search(&decode::Best::new(&code), &weight);
        agrees_with_a_search(&decode::Best::new(subcode(&code, k.min(1)).unwrap()), &weight);
        assert!(
            code.generator_matrix()
                .unwrap()
                .checked_mul(&code.check_matrix().unwrap().transpose())
                .unwrap()
                .is_zero()
        );
    }
    let dependent = Gabidulin::new(Subfield::new(gf(16), 2u8).unwrap(), [1, 2, 3], 1);
    assert!(dependent.unwrap_err().to_string().contains("position 2"));
}

#[cfg(feature = "experiments")]
#[test]
fn a_rank_distance_is_the_least_rank_of_a_codeword() {
    let shapes = [
        (16, 2, 4, 1),
        (16, 2, 4, 2),
        (16, 4, 6, 2),
        (32, 2, 5, 2),
        (27, 3, 7, 2),
        (16, 2, 14, 3),
        (256, 2, 4, 2),
        (64, 2, 12, 1),
        (64, 2, 12, 2),
        (81, 3, 4, 2),
    ];
    for (seed, (order, q, n, k)) in (0..).zip(shapes.repeat(2)) {
        let (field, code) = (gf(order), Linear::random(gf(order), n, k, seed).unwrap());
        let found = evariste::experiments::DistanceSearch::new()
            .run_rank(&code, &Subfield::new(field.clone(), q).unwrap())
            .unwrap();
        let leads_with_1 = |word: &Vec<u8>| word.iter().find(|&&symbol| symbol != 0) == Some(&1);
        assert_eq!(
            found.exact(),
            code.codewords().unwrap().filter(leads_with_1).map(|word| rank(&field, q, &word)).min(),
            "{code:?}"
        );
        assert!(
            code.contains(found.witness()).unwrap()
                && rank(&field, q, found.witness()) == found.upper()
        );
    }
}

#[test]
fn a_tamo_barg_code_repairs_and_decodes() {
    for (q, n, k, r) in [(5, 4, 2, 1), (7, 6, 2, 2), (7, 6, 4, 2), (13, 12, 3, 3), (16, 9, 2, 2)] {
        let code = TamoBarg::new(gf(q), n, k, r).unwrap();
        own_decoder_agrees(&code);
        assert_eq!(
            code.codewords().unwrap().skip(1).map(|word| hamming(&word)).min(),
            Some(n - k - k / r + 2)
        );
        for (word, position) in code.codewords().unwrap().zip((0..n).cycle()) {
            let others: Vec<u8> =
                code.repair_set(position).unwrap().iter().map(|&other| word[other]).collect();
            assert_eq!((others.len(), code.repair(position, &others)), (r, Ok(word[position])));
        }
    }
    for (n, k, r) in [(12, 5, 3), (10, 6, 3), (10, 4, 4), (16, 3, 3), (12, 12, 3), (12, 0, 0)] {
        assert!(matches!(TamoBarg::new(gf(13), n, k, r), Err(Error::Parameters(_))));
    }
}

fn whole_line(q: u64, k: usize, encoding: Encoding) -> ProjectiveGrs<Small> {
    let mut points: Vec<_> = gf(q).symbols().map(Some).collect();
    points.insert(k % (q as usize + 1), None);
    let multipliers: Vec<u8> = (0..=q).map(|position| (1 + position % (q - 1)) as u8).collect();
    ProjectiveGrs::new(gf(q), &points, &multipliers, k, encoding).unwrap()
}

#[test]
fn every_decoder_takes_the_point_at_infinity() {
    for (q, k) in [(2, 1), (3, 1), (3, 2), (3, 3), (3, 4), (4, 2), (8, 3), (9, 2)] {
        let code = whole_line(q, k, Encoding::Evaluation);
        own_decoder_agrees(&code);
        agrees_with_a_search(&Euclid::new(&code).unwrap(), &hamming);
        agrees_with_a_search(&Pgz::new(&code).unwrap(), &hamming);
        agrees_with_a_search(&Gao::new(&code).unwrap(), &hamming);
        let (systematic, message) = (whole_line(q, k, Encoding::Systematic), vec![1; k]);
        let codeword = systematic.encode(&message).unwrap();
        assert!(codeword.starts_with(&message) && code.contains(&codeword).unwrap());

        let (lister, mut dice) = (GuruswamiSudan::widest(&code).unwrap(), SplitMix64::new(q));
        for round in 0..20 {
            let word: Vec<u8> = (0..=q).map(|_| gf(q).random_symbol(&mut dice)).collect();
            let erasures = &[round % word.len()][..round % 2];
            let misses = |codeword: &Vec<u8>| {
                (0..word.len()).filter(|i| codeword[*i] != word[*i] || erasures.contains(i)).count()
            };
            let mut near: Vec<_> = code
                .codewords()
                .unwrap()
                .filter(|codeword| misses(codeword) <= lister.radius())
                .collect();
            near.sort();
            assert_eq!(lister.list(&word, erasures).unwrap(), near, "{code:?}");
        }
    }
    // Five weak errors, where the radius is 3, with the one at infinity among them or not.
    let soft = decode::KoetterVardy::new(whole_line(16, 10, Encoding::Evaluation), 4).unwrap();
    for first in [0, 8] {
        let ratios: Vec<f64> =
            (0..68)
                .map(|bit| {
                    if bit % 4 == 0 && (first..first + 5).contains(&(bit / 4)) { -0.3 } else { 6.0 }
                })
                .collect();
        assert_eq!(soft.codeword(&ratios).unwrap(), [0; 17]);
    }
}

#[test]
fn a_grs_code_is_recognized_and_no_other() {
    let matrix = |code: &dyn LinearCode<Field = Small>| {
        Linear::from_generator(code.generator_matrix().unwrap()).unwrap()
    };
    for (q, k) in [2, 3, 8, 9].into_iter().flat_map(|q| (1..=q as usize + 1).map(move |k| (q, k))) {
        let whole = whole_line(q, k, Encoding::Evaluation);
        for code in [matrix(&whole), matrix(&whole.puncture(&[0]).unwrap())] {
            let found = ProjectiveGrs::recognize(&code).unwrap().unwrap();
            assert!(found.same_codewords(&code).unwrap());
            assert_eq!(found.points().contains(&None), code.length() > q as usize);
        }
    }
    // Over GF(7), an [n, 3] code is one exactly if it is MDS and its Schur square has 5 dimensions:
    // its columns lie on a conic.
    let mut verdicts = [0; 2];
    for code in (0..3000).map(|seed| Linear::random(gf(7), 6, 3, seed).unwrap()) {
        let is_mds = code.guarantee().distance() == Some(4);
        let is_grs = is_mds && construction::schur(&code, &code).unwrap().dimension() == 5;
        assert_eq!(ProjectiveGrs::recognize(&code).unwrap().is_some(), is_grs);
        verdicts[usize::from(is_grs)] += usize::from(is_mds);
    }
    assert!(verdicts[0] > 3 && verdicts[1] > 3, "{verdicts:?}");

    let large =
        matrix(&ReedSolomon::builder(gf(256), 120, 60).build().unwrap()).with_recognized_decoder();
    let mut word = [[7; 30], [0; 30], [0; 30], [0; 30]].concat();
    assert_eq!(Gao::new(&large).unwrap().decode(&word).unwrap(), [0; 60]);
    assert_eq!(large.correct(&mut word).unwrap().len(), 30);
}
